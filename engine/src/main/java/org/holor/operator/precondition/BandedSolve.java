package org.holor.operator.precondition;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.holor.basis.Matrix;
import org.holor.kernel.Substitution;

/**
 * Solves with the matrix that a row of segments assembles to, by its Cholesky factor L. Rows are
 * kept from their first entry on, so a periodic row of segments costs only a few long ones.
 */
final class BandedSolve {
  /** The fill of a periodic row decays geometrically, and is dropped below this. */
  private static final double NEGLIGIBLE = 1e-20;

  private final Matrix segment;

  /** Entry [i][k] is that of row i, k places left of the diagonal. */
  private final double[][] lower;

  // The steps of L^-1, then those of L^-T, as a Substitution has them.
  private final int[] targets;
  private final int[] starts;
  private final int[] sources;
  private final double[] weights;

  /** With one node fewer than the segments have, the last is joined to the first. */
  BandedSolve(Matrix segment, int segments, int nodes) {
    this.segment = segment;
    lower = envelope(segment.rows() - 1, segments, nodes);
    // The fill decays most slowly where the widths are equal, so their terms serve for any.
    double[] equal = new double[2 * segments];
    Arrays.fill(equal, 0.5);
    factor(equal);
    targets = new int[2 * nodes];
    Arrays.setAll(targets, k -> Math.min(k, 2 * nodes - 1 - k));
    List<List<Integer>> steps = terms();
    starts = new int[2 * nodes + 1];
    for (int k = 0; k < targets.length; k++) {
      starts[k + 1] = starts[k] + steps.get(k).size();
    }
    sources = steps.stream().flatMap(List::stream).mapToInt(Integer::intValue).toArray();
    weights = new double[sources.length];
  }

  /** The solve. It follows each change of the shares. */
  Substitution steps() {
    return new Substitution(targets, starts, sources, weights);
  }

  /**
   * Scales the rows and columns of each segment's two ends by the roots of its {@linkplain
   * AxisWidths#shares shares} of them. It allocates nothing.
   */
  void setShares(double[] shares) {
    factor(shares);
    for (int k = 0; k < targets.length; k++) {
      int row = targets[k];
      for (int j = starts[k]; j < starts[k + 1]; j++) {
        int back = Math.abs(row - sources[j]);
        weights[j] = (back == 0 ? 1 : -lower[Math.max(row, sources[j])][back]) / lower[row][0];
      }
    }
  }

  /** For each step, the rows that it reads: its own first, and last the last to be ready. */
  private List<List<Integer>> terms() {
    List<List<Integer>> steps = new ArrayList<>();
    for (int row : targets) {
      steps.add(new ArrayList<>(List.of(row)));
    }
    for (int i = 0; i < lower.length; i++) {
      for (int back = lower[i].length - 1; back > 0; back--) {
        if (Math.abs(lower[i][back]) > NEGLIGIBLE * lower[i][0]) {
          steps.get(i).add(i - back);
          steps.get(targets.length - 1 - (i - back)).add(1, i);
        }
      }
    }
    return steps;
  }

  private static double[][] envelope(int degree, int segments, int nodes) {
    double[][] lower = new double[nodes][];
    // A periodic row's last segment reaches back to node 0.
    int joined = nodes == segments * degree ? nodes - degree : nodes;
    Arrays.setAll(lower, i -> new double[i == 0 || i >= joined ? i + 1 : (i - 1) % degree + 2]);
    return lower;
  }

  private void assemble(double[] shares) {
    int degree = segment.rows() - 1;
    for (double[] row : lower) {
      Arrays.fill(row, 0);
    }
    for (int e = 0; e < shares.length / 2; e++) {
      for (int a = 0; a <= degree; a++) {
        for (int b = 0; b <= degree; b++) {
          int i = (e * degree + a) % lower.length;
          int back = i - (e * degree + b) % lower.length;
          if (back >= 0) {
            lower[i][back] +=
                Math.sqrt(share(shares, e, a) * share(shares, e, b)) * segment.at(a, b);
          }
        }
      }
    }
  }

  private double share(double[] shares, int e, int node) {
    return node == 0 ? shares[2 * e] : node == segment.rows() - 1 ? shares[2 * e + 1] : 1;
  }

  private void factor(double[] shares) {
    assemble(shares);
    for (int i = 0; i < lower.length; i++) {
      double[] row = lower[i];
      for (int back = row.length - 1; back >= 0; back--) {
        double[] other = lower[i - back];
        double sum = row[back];
        for (int k = 1; k < other.length && back + k < row.length; k++) {
          sum -= row[back + k] * other[k];
        }
        row[back] = back == 0 ? Math.sqrt(sum) : sum / other[0];
      }
    }
  }
}
