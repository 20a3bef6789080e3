package org.holor.remap.integrate;

import static org.holor.kernel.Kernels.LANES;

import java.util.Arrays;
import org.holor.basis.Matrix;
import org.holor.basis.Modes;
import org.holor.basis.Quadrature;
import org.holor.basis.ReferenceCell;
import org.holor.kernel.Heap;
import org.holor.kernel.Product;
import org.holor.kernel.WarmUp;

/**
 * The integrals of the products of two modes of a quadrilateral or hexahedron, under any measure. A
 * product of two Legendre polynomials is a series of twice the degree, so the measure's (2 p + 1)^d
 * moments give them all. It serves one thread.
 */
final class TensorProducts {
  private static final String WHAT = "the integrals of one element";

  private final int pairs;
  private final int perAxis;

  /** A row for each {@link #pair} of modes on the segment, with the series of their product. */
  private final Matrix series;

  private final double[] transpose;

  // For each axis, the contraction along it and its result, in which pairs have replaced degrees.
  private final Product[] contractions;
  private final double[][] stages;

  /** Where the last stage has each entry of the matrix. */
  private final int[] places;

  /** For modes of some degree, and a measure with no moments above another along any axis. */
  TensorProducts(ReferenceCell cell, int degree, int measureDegree) {
    int dimension = cell.dimension(), size = cell.nodes(degree);
    pairs = pair(degree + 1, 0);
    perAxis = measureDegree + 1;
    series = productsAsSeries(degree, measureDegree);
    transpose = Arrays.copyOf(series.transpose().entries(), pairs * perAxis + LANES);
    contractions = new Product[dimension];
    stages = new double[dimension][];
    for (int axis = 0; axis < dimension; axis++) {
      contractions[axis] = WarmUp.product(1, perAxis, (int) Math.pow(pairs, Math.max(1, axis)));
      stages[axis] =
          Heap.doubles((long) Math.pow(pairs, axis + 1) * linesAfter(axis) + LANES, WHAT);
    }
    places = Heap.ints((long) size * size, WHAT);
    int[][] modes = cell.lattice(degree);
    for (int k = 0; k < places.length; k++) {
      for (int axis = dimension - 1; axis >= 0; axis--) {
        places[k] = places[k] * pairs + pair(modes[k / size][axis], modes[k % size][axis]);
      }
    }
  }

  /** Writes the row-major matrix. */
  void write(double[] moments, double[] matrix) {
    contractions[0].apply(moments, 0, transpose, 0, stages[0], 0, linesAfter(0), 1);
    for (int axis = 1; axis < stages.length; axis++) {
      contractions[axis].apply(
          series.entries(), 0, stages[axis - 1], 0, stages[axis], 0, pairs, linesAfter(axis));
    }
    double[] entries = stages[stages.length - 1];
    for (int k = 0; k < places.length; k++) {
      matrix[k] = entries[places[k]];
    }
  }

  /** The combinations of degrees along the later axes. */
  private int linesAfter(int axis) {
    int lines = 1;
    for (int later = axis + 1; later < stages.length; later++) {
      lines *= perAxis;
    }
    return lines;
  }

  /** The number of two degrees, in either order. */
  private static int pair(int i, int k) {
    int larger = Math.max(i, k);
    return larger * (larger + 1) / 2 + Math.min(i, k);
  }

  private static Matrix productsAsSeries(int degree, int most) {
    Modes modes = new Modes(ReferenceCell.SEGMENT, 2 * degree);
    Quadrature rule = Quadrature.conical(2 * degree + 1, 1);
    double[][] series = new double[pair(degree + 1, 0)][most + 1];
    double[] psi = new double[modes.size()];
    for (int g = 0; g < rule.size(); g++) {
      modes.evaluate(rule.points()[g], psi);
      for (int i = 0; i <= degree; i++) {
        for (int k = 0; k <= i; k++) {
          for (int m = i - k; m <= Math.min(most, i + k); m += 2) {
            series[pair(i, k)][m] += rule.weights()[g] * psi[i] * psi[k] * psi[m];
          }
        }
      }
    }
    return Matrix.of(series.length, most + 1, (row, m) -> series[row][m]);
  }
}
