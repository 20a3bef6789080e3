package org.holor.operator.precondition;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.holor.basis.Matrix;
import org.holor.kernel.Substitution;

/**
 * Solves with the matrix that a row of equal segments assembles to, by its Cholesky factor L. Rows
 * are kept from their first entry on, so a periodic row of segments costs only a few long ones.
 */
final class BandedSolve {
  /** The fill of a periodic row decays geometrically, and is dropped below this. */
  private static final double NEGLIGIBLE = 1e-20;

  private record Term(int row, double weight) {}

  private BandedSolve() {}

  /**
   * The steps of L^-1, then those of L^-T. With one node fewer than the segments have, the last is
   * joined to the first.
   */
  static Substitution of(Matrix element, int segments, int nodes) {
    double[][] lower = assemble(element, segments, nodes);
    factor(lower);
    List<List<Term>> steps = Stream.<List<Term>>generate(ArrayList::new).limit(2L * nodes).toList();
    int[] targets = new int[2 * nodes];
    for (int i = 0; i < nodes; i++) {
      targets[i] = i;
      targets[2 * nodes - 1 - i] = i;
      // The row just before is the last term, since it is the last to be ready.
      steps.get(i).add(new Term(i, 1 / lower[i][0]));
      for (int back = lower[i].length - 1; back > 0; back--) {
        if (Math.abs(lower[i][back]) > NEGLIGIBLE * lower[i][0]) {
          steps.get(i).add(new Term(i - back, -lower[i][back] / lower[i][0]));
          steps
              .get(2 * nodes - 1 - (i - back))
              .add(0, new Term(i, -lower[i][back] / lower[i - back][0]));
        }
      }
    }
    int[] starts = new int[2 * nodes + 1];
    for (int k = 0; k < 2 * nodes; k++) {
      if (k >= nodes) {
        steps.get(k).add(0, new Term(targets[k], 1 / lower[targets[k]][0]));
      }
      starts[k + 1] = starts[k] + steps.get(k).size();
    }
    List<Term> terms = steps.stream().flatMap(List::stream).toList();
    return new Substitution(
        targets,
        starts,
        terms.stream().mapToInt(Term::row).toArray(),
        terms.stream().mapToDouble(Term::weight).toArray());
  }

  /** Entry [i][k] is that of row i, k places left of the diagonal. */
  private static double[][] assemble(Matrix element, int segments, int nodes) {
    int degree = element.rows() - 1;
    double[][] lower = new double[nodes][1];
    for (int first = 0; first < segments * degree; first += degree) {
      for (int a = 0; a <= degree; a++) {
        for (int b = 0; b <= degree; b++) {
          int i = (first + a) % nodes;
          int back = i - (first + b) % nodes;
          if (back >= lower[i].length) {
            lower[i] = Arrays.copyOf(lower[i], back + 1);
          }
          if (back >= 0) {
            lower[i][back] += element.at(a, b);
          }
        }
      }
    }
    return lower;
  }

  private static void factor(double[][] lower) {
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
