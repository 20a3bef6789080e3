package org.holor.bounds;

import java.util.function.IntPredicate;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.holor.remap.search.ElementPairs;

/**
 * Takes ranges to the elements of another mesh: each may hold what any element that it meets may.
 */
public record RangesAcross(ElementPairs pairs, IntPredicate holdsZero, LocalRanges result)
    implements UnaryOperator<LocalRanges> {

  /**
   * The pairs name, for each element that gets a range, those that it meets. The test tells whether
   * it meets a zero too.
   */
  public static UnaryOperator<LocalRanges> of(ElementPairs pairs, IntPredicate holdsZero) {
    IntPredicate keepsItsOwn =
        e -> pairs.starts()[e + 1] == e + 1 && pairs.partners()[e] == e && !holdsZero.test(e);
    return IntStream.range(0, pairs.count()).allMatch(keepsItsOwn)
        ? UnaryOperator.identity()
        : new RangesAcross(pairs, holdsZero, new LocalRanges(pairs.count()));
  }

  /** The result lasts until the next call. An element that meets nothing may hold anything. */
  @Override
  public LocalRanges apply(LocalRanges given) {
    int[] starts = pairs.starts();
    int[] partners = pairs.partners();
    for (int e = 0; e + 1 < starts.length; e++) {
      double least =
          holdsZero.test(e)
              ? 0
              : starts[e] == starts[e + 1] ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY;
      double most = least == 0 ? 0 : -least;
      for (int k = starts[e]; k < starts[e + 1]; k++) {
        least = Math.min(least, given.least()[partners[k]]);
        most = Math.max(most, given.most()[partners[k]]);
      }
      // All that it meets may be missing.
      result.least()[e] = least <= most ? least : Double.NEGATIVE_INFINITY;
      result.most()[e] = least <= most ? most : Double.POSITIVE_INFINITY;
    }
    return result;
  }
}
