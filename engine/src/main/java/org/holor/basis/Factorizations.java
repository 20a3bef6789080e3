package org.holor.basis;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.holor.threads.Interruption;

/** Inverses and singular values of small matrices, by Householder's QR. */
public final class Factorizations {
  private Factorizations() {}

  /** The inverse; for a tall matrix of full rank, the least-squares one. */
  public static Matrix inverse(Matrix a) {
    int n = a.columns();
    double[][] columns = columnsOf(a);
    double[] diagonal = reflect(columns);
    // Row i of Q^T is the reflections applied, last first, to the unit vector i.
    double[][] rows = new double[n][a.rows()];
    for (int i = n - 1; i >= 0; i--) {
      Interruption.check();
      rows[i][i] = 1;
      for (int k = i; k >= 0; k--) {
        mirror(columns[k], k, rows[i]);
      }
      for (int j = i + 1; j < n; j++) {
        addScaled(-columns[j][i], rows[j], rows[i], 0);
      }
      for (int j = 0; j < a.rows(); j++) {
        rows[i][j] /= diagonal[i];
      }
    }
    return Matrix.of(n, a.rows(), (i, j) -> rows[i][j]);
  }

  /** Replaces a by a b^-1, for two symmetric row-major matrices of which b is positive definite. */
  public static void divideOnTheRight(double[] a, double[] b, int n) {
    // Gauss and Jordan's elimination on the rows of [b a] leaves b^-1 a, which is the transpose.
    double[][] rows = new double[n][2 * n];
    for (int i = 0; i < n; i++) {
      System.arraycopy(b, i * n, rows[i], 0, n);
      System.arraycopy(a, i * n, rows[i], n, n);
    }
    for (int k = 0; k < n; k++) {
      Interruption.check();
      for (int i = 0; i < n; i++) {
        if (i != k) {
          addScaled(-rows[i][k] / rows[k][k], rows[k], rows[i], k + 1);
        }
      }
    }
    for (int i = 0; i < n; i++) {
      for (int j = 0; j < n; j++) {
        a[j * n + i] = rows[i][n + j] / rows[i][i];
      }
    }
  }

  /** The least that the matrix stretches any vector: 0 if it is wider than tall. */
  public static double smallestSingularValue(Matrix a) {
    int n = a.columns();
    if (a.rows() < n) {
      return 0;
    }
    double[][] reflected = columnsOf(a);
    double[] diagonal = reflect(reflected);
    // Jacobi's rotations make the rows of R orthogonal. Their lengths are the singular values.
    double[][] rows =
        columnsOf(Matrix.of(n, n, (j, i) -> j > i ? reflected[j][i] : i == j ? diagonal[i] : 0));
    boolean turned = true;
    for (int sweep = 0; turned && sweep < 60; sweep++) {
      turned = false;
      for (int i = 0; i < n; i++) {
        Interruption.check();
        for (int j = i + 1; j < n; j++) {
          turned |= orthogonalize(rows[i], rows[j]);
        }
      }
    }
    return Math.sqrt(Arrays.stream(rows).mapToDouble(row -> dot(row, row, 0)).min().orElseThrow());
  }

  /**
   * About the least eigenvalue of a symmetric matrix, by a few steps of inverse iteration, or 0 if
   * it is not positive definite. The lower triangle is read, and replaced by Cholesky's factor.
   */
  public static double leastEigenvalue(double[] a, int n) {
    for (int i = 0; i < n; i++) {
      Interruption.check();
      for (int j = 0; j <= i; j++) {
        double rest = a[i * n + j];
        for (int k = 0; k < j; k++) {
          rest -= a[i * n + k] * a[j * n + k];
        }
        if (i == j && !(rest > 0)) {
          return 0;
        }
        a[i * n + j] = i == j ? Math.sqrt(rest) : rest / a[j * n + j];
      }
    }
    double[] x = IntStream.range(0, n).mapToDouble(i -> Math.cos(i * i)).toArray();
    double length = Math.sqrt(dot(x, x, 0));
    for (int step = 0; step < 6; step++) {
      for (int i = 0; i < n; i++) {
        x[i] /= length;
        for (int k = 0; k < i; k++) {
          x[i] -= a[i * n + k] * x[k];
        }
        x[i] /= a[i * n + i];
      }
      for (int i = n - 1; i >= 0; i--) {
        x[i] /= a[i * n + i];
        for (int k = 0; k < i; k++) {
          x[k] -= a[i * n + k] * x[i];
        }
      }
      length = Math.sqrt(dot(x, x, 0));
    }
    return Double.isFinite(length) ? 1 / length : 0;
  }

  private static double[][] columnsOf(Matrix a) {
    double[][] columns = new double[a.columns()][a.rows()];
    for (int j = 0; j < columns.length; j++) {
      for (int i = 0; i < a.rows(); i++) {
        columns[j][i] = a.at(i, j);
      }
    }
    return columns;
  }

  /**
   * Leaves R above the diagonal, and from the diagonal down each mirror's unit normal. Returns the
   * diagonal of R.
   */
  private static double[] reflect(double[][] columns) {
    double[] diagonal = new double[columns.length];
    for (int k = 0; k < columns.length; k++) {
      Interruption.check();
      double[] normal = columns[k];
      diagonal[k] = -Math.copySign(Math.sqrt(dot(normal, normal, k)), normal[k]);
      normal[k] -= diagonal[k];
      double length = Math.sqrt(dot(normal, normal, k));
      for (int i = k; i < normal.length && length > 0; i++) {
        normal[i] /= length;
      }
      for (int j = k + 1; j < columns.length; j++) {
        mirror(normal, k, columns[j]);
      }
    }
    return diagonal;
  }

  private static void mirror(double[] normal, int from, double[] x) {
    addScaled(-2 * dot(normal, x, from), normal, x, from);
  }

  private static boolean orthogonalize(double[] x, double[] y) {
    double xx = dot(x, x, 0);
    double yy = dot(y, y, 0);
    double xy = dot(x, y, 0);
    if (Math.abs(xy) <= 1e-8 * Math.sqrt(xx * yy) || Math.min(xx, yy) < 1e-40) {
      return false;
    }
    double cotangent = (yy - xx) / (2 * xy);
    double tangent = Math.copySign(1, cotangent) / (Math.abs(cotangent) + Math.hypot(1, cotangent));
    double cosine = 1 / Math.hypot(1, tangent);
    for (int i = 0; i < x.length; i++) {
      double first = x[i];
      x[i] = cosine * (first - tangent * y[i]);
      y[i] = cosine * (y[i] + tangent * first);
    }
    return true;
  }

  private static double dot(double[] x, double[] y, int from) {
    double sum = 0;
    for (int i = from; i < x.length; i++) {
      sum += x[i] * y[i];
    }
    return sum;
  }

  private static void addScaled(double a, double[] x, double[] y, int from) {
    for (int i = from; i < x.length; i++) {
      y[i] += a * x[i];
    }
  }
}
