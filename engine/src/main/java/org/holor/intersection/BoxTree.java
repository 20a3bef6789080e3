package org.holor.intersection;

import java.util.Arrays;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.holor.kernel.Heap;

/**
 * A spatial index: a binary tree of bounding boxes, split at medians. A box is its least corner,
 * then its greatest.
 */
final class BoxTree {
  /** The squared distance to an item. Past a bound it need not be exact. */
  interface Distance {
    double to(int item, double bound);
  }

  private static final int LEAF = 4;

  /**
   * The boxes' numbers, in the order of the leaves. Node n has the halves 2 n and 2 n + 1 of its
   * range.
   */
  private final int[] order;

  private final double[] leaves;
  private final double[] nodes;

  BoxTree(double[] boxes) {
    int count = boxes.length / 6;
    order = IntStream.range(0, count).toArray();
    leaves = Heap.doubles(boxes.length, "the spatial index");
    nodes =
        Heap.doubles(24L * Integer.highestOneBit(Math.max(1, count / LEAF)), "the spatial index");
    double[][] centres = new double[3][count];
    for (int i = 0; i < 3 * count; i++) {
      centres[i % 3][i / 3] = boxes[i / 3 * 6 + i % 3] + boxes[i / 3 * 6 + i % 3 + 3];
    }
    build(1, 0, count, boxes, centres);
  }

  /** Hands over each box that meets the one at an index. */
  void meeting(double[] box, int at, IntConsumer found) {
    meeting(1, 0, order.length, box, at, found);
  }

  /**
   * The item with the least squared distance from a point, which is no less than that of its box. A
   * good guess saves work.
   */
  int nearest(double[] point, int guess, Distance squaredDistance) {
    double[] best = {squaredDistance.to(guess, Double.POSITIVE_INFINITY), guess};
    nearest(1, 0, order.length, point, squaredDistance, best);
    return (int) best[1];
  }

  private void meeting(int node, int from, int to, double[] box, int at, IntConsumer found) {
    if (!meet(nodes, 6 * node, box, at)) {
      return;
    }
    if (to - from > LEAF) {
      meeting(2 * node, from, (from + to) >>> 1, box, at, found);
      meeting(2 * node + 1, (from + to) >>> 1, to, box, at, found);
      return;
    }
    for (int i = from; i < to; i++) {
      if (meet(leaves, 6 * i, box, at)) {
        found.accept(order[i]);
      }
    }
  }

  private void nearest(
      int node, int from, int to, double[] point, Distance distance, double[] best) {

    if (to - from > LEAF) {
      int middle = (from + to) >>> 1;
      double toFirst = squaredGap(nodes, 12 * node, point);
      double toSecond = squaredGap(nodes, 12 * node + 6, point);
      if (toFirst <= toSecond && toFirst < best[0]) {
        nearest(2 * node, from, middle, point, distance, best);
      }
      if (toSecond < best[0]) {
        nearest(2 * node + 1, middle, to, point, distance, best);
      }
      if (toFirst > toSecond && toFirst < best[0]) {
        nearest(2 * node, from, middle, point, distance, best);
      }
      return;
    }
    for (int i = from; i < to; i++) {
      double gap = squaredGap(leaves, 6 * i, point);
      double own = gap < best[0] ? Math.max(gap, distance.to(order[i], best[0])) : gap;
      if (own < best[0]) {
        best[0] = own;
        best[1] = order[i];
      }
    }
  }

  private void build(int node, int from, int to, double[] boxes, double[][] centres) {
    Arrays.fill(nodes, 6 * node, 6 * node + 3, Double.POSITIVE_INFINITY);
    Arrays.fill(nodes, 6 * node + 3, 6 * node + 6, Double.NEGATIVE_INFINITY);
    if (to - from <= LEAF) {
      for (int i = from; i < to; i++) {
        System.arraycopy(boxes, 6 * order[i], leaves, 6 * i, 6);
        widen(node, leaves, 6 * i);
      }
      return;
    }
    int middle = (from + to) >>> 1;
    select(centres[longestAxis(from, to, centres)], from, to - 1, middle);
    build(2 * node, from, middle, boxes, centres);
    build(2 * node + 1, middle, to, boxes, centres);
    widen(node, nodes, 12 * node);
    widen(node, nodes, 12 * node + 6);
  }

  /** It is judged from a few of the centres. */
  private int longestAxis(int from, int to, double[][] centres) {
    int longest = 0;
    double length = 0;
    for (int axis = 0; axis < 3; axis++) {
      double least = centres[axis][order[from]];
      double most = least;
      for (int i = from, step = (to - from) / 23 | 1; i < to; i += step) {
        double centre = centres[axis][order[i]];
        least = centre < least ? centre : least;
        most = centre > most ? centre : most;
      }
      longest = most - least > length ? axis : longest;
      length = Math.max(length, most - least);
    }
    return longest;
  }

  /** Hoare's selection: no key before the place is then greater than any after it. */
  private void select(double[] keys, int first, int last, int place) {
    while (first < last) {
      double pivot = keys[order[place]];
      int i = first;
      int j = last;
      while (i <= j) {
        while (keys[order[i]] < pivot) {
          i++;
        }
        while (keys[order[j]] > pivot) {
          j--;
        }
        if (i <= j) {
          int swapped = order[i];
          order[i++] = order[j];
          order[j--] = swapped;
        }
      }
      first = j < place ? i : first;
      last = place < i ? j : last;
    }
  }

  private void widen(int node, double[] box, int at) {
    for (int i = 6 * node; i < 6 * node + 3; i++, at++) {
      nodes[i] = Math.min(nodes[i], box[at]);
      nodes[i + 3] = Math.max(nodes[i + 3], box[at + 3]);
    }
  }

  static boolean meet(double[] a, int i, double[] b, int j) {
    return a[i] <= b[j + 3]
        && b[j] <= a[i + 3]
        && a[i + 1] <= b[j + 4]
        && b[j + 1] <= a[i + 4]
        && a[i + 2] <= b[j + 5]
        && b[j + 2] <= a[i + 5];
  }

  private static double squaredGap(double[] box, int at, double[] point) {
    double sum = 0;
    for (int axis = 0; axis < 3; axis++) {
      double before = box[at + axis] - point[axis];
      double after = point[axis] - box[at + axis + 3];
      // Twice the positive part of each, of which at most one has any.
      double gap = (before + Math.abs(before)) + (after + Math.abs(after));
      sum += gap * gap;
    }
    return sum / 4;
  }
}
