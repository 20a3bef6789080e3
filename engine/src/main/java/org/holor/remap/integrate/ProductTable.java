package org.holor.remap.integrate;

import static org.holor.kernel.Kernels.LANES;
import static org.holor.kernel.PointKernels.POINTS;

import java.util.Arrays;
import org.holor.basis.Modes;
import org.holor.kernel.Heap;
import org.holor.kernel.PointKernels;

/** The sums over many batches of points of one set of modes times another. */
final class ProductTable {
  private final Modes left;
  private final Modes right;
  private final boolean symmetric;
  private final int rows;
  private final int columns;
  private final double[] sums;

  ProductTable(Modes left, Modes right, boolean symmetric) {
    this.left = left;
    this.right = right;
    this.symmetric = symmetric;
    rows = left.size() + left.size() % 2;
    columns = right.rows();
    sums = Heap.doubles((long) rows * columns * LANES, "the integrals of two elements");
  }

  void add(double[] ofLeft, double[] ofRight, int count) {
    POINTS.addProducts(ofLeft, rows, ofRight, columns, symmetric, sums, count);
  }

  /** Adds the sums to a row-major matrix, or to its lower triangle, and starts anew. */
  void moveTo(double[] matrix, int at, int stride) {
    for (int r = 0, size = left.size(); r < size; r++) {
      for (int c = 0, end = symmetric ? r + 1 : right.size(); c < end; c++) {
        matrix[at + r * stride + c] += PointKernels.total(sums, (r * columns + c) * LANES);
      }
    }
    Arrays.fill(sums, 0);
  }
}
