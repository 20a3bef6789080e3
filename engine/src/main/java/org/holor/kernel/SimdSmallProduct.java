package org.holor.kernel;

import static org.holor.kernel.Kernels.LANES;
import static org.holor.kernel.SimdKernels.SPECIES;

import java.lang.invoke.MethodHandles;
import jdk.incubator.vector.DoubleVector;

/**
 * The product whose left factor is small enough to be read once and kept in registers. It takes one
 * vector's width of b at a time, and the last moves back to fit. It is a template for {@link
 * Specializer}.
 */
final class SimdSmallProduct implements Product {
  /** The most rows and columns of a. */
  static final int LARGEST = 4;

  /** The rows of a and c. */
  private static final int ROWS = Specializer.constant(MethodHandles.lookup(), 0);

  /** The rows of b. */
  private static final int DEPTH = Specializer.constant(MethodHandles.lookup(), 1);

  /** The columns of b and c. */
  private static final int WIDTH = Specializer.constant(MethodHandles.lookup(), 2);

  private static final int LAST = Math.max(0, WIDTH - LANES);

  @Override
  public void apply(
      double[] a, int aAt, double[] b, int bAt, double[] c, int cAt, int rows, int count) {
    DoubleVector a00 = DoubleVector.broadcast(SPECIES, entry(a, aAt, 0, 0));
    DoubleVector a01 = DoubleVector.broadcast(SPECIES, entry(a, aAt, 0, 1));
    DoubleVector a02 = DoubleVector.broadcast(SPECIES, entry(a, aAt, 0, 2));
    DoubleVector a03 = DoubleVector.broadcast(SPECIES, entry(a, aAt, 0, 3));
    DoubleVector a10 = DoubleVector.broadcast(SPECIES, entry(a, aAt, 1, 0));
    DoubleVector a11 = DoubleVector.broadcast(SPECIES, entry(a, aAt, 1, 1));
    DoubleVector a12 = DoubleVector.broadcast(SPECIES, entry(a, aAt, 1, 2));
    DoubleVector a13 = DoubleVector.broadcast(SPECIES, entry(a, aAt, 1, 3));
    DoubleVector a20 = DoubleVector.broadcast(SPECIES, entry(a, aAt, 2, 0));
    DoubleVector a21 = DoubleVector.broadcast(SPECIES, entry(a, aAt, 2, 1));
    DoubleVector a22 = DoubleVector.broadcast(SPECIES, entry(a, aAt, 2, 2));
    DoubleVector a23 = DoubleVector.broadcast(SPECIES, entry(a, aAt, 2, 3));
    DoubleVector a30 = DoubleVector.broadcast(SPECIES, entry(a, aAt, 3, 0));
    DoubleVector a31 = DoubleVector.broadcast(SPECIES, entry(a, aAt, 3, 1));
    DoubleVector a32 = DoubleVector.broadcast(SPECIES, entry(a, aAt, 3, 2));
    DoubleVector a33 = DoubleVector.broadcast(SPECIES, entry(a, aAt, 3, 3));
    for (int column = 0, done = 0; done < count; ) {
      int from = bAt + done * DEPTH * WIDTH + column;
      int to = cAt + done * ROWS * WIDTH + column;
      DoubleVector x = DoubleVector.fromArray(SPECIES, b, from);
      DoubleVector c0 = x.mul(a00), c1 = x.mul(a10), c2 = x.mul(a20), c3 = x.mul(a30);
      if (DEPTH > 1) {
        x = DoubleVector.fromArray(SPECIES, b, from + WIDTH);
        c0 = x.fma(a01, c0);
        c1 = x.fma(a11, c1);
        c2 = x.fma(a21, c2);
        c3 = x.fma(a31, c3);
      }
      if (DEPTH > 2) {
        x = DoubleVector.fromArray(SPECIES, b, from + 2 * WIDTH);
        c0 = x.fma(a02, c0);
        c1 = x.fma(a12, c1);
        c2 = x.fma(a22, c2);
        c3 = x.fma(a32, c3);
      }
      if (DEPTH > 3) {
        x = DoubleVector.fromArray(SPECIES, b, from + 3 * WIDTH);
        c0 = x.fma(a03, c0);
        c1 = x.fma(a13, c1);
        c2 = x.fma(a23, c2);
        c3 = x.fma(a33, c3);
      }
      c0.intoArray(c, to);
      if (ROWS > 1) c1.intoArray(c, to + WIDTH);
      if (ROWS > 2) c2.intoArray(c, to + 2 * WIDTH);
      if (ROWS > 3) c3.intoArray(c, to + 3 * WIDTH);
      if (column == LAST) {
        column = 0;
        done++;
      } else {
        column = Math.min(column + LANES, LAST);
      }
    }
  }

  private static double entry(double[] a, int at, int row, int column) {
    return row < ROWS && column < DEPTH ? a[at + row * DEPTH + column] : 0;
  }
}
