package org.holor.kernel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.holor.kernel.Kernels.KERNELS;
import static org.holor.kernel.Kernels.LANES;

import java.util.Random;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;

/** The chosen kernels against the scalar ones. The build runs these at three vector widths. */
abstract class KernelComparison {
  static final int SLOTS = 2000;

  final Kernels scalar = new ScalarKernels(LANES);
  final Random random = new Random(7);

  KernelComparison() {
    WarmUp.begin();
  }

  void assertSame(BiConsumer<Kernels, double[]> operation) {
    double[] found = random.doubles((long) SLOTS * LANES, -1, 1).toArray();
    double[] right = found.clone();
    operation.accept(KERNELS, found);
    operation.accept(scalar, right);
    assertThat(
            IntStream.range(0, right.length)
                .filter(i -> !(Math.abs(found[i] - right[i]) < 1e-13))
                .findFirst())
        .as("the first index that differs")
        .isEmpty();
  }

  double[] matrix(int rows, int columns, boolean mirrored) {
    double[] m = random.doubles((long) rows * columns, -1, 1).toArray();
    for (int i = 0; mirrored && i < m.length; i++) {
      m[i] = m[m.length - 1 - i];
    }
    return m;
  }
}
