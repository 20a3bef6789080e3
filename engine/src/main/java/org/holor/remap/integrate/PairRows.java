package org.holor.remap.integrate;

import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.holor.kernel.Heap;
import org.holor.kernel.Sum;
import org.holor.remap.search.ElementPairs;
import org.jspecify.annotations.Nullable;

/** The pairs of some consecutive target elements, and their integrals, as they are found. */
public final class PairRows {
  private static final String WHAT = "the pairs of elements";

  public final int[] starts;

  /** For each target element, whether it or a source element near it has a curved face. */
  public final boolean[] curved;

  /** For each, whether it has dense blocks that are not stored. */
  public final boolean[] unstored;

  // For each pair: the source element, the signed volume that the two share, the volume that their
  // slivers sweep, and any block. The last two arrays end where the rest would be zero and null.
  public int[] partners;
  public double[] volumes;
  private double[] swept = {};
  private @Nullable Block[] blocks = {};

  public int pairs;

  /** How many of the pairs are no boxes, and so need dense blocks above degree 0. */
  long clippedPairs;

  public PairRows(int elements, int room) {
    starts = Heap.ints(elements + 1L, WHAT);
    curved = new boolean[elements];
    unstored = new boolean[elements];
    partners = Heap.ints(room, WHAT);
    volumes = Heap.doubles(room, WHAT);
  }

  /** The rows of all parts, one after another. */
  static PairRows joined(PairRows[] parts) {
    PairRows all =
        new PairRows(
            Arrays.stream(parts).mapToInt(PairRows::count).sum(),
            Heap.length(Arrays.stream(parts).mapToLong(part -> part.pairs).sum(), WHAT));
    int element = 0;
    for (PairRows part : parts) {
      System.arraycopy(part.curved, 0, all.curved, element, part.count());
      System.arraycopy(part.unstored, 0, all.unstored, element, part.count());
      for (int e = 0; e < part.count(); e++) {
        all.starts[++element] = all.pairs + part.starts[e + 1];
      }
      all.append(part, 0, part.pairs);
      all.clippedPairs += part.clippedPairs;
    }
    return all;
  }

  /** These rows, but for some that are taken from others. */
  public PairRows replaced(IntPredicate which, PairRows others) {
    PairRows all = new PairRows(count(), pairs + others.pairs);
    for (int t = 0; t < count(); t++) {
      PairRows from = which.test(t) ? others : this;
      all.append(from, from.starts[t], from.starts[t + 1]);
      all.starts[t + 1] = all.pairs;
      all.curved[t] = from.curved[t];
      all.unstored[t] = from.unstored[t];
    }
    return all;
  }

  public int count() {
    return curved.length;
  }

  /** Adds a pair to the last row, and returns its number. */
  public int add(int partner, double volume, @Nullable Block block) {
    if (pairs == partners.length) {
      partners = Arrays.copyOf(partners, 2 * pairs + 1);
      volumes = Arrays.copyOf(volumes, partners.length);
    }
    partners[pairs] = partner;
    volumes[pairs] = volume;
    setBlock(pairs, block);
    return pairs++;
  }

  public boolean hasBlocks() {
    return blocks.length > 0;
  }

  public boolean hasUnstoredBlocks() {
    return IntStream.range(0, count()).anyMatch(t -> unstored[t]);
  }

  public @Nullable Block block(int pair) {
    return pair < blocks.length ? blocks[pair] : null;
  }

  /**
   * Adds so many times a functional of the source element's modes, unless that is just the mean.
   */
  public void addToFirstRow(int pair, double times, double[] functional) {
    if (functional.length > 1) {
      double[] row = Arrays.stream(functional).map(entry -> times * entry).toArray();
      Block block = block(pair);
      setBlock(pair, block == null ? Block.Dense.ofRow(row) : block.plusFirstRow(row));
    }
  }

  void setBlock(int pair, @Nullable Block block) {
    blocks =
        block == null || pair < blocks.length ? blocks : Arrays.copyOf(blocks, partners.length);
    if (pair < blocks.length) {
      blocks[pair] = block;
    }
  }

  public double swept(int pair) {
    return pair < swept.length ? swept[pair] : 0;
  }

  void setSwept(int pair, double volume) {
    swept = volume == 0 || pair < swept.length ? swept : Arrays.copyOf(swept, partners.length);
    if (pair < swept.length) {
      swept[pair] = volume;
    }
  }

  /** Drops those of the last pairs, from some first on, that are not wanted. */
  void retain(int first, IntPredicate wanted) {
    int end = pairs;
    pairs = first;
    for (int k = first; k < end; k++) {
      double volume = swept(k);
      boolean kept = wanted.test(k);
      setSwept(k, 0);
      if (kept) {
        setSwept(add(partners[k], volumes[k], block(k)), volume);
      }
    }
  }

  public IntStream partnersOf(int element) {
    return Arrays.stream(partners, starts[element], starts[element + 1]);
  }

  public ElementPairs elementPairs() {
    partners = partners.length == pairs ? partners : Arrays.copyOf(partners, pairs);
    return new ElementPairs(starts, partners);
  }

  /** For each of so many source elements, the volume of its pairs. */
  public double[] columnSums(int elements) {
    double[] sums = Heap.doubles(elements, "a number for each element");
    double[] lost = Heap.doubles(elements, "a number for each element");
    for (int k = 0; k < pairs; k++) {
      double sum = sums[partners[k]] + volumes[k];
      lost[partners[k]] += Sum.roundingError(sums[partners[k]], volumes[k], sum);
      sums[partners[k]] = sum;
    }
    for (int e = 0; e < elements; e++) {
      sums[e] += lost[e];
    }
    return sums;
  }

  /** The same sum for one target element. */
  public double rowSum(int element) {
    double sum = 0;
    double lost = 0;
    for (int k = starts[element]; k < starts[element + 1]; k++) {
      lost += Sum.roundingError(sum, volumes[k], sum + volumes[k]);
      sum += volumes[k];
    }
    return sum + lost;
  }

  /** There is room for them. */
  private void append(PairRows other, int from, int to) {
    System.arraycopy(other.partners, from, partners, pairs, to - from);
    System.arraycopy(other.volumes, from, volumes, pairs, to - from);
    for (int k = from; k < to && (other.hasBlocks() || other.swept.length > 0); k++) {
      setBlock(pairs + k - from, other.block(k));
      setSwept(pairs + k - from, other.swept(k));
    }
    pairs += to - from;
  }
}
