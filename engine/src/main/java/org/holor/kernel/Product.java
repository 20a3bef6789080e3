package org.holor.kernel;

/**
 * The product c = a b of small row-major matrices, vectorized along the rows of b and c. It works
 * on elements where they lie in the caller's arrays, with no gather into lanes.
 */
public interface Product {
  /**
   * Multiplies {@code count} times, each time by the same a and the next b, into the next c. The
   * matrix a has {@code rows} rows.
   */
  void apply(double[] a, int aAt, double[] b, int bAt, double[] c, int cAt, int rows, int count);
}
