package org.holor.verify.polytope;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.holor.verify.polytope.Listing.Listed;

/**
 * A cell as a sum of signed cones, which needs neither convex parts nor any decision on what is
 * inside. Two cells share the sum over all pairs of those. It has no code of the engine's.
 */
public record SignedSimplices(List<double[][]> simplices, List<Double> signs) {
  /** A face with more than three corners is a fan about their mean. */
  public static SignedSimplices of(Listing listing, int number) {
    Listed cell = listing.cells().get(number);
    List<double[][]> simplices = new ArrayList<>();
    double[] apex = listing.vertices().get(cell.faces()[0][0]);
    for (int[] face : cell.faces()) {
      int[] own =
          IntStream.range(0, face.length)
              .filter(
                  k ->
                      !Arrays.equals(
                          listing.vertices().get(face[k]),
                          listing.vertices().get(face[(k + 1) % face.length])))
              .map(k -> face[k])
              .toArray();
      double[][] x = Arrays.stream(own).mapToObj(listing.vertices()::get).toArray(double[][]::new);
      for (int k = 0; k < (listing.dimension() == 1 ? x.length / 2 : x.length); k++) {
        double[] next = x[(k + 1) % x.length];
        simplices.add(
            switch (listing.dimension()) {
              case 1 -> x;
              case 2 -> new double[][] {apex, x[k], next};
              default -> new double[][] {apex, mean(x), x[k], next};
            });
      }
    }
    simplices.removeIf(simplex -> Math.abs(volume(simplex)) < 1e-17);
    double whole = Math.signum(simplices.stream().mapToDouble(SignedSimplices::volume).sum());
    return new SignedSimplices(
        simplices,
        simplices.stream().map(simplex -> whole * Math.signum(volume(simplex))).toList());
  }

  /** 1 at a point inside it, and 0 outside. */
  int winding(double[] point) {
    int sum = 0;
    for (int i = 0; i < simplices.size(); i++) {
      double[][] simplex = simplices.get(i);
      boolean inside = true;
      for (int k = 0; k < simplex.length; k++) {
        double[][] moved = simplex.clone();
        moved[k] = point;
        inside &= volume(moved) * volume(simplex) > 0;
      }
      sum += inside ? signs.get(i).intValue() : 0;
    }
    return sum;
  }

  /** The integral of a linear function over it. */
  public double integral(ToDoubleFunction<double[]> f) {
    return IntStream.range(0, simplices.size())
        .mapToDouble(i -> signs.get(i) * integral(simplices.get(i), f))
        .sum();
  }

  /** The same over what it shares with another. */
  public double integral(SignedSimplices other, ToDoubleFunction<double[]> f) {
    double sum = 0;
    for (int i = 0; i < simplices.size(); i++) {
      for (int j = 0; j < other.simplices.size(); j++) {
        if (boxesMeet(simplices.get(i), other.simplices.get(j))) {
          sum +=
              signs.get(i)
                  * other.signs.get(j)
                  * within(simplices.get(i), other.simplices.get(j), 0, f);
        }
      }
    }
    return sum;
  }

  /** Over the part of a simplex in which another's barycentric coordinates are positive. */
  private static double within(
      double[][] simplex, double[][] other, int facet, ToDoubleFunction<double[]> f) {
    if (facet == other.length) {
      return integral(simplex, f);
    }
    double[] heights = new double[simplex.length];
    double[][] moved = other.clone();
    double whole = volume(other);
    for (int k = 0; k < heights.length; k++) {
      moved[facet] = simplex[k];
      heights[k] = volume(moved) * Math.signum(whole);
    }
    return above(simplex, heights, other, facet, f);
  }

  /** Halves a simplex at an edge that crosses the plane, until none does. */
  private static double above(
      double[][] simplex,
      double[] heights,
      double[][] other,
      int facet,
      ToDoubleFunction<double[]> f) {
    int top = 0, bottom = 0;
    for (int k = 1; k < heights.length; k++) {
      top = heights[k] > heights[top] ? k : top;
      bottom = heights[k] < heights[bottom] ? k : bottom;
    }
    if (heights[top] <= 0 || heights[bottom] >= 0) {
      return heights[top] <= 0 ? 0 : within(simplex, other, facet + 1, f);
    }
    double share = heights[top] / (heights[top] - heights[bottom]);
    double[] from = simplex[top], to = simplex[bottom], crossing = new double[from.length];
    Arrays.setAll(crossing, axis -> from[axis] + share * (to[axis] - from[axis]));
    double sum = 0;
    for (int end : new int[] {top, bottom}) {
      double[][] half = simplex.clone();
      double[] own = heights.clone();
      half[end] = crossing;
      own[end] = 0;
      sum += above(half, own, other, facet, f);
    }
    return sum;
  }

  private static boolean boxesMeet(double[][] one, double[][] other) {
    for (int axis = 0; axis < one[0].length; axis++) {
      if (extreme(one, axis, 1) <= -extreme(other, axis, -1)
          || extreme(other, axis, 1) <= -extreme(one, axis, -1)) {
        return false;
      }
    }
    return true;
  }

  private static double extreme(double[][] simplex, int axis, int sign) {
    double most = Double.NEGATIVE_INFINITY;
    for (double[] x : simplex) {
      most = Math.max(most, sign * x[axis]);
    }
    return most;
  }

  private static double integral(double[][] simplex, ToDoubleFunction<double[]> f) {
    return Math.abs(volume(simplex)) * f.applyAsDouble(mean(simplex));
  }

  private static double[] mean(double[][] points) {
    double[] mean = new double[points[0].length];
    for (double[] x : points) {
      for (int axis = 0; axis < mean.length; axis++) {
        mean[axis] += x[axis] / points.length;
      }
    }
    return mean;
  }

  private static double volume(double[][] s) {
    double[] o = s[0], a = s[1];
    if (s.length == 2) {
      return a[0] - o[0];
    }
    double ax = a[0] - o[0], ay = a[1] - o[1], bx = s[2][0] - o[0], by = s[2][1] - o[1];
    if (s.length == 3) {
      return (ax * by - ay * bx) / 2;
    }
    double az = a[2] - o[2], bz = s[2][2] - o[2];
    return ((s[3][0] - o[0]) * (ay * bz - az * by)
            + (s[3][1] - o[1]) * (az * bx - ax * bz)
            + (s[3][2] - o[2]) * (ax * by - ay * bx))
        / 6;
  }
}
