package org.holor.kernel;

import static org.holor.kernel.Kernels.LANES;
import static org.holor.kernel.SimdKernels.SPECIES;

import java.lang.invoke.MethodHandles;
import jdk.incubator.vector.DoubleVector;
import org.jspecify.annotations.Nullable;

/** Keeps x in registers while the rows pass by. It is a template for {@link Specializer}. */
final class SimdLaneMatrix implements LaneMatrix {
  private static final int ROWS = Specializer.constant(MethodHandles.lookup(), 0);
  private static final int COLUMNS = Specializer.constant(MethodHandles.lookup(), 1);

  // Entry (r, c) lies at rows[r] + Cc.
  private static final int C0 = Specializer.constant(MethodHandles.lookup(), 2);
  private static final int C1 = Specializer.constant(MethodHandles.lookup(), 3);
  private static final int C2 = Specializer.constant(MethodHandles.lookup(), 4);
  private static final int C3 = Specializer.constant(MethodHandles.lookup(), 5);
  private static final int C4 = Specializer.constant(MethodHandles.lookup(), 6);
  private static final int C5 = Specializer.constant(MethodHandles.lookup(), 7);
  private static final int C6 = Specializer.constant(MethodHandles.lookup(), 8);
  private static final int C7 = Specializer.constant(MethodHandles.lookup(), 9);
  private final int[] rows;

  SimdLaneMatrix(int[] rows) {
    this.rows = rows;
  }

  @Override
  public void apply(double[] s, int entries, int x, int y, double @Nullable [] factors, int at) {
    DoubleVector x0 = DoubleVector.fromArray(SPECIES, s, x);
    DoubleVector x1 = COLUMNS > 1 ? DoubleVector.fromArray(SPECIES, s, x + LANES) : x0;
    DoubleVector x2 = COLUMNS > 2 ? DoubleVector.fromArray(SPECIES, s, x + 2 * LANES) : x0;
    DoubleVector x3 = COLUMNS > 3 ? DoubleVector.fromArray(SPECIES, s, x + 3 * LANES) : x0;
    DoubleVector x4 = COLUMNS > 4 ? DoubleVector.fromArray(SPECIES, s, x + 4 * LANES) : x0;
    DoubleVector x5 = COLUMNS > 5 ? DoubleVector.fromArray(SPECIES, s, x + 5 * LANES) : x0;
    DoubleVector x6 = COLUMNS > 6 ? DoubleVector.fromArray(SPECIES, s, x + 6 * LANES) : x0;
    DoubleVector x7 = COLUMNS > 7 ? DoubleVector.fromArray(SPECIES, s, x + 7 * LANES) : x0;
    for (int r = 0; r < ROWS; r++) {
      int m = entries + rows[r];
      DoubleVector sum = DoubleVector.fromArray(SPECIES, s, m + C0).mul(x0);
      if (COLUMNS > 1) sum = DoubleVector.fromArray(SPECIES, s, m + C1).fma(x1, sum);
      if (COLUMNS > 2) sum = DoubleVector.fromArray(SPECIES, s, m + C2).fma(x2, sum);
      if (COLUMNS > 3) sum = DoubleVector.fromArray(SPECIES, s, m + C3).fma(x3, sum);
      if (COLUMNS > 4) sum = DoubleVector.fromArray(SPECIES, s, m + C4).fma(x4, sum);
      if (COLUMNS > 5) sum = DoubleVector.fromArray(SPECIES, s, m + C5).fma(x5, sum);
      if (COLUMNS > 6) sum = DoubleVector.fromArray(SPECIES, s, m + C6).fma(x6, sum);
      if (COLUMNS > 7) sum = DoubleVector.fromArray(SPECIES, s, m + C7).fma(x7, sum);
      if (factors != null) {
        sum = sum.mul(DoubleVector.fromArray(SPECIES, factors, at + r * LANES));
      }
      sum.intoArray(s, y + r * LANES);
    }
  }
}
