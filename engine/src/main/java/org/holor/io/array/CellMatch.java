package org.holor.io.array;

import java.util.Comparator;
import java.util.EnumMap;
import java.util.Map;
import java.util.stream.IntStream;
import org.holor.basis.ReferenceCell;
import org.holor.geometry.MeshGeometry;
import org.holor.io.bytes.Malformed;
import org.holor.io.nodes.NodeOrder;
import org.holor.polytope.Cells;
import org.holor.polytope.Vec3;
import org.holor.sphere.LatLon;

/** Checks that a file's cells are the elements of a mesh, by where their corners lie. */
final class CellMatch {
  private static final String WAY_OUT =
      "Give the mesh that it was saved with, or this file as the mesh.";

  /**
   * Corners that should be one agree to this share of their cell, and to the digits that VTK
   * prints.
   */
  private static final double OF_CELL = 0.02;

  private static final double OF_COORDINATE = 1e-5;

  private final FileCells file;
  private final MeshGeometry mesh;
  private final MeshGeometry.Reader reader;
  private final double[] nodes;
  private final Map<ReferenceCell, int[]> mirrors = new EnumMap<>(ReferenceCell.class);
  private final Map<ReferenceCell, int[]> cornerNodes = new EnumMap<>(ReferenceCell.class);

  /** A message calls the mesh's space by this name. */
  CellMatch(FileCells file, MeshGeometry mesh, String space) {
    if (mesh.cellCount() != file.count()) {
      throw new Malformed(
          0,
          "the field is on %s cells, and does not fit %s. %s"
              .formatted(file.count(), space, WAY_OUT));
    }
    this.file = file;
    this.mesh = mesh;
    reader = mesh.reader();
    nodes = mesh.nodeBuffer();
  }

  /**
   * Whether the file has an element as its mirror image, as it has a left-handed one. It must have
   * it somehow.
   */
  boolean isMirrored(int e) {
    ReferenceCell cell = mesh.topology().cell(e);
    if (file.shape(e).reference().orElse(null) != cell) {
      throw another(e);
    }
    int[] mirror = mirrors.computeIfAbsent(cell, shape -> NodeOrder.mirror(shape, 1));
    int[] corners = cornerNodes.computeIfAbsent(cell, shape -> shape.cornerNodes(mesh.degree()));
    int[] points = file.corners(e);
    int size = cell.nodes(mesh.degree());
    double[] listed = new double[corners.length];
    double direct = 0;
    double mirrored = 0;
    double allowed = 0;
    reader.nodes(e, nodes);
    for (int n = 0; n < size && mesh.chart().orElse(null) instanceof LatLon chart; n++) {
      Vec3 place = chart.toSphere(new Vec3(nodes[n], nodes[size + n], 0));
      for (int axis = 0; axis < 3; axis++) {
        nodes[axis * size + n] = place.get(axis);
      }
    }
    for (int axis = 0; axis < 3; axis++) {
      for (int k = 0; k < listed.length; k++) {
        listed[k] = file.coordinate(points[cell.corner(k)], axis);
      }
      for (int k = 0; k < listed.length; k++) {
        double x = axis < mesh.spaceDimension() ? nodes[axis * size + corners[k]] : 0;
        direct = Math.max(direct, Math.abs(x - listed[k]));
        mirrored = Math.max(mirrored, Math.abs(x - listed[mirror[k]]));
        allowed = Math.max(allowed, allowed(x, listed[0]));
      }
    }
    if (!(Math.min(direct, mirrored) < allowed)) {
      throw another(e);
    }
    return mirrored < direct;
  }

  /** For each corner of a polytope, which of the file's it is. The orders may differ. */
  int[] cornersOf(Cells cells, int e) {
    int[] vertices = cells.corners(e);
    int[] points = file.corners(e);
    if (points.length != vertices.length) {
      throw another(e);
    }
    int[] matched = IntStream.range(0, points.length).toArray();
    if (IntStream.of(matched).allMatch(k -> gap(cells, vertices[k], points[k]) == 0)) {
      return matched;
    }
    double allowed = 0;
    for (int i = 0; i < 3 * vertices.length; i++) {
      double x = cells.coordinate(vertices[i / 3], i % 3);
      allowed = Math.max(allowed, allowed(x, file.coordinate(points[0], i % 3)));
    }
    for (int k = 0; k < matched.length; k++) {
      int vertex = vertices[k];
      // Where corners coincide, a file that Holor wrote has kept their numbers.
      matched[k] =
          IntStream.range(0, points.length)
              .boxed()
              .min(
                  Comparator.<Integer>comparingDouble(j -> gap(cells, vertex, points[j]))
                      .thenComparing(j -> points[j] != vertex))
              .orElseThrow();
      if (!(gap(cells, vertex, points[matched[k]]) <= allowed)) {
        throw another(e);
      }
    }
    return matched;
  }

  private double gap(Cells cells, int vertex, int point) {
    double gap = 0;
    for (int axis = 0; axis < 3; axis++) {
      gap = Math.max(gap, Math.abs(cells.coordinate(vertex, axis) - file.coordinate(point, axis)));
    }
    return gap;
  }

  private static double allowed(double x, double first) {
    return OF_CELL * Math.abs(x - first) + OF_COORDINATE * Math.abs(x);
  }

  private Malformed another(int e) {
    return new Malformed(
        0,
        "%s of this file is not element %s of the mesh, so the field belongs to another. %s"
            .formatted(file.label(e), e, WAY_OUT));
  }
}
