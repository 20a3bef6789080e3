package org.holor.geometry;

import java.util.Arrays;
import org.holor.numbering.Connectivity;
import org.holor.basis.Matrix;

/** Finds an order of the elements in which neighbours come close together, and so stay in cache. */
final class SweepOrder {
  private SweepOrder() {}

  /**
   * Keeps the given order if most elements touch the one before, since the caller's discontinuous
   * fields then stream. Otherwise follows Morton's curve through one point of each element.
   */
  static Connectivity of(Connectivity elements, int dimension, Matrix.Entry point) {
    int count = elements.count();
    if (2L * touching(elements) >= count - 1 || dimension < 1) {
      return elements;
    }
    double[] lowest = new double[dimension];
    double extent = Double.MIN_NORMAL;
    for (int axis = 0; axis < dimension; axis++) {
      double least = Double.MAX_VALUE;
      double most = -Double.MAX_VALUE;
      for (int e = 0; e < count; e++) {
        least = Math.min(least, point.at(e, axis));
        most = Math.max(most, point.at(e, axis));
      }
      lowest[axis] = least;
      extent = Math.max(extent, most - least);
    }
    // A key holds the place on the curve above the element's number.
    int numberBits = 32 - Integer.numberOfLeadingZeros(count);
    int bits = Math.min(30, (63 - numberBits) / dimension);
    long[] keys = new long[count];
    for (int e = 0; e < count; e++) {
      keys[e] = e;
      for (int axis = 0; axis < dimension; axis++) {
        long along = (long) ((point.at(e, axis) - lowest[axis]) / extent * ((1 << bits) - 1));
        for (int bit = 0; bit < bits; bit++) {
          keys[e] |= (along >> bit & 1) << (numberBits + bit * dimension + axis);
        }
      }
    }
    Arrays.sort(keys);
    return elements.visitedIn(Arrays.stream(keys).mapToInt(key -> (int) (key & ((1L << numberBits) - 1))).toArray());
  }

  private static int touching(Connectivity elements) {
    int[] lastSeen = new int[elements.vertices()];
    int touching = 0;
    for (int e = 0; e < elements.count(); e++) {
      boolean touches = false;
      for (int i = elements.offsets().start(e), end = i + elements.offsets().size(e); i < end; i++) {
        touches |= e > 0 && lastSeen[elements.corners()[i]] == e;
        lastSeen[elements.corners()[i]] = e + 1;
      }
      touching += touches ? 1 : 0;
    }
    return touching;
  }
}
