package org.holor.operator.conserve;

import java.util.Arrays;
import java.util.Objects;
import java.util.Optional;
import org.holor.bounds.CheckPoints;
import org.holor.bounds.ElementRanges;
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
import org.holor.remap.search.ElementPairs;
import org.jspecify.annotations.Nullable;

/**
 * R for a velocity. The paper's keeps the momentum, but keeps a uniform velocity only where R 1 =
 * 1, and gives no mean at all where the high density changes sign. So this restricts the velocity
 * less a constant on each high element, and holds a troubled element's result within the range of
 * the velocity there. Where the high density is positive and the low one is its restriction, it is
 * R, but for the {@link InexactCellLimiter}.
 */
public final class VelocityRestriction implements FieldOperator, CallerOperator.Confinable {
  /** R 1 is further from 1 than this where the densities disagree. */
  private static final double DISAGREEMENT = 1e-8;

  /** A density that touches zero passes it by this much of its size. */
  private static final double ROUND_OFF = 1e-12;

  private static final Range POSITIVE = new Range(0, Double.POSITIVE_INFINITY);

  private final OperatorContext context;
  private final FieldOperator restriction;
  private final CoarseElements low;
  private final Vectors vectors;
  private final Conservation conservation;
  private final ElementRanges velocities;
  private final boolean[] troubled;
  private final Optional<InexactCellLimiter> inexact;

  // The holders that each high element owns, and the high elements that those take from.
  private final ElementPairs owned;
  private final ElementPairs met;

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
    troubled = new boolean[midranges.length];
    inexact = InexactCellLimiter.of(overlap, masses);
    owned = overlap.ownedHolders();
    met = overlap.highOfHolders();
    Weight density = Objects.requireNonNull(matrices.densities()).high();
    ElementRanges densities =
        new ElementRanges(overlap.high().alike(density.dofs()), CheckPoints.DENSE);
    context.onUpdate(
        () -> {
          vectors.affine(-1, shortfall, 1, shortfall);
          densities.measure(density.values(), POSITIVE, null);
          for (int e = 0; e < troubled.length; e++) {
            troubled[e] = densities.least(e) < -ROUND_OFF * densities.size(e);
            for (int node = low.start(e); node < low.start(e + 1); node++) {
              troubled[e] |= Math.abs(low.at(shortfall, node)) > DISAGREEMENT;
            }
          }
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
    Arrays.fill(midranges, 0);
    for (int k = 0; k < Selection.sizeOf(some, midranges.length); k++) {
      int e = Selection.elementOf(some, k);
      midranges[e] = velocities.least(e) / 2 + velocities.most(e) / 2;
    }
    low.add(midranges, shortfall, v);
    conservation.restore(momentum, midranges, v);
    for (int e = 0; e < troubled.length; e++) {
      if (troubled[e]) {
        limit(e, v);
      }
    }
    low.commit(v);
    if (inexact.isPresent() && Double.isFinite(momentum)) {
      inexact.get().apply(velocities, plain);
    }
    low.dofs().store(v, out);
  }

  /**
   * Clips an element's values, and then moves each of positive mass towards one bound by the
   * fraction of its way that restores the momentum. The range widens to hold the element's mean.
   */
  private void limit(int element, double[] v) {
    double mass = conservation.elementMasses()[element];
    double mean =
        clippedMomentum(element, v, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY) / mass;
    double least = Math.min(velocities.least(element), mean);
    double most = Math.max(velocities.most(element), mean);
    for (int place = owned.starts()[element]; place < owned.starts()[element + 1]; place++) {
      int holder = owned.partners()[place];
      for (int k = met.starts()[holder]; k < met.starts()[holder + 1]; k++) {
        least = Math.min(least, velocities.least(met.partners()[k]));
        most = Math.max(most, velocities.most(met.partners()[k]));
      }
    }
    double lack = mean * mass - clippedMomentum(element, v, least, most);
    double bound = lack > 0 ? most : least, room = 0;
    for (int node = low.start(element); node < low.start(element + 1); node++) {
      room +=
          Math.max(0, low.shareOf(masses, node))
              * (bound - Math.max(least, Math.min(most, low.at(v, node))));
    }
    double fraction = room == 0 ? 0 : Math.min(1, lack / room);
    for (int node = low.start(element); mass > 0 && node < low.start(element + 1); node++) {
      double value = low.at(v, node);
      double clipped = Math.max(least, Math.min(most, value));
      boolean pays = low.shareOf(masses, node) > ROUND_OFF * mass;
      low.change(v, node, clipped + (pays ? fraction * (bound - clipped) : 0) - value);
    }
  }

  private double clippedMomentum(int element, double[] v, double least, double most) {
    double momentum = 0;
    for (int node = low.start(element); node < low.start(element + 1); node++) {
      momentum += low.shareOf(masses, node) * Math.max(least, Math.min(most, low.at(v, node)));
    }
    return momentum;
  }
}
