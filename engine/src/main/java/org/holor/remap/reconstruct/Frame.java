package org.holor.remap.reconstruct;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.holor.basis.Lattice;

/**
 * The monomials m_a(y) of degrees 1 to k round one cell, in coordinates y = W (x - c) in which its
 * stencil is round. That keeps the fit well conditioned among thin cells. It serves one thread.
 */
final class Frame {
  /** The power of each axis in each monomial. */
  final int[][] powers;

  /** W, which is lower triangular, row by row. */
  final double[] matrix = new double[9];

  private final CellMoments cells;
  private final int dimension;

  /** For each monomial, the axis of each of its factors. */
  private final int[][] factors;

  private final double[] y = new double[3];
  private final double[] second = new double[9];
  private final double[] third = new double[27];
  private final double[] spare = new double[27];

  Frame(CellMoments cells, int dimension, int degree) {
    this.cells = cells;
    this.dimension = dimension;
    powers = Arrays.stream(Lattice.points(dimension, degree)).skip(1).toArray(int[][]::new);
    factors =
        Arrays.stream(powers)
            .map(
                a ->
                    IntStream.range(0, dimension)
                        .flatMap(axis -> IntStream.range(0, a[axis]).map(k -> axis))
                        .toArray())
            .toArray(int[][]::new);
  }

  /** Takes W from the covariance of so many centroids, and of the first cell's own nodes. */
  void fitTo(Rings rings, int count) {
    double[] c = second;
    Arrays.fill(c, 0);
    int cell = rings.cells[0], first = cells.firstNodes[cell], end = cells.firstNodes[cell + 1];
    addSquares(rings.offsets, 1, count, 1.0 / count);
    addSquares(cells.places, first, end, 1.0 / count / (end - first));
    for (int axis = dimension; axis < 3; axis++) {
      c[4 * axis] = 1;
    }
    // W is the inverse of Cholesky's factor.
    double a = Math.sqrt(c[0]), b = c[3] / a, d = Math.sqrt(c[4] - b * b);
    double e = c[6] / a, f = (c[7] - e * b) / d, g = Math.sqrt(c[8] - e * e - f * f);
    matrix[0] = 1 / a;
    matrix[3] = -b / (a * d);
    matrix[4] = 1 / d;
    matrix[6] = (b * f - e * d) / (a * d * g);
    matrix[7] = -f / (d * g);
    matrix[8] = 1 / g;
  }

  /** Writes the monomials at the point that starts at an index, and returns |y|^2 there. */
  double at(double[] points, int index, double[] out) {
    double square = place(points, index);
    for (int a = 0; a < factors.length; a++) {
      double product = 1;
      for (int axis : factors[a]) {
        product *= y[axis];
      }
      out[a] = product;
    }
    return square;
  }

  /** The same for their means over a cell whose centroid is at that point. */
  double meansOver(int cell, double[] points, int index, double[] out) {
    double square = at(points, index, out);
    if (factors.length == dimension) {
      return square;
    }
    turn(cells.stride * cell, 2, second);
    if (cells.stride > CellMoments.SECOND) {
      turn(cells.stride * cell + CellMoments.SECOND, 3, third);
    }
    for (int a = 0; a < factors.length; a++) {
      int[] own = factors[a];
      if (own.length == 2) {
        out[a] += second[3 * own[0] + own[1]];
      } else if (own.length == 3) {
        int i = own[0], j = own[1], k = own[2];
        out[a] +=
            y[i] * second[3 * j + k]
                + y[j] * second[3 * i + k]
                + y[k] * second[3 * i + j]
                + third[9 * i + 3 * j + k];
      }
    }
    return square;
  }

  private double place(double[] x, int at) {
    y[0] = matrix[0] * x[at];
    y[1] = matrix[3] * x[at] + matrix[4] * x[at + 1];
    y[2] = matrix[6] * x[at] + matrix[7] * x[at + 1] + matrix[8] * x[at + 2];
    return y[0] * y[0] + y[1] * y[1] + y[2] * y[2];
  }

  /**
   * Applies W to each index of a tensor of moments. Each pass moves the last index to the front.
   */
  private void turn(int at, int rank, double[] out) {
    int size = rank == 2 ? 9 : 27, lines = size / 3;
    System.arraycopy(cells.moments, at, out, 0, size);
    for (int pass = 0; pass < rank; pass++) {
      for (int line = 0; line < lines; line++) {
        double u = out[3 * line], v = out[3 * line + 1], w = out[3 * line + 2];
        spare[line] = matrix[0] * u;
        spare[lines + line] = matrix[3] * u + matrix[4] * v;
        spare[2 * lines + line] = matrix[6] * u + matrix[7] * v + matrix[8] * w;
      }
      System.arraycopy(spare, 0, out, 0, size);
    }
  }

  private void addSquares(double[] points, int from, int to, double weight) {
    for (int p = from; p < to; p++) {
      for (int ij = 0; ij < 9; ij++) {
        second[ij] += weight * points[3 * p + ij / 3] * points[3 * p + ij % 3];
      }
    }
  }
}
