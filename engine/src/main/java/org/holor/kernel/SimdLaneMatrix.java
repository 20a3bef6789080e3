package org.holor.kernel;

import static jdk.incubator.vector.DoubleVector.fromArray;
import static org.holor.kernel.Kernels.LANES;
import static org.holor.kernel.SimdKernels.SPECIES;

import java.lang.invoke.MethodHandles;
import jdk.incubator.vector.DoubleVector;
import org.jspecify.annotations.Nullable;

/** Keeps x in registers while the rows pass by. It is a template for {@link Specializer}. */
final class SimdLaneMatrix implements LaneMatrix {
  private static final int ROWS = Specializer.constant(MethodHandles.lookup(), 0);
  private static final int COLUMNS = Specializer.constant(MethodHandles.lookup(), 1);

  private final int[] places;

  SimdLaneMatrix(int[] places) {
    this.places = places;
  }

  @Override
  public void apply(
      double[] m, int first, double[] s, int x, int y, double @Nullable [] factors, int at) {
    int[] p = places;
    DoubleVector x0 = fromArray(SPECIES, s, x);
    DoubleVector x1 = COLUMNS > 1 ? fromArray(SPECIES, s, x + LANES) : x0;
    DoubleVector x2 = COLUMNS > 2 ? fromArray(SPECIES, s, x + 2 * LANES) : x0;
    DoubleVector x3 = COLUMNS > 3 ? fromArray(SPECIES, s, x + 3 * LANES) : x0;
    DoubleVector x4 = COLUMNS > 4 ? fromArray(SPECIES, s, x + 4 * LANES) : x0;
    DoubleVector x5 = COLUMNS > 5 ? fromArray(SPECIES, s, x + 5 * LANES) : x0;
    DoubleVector x6 = COLUMNS > 6 ? fromArray(SPECIES, s, x + 6 * LANES) : x0;
    DoubleVector x7 = COLUMNS > 7 ? fromArray(SPECIES, s, x + 7 * LANES) : x0;
    for (int r = 0; r < ROWS; r++) {
      int k = r * COLUMNS;
      DoubleVector sum = fromArray(SPECIES, m, first + p[k]).mul(x0);
      if (COLUMNS > 1) sum = fromArray(SPECIES, m, first + p[k + 1]).fma(x1, sum);
      if (COLUMNS > 2) sum = fromArray(SPECIES, m, first + p[k + 2]).fma(x2, sum);
      if (COLUMNS > 3) sum = fromArray(SPECIES, m, first + p[k + 3]).fma(x3, sum);
      if (COLUMNS > 4) sum = fromArray(SPECIES, m, first + p[k + 4]).fma(x4, sum);
      if (COLUMNS > 5) sum = fromArray(SPECIES, m, first + p[k + 5]).fma(x5, sum);
      if (COLUMNS > 6) sum = fromArray(SPECIES, m, first + p[k + 6]).fma(x6, sum);
      if (COLUMNS > 7) sum = fromArray(SPECIES, m, first + p[k + 7]).fma(x7, sum);
      if (factors != null) {
        sum = sum.mul(fromArray(SPECIES, factors, at + r * LANES));
      }
      sum.intoArray(s, y + r * LANES);
    }
  }
}
