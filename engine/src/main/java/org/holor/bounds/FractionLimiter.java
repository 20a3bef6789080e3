package org.holor.bounds;

import java.util.Arrays;
import org.holor.dofs.Dofs;
import org.holor.dofs.View;
import org.holor.kernel.Heap;
import org.holor.numbering.Selection;
import org.holor.ranks.Ranks;
import org.holor.refusal.WayOut.Option;
import org.jspecify.annotations.Nullable;

/**
 * Limits components that are the fractions of a whole. They stay within their bounds and add up to
 * 1, and each keeps its integral.
 *
 * <p>First each lump is clipped, and made to add up to 1 again, which leaves {@link Exchanges} to
 * settle. Last, a discontinuous field is shrunk towards its means, by one factor in all components.
 */
public final class FractionLimiter implements FieldLimiter {
  /** Fractions that miss their sum by this much are as right as single precision has them. */
  static final double ROUNDING = 1e-6;

  /** A change of a fraction that is round-off, and a debt that is, against its volume. */
  static final double NOISE = 1e-14;

  private static final double ROUND_OFF = 2e-13;

  private final Limited limited;
  private final Dofs dofs;
  private final int elements;
  private final LumpedValues lumped;
  private final Neighbours neighbours;
  private final @Nullable ZhangShuLimiter zhangShu;

  /** It is made in the first call with so many components. */
  private @Nullable Components components;

  public FractionLimiter(Limited limited) {
    this.limited = limited;
    dofs = limited.space().dofs();
    elements = limited.coarse().topology().count();
    lumped = new LumpedValues(dofs, limited.masses(), limited.firstElement());
    neighbours = new Neighbours(limited.touching(), limited.mass() != Limiter.Mass.STAYS);
    zhangShu =
        dofs.continuous() || dofs.degree() == 0
            ? null
            : new ZhangShuLimiter(dofs, lumped, limited.points());
  }

  /** All the components come at once. It is collective, unless the mass stays. */
  @Override
  public void apply(
      View[] input, View[] result, int first, int count, Limits limits, @Nullable Selection some) {
    if (components == null || components.count != count) {
      components = new Components(count);
    }
    // A value is missing from all fractions or from none.
    lumped.weigh(limits.covered().under(input[0]));
    components.limit(result, limits, some);
  }

  /** The scratch for so many components. */
  private final class Components {
    final int count;
    private final AllowedValues[] allowed;
    private final @Nullable LocalRanges[] hard;
    private final @Nullable LocalRanges[] soft;
    private final double[][] values;
    private final Exchanges exchanges;
    private final double[] clipped;
    private View[] fields = {};

    Components(int count) {
      this.count = count;
      allowed = new AllowedValues[count];
      Arrays.setAll(allowed, c -> new AllowedValues(dofs, lumped, elements));
      hard = new LocalRanges[count];
      soft = new LocalRanges[count];
      values = new double[count][];
      int lumps = dofs.continuous() ? dofs.size() : dofs.cells().topology().count();
      Arrays.setAll(values, c -> Heap.doubles(lumps, "a field"));
      exchanges =
          new Exchanges(lumped, neighbours, limited.touching().ranks(), allowed, values, elements);
      clipped = new double[count];
    }

    void limit(View[] result, Limits limits, @Nullable Selection some) {
      fields = result;
      for (int c = 0; c < count; c++) {
        hard[c] = LocalRanges.copy(limits.elementBoundsOf(c), hard[c]);
        soft[c] = LocalRanges.copy(limits.extremaOf(c), soft[c]);
        allowed[c].set(limits.bounds().of(c), hard[c], soft[c]);
      }
      int patches = Selection.sizeOf(some, elements);
      Arrays.fill(exchanges.debts, 0);
      lumped.startPass();
      for (int k = 0; k < patches; k++) {
        clip(Selection.elementOf(some, k));
      }
      if (limited.mass() != Limiter.Mass.NOT_KEPT) {
        settle(limits, limited.mass() != Limiter.Mass.STAYS && some == null);
      }
      lumped.startPass();
      for (int k = 0; k < patches; k++) {
        write(Selection.elementOf(some, k));
      }
      for (int c = 0; c < count && dofs.continuous(); c++) {
        dofs.synchronize(result[c]);
      }
    }

    private void clip(int patch) {
      if (limited.mass() == Limiter.Mass.STAYS || limited.mass() == Limiter.Mass.MAY_SPREAD) {
        for (int c = 0; c < count && soft[c] != null; c++) {
          lumped.on(fields[c]);
          allowed[c].widen(patch, lumped.patchMean(patch));
        }
      }
      exchanges.volumes[patch] = 0;
      for (int place = lumped.start(patch), end = lumped.start(patch + 1); place < end; place++) {
        int lump = lumped.take(place);
        if (lump >= 0) {
          clip(patch, lump);
          exchanges.volumes[patch] += Math.abs(lumped.mass(lump));
        }
      }
    }

    /** What the clipped values then lack of 1 comes from each in proportion to its room. */
    private void clip(int patch, int lump) {
      double lack = 1, below = 0, above = 0;
      for (int c = 0; c < count; c++) {
        lumped.on(fields[c]);
        values[c][lump] = lumped.value(lump);
        double least = allowed[c].least(patch, lump), most = allowed[c].most(patch, lump);
        clipped[c] = Range.clamp(values[c][lump], least, most);
        lack -= clipped[c];
        below += clipped[c] - least;
        above += room(clipped[c], most, values[c][lump]);
      }
      if (Double.isNaN(lack)) {
        throw new IllegalStateException(
            "The result holds NaN or infinity, so its fractions cannot be kept. Check the input for"
                + " such values.");
      }
      if (lack > above + NOISE || -lack > below + NOISE) {
        fillAnyhow(patch, lump, lack);
      } else {
        for (int c = 0; c < count && lack != 0; c++) {
          double own =
              lack > 0
                  ? room(clipped[c], allowed[c].most(patch, lump), values[c][lump])
                  : clipped[c] - allowed[c].least(patch, lump);
          clipped[c] += own > 0 ? own * Range.clamp(lack / (lack > 0 ? above : below), -1, 1) : 0;
        }
      }
      for (int c = 0; c < count; c++) {
        double change = clipped[c] - values[c][lump];
        exchanges.debts[count * patch + c] +=
            Math.abs(change) > NOISE ? lumped.mass(lump) * change : 0;
        values[c][lump] = clipped[c];
      }
    }

    /** A fraction that is absent gets none of a lack, unless the others have no room for it. */
    private double room(double value, double most, double given) {
      return given > 0 ? most - value : 0;
    }

    /** The sum comes before the input's extrema, but not before the bounds. */
    private void fillAnyhow(int patch, int lump, double missing) {
      double lack = missing;
      for (int pass = 0; pass < 2; pass++) {
        for (int c = 0; c < count; c++) {
          double wanted = clipped[c] + lack;
          double filled =
              pass == 0
                  ? Range.clamp(wanted, allowed[c].least(patch, lump), allowed[c].most(patch, lump))
                  : allowed[c].bounded(patch, wanted);
          lack -= filled - clipped[c];
          clipped[c] = filled;
        }
      }
      if (Math.abs(lack) > ROUND_OFF) {
        throw infeasible(patch, "No fractions within their bounds add up to 1 in");
      }
    }

    private void settle(Limits limits, boolean spreads) {
      Ranks ranks = spreads ? dofs.ranks() : Ranks.ALONE;
      exchanges.settle(spreads);
      if (soft[0] != null && ranks.max(owing(spreads)) >= 0) {
        // The mass comes first.
        for (int c = 0; c < count; c++) {
          allowed[c].set(limits.bounds().of(c), hard[c], null);
        }
        exchanges.settle(spreads);
        for (int c = 0; c < count; c++) {
          allowed[c].set(limits.bounds().of(c), hard[c], soft[c]);
        }
      }
      int owing = owing(spreads);
      if (owing >= 0 && limited.mass() != Limiter.Mass.YIELDS && !lumped.hidesMass()) {
        throw infeasible(owing, "No fractions within their bounds have these integrals round");
      }
    }

    private int owing(boolean spreads) {
      for (int patch = 0; patch < elements; patch++) {
        if (exchanges.owes(patch, ROUND_OFF * exchanges.volumes[patch])
            && exchanges.owes(patch, ROUND_OFF * exchanges.volumeRound(patch, spreads))) {
          return patch;
        }
      }
      return -1;
    }

    private void write(int patch) {
      for (int place = lumped.start(patch), end = lumped.start(patch + 1); place < end; place++) {
        int lump = lumped.take(place);
        for (int c = 0; c < count && lump >= 0; c++) {
          lumped.on(fields[c]);
          lumped.move(lump, lumped.value(lump), Range.clamp(values[c][lump], 0, 1));
        }
        if (zhangShu != null) {
          shrink(zhangShu, patch, lump);
        }
      }
    }

    private void shrink(ZhangShuLimiter limiter, int patch, int element) {
      makeWhole(element);
      double kept = 1;
      for (int c = 0; c < count; c++) {
        lumped.on(fields[c]);
        allowed[c].widen(patch, values[c][element]);
        kept =
            Math.min(kept, limiter.share(element, allowed[c].least(patch), allowed[c].most(patch)));
      }
      for (int c = 0; c < count; c++) {
        lumped.on(fields[c]);
        limiter.shrink(element, kept, allowed[c].least(patch), allowed[c].most(patch));
      }
    }

    /**
     * The means add up to 1. What the values lack of that has no mass, and the largest takes it.
     */
    private void makeWhole(int element) {
      int largest = 0;
      for (int c = 1; c < count; c++) {
        largest = values[c][element] > values[largest][element] ? c : largest;
      }
      for (int dof = dofs.firstNode(element); dof < dofs.firstNode(element + 1); dof++) {
        double rest = lumped.one(element, dof);
        for (int c = 0; c < count; c++) {
          rest -= c == largest ? 0 : dofs.get(fields[c], dof);
        }
        dofs.set(fields[largest], dof, rest);
      }
    }

    private IllegalArgumentException infeasible(int patch, String fault) {
      return Option.BOUNDS.refusal(
          "%s element %s, near %s."
              .formatted(fault, limited.coarse().cellOf(patch), limited.coarse().position(patch)),
          "Widen %s, or limit the input.");
    }
  }
}
