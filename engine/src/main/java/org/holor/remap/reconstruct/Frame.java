package org.holor.remap.reconstruct;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.holor.basis.Lattice;
import org.holor.polytope.Vec3;
import org.holor.remap.maps.Jacobian;

/**
 * The monomials m_a(y) of degrees 1 to k round one cell, in coordinates y = W (x - c) in which its
 * stencil is round. That keeps the fit well conditioned among thin cells. On a surface, W starts
 * with the projection onto the tangent plane. It serves one thread.
 */
final class Frame {
  /** The power of each axis in each monomial. */
  final int[][] powers;

  /** W, row by row. */
  final double[] matrix = new double[9];

  private final CellMoments cells;

  /** Those of the ghosts too. */
  private final double[] moments;

  private final int dimension;

  /** For each monomial, the axis of each of its factors. */
  private final int[][] factors;

  private final double[] y = new double[3];
  private final double[] tangents = new double[9];
  private final double[] second = new double[9];
  private final double[] third = new double[27];
  private final double[] spare = new double[27];

  Frame(CellMoments cells, double[] moments, int dimension, int degree) {
    this.moments = moments;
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
    boolean embedded = cells.directions.length > 0;
    if (embedded) {
      setTangents(cells.directions[cell]);
      System.arraycopy(matrix, 0, tangents, 0, tangents.length);
      turn(second, 0, 2, second);
    }
    for (int axis = dimension; axis < 3; axis++) {
      c[4 * axis] = 1;
    }
    matrix[1] = matrix[2] = matrix[5] = 0;
    // W is the inverse of Cholesky's factor.
    double a = inverseRoot(c[0]), b = c[3] * a, d = inverseRoot(c[4] - b * b);
    double e = c[6] * a, f = (c[7] - e * b) * d, g = inverseRoot(c[8] - e * e - f * f);
    matrix[0] = a;
    matrix[3] = -b * a * d;
    matrix[4] = d;
    matrix[6] = (b * f * d - e) * a * g;
    matrix[7] = -f * d * g;
    matrix[8] = g;
    if (embedded) {
      System.arraycopy(matrix, 0, spare, 0, matrix.length);
      for (int ij = 0; ij < matrix.length; ij++) {
        matrix[ij] = Jacobian.product(spare, ij / 3, tangents, ij % 3);
      }
    }
  }

  /** A direction in which the points do not spread gets no coordinate. */
  private static double inverseRoot(double variance) {
    return variance > 0 ? 1 / Math.sqrt(variance) : 0;
  }

  /** Makes the rows of W the orthonormal tangents of a cell, and zeros. */
  private void setTangents(Vec3 direction) {
    double x = direction.x(), v = direction.y(), z = direction.z();
    Arrays.fill(matrix, 0);
    if (dimension == 1) {
      direction.write(matrix, 0);
      return;
    }
    // The first two rows of the reflection that takes the normal to the z axis.
    double scale = 1 / (1 + Math.abs(z)), sign = z < 0 ? 1 : -1;
    matrix[0] = 1 - scale * x * x;
    matrix[1] = matrix[3] = -scale * x * v;
    matrix[2] = sign * x;
    matrix[4] = 1 - scale * v * v;
    matrix[5] = sign * v;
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
    turn(moments, cells.stride * cell, 2, second);
    if (cells.stride > CellMoments.SECOND) {
      turn(moments, cells.stride * cell + CellMoments.SECOND, 3, third);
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
    for (int axis = 0; axis < 3; axis++) {
      y[axis] = Jacobian.dot(matrix, 3 * axis, x, at);
    }
    return y[0] * y[0] + y[1] * y[1] + y[2] * y[2];
  }

  /**
   * Applies W to each index of a tensor of moments. Each pass moves the last index to the front.
   */
  private void turn(double[] tensors, int at, int rank, double[] out) {
    int size = rank == 2 ? 9 : 27, lines = size / 3;
    System.arraycopy(tensors, at, out, 0, size);
    for (int pass = 0; pass < rank; pass++) {
      for (int line = 0; line < lines; line++) {
        for (int axis = 0; axis < 3; axis++) {
          spare[axis * lines + line] = Jacobian.dot(matrix, 3 * axis, out, 3 * line);
        }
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
