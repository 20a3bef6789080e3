package org.holor.polytope;

/** A point or a direction of space. */
public record Vec3(double x, double y, double z) {
  public static final Vec3 ZERO = new Vec3(0, 0, 0);

  /** The one whose coordinates start at an index. */
  public static Vec3 at(double[] points, int index) {
    return new Vec3(points[index], points[index + 1], points[index + 2]);
  }

  /** The same where only so many are given, and the others are zero. */
  public static Vec3 of(double[] points, int index, int count) {
    return new Vec3(
        points[index], count > 1 ? points[index + 1] : 0, count > 2 ? points[index + 2] : 0);
  }

  public static Vec3 sum(Vec3[] points) {
    Vec3 sum = ZERO;
    for (Vec3 point : points) {
      sum = sum.plus(point);
    }
    return sum;
  }

  public static Vec3 mean(Vec3[] points) {
    return sum(points).times(1.0 / points.length);
  }

  /** The direction from the origin to the middle of a polygon. A repeated corner counts once. */
  public static Vec3 towardsMiddle(Vec3[] round) {
    Vec3 sum = ZERO;
    for (int k = 0; k < round.length; k++) {
      Vec3 next = round[(k + 1) % round.length];
      sum = sum.plus(round[k].plus(next).times(round[k].distance(next)));
    }
    return (sum.length() > 0 ? sum : sum(round)).unit();
  }

  public void write(double[] points, int index) {
    points[index] = x;
    points[index + 1] = y;
    points[index + 2] = z;
  }

  public double get(int axis) {
    return axis == 0 ? x : axis == 1 ? y : z;
  }

  public Vec3 plus(Vec3 other) {
    return new Vec3(x + other.x, y + other.y, z + other.z);
  }

  public Vec3 minus(Vec3 other) {
    return new Vec3(x - other.x, y - other.y, z - other.z);
  }

  public Vec3 times(double factor) {
    return new Vec3(factor * x, factor * y, factor * z);
  }

  /** The point at a share of the way to another. */
  public Vec3 towards(Vec3 other, double share) {
    return plus(other.minus(this).times(share));
  }

  public double dot(Vec3 other) {
    return x * other.x + y * other.y + z * other.z;
  }

  public Vec3 cross(Vec3 other) {
    return new Vec3(
        y * other.z - z * other.y, z * other.x - x * other.z, x * other.y - y * other.x);
  }

  public double length() {
    return Math.sqrt(dot(this));
  }

  public double distance(Vec3 other) {
    return minus(other).length();
  }

  /** The same direction at the length 1. Zero stays zero. */
  public Vec3 unit() {
    double length = length();
    return length == 0 ? this : new Vec3(x / length, y / length, z / length);
  }

  /** The part of it that is perpendicular to a unit vector. */
  public Vec3 across(Vec3 direction) {
    return minus(direction.times(dot(direction)));
  }

  /** Some unit vector that is perpendicular to it. */
  public Vec3 perpendicular() {
    return cross(Math.abs(x) > Math.abs(z) ? new Vec3(0, 0, 1) : new Vec3(1, 0, 0)).unit();
  }
}
