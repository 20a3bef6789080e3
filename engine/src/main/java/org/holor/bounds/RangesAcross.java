package org.holor.bounds;

import java.util.function.DoubleBinaryOperator;
import java.util.function.IntPredicate;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.holor.ranks.Channel;
import org.holor.ranks.Halo;
import org.holor.remap.search.ElementPairs;

/**
 * Takes ranges to the elements of another mesh: each may hold what any element that it meets may.
 * An element that meets nothing may hold anything. A result lasts until the next call.
 */
public final class RangesAcross {
  private static final DoubleBinaryOperator LEAST = Math::min;
  private static final DoubleBinaryOperator MOST = Math::max;

  /** For each element that gets a range, those that it meets. */
  private final ElementPairs pairs;

  /** Whether it meets a zero too. */
  private final IntPredicate holdsZero;

  private final Channel ghosts;
  private final LocalRanges result;

  private RangesAcross(ElementPairs pairs, IntPredicate holdsZero, Halo high) {
    this.pairs = pairs;
    this.holdsZero = holdsZero;
    ghosts = high.channel();
    result = new LocalRanges(pairs.count());
  }

  /** From the high elements to the holders, given those that each holder meets. */
  public static UnaryOperator<LocalRanges> toHolders(
      ElementPairs met, IntPredicate holdsZero, Halo high) {
    RangesAcross across = new RangesAcross(met, holdsZero, high);
    if (high.ranks().isAlone()) {
      return across.isIdentity()
          ? UnaryOperator.identity()
          : given -> across.spread(given).opened();
    }
    LocalRanges all = new LocalRanges(high.count());
    return given -> {
      System.arraycopy(given.least(), 0, all.least(), 0, high.owned());
      System.arraycopy(given.most(), 0, all.most(), 0, high.owned());
      across.ghosts.fetch(all.least());
      across.ghosts.fetch(all.most());
      return across.spread(all).opened();
    };
  }

  /** The other way. */
  public static UnaryOperator<LocalRanges> fromHolders(ElementPairs met, Halo high) {
    RangesAcross across = new RangesAcross(met.transposed(high.count()), element -> false, high);
    if (high.ranks().isAlone() && across.isIdentity()) {
      return UnaryOperator.identity();
    }
    return given -> {
      across.spread(given);
      across.ghosts.gather(across.result.least(), LEAST);
      across.ghosts.gather(across.result.most(), MOST);
      return across.opened();
    };
  }

  private boolean isIdentity() {
    return IntStream.range(0, pairs.count())
        .allMatch(
            e -> pairs.starts()[e + 1] == e + 1 && pairs.partners()[e] == e && !holdsZero.test(e));
  }

  private RangesAcross spread(LocalRanges given) {
    int[] starts = pairs.starts();
    int[] partners = pairs.partners();
    for (int e = 0; e + 1 < starts.length; e++) {
      double least = holdsZero.test(e) ? 0 : Double.POSITIVE_INFINITY;
      double most = least == 0 ? 0 : -least;
      for (int k = starts[e]; k < starts[e + 1]; k++) {
        least = Math.min(least, given.least()[partners[k]]);
        most = Math.max(most, given.most()[partners[k]]);
      }
      result.least()[e] = least;
      result.most()[e] = most;
    }
    return this;
  }

  /** The result, in which the empty ranges hold anything. All that one meets may be missing. */
  private LocalRanges opened() {
    for (int e = 0; e < pairs.count(); e++) {
      if (!(result.least()[e] <= result.most()[e])) {
        result.least()[e] = Double.NEGATIVE_INFINITY;
        result.most()[e] = Double.POSITIVE_INFINITY;
      }
    }
    return result;
  }
}
