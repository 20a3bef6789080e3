package org.holor.polytope;

import java.util.Arrays;
import java.util.Comparator;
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

  /**
   * The measure of the simplices at each point. A corner with none bounds nothing, and has no say.
   */
  private final double[] bulk;

  public Interpolants(Surface surface, Simplices simplices) {
    this.surface = surface;
    outline = surface.outline;
    points = surface.points;
    corners = outline.cornerCount();
    bulk = new double[points.size()];
    for (int i = 0; i < simplices.corners.size(); i++) {
      bulk[simplices.corners.get(i)] += simplices.measure(i - i % (outline.dimension + 1));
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
    double[] shares = sharesOf(support, point);
    IntPredicate counts = p -> p >= corners || bulk[p] > 0;
    if (!(Arrays.stream(shares).sum() > 0) || !Arrays.stream(support).allMatch(counts)) {
      support = IntStream.range(0, corners).filter(counts).toArray();
      shares = Arrays.stream(support).mapToDouble(corner -> bulk[corner]).toArray();
    }
    double[] own = leastWeights(point, support, shares);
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

  /** For each of some points round another, the area of the two triangles between them. */
  private double[] sharesOf(int[] round, int centre) {
    double[] shares = new double[round.length], plane = new double[4];
    for (int k = 0; k < round.length; k++) {
      int next = (k + 1) % round.length;
      double area = round.length == 3 ? 1 : points.plane(centre, round[k], round[next], plane);
      shares[k] += area;
      shares[next] += area;
    }
    return shares;
  }

  /**
   * The weights that add up to 1, give a point as the mean of some others, and are as near to given
   * shares as that allows. They come from Gram and Schmidt's process on the coordinates. With equal
   * shares, a corner among slivers alone would have a say far beyond its mass.
   */
  private double[] leastWeights(int point, int[] support, double[] given) {
    int count = support.length;
    double total = Arrays.stream(given).sum();
    double[] shares = Arrays.stream(given).map(share -> share / total).toArray();
    double[] weights = shares.clone();
    // Each row holds one coordinate of the support and, last, of the point, less its mean.
    double[][] rows = new double[3][count + 1];
    for (int axis = 0; axis < 3; axis++) {
      double mean = 0;
      for (int k = 0; k < count; k++) {
        mean += shares[k] * points.get(support[k], axis);
      }
      for (int k = 0; k <= count; k++) {
        rows[axis][k] = points.get(k < count ? support[k] : point, axis) - mean;
      }
    }
    for (int step = 0; step < 3; step++) {
      double[] pivot =
          Arrays.stream(rows)
              .max(Comparator.comparingDouble(row -> dot(row, row, shares)))
              .orElseThrow()
              .clone();
      double square = dot(pivot, pivot, shares);
      if (Math.sqrt(square) <= outline.noise()) {
        break;
      }
      for (int k = 0; k < count && Math.abs(pivot[count]) > outline.noise() / 4; k++) {
        weights[k] += pivot[count] / square * pivot[k] * shares[k];
      }
      for (double[] row : rows) {
        double along = dot(row, pivot, shares) / square;
        Arrays.setAll(row, k -> row[k] - along * pivot[k]);
      }
    }
    // A thin support magnifies the round-off of its mean.
    double sum = Arrays.stream(weights).sum();
    Arrays.setAll(weights, k -> weights[k] + (1 - sum) * shares[k]);
    return weights;
  }

  private static double dot(double[] x, double[] y, double[] shares) {
    double sum = 0;
    for (int k = 0; k < shares.length; k++) {
      sum += shares[k] * x[k] * y[k];
    }
    return sum;
  }
}
