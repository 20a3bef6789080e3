package org.holor.sphere;

import org.holor.basis.Quadrature;
import org.holor.polytope.Vec3;
import org.holor.polytope.WeightedPoints;

/** The part of the unit sphere between two meridians and two parallels. */
public record LatLonBox(Span longitudes, Span latitudes) {
  /** That between two opposite corners of a {@link LatLon} chart. */
  public static LatLonBox between(Vec3 corner, Vec3 opposite) {
    return new LatLonBox(
        Span.between(corner.x(), opposite.x()), Span.between(corner.y(), opposite.y()));
  }

  public double area() {
    return Math.toRadians(longitudes.width()) * Degrees.band(latitudes.from(), latitudes.to());
  }

  public Vec3 corner(boolean east, boolean north) {
    double radius = north ? latitudes.cosTo() : latitudes.cosFrom();
    return new Vec3(
        radius * (east ? longitudes.cosTo() : longitudes.cosFrom()),
        radius * (east ? longitudes.sinTo() : longitudes.sinFrom()),
        north ? latitudes.sinTo() : latitudes.sinFrom());
  }

  /** The most that a point of it lies from the convex hull of its corners. */
  public double bulge() {
    double wide = Math.toRadians(longitudes.width()), high = Math.toRadians(latitudes.width());
    return Math.min(2, (wide * wide + high * high) / 8);
  }

  /**
   * 1 if it lies wholly on the side of a great circle that a unit normal points to, -1 if on the
   * other, and 0 if the circle may cut it. It must be less than 180 degrees across.
   */
  public int sideOf(double nx, double ny, double nz) {
    double west = nx * longitudes.cosFrom() + ny * longitudes.sinFrom();
    double east = nx * longitudes.cosTo() + ny * longitudes.sinTo();
    // Between the two meridians, that product strays from its chord by no more than the bulge.
    double width = Math.toRadians(longitudes.width()), bulge = width * width / 8;
    double least = (west < east ? west : east) - bulge, most = (west < east ? east : west) + bulge;
    double south = nz * latitudes.sinFrom(), north = nz * latitudes.sinTo();
    if (least * latitudes.cosFrom() + south > 0 && least * latitudes.cosTo() + north > 0) {
      return 1;
    }
    return most * latitudes.cosFrom() + south < 0 && most * latitudes.cosTo() + north < 0 ? -1 : 0;
  }

  /** Its point that is nearest to a unit vector. */
  public Vec3 nearest(Vec3 point) {
    double own = Degrees.near(LatLon.longitude(point), longitudes.middle());
    double longitude = longitudes.clamp(own);
    double ahead = Math.hypot(point.x(), point.y()) * Degrees.cos(longitude - own);
    double latitude = Math.toDegrees(Math.atan2(point.z(), ahead));
    return LatLon.direction(longitude, latitudes.clamp(Degrees.near(latitude, latitudes.middle())));
  }

  /** Hands over the product of a rule with itself. */
  public void cover(Quadrature line, WeightedPoints points) {
    double scale = Math.toRadians(longitudes.width()) * Math.toRadians(latitudes.width());
    double[] cosines = new double[line.size()], sines = new double[line.size()];
    for (int i = 0; i < line.size(); i++) {
      cosines[i] = Degrees.cos(longitudes.at(line.points()[i][0]));
      sines[i] = Degrees.sin(longitudes.at(line.points()[i][0]));
    }
    for (int j = 0; j < line.size(); j++) {
      double latitude = latitudes.at(line.points()[j][0]);
      double radius = Degrees.cos(latitude), z = Degrees.sin(latitude);
      for (int i = 0; i < line.size(); i++) {
        double weight = scale * line.weights()[i] * line.weights()[j] * radius;
        points.add(weight, radius * cosines[i], radius * sines[i], z);
      }
    }
  }
}
