package org.holor.io.array;

import java.util.EnumMap;
import java.util.Map;
import org.holor.basis.ElementBasis;
import org.holor.basis.Family;
import org.holor.basis.ReferenceCell;
import org.holor.geometry.MeshGeometry;
import org.holor.geometry.Positions;
import org.holor.io.bytes.Malformed;
import org.holor.io.nodes.NodeOrder;

/** Checks that a file's cells are the elements of a mesh, by where their corners lie. */
final class CellMatch {
  static final String WAY_OUT = "Give the mesh that it was saved with, or this file as the mesh.";

  /**
   * Corners that should be one agree to this share of their cell, and to the digits that VTK
   * prints.
   */
  private static final double OF_CELL = 0.02;

  private static final double OF_COORDINATE = 1e-5;

  private final FileCells cells;
  private final MeshGeometry mesh;
  private final Positions corners;
  private final Map<ReferenceCell, int[]> mirrors = new EnumMap<>(ReferenceCell.class);

  CellMatch(FileCells cells, MeshGeometry mesh) {
    this.cells = cells;
    this.mesh = mesh;
    corners = new Positions(mesh, cell -> ElementBasis.of(cell, 1, Family.UNIFORM).nodes());
  }

  /**
   * Whether the file has an element as its mirror image, as it has a left-handed one. It must have
   * it somehow.
   */
  boolean isMirrored(int e) {
    ReferenceCell cell = mesh.topology().cell(e);
    int[] mirror = mirrors.computeIfAbsent(cell, shape -> NodeOrder.mirror(shape, 1));
    double direct = 0;
    double mirrored = 0;
    double allowed = 0;
    double[] x = new double[3];
    for (int k = 0, count = cell == cells.elements().cell(e) ? corners.enter(e) : 0;
        k < count;
        k++) {
      corners.get(k, x, 0);
      for (int axis = 0; axis < 3; axis++) {
        direct = Math.max(direct, Math.abs(x[axis] - cells.coordinate(e, k, axis)));
        mirrored = Math.max(mirrored, Math.abs(x[axis] - cells.coordinate(e, mirror[k], axis)));
        allowed =
            Math.max(
                allowed,
                OF_CELL * Math.abs(x[axis] - cells.coordinate(e, 0, axis))
                    + OF_COORDINATE * Math.abs(x[axis]));
      }
    }
    if (!(Math.min(direct, mirrored) < allowed)) {
      throw new Malformed(
          0,
          "%s of this file is not element %s of the mesh, so the field belongs to another. %s"
              .formatted(cells.label(e), e, WAY_OUT));
    }
    return mirrored < direct;
  }
}
