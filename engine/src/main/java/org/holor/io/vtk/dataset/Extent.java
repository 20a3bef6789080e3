package org.holor.io.vtk.dataset;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.holor.io.bytes.Malformed;
import org.holor.kernel.Heap;

/**
 * A box of the indices i, j and k of a structured data set. Its points and its cells run i fastest.
 * Along an axis with one point it is flat, and counts as one cell thick.
 */
public final class Extent {
  private final int[] first;
  private final int[] points;
  private final int pointCount;

  private Extent(int[] first, long[] points) {
    int product = 1;
    for (long along : points) {
      product = Heap.length(product * along, "the points of the grid");
    }
    this.first = first;
    this.points = Arrays.stream(points).mapToInt(along -> (int) along).toArray();
    this.pointCount = product;
  }

  /**
   * From the first and the last index along each axis. It is empty if a last is below its first.
   */
  static Extent of(double... bounds) {
    if (Arrays.stream(bounds).anyMatch(index -> index != (int) index)) {
      throw new Malformed(
          0,
          "an extent must be whole numbers within 2^31, but is %s."
              .formatted(Arrays.toString(bounds)));
    }
    return new Extent(
        IntStream.range(0, 3).map(axis -> (int) bounds[2 * axis]).toArray(),
        IntStream.range(0, 3)
            .mapToLong(axis -> (long) Math.max(0, bounds[2 * axis + 1] - bounds[2 * axis] + 1))
            .toArray());
  }

  /** The least that holds several. */
  static Extent around(List<Extent> parts) {
    double[] bounds = new double[6];
    for (int axis = 0; axis < 3; axis++) {
      bounds[2 * axis] = Double.POSITIVE_INFINITY;
      bounds[2 * axis + 1] = Double.NEGATIVE_INFINITY;
      for (Extent part : parts) {
        bounds[2 * axis] = Math.min(bounds[2 * axis], part.first[axis]);
        bounds[2 * axis + 1] = Math.max(bounds[2 * axis + 1], part.last(axis));
      }
    }
    return of(bounds);
  }

  public int first(int axis) {
    return first[axis];
  }

  public int pointsAlong(int axis) {
    return points[axis];
  }

  public int cellsAlong(int axis) {
    return points[axis] == 1 ? 1 : Math.max(0, points[axis] - 1);
  }

  int pointCount() {
    return pointCount;
  }

  int cellCount() {
    return cellsAlong(0) * cellsAlong(1) * cellsAlong(2);
  }

  /** The axes along which it is not flat. */
  public int[] axes() {
    return IntStream.range(0, 3).filter(axis -> points[axis] > 1).toArray();
  }

  /** How far apart the numbers of two points are that follow each other along an axis. */
  public int stride(int axis) {
    return axis == 0 ? 1 : axis == 1 ? points[0] : points[0] * points[1];
  }

  /** The place of a point along an axis, from 0. */
  public int placeOfPoint(int point, int axis) {
    return point / stride(axis) % points[axis];
  }

  /** The place of a cell along an axis, from 0. */
  public int placeOfCell(int cell, int axis) {
    int before = axis == 0 ? 1 : axis == 1 ? cellsAlong(0) : cellsAlong(0) * cellsAlong(1);
    return cell / before % cellsAlong(axis);
  }

  /** The corner of a cell that has the least indices. */
  public int firstPoint(int cell) {
    int row = cell / cellsAlong(0);
    return cell % cellsAlong(0) + row % cellsAlong(1) * stride(1) + row / cellsAlong(1) * stride(2);
  }

  /** The number that one of its points or cells has in an extent that holds this one. */
  int numberIn(Extent whole, int own, boolean isPoint) {
    int number = 0;
    for (int axis = 2; axis >= 0; axis--) {
      number *= isPoint ? whole.points[axis] : whole.cellsAlong(axis);
      number += isPoint ? placeOfPoint(own, axis) : placeOfCell(own, axis);
      number += first[axis] - whole.first[axis];
    }
    return number;
  }

  /** As a file gives it. */
  @Override
  public String toString() {
    return IntStream.range(0, 3)
        .mapToObj(axis -> first[axis] + " " + last(axis))
        .collect(Collectors.joining(" "));
  }

  private int last(int axis) {
    return first[axis] + points[axis] - 1;
  }
}
