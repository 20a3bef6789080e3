package org.holor.sweep;

import static org.holor.kernel.Kernels.LANES;
import java.util.Arrays;
import java.util.function.Function;
import java.util.HashMap;
import java.util.stream.IntStream;
import java.util.function.IntUnaryOperator;
import org.holor.kernel.Lanes;
import java.util.List;
import java.util.Map;
import org.holor.dofs.View;

import java.nio.IntBuffer;

/**
 * Where the slots of each element lie in an array: at a base, plus a pattern.
 *
 * <p>Elements with equal patterns share one. In the regular parts of any mesh nearly all do, and
 * the indices then stay in cache rather than stream from memory.
 */
public final class Port {
  private final Batches batches;
  private final int[] bases;
  private final int[][] patterns;

  /** Whether every pattern is 0, 1, 2 and so on. */
  private final boolean runs;

  private Port(Batches batches, int[] bases, int[][] patterns, boolean runs) {
    this.batches = batches;
    this.bases = bases;
    this.patterns = patterns;
    this.runs = runs;
  }

  /** For values that lie together, from each element's start on, in one order for each kind. */
  public static Port blocked(Batches batches, Function<Kind, int[]> order, IntUnaryOperator start) {
    List<int[]> orders = batches.kinds().stream().map(order).toList();
    int[] bases = new int[batches.count() * LANES];
    int[][] patterns = new int[bases.length][];
    for (int i = 0; i < bases.length; i++) {
      bases[i] = start.applyAsInt(batches.element(i / LANES, i % LANES));
      patterns[i] = orders.get(batches.kind(i / LANES));
    }
    boolean runs = orders.stream().allMatch(pattern -> IntStream.range(0, pattern.length).allMatch(i -> pattern[i] == i));
    return new Port(batches, bases, patterns, runs);
  }

  /** The port that finds each value at the image of where this one does. */
  public Port through(IntUnaryOperator index) {
    int[] newBases = new int[bases.length];
    int[][] newPatterns = new int[bases.length][];
    Map<IntBuffer, int[]> known = new HashMap<>();
    int[] pattern = {};
    for (int i = 0; i < bases.length; i++) {
      int[] old = patterns[i];
      pattern = pattern.length == old.length ? pattern : new int[old.length];
      newBases[i] = index.applyAsInt(bases[i] + old[0]);
      for (int slot = 0; slot < old.length; slot++) {
        pattern[slot] = index.applyAsInt(bases[i] + old[slot]) - newBases[i];
      }
      int[] same = i > 0 && Arrays.equals(pattern, newPatterns[i - 1]) ? newPatterns[i - 1] : known.get(IntBuffer.wrap(pattern));
      if (same == null) {
        same = pattern.clone();
        known.put(IntBuffer.wrap(same), same);
      }
      newPatterns[i] = same;
    }
    return new Port(batches, newBases, newPatterns, false);
  }

  public void gather(Scratch s, View from, int to) {
    double[] x = from.data();
    int stride = from.stride();
    for (int lane = 0, i = s.batch * LANES; lane < LANES; lane++, i++) {
      int base = from.offset() + stride * bases[i];
      if (runs && stride == 1) {
        Lanes.gather(x, base, s.data, to + lane, patterns[i].length);
      } else {
        Lanes.gather(x, base, stride, patterns[i], s.data, to + lane);
      }
    }
  }

  public void scatter(Scratch s, int from, View to) {
    double[] y = to.data();
    int stride = to.stride();
    for (int lane = 0, i = s.batch * LANES, filled = batches.filled(s.batch); lane < filled; lane++, i++) {
      int base = to.offset() + stride * bases[i];
      if (runs && stride == 1) {
        Lanes.scatter(s.data, from + lane, y, base, patterns[i].length);
      } else {
        Lanes.scatter(s.data, from + lane, y, base, stride, patterns[i]);
      }
    }
  }

  void scatterAdd(Scratch s, int from, View to) {
    for (int lane = 0, i = s.batch * LANES, filled = batches.filled(s.batch); lane < filled; lane++, i++) {
      Lanes.scatterAdd(s.data, from + lane, to.data(), to.offset() + to.stride() * bases[i], to.stride(), patterns[i]);
    }
  }

  /** Whether the values of all the batch's elements form one run. */
  boolean isOneRun(int batch) {
    int first = batch * LANES;
    boolean together = runs;
    for (int i = first + 1; i < first + batches.filled(batch); i++) {
      together &= bases[i] == bases[i - 1] + patterns[i].length;
    }
    return together;
  }

  int base(int batch, int lane) {
    return bases[batch * LANES + lane];
  }

  int[] pattern(int batch, int lane) {
    return patterns[batch * LANES + lane];
  }
}
