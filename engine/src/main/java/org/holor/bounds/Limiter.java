package org.holor.bounds;

import java.util.function.IntUnaryOperator;
import org.holor.dofs.Dofs;
import org.holor.dofs.View;
import org.holor.geometry.MeshGeometry;
import org.holor.loop.BatchedSpace;
import org.holor.numbering.Selection;
import org.holor.ranks.Ranks;
import org.holor.refusal.WayOut.Option;
import org.jspecify.annotations.Nullable;

/**
 * Brings a field within what is allowed, and keeps its integral. A field within it is not touched.
 *
 * <p>First each lump outside is clipped, which leaves its coarse element with {@link Debts} to
 * settle. Last, a discontinuous field is shrunk towards the means so reached.
 */
public final class Limiter implements FieldLimiter {
  /** Where the mass of a result lies. */
  public enum Mass {
    /** Each coarse element has the input's, and must keep it. */
    STAYS,
    /** Each has the input's, but may pass some on to meet its bounds. */
    MAY_SPREAD,
    /** Only the whole mesh has the input's. */
    SPREAD,
    /** The same, but what the bounds have no room for is given up. */
    YIELDS,
    /** The result never had the input's, so what is clipped goes nowhere. */
    NOT_KEPT
  }

  private final MeshGeometry coarse;
  private final Dofs dofs;
  private final Mass mass;
  private final CoarseRanges ranges;
  private final LumpedValues lumped;
  private final AllowedValues allowed;
  private final Debts debts;
  private final @Nullable ZhangShuLimiter zhangShu;

  public Limiter(Limited limited) {
    BatchedSpace space = limited.space();
    IntUnaryOperator firstElement = limited.firstElement();
    CheckPoints points = limited.points();
    coarse = limited.coarse();
    mass = limited.mass();
    dofs = space.dofs();
    int elements = coarse.topology().count();
    ranges =
        new CoarseRanges(
            space, elements, firstElement, dofs.continuous() ? CheckPoints.NODES : points);
    lumped = new LumpedValues(dofs, limited.masses(), firstElement);
    allowed = new AllowedValues(dofs, lumped, elements);
    debts = new Debts(dofs, lumped, allowed, limited.touching(), mass != Mass.STAYS);
    zhangShu =
        dofs.continuous() || dofs.degree() == 0 ? null : new ZhangShuLimiter(dofs, lumped, points);
  }

  @Override
  public void apply(
      View[] input, View[] result, int first, int count, Limits limits, @Nullable Selection some) {
    for (int c = 0; c < count; c++) {
      Range bounds = limits.bounds().of(first + c);
      lumped.weigh(limits.covered().under(input[c]));
      apply(result[c], bounds, limits.elementBoundsOf(first + c), limits.extremaOf(c), some);
    }
  }

  /**
   * Limits a field. It is collective, unless the mass stays.
   *
   * @param bounds for the whole field
   * @param elementBounds any for each element
   * @param extrema any of the input round each element; they may be widened
   * @param some the only elements to touch, whose mass then stays
   */
  public void apply(
      View field,
      Range bounds,
      @Nullable LocalRanges elementBounds,
      @Nullable LocalRanges extrema,
      @Nullable Selection some) {
    boolean local = elementBounds != null || extrema != null;
    if (!local && bounds.isAll()) {
      return;
    }
    boolean spreads = mass != Mass.STAYS && some == null;
    boolean widens = extrema != null && (mass == Mass.STAYS || mass == Mass.MAY_SPREAD);
    Ranks ranks = spreads ? dofs.ranks() : Ranks.ALONE;
    int count = Selection.sizeOf(some, coarse.topology().count());
    ranges.measure(field, local ? null : bounds, some);
    double size = 0;
    for (int k = 0; k < count; k++) {
      size = Math.max(size, ranges.size(Selection.elementOf(some, k)));
    }
    size = ranks.max(size);
    if (!Double.isFinite(size)) {
      throw new IllegalStateException(
          "The result holds NaN or infinity, so no bounds can be kept. Check the input for such"
              + " values.");
    }
    lumped.on(field);
    allowed.set(bounds, elementBounds, extrema);
    debts.start(size, spreads);
    lumped.startPass();
    for (int k = 0; k < count; k++) {
      clip(Selection.elementOf(some, k), widens);
    }
    int owing = mass == Mass.NOT_KEPT ? -1 : debts.settle();
    if (extrema != null && ranks.max(owing) >= 0) {
      // The mass comes first.
      allowed.set(bounds, elementBounds, null);
      owing = debts.settle();
      allowed.set(bounds, elementBounds, extrema);
    }
    if (owing >= 0 && mass != Mass.YIELDS && !lumped.hidesMass()) {
      throw infeasible(owing, spreads);
    }
    for (int k = 0; zhangShu != null && k < count; k++) {
      shrink(zhangShu, Selection.elementOf(some, k));
    }
    if (dofs.continuous()) {
      dofs.synchronize(field);
    }
  }

  private void clip(int patch, boolean widens) {
    double least = allowed.least(patch);
    double most = allowed.most(patch);
    // A plateau at a bound passes it by round-off everywhere, and that is nobody's debt.
    if (!ranges.leaves(patch, least, most, false)
        || (!ranges.leaves(patch, least, most, true) && lumped.clamp(patch, least, most))) {
      return;
    }
    if (widens) {
      allowed.widen(patch, lumped.patchMean(patch));
    }
    debts.clip(patch);
  }

  private void shrink(ZhangShuLimiter limiter, int patch) {
    for (int e = lumped.start(patch); debts.isTouched(patch) && e < lumped.start(patch + 1); e++) {
      double mean = lumped.value(e);
      if (Math.abs(mean - Range.clamp(mean, allowed.least(patch), allowed.most(patch)))
          > ElementRanges.ROUND_OFF * Math.abs(mean)) {
        allowed.widen(patch, mean);
      }
      limiter.apply(e, allowed.least(patch), allowed.most(patch));
    }
  }

  private IllegalArgumentException infeasible(int patch, boolean spreads) {
    return Option.BOUNDS.refusal(
        "No field within %s has this integral: the mean over %selement %s, near %s, is %s."
            .formatted(
                allowed.bounds(patch),
                spreads ? "all that is connected to " : "",
                coarse.cellOf(patch),
                coarse.position(patch),
                debts.trueMean(patch)),
        "Widen %s, or limit the input.");
  }
}
