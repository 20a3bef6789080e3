package org.holor.verify.sphere;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/**
 * Integrates over what two cells share, along each meridian and then over the longitudes. It clips
 * nothing, and so has neither code nor method in common with the engine.
 */
final class Meridians {
  /** Gauss's rule of 8 points on [-1, 1]: the positive ones, each with its weight. */
  private static final double[][] GAUSS = {
    {0.1834346424956498, 0.362683783378362},
    {0.525532409916329, 0.31370664587788727},
    {0.7966664774136267, 0.22238103445337448},
    {0.9602898564975363, 0.10122853629037626}
  };

  private Meridians() {}

  private interface Strip {
    double between(double longitude, double south, double north);
  }

  static double area(Patch one, Patch other) {
    return sweep(one, other, 1e-16, (lon, south, north) -> Math.sin(north) - Math.sin(south));
  }

  /** That of a function which is smooth there, and about 1. */
  static double integral(Patch one, Patch other, ToDoubleFunction<Point> f) {
    return sweep(
        one,
        other,
        1e-11,
        (lon, south, north) ->
            gauss(lat -> f.applyAsDouble(Point.at(lon, lat)) * Math.cos(lat), south, north));
  }

  private static double sweep(Patch one, Patch other, double error, Strip strip) {
    if (areFarApart(one, other)) {
      return 0;
    }
    DoubleUnaryOperator along = lon -> along(one.slice(lon), other.slice(lon), lon, strip);
    double[] kinks = kinks(one, other);
    double sum = 0;
    for (int k = 1; k < kinks.length; k++) {
      // So near a corner, round-off decides which sides a meridian crosses.
      if (kinks[k] - kinks[k - 1] > 1e-15
          && along.applyAsDouble((kinks[k - 1] + kinks[k]) / 2) != 0) {
        sum += adaptive(along, kinks[k - 1], kinks[k], error, 20);
      }
    }
    return sum;
  }

  /** Whether two caps about their first corners hold them, and do not meet. */
  private static boolean areFarApart(Patch one, Patch other) {
    return angle(one.corners().get(0), other.corners().get(0)) > reach(one) + reach(other);
  }

  private static double reach(Patch patch) {
    if (patch instanceof Patch.Box box) {
      return Math.hypot(box.east() - box.west(), box.north() - box.south());
    }
    List<Point> corners = patch.corners();
    double most = corners.stream().mapToDouble(x -> angle(x, corners.get(0))).max().orElseThrow();
    return most < Math.PI / 2 ? most : Math.PI;
  }

  private static double angle(Point a, Point b) {
    return Math.atan2(Math.sqrt(a.cross(b).dot(a.cross(b))), a.dot(b));
  }

  private static double along(List<Double> one, List<Double> other, double lon, Strip strip) {
    double sum = 0;
    for (int i = 0; i + 1 < one.size(); i += 2) {
      for (int j = 0; j + 1 < other.size(); j += 2) {
        double south = Math.max(one.get(i), other.get(j));
        double north = Math.min(one.get(i + 1), other.get(j + 1));
        sum += south < north ? strip.between(lon, south, north) : 0;
      }
    }
    return sum;
  }

  /** The longitudes of all corners, and of all places where sides may cross. */
  private static double[] kinks(Patch one, Patch other) {
    DoubleStream.Builder all = DoubleStream.builder();
    Stream.of(one, other).flatMap(p -> p.corners().stream()).forEach(x -> all.add(x.longitude()));
    for (Patch.Circle a : one.circles()) {
      for (Patch.Circle b : other.circles()) {
        Point way = a.normal().cross(b.normal());
        Point foot = b.normal().times(a.height()).plus(-b.height(), a.normal()).cross(way);
        // The line that both planes hold is (foot + s way) / |way|^2.
        double s = Math.sqrt(way.dot(way) - foot.dot(foot) / way.dot(way));
        all.add(foot.plus(s, way).longitude()).add(foot.plus(-s, way).longitude());
      }
    }
    return all.add(-Math.PI).add(Math.PI).build().filter(Double::isFinite).sorted().toArray();
  }

  private static double adaptive(
      DoubleUnaryOperator f, double a, double b, double error, int left) {
    double middle = (a + b) / 2, halves = gauss(f, a, middle) + gauss(f, middle, b);
    return left == 0 || Math.abs(halves - gauss(f, a, b)) <= error + 1e-14 * Math.abs(halves)
        ? halves
        : adaptive(f, a, middle, error, left - 1) + adaptive(f, middle, b, error, left - 1);
  }

  private static double gauss(DoubleUnaryOperator f, double a, double b) {
    double middle = (a + b) / 2, half = (b - a) / 2, sum = 0;
    for (double[] point : GAUSS) {
      double step = half * point[0];
      sum += point[1] * (f.applyAsDouble(middle - step) + f.applyAsDouble(middle + step));
    }
    return half * sum;
  }
}
