package org.holor.remap.search;

import java.util.Arrays;

/**
 * Runs of elements with consecutive numbers that about fill one box, as those in a row of a grid
 * do. A {@link Rendezvous} deals with each run as one element.
 *
 * @param firsts the first element of each
 * @param sizes how many it has
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record Bundles(int[] firsts, int[] sizes, double[] boxes) {
  /** A bundle's box may be so much larger than those of its elements together. */
  private static final double LOOSE = 1.5;

  /** Of some elements in ascending order, with at most so many in each. */
  static Bundles of(double[] ofElements, int[] elements, int most) {
    int[] firsts = new int[elements.length], sizes = new int[elements.length];
    double[] boxes = new double[6 * (elements.length / most + 1)], both = new double[6];
    int last = -1;
    double filled = 0;
    for (int e : elements) {
      double own = volume(ofElements, 6 * e);
      if (last >= 0
          && sizes[last] < most
          && e == firsts[last] + sizes[last]
          && volume(enclose(boxes, 6 * last, ofElements, 6 * e, both), 0)
              < LOOSE * (filled + own)) {
        System.arraycopy(both, 0, boxes, 6 * last, 6);
      } else {
        firsts[++last] = e;
        filled = 0;
        boxes = 6 * last < boxes.length ? boxes : Arrays.copyOf(boxes, 2 * boxes.length);
        System.arraycopy(ofElements, 6 * e, boxes, 6 * last, 6);
      }
      sizes[last]++;
      filled += own;
    }
    return new Bundles(
        Arrays.copyOf(firsts, last + 1),
        Arrays.copyOf(sizes, last + 1),
        Arrays.copyOf(boxes, 6 * (last + 1)));
  }

  private static double[] enclose(double[] one, int at, double[] other, int from, double[] both) {
    for (int i = 0; i < 3; i++) {
      both[i] = Math.min(one[at + i], other[from + i]);
      both[i + 3] = Math.max(one[at + i + 3], other[from + i + 3]);
    }
    return both;
  }

  private static double volume(double[] boxes, int at) {
    return (boxes[at + 3] - boxes[at])
        * (boxes[at + 4] - boxes[at + 1])
        * (boxes[at + 5] - boxes[at + 2]);
  }
}
