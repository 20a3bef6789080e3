package org.holor.polytope;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * The value at each point that {@link Simplices} have added to a cell, as a combination of those at
 * its corners. Every linear function is reproduced. A point on the surface follows its own face
 * alone, so that neighbours agree there.
 */
public final class Interpolants {
  private final Surface surface;
  private final Outline outline;
  private final Points points;
  private final int corners;

  /** The corners that a simplex has. Any other bounds nothing, and its value has no say. */
  private final BitSet used = new BitSet();

  public Interpolants(Surface surface, Simplices simplices) {
    this.surface = surface;
    outline = surface.outline;
    points = surface.points;
    corners = outline.cornerCount();
    for (int i = 0; i < simplices.corners.size(); i++) {
      used.set(simplices.corners.get(i));
    }
  }

  /** The weight of each corner in the value at a point. */
  public double[] weights(int point) {
    double[] weights = new double[corners];
    add(point, 1, weights);
    return weights;
  }

  private void add(int point, double times, double[] weights) {
    if (point < corners) {
      weights[point] += times;
      return;
    }
    int[] support = support(point);
    IntPredicate counts = p -> p >= corners || used.get(p);
    if (support.length == 0 || !Arrays.stream(support).allMatch(counts)) {
      support = IntStream.range(0, corners).filter(counts).toArray();
    }
    double[] own = leastWeights(point, support);
    for (int k = 0; k < support.length; k++) {
      add(support[k], times * own[k], weights);
    }
  }

  /**
   * The corners of the face whose centre a point is, or of the triangle that it lies on, if any.
   */
  private int[] support(int point) {
    if (point - corners < surface.centres.size()) {
      int face = surface.centres.get(point - corners);
      return outline.corners.toArray(outline.starts.get(face), outline.starts.get(face + 1));
    }
    double[] plane = new double[4];
    double noise = outline.noise(), sliver = noise * outline.size();
    for (int t = 0; t < surface.triangles.size(); t += 3) {
      int a = surface.triangles.get(t), b = surface.triangles.get(t + 1);
      int c = surface.triangles.get(t + 2);
      if (points.plane(a, b, c, plane) > sliver
          && Math.abs(points.height(plane, point)) <= noise
          && points.turn(plane, point, a, b) >= -sliver
          && points.turn(plane, point, b, c) >= -sliver
          && points.turn(plane, point, c, a) >= -sliver) {
        return new int[] {a, b, c};
      }
    }
    return new int[0];
  }

  /**
   * The weights of least norm that add up to 1 and give a point as the mean of some others, by Gram
   * and Schmidt's process on their coordinates. Those of their own mean are all alike.
   */
  private double[] leastWeights(int point, int[] support) {
    int count = support.length;
    double[] weights = new double[count];
    Arrays.fill(weights, 1.0 / count);
    // Each row holds one coordinate of the support and, last, of the point, less its mean.
    double[][] rows = new double[3][count + 1];
    for (int axis = 0; axis < 3; axis++) {
      double mean = 0;
      for (int p : support) {
        mean += points.get(p, axis) / count;
      }
      for (int k = 0; k <= count; k++) {
        rows[axis][k] = points.get(k < count ? support[k] : point, axis) - mean;
      }
    }
    for (int step = 0; step < 3; step++) {
      double[] pivot = rows[0];
      for (double[] row : rows) {
        pivot = dot(row, row) > dot(pivot, pivot) ? row : pivot;
      }
      double square = dot(pivot, pivot);
      if (Math.sqrt(square) <= outline.noise()) {
        break;
      }
      for (int k = 0; k < count && Math.abs(pivot[count]) > outline.noise() / 4; k++) {
        weights[k] += pivot[count] / square * pivot[k];
      }
      double[] taken = pivot.clone();
      for (double[] row : rows) {
        double along = dot(row, taken) / square;
        Arrays.setAll(row, k -> row[k] - along * taken[k]);
      }
    }
    // A thin support magnifies the round-off of its mean.
    double sum = Arrays.stream(weights).sum();
    Arrays.setAll(weights, k -> weights[k] + (1 - sum) / count);
    return weights;
  }

  /** The last entries do not count. */
  private static double dot(double[] x, double[] y) {
    double sum = 0;
    for (int k = 0; k + 1 < x.length; k++) {
      sum += x[k] * y[k];
    }
    return sum;
  }
}
