package org.holor.cli.plot;

import java.awt.Color;

/** Colour maps, laid out in the Oklab space so that equal steps in value look equally large. */
enum Palette {
  /** From dark violet to light yellow. The lightness is linear in the value. */
  RISING,

  /** From blue through white to red, along two straight lines. */
  SIGNED;

  /** The colour at t, from 0 to 1. */
  Color at(double t) {
    double s = 2 * t - 1;
    return switch (this) {
      case RISING -> oklab(0.30 + 0.62 * t, 0.095 + 0.08 * Math.max(s, -s / 3), 305 - 200 * t);
      case SIGNED -> oklab(0.98 - 0.52 * Math.abs(s), 0.16 * Math.abs(s), s < 0 ? 260 : 28);
    };
  }

  private static Color oklab(double lightness, double chroma, double hue) {
    double a = chroma * Math.cos(Math.toRadians(hue));
    double b = chroma * Math.sin(Math.toRadians(hue));
    // The responses of the long, middle and short cones.
    double l = Math.pow(lightness + 0.396338 * a + 0.215804 * b, 3);
    double m = Math.pow(lightness - 0.105561 * a - 0.063854 * b, 3);
    double s = Math.pow(lightness - 0.089484 * a - 1.291486 * b, 3);
    return new Color(
        gamma(4.076742 * l - 3.307712 * m + 0.230970 * s),
        gamma(-1.268438 * l + 2.609757 * m - 0.341319 * s),
        gamma(-0.004196 * l - 0.703419 * m + 1.707615 * s));
  }

  private static float gamma(double linear) {
    double x = Math.max(0, Math.min(1, linear));
    return (float) (x <= 0.0031308 ? 12.92 * x : 1.055 * Math.pow(x, 1 / 2.4) - 0.055);
  }
}
