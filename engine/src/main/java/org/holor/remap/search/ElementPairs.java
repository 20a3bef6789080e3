package org.holor.remap.search;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.holor.kernel.Heap;

/**
 * For each element of one mesh, the elements of another that it takes from. One may be named twice.
 *
 * @param starts where each element's partners start; they end where the next one's do
 * @param partners their numbers
 */
@SuppressWarnings("ArrayRecordComponent") // Shared, and never changed or compared.
public record ElementPairs(int[] starts, int[] partners) {
  public int count() {
    return starts.length - 1;
  }

  public IntStream of(int element) {
    return Arrays.stream(partners, starts[element], starts[element + 1]);
  }

  /** The partners of each element's partners. */
  public ElementPairs then(ElementPairs next) {
    int[][] reached =
        IntStream.range(0, count())
            .mapToObj(e -> of(e).flatMap(next::of).distinct().toArray())
            .toArray(int[][]::new);
    int[] first = new int[starts.length];
    Arrays.setAll(first, e -> e == 0 ? 0 : first[e - 1] + reached[e - 1].length);
    return new ElementPairs(first, Arrays.stream(reached).flatMapToInt(Arrays::stream).toArray());
  }

  /** The same pairs from the other mesh, which has so many elements. */
  public ElementPairs transposed(int others) {
    return transposed(others, new int[partners.length]);
  }

  /** The same. Each pair's number here is written at its number there. */
  public ElementPairs transposed(int others, int[] numbers) {
    int[] next = Heap.ints(others + 2L, "the pairs of elements");
    for (int partner : partners) {
      next[partner + 2]++;
    }
    for (int i = 1; i < next.length; i++) {
      next[i] += next[i - 1];
    }
    int[] elements = Heap.ints(partners.length, "the pairs of elements");
    for (int e = 0; e < count(); e++) {
      for (int k = starts[e]; k < starts[e + 1]; k++) {
        numbers[next[partners[k] + 1]] = k;
        elements[next[partners[k] + 1]++] = e;
      }
    }
    return new ElementPairs(Arrays.copyOf(next, others + 1), elements);
  }
}
