package org.holor.remap.integrate;

import static org.holor.kernel.Kernels.LANES;

import java.util.Arrays;
import org.holor.basis.Modes;
import org.holor.kernel.Heap;
import org.holor.kernel.Product;
import org.holor.kernel.WarmUp;

/**
 * Sums products of modes over a batch of points, as a product of two matrices. It serves one
 * thread.
 */
final class Gram {
  private static final int DEPTH = Modes.BATCH;

  private final Modes target;
  private final Modes source;
  private final int rows;
  private final Product mixed;
  private final Product own;
  private final Product change;

  // The two sets of modes by row, one of them weighted and by column, and the product.
  private final double[] targetValues;
  private final double[] sourceValues;
  private final double[] right;
  private final double[] result;

  Gram(Modes target, Modes source) {
    this.target = target;
    this.source = source;
    rows = target.size();
    mixed = WarmUp.product(rows, DEPTH, Math.max(source.size(), LANES));
    own = WarmUp.product(rows, DEPTH, Math.max(rows, LANES));
    change = WarmUp.product(rows, rows, Math.max(source.size(), LANES));
    int width = Math.max(Math.max(rows, source.size()), LANES);
    targetValues = new double[rows * DEPTH];
    sourceValues = new double[source.size() * DEPTH];
    right = Heap.doubles((long) Math.max(rows, DEPTH) * width, "the integrals of two elements");
    result = Heap.doubles((long) rows * width, "the integrals of two elements");
  }

  /** Evaluates the target modes, for the sums that follow. Returns them by row. */
  double[] evaluate(Samples samples) {
    Arrays.fill(samples.weights, samples.count, DEPTH, 0);
    target.evaluateBatch(samples.inTarget, targetValues);
    return targetValues;
  }

  /** Adds target times source modes to a row-major matrix. */
  void addMixed(Samples samples, double[] matrix) {
    source.evaluateBatch(samples.inSource, sourceValues);
    add(mixed, samples.weights, sourceValues, source.size(), matrix);
  }

  /** Adds target times target modes. */
  void addOwn(Samples samples, double[] matrix) {
    add(own, samples.weights, targetValues, rows, matrix);
  }

  /** Multiplies a matrix of target times source modes by a square one, from the left. */
  void multiply(double[] square, double[] matrix) {
    int columns = source.size();
    int width = Math.max(columns, LANES);
    for (int r = 0; r < rows; r++) {
      System.arraycopy(matrix, r * columns, right, r * width, columns);
    }
    change.apply(square, 0, right, 0, result, 0, rows, 1);
    for (int r = 0; r < rows; r++) {
      System.arraycopy(result, r * width, matrix, r * columns, columns);
    }
  }

  private void add(Product product, double[] weights, double[] values, int columns, double[] sums) {
    int width = Math.max(columns, LANES);
    for (int c = 0; c < columns; c++) {
      for (int i = 0; i < DEPTH; i++) {
        right[i * width + c] = weights[i] * values[c * DEPTH + i];
      }
    }
    product.apply(targetValues, 0, right, 0, result, 0, rows, 1);
    if (width == columns) {
      for (int i = 0; i < sums.length; i++) {
        sums[i] += result[i];
      }
      return;
    }
    for (int r = 0; r < rows; r++) {
      for (int c = 0; c < columns; c++) {
        sums[r * columns + c] += result[r * width + c];
      }
    }
  }
}
