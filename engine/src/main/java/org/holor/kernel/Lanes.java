package org.holor.kernel;

import static org.holor.kernel.Kernels.LANES;

import java.util.Arrays;

/**
 * Moves one element between an array and one lane of a batch: its value i is in slot i from {@code
 * lane} on.
 */
public final class Lanes {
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
