package org.holor.geometry;

import java.util.Arrays;
import org.holor.polytope.Cells;
import org.holor.polytope.Vec3;

/**
 * The corners of one element after another, in its mesh's own coordinates. It serves one thread.
 */
public final class Corners {
  private final MeshGeometry cells;
  private final MeshGeometry.Reader reader;
  private final double[] nodes;

  public Corners(MeshGeometry cells) {
    this(cells, cells.reader());
  }

  Corners(MeshGeometry cells, MeshGeometry.Reader reader) {
    this.cells = cells;
    this.reader = reader;
    nodes = cells.nodeBuffer();
  }

  /** Those of a listed cell, in order round it. */
  static Vec3[] of(Cells listed, int cell) {
    return Arrays.stream(listed.corners(cell)).mapToObj(listed::vertex).toArray(Vec3[]::new);
  }

  /** They run x fastest, but those of a polytopal mesh come as they were listed. */
  public Vec3[] of(int element) {
    if (cells instanceof PolytopalGeometry polytopes) {
      return of(polytopes.cells(), polytopes.cellOf(element));
    }
    reader.nodes(element, nodes);
    int count = cells.topology().cell(element).nodes(cells.degree());
    int[] places =
        cells.degree() == 1 ? null : cells.topology().cell(element).cornerNodes(cells.degree());
    Vec3[] corners = new Vec3[places == null ? count : places.length];
    for (int c = 0; c < corners.length; c++) {
      int n = places == null ? c : places[c];
      corners[c] =
          new Vec3(
              nodes[n],
              cells.spaceDimension() > 1 ? nodes[count + n] : 0,
              cells.spaceDimension() > 2 ? nodes[2 * count + n] : 0);
    }
    return corners;
  }
}
