package org.holor.basis;

/**
 * The {@link Family#MODAL} functions of a cell at any point, with no allocation. It serves one
 * thread.
 */
public final class Modes {
  /** The points that {@link #evaluateBatch} takes. */
  public static final int BATCH = 32;

  private final int firstDimension;
  private final Dubiner[] factors;

  // Of each factor. One that the cell lacks is the constant.
  private final double[][] values = {{1}, {1}, {1}};
  private final double[][] batches = new double[3][];

  public Modes(ReferenceCell cell, int degree) {
    firstDimension = cell.dimension(0);
    factors =
        ElementBasis.each(cell, f -> Dubiner.ofUnitMean(cell.dimension(f), degree))
            .toArray(new Dubiner[0]);
    for (int f = 0; f < factors.length; f++) {
      values[f] = new double[factors[f].size()];

      batches[f] = new double[f == 0 ? 0 : factors[f].size() * BATCH];
    }
  }

  public int size() {
    return values[0].length * values[1].length * values[2].length;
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

  /**
   * Writes their values at a batch of points, function by function. The coordinates come axis by
   * axis.
   */
  public void evaluateBatch(double[] points, double[] out) {
    factors[0].evaluateBatch(points, 0, out);
    for (int f = 1, done = values[0].length * BATCH;
        f < factors.length;
        done *= values[f].length, f++) {
      double[] along = batches[f];
      factors[f].evaluateBatch(points, firstDimension + f - 1, along);
      // The first of them is 1, and leaves what is there.
      for (int j = 1; j < values[f].length; j++) {
        for (int from = 0; from < done; from += BATCH) {
          for (int i = 0; i < BATCH; i++) {
            out[j * done + from + i] = out[from + i] * along[j * BATCH + i];
          }
        }
      }
    }
  }
}
