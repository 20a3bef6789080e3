package org.holor.kernel;

import static jdk.incubator.vector.DoubleVector.fromArray;
import static org.holor.kernel.Kernels.LANES;
import static org.holor.kernel.SimdKernels.SPECIES;

import jdk.incubator.vector.DoubleVector;

/** {@link Kernels#symmetric}: each row's own entries, then those that the rows before it keep. */
final class SimdSymmetric {
  private static final int ROW = Kernels.SYMMETRIC_BAND * LANES;
  private static final int ROUND = Kernels.SYMMETRIC_ROWS - 1;

  private SimdSymmetric() {}

  static void apply(double[] m, int at, double[] s, int x, int y) {
    for (int r = 0; r < Kernels.SYMMETRIC_ROWS; r++) {
      int row = at + r * ROW;
      DoubleVector sum = fromArray(SPECIES, m, row).mul(fromArray(SPECIES, s, x + r * LANES));
      sum =
          fromArray(SPECIES, m, row + 4 * LANES)
              .fma(fromArray(SPECIES, s, x + ((r + 4) & ROUND) * LANES), sum);
      for (int k = 1; k <= 3; k++) {
        int after = (r + k) & ROUND;
        int before = (r - k) & ROUND;
        sum =
            fromArray(SPECIES, m, row + k * LANES)
                .fma(fromArray(SPECIES, s, x + after * LANES), sum);
        sum =
            fromArray(SPECIES, m, at + before * ROW + k * LANES)
                .fma(fromArray(SPECIES, s, x + before * LANES), sum);
      }
      sum.intoArray(s, y + r * LANES);
    }
  }
}
