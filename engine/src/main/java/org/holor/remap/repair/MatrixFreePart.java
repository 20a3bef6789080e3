package org.holor.remap.repair;

import java.util.Arrays;
import org.holor.kernel.Heap;
import org.holor.numbering.Offsets;
import org.holor.ranks.Halo;
import org.holor.remap.integrate.Block;
import org.holor.remap.integrate.Integrand;
import org.holor.remap.integrate.PairRows;
import org.holor.remap.integrate.UnstoredBlocks;
import org.holor.remap.integrate.UnstoredBlocks.Operands;
import org.holor.threads.Team;

/**
 * The terms of a {@link MixedMass} whose blocks are not stored. The defects that those leave are
 * not known beforehand, and need not be. With u' for u_K without its first mode:
 *
 * <ul>
 *   <li>What a pair carries of u' is the first entry of B_LK u', and s_K . u_K is so much less.
 *   <li>The term in t_L comes to taking a level from u, which is the mean of the u_K0 by the
 *       weights U_LK.
 * </ul>
 */
final class MatrixFreePart {
  /** The transpose forms the blocks of so many rows for each thread, and then forgets them. */
  private static final int ROWS_AT_ONCE = 128;

  private final PairRows rows;
  private final Halo halo;
  private final Outcome outcome;
  private final Offsets sources;
  private final Offsets targets;
  private final UnstoredBlocks blocks;
  private final UnstoredBlocks.Ranges ranges;
  private final int window;
  private final Block.Work work = new Block.Work(0);

  // The last row whose blocks were asked for alone.
  private int lastRow = -1;
  private PairRows lastBlocks = new PairRows(0, 0);

  MatrixFreePart(Integrand integrand, PairRows rows, Halo halo, Outcome outcome, Team team) {
    this.halo = halo;
    this.rows = rows;
    this.outcome = outcome;
    sources = Offsets.ofNodes(integrand.source().topology, integrand.sourceDegree());
    targets = Offsets.ofNodes(integrand.target().topology, integrand.targetDegree());
    blocks = new UnstoredBlocks(integrand, rows, team);
    ranges = blocks.ranges();
    window = ROWS_AT_ONCE * team.size();
  }

  /** Integrates some fields in one pass. */
  Operands[] multiply(double[][] fields) {
    Operands[] all = new Operands[fields.length];
    for (int c = 0; c < all.length; c++) {
      double[] levels = Heap.doubles(rows.count(), "a number for each element");
      for (int t = 0; t < levels.length; t++) {
        double sum = 0;
        for (int k = rows.starts[t]; k < rows.starts[t + 1]; k++) {
          sum += rows.volumes[k] * fields[c][sources.start(rows.partners[k])];
        }
        levels[t] = level(t, sum);
      }
      all[c] =
          new Operands(
              fields[c],
              levels,
              Heap.doubles(targets.total(), "a field"),
              Heap.doubles(rows.pairs, "the pairs of elements"));
    }
    blocks.multiply(all);
    return all;
  }

  /**
   * Takes what the pairs of a product carry from the amount that each source element has left over.
   */
  void takeCarried(Operands product, double[] amounts) {
    Arrays.fill(amounts, halo.owned(), halo.count(), 0);
    for (int k = 0; k < rows.pairs; k++) {
      amounts[rows.partners[k]] -= product.carried()[k];
    }
    halo.sum(amounts);
  }

  void addRow(Operands product, int t, double[] y) {
    int start = targets.start(t);
    for (int k = rows.starts[t]; k < rows.starts[t + 1]; k++) {
      y[start] += product.carried()[k];
    }
    for (int i = start + 1; i < start + targets.size(t); i++) {
      y[i] += product.loads()[i];
    }
  }

  /**
   * Adds the transpose of those three steps to each x.
   *
   * @param means for each field and source element, the mean of the first entries of y by the
   *     shares theta_LK
   */
  void addTranspose(double[][] y, double[][] means, double[][] x) {
    for (int from = 0; from < rows.count(); from += window) {
      PairRows some = ranges.of(from, Math.min(rows.count(), from + window));
      for (int row = 0; row < some.count(); row++) {
        for (int c = 0; c < y.length && rows.unstored[from + row]; c++) {
          addTranspose(some, row, from + row, y[c], means[c], x[c]);
        }
      }
    }
  }

  /**
   * Adds the transpose of a pair's block, without its first entry, times the modes in y to those in
   * x.
   */
  void addTransposedBlock(int t, int pair, double[] y, int from, double[] x, int to) {
    if (rows.unstored[t]) {
      lastBlocks = lastRow == t ? lastBlocks : ranges.of(t, t + 1);
      lastRow = t;
      for (int k = 0; k < lastBlocks.pairs; k++) {
        if (lastBlocks.partners[k] == rows.partners[pair]
            && lastBlocks.block(k) instanceof Block.Dense block) {
          block.add(true, y, from, x, to, work);
          x[to] -= block.entries()[block.at()] * y[from];
        }
      }
    }
  }

  private void addTranspose(PairRows some, int row, int t, double[] y, double[] means, double[] x) {
    int from = targets.start(t);
    double ofLevel = 0;
    for (int k = some.starts[row]; k < some.starts[row + 1]; k++) {
      if (some.block(k) instanceof Block.Dense block) {
        int s = some.partners[k], to = sources.start(s);
        double first = x[to], ofConstant = 0;
        block.add(true, y, from, x, to, work);
        for (int j = 1; j < block.columns(); j++) {
          x[to + j] -= block.entries()[block.at() + j] * means[s];
        }
        for (int i = 1; i < block.rows(); i++) {
          ofConstant += block.entries()[block.at() + i * block.columns()] * y[from + i];
        }
        x[to] = first + ofConstant;
        ofLevel += ofConstant;
      }
    }
    double level = level(t, ofLevel);
    for (int k = rows.starts[t]; k < rows.starts[t + 1]; k++) {
      x[sources.start(rows.partners[k])] -= rows.volumes[k] * level;
    }
  }

  /** A row that does not keep constants has none. */
  private double level(int t, double weighted) {
    double sum = rows.rowSum(t);
    return outcome.open().get(t) || !(sum > 0) ? 0 : weighted / sum;
  }
}
