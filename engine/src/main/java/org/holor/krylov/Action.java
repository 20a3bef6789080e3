package org.holor.krylov;

/** A linear map on plain vectors. */
public interface Action {
  /** Overwrites y with the image of x. */
  void apply(double[] x, double[] y);

  /** Applies a square map, and returns this rank's share of x . y. */
  default double applyAndMeasure(double[] x, double[] y, Vectors vectors) {
    apply(x, y);
    return vectors.dot(x, y);
  }

  /** The same, where y holds zeros already. */
  default double fillAndMeasure(double[] x, double[] y, Vectors vectors) {
    return applyAndMeasure(x, y, vectors);
  }
}
