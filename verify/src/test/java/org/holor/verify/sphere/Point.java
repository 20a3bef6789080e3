package org.holor.verify.sphere;

/** A point of space. Angles are in radians. */
record Point(double x, double y, double z) {
  static Point of(double[] x) {
    return new Point(x[0], x[1], x[2]);
  }

  static Point at(double longitude, double latitude) {
    double r = Math.cos(latitude);
    return new Point(r * Math.cos(longitude), r * Math.sin(longitude), Math.sin(latitude));
  }

  static Point atDegrees(double longitude, double latitude) {
    return at(Math.toRadians(longitude), Math.toRadians(latitude));
  }

  double[] toArray() {
    return new double[] {x, y, z};
  }

  double longitude() {
    return Math.atan2(y, x);
  }

  double latitude() {
    return Math.atan2(z, Math.hypot(x, y));
  }

  /** This and a multiple of another. */
  Point plus(double factor, Point p) {
    return new Point(x + factor * p.x, y + factor * p.y, z + factor * p.z);
  }

  Point times(double factor) {
    return new Point(x * factor, y * factor, z * factor);
  }

  double dot(Point p) {
    return x * p.x + y * p.y + z * p.z;
  }

  Point cross(Point p) {
    return new Point(y * p.z - z * p.y, z * p.x - x * p.z, x * p.y - y * p.x);
  }

  Point unit() {
    return times(1 / Math.sqrt(dot(this)));
  }

  /** Turned about an axis, by Rodrigues' formula. */
  Point turned(Point axis, double angle) {
    Point k = axis.unit(), side = k.cross(this);
    return plus(Math.sin(angle), side).plus(1 - Math.cos(angle), k.cross(side));
  }

  Point inSinglePrecision() {
    return new Point((float) x, (float) y, (float) z);
  }
}
