package org.holor.io.array;

import org.holor.numbering.Connectivity;

/** The cells on which a file gives an array. */
public interface FileCells {
  Connectivity elements();

  /** One of the three coordinates of an element's corner. The corners run x fastest. */
  double coordinate(int element, int corner, int axis);

  /** What a message calls an element, in the file's own terms: "cell 5". */
  String label(int element);
}
