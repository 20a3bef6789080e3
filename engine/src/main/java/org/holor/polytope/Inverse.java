package org.holor.polytope;

/** Finds points of space in one element of a surface or a curve. It serves one thread. */
public interface Inverse {
  /** Writes the first two reference coordinates. */
  void locate(double x, double y, double z, double[] reference);
}
