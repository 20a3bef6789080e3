package org.holor.geometry;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import org.holor.basis.ElementBasis;
import org.holor.basis.Kronecker;
import org.holor.basis.Matrix;
import org.holor.basis.ReferenceCell;

/** J and det J at some reference points, of one element after another. It serves one thread. */
public final class JacobianSamples {
  final int size;
  final double[] measure;
  double least;
  double most;
  private final int spaceDimension;
  private final int dimension;
  private final Kronecker[] derivatives;
  private final double[] local;

  // Coordinate i of column k of J, at point g, is j[i][k * size + g]. Those that do not arise stay
  // zero.
  private final double[][] j;

  /** The rows of the derivatives, one after another, give the slopes along each axis in turn. */
  private JacobianSamples(int spaceDimension, int dimension, Kronecker... derivatives) {
    this.spaceDimension = spaceDimension;
    this.dimension = dimension;
    this.derivatives = derivatives;
    local = new double[derivatives[0].columns()];
    size = derivatives.length * derivatives[0].rows() / dimension;
    measure = new double[size];
    j = new double[3][3 * size];
  }

  /** At the products of the points of the cell's factors. */
  static JacobianSamples at(MeshGeometry cells, ReferenceCell cell, List<double[][]> points) {
    ElementBasis shape = cells.shapeBasis(cell);
    Kronecker[] derivatives = new Kronecker[cell.dimension()];
    Arrays.setAll(derivatives, axis -> Kronecker.of(cell, derivative(shape, points, axis)));
    return new JacobianSamples(cells.spaceDimension(), cell.dimension(), derivatives);
  }

  static JacobianSamples at(MeshGeometry cells, ReferenceCell cell, double[] point) {
    double[][] slopes = cells.shapeBasis(cell).slopesAt(point);
    Matrix all = Matrix.of(slopes.length, slopes[0].length, (axis, n) -> slopes[axis][n]);
    return new JacobianSamples(cells.spaceDimension(), cell.dimension(), new Kronecker(all));
  }

  /** The factors of the map from an element's nodes to one column of J, at a product of points. */
  public static IntFunction<Matrix> derivative(
      ElementBasis shape, List<double[][]> points, int axis) {
    int along = Math.max(0, axis - shape.cell().dimension(0) + 1);
    return f ->
        f == along
            ? shape.polynomials(f).slopes(points.get(f), f == 0 ? axis : 0)
            : shape.polynomials(f).values(points.get(f));
  }

  /** Computes J, and det J with its sign or, on a curve or surface, the length of the normal. */
  void evaluate(double[] nodes) {
    for (int i = 0; i < spaceDimension; i++) {
      // Far from the origin, only the differences from one node keep their digits.
      for (int n = 0, first = i * local.length; n < local.length; n++) {
        local[n] = nodes[first + n] - nodes[first];
      }
      for (int k = 0; k < derivatives.length; k++) {
        derivatives[k].apply(local, 0, j[i], k * size);
      }
    }
    least = Double.POSITIVE_INFINITY;
    most = Double.NEGATIVE_INFINITY;
    boolean embedded = spaceDimension > dimension;
    for (int g = 0; g < size; g++) {
      double x = normal(0, g);
      double y = normal(1, g);
      double z = normal(2, g);
      double value =
          embedded
              ? Math.sqrt(x * x + y * y + z * z)
              : dimension == 3
                  ? x * entry(0, 2, g) + y * entry(1, 2, g) + z * entry(2, 2, g)
                  : dimension == 2 ? z : x;
      measure[g] = value;
      least = value < least ? value : least;
      most = value > most ? value : most;
    }
  }

  /** Coordinate i of column k, at one point. */
  double entry(int i, int k, int point) {
    return j[i][k * size + point];
  }

  /** The cross product of the first two columns; for a curve, the tangent. */
  private double normal(int i, int g) {
    if (dimension == 1) {
      return j[i][g];
    }
    int a = i == 2 ? 0 : i + 1;
    int b = i == 0 ? 2 : i - 1;
    return j[a][g] * j[b][size + g] - j[b][g] * j[a][size + g];
  }

  /** About the length of one column. */
  double width(int k) {
    double width = 0;
    for (int i = 0; i < 3; i++) {
      width += Math.abs(entry(i, k, size / 2)) + Math.abs(entry(i, k, 0));
    }
    return width;
  }

  /**
   * Whether a curve or surface doubles back. Its measure has no sign to change, but its normal
   * turns over: somewhere it opposes the normal at the largest measure, and on the way there the
   * measure all but vanishes. An element that is merely bent keeps its measure as it turns.
   */
  boolean folds() {
    if (spaceDimension == dimension || least > 0.2 * most) {
      return false;
    }
    int top = 0;
    while (measure[top] < most) {
      top++;
    }
    for (int g = 0; g < size; g++) {
      double dot =
          normal(0, g) * normal(0, top)
              + normal(1, g) * normal(1, top)
              + normal(2, g) * normal(2, top);
      if (dot < -0.9 * measure[g] * most && measure[g] > 1e-9 * most) {
        return true;
      }
    }
    return false;
  }
}
