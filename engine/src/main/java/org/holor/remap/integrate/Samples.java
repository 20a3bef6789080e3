package org.holor.remap.integrate;

import static org.holor.kernel.PointKernels.BATCH;
import static org.holor.kernel.PointKernels.WEIGHTS;

import org.holor.kernel.PointKernels;

/**
 * A batch of quadrature points with their weights, and their reference coordinates in a target and
 * a source element.
 */
final class Samples {
  final double[] points = new double[4 * BATCH];
  final double[] inTarget = new double[4 * BATCH];
  final double[] inSource = new double[4 * BATCH];
  int count;

  /** Copies one point out of a batch's coordinates, and returns it. */
  static double[] read(double[] batch, int i, double[] point) {
    point[0] = batch[i];
    point[1] = batch[BATCH + i];
    point[2] = batch[2 * BATCH + i];
    return point;
  }

  void add(double weight, double x, double y, double z) {
    points[count] = x;
    points[BATCH + count] = y;
    points[2 * BATCH + count] = z;
    points[WEIGHTS + count++] = weight;
  }

  /** The points that a kernel may add, in whole vectors. */
  int room() {
    return BATCH - PointKernels.padded(count);
  }

  /**
   * Fills the last vector with the first point, since not even a weight of zero would cancel a NaN.
   */
  void pad() {
    for (int i = count; i < PointKernels.padded(count); i++) {
      points[i] = points[0];
      points[BATCH + i] = points[BATCH];
      points[2 * BATCH + i] = points[2 * BATCH];
      points[WEIGHTS + i] = 0;
    }
  }
}
