package org.holor.remap.search;

import java.util.Arrays;
import java.util.function.IntConsumer;
import org.holor.kernel.Heap;
import org.jspecify.annotations.Nullable;

/**
 * A spatial index for boxes of like size that fill their domain: a grid, with each box in the cell
 * of its least corner. It is far quicker to build and to search than a {@link BoxTree}.
 */
final class BoxGrid {
  /** The most that the box of the widest sides may be larger than the mean one. */
  private static final double UNEVEN = 30;

  /** The most cells for each box. */
  private static final double SPARSE = 8;

  private final double[] least;
  private final double[] widths;
  private final double[] scales = new double[3];
  private final int[] cells = new int[3];

  // The boxes and their numbers, cell by cell and x fastest, and where each cell's start.
  private final double[] sorted;
  private final int[] order;
  private final int[] starts;

  private BoxGrid(double[] boxes, double[] least, double[] most, double[] widths, double perWidth) {
    this.least = least;
    this.widths = widths;
    for (int axis = 0; axis < 3; axis++) {
      scales[axis] = widths[axis] == 0 ? 0 : perWidth / widths[axis];
      cells[axis] = (int) ((most[axis] - least[axis]) * scales[axis]) + 1;
    }
    sorted = Heap.doubles(boxes.length, "the spatial index");
    order = Heap.ints(boxes.length / 6, "the spatial index");
    starts = Heap.ints((long) cells[0] * cells[1] * cells[2] + 2, "the spatial index");
    int[] homes = Heap.ints(order.length, "the spatial index");
    for (int b = 0; b < homes.length; b++) {
      homes[b] =
          cell(0, boxes[6 * b])
              + cells[0] * (cell(1, boxes[6 * b + 1]) + cells[1] * cell(2, boxes[6 * b + 2]));
      starts[homes[b] + 2]++;
    }
    for (int c = 1; c < starts.length; c++) {
      starts[c] += starts[c - 1];
    }
    for (int b = 0; b < homes.length; b++) {
      int place = starts[homes[b] + 1]++;
      order[place] = b;
      System.arraycopy(boxes, 6 * b, sorted, 6 * place, 6);
    }
  }

  /** The index of some boxes in so many dimensions, if they suit it. */
  static @Nullable BoxGrid of(double[] boxes, int dimension) {
    double[] least = new double[3];
    double[] most = new double[3];
    double[] widths = new double[3];
    Arrays.fill(least, 0, dimension, Double.POSITIVE_INFINITY);
    Arrays.fill(most, 0, dimension, Double.NEGATIVE_INFINITY);
    double total = 0;
    for (int at = 0; at < boxes.length; at += 6) {
      double volume = 1;
      for (int axis = 0; axis < dimension; axis++) {
        double start = boxes[at + axis];
        double width = boxes[at + 3 + axis] - start;
        least[axis] = start < least[axis] ? start : least[axis];
        most[axis] = start > most[axis] ? start : most[axis];
        widths[axis] = width > widths[axis] ? width : widths[axis];
        volume *= width;
      }
      total += volume;
    }
    int count = boxes.length / 6;
    double widest = 1;
    double room = 1;
    for (int axis = 0; axis < dimension; axis++) {
      widths[axis] += 4 * Math.ulp(Math.max(-least[axis], most[axis]) + widths[axis]);
      widest *= widths[axis];
      room *= (most[axis] - least[axis]) / widths[axis] + 1;
    }
    return count > 0 && widest * count <= UNEVEN * total && room <= SPARSE * count
        ? new BoxGrid(
            boxes, least, most, widths, Math.max(1, Math.pow(count / room, 1.0 / dimension)))
        : null;
  }

  /** Hands over each box that meets one. */
  void meeting(double[] box, IntConsumer found) {
    int first = cell(0, box[0] - widths[0]);
    int last = cell(0, box[3]);
    for (int k = cell(2, box[2] - widths[2]), top = cell(2, box[5]); k <= top; k++) {
      for (int j = cell(1, box[1] - widths[1]), back = cell(1, box[4]); j <= back; j++) {
        int row = cells[0] * (j + cells[1] * k);
        for (int i = starts[row + first], end = starts[row + last + 1]; i < end; i += Long.SIZE) {
          long hits = hits(box, i, Math.min(end, i + Long.SIZE));
          for (; hits != 0; hits &= hits - 1) {
            found.accept(order[i + Long.numberOfTrailingZeros(hits)]);
          }
        }
      }
    }
  }

  /**
   * A bit for each of a range of the sorted boxes that meets one. It takes no branch that could be
   * mispredicted: boxes are apart if any of six overlaps has a sign, which no zero here has.
   */
  private long hits(double[] box, int from, int to) {
    long hits = 0;
    for (int at = 6 * to - 6; at != 6 * from - 6; at -= 6) {
      long apart =
          Double.doubleToRawLongBits(box[3] + 0.0 - sorted[at])
              | Double.doubleToRawLongBits(box[4] + 0.0 - sorted[at + 1])
              | Double.doubleToRawLongBits(box[5] + 0.0 - sorted[at + 2])
              | Double.doubleToRawLongBits(0.0 - box[0] + sorted[at + 3])
              | Double.doubleToRawLongBits(0.0 - box[1] + sorted[at + 4])
              | Double.doubleToRawLongBits(0.0 - box[2] + sorted[at + 5]);
      hits = hits << 1 | ~apart >>> 63;
    }
    return hits;
  }

  private int cell(int axis, double coordinate) {
    return Math.max(
        0, Math.min(cells[axis] - 1, (int) ((coordinate - least[axis]) * scales[axis])));
  }
}
