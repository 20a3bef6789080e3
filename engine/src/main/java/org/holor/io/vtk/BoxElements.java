package org.holor.io.vtk;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.holor.basis.ReferenceCell;
import org.holor.geometry.Boxes;
import org.holor.geometry.MeshGeometry;
import org.holor.io.bytes.Input;
import org.holor.io.vtk.dataset.Extent;
import org.holor.io.vtk.dataset.Lattice;
import org.holor.polytope.CellShape;

/**
 * The cells of an image or a rectilinear grid, where they fill a box along the first axes of space.
 * All follows from their indices, so nothing is listed, searched or checked cell by cell.
 */
final class BoxElements implements Elements {
  private final Extent extent;
  private final double[][] cuts;
  private final CellKind kind;
  private final int[] corners;

  // The first cell of the box along each axis, and how many it has.
  private final int[] first;
  private final int[] along;

  private BoxElements(Lattice lattice, int[] first, int[] along) {
    this.first = first;
    this.along = along;
    extent = lattice.extent();
    cuts = new double[extent.axes().length][];
    Arrays.setAll(
        cuts, k -> Arrays.copyOfRange(lattice.along(k), first[k], first[k] + along[k] + 1));
    ReferenceCell cell = ReferenceCell.cube(cuts.length);
    kind = new CellKind(CellShape.of(cell), 1, cell.corners());
    int[] xFastest = lattice.corners();
    corners = IntStream.range(0, xFastest.length).map(k -> xFastest[cell.corner(k)]).toArray();
  }

  /** The cells that are no ghosts, if they are such a box and each has a volume. */
  static Optional<Elements> of(Lattice lattice, BitSet ghosts) {
    Extent extent = lattice.extent();
    int dimension = extent.axes().length;
    int count = lattice.cellCount() - ghosts.cardinality();
    if (!lattice.isRectilinear()
        || dimension == 0
        || count == 0
        || IntStream.range(dimension, 3)
            .anyMatch(axis -> extent.pointsAlong(axis) > 1 || lattice.coordinate(0, axis) != 0)) {
      return Optional.empty();
    }
    int least = ghosts.nextClearBit(0);
    int most = ghosts.previousClearBit(lattice.cellCount() - 1);
    int[] first = IntStream.range(0, 3).map(k -> extent.placeOfCell(least, k)).toArray();
    int[] along =
        IntStream.range(0, 3).map(k -> extent.placeOfCell(most, k) - first[k] + 1).toArray();
    if (Arrays.stream(along).anyMatch(cells -> cells < 1)
        || along[0] * along[1] * along[2] != count) {
      return Optional.empty();
    }
    BoxElements box = new BoxElements(lattice, first, along);
    return Arrays.stream(box.cuts).allMatch(BoxElements::isMonotone)
            && (ghosts.isEmpty() || IntStream.range(0, count).map(box::cell).noneMatch(ghosts::get))
        ? Optional.of(box)
        : Optional.empty();
  }

  @Override
  public int count() {
    return along[0] * along[1] * along[2];
  }

  @Override
  public int degree() {
    return 1;
  }

  @Override
  public int cell(int element) {
    int row = element / along[0];
    int j = first[1] + row % along[1];
    int k = first[2] + row / along[1];
    return first[0] + element % along[0] + extent.cellsAlong(0) * (j + extent.cellsAlong(1) * k);
  }

  @Override
  public CellKind kind(int element) {
    return kind;
  }

  @Override
  public int[] points(int element) {
    int firstPoint = extent.firstPoint(cell(element));
    int[] points = corners.clone();
    for (int k = 0; k < points.length; k++) {
      points[k] += firstPoint;
    }
    return points;
  }

  @Override
  public double coordinate(int point, int axis) {
    return axis < cuts.length ? cuts[axis][extent.placeOfPoint(point, axis) - first[axis]] : 0;
  }

  @Override
  public MeshGeometry mesh(Input in) {
    return Boxes.rectilinear(cuts);
  }

  @Override
  public OptionalInt continuousSize(DataArray array, double[] allowed) {
    return Arrays.stream(cuts).mapToInt(axis -> axis.length).reduce((a, b) -> a * b);
  }

  private static boolean isMonotone(double[] cuts) {
    return IntStream.range(1, cuts.length)
        .mapToDouble(i -> (cuts[i] - cuts[i - 1]) * Math.signum(cuts[1] - cuts[0]))
        .allMatch(step -> step > 0 && Double.isFinite(step));
  }
}
