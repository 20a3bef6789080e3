package org.holor.remap.search;

import java.util.Arrays;
import java.util.function.IntConsumer;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.holor.kernel.Heap;
import org.holor.remap.maps.Hulls;
import org.holor.remap.maps.Jacobian;
import org.holor.threads.Interruption;

/**
 * A spatial index: a binary tree of bounding boxes. Thin hulls that lie askew have boxes that say
 * little, so an oriented tree parts them along their own facets, and bounds each half in that
 * direction too.
 */
final class BoxTree {
  /** The squared distance to a hull. Past a bound it need not be exact. */
  interface Distance {
    double to(int hull, double bound);
  }

  private static final String WHAT = "the spatial index";
  private static final int LEAF = 4;

  /** A split is judged by so many of a node's hulls, and the facets of every fourth are tried. */
  private static final int SAMPLE = 16;

  private final Hulls hulls;
  private final boolean oriented;

  /** The hulls' numbers, in the order of the leaves. */
  private final int[] order;

  // Node n is followed by its first half. For each: its box, where its range ends, its second half,
  // and if oriented, a normal, the top of the first half along it and the bottom of the second.
  private double[] boxes = {};
  private int[] ends = {};
  private int[] seconds = {};
  private double[] splits = {};
  private int nodes;

  private BoxTree(Hulls hulls, boolean oriented) {
    this.hulls = hulls;
    this.oriented = oriented;
    order = IntStream.range(0, hulls.count()).toArray();
  }

  static BoxTree of(Hulls hulls, boolean oriented) {
    BoxTree tree = new BoxTree(hulls, oriented);
    tree.build(0, hulls.count(), Heap.doubles(hulls.count(), WHAT));
    return tree;
  }

  /** Hands over each hull that may meet a probe. */
  void meeting(Probe probe, IntConsumer found) {
    meeting(0, probe, found);
  }

  /**
   * The hull with the least squared distance from a point, which is no less than that of its box.
   */
  int nearest(double[] point, Distance squaredDistance) {
    return (int) nearestTo(point, squaredDistance)[1];
  }

  /** The least squared distance between a box and that of a hull. */
  double leastSquaredGap(double[] box) {
    return nearestTo(box, (hull, bound) -> 0)[0];
  }

  /** The least of the hulls' {@linkplain #squaredSpan spans} with a box. */
  double leastSquaredSpan(double[] box) {
    return nearestTo(box, (hull, bound) -> squaredSpan(hulls.boxes(), 6 * hull, box))[0];
  }

  /** Hands over each hull whose box comes within a squared distance of another. */
  void within(double[] box, double square, IntConsumer found) {
    within(0, box, square, found);
  }

  /** The greatest squared distance between a point of the box at an index and one of another. */
  static double squaredSpan(double[] boxes, int at, double[] box) {
    double sum = 0;
    for (int axis = 0; axis < 3; axis++) {
      double span = Math.max(boxes[at + axis + 3] - box[axis], box[axis + 3] - boxes[at + axis]);
      sum += span * span;
    }
    return sum;
  }

  /** For each node, the least of a number that each hull has. */
  double[] minima(IntToDoubleFunction values) {
    double[] minima = Heap.doubles(nodes, WHAT);
    for (int node = nodes - 1; node >= 0; node--) {
      minima[node] =
          seconds[node] > 0
              ? Math.min(minima[node + 1], minima[seconds[node]])
              : Arrays.stream(order, start(node), ends[node])
                  .mapToDouble(values)
                  .min()
                  .orElse(Double.POSITIVE_INFINITY);
    }
    return minima;
  }

  /** The least such number among the hulls whose boxes meet one, or a bound if that is less. */
  double least(int node, double[] box, IntToDoubleFunction values, double[] minima, double bound) {
    if (minima[node] >= bound || !meet(boxes, 6 * node, box, 0)) {
      return bound;
    }
    if (seconds[node] > 0) {
      return least(seconds[node], box, values, minima, least(node + 1, box, values, minima, bound));
    }
    for (int i = start(node); i < ends[node]; i++) {
      bound =
          meet(hulls.boxes(), 6 * order[i], box, 0)
              ? Math.min(bound, values.applyAsDouble(order[i]))
              : bound;
    }
    return bound;
  }

  static boolean meet(double[] a, int i, double[] b, int j) {
    return a[i] <= b[j + 3]
        && b[j] <= a[i + 3]
        && a[i + 1] <= b[j + 4]
        && b[j + 1] <= a[i + 4]
        && a[i + 2] <= b[j + 5]
        && b[j + 2] <= a[i + 5];
  }

  /** A leaf keeps the start of its range, negated, where another node keeps its second half. */
  private int start(int leaf) {
    return -seconds[leaf];
  }

  private void meeting(int node, Probe probe, IntConsumer found) {
    if (!probe.meets(boxes, 6 * node)) {
      return;
    }
    if (seconds[node] <= 0) {
      for (int i = start(node); i < ends[node]; i++) {
        if (probe.meets(hulls.boxes(), 6 * order[i])) {
          found.accept(order[i]);
        }
      }
      return;
    }
    if (!oriented || probe.passes(splits, 5 * node, -1, splits[5 * node + 3])) {
      meeting(node + 1, probe, found);
    }
    if (!oriented || probe.passes(splits, 5 * node, 1, splits[5 * node + 4])) {
      meeting(seconds[node], probe, found);
    }
  }

  private void within(int node, double[] box, double square, IntConsumer found) {
    if (squaredGap(boxes, 6 * node, box) > square) {
      return;
    }
    if (seconds[node] > 0) {
      within(node + 1, box, square, found);
      within(seconds[node], box, square, found);
      return;
    }
    for (int i = start(node); i < ends[node]; i++) {
      if (squaredGap(hulls.boxes(), 6 * order[i], box) <= square) {
        found.accept(order[i]);
      }
    }
  }

  /** The least squared distance from a point or a box, and the hull that has it. */
  private double[] nearestTo(double[] place, Distance squaredDistance) {
    double[] best = {Double.POSITIVE_INFINITY, 0};
    nearest(0, place, squaredDistance, best);
    return best;
  }

  private void nearest(int node, double[] point, Distance distance, double[] best) {
    if (squaredGap(boxes, 6 * node, point) >= best[0]) {
      return;
    }
    if (seconds[node] > 0) {
      boolean first =
          squaredGap(boxes, 6 * node + 6, point) <= squaredGap(boxes, 6 * seconds[node], point);
      nearest(first ? node + 1 : seconds[node], point, distance, best);
      nearest(first ? seconds[node] : node + 1, point, distance, best);
      return;
    }
    for (int i = start(node); i < ends[node]; i++) {
      double gap = squaredGap(hulls.boxes(), 6 * order[i], point);
      double own = gap < best[0] ? Math.max(gap, distance.to(order[i], best[0])) : gap;
      if (own < best[0]) {
        best[0] = own;
        best[1] = order[i];
      }
    }
  }

  private int build(int from, int to, double[] keys) {
    Interruption.check();
    int node = addNode(to);
    if (to - from <= LEAF) {
      seconds[node] = -from;
      for (int i = from; i < to; i++) {
        widen(node, hulls.boxes(), 6 * order[i]);
      }
      return node;
    }
    double[] plane = new double[4];
    plane[longestAxis(from, to)] = 1;
    int middle = oriented ? partAlongFacet(from, to, plane) : from;
    if (Math.min(middle - from, to - middle) <= (to - from) / SAMPLE) {
      middle = (from + to) >>> 1;
      for (int i = from; i < to; i++) {
        int box = 6 * order[i];
        keys[order[i]] =
            Jacobian.dot(plane, 0, hulls.boxes(), box)
                + Jacobian.dot(plane, 0, hulls.boxes(), box + 3);
      }
      select(keys, from, to - 1, middle);
    }
    if (oriented) {
      System.arraycopy(plane, 0, splits, 5 * node, 3);
      splits[5 * node + 3] = extreme(from, middle, plane, 1);
      splits[5 * node + 4] = extreme(middle, to, plane, -1);
    }
    build(from, middle, keys);
    int second = build(middle, to, keys);
    seconds[node] = second;
    widen(node, boxes, 6 * node + 6);
    widen(node, boxes, 6 * second);
    return node;
  }

  private int addNode(int end) {
    if (nodes == ends.length) {
      int room = Math.max(2 * nodes, order.length / 2 + 1);
      boxes = Arrays.copyOf(boxes, Heap.length(6L * room, WHAT));
      ends = Arrays.copyOf(ends, room);
      seconds = Arrays.copyOf(seconds, room);
      splits = Arrays.copyOf(splits, oriented ? 5 * room : 0);
    }
    Arrays.fill(boxes, 6 * nodes, 6 * nodes + 3, Double.POSITIVE_INFINITY);
    Arrays.fill(boxes, 6 * nodes + 3, 6 * nodes + 6, Double.NEGATIVE_INFINITY);
    ends[nodes] = end;
    return nodes++;
  }

  /** It is judged from a few of the centres. */
  private int longestAxis(int from, int to) {
    int longest = 0;
    double length = 0;
    for (int axis = 0; axis < 3; axis++) {
      double least = Double.POSITIVE_INFINITY, most = Double.NEGATIVE_INFINITY;
      for (int i = from, step = (to - from) / 23 | 1; i < to; i += step) {
        double centre = hulls.boxes()[6 * order[i] + axis] + hulls.boxes()[6 * order[i] + 3 + axis];
        least = centre < least ? centre : least;
        most = centre > most ? centre : most;
      }
      longest = most - least > length ? axis : longest;
      length = Math.max(length, most - least);
    }
    return longest;
  }

  /**
   * Finds the plane of a facet that leaves the fewest hulls on its fuller side, and sorts the range
   * by it. Returns where the second half starts, or the range's start if no facet parts it.
   */
  private int partAlongFacet(int from, int to, double[] best) {
    int count = Math.min(SAMPLE, to - from), fewest = count - count / 4;
    int[] sample = new int[count];
    Arrays.setAll(sample, k -> order[from + (int) ((k + 0.5) * (to - from) / count)]);
    double[] plane = new double[4];
    boolean found = false;
    for (int k = count / 2 % 4; k < count; k += 4) {
      for (int[] facet : hulls.facets(sample[k])) {
        hulls.normal(sample[k], facet, plane);
        plane[3] = hulls.height(sample[k], facet[0], plane, 0);
        int below = 0, above = 0;
        for (int hull : sample) {
          double bottom = extreme(hull, plane, -1) - plane[3],
              top = extreme(hull, plane, 1) - plane[3];
          // A hull that barely crosses the plane, as a warped one does, counts on one side only.
          below += bottom <= -0.3 * top ? 1 : 0;
          above += top >= -0.3 * bottom ? 1 : 0;
        }
        if (Math.max(below, above) < fewest) {
          fewest = Math.max(below, above);
          found = true;
          System.arraycopy(plane, 0, best, 0, 4);
        }
      }
    }
    int middle = from;
    for (int i = from; i < to && found; i++) {
      if (extreme(order[i], best, -1) + extreme(order[i], best, 1) < 2 * best[3]) {
        swap(i, middle++);
      }
    }
    return middle;
  }

  /** The top of a range along a normal, or with the sign -1 its bottom. */
  private double extreme(int from, int to, double[] normal, int sign) {
    double most = Double.NEGATIVE_INFINITY;
    for (int i = from; i < to; i++) {
      most = Math.max(most, sign * extreme(order[i], normal, sign));
    }
    return sign * most;
  }

  private double extreme(int hull, double[] normal, int sign) {
    double most = Double.NEGATIVE_INFINITY;
    for (int corner = hulls.cell(hull).corners() - 1; corner >= 0; corner--) {
      double height = sign * hulls.height(hull, corner, normal, 0);
      most = height > most ? height : most;
    }
    return sign * most;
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
          swap(i++, j--);
        }
      }
      first = j < place ? i : first;
      last = place < i ? j : last;
    }
  }

  private void swap(int i, int j) {
    int swapped = order[i];
    order[i] = order[j];
    order[j] = swapped;
  }

  private void widen(int node, double[] box, int at) {
    for (int i = 6 * node; i < 6 * node + 3; i++, at++) {
      boxes[i] = Math.min(boxes[i], box[at]);
      boxes[i + 3] = Math.max(boxes[i + 3], box[at + 3]);
    }
  }

  /** From a point, or from another box. */
  static double squaredGap(double[] box, int at, double[] place) {
    double sum = 0;
    for (int axis = 0, top = place.length < 6 ? 0 : 3; axis < 3; axis++) {
      double gap =
          Math.max(
              0, Math.max(box[at + axis] - place[top + axis], place[axis] - box[at + axis + 3]));
      sum += gap * gap;
    }
    return sum;
  }
}
