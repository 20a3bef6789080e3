package org.holor.kernel;

import static org.holor.kernel.PointKernels.BATCH;

import java.util.Arrays;

/** What {@link SimdPowers} computes, as plain loops. It serves one thread. */
final class ScalarPowers implements PointKernels.Powers {
  private final int lanes;
  private final int[][] exponents;

  /** For each axis and each power, a row of its values. */
  private final double[][][] powers;

  ScalarPowers(int degree, int lanes) {
    this.lanes = lanes;
    exponents = PointKernels.Powers.exponents(degree);
    powers = new double[3][degree + 1][BATCH];
  }

  @Override
  public void evaluate(double[] series, double[] reference, double[] out, int count) {
    raise(reference, count);
    Arrays.fill(out, 0, count, 0);
    for (int m = 0; m < exponents.length; m++) {
      double[] x = row(m, 0), y = row(m, 1), z = row(m, 2);
      double coefficient = series[m];
      for (int i = 0; i < count; i++) {
        out[i] += coefficient * x[i] * y[i] * z[i];
      }
    }
  }

  @Override
  public void addMoments(double[] reference, double[] weights, double[] sums, int count) {
    raise(reference, count);
    for (int m = 0; m < exponents.length; m++) {
      double[] x = row(m, 0), y = row(m, 1), z = row(m, 2);
      double sum = 0;
      for (int i = 0; i < count; i++) {
        sum += weights[i] * x[i] * y[i] * z[i];
      }
      sums[m * lanes] += sum;
    }
  }

  private double[] row(int monomial, int axis) {
    return powers[axis][exponents[monomial][axis]];
  }

  private void raise(double[] reference, int count) {
    for (int axis = 0; axis < 3; axis++) {
      double[][] rows = powers[axis];
      Arrays.fill(rows[0], 1);
      for (int n = 1; n < rows.length; n++) {
        for (int i = 0; i < count; i++) {
          rows[n][i] = rows[n - 1][i] * (reference[axis * BATCH + i] - 0.25);
        }
      }
    }
  }
}
