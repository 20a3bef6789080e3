package org.holor.intersection;

import java.util.Arrays;
import org.holor.kernel.Heap;
import org.holor.kernel.Sum;
import org.holor.remap.integrate.Block;
import org.holor.remap.search.ElementPairs;
import org.jspecify.annotations.Nullable;

/** The pairs of some consecutive test elements, and their integrals, as they are found. */
final class PairRows {
  final int[] starts;

  /** For each element, its volume outside the other mesh. */
  final double[] outside;

  // For each pair: the trial element, the volume that the two share, and any block. Between
  // constants there is none.
  int[] partners;
  double[] volumes;
  private @Nullable Block[] blocks = {};

  int pairs;

  /** How many of the pairs are no boxes, and so need dense blocks above degree 0. */
  long clippedPairs;

  /** Whether any piece truly lies in both meshes, and not just near a curved one. */
  boolean meshesMeet;

  private double @Nullable [] covered;

  PairRows(int elements, int room) {
    starts = Heap.ints(elements + 1L, "the pairs of elements");
    outside = Heap.doubles(elements, "the pairs of elements");
    partners = Heap.ints(room, "the pairs of elements");
    volumes = Heap.doubles(room, "the pairs of elements");
  }

  /** The rows of all parts, one after another. */
  static PairRows joined(PairRows[] parts) {
    PairRows all =
        new PairRows(
            Arrays.stream(parts).mapToInt(part -> part.outside.length).sum(),
            Heap.length(
                Arrays.stream(parts).mapToLong(part -> part.pairs).sum(), "the pairs of elements"));
    int element = 0;
    for (PairRows part : parts) {
      for (int e = 0; e < part.outside.length; e++) {
        all.outside[element++] = part.outside[e];
        all.starts[element] = all.pairs + part.starts[e + 1];
      }
      System.arraycopy(part.partners, 0, all.partners, all.pairs, part.pairs);
      System.arraycopy(part.volumes, 0, all.volumes, all.pairs, part.pairs);
      if (part.hasBlocks()) {
        all.blocks = all.hasBlocks() ? all.blocks : new Block[all.partners.length];
        System.arraycopy(
            part.blocks, 0, all.blocks, all.pairs, Math.min(part.pairs, part.blocks.length));
      }
      all.pairs += part.pairs;
      all.clippedPairs += part.clippedPairs;
      all.meshesMeet |= part.meshesMeet;
    }
    return all;
  }

  /** Adds a pair to the last row, and returns its number. */
  int add(int partner, double volume, @Nullable Block block) {
    if (pairs == partners.length) {
      partners = Arrays.copyOf(partners, 2 * pairs + 1);
      volumes = Arrays.copyOf(volumes, partners.length);
    }
    partners[pairs] = partner;
    volumes[pairs] = volume;
    if (block != null) {
      blocks = pairs < blocks.length ? blocks : Arrays.copyOf(blocks, partners.length);
      blocks[pairs] = block;
    }
    return pairs++;
  }

  boolean hasBlocks() {
    return blocks.length > 0;
  }

  @Nullable Block block(int pair) {
    return pair < blocks.length ? blocks[pair] : null;
  }

  /**
   * For each of so many trial elements, the volume of its pairs, once all have been found. It is
   * shared.
   */
  double[] covered(int elements) {
    covered = covered == null ? columnSums(volumes, elements) : covered;
    return covered;
  }

  ElementPairs elementPairs() {
    return new ElementPairs(starts, partners);
  }

  /** For each of so many trial elements, the sum over its pairs of a number that each has. */
  double[] columnSums(double[] ofPairs, int elements) {
    double[] sums = Heap.doubles(elements, "a number for each element");
    double[] lost = Heap.doubles(elements, "a number for each element");
    for (int k = 0; k < pairs; k++) {
      double sum = sums[partners[k]] + ofPairs[k];
      lost[partners[k]] += Sum.roundingError(sums[partners[k]], ofPairs[k], sum);
      sums[partners[k]] = sum;
    }
    for (int e = 0; e < elements; e++) {
      sums[e] += lost[e];
    }
    return sums;
  }

  /** The same sum for one test element. */
  double rowSum(double[] ofPairs, int element) {
    double sum = 0;
    double lost = 0;
    for (int k = starts[element]; k < starts[element + 1]; k++) {
      lost += Sum.roundingError(sum, ofPairs[k], sum + ofPairs[k]);
      sum += ofPairs[k];
    }
    return sum + lost;
  }
}
