package org.holor.remap.maps;

/**
 * Arithmetic on row-major 3 by 3 matrices. In fewer dimensions, the rest of one is the identity.
 */
public final class Jacobian {
  private Jacobian() {}

  public static double[] identity() {
    return new double[] {1, 0, 0, 0, 1, 0, 0, 0, 1};
  }

  /** Writes the inverse, and returns the determinant. */
  public static double invert(double[] m, double[] inverse) {
    double a = m[4] * m[8] - m[5] * m[7],
        b = m[5] * m[6] - m[3] * m[8],
        c = m[3] * m[7] - m[4] * m[6];
    double determinant = m[0] * a + m[1] * b + m[2] * c;
    double scale = 1 / determinant;
    inverse[0] = scale * a;
    inverse[1] = scale * (m[2] * m[7] - m[1] * m[8]);
    inverse[2] = scale * (m[1] * m[5] - m[2] * m[4]);
    inverse[3] = scale * b;
    inverse[4] = scale * (m[0] * m[8] - m[2] * m[6]);
    inverse[5] = scale * (m[2] * m[3] - m[0] * m[5]);
    inverse[6] = scale * c;
    inverse[7] = scale * (m[1] * m[6] - m[0] * m[7]);
    inverse[8] = scale * (m[0] * m[4] - m[1] * m[3]);
    return determinant;
  }

  /** The determinant of the edges from the first of some points to each of so many others. */
  public static double determinant(double[] x, int first, int[] corners, int dimension) {
    int o = first + 3 * corners[0], a = first + 3 * corners[1];
    int b = first + 3 * corners[Math.min(2, dimension)], c = first + 3 * corners[dimension];
    double ax = x[a] - x[o], ay = x[a + 1] - x[o + 1], az = x[a + 2] - x[o + 2];
    double bx = x[b] - x[o], by = x[b + 1] - x[o + 1], bz = x[b + 2] - x[o + 2];
    return dimension == 1
        ? ax
        : dimension == 2
            ? ax * by - ay * bx
            : (x[c] - x[o]) * (ay * bz - az * by)
                + (x[c + 1] - x[o + 1]) * (az * bx - ax * bz)
                + (x[c + 2] - x[o + 2]) * (ax * by - ay * bx);
  }

  /** The row of a matrix that starts at an index, times a vector at another. */
  public static double dot(double[] m, int row, double[] x, int at) {
    return m[row] * x[at] + m[row + 1] * x[at + 1] + m[row + 2] * x[at + 2];
  }

  /** One entry of the product of two matrices. */
  public static double product(double[] left, int row, double[] right, int column) {
    return left[3 * row] * right[column]
        + left[3 * row + 1] * right[3 + column]
        + left[3 * row + 2] * right[6 + column];
  }
}
