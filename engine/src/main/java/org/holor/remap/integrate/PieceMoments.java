package org.holor.remap.integrate;

import static org.holor.kernel.Kernels.LANES;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.holor.basis.Factorizations;
import org.holor.basis.Family;
import org.holor.basis.Lattice;
import org.holor.basis.Matrix;
import org.holor.basis.Modes;
import org.holor.basis.Piece;
import org.holor.basis.Polynomials;
import org.holor.kernel.Product;
import org.holor.kernel.WarmUp;
import org.holor.remap.clip.Polyhedron;
import org.holor.remap.maps.Jacobian;

/**
 * The mass matrix of the polynomials of a low degree on a polyhedron, in closed form. Two affine
 * elements' functions are then needed at a few nodes only, where a rule on each of its simplices
 * would take hundreds of points. It serves one thread.
 *
 * <p>The integral of x^a over a simplex with the vertices v is its determinant, times a! / (|a| +
 * 3)!, times the coefficient of t^a in the product of the series 1 / (1 - v . t). The coordinates
 * are those in which the polyhedron is round, so no sliver costs digits.
 */
final class PieceMoments {
  /** The nodes of a higher degree do not fit in a batch. */
  static final int HIGHEST = 3;

  /** A polyhedron counts as no thinner than the root of this, against its size. */
  private static final double THINNEST = 1e-14;

  /** The nodes, in the round coordinates. */
  private final double[][] nodes;

  /**
   * For each axis of the reference cell: where the round coordinates start, and the step along each
   * of them.
   */
  private final double[] frame = new double[12];

  // For each monomial up to twice the degree: those with one power less of x, y and z, and a! /
  // (|a| + 3)!.
  private final int[] lower;
  private final double[] factorials;

  /** For each two monomials up to the degree, their product. */
  private final int[] products;

  private final int size;
  private final int width;
  private final double[] series;
  private final double[] moments;
  private double[] vertices = {};

  // From the values at the nodes to the monomials, their mass matrix, and the transpose of the
  // first.
  private final double[] toMonomials;
  private final double[] mass;
  private final double[] fromMonomials;
  private final Product[] steps;
  private double[] between = {};

  PieceMoments(int degree) {
    List<List<Integer>> powers =
        Arrays.stream(Lattice.points(3, 2 * degree))
            .sorted(Comparator.comparingInt(a -> a[0] + a[1] + a[2]))
            .map(a -> List.of(a[0], a[1], a[2]))
            .toList();
    // A monomial with a negative power takes the last entry of a series, which stays zero.
    lower =
        IntStream.range(0, 3 * powers.size())
            .map(
                i ->
                    Math.floorMod(
                        powers.indexOf(sum(powers.get(i / 3), axis -> axis == i % 3 ? -1 : 0)),
                        powers.size() + 1))
            .toArray();
    factorials =
        powers.stream()
            .mapToDouble(
                a ->
                    factorial(a.get(0))
                        * factorial(a.get(1))
                        * factorial(a.get(2))
                        / factorial(a.get(0) + a.get(1) + a.get(2) + 3))
            .toArray();
    size = Lattice.size(3, degree);
    width = Math.max(size, LANES);
    products =
        IntStream.range(0, size * size)
            .map(i -> powers.indexOf(sum(powers.get(i / size), powers.get(i % size)::get)))
            .toArray();
    series = new double[powers.size() + 1];
    moments = new double[series.length];
    nodes =
        new Piece(
                new double[] {1, 1, 1},
                new double[] {1, -1, -1},
                new double[] {-1, 1, -1},
                new double[] {-1, -1, 1})
            .place(Polynomials.of(3, degree, Family.GAUSS_LOBATTO).nodes());

    Matrix inverse =
        Factorizations.inverse(
            Matrix.of(
                size,
                size,
                (n, a) ->
                    IntStream.range(0, 3)
                        .mapToDouble(axis -> Math.pow(nodes[n][axis], powers.get(a).get(axis)))
                        .reduce(1, (x, y) -> x * y)));
    Matrix padded =
        Matrix.of(width, Modes.BATCH, (a, n) -> a < size && n < size ? inverse.at(a, n) : 0);
    toMonomials = padded.transpose().entries();
    fromMonomials = padded.entries();
    mass = new double[width * width];
    steps =
        new Product[] {
          WarmUp.product(1, Modes.BATCH, width),
          WarmUp.product(1, width, width),
          WarmUp.product(1, width, Modes.BATCH)
        };
  }

  /**
   * Integrates over a polyhedron that has been measured. Its simplices all start at its first
   * vertex.
   *
   * @param toReference the matrix from its coordinates to the reference cell's
   * @param scale what a determinant is multiplied by
   */
  void integrate(Polyhedron piece, double[] toReference, double scale) {
    vertices =
        vertices.length < piece.vertices.length ? new double[piece.vertices.length] : vertices;
    for (int i = 0; i < 3 * piece.count; i++) {
      vertices[i] = Jacobian.dot(toReference, i % 3 * 3, piece.vertices, i - i % 3);
    }
    makeRound(piece.count);
    Arrays.fill(moments, 0);
    for (int simplex = 0; simplex < piece.simplexCount; simplex++) {
      Arrays.fill(series, 0);
      series[0] = scale * piece.determinant(simplex);
      for (int k = 1; k <= 3; k++) {
        divide(series, piece.simplices[4 * simplex + k]);
      }
      for (int a = 0; a < factorials.length; a++) {
        moments[a] += series[a];
      }
    }
    divide(moments, 0);
    for (int a = 0; a < size; a++) {
      for (int b = 0; b < size; b++) {
        int product = products[a * size + b];
        mass[a * width + b] = factorials[product] * moments[product];
      }
    }
  }

  /** Writes the nodes' reference coordinates as a batch, and returns their number. */
  int place(double[] batch) {
    for (int axis = 0; axis < 3; axis++) {
      for (int n = 0; n < size; n++) {
        batch[axis * Modes.BATCH + n] =
            frame[4 * axis] + Jacobian.dot(frame, 4 * axis + 1, nodes[n], 0);
      }
    }
    return size;
  }

  /**
   * Multiplies so many rows of values at the nodes, each a batch long, by the nodes' mass matrix.
   */
  void weigh(double[] values, int rows) {
    between = between.length < 2 * rows * width ? new double[2 * rows * width] : between;
    steps[0].apply(values, 0, toMonomials, 0, between, 0, rows, 1);
    steps[1].apply(between, 0, mass, 0, between, rows * width, rows, 1);
    steps[2].apply(between, rows * width, fromMonomials, 0, values, 0, rows, 1);
  }

  /** Gives the vertices the mean zero and the covariance one, by Gram and Schmidt. */
  private void makeRound(int count) {
    Arrays.fill(frame, 0);
    double spread = Double.MIN_NORMAL;
    for (int axis = 0; axis < 3; axis++) {
      for (int v = 0; v < count; v++) {
        frame[4 * axis] += vertices[3 * v + axis] / count;
      }
      for (int v = 0; v < count; v++) {
        vertices[3 * v + axis] -= frame[4 * axis];
      }
      spread += covariance(axis, axis, count);
    }
    for (int axis = 0; axis < 3; axis++) {
      for (int earlier = 0; earlier < axis; earlier++) {
        double along = covariance(axis, earlier, count);
        frame[4 * axis + 1 + earlier] = along;
        for (int v = 0; v < count; v++) {
          vertices[3 * v + axis] -= along * vertices[3 * v + earlier];
        }
      }
      double length = Math.sqrt(Math.max(covariance(axis, axis, count), THINNEST * spread));
      frame[4 * axis + 1 + axis] = length;
      for (int v = 0; v < count; v++) {
        vertices[3 * v + axis] /= length;
      }
    }
  }

  private double covariance(int axis, int other, int count) {
    double sum = 0;
    for (int v = 0; v < count; v++) {
      sum += vertices[3 * v + axis] * vertices[3 * v + other];
    }
    return sum / count;
  }

  /** Divides a series by 1 - v . t. */
  private void divide(double[] s, int vertex) {
    double x = vertices[3 * vertex], y = vertices[3 * vertex + 1], z = vertices[3 * vertex + 2];
    for (int a = 1; a < factorials.length; a++) {
      s[a] += x * s[lower[3 * a]] + y * s[lower[3 * a + 1]] + z * s[lower[3 * a + 2]];
    }
  }

  private static List<Integer> sum(List<Integer> powers, IntUnaryOperator more) {
    return IntStream.range(0, 3)
        .mapToObj(axis -> powers.get(axis) + more.applyAsInt(axis))
        .toList();
  }

  private static double factorial(int n) {
    return n < 2 ? 1 : n * factorial(n - 1);
  }
}
