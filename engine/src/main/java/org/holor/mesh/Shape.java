package org.holor.mesh;

import org.holor.basis.ReferenceCell;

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
  HEXAHEDRON;

  /** Returns how many nodes an element of this shape has in a space of this degree. */
  public int nodes(int degree) {
    cell().requireDegree(degree, 0);
    return cell().nodes(degree);
  }

  ReferenceCell cell() {
    return ReferenceCell.valueOf(name());
  }
}
