package org.holor.io.vtk.dataset;

/** The points and the cells of a data set, or of one of its pieces. */
public sealed interface Cells permits Listing, Lattice {
  int pointCount();

  int cellCount();

  /** The same points and cells, in the same order, with each one spelled out. */
  Listing listed();
}
