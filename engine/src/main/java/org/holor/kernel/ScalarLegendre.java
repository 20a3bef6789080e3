package org.holor.kernel;

import static org.holor.kernel.PointKernels.BATCH;
import static org.holor.kernel.PointKernels.RUN;

import java.util.Arrays;

/** What {@link SimdLegendre} computes, as plain loops. It serves one thread. */
final class ScalarLegendre implements PointKernels.Legendre {
  private final int dimension;
  private final int line;
  private final int lanes;
  private final double[] negatedGammas;

  /** The polynomials along each axis, at one point. */
  private final double[][] q;

  /** Two successive terms at each point of a run. */
  private final double[][] rows = new double[2][RUN];

  ScalarLegendre(int dimension, int degree, int lanes) {
    this.dimension = dimension;
    this.lanes = lanes;
    line = degree + 1;
    negatedGammas = PointKernels.Legendre.negatedGammas(line);
    q = new double[][] {new double[line], new double[line], new double[dimension > 2 ? line : 1]};
  }

  @Override
  public void evaluate(double[] series, double[] reference, double[] out, int count) {
    for (int i = 0; i < count; i++) {
      for (int axis = 0; axis < 3; axis++) {
        recur(reference[axis * BATCH + i], q[axis]);
      }
      double sum = 0;
      int next = 0;
      for (double third : q[2]) {
        for (double second : q[1]) {
          double along = 0;
          for (double first : q[0]) {
            along += series[next++] * first;
          }
          sum += along * second * third;
        }
      }
      out[i] = sum;
    }
  }

  @Override
  public void addMoments(Recurrence others, int mode, double[] run, double[] sums, int count) {
    int[] places = others.places();
    double[] factors = others.factors();
    int k = 3 * mode, own = (dimension + mode) * RUN;
    int last = (dimension + places[k + 1]) * RUN, before = (dimension + places[k + 2]) * RUN;
    int to = mode * PointKernels.Legendre.slots(line - 1) * lanes;
    int axis = places[k] * RUN;
    double alpha = factors[k], beta = factors[k + 1], gamma = factors[k + 2];
    for (int i = 0; mode > 0 && i < count; i++) {
      run[own + i] = (alpha * run[axis + i] + beta) * run[last + i] - gamma * run[before + i];
    }
    double[] lower = rows[0], upper = rows[1];
    Arrays.fill(lower, 0, count, 0);
    System.arraycopy(run, own, upper, 0, count);
    for (int n = 0; n < line; n++) {
      sums[to + n * lanes] += step(run, negatedGammas[n], upper, lower, count);
      double[] next = lower;
      lower = upper;
      upper = next;
    }
  }

  /** Replaces the lower row by the one after the upper, and returns the sum of the upper. */
  private double step(double[] run, double factor, double[] upper, double[] lower, int count) {
    double sum = 0;
    for (int i = 0, x = (dimension - 1) * RUN; i < count; i++) {
      sum += upper[i];
      lower[i] = (run[x + i] - 0.5) * upper[i] + factor * lower[i];
    }
    return sum;
  }

  private void recur(double x, double[] values) {
    double before = 0, last = 1;
    for (int n = 0; n < values.length; n++) {
      values[n] = last;
      last = (x - 0.5) * last + negatedGammas[n] * before;
      before = values[n];
    }
  }
}
