package org.holor.remap.integrate;

import java.util.Arrays;
import org.holor.basis.Modes;
import org.holor.basis.ReferenceCell;

/**
 * Sums G = sum of w psi psi^T over batches of points, for the modes psi of a cell. It serves one
 * thread.
 */
interface Gram {
  static Gram of(ReferenceCell cell, int degree) {
    return cell.isCube() && cell.factors() > 1
        ? new TensorGram(cell, degree)
        : new ByProducts(cell, degree);
  }

  /** Adds the points of a batch in the target element, at which w psi is given. */
  void add(Samples samples, double[] weighted);

  /** Writes the lower triangle of a row-major matrix, and starts anew. */
  void moveTo(double[] matrix);

  /** Entry by entry. */
  final class ByProducts implements Gram {
    private final Modes modes;
    private final ProductTable products;

    private ByProducts(ReferenceCell cell, int degree) {
      modes = new Modes(cell, degree);
      products = new ProductTable(modes, modes, true);
    }

    @Override
    public void add(Samples samples, double[] weighted) {
      products.add(weighted, modes.at(samples.inTarget, samples.count), samples.count);
    }

    @Override
    public void moveTo(double[] matrix) {
      Arrays.fill(matrix, 0);
      products.moveTo(matrix, 0, modes.size());
    }
  }
}
