package org.holor.sphere;

import org.holor.polytope.Inverse;
import org.holor.polytope.Vec3;

/**
 * Longitude and latitude in degrees, with 0 as a third coordinate. The elements are boxes along
 * those, in that order.
 */
public record LatLon(double radius, int measureDegree) implements Chart {
  /** The chart of the unit sphere for boxes of up to so many degrees of latitude. */
  public static LatLon of(double tallest) {
    // Chebyshev's bound on the interpolation of a cosine, whose mean at a pole is half the height.
    double quarter = Math.toRadians(tallest) / 4, error = quarter / 2;
    int degree = 1;
    for (; error > MEASURE_ERROR; degree++) {
      error *= quarter / (degree + 2);
    }
    return new LatLon(1, degree);
  }

  public static double longitude(Vec3 point) {
    return Math.toDegrees(Math.atan2(point.y(), point.x()));
  }

  public static Vec3 direction(double longitude, double latitude) {
    double radius = Degrees.cos(latitude);
    return new Vec3(
        radius * Degrees.cos(longitude), radius * Degrees.sin(longitude), Degrees.sin(latitude));
  }

  @Override
  public Vec3 direction(Vec3 point) {
    return direction(point.x(), point.y());
  }

  @Override
  public Chart withRadius(double other) {
    return new LatLon(other, measureDegree);
  }

  @Override
  public double scale() {
    return Math.toRadians(radius);
  }

  @Override
  public double solidAngle(Vec3[] corners) {
    Vec3 first = corners[0], last = corners[3];
    return Math.abs(Math.toRadians(last.x() - first.x()) * Degrees.band(first.y(), last.y()));
  }

  @Override
  public void sampleMeasure(Vec3[] corners, double[][] points, double[] out) {
    double pole = Math.copySign(90, corners[0].y()), height = corners[3].y() - corners[0].y();
    for (int i = 0; i < points.length; i++) {
      out[i] =
          i > 0 && points[i][1] == points[i - 1][1]
              ? out[i - 1]
              : Degrees.sin(pole - corners[0].y() - points[i][1] * height);
    }
  }

  @Override
  public Inverse inverse(Vec3[] corners) {
    Vec3 first = corners[0], size = corners[3].minus(first);
    double middle = first.x() + size.x() / 2;
    return (x, y, z, reference) -> {
      double longitude = x == 0 && y == 0 ? middle : longitude(new Vec3(x, y, z));
      double latitude = Math.toDegrees(Math.atan2(z, Math.sqrt(x * x + y * y)));
      reference[0] = (Degrees.near(longitude, middle) - first.x()) / size.x();
      reference[1] = (latitude - first.y()) / size.y();
    };
  }
}
