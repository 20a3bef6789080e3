package org.holor.loop;

import static org.holor.kernel.Kernels.LANES;

import java.nio.IntBuffer;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.holor.dofs.View;
import org.holor.kernel.Lanes;
import org.holor.kernel.Runs;
import org.holor.threads.Interruption;
import org.jspecify.annotations.Nullable;

/**
 * Where the slots of each element lie in an array: at a base, plus a pattern.
 *
 * <p>Elements with equal patterns share one. In the regular parts of any mesh nearly all do, and
 * the indices then stay in cache rather than stream from memory.
 */
public final class ElementDofMap {
  private final Batches batches;
  private final int[] bases;
  private final int[][] patterns;

  /** For each type of batch, what moves it, if every pattern is 0, 1, 2 and so on. */
  private final Runs @Nullable [] runs;

  // What a regular batch needs is kept apart, where it takes few cache lines: its first base, and
  // either its batch map or a mark that its runs follow each other from that base on.
  private final int[] origins;
  private final @Nullable BatchDofMap[] batchMaps;
  private final BitSet inRuns = new BitSet();

  private @Nullable Prefetcher prefetcher;

  private ElementDofMap(Batches batches, int[] bases, int[][] patterns, Runs @Nullable [] runs) {
    this.batches = batches;
    this.bases = bases;
    this.patterns = patterns;
    this.runs = runs;
    this.origins = IntStream.range(0, batches.count()).map(batch -> bases[batch * LANES]).toArray();
    this.batchMaps = new BatchDofMap[batches.count()];
  }

  /** Finds the batch maps and what to read ahead. Batches that are laid out alike share one. */
  public ElementDofMap prepared() {
    prefetcher = runs != null && isShort() ? null : new Prefetcher(batches, this);
    Map<List<Object>, Optional<BatchDofMap>> known = new HashMap<>();
    for (int batch = 0, first = 0; batch < batchMaps.length; batch++, first += LANES) {
      Interruption.check();
      boolean oneRun = runs != null;
      for (int i = first + 1; i < first + batches.filled(batch); i++) {
        oneRun &= bases[i] == bases[i - 1] + patterns[i].length;
      }
      inRuns.set(batch, oneRun);
      if (batches.filled(batch) < LANES) {
        continue;
      }
      int[] relative = new int[LANES];
      int[][] own = Arrays.copyOfRange(patterns, first, first + LANES);
      for (int lane = 0; lane < LANES; lane++) {
        relative[lane] = bases[first + lane] - bases[first];
      }
      // Equal patterns are the same array, so a list of them compares as it should.
      batchMaps[batch] =
          known
              .computeIfAbsent(
                  List.of(IntBuffer.wrap(relative), Arrays.asList(own)),
                  key -> Optional.ofNullable(BatchDofMap.of(relative, own)))
              .orElse(null);
    }
    return this;
  }

  /** Whether no element has more than a cache line, so that the processor reads ahead unaided. */
  private boolean isShort() {
    return Arrays.stream(patterns).allMatch(pattern -> pattern.length <= Prefetcher.LINE);
  }

  /** For values that lie together, from each element's start on, in one order for each type. */
  public static ElementDofMap blocked(
      Batches batches, Function<BatchType, int[]> order, IntUnaryOperator start) {
    List<int[]> orders = batches.types().stream().map(order).toList();
    int[] bases = new int[batches.count() * LANES];
    int[][] patterns = new int[bases.length][];
    for (int i = 0; i < bases.length; i++) {
      bases[i] = start.applyAsInt(batches.element(i / LANES, i % LANES));
      patterns[i] = orders.get(batches.type(i / LANES));
    }
    boolean runs =
        orders.stream()
            .allMatch(pattern -> IntStream.range(0, pattern.length).allMatch(i -> pattern[i] == i));
    return new ElementDofMap(
        batches,
        bases,
        patterns,
        runs ? orders.stream().map(pattern -> Runs.of(pattern.length)).toArray(Runs[]::new) : null);
  }

  /** The map that finds each value at the image of where this one does. */
  public ElementDofMap through(IntUnaryOperator index) {
    int[] newBases = new int[bases.length];
    int[][] newPatterns = new int[bases.length][];
    Map<IntBuffer, int[]> known = new HashMap<>();
    int[] pattern = {};
    for (int i = 0; i < bases.length; i++) {
      Interruption.check();
      int[] old = patterns[i];
      pattern = pattern.length == old.length ? pattern : new int[old.length];
      newBases[i] = index.applyAsInt(bases[i] + old[0]);
      for (int slot = 0; slot < old.length; slot++) {
        pattern[slot] = index.applyAsInt(bases[i] + old[slot]) - newBases[i];
      }
      int[] same =
          i > 0 && Arrays.equals(pattern, newPatterns[i - 1])
              ? newPatterns[i - 1]
              : known.get(IntBuffer.wrap(pattern));
      if (same == null) {
        same = pattern.clone();
        known.put(IntBuffer.wrap(same), same);
      }
      newPatterns[i] = same;
    }
    return new ElementDofMap(batches, newBases, newPatterns, null);
  }

  public void gather(Scratch s, View from, int to) {
    gather(s, from, to, true);
  }

  public void scatter(Scratch s, int from, View to) {
    scatter(s, from, to, false, true);
  }

  void gather(Scratch s, View from, int to, boolean readAhead) {
    if (readAhead) {
      prefetch(s, from);
    }
    if (!from.isArray()) {
      gatherFromBuffer(s, from, to);
      return;
    }
    double[] x = from.data();
    int stride = from.stride();
    int origin = from.offset() + origins[s.batch];
    BatchDofMap batchMap = inRuns.get(s.batch) ? null : batchMaps[s.batch];
    boolean regular = stride == 1 && !s.isPicked();
    if (regular && inRuns.get(s.batch)) {
      runs(s).gather(x, origin, s.filled(), s.data, to);
    } else if (regular && batchMap != null) {
      batchMap.gather(x, origin, s.data, to);
    } else {
      for (int lane = 0; lane < LANES; lane++) {
        int seat = s.seat(lane);
        Lanes.gather(
            x, from.offset() + stride * bases[seat], stride, patterns[seat], s.data, to + lane);
      }
    }
  }

  void scatter(Scratch s, int from, View to, boolean add, boolean readAhead) {
    if (readAhead) {
      prefetch(s, to);
    }
    if (!to.isArray()) {
      scatterToBuffer(s, from, to, add);
      return;
    }
    double[] y = to.data();
    int stride = to.stride();
    int origin = to.offset() + origins[s.batch];
    BatchDofMap batchMap = inRuns.get(s.batch) ? null : batchMaps[s.batch];
    boolean regular = stride == 1 && !s.isPicked();
    if (regular && !add && inRuns.get(s.batch)) {
      runs(s).scatter(s.data, from, s.filled(), y, origin);
    } else if (regular && batchMap != null) {
      batchMap.scatter(s.data, from, y, origin, add);
    } else {
      for (int lane = 0, filled = s.filled(); lane < filled; lane++) {
        int base = to.offset() + stride * bases[s.seat(lane)];
        int[] pattern = patterns[s.seat(lane)];
        if (add) {
          Lanes.scatterAdd(s.data, from + lane, y, base, stride, pattern);
        } else if (runs != null && stride == 1) {
          runs(s).scatter(s.data, from + lane, 1, y, base);
        } else {
          Lanes.scatter(s.data, from + lane, y, base, stride, pattern);
        }
      }
    }
  }

  /** Copies some lanes' values into the scratch, element after element. */
  void read(Scratch s, View from, int first, int count, int to) {
    int length = runLength(s, from);
    if (length > 0) {
      from.read(from.offset() + origins[s.batch] + first * length, s.data, to, count * length);
    }
    for (int lane = first; length == 0 && lane < first + count; lane++) {
      int[] pattern = patterns[s.seat(lane)];
      from.gather(bases[s.seat(lane)], pattern, s.data, to + (lane - first) * pattern.length);
    }
  }

  /** Copies them out of it. */
  void write(Scratch s, int from, View to, int first, int count) {
    int length = runLength(s, to);
    if (length > 0) {
      to.write(s.data, from, to.offset() + origins[s.batch] + first * length, count * length);
    }
    for (int lane = first; length == 0 && lane < first + count; lane++) {
      int[] pattern = patterns[s.seat(lane)];
      to.scatter(s.data, from + (lane - first) * pattern.length, bases[s.seat(lane)], pattern);
    }
  }

  private Runs runs(Scratch s) {
    return Objects.requireNonNull(runs)[batches.type(s.batch)];
  }

  private void prefetch(Scratch s, View view) {
    if (s.readsAhead && prefetcher != null && !s.isPicked()) {
      prefetcher.reach(s, view);
    }
  }

  /** A run is copied whole into the scratch, which is far quicker than a call for each value. */
  private void gatherFromBuffer(Scratch s, View from, int to) {
    int length = runLength(s, from);
    if (length > 0) {
      from.read(from.offset() + origins[s.batch], s.data, s.ping, s.filled() * length);
      runs(s).gather(s.data, s.ping, s.filled(), s.data, to);
      return;
    }
    for (int lane = 0; lane < LANES; lane++) {
      int base = from.offset() + from.stride() * bases[s.seat(lane)];
      int[] pattern = patterns[s.seat(lane)];
      for (int i = 0; i < pattern.length; i++) {
        s.data[to + lane + i * LANES] = from.get(base + from.stride() * pattern[i]);
      }
    }
  }

  private void scatterToBuffer(Scratch s, int from, View to, boolean add) {
    int length = runLength(s, to);
    if (length > 0 && !add) {
      runs(s).scatter(s.data, from, s.filled(), s.data, s.ping);
      to.write(s.data, s.ping, to.offset() + origins[s.batch], s.filled() * length);
      return;
    }
    for (int lane = 0; lane < s.filled(); lane++) {
      int base = to.offset() + to.stride() * bases[s.seat(lane)];
      int[] pattern = patterns[s.seat(lane)];
      for (int i = 0; i < pattern.length; i++) {
        int at = base + to.stride() * pattern[i];
        double value = s.data[from + lane + i * LANES];
        to.set(at, add ? to.get(at) + value : value);
      }
    }
  }

  /** The values of each element, if those of the whole batch at hand form one run; or else 0. */
  int runLength(Scratch s, View view) {
    return view.stride() == 1 && isRun(s) ? runs(s).length() : 0;
  }

  boolean isRun(Scratch s) {
    return !s.isPicked() && inRuns.get(s.batch);
  }

  int origin(int batch) {
    return origins[batch];
  }

  int base(int batch, int lane) {
    return bases[batch * LANES + lane];
  }

  int[] pattern(int batch, int lane) {
    return patterns[batch * LANES + lane];
  }
}
