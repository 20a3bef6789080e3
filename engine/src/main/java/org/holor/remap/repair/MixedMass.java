package org.holor.remap.repair;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntUnaryOperator;
import org.holor.kernel.Heap;
import org.holor.numbering.Offsets;
import org.holor.ranks.Halo;
import org.holor.remap.integrate.Block;
import org.holor.remap.integrate.ElementMass;
import org.holor.remap.integrate.Integrand;
import org.holor.remap.integrate.PairRows;
import org.holor.remap.integrate.UnstoredBlocks.Operands;
import org.holor.remap.search.ElementPairs;
import org.holor.threads.Team;
import org.jspecify.annotations.Nullable;

/**
 * M_LH from the source's modes to the target's, with its repair. The load of a target element is
 *
 * <pre>
 * y_L = sum_K [ B_LK u_K + e_0 (c_LK u_K0 + theta_LK s_K . u_K) + t_L (U_LK / sum_K U_LK) u_K0 ].
 * </pre>
 *
 * <p>The first mode is 1. So c_LK makes each block's first entry the weight U_LK. The s_K are what
 * the blocks' first rows lack of the integrals of the source's other modes, which keeps the mass.
 * The t_L are what their first columns lack of the target's, which keeps constants.
 */
public final class MixedMass {
  /** The elements that a thread takes at a time. */
  private static final int CHUNK = 256;

  /** Their volumes are the weights U_LK. */
  public final PairRows rows;

  public final Outcome outcome;

  /** The source elements. Values move only for the ghosts that are in a pair. */
  public final Halo halo;

  /** Where their modes start. */
  public final Offsets sources;

  private final Offsets targets;
  private final int sourceCount;

  // The c_LK, theta_LK, s_K and t_L above. There are no shares where s_K counts for nothing.
  private final double[] constants;
  private final double[] shares;
  private double[] sourceDefects = {};
  private double[] targetDefects = {};

  /** For each element of the input, its product with its defects. */
  private final double[] amounts;

  private final @Nullable MatrixFreePart unstored;
  private final Team team;
  private final Block.Work[] work;
  private final Team.Job job = this::runChunk;
  private final long effort;

  // The pairs by source element, and their numbers.
  private @Nullable ElementPairs columns;
  private int[] numbers = {};

  // The operands of the call under way, for the workers.
  private boolean transposed;
  private double[] input = {};
  private double[] output = {};

  private MixedMass(
      Integrand integrand, PairRows rows, double[] shares, Outcome outcome, Team team) {
    this.rows = rows;
    this.shares = shares;
    this.outcome = outcome;
    this.team = team;
    sources = Offsets.ofNodes(integrand.source().topology, integrand.sourceDegree());
    targets = Offsets.ofNodes(integrand.target().topology, integrand.targetDegree());
    sourceCount = integrand.source().count();
    Halo all = integrand.source().halo;
    BitSet paired = new BitSet();
    for (int k = all.count() > all.owned() ? 0 : rows.pairs; k < rows.pairs; k++) {
      if (rows.partners[k] >= all.owned()) {
        paired.set(rows.partners[k]);
      }
    }
    halo = all.only(paired);
    // Ranks must take the components of a field in one order, even if they have no ghosts.
    unstored =
        integrand.source().part().ranks().any(rows.hasUnstoredBlocks())
            ? new MatrixFreePart(integrand, rows, halo, outcome, team)
            : null;
    constants = integrand.isConstant() ? rows.volumes : Arrays.copyOf(rows.volumes, rows.pairs);
    amounts = Heap.doubles(Math.max(sourceCount, rows.count()), "a number for each element");
    work = new Block.Work[team.size()];
    effort = (long) rows.pairs * (sources.total() / Math.max(1, sourceCount));
  }

  /** Completes the repair of rows whose weights are final. */
  static MixedMass of(
      Integrand integrand, PairRows rows, double[] shares, Outcome outcome, Team team) {
    MixedMass matrix = new MixedMass(integrand, rows, shares, outcome, team);
    int room = 0;
    for (int k = 0; k < rows.pairs && rows.hasBlocks(); k++) {
      Block block = rows.block(k);
      room = block == null ? room : Math.max(room, block.room());
    }
    for (int worker = 0; worker < team.size(); worker++) {
      matrix.work[worker] = new Block.Work(room);
    }
    matrix.findDefects(integrand);
    team.prepare(matrix.effort);
    return matrix;
  }

  /** Whether each product integrates again. Several fields are then best taken at once. */
  public boolean integratesAgain() {
    return unstored != null;
  }

  /** The pairs by source element. The transpose needs them. */
  public ElementPairs columns() {
    if (columns == null) {
      numbers = Heap.ints(rows.pairs, "the pairs of elements");
      columns = rows.elementPairs().transposed(sourceCount, numbers);
    }
    return columns;
  }

  /** The number of the pair at a place in the {@link #columns}. */
  public int pairAt(int place) {
    return numbers[place];
  }

  /** Overwrites each y with the product of the matrix, or of its transpose, and its x. */
  public void apply(boolean transpose, double[][] x, double[][] y) {
    if (!transpose) {
      Operands[] products = unstored == null ? null : unstored.multiply(x);
      for (int c = 0; c < x.length; c++) {
        applyStored(false, x[c], y[c], products == null ? null : products[c]);
      }
      return;
    }
    for (int c = 0; c < x.length; c++) {
      applyStored(true, x[c], y[c], null);
    }
    if (unstored != null) {
      unstored.addTranspose(
          x, Arrays.stream(x).map(this::meansByShare).toArray(double[][]::new), y);
    }
  }

  /**
   * For each pair of some source elements, on which all ranks agree, the mass that its target
   * element gets of each mode. The other pairs have none. It is collective.
   */
  double[][] masses(BitSet some) {
    double[][] masses = new double[rows.pairs][];
    // The blocks that are not stored take their part from the s_K too.
    double[] carried = Heap.doubles(sources.total(), "a field");
    for (int t = 0; t < rows.count(); t++) {
      double[] first = new double[targets.size(t)];
      first[0] = 1;
      for (int k = rows.starts[t]; k < rows.starts[t + 1]; k++) {
        int s = rows.partners[k];
        if (some.get(s)) {
          masses[k] = new double[sources.size(s)];
          addTransposedBlock(t, k, first, 0, masses[k], 0);
          if (unstored != null) {
            unstored.addTransposedBlock(t, k, first, 0, carried, sources.start(s));
          }
        }
      }
    }
    sumOverRanks(carried);
    for (int k = 0; k < shares.length; k++) {
      int s = rows.partners[k], start = sources.start(s);
      for (int i = 1; some.get(s) && i < masses[k].length; i++) {
        masses[k][i] += shares[k] * (sourceDefects[start + i] - carried[start + i]);
      }
    }
    return masses;
  }

  /** Adds the transpose of a pair's block, with its weight as its first entry, times y to x. */
  public void addTransposedBlock(int target, int pair, double[] y, int from, double[] x, int to) {
    add(pair, true, y, from, x, to, 0);
    if (unstored != null) {
      unstored.addTransposedBlock(target, pair, y, from, x, to);
    }
  }

  private void applyStored(boolean transpose, double[] x, double[] y, @Nullable Operands rest) {
    transposed = transpose;
    input = x;
    output = y;
    for (int e = 0; e < (transpose ? rows.count() : sourceCount); e++) {
      amounts[e] =
          transpose ? dot(targetDefects, x, targets, e) : dot(sourceDefects, x, sources, e);
    }
    if (unstored != null && rest != null) {
      unstored.takeCarried(rest, amounts);
    }
    int count = transpose ? columns().count() : rows.count();
    team.run(job, (count + CHUNK - 1) / CHUNK, effort);
    for (int t = 0; unstored != null && rest != null && t < count; t++) {
      unstored.addRow(rest, t, y);
    }
  }

  private double[] meansByShare(double[] y) {
    double[] means = Heap.doubles(sourceCount, "a number for each element");
    for (int t = 0; t < rows.count() && shares.length > 0; t++) {
      for (int k = rows.starts[t]; k < rows.starts[t + 1]; k++) {
        means[rows.partners[k]] += shares[k] * y[targets.start(t)];
      }
    }
    return halo.sum(means);
  }

  /**
   * Adds the product of one pair's block, or of its transpose, with its weight as its first entry.
   */
  private void add(
      int pair, boolean transpose, double[] x, int from, double[] y, int to, int worker) {
    Block block = rows.block(pair);
    if (block != null) {
      block.add(transpose, x, from, y, to, work[worker]);
    }
    y[to] += constants[pair] * x[from];
  }

  private void runChunk(int chunk, int worker) {
    int end = Math.min((chunk + 1) * CHUNK, transposed ? sourceCount : rows.count());
    for (int e = chunk * CHUNK; e < end; e++) {
      if (transposed) {
        applyColumn(e, worker);
      } else {
        applyRow(e, worker);
      }
    }
  }

  private void applyRow(int t, int worker) {
    int to = targets.start(t);
    Arrays.fill(output, to, to + targets.size(t), 0);
    double mass = 0, weighted = 0;
    for (int k = rows.starts[t]; k < rows.starts[t + 1]; k++) {
      int from = sources.start(rows.partners[k]);
      add(k, false, input, from, output, to, worker);
      mass += shares.length > 0 ? shares[k] * amounts[rows.partners[k]] : 0;
      weighted += rows.volumes[k] * input[from];
    }
    output[to] += mass;
    addScaled(weighted, targetDefects, targets, t);
  }

  private void applyColumn(int s, int worker) {
    int to = sources.start(s);
    Arrays.fill(output, to, to + sources.size(s), 0);
    double mean = 0;
    for (int place = columns().starts()[s]; place < columns().starts()[s + 1]; place++) {
      int k = numbers[place], t = columns().partners()[place];
      add(k, true, input, targets.start(t), output, to, worker);
      mean += shares.length > 0 ? shares[k] * input[targets.start(t)] : 0;
      output[to] += rows.volumes[k] * amounts[t];
    }
    addScaled(mean, sourceDefects, sources, s);
  }

  /** Each t_L is stored over the sum of its row's weights. First entries are never read. */
  private void findDefects(Integrand integrand) {
    if (integrand.isConstant()) {
      return;
    }
    sourceDefects = ElementMass.integrals(integrand.source(), integrand.sourceDegree(), sources);
    // The ghosts collect only what this rank's pairs take from their owners' integrals.
    IntUnaryOperator starts = sources.startsOf(sourceCount);
    Arrays.fill(sourceDefects, starts.applyAsInt(halo.owned()), sourceDefects.length, 0);
    targetDefects = ElementMass.integrals(integrand.target(), integrand.targetDegree(), targets);
    for (int t = 0; t < rows.count(); t++) {
      int start = targets.start(t), end = start + targets.size(t);
      double sum = rows.rowSum(t), filled = sum / targetDefects[start];
      for (int i = start; i < end; i++) {
        targetDefects[i] *= filled;
      }
      for (int k = rows.starts[t]; k < rows.starts[t + 1]; k++) {
        Block block = rows.block(k);
        if (block != null) {
          // The unused first place receives the block's first entry, negated.
          targetDefects[start] = 0;
          block.subtractFirstColumn(false, targetDefects, start, work[0]);
          constants[k] += targetDefects[start];
          block.subtractFirstColumn(true, sourceDefects, sources.start(rows.partners[k]), work[0]);
        }
      }
      for (int i = start; i < end; i++) {
        targetDefects[i] = outcome.open().get(t) || !(sum > 0) ? 0 : targetDefects[i] / sum;
      }
    }
    sumOverRanks(sourceDefects);
  }

  private void sumOverRanks(double[] ofModes) {
    halo.channel(sources.startsOf(sourceCount)).combine(ofModes, Double::sum);
  }

  private static double dot(double[] defects, double[] x, Offsets offsets, int element) {
    double sum = 0;
    for (int i = offsets.start(element) + 1, end = i - 1 + offsets.size(element); i < end; i++) {
      sum += defects[i] * x[i];
    }
    return sum;
  }

  private void addScaled(double a, double[] defects, Offsets offsets, int element) {
    for (int i = offsets.start(element) + 1, end = i - 1 + offsets.size(element); i < end; i++) {
      output[i] += a * defects[i];
    }
  }
}
