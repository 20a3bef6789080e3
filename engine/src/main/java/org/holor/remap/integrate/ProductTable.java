package org.holor.remap.integrate;

import static org.holor.kernel.Kernels.LANES;
import static org.holor.kernel.PointKernels.POINTS;

import java.util.Arrays;
import org.holor.basis.Modes;
import org.holor.kernel.Heap;
import org.holor.kernel.PointKernels;

/** The sums over many batches of points of w psi psi^T, for some modes psi. */
final class ProductTable {
  private final int size;
  private final int rows;
  private final int columns;
  private final double[] sums;

  ProductTable(Modes modes) {
    size = modes.size();
    rows = size + size % 2;
    columns = modes.rows();
    sums = Heap.doubles((long) rows * columns * LANES, "the integrals of one element");
  }

  void add(double[] weighted, double[] plain, int count) {
    POINTS.addProducts(weighted, rows, plain, columns, true, sums, count);
  }

  /** Writes the row-major matrix, and starts anew. */
  void moveTo(double[] matrix) {
    for (int r = 0; r < size; r++) {
      for (int c = 0; c <= r; c++) {
        matrix[r * size + c] = PointKernels.total(sums, (r * columns + c) * LANES);
        matrix[c * size + r] = matrix[r * size + c];
      }
    }
    Arrays.fill(sums, 0);
  }
}
