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

  /**
   * Replaces the lower triangle of a symmetric row-major matrix by L and D^-1, where it is L D L^T.
   */
  public static void factorSymmetric(double[] a, int n) {
    for (int i = 0, row = 0; i < n; i++, row += n) {
      Interruption.check();
      // First the row of L D, and then that of L.
      for (int j = 1; j < i; j++) {
        a[row + j] -= dot(a, row, a, j * n, j);
      }
      double pivot = a[row + i];
      for (int j = 0; j < i; j++) {
        double entry = a[row + j] * a[j * n + j];
        pivot -= entry * a[row + j];
        a[row + j] = entry;
      }
      a[row + i] = 1 / pivot;
    }
  }

  /** Solves with such factors, for the vector that starts at an index. */
  public static void solveSymmetric(double[] a, int n, double[] x, int at) {
    Interruption.check();
    for (int i = 1; i < n; i++) {
      x[at + i] -= dot(a, i * n, x, at, i);
    }
    for (int i = 0; i < n; i++) {
      x[at + i] *= a[i * n + i];
    }
    for (int i = n - 1; i > 0; i--) {
      double value = x[at + i];
      for (int j = 0; j != i; j++) {
        x[at + j] -= a[i * n + j] * value;
      }
    }
  }

  private static double dot(double[] x, int from, double[] y, int at, int count) {
    double sum = 0;
    for (int i = 0; i != count; i++) {
      sum += x[from + i] * y[at + i];
    }
    return sum;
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
