package org.holor.intersection;

import java.util.Arrays;
import org.holor.kernel.Heap;
import org.holor.numbering.Offsets;
import org.holor.remap.integrate.Block;
import org.holor.remap.search.ElementPairs;
import org.holor.threads.Team;
import org.jspecify.annotations.Nullable;

/** The blocks of all pairs as one matrix, from the source's modes to the target's. */
final class BlockMatrix {
  /** The elements that a thread takes at a time. */
  private static final int CHUNK = 256;

  final PairRows rows;
  final Offsets sources;
  final Offsets targets;

  /**
   * For each pair, what is added to the entry between the two constant modes. The {@link Balance}
   * fills it.
   */
  final double[] constants;

  private final int sourceCount;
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

  BlockMatrix(PairRows rows, Offsets sources, int sourceCount, Offsets targets, Team team) {
    this.rows = rows;
    this.sources = sources;
    this.targets = targets;
    this.sourceCount = sourceCount;
    this.team = team;
    constants = Heap.doubles(rows.pairs, "the pairs of elements");
    int room = 0;
    for (int k = 0; k < rows.pairs && rows.hasBlocks(); k++) {
      Block block = rows.block(k);
      room = block == null ? room : Math.max(room, block.room());
    }
    work = new Block.Work[team.size()];
    for (int worker = 0; worker < work.length; worker++) {
      work[worker] = new Block.Work(room);
    }
    effort = (long) rows.pairs * (sources.total() / Math.max(1, sourceCount));
    team.prepare(effort);
  }

  /** The pairs by source element. The transpose needs them. */
  ElementPairs columns() {
    if (columns == null) {
      numbers = Heap.ints(rows.pairs, "the pairs of elements");
      columns = rows.elementPairs().transposed(sourceCount, numbers);
    }
    return columns;
  }

  /** The calling thread's buffers. */
  Block.Work work() {
    return work[0];
  }

  /** The number of the pair at a place in the {@link #columns}. */
  int pairAt(int place) {
    return numbers[place];
  }

  /** Overwrites y with the product of the matrix, or of its transpose, and x. */
  void apply(boolean transpose, double[] x, double[] y) {
    transposed = transpose;
    input = x;
    output = y;
    int count = transpose ? columns().count() : rows.outside.length;
    team.run(job, (count + CHUNK - 1) / CHUNK, effort);
  }

  /** Adds the product of one pair's block, or of its transpose. */
  void add(int pair, boolean transpose, double[] x, int from, double[] y, int to, int worker) {
    Block block = rows.block(pair);
    if (block != null) {
      block.add(transpose, x, from, y, to, work[worker]);
    }
    y[to] += constants[pair] * x[from];
  }

  private void runChunk(int chunk, int worker) {
    int[] starts = transposed ? columns().starts() : rows.starts;
    int[] partners = transposed ? columns().partners() : rows.partners;
    Offsets own = transposed ? sources : targets;
    Offsets others = transposed ? targets : sources;
    for (int e = chunk * CHUNK, end = Math.min(e + CHUNK, starts.length - 1); e < end; e++) {
      int to = own.start(e);
      Arrays.fill(output, to, to + own.size(e), 0);
      for (int k = starts[e]; k < starts[e + 1]; k++) {
        add(
            transposed ? numbers[k] : k,
            transposed,
            input,
            others.start(partners[k]),
            output,
            to,
            worker);
      }
    }
  }
}
