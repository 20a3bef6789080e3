package org.holor.remap.integrate;

import java.util.Arrays;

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

  void addOfMany(double weight, double x, double y, double z) {
    lack[0] += weight;
    lack[1] += weight * x;
    lack[2] += weight * y;
    lack[3] += weight * z;
  }

  void addOfFew(double weight, double x, double y, double z) {
    few = end < few.length ? few : Arrays.copyOf(few, 2 * end);
    few[end++] = weight;
    few[end++] = x;
    few[end++] = y;
    few[end++] = z;
  }

  /** Hands over the few, and starts anew. */
  void finish(Points points) {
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
    for (int at = 0; at < end && total > 0; at += 4) {
      double way = Math.signum(few[at]) / total;
      points.add(
          few[at],
          few[at + 1] + way * lack[1],
          few[at + 2] + way * lack[2],
          few[at + 3] + way * lack[3]);
    }
    Arrays.fill(lack, 0);
    end = 0;
  }
}
