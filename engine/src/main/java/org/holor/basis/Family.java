package org.holor.basis;

import java.util.Arrays;
import java.util.stream.IntStream;

/** The families of bases on a simplex. Most are Lagrange bases, named after their nodes. */
public enum Family {
  GAUSS,
  GAUSS_LOBATTO,
  UNIFORM,
  /**
   * Bernstein's polynomials, which are positive. Their nodes are the equally spaced control points.
   */
  BERNSTEIN,
  /** Legendre's, on a segment, each 1 at its right end. They are sampled at the Gauss nodes. */
  LEGENDRE,

  /**
   * For the integrals between meshes: orthogonal polynomials whose mean square is 1. The first is
   * the constant.
   */
  MODAL,

  /**
   * For the solver alone: see {@link LowEnergy}. Its functions belong to the Gauss-Lobatto nodes.
   */
  LOW_ENERGY,

  /**
   * For products that no one outside sees, whose degree can be high: Gauss nodes on a segment, and
   * elsewhere the recursive nodes of T. Isaac (SIAM J. Sci. Comput. 42, 2020), whose Lebesgue
   * constant grows far more slowly than that of blended nodes.
   */
  SAMPLES,

  /** Lagrange's polynomials at nodes that a caller has given, which only its space knows. */
  GIVEN;

  /** Whether a field's coefficients are its values at the nodes. */
  public boolean isLagrange() {
    return this != BERNSTEIN && this != LEGENDRE && this != LOW_ENERGY && this != MODAL;
  }

  /** The same functions under their commonest name: at a low degree, families coincide. */
  public Family plainest(int degree) {
    boolean lobatto = (this == UNIFORM && degree <= 2) || (this == BERNSTEIN && degree == 1);
    return degree == 0 ? GAUSS : lobatto ? GAUSS_LOBATTO : this;
  }

  public String label() {
    return switch (this) {
      case GAUSS, SAMPLES -> "Gauss";
      case GAUSS_LOBATTO -> "Gauss-Lobatto";
      case UNIFORM -> "uniform";
      case BERNSTEIN -> "Bernstein";
      case LEGENDRE -> "Legendre";
      case MODAL -> "modal";
      case LOW_ENERGY -> "low-energy";
      case GIVEN -> "caller's own";
    };
  }

  double[][] points(int dimension, int degree) {
    int[][] lattice = Lattice.points(dimension, degree);
    if (this == SAMPLES && dimension > 1) {
      double[][] lines =
          IntStream.rangeClosed(1, degree + 1)
              .mapToObj(Points::gaussLobatto)
              .toArray(double[][]::new);
      return Arrays.stream(lattice)
          .map(
              point -> {
                int[] barycentric = Arrays.copyOf(point, dimension + 1);
                barycentric[dimension] = degree - Arrays.stream(point).sum();
                return Arrays.copyOf(recursive(barycentric, degree, lines), dimension);
              })
          .toArray(double[][]::new);
    }
    double[] line =
        switch (this) {
          case GAUSS, SAMPLES, LEGENDRE, MODAL -> Points.gauss(degree + 1);
          case GAUSS_LOBATTO, LOW_ENERGY -> Points.gaussLobatto(degree + 1);
          case UNIFORM, BERNSTEIN -> Points.uniform(degree + 1);
          case GIVEN -> throw new AssertionError("Only a space knows its given nodes.");
        };
    return Arrays.stream(lattice).map(point -> Lattice.blend(point, line)).toArray(double[][]::new);
  }

  // A weighted mean of the nodes that the index names on each facet.
  private static double[] recursive(int[] index, int degree, double[][] lines) {
    double[] node = new double[index.length];
    if (index.length == 1) {
      node[0] = 1;
      return node;
    }
    double total = 0;
    for (int dropped = 0; dropped < index.length; dropped++) {
      int[] facet = new int[index.length - 1];
      for (int i = 0; i < facet.length; i++) {
        facet[i] = index[i < dropped ? i : i + 1];
      }
      double weight = lines[degree][degree - index[dropped]];
      double[] onFacet = recursive(facet, degree - index[dropped], lines);
      for (int i = 0; i < facet.length; i++) {
        node[i < dropped ? i : i + 1] += weight * onFacet[i];
      }
      total += weight;
    }
    for (int i = 0; i < node.length; i++) {
      node[i] /= total;
    }
    return node;
  }
}
