package org.holor.io.vtk.dataset;

import java.util.Arrays;
import java.util.Comparator;
import java.util.Optional;
import java.util.stream.IntStream;
import org.holor.basis.ReferenceCell;
import org.holor.kernel.Heap;

/** The points and cells of a structured data set, which follow from their indices. */
public sealed interface Lattice extends Cells {
  Extent extent();

  double coordinate(int point, int axis);

  /** Whether it is of a kind that runs along x with i, along y with j, and along z with k. */
  boolean isRectilinear();

  /**
   * Points at equal steps.
   *
   * @param extent their indices
   * @param origin the point whose indices are 0
   * @param spacing the step along each axis
   * @param direction a matrix, row by row, whose columns are the axes
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record Image(Extent extent, double[] origin, double[] spacing, double[] direction)
      implements Lattice {
    static double[] upright() {
      return new double[] {1, 0, 0, 0, 1, 0, 0, 0, 1};
    }

    /** The same steps, at other indices. */
    Image over(Extent other) {
      return new Image(other, origin, spacing, direction);
    }

    @Override
    public double coordinate(int point, int axis) {
      double x = 0;
      for (int k = 0; k < 3; k++) {
        x +=
            direction[3 * axis + k]
                * spacing[k]
                * (extent.first(k) + extent.placeOfPoint(point, k));
      }
      return x + origin[axis];
    }

    @Override
    public boolean isRectilinear() {
      return IntStream.range(0, 9).allMatch(i -> i % 4 == 0 || direction[i] == 0);
    }
  }

  /**
   * Points at any steps along the axes of space.
   *
   * @param extent their indices
   * @param cuts their coordinates along each axis
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record Rectilinear(Extent extent, double[][] cuts) implements Lattice {
    @Override
    public double coordinate(int point, int axis) {
      return cuts[axis][extent.placeOfPoint(point, axis)];
    }

    @Override
    public boolean isRectilinear() {
      return true;
    }
  }

  /**
   * Points anywhere.
   *
   * @param extent their indices
   * @param points three coordinates each
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record Curvilinear(Extent extent, double[] points) implements Lattice {
    @Override
    public double coordinate(int point, int axis) {
      return points[3 * point + axis];
    }

    @Override
    public boolean isRectilinear() {
      return false;
    }
  }

  @Override
  default int pointCount() {
    return extent().pointCount();
  }

  @Override
  default int cellCount() {
    return extent().cellCount();
  }

  /** The coordinates along an axis of space, of the points along that axis of the indices. */
  default double[] along(int axis) {
    return IntStream.range(0, extent().pointsAlong(axis))
        .mapToDouble(i -> coordinate(i * extent().stride(axis), axis))
        .toArray();
  }

  /**
   * How far the number of each corner of a cell is from that of its first point, x fastest. If the
   * lattice runs along the axes of space in another order, a cell's own axes follow those of space,
   * by which a remap knows a box.
   */
  default int[] corners() {
    int[] strides = Arrays.stream(extent().axes()).map(extent()::stride).toArray();
    int[] ordered =
        Arrays.stream(strides).allMatch(stride -> onlyAxis(stride).isPresent())
            ? Arrays.stream(strides)
                .boxed()
                .sorted(Comparator.comparing(stride -> onlyAxis(stride).orElseThrow()))
                .mapToInt(stride -> stride)
                .toArray()
            : strides;
    return IntStream.range(0, 1 << ordered.length)
        .map(
            corner ->
                IntStream.range(0, ordered.length).map(k -> (corner >> k & 1) * ordered[k]).sum())
        .toArray();
  }

  @Override
  default Listing listed() {
    double[] points = Heap.doubles(3L * pointCount(), "the points of the grid");
    Arrays.setAll(points, i -> coordinate(i / 3, i % 3));
    int dimension = extent().axes().length;
    int[] corners = corners();
    int[] customary =
        IntStream.range(0, corners.length)
            .map(k -> dimension == 0 ? 0 : corners[ReferenceCell.cube(dimension).corner(k)])
            .toArray();
    int[] nodes = Heap.ints((long) cellCount() * corners.length, "the cells");
    int[] types = Heap.ints(cellCount(), "the cells");
    int[] ends = Heap.ints(cellCount(), "the cells");
    Arrays.fill(types, new int[] {1, 3, 9, 12}[dimension]);
    for (int cell = 0, at = 0; cell < types.length; ends[cell++] = at) {
      int first = extent().firstPoint(cell);
      for (int corner : customary) {
        nodes[at++] = first + corner;
      }
    }
    return new Listing(points, types, ends, nodes, new Faces());
  }

  /** The axis of space along which a point lies from the first, if there is one. */
  private Optional<Integer> onlyAxis(int point) {
    int[] moved =
        IntStream.range(0, 3)
            .filter(axis -> coordinate(point, axis) != coordinate(0, axis))
            .toArray();
    return moved.length == 1 ? Optional.of(moved[0]) : Optional.empty();
  }
}
