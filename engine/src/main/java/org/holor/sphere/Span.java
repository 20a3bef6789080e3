package org.holor.sphere;

/**
 * A rising range of longitudes or latitudes, in degrees, with the sines and cosines of its ends.
 */
public record Span(
    double from, double to, double cosFrom, double sinFrom, double cosTo, double sinTo) {
  /** The ends may come in either order. */
  public static Span between(double one, double other) {
    double from = Math.min(one, other), to = Math.max(one, other);
    return new Span(
        from, to, Degrees.cos(from), Degrees.sin(from), Degrees.cos(to), Degrees.sin(to));
  }

  public double width() {
    return to - from;
  }

  public double middle() {
    return (from + to) / 2;
  }

  /** The angle at a share of the way. */
  public double at(double share) {
    return share == 1 ? to : from + share * (to - from);
  }

  double clamp(double angle) {
    return Math.max(from, Math.min(to, angle));
  }
}
