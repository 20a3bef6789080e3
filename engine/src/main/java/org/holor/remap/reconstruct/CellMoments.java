package org.holor.remap.reconstruct;

import java.util.Arrays;
import org.holor.dofs.Dofs;
import org.holor.geometry.Corners;
import org.holor.geometry.MeshGeometry;
import org.holor.geometry.Positions;
import org.holor.kernel.Heap;
import org.holor.polytope.Vec3;
import org.holor.sphere.Chart;
import org.holor.sphere.Degrees;
import org.holor.sphere.LatLon;

/**
 * Where the nodes of a discontinuous space lie in their cells, and the means over each cell of the
 * powers of that place. A cell is a run of elements that share one mean. The means are those of the
 * powers' interpolants in that space, so a polynomial less its mean has no mass there, to
 * round-off.
 */
final class CellMoments {
  /** The second moments, and then the third, as whole tensors. */
  static final int SECOND = 9;

  private static final int THIRD = 27;
  private static final String WHAT = "the moments of the cells";

  final int count;

  /** Each cell's first element, and last their number. */
  final int[] firstElements;

  /** Each cell's first node likewise. */
  final int[] firstNodes;

  /** Three coordinates for each cell. */
  final double[] centroids;

  /** Three coordinates for each node, from its cell's centroid. */
  final double[] places;

  /** On a surface, each cell's unit normal, and on a curve its direction. Else there are none. */
  final Vec3[] directions;

  final int stride;
  final double[] moments;

  /** The means are a space of degree 0 on the same elements. */
  CellMoments(Dofs means, Dofs nodes, double[] masses, int degree) {
    MeshGeometry mesh = nodes.cells();
    count = means.size();
    firstElements = Heap.ints(count + 1L, WHAT);
    firstNodes = Heap.ints(count + 1L, WHAT);
    for (int e = 0; e < mesh.topology().count(); e++) {
      firstElements[means.dof(e) + 1] = e + 1;
      firstNodes[means.dof(e) + 1] = nodes.firstNode(e + 1);
    }
    stride = degree == 3 ? SECOND + THIRD : SECOND;
    centroids = Heap.doubles(3L * count, WHAT);
    moments = Heap.doubles((long) stride * count, WHAT);
    places = Heap.doubles(3L * nodes.size(), WHAT);
    locate(nodes);
    for (int cell = 0; cell < count; cell++) {
      measure(cell, masses);
    }
    directions = new Vec3[mesh.isEmbedded() ? count : 0];
    Corners corners = new Corners(mesh);
    Arrays.setAll(
        directions,
        cell ->
            mesh.chart().isPresent()
                ? outwards(mesh.chart().get(), cell, corners)
                : direction(cell, corners));
  }

  /** A cell that goes half way round the sphere has no tangent plane, and so keeps its mean. */
  private Vec3 outwards(Chart chart, int cell, Corners corners) {
    if (chart instanceof LatLon) {
      Vec3[] x = corners.of(firstElements[cell]);
      if (Math.abs(x[1].x() - x[0].x()) >= Degrees.FULL / 2) {
        return Vec3.ZERO;
      }
    }
    return Vec3.at(centroids, 3 * cell).unit();
  }

  private Vec3 direction(int cell, Corners corners) {
    Vec3 sum = Vec3.ZERO;
    for (int e = firstElements[cell]; e < firstElements[cell + 1]; e++) {
      Vec3[] x = corners.of(e);
      Vec3 diagonal = x[x.length - 1].minus(x[0]);
      sum = sum.plus(x.length == 2 ? diagonal : diagonal.cross(x[2].minus(x[1])));
    }
    return sum.unit();
  }

  private void locate(Dofs nodes) {
    Positions positions = new Positions(nodes.cells(), cell -> nodes.basis(cell).nodes());
    for (int e = 0; e < nodes.cells().topology().count(); e++) {
      for (int n = 0, size = positions.enter(e); n < size; n++) {
        positions.get(n, places, 3 * (nodes.firstNode(e) + n));
      }
    }
  }

  private void measure(int cell, double[] masses) {
    int first = firstNodes[cell], end = firstNodes[cell + 1];
    double volume = 0;
    for (int n = first; n < end; n++) {
      volume += masses[n];
    }
    // The second pass removes the round-off of the first, which is that of a far cell's place.
    for (int pass = 0; pass < 2; pass++) {
      for (int axis = 0; axis < 3; axis++) {
        double mean = 0;
        for (int n = first; n < end; n++) {
          mean += masses[n] / volume * places[3 * n + axis];
        }
        for (int n = first; n < end; n++) {
          places[3 * n + axis] -= mean;
        }
        centroids[3 * cell + axis] += mean;
      }
    }
    for (int n = first, at = stride * cell; n < end; n++) {
      for (int ij = 0; ij < SECOND; ij++) {
        double product = masses[n] / volume * places[3 * n + ij / 3] * places[3 * n + ij % 3];
        moments[at + ij] += product;
        for (int k = 0; k < 3 && stride > SECOND; k++) {
          moments[at + SECOND + 3 * ij + k] += product * places[3 * n + k];
        }
      }
    }
  }
}
