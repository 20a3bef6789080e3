package org.holor.verify.surface;

import static java.lang.Math.PI;
import static java.lang.Math.cos;
import static java.lang.Math.sin;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** Surfaces and curves, as the places of a {@link Patchwork}'s patches. */
public final class Figures {
  public static final List<UnaryOperator<double[]>> SQUARE = List.of(x -> point(x[0], x[1], 0));

  /** The faces of the cube from -1 to 1, by their axes. Patch 4 is the bottom and 5 the top. */
  public static final List<UnaryOperator<double[]>> CUBE =
      IntStream.range(0, 6).mapToObj(Figures::face).toList();

  public static final List<UnaryOperator<double[]>> BALL = mapped(CUBE, Figures::unit);

  /** A ball with dents. */
  static final List<UnaryOperator<double[]>> BLOB =
      mapped(
          BALL, x -> scaled(x, 1 + 0.15 * sin(3 * x[0] + 1) * cos(2 * x[1]) + 0.1 * x[2] * x[0]));

  public static final List<UnaryOperator<double[]>> HILLS =
      List.of(x -> point(x[0], x[1], 0.2 * sin(4 * x[0]) * cos(3 * x[1])));

  /** A part of a ball, whose border is curved within it. */
  static final List<UnaryOperator<double[]>> CAP =
      List.of(
          x -> {
            double s = 2 * x[0] - 1, t = 2 * x[1] - 1;
            return unit(point(s * Math.sqrt(1 - t * t / 4), t * Math.sqrt(1 - s * s / 4), 2));
          });

  /** Closed round its axis, and open at both ends. */
  static final List<UnaryOperator<double[]>> TUBE =
      List.of(
          x -> point(cos(PI * x[0]), sin(PI * x[0]), 2 * x[1]),
          x -> point(-cos(PI * x[0]), -sin(PI * x[0]), 2 * x[1]));

  static final List<UnaryOperator<double[]>> TORUS =
      IntStream.range(0, 4)
          .<UnaryOperator<double[]>>mapToObj(
              k ->
                  x ->
                      round(
                          PI / 2 * (x[0] + k), 0.5 * cos(2 * PI * x[1]), 0.5 * sin(2 * PI * x[1])))
          .toList();

  public static final List<UnaryOperator<double[]>> MOEBIUS =
      IntStream.range(0, 4)
          .<UnaryOperator<double[]>>mapToObj(
              k ->
                  x -> {
                    double angle = PI / 2 * (x[0] + k), across = 0.6 * (x[1] - 0.5);
                    return round(angle, across * cos(angle / 2), across * sin(angle / 2));
                  })
          .toList();

  public static final List<UnaryOperator<double[]>> HELIX =
      List.of(x -> point(cos(7 * x[0]), sin(7 * x[0]), x[0]));

  /** A closed curve in the plane. */
  public static final List<UnaryOperator<double[]>> ELLIPSE =
      List.of(x -> new double[] {1.3 * cos(2 * PI * x[0]), sin(2 * PI * x[0])});

  private Figures() {}

  /** Unit squares that stand on the y axis, at some angles in degrees. */
  public static List<UnaryOperator<double[]>> book(double... angles) {
    return Arrays.stream(angles)
        .map(Math::toRadians)
        .<UnaryOperator<double[]>>mapToObj(a -> x -> point(x[0] * cos(a), x[1], x[0] * sin(a)))
        .toList();
  }

  /** The Moebius band of five flat triangles, each of which is cut into three patches. */
  static List<UnaryOperator<double[]>> foldedMoebius() {
    double[][] v = {{0, 0, 0}, {1, 1, 1}, {1, -1, -1}, {-1, 1, -1}, {-1, -1, 1.3}};
    List<UnaryOperator<double[]>> patches = new ArrayList<>();
    for (int k = 0; k < 15; k++) {
      int first = k / 3;
      double[] a = v[(first + k % 3) % 5], b = v[(first + (k + 1) % 3) % 5];
      double[] c = v[(first + (k + 2) % 3) % 5];
      patches.add(
          x -> {
            double s = x[0] / 2 - x[0] * x[1] / 6, t = x[1] / 2 - x[0] * x[1] / 6;
            return IntStream.range(0, 3)
                .mapToDouble(i -> a[i] + s * (b[i] - a[i]) + t * (c[i] - a[i]))
                .toArray();
          });
    }
    return patches;
  }

  /** The cube as a closed plate, on the paraboloid of some curvature. */
  public static List<UnaryOperator<double[]>> plate(double thickness, double bend) {
    return mapped(
        CUBE,
        x -> point(x[0], x[1], thickness / 2 * x[2] + bend * (x[0] * x[0] + x[1] * x[1] / 2)));
  }

  static List<UnaryOperator<double[]>> mapped(
      List<UnaryOperator<double[]>> places, UnaryOperator<double[]> map) {
    return places.stream()
        .<UnaryOperator<double[]>>map(place -> x -> map.apply(place.apply(x)))
        .toList();
  }

  /** A rotation that favours no axis, of a point with any number of coordinates. */
  public static double[] tilted(double[] point) {
    double[] x = Arrays.copyOf(point, 3);
    for (int k = 0; k < 3; k++) {
      double a = x[k], b = x[(k + 1) % 3], angle = 0.4 + 0.3 * k;
      x[k] = cos(angle) * a - sin(angle) * b;
      x[(k + 1) % 3] = sin(angle) * a + cos(angle) * b;
    }
    return x;
  }

  /** The unit square as the longitudes and latitudes of a ball. */
  static double[] globe(double[] x) {
    return round(2 * PI * x[0], sin(PI * x[1]) - 1, cos(PI * x[1]));
  }

  public static UnaryOperator<double[]> shift(double... by) {
    return x -> IntStream.range(0, 3).mapToDouble(k -> by[k] + (k < x.length ? x[k] : 0)).toArray();
  }

  public static double[] single(double[] x) {
    return Arrays.stream(x).map(t -> (float) t).toArray();
  }

  public static double[] scaled(double[] x, double factor) {
    return Arrays.stream(x).map(t -> factor * t).toArray();
  }

  static double[] point(double x, double y, double z) {
    return new double[] {x, y, z};
  }

  private static double[] unit(double[] x) {
    return scaled(x, 1 / Math.sqrt(Arrays.stream(x).map(t -> t * t).sum()));
  }

  private static double[] round(double angle, double out, double up) {
    return point((1 + out) * cos(angle), (1 + out) * sin(angle), up);
  }

  private static UnaryOperator<double[]> face(int number) {
    return x -> {
      double[] y = new double[3];
      y[number / 2] = 2 * (number % 2) - 1;
      y[(number / 2 + 1) % 3] = 2 * x[0] - 1;
      y[(number / 2 + 2) % 3] = 2 * x[1] - 1;
      return y;
    };
  }
}
