package org.holor.dofs.given;

import java.util.Arrays;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.holor.dofs.Dofs;
import org.holor.kernel.Heap;

/**
 * The point of each value in a caller's array.
 *
 * @param coordinates point by point
 * @param dimension how many of each point's the mesh has
 * @param stride how many each has, with any spare ones
 * @param precision about the relative error of each
 */
@SuppressWarnings("ArrayRecordComponent") // Never changed or compared.
record CallersPoints(double[] coordinates, int dimension, int stride, double precision) {
  /** A point may lie this far outside, since the other code may hold the mesh with fewer digits. */
  static final double OUTSIDE = 1e-5;

  // The relative error of a coordinate that a few operations have rounded.
  private static final double DOUBLE = 32 * 0x1p-53;
  private static final double SINGLE = 8 * 0x1p-24;

  /** Those that some indices name. They count as single precision if that holds them all. */
  static CallersPoints of(double[] coordinates, int dimension, int[] indices) {
    int stride = stride(coordinates, dimension, Arrays.stream(indices).max().orElse(0));
    boolean single =
        Arrays.stream(indices)
            .filter(index -> index >= 0 && index < coordinates.length / stride)
            .flatMap(index -> IntStream.range(index * stride, (index + 1) * stride))
            .allMatch(i -> (float) coordinates[i] == coordinates[i]);
    return new CallersPoints(coordinates, dimension, stride, single ? SINGLE : DOUBLE);
  }

  /** The length of the caller's array. */
  int size() {
    return coordinates.length / stride;
  }

  double coordinate(int index, int axis) {
    return coordinates[index * stride + axis];
  }

  /** Those of a space's values, by their internal numbers. */
  double[] of(Dofs dofs) {
    double[] points = Heap.doubles((long) dofs.size() * dimension, "the points of a space");
    Arrays.setAll(points, i -> coordinate(dofs.callerIndex(i / dimension), i % dimension));
    return points;
  }

  /** Refuses an element's index if it names no point, or one that is not finite. */
  void require(int element, int index) {
    if (index < 0 || index >= size()) {
      throw new IllegalArgumentException(
          "Element %s has the index %s, but there are %s points of %s coordinates. Give one point for each value."
              .formatted(element, index, size(), stride));
    }
    for (int axis = 0; axis < dimension; axis++) {
      if (!Double.isFinite(coordinate(index, axis))) {
        throw new IllegalArgumentException(
            "The points must be finite, but element %s has %s."
                .formatted(element, describe(index)));
      }
    }
  }

  /** A value and its point, for a message. */
  String describe(int index) {
    return IntStream.range(0, dimension)
        .mapToObj(axis -> String.valueOf(coordinate(index, axis)))
        .collect(Collectors.joining(", ", "value " + index + ", at (", ")"));
  }

  /** More coordinates than the mesh has are taken only if the spare ones are all zero. */
  private static int stride(double[] coordinates, int dimension, int lastIndex) {
    for (int stride = 3; stride > dimension; stride--) {
      int width = stride;
      if (coordinates.length % width == 0
          && coordinates.length / width > lastIndex
          && IntStream.range(0, coordinates.length)
              .allMatch(i -> i % width < dimension || coordinates[i] == 0)) {
        return width;
      }
    }
    if (coordinates.length % dimension != 0) {
      throw new IllegalArgumentException(
          "The points have %s coordinates in all, but each must have the mesh's %s."
              .formatted(coordinates.length, dimension));
    }
    return dimension;
  }
}
