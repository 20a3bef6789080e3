package org.holor.operator.direct;

import java.util.Arrays;
import org.holor.dofs.Dofs;
import org.holor.dofs.View;
import org.holor.kernel.Heap;
import org.holor.loop.FieldOperator;
import org.holor.ranks.Channel;
import org.holor.ranks.Halo;
import org.holor.remap.Supermesh;
import org.holor.remap.repair.Cover;
import org.holor.remap.search.ElementPairs;
import org.holor.threads.Team;
import org.jspecify.annotations.Nullable;

/**
 * R from means to means, as a sparse matrix on the caller's own fields.
 *
 * <p>A loop for each short row would cost more than its work. So the rows go in slices of four of
 * one length, with their entries interleaved. Where rows of a length run out, the last is repeated.
 */
public final class MeanRestriction implements FieldOperator {
  /** The rows that are sorted by length together. A thread takes them at a time. */
  private static final int CHUNK = 1 << 10;

  private static final int SLICE = 4;

  // The bits of two numbers.
  private static final long ONE = Double.doubleToRawLongBits(1);
  private static final long PAST_INFINITY =
      Double.doubleToRawLongBits(Double.POSITIVE_INFINITY) + 1;

  private final Dofs source;
  private final Dofs target;
  private final Team team;

  /** For each chunk, its first slice. */
  private final int[] chunks;

  // For each slice, its rows and where its entries start.
  private final int[] rows;
  private final int[] starts;

  private final int[] columns;
  private final double[] weights;
  private final Team.Job job = this::runChunk;

  // The operands of the call under way, for the workers.
  private View input = View.internal();
  private View output = input;

  /**
   * For each source element its value and 1, or two zeros if it is missing. It is empty if none may
   * be.
   */
  private final double[] present;

  /**
   * For each row, the share that counts as no cover. It is empty unless rows are divided by theirs.
   */
  private final double[] least;

  private final double uncovered;

  // On ranks, what fetches the means of the ghosts, and a vector for all.
  private final @Nullable Channel ghosts;
  private final View withGhosts;

  /** A row with no cover gets the value {@code uncovered}, where missing values leave it so. */
  public MeanRestriction(
      Supermesh supermesh,
      Dofs source,
      Dofs target,
      boolean skipsMissing,
      double uncovered,
      Team team) {
    this.uncovered = uncovered;
    Halo halo = supermesh.sources();
    ghosts = halo.ranks().isAlone() ? null : halo.channel();
    withGhosts = View.of(Heap.doubles(ghosts == null ? 0 : halo.count(), "a field"));
    present = Heap.doubles(skipsMissing ? 2L * halo.count() : 0, "a field");
    Cover cover = supermesh.cover().orElse(null);
    boolean[] none = new boolean[cover == null ? 0 : halo.count()];
    this.source = source;
    this.target = target;
    this.team = team;
    ElementPairs pairs = supermesh.sourcesOfTargets();
    int[] first = pairs.starts();
    int[][] sliced = new int[(target.size() + CHUNK - 1) / CHUNK][];
    Arrays.setAll(sliced, c -> slices(first, c * CHUNK, Math.min((c + 1) * CHUNK, target.size())));
    chunks = new int[sliced.length + 1];
    Arrays.setAll(chunks, c -> c == 0 ? 0 : chunks[c - 1] + sliced[c - 1].length / SLICE);
    rows = Heap.ints((long) SLICE * chunks[sliced.length], "the pairs of elements");
    for (int c = 0; c < sliced.length; c++) {
      System.arraycopy(sliced[c], 0, rows, SLICE * chunks[c], sliced[c].length);
    }
    starts = new int[rows.length / SLICE + 1];
    for (int slice = 0; slice + 1 < starts.length; slice++) {
      int row = rows[SLICE * slice];
      starts[slice + 1] =
          Heap.length(
              starts[slice] + (long) SLICE * (first[row + 1] - first[row]),
              "the pairs of elements");
    }
    columns = Heap.ints(starts[starts.length - 1], "the pairs of elements");
    weights = Heap.doubles(columns.length, "the pairs of elements");
    double[] volumes = supermesh.pairVolumes();
    least = Heap.doubles(cover == null ? 0 : rows.length, "a number for each element");
    for (int i = 0; i < rows.length; i++) {
      double volume = supermesh.targetVolumes()[rows[i]];
      if (cover != null) {
        volume = cover.of(rows[i], none) > 0 ? cover.of(rows[i], none) : Double.POSITIVE_INFINITY;
        least[i] = cover.least()[rows[i]] / volume;
      }
      for (int k = first[rows[i]], at = starts[i / SLICE] + i % SLICE;
          k < first[rows[i] + 1];
          k++, at += SLICE) {
        columns[at] = pairs.partners()[k];
        weights[at] = volumes[k] / volume;
      }
    }
    team.prepare(weights.length);
  }

  /** Sorts a range of rows by their lengths, and fills up the last slice of each length. */
  private static int[] slices(int[] first, int from, int to) {
    int longest = 0;
    for (int row = from; row < to; row++) {
      longest = Math.max(longest, first[row + 1] - first[row]);
    }
    int[] next = new int[longest + 2];
    for (int row = from; row < to; row++) {
      next[first[row + 1] - first[row] + 1]++;
    }
    for (int length = 1; length < next.length; length++) {
      next[length] = next[length - 1] + (next[length] + SLICE - 1) / SLICE * SLICE;
    }
    int[] sorted = new int[next[longest + 1]];
    for (int row = from; row < to; row++) {
      sorted[next[first[row + 1] - first[row]]++] = row;
    }
    for (int length = 0; length <= longest; length++) {
      for (int at = next[length]; at % SLICE != 0; at++) {
        sorted[at] = sorted[at - 1];
      }
    }
    return sorted;
  }

  @Override
  public int apply(View x, View y) {
    if (ghosts != null) {
      source.read(x, 0, withGhosts.data(), 0, source.size());
      ghosts.fetch(withGhosts.data());
    }
    input = ghosts == null ? x : withGhosts;
    output = y;
    if (present.length > 0) {
      markPresent(input);
    }
    team.run(job, chunks.length - 1, weights.length);
    return 0;
  }

  /** It takes no branch that could be mispredicted. */
  private void markPresent(View x) {
    double[] marked = present;
    if (source.isVector(x)) {
      double[] values = x.data();
      for (int i = 0, count = marked.length / 2; i < count; i++) {
        mark(values[i], marked, 2 * i);
      }
      return;
    }
    for (int i = 0, count = marked.length / 2; i < count; i++) {
      mark(source.get(x, i), marked, 2 * i);
    }
  }

  private static void mark(double value, double[] marked, int at) {
    long bits = Double.doubleToRawLongBits(value);
    // All ones, unless its size is past that of infinity.
    long isNumber = ((bits & Long.MAX_VALUE) - PAST_INFINITY) >> 63;
    marked[at] = Double.longBitsToDouble(bits & isNumber);
    marked[at + 1] = Double.longBitsToDouble(ONE & isNumber);
  }

  /**
   * The product with what is present, over the share of each row that this covers if it is to be.
   */
  private void multiplyPresent(int from, int to) {
    double[] x = present, entries = weights;
    double[] y = target.isVector(output) ? output.data() : null;
    int[] indices = columns;
    int slice = from;
    for (; slice < to && starts[slice + 1] == starts[slice]; slice++) {
      for (int place = SLICE * slice; place < SLICE * (slice + 1); place++) {
        finish(place, 0, 0, y);
      }
    }
    double a = 0, b = 0, c = 0, d = 0, ofA = 0, ofB = 0, ofC = 0, ofD = 0;
    for (int k = starts[slice], last = starts[to], end = starts[Math.min(slice + 1, to)];
        k < last;
        k += SLICE) {
      int i = 2 * indices[k],
          j = 2 * indices[k + 1],
          l = 2 * indices[k + 2],
          m = 2 * indices[k + 3];
      a += entries[k] * x[i];
      ofA += entries[k] * x[i + 1];
      b += entries[k + 1] * x[j];
      ofB += entries[k + 1] * x[j + 1];
      c += entries[k + 2] * x[l];
      ofC += entries[k + 2] * x[l + 1];
      d += entries[k + 3] * x[m];
      ofD += entries[k + 3] * x[m + 1];
      if (k + SLICE == end) {
        finish(SLICE * slice, a, ofA, y);
        finish(SLICE * slice + 1, b, ofB, y);
        finish(SLICE * slice + 2, c, ofC, y);
        finish(SLICE * slice + 3, d, ofD, y);
        a = b = c = d = ofA = ofB = ofC = ofD = 0;
        slice++;
        end = starts[Math.min(slice + 1, to)];
      }
    }
  }

  /** Writes a row's value, straight into the output's array if that is given. */
  private void finish(int place, double sum, double share, double @Nullable [] y) {
    double value = sum;
    if (least.length > 0) {
      long isCovered = Double.doubleToRawLongBits(least[place] - share) >> 63;
      value =
          Double.longBitsToDouble(
              (Double.doubleToRawLongBits(sum / share) & isCovered)
                  | (Double.doubleToRawLongBits(uncovered) & ~isCovered));
    }
    if (y != null) {
      y[rows[place]] = value;
    } else {
      target.set(output, rows[place], value);
    }
  }

  private void runChunk(int chunk, int worker) {
    if (present.length > 0) {
      multiplyPresent(chunks[chunk], chunks[chunk + 1]);
      return;
    }
    if (source.isVector(input) && target.isVector(output)) {
      multiply(input.data(), output.data(), chunks[chunk], chunks[chunk + 1]);
      return;
    }
    for (int i = SLICE * chunks[chunk]; i < SLICE * chunks[chunk + 1]; i++) {
      double sum = 0;
      for (int k = starts[i / SLICE] + i % SLICE; k < starts[i / SLICE + 1]; k += SLICE) {
        sum += weights[k] * source.get(input, columns[k]);
      }
      target.set(output, rows[i], sum);
    }
  }

  /** One loop goes through the entries of all the slices. */
  private void multiply(double[] x, double[] y, int from, int to) {
    int[] indices = columns;
    double[] entries = weights;
    int[] targets = rows;
    int slice = from;
    // The rows that meet nothing come first.
    for (; slice < to && starts[slice + 1] == starts[slice]; slice++) {
      for (int i = SLICE * slice; i < SLICE * (slice + 1); i++) {
        y[targets[i]] = 0;
      }
    }
    double a = 0, b = 0, c = 0, d = 0;
    for (int k = starts[slice], last = starts[to], end = starts[Math.min(slice + 1, to)];
        k < last;
        k += SLICE) {
      a += entries[k] * x[indices[k]];
      b += entries[k + 1] * x[indices[k + 1]];
      c += entries[k + 2] * x[indices[k + 2]];
      d += entries[k + 3] * x[indices[k + 3]];
      if (k + SLICE == end) {
        y[targets[SLICE * slice]] = a;
        y[targets[SLICE * slice + 1]] = b;
        y[targets[SLICE * slice + 2]] = c;
        y[targets[SLICE * slice + 3]] = d;
        a = b = c = d = 0;
        slice++;
        end = starts[Math.min(slice + 1, to)];
      }
    }
  }
}
