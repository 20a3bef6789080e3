package org.holor.geometry;

import org.holor.polytope.Vec3;
import org.holor.sphere.Gnomonic;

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

  /** Those of a triangle, a quadrilateral or a polygon, in order round it. */
  public Vec3[] round(int element) {
    return cells instanceof PolytopalGeometry ? of(element) : Gnomonic.round(of(element));
  }

  /** They run x fastest, but those of a polytopal mesh come as they were listed. */
  public Vec3[] of(int element) {
    if (cells instanceof PolytopalGeometry polytopes) {
      return polytopes.cells().places(polytopes.cellOf(element));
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
