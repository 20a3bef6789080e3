package org.holor.remap.integrate;

import java.util.function.Supplier;
import org.holor.basis.Modes;
import org.holor.basis.ReferenceCell;
import org.holor.kernel.PointKernels;

/**
 * Sums G = sum of w psi psi^T over batches of points, for the modes psi of a cell. It serves one
 * thread.
 */
interface Gram {
  static Gram of(ReferenceCell cell, int degree) {
    return TensorMoments.suits(cell, degree)
        ? new ByMoments(cell, degree)
        : new ByProducts(cell, degree);
  }

  /** Adds the points of a batch in the target element, at which psi can be had. */
  void add(Samples samples, Supplier<double[]> values);

  /** Writes the row-major matrix, and starts anew. */
  void moveTo(double[] matrix);

  /** From the moments of the weights, up to twice the degree. */
  final class ByMoments implements Gram {
    private final TensorMoments sums;
    private final TensorProducts products;
    private final double[] moments;

    private ByMoments(ReferenceCell cell, int degree) {
      sums = new TensorMoments(cell, 2 * degree);
      products = new TensorProducts(cell, degree, 2 * degree);
      moments = new double[cell.nodes(2 * degree)];
    }

    @Override
    public void add(Samples samples, Supplier<double[]> values) {
      sums.add(samples.inTarget, samples.points, PointKernels.WEIGHTS, samples.count);
    }

    @Override
    public void moveTo(double[] matrix) {
      sums.moveTo(moments);
      products.write(moments, matrix);
    }
  }

  /** Entry by entry. */
  final class ByProducts implements Gram {
    private final Modes modes;
    private final ProductTable products;

    private ByProducts(ReferenceCell cell, int degree) {
      modes = new Modes(cell, degree);
      products = new ProductTable(modes);
    }

    @Override
    public void add(Samples samples, Supplier<double[]> values) {
      products.add(
          modes.at(samples.inTarget, samples.points, samples.count), values.get(), samples.count);
    }

    @Override
    public void moveTo(double[] matrix) {
      products.moveTo(matrix);
    }
  }
}
