package org.holor.krylov;

/** A linear map on plain vectors. */
public interface Action {
  /** Overwrites y with the image of x. */
  void apply(double[] x, double[] y);
}
