package org.holor.kernel;

import static org.holor.kernel.Kernels.LANES;

import java.util.Arrays;

/**
 * Moves one element between an array and one lane of a batch: its value i is in slot i from {@code
 * lane} on.
 *
 * <p>These are scalar loops on purpose. Hardware gathers are slower, and JDK 17 compiles a
 * transposition in registers into as many instructions.
 */
public final class Lanes {
  /** The values that {@link #scatterRuns} moves at a time. */
  public static final int TILE = 8;

  private Lanes() {}

  /** The slots that hold these values in every lane. */
  public static double[] broadcast(double[] values) {
    double[] slots = Heap.doubles((long) values.length * LANES, "the work on a batch of elements");
    Arrays.setAll(slots, i -> values[i / LANES]);
    return slots;
  }

  /** Copies one lane's slots to another lane of the same array. */
  public static void copyLane(double[] s, int from, int to, int slots) {
    for (int i = 0; i < slots * LANES; i += LANES) {
      s[to + i] = s[from + i];
    }
  }

  /** Reads single values. Each pair is a place in the batch, then one in the array. */
  public static void gatherSingles(double[] x, int from, int[] pairs, double[] s, int to) {
    for (int i = 0; i < pairs.length - 1; i += 2) {
      s[to + pairs[i]] = x[from + pairs[i + 1]];
    }
  }

  /** Writes single values, or adds them. */
  public static void scatterSingles(
      double[] s, int from, int[] pairs, double[] y, int to, boolean add) {
    for (int i = 0; i < pairs.length - 1; i += 2) {
      y[to + pairs[i + 1]] = add ? y[to + pairs[i + 1]] + s[from + pairs[i]] : s[from + pairs[i]];
    }
  }

  /**
   * Reads runs of at least {@link #TILE} values that follow each other in the array, one for each
   * of the first lanes. The lanes after those repeat the last.
   */
  public static void gatherRuns(double[] x, int from, int lanes, double[] s, int to, int slots) {
    // Lane after lane, so that the processor sees one stream and reads ahead.
    for (int lane = 0; lane < LANES; lane++) {
      int run = from + Math.min(lane, lanes - 1) * slots;
      for (int next = 0; next < slots; next += TILE) {
        // The last tile moves back to fit.
        int i = Math.min(next, slots - TILE);
        gatherTile(x, run + i, s, to + lane + i * LANES);
      }
    }
  }

  /** Writes one lane's run of at least {@link #TILE} values. */
  public static void scatterRun(double[] s, int lane, double[] y, int to, int slots) {
    for (int next = 0; next < slots; next += TILE) {
      int i = Math.min(next, slots - TILE);
      scatterTile(s, lane + i * LANES, y, to + i);
    }
  }

  /** Writes such runs. */
  public static void scatterRuns(double[] s, int from, int lanes, double[] y, int to, int slots) {
    for (int lane = 0; lane < lanes; lane++) {
      scatterRun(s, from + lane, y, to + lane * slots, slots);
    }
  }

  // Both ends come first, so that C2 checks the bounds of those alone.
  private static void gatherTile(double[] x, int from, double[] s, int to) {
    double last = x[from + 7];
    double a = x[from], b = x[from + 1], c = x[from + 2], d = x[from + 3];
    double e = x[from + 4], f = x[from + 5], g = x[from + 6];
    s[to] = a;
    s[to + 7 * LANES] = last;
    s[to + LANES] = b;
    s[to + 2 * LANES] = c;
    s[to + 3 * LANES] = d;
    s[to + 4 * LANES] = e;
    s[to + 5 * LANES] = f;
    s[to + 6 * LANES] = g;
  }

  private static void scatterTile(double[] s, int from, double[] y, int to) {
    double last = s[from + 7 * LANES];
    double a = s[from], b = s[from + LANES], c = s[from + 2 * LANES], d = s[from + 3 * LANES];
    double e = s[from + 4 * LANES], f = s[from + 5 * LANES], g = s[from + 6 * LANES];
    y[to] = a;
    y[to + 7] = last;
    y[to + 1] = b;
    y[to + 2] = c;
    y[to + 3] = d;
    y[to + 4] = e;
    y[to + 5] = f;
    y[to + 6] = g;
  }

  /** Reads the values at {@code from + stride * pattern[i]}. */
  public static void gather(double[] x, int from, int stride, int[] pattern, double[] s, int lane) {
    for (int i = 0; i < pattern.length; i++) {
      s[lane + i * LANES] = x[from + stride * pattern[i]];
    }
  }

  /** Writes the values at {@code to + stride * pattern[i]}. */
  public static void scatter(double[] s, int lane, double[] y, int to, int stride, int[] pattern) {
    for (int i = 0; i < pattern.length; i++) {
      y[to + stride * pattern[i]] = s[lane + i * LANES];
    }
  }

  /** Adds to the values at {@code to + stride * pattern[i]}. */
  public static void scatterAdd(
      double[] s, int lane, double[] y, int to, int stride, int[] pattern) {
    for (int i = 0; i < pattern.length; i++) {
      y[to + stride * pattern[i]] += s[lane + i * LANES];
    }
  }
}
