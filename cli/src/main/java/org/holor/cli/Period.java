package org.holor.cli;

import java.util.List;
import java.util.stream.Stream;
import picocli.CommandLine;

/**
 * The value of {@code --period}.
 *
 * @param lengths for the first axes, each positive or else 0
 */
record Period(List<Double> lengths) {
  /** Reads such as 360,0. */
  static final class Parser implements CommandLine.ITypeConverter<Period> {
    @Override
    public Period convert(String text) {
      try {
        List<Double> lengths = Stream.of(text.split(",", -1)).map(Double::valueOf).toList();
        if (lengths.size() <= 3 && lengths.stream().allMatch(x -> x >= 0 && Double.isFinite(x))) {
          return new Period(lengths);
        }
      } catch (NumberFormatException notANumber) {
        // The message below says what is wanted.
      }
      throw new CommandLine.TypeConversionException(
          "'%s' is not one to three lengths, each positive or else 0, such as 360 or 0,2.5"
              .formatted(text));
    }
  }

  double[] toArray() {
    return lengths.stream().mapToDouble(length -> length).toArray();
  }
}
