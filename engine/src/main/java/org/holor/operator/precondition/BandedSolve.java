package org.holor.operator.precondition;

import static org.holor.kernel.Substitution.TERMS;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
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
  private final int[] rows;
  private final double[] weights;

  /** For each step, whether it is the last on its row, and so divides by the diagonal. */
  private final BitSet ends = new BitSet();

  /** With one node fewer than the segments have, the last is joined to the first. */
  BandedSolve(Matrix segment, int segments, int nodes) {
    this.segment = segment;
    lower = envelope(segment.rows() - 1, segments, nodes);
    // The fill decays most slowly where the widths are equal, so their terms serve for any.
    double[] equal = new double[2 * segments];
    Arrays.fill(equal, 0.5);
    factor(equal);
    IntStream.Builder steps = IntStream.builder();
    int step = 0;
    for (List<Integer> terms : terms()) {
      // A long row takes several steps. A term that only fills a step is the row itself.
      int next = 1;
      do {
        steps.add(terms.get(0));
        for (int j = 1; j < TERMS; j++, next++) {
          steps.add(terms.get(next < terms.size() ? next : 0));
        }
        ends.set(step++, next >= terms.size());
      } while (next < terms.size());
    }
    rows = steps.build().toArray();
    weights = new double[rows.length];
  }

  /** The solve. It follows each change of the shares. */
  Substitution steps() {
    return new Substitution(rows, weights);
  }

  /**
   * Scales the rows and columns of each segment's two ends by the roots of its {@linkplain
   * AxisWidths#shares shares} of them. It allocates nothing.
   */
  void setShares(double[] shares) {
    factor(shares);
    for (int k = 0; k < rows.length; k += TERMS) {
      int row = rows[k];
      weights[k] = ends.get(k / TERMS) ? 1 / lower[row][0] : 1;
      for (int j = k + 1; j < k + TERMS; j++) {
        int back = Math.abs(row - rows[j]);
        weights[j] = back == 0 ? 0 : -lower[Math.max(row, rows[j])][back] * weights[k];
      }
    }
  }

  /**
   * For each row of the two sweeps, the rows that it reads: its own first, and last the last to be
   * ready.
   */
  private List<List<Integer>> terms() {
    List<List<Integer>> steps = new ArrayList<>();
    int last = 2 * lower.length - 1;
    for (int k = 0; k <= last; k++) {
      steps.add(new ArrayList<>(List.of(Math.min(k, last - k))));
    }
    for (int i = 0; i < lower.length; i++) {
      for (int back = lower[i].length - 1; back > 0; back--) {
        if (Math.abs(lower[i][back]) > NEGLIGIBLE * lower[i][0]) {
          steps.get(i).add(i - back);
          steps.get(last - (i - back)).add(1, i);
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
