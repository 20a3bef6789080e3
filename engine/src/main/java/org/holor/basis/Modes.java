package org.holor.basis;

import static org.holor.kernel.PointKernels.BATCH;
import static org.holor.kernel.PointKernels.POINTS;

import java.util.Arrays;
import org.holor.kernel.Heap;
import org.holor.kernel.PointKernels;
import org.holor.kernel.Recurrence;

/**
 * The {@link Family#MODAL} functions of a cell at any point, or at a batch of {@link PointKernels}.
 * It serves one thread.
 */
public final class Modes {
  private final int firstDimension;
  private final Dubiner[] factors;
  private final Recurrence recurrence;

  // Of each factor. One that the cell lacks is the constant.
  private final double[][] values = {{1}, {1}, {1}};

  private double[] batch = {};

  public Modes(ReferenceCell cell, int degree) {
    firstDimension = cell.dimension(0);
    factors =
        ElementBasis.each(cell, f -> Dubiner.ofUnitMean(cell.dimension(f), degree))
            .toArray(new Dubiner[0]);
    for (int f = 0; f < factors.length; f++) {
      values[f] = new double[factors[f].size()];
    }
    recurrence = new Recurrence(firstDimension, new int[3 * size()], new double[3 * size()]);
    for (int f = 0, stride = 1; f < factors.length; stride *= values[f].length, f++) {
      factors[f].addSteps(recurrence, f == 0 ? 0 : firstDimension + f - 1, stride);
    }
  }

  public int size() {
    return values[0].length * values[1].length * values[2].length;
  }

  /** The steps by which each follows from two earlier ones. */
  public Recurrence recurrence() {
    return recurrence;
  }

  /** The rows of a batch: one for each function, and rows of zeros that fill the last tile. */
  public int rows() {
    return (size() + PointKernels.TILE - 1) / PointKernels.TILE * PointKernels.TILE;
  }

  /** Writes their values at a point. */
  public void evaluate(double[] point, double[] out) {
    for (int f = 0; f < factors.length; f++) {
      factors[f].evaluate(point, f == 0 ? 0 : firstDimension + f - 1, values[f]);
    }
    int to = 0;
    for (double third : values[2]) {
      for (double second : values[1]) {
        double rest = second * third;
        for (double first : values[0]) {
          out[to++] = first * rest;
        }
      }
    }
  }

  /** Their values at so many points of a batch, which last until the next call. */
  public double[] at(double[] reference, int count) {
    Arrays.fill(batch(), 0, PointKernels.padded(count), 1);
    POINTS.recur(recurrence, reference, batch, count);
    return batch;
  }

  /** The same, times the weights of some points. */
  public double[] at(double[] reference, double[] points, int count) {
    System.arraycopy(points, PointKernels.WEIGHTS, batch(), 0, PointKernels.padded(count));
    POINTS.recur(recurrence, reference, batch, count);
    return batch;
  }

  /**
   * The coefficients of a simplex's modes, a column for each, in the powers of the way from its
   * centre. Each axis has all powers up to the degree, and the first runs fastest.
   */
  public static Matrix inPowers(int dimension, int degree) {
    ReferenceCell cell = ReferenceCell.simplex(dimension);
    Recurrence steps = new Modes(cell, degree).recurrence;
    int[][] powers = ReferenceCell.cube(dimension).lattice(degree);
    double[][] series = new double[steps.size()][powers.length];
    series[0][0] = 1;
    for (int j = 1; j < series.length; j++) {
      int axis = steps.places()[3 * j];
      // The constant and the slopes of b, and of alpha x + beta b.
      double[] b = {1 - (dimension - 1 - axis) * cell.centre(0), 0, 0, 0};
      Arrays.fill(b, axis + 2, dimension + 1, -1);
      double alpha = steps.factors()[3 * j],
          beta = steps.factors()[3 * j + 1],
          gamma = steps.factors()[3 * j + 2];
      double[] linear = Arrays.stream(b).map(entry -> beta * entry).toArray();
      linear[0] += alpha * cell.centre(0);
      linear[axis + 1] += alpha;
      double[] first = times(linear, series[steps.places()[3 * j + 1]], powers, degree);
      double[] second =
          times(b, times(b, series[steps.places()[3 * j + 2]], powers, degree), powers, degree);
      Arrays.setAll(series[j], i -> first[i] - gamma * second[i]);
    }
    return Matrix.of(powers.length, series.length, (i, j) -> series[j][i]);
  }

  private static double[] times(double[] linear, double[] series, int[][] powers, int degree) {
    double[] product = new double[series.length];
    for (int i = 0; i < product.length; i++) {
      product[i] = linear[0] * series[i];
      for (int axis = 0, stride = 1; axis < powers[i].length; axis++, stride *= degree + 1) {
        product[i] += powers[i][axis] == 0 ? 0 : linear[axis + 1] * series[i - stride];
      }
    }
    return product;
  }

  private double[] batch() {
    batch =
        batch.length > 0 ? batch : Heap.doubles((rows() + 2L) * BATCH, "the modes at some points");
    return batch;
  }
}
