package org.holor.kernel;

import org.jspecify.annotations.Nullable;

/**
 * A matrix on two values along each of three axes, which differs from lane to lane and takes 27
 * numbers in place of 64. It takes the values to their sums (0) and differences (1) along each
 * axis, sets
 *
 * <pre>y[i][j][k] = sum over a, b, c of m[i + a][j + b][k + c] x[a][b][c],</pre>
 *
 * <p>and takes sums and differences again. Each difference of x, and of y, is scaled by a constant.
 */
public interface HankelCube {
  /** The values of x, and of y. */
  int SLOTS = 8;

  /** With factors, y is then multiplied by those from {@code at} on. */
  void apply(
      double[] m, int first, double[] scratch, int x, int y, double @Nullable [] factors, int at);

  /** The slot of m whose indices are the bits of this number. */
  static int place(int corner) {
    return (corner & 1) + 3 * (corner >> 1 & 1) + 9 * (corner >> 2);
  }
}
