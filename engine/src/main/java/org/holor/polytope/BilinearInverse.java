package org.holor.polytope;

/**
 * Finds where a line of sight meets the triangle or quadrilateral X = a + s e + t f + s t g in
 * space. The lines of one s are straight, so with [u, v] for the area of two vectors as it is seen
 * along the line, and q from a to any point of that,
 *
 * <pre>[q - s e, f + s g] = 0,</pre>
 *
 * <p>and likewise for t. It serves one thread.
 */
public final class BilinearInverse implements Inverse {
  /** For s and then t: the coefficients of s^2, s and 1, each an affine function of the point. */
  private final double[] rows = new double[24];

  /** The sign of [X_s, X_t]. */
  private double turn;

  /** Turns to some corners, x fastest, which are seen along a direction. */
  public void lookAlong(Vec3 direction, Vec3[] corners) {
    Vec3 a = corners[0], e = corners[1].minus(a), f = corners[2].minus(a), g = twist(corners);
    for (int at = 0; at < rows.length; at += 12) {
      Vec3 own = at == 0 ? e : f, other = at == 0 ? f : e;
      Vec3 linear = g.cross(direction), constant = other.cross(direction);
      setRow(at, Vec3.ZERO, -direction.dot(own.cross(g)));
      setRow(at + 4, linear, -linear.dot(a) - direction.dot(own.cross(other)));
      setRow(at + 8, constant, -constant.dot(a));
    }
    turn = Math.signum(direction.dot(normal(e, f, g)));
  }

  /** The same, as they are seen from the origin. */
  public void lookOutwards(Vec3[] corners) {
    Vec3 a = corners[0], e = corners[1].minus(a), f = corners[2].minus(a), g = twist(corners);
    for (int at = 0; at < rows.length; at += 12) {
      Vec3 own = at == 0 ? e : f, other = at == 0 ? f : e;
      setRow(at, g.cross(own), 0);
      setRow(at + 4, g.cross(a).plus(other.cross(own)), 0);
      setRow(at + 8, other.cross(a), 0);
    }
    turn = Math.signum(Vec3.sum(corners).dot(normal(e, f, g)));
  }

  @Override
  public void locate(double x, double y, double z, double[] reference) {
    reference[0] = root(0, -turn, x, y, z);
    reference[1] = root(12, turn, x, y, z);
  }

  /** The g of some corners. */
  public static Vec3 twist(Vec3[] corners) {
    return corners.length == 3
        ? Vec3.ZERO
        : corners[3].minus(corners[2]).minus(corners[1].minus(corners[0]));
  }

  private static Vec3 normal(Vec3 e, Vec3 f, Vec3 g) {
    return e.plus(g.times(0.5)).cross(f.plus(g.times(0.5)));
  }

  private void setRow(int at, Vec3 slope, double constant) {
    slope.write(rows, at);
    rows[at + 3] = constant;
  }

  /** The root at which the slope has a sign, by the formula that cancels no digits. */
  private double root(int at, double sign, double x, double y, double z) {
    double a = row(at, x, y, z), b = row(at + 4, x, y, z), c = row(at + 8, x, y, z);
    double slope = sign * Math.sqrt(Math.max(0, b * b - 4 * a * c));
    // At a straight angle the two roots are one.
    double root = slope != 0 && b * sign >= 0 ? -2 * c / (b + slope) : (slope - b) / (2 * a);
    // Along an edge that has collapsed, any will do.
    return Double.isFinite(root) ? root : 0.5;
  }

  private double row(int at, double x, double y, double z) {
    return rows[at] * x + rows[at + 1] * y + rows[at + 2] * z + rows[at + 3];
  }
}
