package org.holor.remap.integrate;

import java.util.Arrays;
import org.holor.basis.Modes;

/**
 * A batch of quadrature points, with their reference coordinates in a target and a source element,
 * axis by axis.
 */
final class Samples {
  private static final int N = Modes.BATCH;

  final double[] weights = new double[N];
  final double[] inTarget = new double[3 * N];
  final double[] inSource = new double[3 * N];
  int count;

  /** Copies one point out of a batch's coordinates, and returns it. */
  static double[] read(double[] batch, int i, double[] point) {
    point[0] = batch[i];
    point[1] = batch[N + i];
    point[2] = batch[2 * N + i];
    return point;
  }

  static void write(double[] point, double[] batch, int i) {
    batch[i] = point[0];
    batch[N + i] = point[1];
    batch[2 * N + i] = point[2];
  }

  /**
   * Repeats the first point after so many, since not even a weight of zero would cancel a NaN
   * there.
   */
  static void pad(double[] batch, int count) {
    for (int at = 0; at < 3 * N; at += N) {
      Arrays.fill(batch, at + count, at + N, batch[at]);
    }
  }

  boolean isFull() {
    return count == N;
  }
}
