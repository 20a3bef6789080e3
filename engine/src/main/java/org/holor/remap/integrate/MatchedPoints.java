package org.holor.remap.integrate;

import static org.holor.kernel.PointKernels.BATCH;
import static org.holor.kernel.PointKernels.WEIGHTS;

import java.util.Arrays;
import org.holor.kernel.Kernels;
import org.holor.kernel.PointKernels;

/**
 * Makes a few points of a sliver integrate linear fields as many would. The many cost little, since
 * they are never found in an element. The few take the difference in volume into their weights, and
 * that in the first moments into their places.
 */
final class MatchedPoints {
  /** The many's volume and first moments, less the few's. */
  private final double[] lack = new double[4];

  /** The weight and the place of each of the few. */
  private double[] few = new double[128];

  private int end;

  /** Starts on a sliver, given the partial sums of the many's w x, w y, w z and w. */
  void start(double[] sums) {
    for (int k = 0; k < 4; k++) {
      lack[(k + 1) % 4] = PointKernels.total(sums, k * Kernels.LANES);
    }
    end = 0;
  }

  private void addOfMany(double weight, double x, double y, double z) {
    lack[0] += weight;
    lack[1] += weight * x;
    lack[2] += weight * y;
    lack[3] += weight * z;
  }

  void addFew(double[] batch, int count) {
    few = end + 4 * count <= few.length ? few : Arrays.copyOf(few, 2 * end + 4 * count);
    for (int i = 0; i < count; i++) {
      few[end++] = batch[WEIGHTS + i];
      few[end++] = batch[i];
      few[end++] = batch[BATCH + i];
      few[end++] = batch[2 * BATCH + i];
    }
  }

  /** Hands over the few, through a batch. */
  void finish(double[] batch, SliverRule.Points points) {
    double total = 0;
    for (int at = 0; at < end; at += 4) {
      total += Math.abs(few[at]);
    }
    // A sliver that vanishes at each of the few has its volume shared evenly.
    double even = total < Math.abs(lack[0]) / 2 ? 4 * Math.abs(lack[0]) / end : 0;
    double volume = lack[0], shares = total + even * end / 4;
    for (int at = 0; at < end; at += 4) {
      volume -= few[at];
    }
    total = 0;
    for (int at = 0; at < end && shares > 0; at += 4) {
      few[at] += volume * (Math.abs(few[at]) + even) / shares;
      total += Math.abs(few[at]);
      addOfMany(-few[at], few[at + 1], few[at + 2], few[at + 3]);
    }
    double x = lack[1] / total, y = lack[2] / total, z = lack[3] / total;
    for (int first = 0; first < end && total > 0; first += 4 * BATCH) {
      int count = Math.min(BATCH, (end - first) / 4);
      for (int i = 0, at = first; i < count; i++, at += 4) {
        double way = Math.signum(few[at]);
        batch[i] = few[at + 1] + way * x;
        batch[BATCH + i] = few[at + 2] + way * y;
        batch[2 * BATCH + i] = few[at + 3] + way * z;
        batch[WEIGHTS + i] = few[at];
      }
      points.add(batch, count);
    }
  }
}
