package org.holor.io.vtk;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.holor.io.bytes.Malformed;
import org.holor.io.vtk.dataset.DataSet;
import org.holor.io.vtk.dataset.Listing;
import org.holor.polytope.CellShape;

/**
 * The cells of the highest dimension in a listing, without some that are left out. A polyline
 * counts as its segments, and a strip as its triangles.
 */
final class ListedCells {
  /** Points are sorted along this direction, which no mesh is likely to favour. */
  private static final double[] ASKEW = {0.8, 0.4944271909999159, 0.2174625462767236};

  // Points coincide within a hundredth of the shortest edge, and the rounding of single precision.
  private static final double OF_EDGE = 1e-2;
  private static final double OF_COORDINATE = 3e-7;

  /** A corner is measured against so many before it, which are all of a hexahedron's. */
  private static final int NEIGHBOURS = 7;

  final Listing listing;

  /** Three coordinates for each point. */
  final double[] points;

  final List<CellKind> kinds = new ArrayList<>();

  /** The highest of the cells' degrees. */
  final int degree;

  /** For each cell, its number in the listing. */
  final int[] numbers;

  // The points of cell e are nodes[starts[e]] up to nodes[starts[e + 1]], in the order of CellType.
  final int[] starts;
  final int[] nodes;

  ListedCells(Listing listing, BitSet leftOut) {
    this.listing = listing;
    points = listing.points();
    int dimension = Arrays.stream(listing.types()).map(CellKind::dimension).max().orElse(0);
    IntStream.Builder kept = IntStream.builder();
    IntStream.Builder ends = IntStream.builder().add(0);
    IntStream.Builder all = IntStream.builder();
    Map<Long, CellKind> known = new HashMap<>();
    for (int cell = 0, at = 0; cell < listing.cellCount() && dimension > 0; cell++) {
      int type = listing.types()[cell];
      if (CellKind.dimension(type) != dimension || leftOut.get(cell)) {
        continue;
      }
      for (int[] part : CellType.parts(listing, cell)) {
        kinds.add(
            known.computeIfAbsent(
                (long) type << 32 | part.length, key -> CellKind.of(type, part.length)));
        for (int point : part) {
          all.add(requireFinite(point));
        }
        at += part.length;
        kept.add(cell);
        ends.add(at);
      }
    }
    numbers = kept.build().toArray();
    starts = ends.build().toArray();
    nodes = all.build().toArray();
    degree = known.values().stream().mapToInt(CellKind::degree).max().orElseThrow(DataSet::empty);
    known.values().forEach(kind -> kind.requireRaisable(degree));
    for (int e = 0; e < count(); e++) {
      if (kinds.get(e).shape() == CellShape.HEXAHEDRON) {
        CellType.orderUprightEdges(points, nodes, starts[e], kinds.get(e).degree());
      }
    }
  }

  int count() {
    return numbers.length;
  }

  /** One of a cell's points. Its corners come first. */
  int point(int cell, int node) {
    return nodes[starts[cell] + node];
  }

  /** How far apart two points may be and still coincide, among such edges and coordinates. */
  static double tolerance(double shortestEdge, double reach) {
    return Math.min(OF_EDGE * shortestEdge, OF_COORDINATE * reach);
  }

  /** The least distance between two corners of a cell that is more than round-off. */
  double shortestEdge(int cell, double reach) {
    double shortest = Double.POSITIVE_INFINITY;
    double roundOff = 16 * Math.ulp(reach);
    for (int k = 1, corners = kinds.get(cell).corners(); k < corners; k++) {
      for (int l = Math.max(0, k - NEIGHBOURS); l < k; l++) {
        double length = distance(point(cell, k), point(cell, l));
        shortest = length > roundOff && length < shortest ? length : shortest;
      }
    }
    return shortest;
  }

  /** The distance between two points, in the 1-norm. */
  double distance(int one, int other) {
    return Math.abs(points[3 * one] - points[3 * other])
        + Math.abs(points[3 * one + 1] - points[3 * other + 1])
        + Math.abs(points[3 * one + 2] - points[3 * other + 2]);
  }

  /** That of a point from the origin. */
  double reach(int point) {
    return Math.abs(points[3 * point])
        + Math.abs(points[3 * point + 1])
        + Math.abs(points[3 * point + 2]);
  }

  /** The key by which points are sorted, to find those that coincide. */
  double height(int point) {
    return ASKEW[0] * points[3 * point]
        + ASKEW[1] * points[3 * point + 1]
        + ASKEW[2] * points[3 * point + 2];
  }

  private int requireFinite(int point) {
    for (int axis = 0; axis < 3; axis++) {
      if (!Double.isFinite(points[3 * point + axis])) {
        throw new Malformed(
            0,
            "a coordinate of point %s is not finite. Mend the program that wrote it."
                .formatted(point));
      }
    }
    return point;
  }
}
