package org.holor.io.vtk;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.holor.io.bytes.Malformed;
import org.holor.io.vtk.dataset.DataSet;
import org.holor.kernel.Heap;

/**
 * The cells that repeat an earlier one, as the halo of a piece does if nothing flags it. A copy is
 * of the same kind and has its nodes in the same places, in any order and on any points.
 */
final class RepeatedCells {
  /**
   * The numbers of the repeats, among all cells of the file. A strip is one if all its parts are.
   */
  final BitSet numbers = new BitSet();

  private final ListedCells cells;

  /** For each cell, the first of its copies. */
  private final int[] firsts;

  private final DataSet data;

  RepeatedCells(DataSet data, ListedCells cells) {
    this.data = data;
    this.cells = cells;
    firsts = IntStream.range(0, cells.count()).toArray();
    double[] heights =
        IntStream.range(0, cells.count()).mapToDouble(e -> mean(e, cells::height)).toArray();
    double[] xs =
        IntStream.range(0, cells.count())
            .mapToDouble(e -> mean(e, point -> cells.points[3 * point]))
            .toArray();
    int[] sorted = ascending(heights);
    for (int i = 0; i < sorted.length; i++) {
      double near = tolerance(sorted[i]);
      for (int j = i + 1;
          j < sorted.length && heights[sorted[j]] - heights[sorted[i]] <= near;
          j++) {
        if (Math.abs(xs[sorted[j]] - xs[sorted[i]]) <= near
            && firsts[sorted[j]] != firsts[sorted[i]]
            && coincide(sorted[i], sorted[j], near)) {
          merge(sorted[i], sorted[j]);
        }
      }
    }
    for (int e = 0; e < firsts.length; e++) {
      firsts[e] = firsts[firsts[e]];
      numbers.set(cells.numbers[e]);
    }
    for (int e = 0; e < firsts.length; e++) {
      if (firsts[e] == e) {
        numbers.clear(cells.numbers[e]);
      }
    }
  }

  /** The first of a cell's copies. */
  int first(int cell) {
    return firsts[cell];
  }

  /** Between pieces, repeats are ordinary. Within one they may be a mistake. */
  Optional<String> warning() {
    return IntStream.range(0, firsts.length)
        .filter(e -> numbers.get(cells.numbers[e]) && piece(e) == piece(firsts[e]))
        .mapToObj(
            e ->
                "%s, and count once. The mesh has %s of the file's %s cells. Leave out the repeats, or flag them as ghosts."
                    .formatted(pair(e), firsts.length - repeats(), firsts.length))
        .findFirst();
  }

  /** Nothing tells which piece owns a cell whose copies differ, and a halo may be out of date. */
  void requireAgreement(ArrayChoice array, double[] listed, double[] allowed) {
    int width = allowed.length;
    for (int e = 0; e < firsts.length; e++) {
      int first = firsts[e];
      int values = first == e ? 0 : array.ofPoints() ? cells.kinds.get(e).listed() : 1;
      for (int k = 0; k < values; k++) {
        int own = array.ofPoints() ? cells.point(e, k) : cells.numbers[e];
        int kept = array.ofPoints() ? nearest(first, own) : cells.numbers[first];
        for (int c = 0; c < width; c++) {
          if (Math.abs(listed[own * width + c] - listed[kept * width + c]) > allowed[c]) {
            throw new Malformed(
                0,
                "%s, but the array %s differs in them: %s and %s. %s"
                    .formatted(
                        pair(e),
                        Malformed.quote(array.name()),
                        listed[kept * width + c],
                        listed[own * width + c],
                        DataSet.MEND_HALO));
          }
        }
      }
    }
  }

  /** The places of some numbers, from the least number to the greatest. */
  private static int[] ascending(double[] numbers) {
    double[] sorted = numbers.clone();
    Arrays.sort(sorted);
    int[] order = Heap.ints(numbers.length, "the cells");
    // Equal numbers find the same place, and then fill their run from its start.
    int[] next = Heap.ints(numbers.length, "the cells");
    for (int i = 1; i < sorted.length; i++) {
      next[i] = Double.compare(sorted[i], sorted[i - 1]) == 0 ? next[i - 1] : i;
    }
    for (int i = 0; i < numbers.length; i++) {
      order[next[Arrays.binarySearch(sorted, numbers[i])]++] = i;
    }
    return order;
  }

  private void merge(int one, int other) {
    while (firsts[one] != one) {
      one = firsts[one];
    }
    while (firsts[other] != other) {
      other = firsts[other];
    }
    firsts[Math.max(one, other)] = Math.min(one, other);
  }

  private boolean coincide(int one, int other, double near) {
    CellKind kind = cells.kinds.get(one);
    return kind.equals(cells.kinds.get(other))
        && liesOn(one, other, near)
        && liesOn(other, one, near)
        && !isPinched(one, near);
  }

  /**
   * Whether each corner of a cell is in one place with another. Layers that pinch out leave several
   * such cells there, each with its own value and no volume.
   */
  private boolean isPinched(int cell, double near) {
    int[] corners =
        IntStream.range(0, cells.kinds.get(cell).corners())
            .map(k -> cells.point(cell, k))
            .toArray();
    return Arrays.stream(corners)
        .allMatch(
            one ->
                Arrays.stream(corners).filter(other -> cells.distance(one, other) <= near).count()
                    > 1);
  }

  private long repeats() {
    return Arrays.stream(cells.numbers).filter(numbers::get).count();
  }

  /** Whether each node of one cell is at a node of the other. */
  private boolean liesOn(int one, int other, double near) {
    for (int k = 0; k < cells.kinds.get(one).listed(); k++) {
      int point = cells.point(one, k);
      if (cells.distance(point, cells.point(other, k)) > near
          && cells.distance(point, nearest(other, point)) > near) {
        return false;
      }
    }
    return true;
  }

  /** The point of a cell that is nearest to another point. */
  int nearest(int cell, int point) {
    int nearest = cells.point(cell, 0);
    for (int k = 1; k < cells.kinds.get(cell).listed(); k++) {
      if (cells.distance(point, cells.point(cell, k)) < cells.distance(point, nearest)) {
        nearest = cells.point(cell, k);
      }
    }
    return nearest;
  }

  /** The mean over a cell's corners. */
  private double mean(int cell, IntToDoubleFunction ofPoint) {
    int corners = cells.kinds.get(cell).corners();
    double sum = 0;
    for (int k = 0; k < corners; k++) {
      sum += ofPoint.applyAsDouble(cells.point(cell, k));
    }
    return sum / corners;
  }

  private double tolerance(int cell) {
    double reach = 0;
    for (int k = 0; k < cells.kinds.get(cell).corners(); k++) {
      reach = Math.max(reach, cells.reach(cells.point(cell, k)));
    }
    return ListedCells.tolerance(cells.shortestEdge(cell, reach), reach);
  }

  private String pair(int repeat) {
    return "%s and %s overlap exactly, as the copies of a cell that is listed twice do"
        .formatted(data.name(cells.numbers[firsts[repeat]]), data.name(cells.numbers[repeat]));
  }

  private int piece(int cell) {
    return data.piece(cells.numbers[cell]);
  }
}
