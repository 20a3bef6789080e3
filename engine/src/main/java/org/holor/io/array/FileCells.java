package org.holor.io.array;

import org.holor.polytope.CellShape;

/** The cells on which a file gives its arrays, in the order of the mesh's elements. */
public interface FileCells {
  int count();

  CellShape shape(int element);

  /** The file's points at an element's corners, in the customary order. */
  int[] corners(int element);

  /** One of a point's three coordinates. */
  double coordinate(int point, int axis);

  /** What a message calls an element, in the file's own terms: "cell 5". */
  String label(int element);
}
