package org.holor.verify;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.ejml.simple.SimpleMatrix;
import org.holor.mesh.Shape;
import org.holor.space.Space;

/**
 * A reference element for the dense reference. It shares nothing with the engine: its points are
 * eigenvalues, and its basis is monomials times an inverse Vandermonde matrix.
 */
final class Element {
  final Shape shape;
  final int dimension;
  final double[][] nodes;
  private final List<int[]> powers = new ArrayList<>();
  private SimpleMatrix coefficients;

  Element(Shape shape, int degree, Space.Basis basis) {
    this(
        shape,
        basis == Space.Basis.GAUSS || degree == 0
            ? gauss(degree + 1)[0]
            : basis == Space.Basis.UNIFORM
                ? IntStream.rangeClosed(0, degree).mapToDouble(i -> (double) i / degree).toArray()
                : lobatto(degree + 1));
    if (basis == Space.Basis.BERNSTEIN || basis == Space.Basis.LEGENDRE) {
      SimpleMatrix atNodes = new SimpleMatrix(size(), size());
      for (int i = 0; i < atNodes.getNumElements(); i++) {
        int[] index = powers.get(i % size());
        atNodes.set(
            i,
            basis == Space.Basis.LEGENDRE
                ? legendre(index, nodes[i / size()])
                : bernstein(degree, index, nodes[i / size()]));
      }
      coefficients = coefficients.mult(atNodes);
    }
  }

  private static double legendre(int[] index, double[] x) {
    double product = 1;
    for (int axis = 0; axis < x.length; axis++) {
      double before = 0;
      double value = 1;
      for (int k = 0; k < index[axis]; k++) {
        double next = ((2 * k + 1) * (2 * x[axis] - 1) * value - k * before) / (k + 1);
        before = value;
        value = next;
      }
      product *= value;
    }
    return product;
  }

  private double bernstein(int degree, int[] index, double[] x) {
    double product = 1;
    for (int first = 0, end = simplexAxes(shape); first < x.length; first = end++) {
      int rest = degree - Arrays.stream(index, first, end).sum();
      product *=
          factorial(degree)
              / factorial(rest)
              * Math.pow(1 - Arrays.stream(x, first, end).sum(), rest);
      for (int axis = first; axis < end; axis++) {
        product *= Math.pow(x[axis], index[axis]) / factorial(index[axis]);
      }
    }
    return product;
  }

  private static double factorial(int n) {
    return n == 0 ? 1 : n * factorial(n - 1);
  }

  /** The element with these nodes along an edge. */
  Element(Shape shape, double[] line) {
    this.shape = shape;
    dimension = dimension(shape);
    int degree = line.length - 1;
    int simplex = simplexAxes(shape);
    for (int n = 0; n < Math.pow(degree + 1, dimension); n++) {
      int[] power = digits(n, degree + 1, dimension);
      if (Arrays.stream(power, 0, simplex).sum() <= degree) {
        powers.add(power);
      }
    }
    nodes = new double[powers.size()][dimension];
    for (int n = 0; n < nodes.length; n++) {
      int[] index = powers.get(n);
      double total =
          line[degree - Arrays.stream(index, 0, simplex).sum()]
              + Arrays.stream(index, 0, simplex).mapToDouble(i -> line[i]).sum();
      for (int axis = 0; axis < dimension; axis++) {
        nodes[n][axis] = line[index[axis]] / (axis < simplex ? total : 1);
      }
    }
    coefficients = monomials(nodes, -1).invert();
  }

  static int dimension(Shape shape) {
    return switch (shape) {
      case SEGMENT -> 1;
      case TRIANGLE, QUADRILATERAL -> 2;
      default -> 3;
    };
  }

  /** The leading axes that together form a simplex. */
  static int simplexAxes(Shape shape) {
    return switch (shape) {
      case TETRAHEDRON -> 3;
      case TRIANGLE, WEDGE -> 2;
      default -> 1;
    };
  }

  static int[] digits(int n, int base, int count) {
    return IntStream.range(0, count).map(k -> n / (int) Math.pow(base, k) % base).toArray();
  }

  int size() {
    return nodes.length;
  }

  /** The powers of 2 x - 1 in each monomial. */
  int[][] powers() {
    return powers.toArray(int[][]::new);
  }

  /** From a column of coefficients of the basis to one of the monomials. */
  SimpleMatrix inMonomials(SimpleMatrix columns) {
    return coefficients.mult(columns);
  }

  SimpleMatrix values(double[][] points) {
    return monomials(points, -1).mult(coefficients);
  }

  SimpleMatrix slopes(double[][] points, int axis) {
    return monomials(points, axis).mult(coefficients);
  }

  private SimpleMatrix monomials(double[][] points, int derivative) {
    int[][] power = powers();
    double[][] factors = new double[dimension][power[power.length - 1][dimension - 1] + 1];
    SimpleMatrix m = new SimpleMatrix(points.length, power.length);
    double[] entries = m.getDDRM().data;
    for (int g = 0; g < points.length; g++) {
      for (int axis = 0; axis < dimension; axis++) {
        double before = 0;
        double value = 1;
        for (int k = 0; k < factors[axis].length; k++) {
          factors[axis][k] = axis == derivative ? 2 * k * before : value;
          before = value;
          value *= 2 * points[g][axis] - 1;
        }
      }
      for (int j = 0; j < power.length; j++) {
        double product = 1;
        for (int axis = 0; axis < dimension; axis++) {
          product *= factors[axis][power[j][axis]];
        }
        entries[g * power.length + j] = product;
      }
    }
    return m;
  }

  /** Gauss points collapsed onto a shape. The last entry of each is its weight. */
  static double[][] quadrature(Shape shape, int count) {
    double[][] line = gauss(count);
    int dimension = dimension(shape);
    double[][] rule = new double[(int) Math.pow(count, dimension)][dimension + 1];
    for (int g = 0; g < rule.length; g++) {
      int[] index = digits(g, count, dimension);
      double left = 1;
      rule[g][dimension] = 1;
      for (int axis = 0; axis < dimension; axis++) {
        double length = axis < simplexAxes(shape) ? left : 1;
        rule[g][axis] = length * line[0][index[axis]];
        rule[g][dimension] *= length * line[1][index[axis]];
        left -= rule[g][axis];
      }
    }
    return rule;
  }

  /** Points and weights, by Golub and Welsch. */
  static double[][] gauss(int count) {
    return eigenRule(count, k -> k / Math.sqrt(4.0 * k * k - 1));
  }

  static double[] lobatto(int count) {
    double[] inner =
        count == 2
            ? new double[0]
            : eigenRule(count - 2, k -> Math.sqrt(k * (k + 2.0) / ((2 * k + 1) * (2 * k + 3))))[0];
    return DoubleStream.concat(Arrays.stream(inner), DoubleStream.of(0, 1)).sorted().toArray();
  }

  private static double[][] eigenRule(int count, IntToDoubleFunction offDiagonal) {
    SimpleMatrix jacobi = new SimpleMatrix(count, count);
    for (int k = 1; k < count; k++) {
      jacobi.set(k, k - 1, offDiagonal.applyAsDouble(k));
      jacobi.set(k - 1, k, offDiagonal.applyAsDouble(k));
    }
    var eigen = jacobi.eig();
    List<Integer> order =
        IntStream.range(0, count)
            .boxed()
            .sorted(Comparator.comparingDouble(i -> eigen.getEigenvalue(i).real))
            .toList();
    return new double[][] {
      order.stream().mapToDouble(i -> (1 + eigen.getEigenvalue(i).real) / 2).toArray(),
      order.stream().mapToDouble(i -> Math.pow(eigen.getEigenVector(i).get(0), 2)).toArray()
    };
  }
}
