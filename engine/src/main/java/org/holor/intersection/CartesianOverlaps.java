package org.holor.intersection;

import java.util.Set;
import java.util.function.IntConsumer;
import org.holor.basis.ReferenceCell;
import org.holor.geometry.MeshGeometry;
import org.jspecify.annotations.Nullable;

/**
 * The volumes that the elements of two Cartesian meshes share. Each element is its own bounding
 * box, so they need no maps. It serves one thread.
 */
final class CartesianOverlaps implements Integrand.RowFinder {
  private final IndexedMesh trialMesh;
  private final Extents test;
  private final Extents trial;
  private final double roundOff;
  private final IntConsumer adder = this::add;

  // The test element at hand, its volume over that of its box, and how much of it is covered.
  private int element;
  private double scale;
  private double covered;
  private PairRows rows = new PairRows(0, 0);

  CartesianOverlaps(Integrand integrand) {
    trialMesh = integrand.trial();
    test = integrand.test().extents;
    trial = trialMesh.extents;
    roundOff = Math.max(test.roundOff(), trial.roundOff());
  }

  /** The extents of a mesh, if it is Cartesian. */
  static @Nullable Extents extentsOf(MeshGeometry cells) {
    ReferenceCell cube = ReferenceCell.cube(cells.topology().dimension());
    if (cells.degree() > 1 || !cells.topology().cells().equals(Set.of(cube))) {
      return null;
    }
    MeshGeometry.Reader reader = cells.reader();
    double[] nodes = cells.nodeBuffer();
    // Most other meshes show it at their first element, before anything large is allocated.
    reader.nodes(0, nodes);
    if (!fillsItsBox(new Extents(cube.dimension(), new double[1]), 0, nodes)) {
      return null;
    }
    Extents extents = new Extents(cube.dimension(), cells.volumes());
    for (int e = 0; e < extents.volumes.length; e++) {
      reader.nodes(e, nodes);
      if (!fillsItsBox(extents, e, nodes)) {
        return null;
      }
    }
    return extents;
  }

  /** Sets an element's box, and returns whether each corner of that is one of its nodes. */
  private static boolean fillsItsBox(Extents extents, int element, double[] nodes) {
    int count = 1 << extents.dimension;
    extents.enclose(element, nodes, count);
    int taken = 0;
    for (int n = 0; n != count; n++) {
      taken |= cornerBit(extents, element, nodes, n, count);
    }
    return taken == (1 << count) - 1;
  }

  /** A bit for the corner of an element's box that one of its nodes is, or none. */
  private static int cornerBit(Extents extents, int element, double[] nodes, int node, int count) {
    int bit = 1;
    for (int axis = 0; axis != extents.dimension; axis++) {
      double x = nodes[axis * count + node];
      bit =
          x == extents.boxes[6 * element + axis]
              ? bit
              : x == extents.boxes[6 * element + 3 + axis] ? bit << (1 << axis) : 0;
    }
    return bit;
  }

  @Override
  public double integrate(int e, PairRows into) {
    element = e;
    rows = into;
    scale = test.volumes[e] / common(test.boxes, 6 * e);
    covered = 0;
    trialMesh.meeting(test.boxes, 6 * e, adder);
    double rest = test.volumes[e] - covered;
    return covered == 0
            || (rest > ElementMaps.STRAIGHT * covered && rest > test.doubtfulVolume(e, roundOff))
        ? rest
        : 0;
  }

  private void add(int other) {
    double volume = scale * common(trial.boxes, 6 * other);
    if (volume > Clipper.SLIVER * test.volumes[element]
        || volume > Clipper.SLIVER * trial.volumes[other]) {
      rows.add(other, volume, null);
      rows.meshesMeet = true;
      covered += volume;
    }
  }

  /** The volume that the test element's box shares with one that it meets. */
  private double common(double[] boxes, int at) {
    return along(0, boxes, at)
        * (test.dimension > 1 ? along(1, boxes, at) : 1)
        * (test.dimension > 2 ? along(2, boxes, at) : 1);
  }

  private double along(int axis, double[] boxes, int at) {
    double from = test.boxes[6 * element + axis], to = test.boxes[6 * element + 3 + axis];
    double otherFrom = boxes[at + axis], otherTo = boxes[at + 3 + axis];
    return (to < otherTo ? to : otherTo) - (from > otherFrom ? from : otherFrom);
  }
}
