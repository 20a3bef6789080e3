package org.holor.kernel;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.LongStream;

/** Lays out a row-major matrix as the SIMD contractions read it. */
final class Coefficients {
  private static final double ROUND_OFF = 1e-14;

  private Coefficients() {}

  /** Whether m[r][c] = m[R-1-r][C-1-c], to round-off. */
  static boolean mirrored(double[] m) {
    return gap(m, i -> m[m.length - 1 - i]) <= ROUND_OFF;
  }

  /** Whether v[i] = -v[N-1-i], to round-off. */
  static boolean odd(double[] v) {
    return gap(v, i -> -v[v.length - 1 - i]) <= ROUND_OFF;
  }

  /** Whether a square matrix is the identity, to round-off. */
  static boolean identity(int rows, double[] m) {
    return gap(m, i -> i % (rows + 1) == 0 ? 1 : 0) <= ROUND_OFF;
  }

  /** Whether m[r][c] = (-1)^c m[R-1-r][c], as for Legendre's modes at symmetric points. */
  static boolean alternates(int columns, double[] m) {
    return gap(m, reflected(columns, m)) <= ROUND_OFF;
  }

  /** Whether it does one of the two, to the round-off of a product with a change of basis. */
  static boolean hasParity(int columns, double[] m) {
    return Math.min(gap(m, reflected(columns, m)), gap(m, i -> m[m.length - 1 - i]))
        <= 100 * ROUND_OFF;
  }

  /** Whether a matrix that does one of the two alternates. */
  static boolean modal(int columns, double[] m) {
    return gap(m, reflected(columns, m)) < gap(m, i -> m[m.length - 1 - i]);
  }

  private static IntToDoubleFunction reflected(int columns, double[] m) {
    return i -> (i % columns % 2 == 0 ? 1 : -1) * m[m.length - columns - i + 2 * (i % columns)];
  }

  /** How far the entries are from their images, relative to the largest. */
  private static double gap(double[] m, IntToDoubleFunction image) {
    double largest = Double.MIN_NORMAL;
    double gap = 0;
    for (int i = 0; i < m.length; i++) {
      largest = Math.max(largest, Math.abs(m[i]));
      gap = Math.max(gap, Math.abs(m[i] - image.applyAsDouble(i)));
    }
    return gap / largest;
  }

  /** What multiplies the even and odd parts of a line, interleaved. */
  static long[] parts(int rows, int columns, double[] m) {
    return modal(columns, m) ? modes(rows, columns, m) : halves(rows, columns, m);
  }

  /** The even and odd halves of a mirrored matrix, interleaved. */
  private static long[] halves(int rows, int columns, double[] m) {
    int half = (columns + 1) / 2;
    long[] halves = new long[2 * half * ((rows + 1) / 2)];
    for (int k = 0; k < halves.length; k += 2) {
      int r = k / 2 / half;
      int c = k / 2 % half;
      int near = r * columns + c;
      int far = r * columns + columns - 1 - c;
      double a = (m[near] + m[m.length - 1 - near]) / 2;
      double b = (m[far] + m[m.length - 1 - far]) / 2;
      halves[k] = Double.doubleToRawLongBits((a + b) / 2);
      halves[k + 1] = Double.doubleToRawLongBits((a - b) / 2);
    }
    return halves;
  }

  /**
   * For each pair of points, the halves of the trial matrix, then those of the test's, then a zero.
   * A middle point comes last and alone.
   */
  static long[] byPoint(int points, double[] test, double[] trial) {
    long[] ofTrial = parts(points, trial.length / points, trial);
    long[] ofTest = halves(test.length / points, points, test);
    int pairs = (points + 1) / 2;
    int length = ofTrial.length / pairs;
    LongStream.Builder table = LongStream.builder();
    for (int pair = 0; pair < pairs; pair++) {
      Arrays.stream(ofTrial, pair * length, (pair + 1) * length).forEach(table);
      for (int k = 2 * pair; k < ofTest.length; k += 2 * pairs) {
        table.add(ofTest[k]).add(ofTest[k + 1]);
      }
      table.add(0);
    }
    return table.build().toArray();
  }

  /**
   * The halves of the matrix from a density's coefficients to the points, with the rows of all
   * points but a middle one scaled.
   */
  static long[] ofDensity(int points, double[] m, double scale) {
    int columns = m.length / points;
    double[] scaled = new double[m.length];
    Arrays.setAll(scaled, i -> 2 * (i / columns) + 1 == points ? m[i] : scale * m[i]);
    return halves(points, columns, scaled);
  }

  /** The same as {@link #halves}, of a matrix whose columns are even and odd by turns. */
  private static long[] modes(int rows, int columns, double[] m) {
    int width = columns + columns % 2;
    long[] modes = new long[width * ((rows + 1) / 2)];
    Arrays.setAll(
        modes,
        k ->
            k % width < columns
                ? Double.doubleToRawLongBits(m[k / width * columns + k % width])
                : 0);
    return modes;
  }

  static long[] byColumn(int rows, int columns, double[] m) {
    long[] byColumn = new long[m.length];
    for (int r = 0; r < rows; r++) {
      for (int c = 0; c < columns; c++) {
        byColumn[c * rows + r] = Double.doubleToRawLongBits(m[r * columns + c]);
      }
    }
    return byColumn;
  }
}
