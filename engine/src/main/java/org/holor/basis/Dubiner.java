package org.holor.basis;

import java.util.Arrays;
import org.holor.kernel.Recurrence;

/**
 * The orthonormal polynomials on the unit simplex; on a segment, Legendre's. An instance holds
 * their values at one point, so it serves one thread.
 *
 * <p>The one with index (n_0, n_1, ...) is a product over the axes k of b^n P_n^(alpha,0)(a / b),
 * where b is 1 less the later coordinates, a = 2 x_k - b, and alpha = k + 2 (n_0 + ... + n_(k-1)).
 * The recurrence is multiplied through by b, so nothing is divided at a vertex.
 */
final class Dubiner {
  private final int dimension;
  private final int degree;

  // For each axis, sum of the earlier indices and own index: the recurrence, and the factor.
  private final double[] ofA;
  private final double[] ofB;
  private final double[] ofBefore;
  private final double[] factors;
  private final double[] slopesOfFactors;

  /** For each polynomial, the places of its factors. */
  private final int[] places;

  private final double[] norms;

  private Dubiner(int dimension, int degree) {
    this.dimension = dimension;
    this.degree = degree;
    int size = place(dimension - 1, dimension == 1 ? 0 : degree, degree) + 1;
    ofA = new double[size];
    ofB = new double[size];
    ofBefore = new double[size];
    factors = new double[size];
    slopesOfFactors = new double[size];
    int[][] indices = Lattice.points(dimension, degree);
    places = new int[indices.length * dimension];
    norms = new double[indices.length];
    for (int j = 0; j < indices.length; j++) {
      double square = 1;
      for (int k = 0, earlier = 0; k < dimension; earlier += indices[j][k], k++) {
        int n = indices[j][k];
        int at = place(k, earlier, n);
        double alpha = 2 * earlier + k;
        double m = 2 * n + alpha;
        double common = 2 * n * (n + alpha);
        ofA[at] = n <= 1 ? m / 2 : (m - 1) * m / common;
        ofB[at] = n <= 1 ? alpha / 2 : (m - 1) * alpha * alpha / (common * (m - 2));
        ofBefore[at] = n <= 1 ? 0 : 2 * (n + alpha - 1) * (n - 1) * m / (common * (m - 2));
        places[j * dimension + k] = at;
        square *= m + 1;
      }
      norms[j] = Math.sqrt(square);
    }
  }

  /** Those whose mean square is 1, so that the first is the constant 1. */
  static Dubiner ofUnitMean(int dimension, int degree) {
    Dubiner modes = new Dubiner(dimension, degree);
    double first = modes.norms[0];
    Arrays.setAll(modes.norms, j -> modes.norms[j] / first);
    return modes;
  }

  /** One row per point, one column per polynomial. */
  static Matrix values(int dimension, int degree, double[][] points) {
    return new Dubiner(dimension, degree).at(points, -1);
  }

  /** The derivatives along one axis, laid out as the values are. */
  static Matrix slopes(int dimension, int degree, double[][] points, int axis) {
    return new Dubiner(dimension, degree).at(points, axis);
  }

  int size() {
    return norms.length;
  }

  /** A row for each point: of the values, or of the slopes along any axis. */
  Matrix at(double[][] points, int along) {
    double[] row = new double[size()];
    return Matrix.of(
        points.length,
        row.length,
        (i, j) -> {
          if (j == 0) {
            evaluate(points[i], 0, row);
            if (along >= 0) {
              differentiate(points[i], along, row);
            }
          }
          return row[j];
        });
  }

  /** Writes the values at the point whose coordinates start at an index. */
  void evaluate(double[] x, int first, double[] values) {
    double b = 1;
    for (int k = dimension - 1; k >= 0; b -= x[first + k], k--) {
      double a = 2 * x[first + k] - b;
      for (int earlier = 0; earlier <= (k == 0 ? 0 : degree); earlier++) {
        int at = place(k, earlier, 0);
        double before = 0;
        double q = 1;
        factors[at] = q;
        for (int end = at + degree - earlier; at++ < end; ) {
          factors[at] = (ofA[at] * a + ofB[at] * b) * q - ofBefore[at] * b * b * before;
          before = q;
          q = factors[at];
        }
      }
    }
    for (int j = 0, at = 0; j < norms.length; j++) {
      double value = norms[j] * factors[places[at++]];
      value = dimension > 1 ? value * factors[places[at++]] : value;
      values[j] = dimension > 2 ? value * factors[places[at++]] : value;
    }
  }

  /**
   * Adds the steps to these polynomials times each of so many others, which come first and run
   * fastest. Each goes on from two before it along its last axis that has a degree.
   */
  void addSteps(Recurrence steps, int firstAxis, int others) {
    int[][] indices = Lattice.points(dimension, degree);
    for (int j = 1; j < indices.length; j++) {
      int k = dimension - 1;
      while (indices[j][k] == 0) {
        k--;
      }
      int[] lower = indices[j].clone();
      lower[k]--;
      int last = Lattice.index(dimension, degree, lower), at = places[j * dimension + k];
      lower[k] = Math.max(0, lower[k] - 1);
      int before = Lattice.index(dimension, degree, lower);
      for (int i = 0, to = 3 * j * others; i < others; i++, to += 3) {
        steps.places()[to] = firstAxis + k;
        steps.places()[to + 1] = last * others + i;
        steps.places()[to + 2] = before * others + i;
        steps.factors()[to] = 2 * ofA[at] * norms[j] / norms[last];
        steps.factors()[to + 1] = (ofB[at] - ofA[at]) * norms[j] / norms[last];
        steps.factors()[to + 2] = ofBefore[at] * norms[j] / norms[before];
      }
    }
  }

  /** Writes the slopes along an axis, at the point that was last evaluated. */
  private void differentiate(double[] x, int along, double[] slopes) {
    double b = 1;
    for (int k = dimension - 1; k >= 0; b -= x[k], k--) {
      double a = 2 * x[k] - b;
      double db = along > k ? -1 : 0;
      double da = (along == k ? 2 : 0) - db;
      for (int earlier = 0; earlier <= (k == 0 ? 0 : degree); earlier++) {
        for (int n = 1, at = place(k, earlier, 1); n + earlier <= degree; n++, at++) {
          slopesOfFactors[at] =
              (ofA[at] * da + ofB[at] * db) * factors[at - 1]
                  + (ofA[at] * a + ofB[at] * b) * slopesOfFactors[at - 1]
                  - (n == 1
                      ? 0
                      : ofBefore[at]
                          * b
                          * (2 * db * factors[at - 2] + b * slopesOfFactors[at - 2]));
        }
      }
    }
    for (int j = 0, at = 0; j < norms.length; j++) {
      double value = norms[j];
      double slope = 0;
      for (int k = 0; k < dimension; k++, at++) {
        slope = slope * factors[places[at]] + value * slopesOfFactors[places[at]];
        value *= factors[places[at]];
      }
      slopes[j] = slope;
    }
  }

  private int place(int axis, int earlier, int n) {
    return (axis * (degree + 1) + earlier) * (degree + 1) + n;
  }
}
