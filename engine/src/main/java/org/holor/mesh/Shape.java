package org.holor.mesh;

import org.holor.basis.ReferenceCell;
import org.holor.polytope.CellShape;

/** The shapes of elements. Their vertices are in the order of Gmsh's and MFEM's. */
public enum Shape {
  /** Its two ends. */
  SEGMENT,

  /** Three vertices, in either sense. */
  TRIANGLE,

  /** Four vertices, in order round it, in either sense. */
  QUADRILATERAL,

  /** Four vertices, in any order. */
  TETRAHEDRON,

  /** A triangle, then the triangle across from it in the same order. */
  WEDGE,

  /** A quadrilateral, then the quadrilateral across from it in the same order. */
  HEXAHEDRON,

  /** A quadrilateral, then the apex, as in VTK. It has no reference element. */
  PYRAMID,

  /** Any number of vertices: see {@link Mesh.Builder#addPolygon}. */
  POLYGON,

  /** Any number of faces: see {@link Mesh.Builder#addPolyhedron}. */
  POLYHEDRON;

  /**
   * Returns how many nodes an element of this shape has in a space of this degree.
   *
   * @throws IllegalArgumentException if it has no such space, or the number is each element's own
   */
  public int nodes(int degree) {
    ReferenceCell reference = cell().reference().orElse(null);
    if (reference != null) {
      reference.requireDegree(degree, 0);
      return reference.nodes(degree);
    }
    if (degree != 0 && (degree != 1 || this != PYRAMID)) {
      throw new IllegalArgumentException(
          "A %s has one node at degree 0 and its vertices at degree 1, so no fixed number of degree %s."
              .formatted(cell().label(), degree));
    }
    return degree == 0 ? 1 : cell().corners();
  }

  CellShape cell() {
    return CellShape.valueOf(name());
  }
}
