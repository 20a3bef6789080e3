package org.holor.basis;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** A basis of the polynomials of one total degree on a simplex. */
public final class Polynomials {
  private static final Map<List<Integer>, Polynomials> KNOWN = new ConcurrentHashMap<>();

  /** Two copies of a given node that were found in different elements may be this far apart. */
  private static final double SAME_NODE = 1e-13;

  private final int dimension;
  private final int degree;
  private final Family family;
  private final double[][] nodes;

  /** Column i holds polynomial i in the orthonormal basis. */
  private final Matrix modes;

  private Polynomials(int dimension, int degree, Family family) {
    this(dimension, degree, family, family.points(dimension, degree));
  }

  private Polynomials(int dimension, int degree, Family family, double[][] nodes) {
    this.dimension = dimension;
    this.degree = degree;
    this.nodes = nodes;
    this.family = family;
    if (family == Family.LOW_ENERGY) {
      Polynomials nodal = new Polynomials(dimension, degree, Family.GAUSS_LOBATTO);
      this.modes = nodal.modes.times(LowEnergy.atNodes(nodal));
    } else {
      Matrix fromValues =
          Factorizations.inverse(
              Dubiner.values(dimension, degree, family.isLagrange() ? nodes : samples()));
      this.modes = family.isLagrange() ? fromValues : fromValues.times(values(samples()));
    }
  }

  public static Polynomials of(int dimension, int degree, Family family) {
    // Families that coincide share one instance, so that a caller can see it.
    Family same =
        degree == 0 || (dimension == 1 && family == Family.SAMPLES) ? Family.GAUSS : family;
    @SuppressWarnings("EnumOrdinal")
    List<Integer> key = List.of(dimension, degree, same.ordinal());
    return KNOWN.computeIfAbsent(key, unused -> new Polynomials(dimension, degree, same));
  }

  /** Lagrange's, at any nodes that determine them. */
  public static Polynomials through(double[][] nodes, int degree) {
    return new Polynomials(nodes[0].length, degree, Family.GIVEN, nodes);
  }

  public Family family() {
    return family;
  }

  public int dimension() {
    return dimension;
  }

  public int degree() {
    return degree;
  }

  public int size() {
    return nodes.length;
  }

  public double[][] nodes() {
    return nodes;
  }

  /** Whether these are the same functions under any name, with nodes that differ by round-off. */
  public boolean isSameAs(Polynomials other) {
    return dimension == other.dimension
        && degree == other.degree
        && family.plainest(degree) == other.family.plainest(degree)
        && (family != Family.GIVEN
            || Matrix.of(size(), dimension, (i, k) -> nodes[i][k] - other.nodes[i][k]).maxNorm()
                < SAME_NODE);
  }

  /** One row per point, one column per polynomial. */
  public Matrix values(double[][] points) {
    if (family == Family.BERNSTEIN) {
      return bernstein(points);
    }
    if (family == Family.MODAL) {
      return Dubiner.ofUnitMean(dimension, degree).at(points, -1);
    }
    if (family == Family.LEGENDRE) {
      Matrix orthonormal = Dubiner.values(1, degree, points);
      return Matrix.of(
          points.length, size(), (i, k) -> orthonormal.at(i, k) / Math.sqrt(2 * k + 1));
    }
    if (family == Family.LOW_ENERGY || (dimension > 1 && degree > 0)) {
      return Dubiner.values(dimension, degree, points).times(modes);
    }
    return Matrix.of(
        points.length,
        size(),
        (i, j) -> {
          double value = 1;
          for (int k = 0; k < size(); k++) {
            value *= k == j ? 1 : (points[i][0] - nodes[k][0]) / (nodes[j][0] - nodes[k][0]);
          }
          return value;
        });
  }

  /** The coefficients of the constant 1. */
  public double[] one() {
    return IntStream.range(0, size())
        .mapToDouble(i -> (family == Family.LEGENDRE || family == Family.MODAL) && i > 0 ? 0 : 1)
        .toArray();
  }

  /**
   * The coefficients of some functions in this basis, a column for each: of their interpolants, if
   * they are of a higher degree.
   *
   * @param functions gives their values, with a row for each point
   */
  public Matrix expand(Function<double[][], Matrix> functions) {
    return family.isLagrange()
        ? functions.apply(nodes)
        : Factorizations.inverse(values(samples())).times(functions.apply(samples()));
  }

  /** Points at which values determine a polynomial well. */
  private double[][] samples() {
    return Family.SAMPLES.points(dimension, degree);
  }

  /** The multinomial coefficient times the powers of the barycentric coordinates. */
  private Matrix bernstein(double[][] points) {
    int[][] powers = Lattice.points(dimension, degree);
    return Matrix.of(
        points.length,
        size(),
        (i, j) -> {
          double value = 1;
          int left = degree;
          for (int axis = 0; axis < dimension; axis++) {
            for (int k = 1; k <= powers[j][axis]; k++) {
              value *= points[i][axis] * left-- / k;
            }
          }
          return value * Math.pow(1 - Arrays.stream(points[i]).sum(), left);
        });
  }

  /** The weights times the {@link #values}, in the cheaper order for a few rows of weights. */
  Matrix combine(Matrix weights, double[][] points) {
    return dimension > 1 && degree > 0
        ? weights.times(Dubiner.values(dimension, degree, points)).times(modes)
        : weights.times(values(points));
  }

  /** The L2 projection onto these polynomials, from a function's values at the points of a rule. */
  public UnaryOperator<double[]> projection(Quadrature rule) {
    Matrix tests =
        Dubiner.values(dimension, degree, rule.points())
            .scaleRows(g -> rule.weights()[g])
            .transpose();
    Matrix atNodes = inverseMassRoot();
    return values -> atNodes.times(tests.times(values));
  }

  /** The derivatives along one axis, laid out as the values are. */
  public Matrix slopes(double[][] points, int axis) {
    if (dimension == 1 && degree == 1 && family.isLagrange()) {
      double length = nodes[1][0] - nodes[0][0];
      return Matrix.of(points.length, 2, (i, j) -> (2 * j - 1) / length);
    }
    return Dubiner.slopes(dimension, degree, points, axis).times(modes);
  }

  /** A square root U of the mass matrix: U^T U = M. */
  public Matrix massRoot() {
    return modes;
  }

  /** The inverse of {@link #massRoot}: the orthonormal polynomials in this basis. */
  public Matrix inverseMassRoot() {
    return expand(points -> Dubiner.values(dimension, degree, points));
  }
}
