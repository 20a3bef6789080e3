package org.holor.cli;

import java.util.Arrays;
import picocli.CommandLine;

/**
 * The value of {@code --bounds}.
 *
 * @param min the least value; it may be infinite
 * @param max the greatest
 */
record Bounds(double min, double max) {
  static final Bounds NONE = new Bounds(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);

  boolean hold(double[] values) {
    return Arrays.stream(values).allMatch(value -> min <= value && value <= max);
  }

  static Bounds parse(String text) {
    String[] sides = text.split(":", -1);
    try {
      if (sides.length == 2) {
        Bounds bounds =
            new Bounds(
                sides[0].isBlank() ? NONE.min : Double.parseDouble(sides[0]),
                sides[1].isBlank() ? NONE.max : Double.parseDouble(sides[1]));
        if (bounds.min <= bounds.max && bounds.min < NONE.max && bounds.max > NONE.min) {
          return bounds;
        }
      }
    } catch (NumberFormatException notANumber) {
      // The message below says what is wanted.
    }
    throw new CommandLine.TypeConversionException(
        "'%s' is not MIN:MAX with MIN <= MAX, such as 0:1 or 0:".formatted(text));
  }
}
