package org.holor.verify.study;

import static java.lang.Math.PI;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.holor.mesh.NodeSet;

/**
 * The bounds and equivalences of the paper's section 3, each as a ratio that must stay between two
 * constants for every n.
 *
 * <p>G is the Gauss rule, with points 1 to n, and L the Gauss-Lobatto rule, with points 0 to n. The
 * angles are phi, the weights w, and h(i) = x(i) - x(i-1).
 */
final class Equivalences {
  /** The paper gives constants for the angles only. */
  private static final String UNSTATED = "";

  private record Ratio(String formula, String paper, DoubleSummaryStatistics range) {
    Ratio(String formula, String paper, double[] values) {
      this(formula, paper, Arrays.stream(values).summaryStatistics());
    }
  }

  private final int n;
  private final Abscissas gauss;
  private final Abscissas lobatto;
  private final List<Ratio> ratios = new ArrayList<>();

  private Equivalences(int n) {
    this.n = n;
    gauss = Abscissas.open(NodeSet.GAUSS, n);
    lobatto = Abscissas.closed(NodeSet.GAUSS_LOBATTO, n);
    angles();
    weightsAndSpacings();
    norms();
  }

  static Table table(int largest) {
    Table table =
        new Table(
            "ratios",
            """
            Section 3's estimates as ratios: the least and greatest over every index i and every n from 3
            to %s, the paper's constants where it gives them, and the range at n = %s alone (last).
            G is Gauss and L Gauss-Lobatto; phi are the angles, w the weights and h the spacings.\
            """
                .formatted(largest, largest));
    List<List<Ratio>> all =
        IntStream.rangeClosed(3, largest).mapToObj(n -> new Equivalences(n).ratios).toList();
    List<Ratio> last = all.get(all.size() - 1);
    for (int r = 0; r < last.size(); r++) {
      DoubleSummaryStatistics overall = new DoubleSummaryStatistics();
      for (List<Ratio> ratios : all) {
        overall.combine(ratios.get(r).range());
      }
      DoubleSummaryStatistics atLast = last.get(r).range();
      table
          .addRow()
          .put("ratio", last.get(r).formula())
          .put("least", overall.getMin())
          .put("greatest", overall.getMax())
          .put("paper_range", last.get(r).paper())
          .put("last_least", atLast.getMin())
          .put("last_greatest", atLast.getMax());
    }
    return table;
  }

  private void angles() {
    double[] g = fromOne(gauss.angles());
    double[] l = lobatto.angles();
    add(
        "Bruns: phiG(i) (2n+1)/pi - (2i-1)",
        "0 to 1",
        1,
        n,
        i -> g[i] * (2 * n + 1) / PI - (2 * i - 1));
    add("Sundermann: phiL(i) (2n+1)/pi - 2i", "0 to 1", 0, n, i -> l[i] / PI * (2 * n + 1) - 2 * i);
    add("phiG(i) / ((i-1/2) pi/n)", "2/3 to 3", 1, n, i -> g[i] / ((i - 0.5) * PI / n));
    add("phiL(i) / (i pi/n)", "2/3 to 3/2", 1, n, i -> l[i] / (i * PI / n));
    add("(phiG(i) - phiG(i-1)) / (pi/n)", "1/3 to 3/2", 2, n, i -> (g[i] - g[i - 1]) / (PI / n));
    add("(phiL(i) - phiL(i-1)) / (pi/n)", "1/3 to 3/2", 1, n, i -> (l[i] - l[i - 1]) / (PI / n));
  }

  private void weightsAndSpacings() {
    double[] phiG = fromOne(gauss.angles());
    double[] wG = fromOne(gauss.weights());
    double[] hG = fromOne(gauss.spacings());
    double[] phiL = lobatto.angles();
    double[] wL = lobatto.weights();
    double[] hL = lobatto.spacings();
    add("wG(i) / (sin(phiG(i)) pi/n)", 1, n, i -> wG[i] / (Math.sin(phiG[i]) * PI / n));
    add("wL(i) / (sin(phiL(i)) pi/n)", 1, n - 1, i -> wL[i] / (Math.sin(phiL[i]) * PI / n));
    add("wL(0) n^2", 0, 0, i -> wL[i] * n * n);

    // These four hold in the left half of the interval.
    int half = (n + 1) / 2;
    double unit = PI * PI / (n * n);
    add("wG(i) / ((i-1/2) pi^2/n^2)", 1, half, i -> wG[i] / ((i - 0.5) * unit));
    add("hG(i) / ((i-1) pi^2/n^2)", 2, half, i -> hG[i] / ((i - 1) * unit));
    add("wL(i) / (i pi^2/n^2)", 1, half, i -> wL[i] / (i * unit));
    add("hL(i) / ((i-1/2) pi^2/n^2)", 1, half, i -> hL[i] / ((i - 0.5) * unit));

    add("wG(i) / hL(i)", 1, n, i -> wG[i] / hL[i]);
    add("hL(i) / mean(hG(i), hG(i+1))", 2, n - 1, i -> 2 * hL[i] / (hG[i] + hG[i + 1]));
    add("wL(i) / mean(hL(i), hL(i+1))", 1, n - 1, i -> 2 * wL[i] / (hL[i] + hL[i + 1]));
    add("hG(i+1) / mean(hL(i), hL(i+1))", 1, n - 1, i -> 2 * hG[i + 1] / (hL[i] + hL[i + 1]));
    add("wL(i) / mean(wG(i), wG(i+1))", 1, n - 1, i -> 2 * wL[i] / (wG[i] + wG[i + 1]));
    add("wG(i+1) / mean(wL(i), wL(i+1))", 0, n - 1, i -> 2 * wG[i + 1] / (wL[i] + wL[i + 1]));
  }

  private void norms() {
    ratios.add(
        new Ratio("norm of linear interpolant / norm, L", UNSTATED, lobatto.interpolantNorms()));
    ratios.add(new Ratio("trapezoidal norm / norm, L", UNSTATED, lobatto.trapezoidNorms()));
    ratios.add(new Ratio("norm of means / norm, L", UNSTATED, lobatto.meanNorms()));
    ratios.add(
        new Ratio(
            "norm of means / norm, Chebyshev-Lobatto",
            UNSTATED,
            Abscissas.closed(NodeSet.CHEBYSHEV_LOBATTO, n).meanNorms()));
  }

  private void add(String formula, int first, int last, IntToDoubleFunction ratio) {
    add(formula, UNSTATED, first, last, ratio);
  }

  private void add(String formula, String paper, int first, int last, IntToDoubleFunction ratio) {
    ratios.add(
        new Ratio(formula, paper, IntStream.rangeClosed(first, last).mapToDouble(ratio).toArray()));
  }

  /** The same values, counted from 1 as the paper counts those of an open rule. */
  private static double[] fromOne(double[] values) {
    return DoubleStream.concat(DoubleStream.of(Double.NaN), Arrays.stream(values)).toArray();
  }
}
