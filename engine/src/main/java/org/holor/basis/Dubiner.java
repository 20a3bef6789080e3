package org.holor.basis;

/**
 * The orthonormal polynomials on the unit simplex; on a segment, Legendre's.
 *
 * <p>The one with index (n_0, n_1, ...) is a product over the axes k of b^n P_n^(alpha,0)(a / b),
 * where b is 1 less the later coordinates, a = 2 x_k - b, and alpha = k + 2 (n_0 + ... + n_(k-1)).
 * The recurrence is multiplied through by b, so nothing is divided at a vertex.
 */
final class Dubiner {
  private Dubiner() {}

  /** One row per point, one column per polynomial. */
  static Matrix values(int dimension, int degree, double[][] points) {
    return evaluate(dimension, degree, points, -1);
  }

  /** The derivatives along one axis, laid out as the values are. */
  static Matrix slopes(int dimension, int degree, double[][] points, int axis) {
    return evaluate(dimension, degree, points, axis);
  }

  private static Matrix evaluate(int dimension, int degree, double[][] points, int along) {
    int[][] indices = Lattice.points(dimension, degree);
    // For each axis, sum of the earlier indices and own index, the factor and its slope.
    double[][][] values = new double[dimension][degree + 1][degree + 1];
    double[][][] slopes = new double[dimension][degree + 1][degree + 1];
    return Matrix.of(
        points.length,
        indices.length,
        (i, j) -> {
          for (int k = 0; j == 0 && k < dimension; k++) {
            for (int earlier = 0; earlier <= (k == 0 ? 0 : degree); earlier++) {
              tabulate(points[i], k, along, earlier, values[k][earlier], slopes[k][earlier]);
            }
          }
          double value = 1;
          double slope = 0;
          for (int k = 0, earlier = 0; k < dimension; earlier += indices[j][k], k++) {
            slope =
                slope * values[k][earlier][indices[j][k]]
                    + value * slopes[k][earlier][indices[j][k]];
            value *= values[k][earlier][indices[j][k]];
          }
          return along < 0 ? value : slope;
        });
  }

  /** The normalized factors of axis k at a point, for each n that the degree leaves room for. */
  private static void tabulate(
      double[] x, int k, int along, int earlier, double[] values, double[] slopes) {
    double b = 1;
    for (int later = k + 1; later < x.length; later++) {
      b -= x[later];
    }
    double a = 2 * x[k] - b;
    double db = along > k ? -1 : 0;
    double da = (along == k ? 2 : 0) - db;
    double alpha = 2 * earlier + k;
    double q = 1, dq = 0, before = 0, dBefore = 0;
    for (int n = 0; n + earlier < values.length; n++) {
      double m = 2 * n + alpha;
      if (n > 0) {
        double common = 2 * n * (n + alpha);
        double ofA = n == 1 ? m / 2 : (m - 1) * m / common;
        double ofB = n == 1 ? alpha / 2 : (m - 1) * alpha * alpha / (common * (m - 2));
        double ofBefore = n == 1 ? 0 : 2 * (n + alpha - 1) * (n - 1) * m / (common * (m - 2));
        double linear = ofA * a + ofB * b;
        double next = linear * q - ofBefore * b * b * before;
        double dNext =
            (ofA * da + ofB * db) * q
                + linear * dq
                - ofBefore * b * (2 * db * before + b * dBefore);
        before = q;
        dBefore = dq;
        q = next;
        dq = dNext;
      }
      values[n] = Math.sqrt(m + 1) * q;
      slopes[n] = Math.sqrt(m + 1) * dq;
    }
  }
}
