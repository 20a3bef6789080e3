package org.holor.kernel;

import static jdk.incubator.vector.DoubleVector.fromArray;
import static org.holor.kernel.Kernels.LANES;
import static org.holor.kernel.SimdKernels.SPECIES;

import java.lang.invoke.MethodHandles;
import jdk.incubator.vector.DoubleVector;
import org.jspecify.annotations.Nullable;

/**
 * A symmetric matrix whose lower triangle lies row by row. Each entry is read once, and in order,
 * for both its row and its column. It is a template for {@link Specializer}.
 */
final class SimdSymmetricMatrix implements LaneMatrix {
  private static final int ROWS = Specializer.constant(MethodHandles.lookup(), 0);

  @Override
  public void apply(
      double[] m, int first, double[] s, int from, int to, double @Nullable [] factors, int at) {
    int k = Offsets.bounded(first, ROWS * (ROWS + 1) / 2);
    int x = Offsets.bounded(from, ROWS);
    int y = Offsets.bounded(to, ROWS);
    DoubleVector x0 = fromArray(SPECIES, s, x);
    DoubleVector x1 = ROWS > 1 ? fromArray(SPECIES, s, x + LANES) : x0;
    DoubleVector x2 = ROWS > 2 ? fromArray(SPECIES, s, x + 2 * LANES) : x0;
    DoubleVector x3 = ROWS > 3 ? fromArray(SPECIES, s, x + 3 * LANES) : x0;
    DoubleVector x4 = ROWS > 4 ? fromArray(SPECIES, s, x + 4 * LANES) : x0;
    DoubleVector x5 = ROWS > 5 ? fromArray(SPECIES, s, x + 5 * LANES) : x0;
    DoubleVector x6 = ROWS > 6 ? fromArray(SPECIES, s, x + 6 * LANES) : x0;
    DoubleVector x7 = ROWS > 7 ? fromArray(SPECIES, s, x + 7 * LANES) : x0;
    DoubleVector y0 = fromArray(SPECIES, m, k).mul(x0);
    DoubleVector y1 = y0, y2 = y0, y3 = y0, y4 = y0, y5 = y0, y6 = y0, y7 = y0;
    if (ROWS > 1) {
      DoubleVector a0 = fromArray(SPECIES, m, k + LANES);
      DoubleVector a1 = fromArray(SPECIES, m, k + 2 * LANES);
      y1 = a1.fma(x1, a0.mul(x0));
      y0 = a0.fma(x1, y0);
    }
    if (ROWS > 2) {
      DoubleVector a0 = fromArray(SPECIES, m, k + 3 * LANES);
      DoubleVector a1 = fromArray(SPECIES, m, k + 4 * LANES);
      DoubleVector a2 = fromArray(SPECIES, m, k + 5 * LANES);
      y2 = a2.fma(x2, a1.fma(x1, a0.mul(x0)));
      y0 = a0.fma(x2, y0);
      y1 = a1.fma(x2, y1);
    }
    if (ROWS > 3) {
      DoubleVector a0 = fromArray(SPECIES, m, k + 6 * LANES);
      DoubleVector a1 = fromArray(SPECIES, m, k + 7 * LANES);
      DoubleVector a2 = fromArray(SPECIES, m, k + 8 * LANES);
      DoubleVector a3 = fromArray(SPECIES, m, k + 9 * LANES);
      y3 = a3.fma(x3, a2.fma(x2, a1.fma(x1, a0.mul(x0))));
      y0 = a0.fma(x3, y0);
      y1 = a1.fma(x3, y1);
      y2 = a2.fma(x3, y2);
    }
    if (ROWS > 4) {
      DoubleVector a0 = fromArray(SPECIES, m, k + 10 * LANES);
      DoubleVector a1 = fromArray(SPECIES, m, k + 11 * LANES);
      DoubleVector a2 = fromArray(SPECIES, m, k + 12 * LANES);
      DoubleVector a3 = fromArray(SPECIES, m, k + 13 * LANES);
      DoubleVector a4 = fromArray(SPECIES, m, k + 14 * LANES);
      y4 = a4.fma(x4, a3.fma(x3, a2.fma(x2, a1.fma(x1, a0.mul(x0)))));
      y0 = a0.fma(x4, y0);
      y1 = a1.fma(x4, y1);
      y2 = a2.fma(x4, y2);
      y3 = a3.fma(x4, y3);
    }
    if (ROWS > 5) {
      DoubleVector a0 = fromArray(SPECIES, m, k + 15 * LANES);
      DoubleVector a1 = fromArray(SPECIES, m, k + 16 * LANES);
      DoubleVector a2 = fromArray(SPECIES, m, k + 17 * LANES);
      DoubleVector a3 = fromArray(SPECIES, m, k + 18 * LANES);
      DoubleVector a4 = fromArray(SPECIES, m, k + 19 * LANES);
      DoubleVector a5 = fromArray(SPECIES, m, k + 20 * LANES);
      y5 = a5.fma(x5, a4.fma(x4, a3.fma(x3, a2.fma(x2, a1.fma(x1, a0.mul(x0))))));
      y0 = a0.fma(x5, y0);
      y1 = a1.fma(x5, y1);
      y2 = a2.fma(x5, y2);
      y3 = a3.fma(x5, y3);
      y4 = a4.fma(x5, y4);
    }
    if (ROWS > 6) {
      DoubleVector a0 = fromArray(SPECIES, m, k + 21 * LANES);
      DoubleVector a1 = fromArray(SPECIES, m, k + 22 * LANES);
      DoubleVector a2 = fromArray(SPECIES, m, k + 23 * LANES);
      DoubleVector a3 = fromArray(SPECIES, m, k + 24 * LANES);
      DoubleVector a4 = fromArray(SPECIES, m, k + 25 * LANES);
      DoubleVector a5 = fromArray(SPECIES, m, k + 26 * LANES);
      DoubleVector a6 = fromArray(SPECIES, m, k + 27 * LANES);
      y6 = a6.fma(x6, a5.fma(x5, a4.fma(x4, a3.fma(x3, a2.fma(x2, a1.fma(x1, a0.mul(x0)))))));
      y0 = a0.fma(x6, y0);
      y1 = a1.fma(x6, y1);
      y2 = a2.fma(x6, y2);
      y3 = a3.fma(x6, y3);
      y4 = a4.fma(x6, y4);
      y5 = a5.fma(x6, y5);
    }
    if (ROWS > 7) {
      DoubleVector a0 = fromArray(SPECIES, m, k + 28 * LANES);
      DoubleVector a1 = fromArray(SPECIES, m, k + 29 * LANES);
      DoubleVector a2 = fromArray(SPECIES, m, k + 30 * LANES);
      DoubleVector a3 = fromArray(SPECIES, m, k + 31 * LANES);
      DoubleVector a4 = fromArray(SPECIES, m, k + 32 * LANES);
      DoubleVector a5 = fromArray(SPECIES, m, k + 33 * LANES);
      DoubleVector a6 = fromArray(SPECIES, m, k + 34 * LANES);
      DoubleVector a7 = fromArray(SPECIES, m, k + 35 * LANES);
      y7 =
          a7.fma(
              x7,
              a6.fma(x6, a5.fma(x5, a4.fma(x4, a3.fma(x3, a2.fma(x2, a1.fma(x1, a0.mul(x0))))))));
      y0 = a0.fma(x7, y0);
      y1 = a1.fma(x7, y1);
      y2 = a2.fma(x7, y2);
      y3 = a3.fma(x7, y3);
      y4 = a4.fma(x7, y4);
      y5 = a5.fma(x7, y5);
      y6 = a6.fma(x7, y6);
    }
    y0.intoArray(s, y);
    if (ROWS > 1) y1.intoArray(s, y + LANES);
    if (ROWS > 2) y2.intoArray(s, y + 2 * LANES);
    if (ROWS > 3) y3.intoArray(s, y + 3 * LANES);
    if (ROWS > 4) y4.intoArray(s, y + 4 * LANES);
    if (ROWS > 5) y5.intoArray(s, y + 5 * LANES);
    if (ROWS > 6) y6.intoArray(s, y + 6 * LANES);
    if (ROWS > 7) y7.intoArray(s, y + 7 * LANES);
    if (factors != null) {
      Kernels.KERNELS.multiply(s, to, factors, at, to, ROWS);
    }
  }
}
