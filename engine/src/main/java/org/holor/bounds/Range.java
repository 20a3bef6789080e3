package org.holor.bounds;

/**
 * The values that a field may take. Either end may be infinite.
 *
 * @param min the least
 * @param max the greatest
 */
public record Range(double min, double max) {
  public static final Range ALL = new Range(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);

  public Range {
    if (!(min <= max) || min == Double.POSITIVE_INFINITY || max == Double.NEGATIVE_INFINITY) {
      throw new IllegalArgumentException(
          "No value lies between the bounds %s and %s. Give the lower first.".formatted(min, max));
    }
  }

  public boolean isAll() {
    return min == ALL.min && max == ALL.max;
  }

  /** The part of it that a fraction may lie in. */
  public Range ofFraction() {
    if (min > 1 || max < 0) {
      throw new IllegalArgumentException("No fraction lies within the bounds %s.".formatted(this));
    }
    return new Range(clamp(min, 0, 1), clamp(max, 0, 1));
  }

  double clamp(double value) {
    return clamp(value, min, max);
  }

  static double clamp(double value, double min, double max) {
    return value < min ? min : value > max ? max : value;
  }

  @Override
  public String toString() {
    return "[" + min + ", " + max + "]";
  }
}
