package org.holor.remap.reconstruct;

import java.util.Arrays;
import org.holor.basis.GradedFit;

/**
 * The least-squares problem of one cell K after another. With &lt;.&gt;_J the mean over cell J, the
 * coefficients c minimise
 *
 * <pre>sum_J |y_J|^-2 ( sum_a c_a (&lt;m_a&gt;_J - &lt;m_a&gt;_K) - (mean_J - mean_K) )^2.</pre>
 *
 * <p>J runs over one ring of neighbours, or two if there are too few for a degree above 1. Where
 * those cannot bear every monomial, as at a boundary, the stencil is widened. What no stencil can
 * bear, such as the slope across a single layer of cells, is left out. It serves one thread.
 */
final class StencilFit {
  /** The most that a monomial may add to the variance in the cell, over that of the means. */
  private static final double BEARABLE = 100;

  /**
   * Past this a wider stencil is tried, since one that barely tells a monomial magnifies errors.
   */
  private static final double EASY = 4;

  /** So many more rings are tried. */
  private static final int FURTHER = 2;

  final Frame frame;
  final Rings rings;

  /** How many of the rings' cells, K among them, the last fit has taken. */
  int count;

  private final CellMoments cells;
  private final int degree;
  private final int n;
  private final GradedFit fit;
  private final double[] gram;
  private final double[] sizes;
  private final double[] ownMeans;
  private final double[] row;
  private double weights;

  StencilFit(CellMoments cells, Contacts contacts, int dimension, int degree) {
    this.cells = cells;
    this.degree = degree;
    frame = new Frame(cells, contacts.moments(), dimension, degree);
    rings = new Rings(contacts);
    n = frame.powers.length;
    fit = new GradedFit(GradedFit.Grading.of(frame.powers));
    gram = new double[n * n];
    sizes = new double[n];
    ownMeans = new double[n];
    row = new double[n];
  }

  /** The most rings that a stencil has. */
  static int mostRings(int degree) {
    return Math.min(degree, 2) + FURTHER;
  }

  /** Chooses a cell's stencil among those that are present, and factors its problem. */
  void turnTo(int cell, boolean[] missing) {
    rings.startAt(cell);
    rings.widen(missing);
    if (degree > 1 && rings.count() <= 2 * n) {
      rings.widen(missing);
    }
    int best = 0, most = -1;
    for (int ring = 0; ring == 0 || (ring <= FURTHER && rings.widen(missing)); ring++) {
      measure(rings.count());
      if (factor(EASY) == n) {
        return;
      }
      int kept = factor(BEARABLE);
      best = kept > most ? count : best;
      most = Math.max(most, kept);
    }
    if (best != count) {
      measure(best);
      factor(BEARABLE);
    }
  }

  /** Writes what the mean of a cell of the stencil, less that of K, adds to each coefficient. */
  void column(int place, double[] out) {
    double weight = difference(place) / weights;
    for (int a = 0; a < n; a++) {
      out[a] = weight * row[a];
    }
    fit.solve(out);
  }

  /** Writes the coefficients for some means. */
  void solve(double[] means, double[] out) {
    Arrays.fill(out, 0);
    for (int place = 1; place < count; place++) {
      double load =
          difference(place) / weights * (means[rings.cells[place]] - means[rings.cells[0]]);
      for (int a = 0; a < n; a++) {
        out[a] += load * row[a];
      }
    }
    fit.solve(out);
  }

  /** Returns how many monomials the cells taken bear, if each may add so much variance. */
  private int factor(double most) {
    return fit.factor(gram, sizes, most, most);
  }

  /** Takes so many of the rings' cells, and finds the monomials' products over them. */
  private void measure(int taken) {
    count = taken;
    int cell = rings.cells[0];
    frame.fitTo(rings, count);
    frame.meansOver(cell, rings.offsets, 0, ownMeans);
    Arrays.fill(sizes, 0);
    for (int node = cells.firstNodes[cell]; node < cells.firstNodes[cell + 1]; node++) {
      frame.at(cells.places, 3 * node, row);
      for (int a = 0; a < n; a++) {
        sizes[a] = Math.max(sizes[a], Math.abs(row[a] - ownMeans[a]));
      }
    }
    Arrays.fill(gram, 0);
    weights = 0;
    for (int place = 1; place < count; place++) {
      double weight = difference(place);
      weights += weight / (count - 1);
      for (int a = 0; a < n; a++) {
        for (int b = 0; b < n; b++) {
          gram[a * n + b] += weight * row[a] * row[b];
        }
      }
    }
    for (int i = 0; i < gram.length; i++) {
      gram[i] /= weights;
    }
  }

  /** Makes the row that of a cell of the stencil, and returns its weight. */
  private double difference(int place) {
    double square = frame.meansOver(rings.cells[place], rings.offsets, 3 * place, row);
    for (int a = 0; a < n; a++) {
      row[a] -= ownMeans[a];
    }
    // A cell that wraps round K may have its centroid anywhere.
    return 1 / Math.max(square, 1e-2);
  }
}
