package org.holor.basis;

/** A Gauss rule on the unit simplex: that of the cube, collapsed onto it. */
public final class Quadrature {
  private final double[][] points;
  private final double[] weights;

  private Quadrature(double[][] points, double[] weights) {
    this.points = points;
    this.weights = weights;
  }

  /** The rule that integrates polynomials of this total degree exactly. */
  public static Quadrature exactTo(int degree, int dimension) {
    if (dimension == 0) {
      return new Quadrature(new double[1][0], new double[] {1});
    }
    // Each height t carries the rule of one dimension less, shrunk by 1 - t.
    Quadrature base = exactTo(degree, dimension - 1);
    double[] heights = Points.gauss((degree + dimension - 1) / 2 + 1);
    double[] heightWeights = Points.gaussWeights(heights);
    double[][] points = new double[heights.length * base.size()][dimension];
    double[] weights = new double[points.length];
    for (int g = 0; g < points.length; g++) {
      double t = heights[g / base.size()];
      for (int axis = 0; axis < dimension - 1; axis++) {
        points[g][axis] = (1 - t) * base.points[g % base.size()][axis];
      }
      points[g][dimension - 1] = t;
      weights[g] =
          heightWeights[g / base.size()]
              * base.weights[g % base.size()]
              * Math.pow(1 - t, dimension - 1);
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
