package org.holor.kernel;

import static org.holor.kernel.PointKernels.BATCH;
import static org.holor.kernel.PointKernels.RUN;

/** What {@link SimdLegendre} computes, as plain loops. It serves one thread. */
final class ScalarLegendre implements PointKernels.Legendre {
  private final int dimension;
  private final int line;
  private final int lanes;
  private final double[] negatedGammas;

  /** The polynomials along each axis, at one point. */
  private final double[][] q;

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
        recur(reference[axis * BATCH + i], 1, q[axis]);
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
    for (int i = 0; i < count; i++) {
      if (mode > 0) {
        run[own + i] =
            (factors[k] * run[places[k] * RUN + i] + factors[k + 1]) * run[last + i]
                - factors[k + 2] * run[before + i];
      }
      recur(run[(dimension - 1) * RUN + i], run[own + i], q[0]);
      for (int n = 0; n < line; n++) {
        sums[to + n * lanes] += q[0][n];
      }
    }
  }

  private void recur(double x, double first, double[] values) {
    double before = 0, last = first;
    for (int n = 0; n < values.length; n++) {
      values[n] = last;
      last = (x - 0.5) * last + negatedGammas[n] * before;
      before = values[n];
    }
  }
}
