package org.holor.sphere;

/** Angles in degrees. At a right angle their sines are exact, so a pole is one point. */
public final class Degrees {
  public static final double FULL = 360;

  private Degrees() {}

  public static double sin(double angle) {
    return sin(angle, 0);
  }

  public static double cos(double angle) {
    return sin(angle, 1);
  }

  /** The longitude that differs from one by whole turns, and is nearest to another. */
  public static double near(double longitude, double other) {
    return longitude + FULL * Math.rint((other - longitude) / FULL);
  }

  /** The sine of one latitude less that of another, to the last digits however near they are. */
  public static double band(double south, double north) {
    // Beside a pole the mean itself would lose digits.
    double pole = Math.copySign(90, south + north);
    return 2 * Math.abs(sin(((pole - south) + (pole - north)) / 2)) * sin((north - south) / 2);
  }

  private static double sin(double angle, int rightAnglesMore) {
    double rightAngles = Math.rint(angle / 90), rest = Math.toRadians(angle - 90 * rightAngles);
    long quadrant = (long) rightAngles + rightAnglesMore;
    double size = (quadrant & 1) == 0 ? Math.sin(rest) : Math.cos(rest);
    return (quadrant & 2) == 0 ? size : 0 - size;
  }
}
