package org.holor.operator.conserve;

import java.util.Arrays;
import java.util.Objects;
import java.util.Optional;
import org.holor.bounds.CheckPoints;
import org.holor.bounds.ElementRanges;
import org.holor.bounds.LocalRanges;
import org.holor.bounds.Range;
import org.holor.dofs.View;
import org.holor.krylov.Vectors;
import org.holor.loop.FieldOperator;
import org.holor.loop.OperatorContext;
import org.holor.numbering.Selection;
import org.holor.operator.caller.CallerOperator;
import org.holor.operator.mass.Weight;
import org.holor.operator.overlap.Overlap;
import org.holor.operator.overlap.TransferMatrices;
import org.jspecify.annotations.Nullable;

/**
 * R for a velocity. The paper's keeps the momentum, but keeps a uniform velocity only where R 1 =
 * 1, and gives no mean at all where the high density changes sign. So this restricts the velocity
 * less a constant on each high element, and holds a troubled element's result within the range of
 * the velocity there. Where the high density is positive and the low one is its restriction, it is
 * R, but for the {@link InexactCellLimiter}.
 */
public final class VelocityRestriction implements FieldOperator, CallerOperator.Confinable {
  private static final Range POSITIVE = new Range(0, Double.POSITIVE_INFINITY);

  private final OperatorContext context;
  private final FieldOperator restriction;
  private final CoarseElements low;
  private final Vectors vectors;
  private final Conservation conservation;
  private final ElementRanges velocities;
  private final LocalRanges ranges;
  private final TroubledElements troubled;
  private final Optional<InexactCellLimiter> inexact;

  // M_L 1, and 1 - R 1.
  private final double[] masses;
  private final double[] shortfall;

  private final View result;
  private final double[] midranges;

  public VelocityRestriction(TransferMatrices matrices, FieldOperator plain) {
    Overlap overlap = matrices.overlap();
    context = matrices.context().dependent();
    restriction = plain;
    low = CoarseElements.ofLow(overlap);
    vectors = overlap.low().vectors();
    masses = matrices.low().rowSums(context);
    shortfall = context.imageOfOne(restriction, overlap.low());
    conservation =
        new Conservation(
            context,
            low,
            vectors,
            masses,
            Conservation.disagreement(context, low, masses, matrices.mixed().rowSums(context)));
    velocities = new ElementRanges(overlap.high(), CheckPoints.GAUSS_LOBATTO);
    result = View.of(vectors.create());
    midranges = low.create();
    ranges = new LocalRanges(midranges.length);
    inexact = InexactCellLimiter.of(overlap, masses);
    troubled = new TroubledElements(overlap, low, masses, conservation.elementMasses());
    Weight density = Objects.requireNonNull(matrices.densities()).high();
    ElementRanges densities =
        new ElementRanges(overlap.high().alike(density.dofs()), CheckPoints.DENSE);
    context.onUpdate(
        () -> {
          vectors.affine(-1, shortfall, 1, shortfall);
          densities.measure(density.values(), POSITIVE, null);
          troubled.find(densities, shortfall);
        });
  }

  @Override
  public int apply(View high, View out) {
    return apply(high, out, null);
  }

  @Override
  public int apply(View high, View out, @Nullable Selection some) {
    context.update();
    int iterations = restriction.apply(high, result);
    correct(high, result, out, some);
    return iterations;
  }

  @Override
  public int apply(View[] high, View[] out, int count) {
    if (!wantsAllComponents()) {
      return FieldOperator.super.apply(high, out, count);
    }
    context.update();
    View[] results = result.andCopies(count);
    int iterations = restriction.apply(high, results, count);
    for (int c = 0; c < count; c++) {
      correct(high[c], results[c], out[c], null);
    }
    return iterations;
  }

  @Override
  public boolean wantsAllComponents() {
    return restriction.wantsAllComponents();
  }

  private void correct(View high, View plain, View out, @Nullable Selection some) {
    double[] v = plain.data();
    double momentum = vectors.compensatedDot(masses, v);
    velocities.measure(high, null);
    low.take(velocities, ranges);
    Arrays.fill(midranges, 0);
    for (int k = 0; k < Selection.sizeOf(some, midranges.length); k++) {
      int e = Selection.elementOf(some, k);
      midranges[e] = ranges.least()[e] / 2 + ranges.most()[e] / 2;
    }
    low.add(midranges, shortfall, v);
    conservation.restore(momentum, midranges, v);
    troubled.limit(ranges, v);
    if (inexact.isPresent() && Double.isFinite(momentum)) {
      inexact.get().apply(ranges, plain);
    }
    low.dofs().store(v, out);
  }
}
