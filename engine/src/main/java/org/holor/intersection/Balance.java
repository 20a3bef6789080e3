package org.holor.intersection;

import java.util.Arrays;
import java.util.BitSet;
import java.util.DoubleSummaryStatistics;
import java.util.stream.IntStream;
import org.holor.numbering.Offsets;
import org.holor.remap.integrate.Block;
import org.jspecify.annotations.Nullable;

/**
 * What is added to the blocks so that they keep the mass and the constants to round-off: so that
 * their first rows add up to the integrals of the source's modes, and their first columns to the
 * target's.
 *
 * <p>Where the pieces are true, or the source is constant on each element, a source element's
 * defect goes to the target elements that it meets. Stand-ins of curved elements leave defects that
 * are large on each element, and cancel between neighbours on a smooth field. Only their sum is of
 * the field's order, so that is spread evenly over the whole target. So it is where no pieces join
 * two elements that must trade volume, as between two curvings of one mesh.
 */
final class Balance {
  /** Defects up to this share of an element cost no accuracy if they stay where they are. */
  private static final double SMALL = 1e-10;

  /** Rows whose shares of their elements' volumes differ by less than this keep a constant. */
  private static final double ALIKE = 5e-13;

  /**
   * What is to be kept.
   *
   * @param free the target elements on which a constant need not be
   * @param curved whether any piece is that of a stand-in
   */
  record Goal(boolean mass, boolean constants, BitSet free, boolean curved) {}

  private final BlockMatrix matrix;
  private final PairRows rows;
  private final Offsets sources;
  private final Offsets targets;

  /** The volume of each source element's pairs. */
  private final double[] columnVolumes;

  // What each mode lacks of its integral, in the source and in the target.
  private final double[] sourceDefects;
  private final double[] targetDefects;

  /** The load of a unit of mass that is spread over the whole target, if the defects are. */
  private final double @Nullable [] spread;

  /** A number for each source element. */
  private final double[] amounts;

  Balance(BlockMatrix matrix, Integrand integrand, Goal goal) {
    this.matrix = matrix;
    rows = matrix.rows;
    sources = matrix.sources;
    targets = matrix.targets;
    double[] sourceVolumes = integrand.trial().extents.volumes;
    double[] targetVolumes = integrand.test().extents.volumes;
    columnVolumes = rows.covered(sourceVolumes.length);
    amounts = new double[sourceVolumes.length];
    targetDefects = targetIntegrals(integrand);
    sourceDefects =
        ElementMass.integrals(
            integrand.trial().cells, integrand.trialDegree(), sources, sourceVolumes);
    double[] found = rows.hasBlocks() ? subtractBlocks() : rows.volumes;
    double[] entries = matrix.constants;
    System.arraycopy(found, 0, entries, 0, rows.pairs);
    boolean local =
        goal.mass
            && balanceLocally(entries, sourceVolumes, targetVolumes, goal, integrand.trialDegree());
    if (!local) {
      System.arraycopy(found, 0, entries, 0, rows.pairs);
      fixRows(entries, targetVolumes, goal.free);
    }
    double[] sums = local || !goal.mass ? sourceVolumes : rows.columnSums(entries, amounts.length);
    for (int s = 0; s < amounts.length; s++) {
      sourceDefects[sources.start(s)] = sourceVolumes[s] - sums[s];
    }
    if (!goal.mass) {
      Arrays.fill(sourceDefects, 0);
    }
    for (int k = 0; k < rows.pairs && rows.hasBlocks(); k++) {
      entries[k] -= rows.block(k) == null ? 0 : found[k];
    }
    for (int t = 0; t < targetVolumes.length; t++) {
      Arrays.fill(
          targetDefects,
          targets.start(t),
          targets.start(t) + (goal.free.get(t) ? targets.size(t) : 1),
          0);
    }
    spread = goal.mass && !local ? spreadOver(targetIntegrals(integrand)) : null;
  }

  /** Adds its product with x to y. */
  void add(double[] x, double[] y) {
    double total = 0;
    for (int s = 0; s < amounts.length; s++) {
      double defect = dot(sourceDefects, x, sources, s);
      amounts[s] = defect / columnVolumes[s];
      total += defect;
    }
    for (int t = 0; t < rows.outside.length; t++) {
      double mass = 0;
      double mean = 0;
      double volume = Double.MIN_NORMAL;
      for (int k = rows.starts[t]; k < rows.starts[t + 1]; k++) {
        mass += rows.volumes[k] * amounts[rows.partners[k]];
        mean += rows.volumes[k] * x[sources.start(rows.partners[k])];
        volume += rows.volumes[k];
      }
      addScaled(mean / volume, targetDefects, y, targets, t);
      if (spread == null) {
        y[targets.start(t)] += mass;
      } else {
        addScaled(total, spread, y, targets, t);
      }
    }
  }

  /** Adds the product of its transpose with y to x. */
  void addTranspose(double[] y, double[] x) {
    Arrays.fill(amounts, 0);
    double total = 0;
    for (int t = 0; t < rows.outside.length; t++) {
      double mean = dot(targetDefects, y, targets, t) / rows.rowSum(rows.volumes, t);
      for (int k = rows.starts[t]; k < rows.starts[t + 1]; k++) {
        amounts[rows.partners[k]] +=
            rows.volumes[k] / columnVolumes[rows.partners[k]] * y[targets.start(t)];
        x[sources.start(rows.partners[k])] += rows.volumes[k] * mean;
      }
      total += spread == null ? 0 : dot(spread, y, targets, t);
    }
    for (int s = 0; s < amounts.length; s++) {
      addScaled(spread == null ? amounts[s] : total, sourceDefects, x, sources, s);
    }
  }

  private double[] targetIntegrals(Integrand integrand) {
    return ElementMass.integrals(
        integrand.test().cells, integrand.testDegree(), targets, integrand.test().extents.volumes);
  }

  /**
   * Takes the blocks' first rows and columns from the defects, and returns the first entry of each.
   */
  private double[] subtractBlocks() {
    double[] entries = Arrays.copyOf(rows.volumes, rows.pairs);
    Block.Work work = matrix.work();
    for (int t = 0; t < rows.outside.length; t++) {
      for (int k = rows.starts[t]; k < rows.starts[t + 1]; k++) {
        Block block = rows.block(k);
        if (block != null) {
          targetDefects[targets.start(t)] = 0;
          block.subtractFirstColumn(false, targetDefects, targets.start(t), work);
          entries[k] = -targetDefects[targets.start(t)];
          block.subtractFirstColumn(true, sourceDefects, sources.start(rows.partners[k]), work);
        }
      }
    }
    return entries;
  }

  /**
   * Makes the first entries add up in each column and in each row, and returns whether that keeps
   * the accuracy and the constants.
   */
  private boolean balanceLocally(
      double[] entries,
      double[] sourceVolumes,
      double[] targetVolumes,
      Goal goal,
      int sourceDegree) {
    double[] sums = rows.hasBlocks() ? rows.columnSums(entries, amounts.length) : columnVolumes;
    if (Arrays.stream(columnVolumes).anyMatch(volume -> !(volume > 0))
        || (goal.curved && sourceDegree > 0 && !areSmall(sums, sourceVolumes))) {
      return false;
    }
    fixColumns(entries, sums, sourceVolumes);
    double[] defects = new double[targetVolumes.length];
    for (int t = 0; t < defects.length; t++) {
      defects[t] = targetVolumes[t] - rows.rowSum(entries, t);
    }
    if (VolumeFluxes.add(rows, amounts.length, targetVolumes, defects, goal.free, entries)) {
      fixColumns(entries, rows.columnSums(entries, amounts.length), sourceVolumes);
    }
    return !(goal.curved && goal.constants) || fillsAlike(entries, targetVolumes);
  }

  private boolean areSmall(double[] columnSums, double[] volumes) {
    return IntStream.range(0, volumes.length)
        .allMatch(
            s ->
                Math.abs(volumes[s] - columnSums[s]) <= SMALL * volumes[s]
                    && Arrays.stream(
                            sourceDefects, sources.start(s) + 1, sources.start(s) + sources.size(s))
                        .allMatch(defect -> Math.abs(defect) <= SMALL * volumes[s]));
  }

  /** Whether every row holds the same share of its element's volume. */
  private boolean fillsAlike(double[] entries, double[] volumes) {
    DoubleSummaryStatistics shares =
        IntStream.range(0, volumes.length)
            .mapToDouble(t -> rows.rowSum(entries, t) / volumes[t])
            .summaryStatistics();
    return shares.getMax() - shares.getMin() <= ALIKE;
  }

  private void fixColumns(double[] entries, double[] sums, double[] volumes) {
    for (int k = 0; k < entries.length; k++) {
      int s = rows.partners[k];
      entries[k] += (volumes[s] - sums[s]) * (rows.volumes[k] / columnVolumes[s]);
    }
  }

  private void fixRows(double[] entries, double[] volumes, BitSet free) {
    for (int t = free.nextClearBit(0); t < volumes.length; t = free.nextClearBit(t + 1)) {
      double share = (volumes[t] - rows.rowSum(entries, t)) / rows.rowSum(rows.volumes, t);
      for (int k = rows.starts[t]; k < rows.starts[t + 1]; k++) {
        entries[k] += share * rows.volumes[k];
      }
    }
  }

  /** Each element takes its part by the volume that it has inside the source. */
  private double[] spreadOver(double[] integrals) {
    double total = Arrays.stream(rows.volumes).sum();
    for (int t = 0; t < rows.outside.length; t++) {
      double share = rows.rowSum(rows.volumes, t) / total / integrals[targets.start(t)];
      for (int i = targets.start(t), end = i + targets.size(t); i < end; i++) {
        integrals[i] *= share;
      }
    }
    return integrals;
  }

  private static double dot(double[] x, double[] y, Offsets offsets, int element) {
    double sum = 0;
    for (int i = offsets.start(element), end = i + offsets.size(element); i < end; i++) {
      sum += x[i] * y[i];
    }
    return sum;
  }

  private static void addScaled(double a, double[] x, double[] y, Offsets offsets, int element) {
    for (int i = offsets.start(element), end = i + offsets.size(element); i < end; i++) {
      y[i] += a * x[i];
    }
  }
}
