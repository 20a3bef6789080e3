package org.holor.kernel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assumptions.assumeThat;
import static org.holor.kernel.Kernels.KERNELS;
import static org.holor.kernel.Kernels.LANES;

import java.util.Arrays;
import java.util.List;
import org.holor.kernel.LineForm.Density;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** The interim kernels give the very bits of the vector ones that take over from them. */
class InterimKernelsTest extends KernelComparison {
  private static final int LINES = 3;

  @BeforeEach
  void needsVectors() {
    assumeThat(KERNELS.name()).startsWith("simd");
  }

  /** Random values among zeros of both signs. */
  private double[] scratch() {
    return random.doubles(400L * LANES, -1, 1).map(x -> Math.abs(x) < 0.4 ? 0 * x : x).toArray();
  }

  @Test
  void contractions() {
    for (int size = 0; size < 80; size++) {
      int columns = 1 + size % 20;
      int rows = 1 + size % 7;
      long[] halves = Coefficients.parts(rows, columns, matrix(rows, columns, true));
      Contraction interim = new InterimContraction(rows, columns, size / 20 % 2 == 1, halves);
      double[] factors = size % 3 == 0 ? null : scratch();
      double[] found = scratch();
      double[] right = found.clone();
      interim.apply(found, 3, (columns + 1) * LANES, 100 * LANES, LINES, factors, 1);
      interim.lasting().apply(right, 3, (columns + 1) * LANES, 100 * LANES, LINES, factors, 1);
      assertThat(found).isEqualTo(right);
    }
  }

  @Test
  void lineForms() {
    for (int size = 0; size < 42; size++) {
      int points = 2 + size % 7;
      int columns = 1 + size % 6;
      int rows = 1 + size % 5 + size / 21;
      int coefficients = 2 + size / 7 % 2;
      double[] test = matrix(rows, points, true);
      double[] trial = matrix(points, columns, true);
      for (Density density :
          List.of(
              size % 2 == 0 ? Density.byPoint(LINES) : Density.byLine(points),
              Density.ofCoefficients(coefficients, matrix(points, coefficients, true)))) {
        LineForm interim =
            new InterimLineForm(
                rows,
                points,
                columns,
                density,
                Coefficients.byPoint(points, test, trial),
                Coefficients.ofDensity(points, density.toPoints(), 2),
                () -> KERNELS.lineForm(points, test, trial, LINES, density));
        double[] s = scratch();
        assertThat(result(interim, s.clone(), rows)).isEqualTo(result(interim.lasting(), s, rows));
      }
    }
  }

  private static double[] result(LineForm form, double[] s, int rows) {
    int y = form.apply(s, 3, s, 100 * LANES, 300 * LANES, LINES);
    return Arrays.copyOfRange(s, y, y + LINES * rows * LANES);
  }
}
