package org.holor.dofs.given;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.holor.basis.Family;
import org.holor.dofs.CellValues;
import org.holor.dofs.Dofs;
import org.holor.geometry.PolytopalGeometry;
import org.holor.kernel.Heap;
import org.holor.polytope.Cells;

/** Finds a caller's means or values at the vertices, on cells that have no reference element. */
final class PolytopalSpace {
  private final PolytopalGeometry mesh;
  private final Cells cells;
  private final int[] indices;
  private final CallersPoints points;

  private PolytopalSpace(PolytopalGeometry mesh, int[] indices, CallersPoints points) {
    this.mesh = mesh;
    this.indices = indices;
    this.points = points;
    cells = mesh.cells();
  }

  static Dofs of(PolytopalGeometry mesh, int[] indices, CallersPoints points) {
    PolytopalSpace space = new PolytopalSpace(mesh, indices, points);
    if (!mesh.topology().ranks().any(indices.length != mesh.cellCount())) {
      return space.means();
    }
    int[] corners =
        IntStream.range(0, mesh.cellCount())
            .flatMap(cell -> Arrays.stream(mesh.cells().nodes(cell)))
            .toArray();
    if (indices.length != corners.length) {
      throw mesh.refusal(
          "the mesh carries only means, with %s indices, and continuous values at its vertices, with %s. But there are %s."
              .formatted(mesh.cellCount(), corners.length, indices.length));
    }
    return space.atVertices(corners);
  }

  /** The centroid of a concave cell may lie outside it, so a point need only be in its box. */
  private Dofs means() {
    for (int cell = 0; cell < indices.length; cell++) {
      points.require(cell, indices[cell]);
      int[] corners = cells.corners(cell);
      if (gap(indices[cell], corners) > slack(corners)) {
        throw new IllegalArgumentException(
            "The point of %s, is not in element %s. List the values in the order of the mesh's elements."
                .formatted(points.describe(indices[cell]), cell));
      }
    }
    Dofs means = CellValues.space(mesh, false, 0, Family.GAUSS).numbered(indices, points.size());
    return means.at(LagrangeBases.ofMeans(means, points));
  }

  /**
   * Where a layer pinches out, several vertices lie at one point. So a vertex's value is one at its
   * point that all of its cells name, and no other.
   */
  private Dofs atVertices(int[] corners) {
    int[][] candidates = new int[cells.vertexCount()][];
    int[] usesOfVertex = Heap.ints(candidates.length, "the numbers of the nodes");
    int[] usesOfValue = Heap.ints(points.size(), "the numbers of the nodes");
    for (int cell = 0, first = 0; cell < cells.count(); cell++) {
      int[] vertices = cells.nodes(cell);
      int[] own = Arrays.copyOfRange(indices, first, first + vertices.length);
      for (int index : own) {
        points.require(cell, index);
        usesOfValue[index]++;
      }
      double slack = slack(vertices);
      for (int vertex : vertices) {
        int[] known = usesOfVertex[vertex]++ == 0 ? own : candidates[vertex];
        candidates[vertex] =
            Arrays.stream(own)
                .filter(index -> Arrays.stream(known).anyMatch(other -> other == index))
                .filter(index -> gap(index, vertex) <= slack)
                .toArray();
        if (candidates[vertex].length == 0) {
          throw unmatched(vertex, cell);
        }
      }
      first += vertices.length;
    }
    int[] chosen = Heap.ints(candidates.length, "the numbers of the nodes");
    Arrays.fill(chosen, -1);
    BitSet taken = new BitSet();
    for (int cell = 0; cell < cells.count(); cell++) {
      for (int vertex : cells.nodes(cell)) {
        if (chosen[vertex] < 0) {
          int element = cell;
          chosen[vertex] =
              Arrays.stream(candidates[vertex])
                  .filter(index -> usesOfValue[index] == usesOfVertex[vertex] && !taken.get(index))
                  .reduce((a, b) -> gap(b, vertex) < gap(a, vertex) ? b : a)
                  .orElseThrow(() -> unmatched(vertex, element));
          taken.set(chosen[vertex]);
        }
      }
    }
    return CellValues.space(mesh, true, 1, Family.GAUSS_LOBATTO)
        .numbered(Arrays.stream(corners).map(vertex -> chosen[vertex]).toArray(), points.size());
  }

  /** How far a value's point lies outside the box of some vertices. */
  private double gap(int index, int... vertices) {
    double gap = 0;
    for (int axis = 0; axis < points.dimension(); axis++) {
      double below = Double.POSITIVE_INFINITY;
      double above = Double.POSITIVE_INFINITY;
      for (int vertex : vertices) {
        double way = cells.coordinate(vertex, axis) - points.coordinate(index, axis);
        below = Math.min(below, way);
        above = Math.min(above, -way);
      }
      gap = Math.max(gap, Math.max(below, above));
    }
    return gap;
  }

  /** How far a point of the cell with these vertices may lie from the place that was meant. */
  private double slack(int[] vertices) {
    double slack = 0;
    for (int vertex : vertices) {
      for (int axis = 0; axis < points.dimension(); axis++) {
        double x = cells.coordinate(vertex, axis);
        double width = Math.abs(x - cells.coordinate(vertices[0], axis));
        slack = Math.max(slack, CallersPoints.OUTSIDE * width + points.precision() * Math.abs(x));
      }
    }
    return slack;
  }

  private IllegalArgumentException unmatched(int vertex, int cell) {
    return mesh.refusal(
        "the mesh carries only means and continuous values at its vertices. But no value of element %s lies at its vertex %s and is shared as that is."
            .formatted(cell, vertex));
  }
}
