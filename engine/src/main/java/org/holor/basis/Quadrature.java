package org.holor.basis;

import java.util.Arrays;

/** A rule on the unit simplex. */
public final class Quadrature {

  private final double[][] points;
  private final double[] weights;

  Quadrature(double[][] points, double[] weights) {
    this.points = points;
    this.weights = weights;
  }

  /**
   * The Gauss rule of the cube, collapsed, that integrates polynomials of this total degree
   * exactly.
   */
  public static Quadrature exactTo(int degree, int dimension) {
    if (dimension == 0) {
      return new Quadrature(new double[1][0], new double[] {1});
    }

    double[] heights = Points.gauss((degree + dimension - 1) / 2 + 1);
    double[] heightWeights = Points.gaussWeights(heights);
    Arrays.setAll(heightWeights, g -> heightWeights[g] * Math.pow(1 - heights[g], dimension - 1));
    return cone(exactTo(degree, dimension - 1), heights, heightWeights);
  }

  /**
   * Stroud's conical rule, with so many points along each axis. It is exact to twice that, less 1.
   */
  public static Quadrature conical(int count, int dimension) {
    if (dimension < 2) {
      return exactTo(2 * count - 1, dimension);
    }
    double[] heights = Points.zeros(t -> jacobi(count, dimension - 1, t)[count], count);
    double[] heightWeights =
        Arrays.stream(heights)
            .map(t -> 1 / Arrays.stream(jacobi(count - 1, dimension - 1, t)).map(p -> p * p).sum())
            .toArray();
    return cone(conical(count, dimension - 1), heights, heightWeights);
  }

  /** The rule with the fewest points among those that are known to be exact to a degree. */
  public static Quadrature leanest(int degree, int dimension) {
    return SymmetricRules.of(degree, dimension).orElseGet(() -> conical(degree / 2 + 1, dimension));
  }

  /**
   * The polynomials up to a degree that are orthonormal on [0, 1] under the weight (1 - t)^alpha.
   */
  private static double[] jacobi(int degree, int alpha, double t) {
    double[] p = new double[degree + 1];
    p[0] = 1;
    for (int n = 1; n <= degree; n++) {
      double m = 2 * n + alpha;
      p[n] =
          ((m - 1) * (m * (m - 2) * (2 * t - 1) + alpha * alpha) * p[n - 1]
                  - (n == 1 ? 0 : 2 * (n + alpha - 1) * (n - 1) * m * p[n - 2]))
              / (2 * n * (n + alpha) * (m - 2));
    }
    Arrays.setAll(p, n -> p[n] * Math.sqrt(2 * n + alpha + 1));
    return p;
  }

  /** Each height t carries the rule of one dimension less, shrunk by 1 - t. */
  private static Quadrature cone(Quadrature base, double[] heights, double[] heightWeights) {
    int dimension = base.points[0].length + 1;
    double[][] points = new double[heights.length * base.size()][dimension];
    double[] weights = new double[points.length];
    for (int g = 0; g < points.length; g++) {
      double t = heights[g / base.size()];
      for (int axis = 0; axis < dimension - 1; axis++) {
        points[g][axis] = (1 - t) * base.points[g % base.size()][axis];
      }
      points[g][dimension - 1] = t;
      weights[g] = heightWeights[g / base.size()] * base.weights[g % base.size()];
    }
    return new Quadrature(points, weights);
  }

  public int size() {
    return weights.length;
  }

  public double[][] points() {
    return points;
  }

  public double[] weights() {
    return weights;
  }
}
