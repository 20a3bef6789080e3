package org.holor.remap.integrate;

import java.util.Arrays;
import java.util.function.IntPredicate;
import org.holor.kernel.Heap;
import org.holor.remap.maps.Tolerances;
import org.jspecify.annotations.Nullable;

/**
 * The pairs of the target element at hand, and their volumes V_LK. No sum over the modes has a say
 * in them, so a remap is the same whether it stores its blocks or not. It serves one thread.
 */
final class PairVolumes {
  private final Integrand integrand;
  private final IntPredicate matters = this::matters;

  /** For each source element, the number of its pair in the row at hand, if that pair is its. */
  private int[] pairOf = {};

  /**
   * For each pair, from the row's first: what its slivers sweep, times their signs and their
   * places. Like slivers cancel in it, and others that cancel in the volume do not.
   */
  private double[] signatures = new double[16];

  private PairRows rows = new PairRows(0, 0);
  private int element;
  private int firstPair;
  private boolean hasSlivers;

  PairVolumes(Integrand integrand) {
    this.integrand = integrand;
  }

  /** Turns to the last row, and returns its first pair. */
  int start(int e, PairRows into) {
    element = e;
    rows = into;
    firstPair = rows.pairs;
    return firstPair;
  }

  /** Adds a pair that is complete. */
  void addPair(int source, double volume, @Nullable Block block) {
    rows.add(source, volume, block);
  }

  /** Adds to the volume of the pair with a source element, and returns the pair's number. */
  int addVolume(int source, double volume) {
    pairOf =
        pairOf.length > 0 ? pairOf : Heap.ints(integrand.source().count(), "the pairs of elements");
    int pair = pairOf[source];
    if (pair < firstPair
        || pair >= rows.pairs
        || rows.partners[pair] != source
        || rows.block(pair) != null) {
      pair = rows.add(source, 0, null);
      pairOf[source] = pair;
      rows.clippedPairs++;
    }
    rows.volumes[pair] += volume;
    return pair;
  }

  /** Adds the slivers of two tiles: their volume, the sum of their |w|, and their signature. */
  void addSlivers(int source, double volume, double swept, double signature) {
    int pair = addVolume(source, volume), own = pair - firstPair;
    rows.setSwept(pair, rows.swept(pair) + swept);
    signatures = own < signatures.length ? signatures : Arrays.copyOf(signatures, 2 * own);
    signatures[own] += signature;
    hasSlivers = true;
  }

  /** The volume of the row so far. */
  double volume() {
    double sum = 0;
    for (int k = firstPair; k < rows.pairs; k++) {
      sum += rows.volumes[k];
    }
    return sum;
  }

  /**
   * Ends the row. One of no positive volume is emptied, and pairs whose slivers cancel are dropped.
   */
  void finish() {
    if (hasSlivers) {
      int count = Math.min(rows.pairs - firstPair, signatures.length);
      rows.retain(firstPair, volume() > 0 ? matters : pair -> false);
      Arrays.fill(signatures, 0, count, 0);
      hasSlivers = false;
    }
  }

  private boolean matters(int pair) {
    double smaller =
        Math.min(
            integrand.target().volumes[element], integrand.source().volumes[rows.partners[pair]]);
    int own = pair - firstPair;
    double signature = integrand.isConstant() || own >= signatures.length ? 0 : signatures[own];
    // Slivers that cancel leave the round-off of their many points.
    return Math.max(Math.abs(rows.volumes[pair]), Math.abs(signature))
        > Tolerances.NEGLIGIBLE * (smaller + 100 * rows.swept(pair));
  }
}
