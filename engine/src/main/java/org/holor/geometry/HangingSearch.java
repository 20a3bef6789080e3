package org.holor.geometry;

import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.holor.kernel.Heap;
import org.holor.numbering.Boundary;
import org.holor.numbering.Connectivity;
import org.holor.numbering.DistributedTopology;
import org.holor.numbering.Facets;
import org.holor.numbering.Periodic;
import org.holor.numbering.Topology;

/**
 * Finds a hanging vertex among listed elements.
 *
 * <p>At one, neither the coarse facet nor the fine ones have a partner, so only the {@link
 * Boundary} is searched. An edge or a face there is split if from each of its corners another edge
 * leads to a vertex that lies on it. The sides of a slit, and parts that only touch, do not share
 * all those corners.
 */
final class HangingSearch {
  /** A vertex lies on an edge or a face within this share of the narrowest facet that it has. */
  private static final double NEAR = 1e-2;

  private final MeshGeometry cells;
  private final Connectivity elements;
  private final Boundary boundary;
  private final Orientation orientation;
  private final MeshGeometry.Reader reader;

  // For each vertex of the boundary, under its number there.
  private final double[] places;
  private final double[] tolerances;

  private HangingSearch(MeshGeometry cells, Connectivity elements) {
    this.cells = cells;
    this.elements = elements;
    boundary = new Boundary(elements);
    reader = cells.reader();
    orientation = new Orientation(cells);
    places = Heap.doubles(3L * boundary.vertices(), "the boundary of the mesh");
    tolerances = Heap.doubles(boundary.vertices(), "the boundary of the mesh");
  }

  /** A rank searches its own elements, and a periodic mesh is searched before it is joined. */
  static Optional<HangingVertex> in(MeshGeometry cells) {
    Topology topology = cells.topology();
    Topology listed =
        topology instanceof DistributedTopology part
            ? part.elements()
            : topology instanceof Periodic ? topology.unjoined().orElseThrow() : topology;
    return listed instanceof Connectivity elements && elements.dimension() > 1
        ? new HangingSearch(cells, elements).search()
        : Optional.empty();
  }

  private Optional<HangingVertex> search() {
    Arrays.fill(tolerances, Double.POSITIVE_INFINITY);
    boundary.forEachFacet(this::measure);
    for (int e = 0; e < elements.count(); e++) {
      int[][] facets = Facets.of(elements.cell(e));
      for (int f = 0; f < facets.length; f++) {
        Optional<HangingVertex> found = boundary.has(e, f) ? on(e, facets[f]) : Optional.empty();
        if (found.isPresent()) {
          return found;
        }
      }
    }
    return Optional.empty();
  }

  /** Notes where a facet's vertices are, and how narrow it is. */
  private void measure(int element, int[] facet) {
    double[][] points = points(element, facet);
    double width = facet.length == 2 ? Orientation.distance(points[0], points[1]) : width(points);
    for (int k = 0; k < facet.length; k++) {
      int vertex = boundary.vertex(element, facet[k]);
      System.arraycopy(points[k], 0, places, 3 * vertex, 3);
      tolerances[vertex] = Math.min(tolerances[vertex], NEAR * width);
    }
  }

  /** The least distance of a polygon's corner from the line of the side before it. */
  private static double width(double[][] points) {
    double least = Double.POSITIVE_INFINITY;
    for (int k = 0; k < points.length; k++) {
      double[] side = Orientation.step(points[k], points[(k + 1) % points.length]);
      double[] next = Orientation.step(points[k], points[(k + 2) % points.length]);
      double along = Orientation.dot(side, next);
      double square = Orientation.dot(next, next) - along * along / Orientation.dot(side, side);
      least = square < least ? Math.max(square, 0) : least;
    }
    return Math.sqrt(least);
  }

  /** Searches the edges of a facet, and then its inside. */
  private Optional<HangingVertex> on(int element, int[] facet) {
    for (int k = 0; facet.length > 2 && k < facet.length; k++) {
      Optional<HangingVertex> found = inside(element, facet[k], facet[(k + 1) % facet.length]);
      if (found.isPresent()) {
        return found;
      }
    }
    return inside(element, facet);
  }

  /** A vertex that splits the edge or the face with these corners. */
  private Optional<HangingVertex> inside(int element, int... corners) {
    // The corner with the fewest edges goes first, or the hub of a fan would take quadratic time.
    int first = 0;
    for (int k = 1; k < corners.length; k++) {
      if (boundary.edgesAt(boundary.vertex(element, corners[k]))
          < boundary.edgesAt(boundary.vertex(element, corners[first]))) {
        first = k;
      }
    }
    EdgeOrFace side = new EdgeOrFace(cells, reader, element, corners, points(element, corners));
    int vertex = -1;
    for (int k = 0; k < corners.length; k++) {
      vertex = neighbourOn(side, element, corners[(first + k) % corners.length]);
      if (vertex < 0) {
        return Optional.empty();
      }
    }
    return Optional.of(named(vertex, element, corners.length > 2));
  }

  /** One of a corner's neighbours that lies on the side, and that the element lacks; or -1. */
  private int neighbourOn(EdgeOrFace side, int element, int corner) {
    int from = boundary.vertex(element, corner);
    double[] place = new double[3];
    for (int edge = 0; edge < boundary.edgesAt(from); edge++) {
      int vertex = boundary.neighbour(from, edge);
      System.arraycopy(places, 3 * vertex, place, 0, 3);
      if (cells.chart().isPresent()) {
        side.moveAlongRadius(place);
      }
      if (side.mayHold(place, tolerances[vertex])
          && elements.cornerAt(element, boundary.inMesh(vertex)) < 0
          && side.distance(place) <= tolerances[vertex]) {
        return vertex;
      }
    }
    return -1;
  }

  private HangingVertex named(int vertex, int coarse, boolean inFace) {
    int fine =
        IntStream.range(0, elements.count())
            .filter(e -> elements.cornerAt(e, boundary.inMesh(vertex)) >= 0)
            .findFirst()
            .orElseThrow();
    String place =
        Arrays.stream(places, 3 * vertex, 3 * vertex + cells.spaceDimension())
            .mapToObj(x -> String.format(Locale.ROOT, "%.6g", x))
            .collect(Collectors.joining(", ", "(", ")"));
    return new HangingVertex(place, fine, coarse, inFace);
  }

  private double[][] points(int element, int[] corners) {
    double[][] points = new double[corners.length][];
    Arrays.setAll(points, k -> orientation.corner(element, corners[k]));
    return points;
  }
}
