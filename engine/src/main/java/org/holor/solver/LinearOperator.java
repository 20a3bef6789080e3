package org.holor.solver;

/** A linear map between arrays, known by its action alone. */
public interface LinearOperator {
  /** {@return the length of the output} */
  int rows();

  /** {@return the length of the input} */
  int columns();

  /**
   * Overwrites y with the image of x.
   *
   * @param x the input, which is not changed
   * @param y the output, a different array
   */
  void apply(double[] x, double[] y);
}
