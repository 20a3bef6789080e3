package org.holor.dofs.given;

import java.util.function.DoubleUnaryOperator;
import org.holor.basis.ElementBasis;
import org.holor.basis.Kronecker;
import org.holor.basis.ReferenceCell;

/**
 * A reference point as weights on corners. On an edge or a face, those are the same in every
 * element that has it, however it is turned.
 */
final class Barycentric {
  private Barycentric() {}

  /** The first axis of a factor. */
  static int axis(ReferenceCell cell, int factor) {
    return factor == 0 ? 0 : cell.dimension(0) + factor - 1;
  }

  /** The weights on the corners of one factor. */
  static double[] of(ReferenceCell cell, int factor, double[] point) {
    double[] weights = new double[cell.dimension(factor) + 1];
    weights[0] = 1;
    for (int k = 1; k < weights.length; k++) {
      weights[k] = point[axis(cell, factor) + k - 1];
      weights[0] -= weights[k];
    }
    // A point on the far facet has no weight here, although its coordinates have been rounded.
    weights[0] = Math.abs(weights[0]) < 1e-15 ? 0 : weights[0];
    return weights;
  }

  /** The weights on the cell's own corners. */
  static double[] of(ReferenceCell cell, double[] point) {
    return Kronecker.outer(ElementBasis.each(cell, f -> of(cell, f, point)));
  }

  /** A bit for each corner of the vertex, edge, face or interior in which the weights lie. */
  static int entity(double[] weights) {
    int corners = 0;
    for (int k = 0; k < weights.length; k++) {
      corners |= weights[k] == 0 ? 0 : 1 << k;
    }
    return corners;
  }

  /** Moves a point, by changing each factor's weights and scaling them to a sum of 1 again. */
  static void adjust(ReferenceCell cell, double[] point, DoubleUnaryOperator change) {
    for (int f = 0; f < cell.factors(); f++) {
      double[] weights = of(cell, f, point);
      double sum = 0;
      for (int k = 0; k < weights.length; k++) {
        weights[k] = change.applyAsDouble(weights[k]);
        sum += weights[k];
      }
      for (int k = 1; k < weights.length; k++) {
        point[axis(cell, f) + k - 1] = weights[k] / sum;
      }
    }
  }

  /** The point that has these weights, if any has. */
  static double[] point(ReferenceCell cell, double[] weights) {
    int[][] corners = cell.lattice(1);
    double[] point = new double[3];
    for (int k = 0; k < corners.length; k++) {
      for (int axis = 0; axis < cell.dimension(); axis++) {
        point[axis] += weights[k] * corners[k][axis];
      }
    }
    return point;
  }

  /** The largest difference of two coordinates, or of two weights. */
  static double distance(double[] x, double[] y) {
    double most = 0;
    for (int i = 0; i < x.length; i++) {
      most = Math.max(most, Math.abs(x[i] - y[i]));
    }
    return most;
  }
}
