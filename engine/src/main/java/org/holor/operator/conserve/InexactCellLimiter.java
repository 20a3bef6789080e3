package org.holor.operator.conserve;

import java.util.Optional;
import java.util.stream.IntStream;
import org.holor.bounds.CheckPoints;
import org.holor.bounds.ElementRanges;
import org.holor.bounds.Limited;
import org.holor.bounds.Limiter;
import org.holor.bounds.LocalRanges;
import org.holor.bounds.Range;
import org.holor.dofs.View;
import org.holor.numbering.Topology;
import org.holor.operator.overlap.Overlap;
import org.holor.remap.search.ElementPairs;

/**
 * Holds a velocity within the range of the source elements met, in each target element whose
 * integrals are approximate. There a small share of a heavy fluid's momentum may fall on a light
 * one. What is clipped goes to the nearest elements that have room for it within their own ranges.
 */
final class InexactCellLimiter {
  private final Overlap overlap;
  private final ElementPairs met;
  private final ElementRanges own;
  private final LocalRanges allowed;
  private final Limiter limiter;

  private InexactCellLimiter(Overlap overlap, double[] masses) {
    this.overlap = overlap;
    met = overlap.highOfHolders();
    own = new ElementRanges(overlap.low(), CheckPoints.GAUSS_LOBATTO);
    allowed = new LocalRanges(met.count());
    limiter =
        new Limiter(
            new Limited(
                overlap.low(),
                masses,
                overlap.holders(),
                overlap.touchingHolders(),
                overlap::firstLowElement,
                Limiter.Mass.YIELDS,
                CheckPoints.GAUSS_LOBATTO));
  }

  /** One for a target with these masses, unless all its elements are exact. It is collective. */
  static Optional<InexactCellLimiter> of(Overlap overlap, double[] masses) {
    Topology cells = overlap.holders().topology();
    boolean exact = IntStream.range(0, cells.count()).allMatch(overlap::isExact);
    return cells.ranks().max(exact ? 0 : 1) == 0
        ? Optional.empty()
        : Optional.of(new InexactCellLimiter(overlap, masses));
  }

  void apply(LocalRanges source, View velocity) {
    own.measure(velocity, null);
    for (int t = 0; t < met.count(); t++) {
      // An exact element may keep what it has, and so may one that meets nothing.
      boolean keeps = overlap.isExact(t) || met.starts()[t] == met.starts()[t + 1];
      double least = keeps ? own.least(t) : Double.POSITIVE_INFINITY;
      double most = keeps ? own.most(t) : Double.NEGATIVE_INFINITY;
      for (int k = met.starts()[t]; k < met.starts()[t + 1]; k++) {
        least = Math.min(least, source.least()[met.partners()[k]]);
        most = Math.max(most, source.most()[met.partners()[k]]);
      }
      allowed.least()[t] = least;
      allowed.most()[t] = most;
    }
    limiter.apply(velocity, Range.ALL, allowed, null, null);
  }
}
