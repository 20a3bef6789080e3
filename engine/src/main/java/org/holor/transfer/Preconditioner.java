package org.holor.transfer;

/**
 * What the solve inside P is preconditioned with. It changes the time, not the result, and plays no
 * part when both spaces are discontinuous.
 */
public enum Preconditioner {
  /** The diagonal of M_H, as in the paper. It needs the least memory. This is the default. */
  DIAGONAL,

  /**
   * The sum of the elements' inverses. It takes a half to a third of the iterations, on any mesh.
   */
  ELEMENT,

  /**
   * The inverse on a Cartesian grid. One iteration on a box, whatever the widths of its layers, and
   * a few on a mapped one.
   */
  GRID,

  /**
   * The one that suits the mesh, the degree and the weights. It finds a grid whatever the
   * numbering.
   */
  AUTO
}
