package org.holor.intersection;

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

  private final Modes test;
  private final Modes trial;
  private final int rows;
  private final Product mixed;
  private final Product own;
  private final Product change;

  // The two sets of modes by row, one of them weighted and by column, and the product.
  private final double[] testValues;
  private final double[] trialValues;
  private final double[] right;
  private final double[] result;

  Gram(Modes test, Modes trial) {
    this.test = test;
    this.trial = trial;
    rows = test.size();
    mixed = WarmUp.product(rows, DEPTH, Math.max(trial.size(), LANES));
    own = WarmUp.product(rows, DEPTH, Math.max(rows, LANES));
    change = WarmUp.product(rows, rows, Math.max(trial.size(), LANES));
    int width = Math.max(Math.max(rows, trial.size()), LANES);
    testValues = new double[rows * DEPTH];
    trialValues = new double[trial.size() * DEPTH];
    right = Heap.doubles((long) Math.max(rows, DEPTH) * width, "the integrals of two elements");
    result = Heap.doubles((long) rows * width, "the integrals of two elements");
  }

  /** Evaluates the test modes, for the sums that follow. Returns them by row. */
  double[] evaluate(Samples samples) {
    Arrays.fill(samples.weights, samples.count, DEPTH, 0);
    test.evaluateBatch(samples.inTest, testValues);
    return testValues;
  }

  /** Adds test times trial modes to a row-major matrix. */
  void addMixed(Samples samples, double[] matrix) {
    trial.evaluateBatch(samples.inTrial, trialValues);
    add(mixed, samples.weights, trialValues, trial.size(), matrix);
  }

  /** Adds test times test modes. */
  void addOwn(Samples samples, double[] matrix) {
    add(own, samples.weights, testValues, rows, matrix);
  }

  /** Multiplies a matrix of test times trial modes by a square one, from the left. */
  void multiply(double[] square, double[] matrix) {
    int columns = trial.size();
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
    product.apply(testValues, 0, right, 0, result, 0, rows, 1);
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
