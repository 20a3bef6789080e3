package org.holor.basis;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A least-squares fit by as many of some polynomials as its data can bear. They are made
 * orthonormal over the data, from the lowest degree up. One is left out if it then is too large
 * where the fit is wanted, and so are all that it divides. It serves one thread.
 */
public final class GradedFit {
  /**
   * The order in which some functions are tried. Those of one degree stand or fall together.
   *
   * @param starts where each degree's functions start in that order
   * @param sums for each degree, its sum over the axes
   * @param before for each degree, those that are one less along an axis
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  public record Grading(int[] order, int[] starts, int[] sums, int[][] before) {
    /** From the degree of each function along each axis. */
    public static Grading of(int[][] degrees) {
      Comparator<int[]> rising =
          Comparator.<int[]>comparingInt(each -> Arrays.stream(each).sum())
              .thenComparing((a, b) -> Arrays.compare(b, a));
      int[] order =
          IntStream.range(0, degrees.length)
              .boxed()
              .sorted(Comparator.comparing(j -> degrees[j], rising))
              .mapToInt(j -> j)
              .toArray();
      int[] starts =
          IntStream.rangeClosed(0, order.length)
              .filter(
                  k ->
                      k % order.length == 0
                          || !Arrays.equals(degrees[order[k]], degrees[order[k - 1]]))
              .toArray();
      List<int[]> groups =
          Arrays.stream(starts, 0, starts.length - 1).mapToObj(k -> degrees[order[k]]).toList();
      int[][] before =
          groups.stream()
              .map(
                  own ->
                      IntStream.range(0, groups.size())
                          .filter(g -> isOneLess(groups.get(g), own))
                          .toArray())
              .toArray(int[][]::new);
      int[] sums = groups.stream().mapToInt(own -> Arrays.stream(own).sum()).toArray();
      return new Grading(order, starts, sums, before);
    }

    public int size() {
      return order.length;
    }

    private static boolean isOneLess(int[] lower, int[] own) {
      return Arrays.stream(own).sum() == Arrays.stream(lower).sum() + 1
          && IntStream.range(0, own.length).allMatch(axis -> lower[axis] <= own[axis]);
    }
  }

  /** Regular meshes hit a round limit exactly. Round-off must not decide there. */
  private static final double TIE = 1 + 1e-7;

  private final Grading grading;
  private final int n;

  /**
   * The inverse of Cholesky's factor, in the graded order and with its rows packed. The row of a
   * function that is left out is zero.
   */
  private final double[] rows;

  private final boolean[] taken;
  private final double[] line;

  public GradedFit(Grading grading) {
    this.grading = grading;
    n = grading.size();
    rows = new double[n * (n + 1) / 2];
    taken = new boolean[grading.before.length];
    line = new double[n];
  }

  /**
   * Takes the products of the functions over the data, and returns how many are kept.
   *
   * @param gram those products, row by row
   * @param sizes about how large each function is where the fit is wanted
   * @param linear the most that the square of that size may be, for a linear one of norm 1 over the
   *     data
   * @param higher the same for any other
   */
  public int factor(double[] gram, double[] sizes, double linear, double higher) {
    int kept = 0;
    for (int g = 0; g < taken.length; g++) {
      taken[g] = true;
      for (int lower : grading.before[g]) {
        taken[g] &= taken[lower];
      }
      int first = grading.starts[g], end = grading.starts[g + 1];
      for (int j = first; j < end && taken[g]; j++) {
        taken[g] = orthonormalize(j, gram, sizes) <= TIE * (grading.sums[g] <= 1 ? linear : higher);
      }
      if (taken[g]) {
        kept += end - first;
      } else {
        Arrays.fill(rows, start(first), start(end), 0);
      }
    }
    return kept;
  }

  /** Replaces the functions' products with the data by their coefficients. The map is symmetric. */
  public void solve(double[] x) {
    int[] order = grading.order;
    for (int j = 0; j < n; j++) {
      double sum = 0;
      for (int k = 0, row = start(j); k <= j; k++) {
        sum += rows[row + k] * x[order[k]];
      }
      line[j] = sum;
    }
    Arrays.fill(x, 0, n, 0);
    for (int j = 0; j < n; j++) {
      for (int k = 0, row = start(j); k <= j; k++) {
        x[order[k]] += rows[row + k] * line[j];
      }
    }
  }

  /** Returns the square of the function's size then, which is infinite or NaN if it vanishes. */
  private double orthonormalize(int j, double[] gram, double[] sizes) {
    int[] order = grading.order;
    int own = start(j);
    for (int k = 0; k <= j; k++) {
      line[k] = gram[order[j] * n + order[k]];
      rows[own + k] = k == j ? 1 : 0;
    }
    double square = line[j];
    for (int i = 0; i < j; i++) {
      int row = start(i);
      double along = 0;
      for (int k = 0; k <= i; k++) {
        along += rows[row + k] * line[k];
      }
      for (int k = 0; k <= i; k++) {
        rows[own + k] -= along * rows[row + k];
      }
      square -= along * along;
    }
    double scale = 1 / Math.sqrt(square), size = 0;
    for (int k = 0; k <= j; k++) {
      rows[own + k] *= scale;
      size += rows[own + k] * rows[own + k] * sizes[order[k]] * sizes[order[k]];
    }
    return size;
  }

  private static int start(int row) {
    return row * (row + 1) / 2;
  }
}
