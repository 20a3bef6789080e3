package org.holor.cli;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;
import org.holor.io.Field;

/** Tells whether a result has left its input's range by more than a smooth field's does. */
final class Overshoot {
  /** Of the input's range. On linear elements a resolved wave adds 1 %, and a jump about 25 %. */
  private static final double NOTABLE = 0.05;

  /** Of a constant, which has no range, and which the rounding of a file's coordinates can move. */
  private static final double NOTABLE_OF_A_CONSTANT = 1e-3;

  /** Of the largest component. A range that is no wider is that of a constant. */
  private static final double ROUND_OFF = 1e-11;

  private Overshoot() {}

  /**
   * Describes the first component that has, of a result with some name. If the input is {@code
   * padded}, it is zero outside its mesh and where it is missing.
   */
  static Optional<String> of(String name, Field input, Field result, boolean padded) {
    List<Extremes> ranges =
        IntStream.range(0, input.layout().components())
            .mapToObj(c -> Extremes.everywhere(input, c))
            .map(range -> padded ? range.withZero() : range)
            .toList();
    double noise = ROUND_OFF * ranges.stream().mapToDouble(Extremes::size).max().orElse(0);
    for (int c = 0; c < ranges.size(); c++) {
      Extremes before = ranges.get(c);
      Extremes after = Extremes.atNodes(result, c);
      double width = before.max() - before.min();
      double slack =
          noise + (width > noise ? NOTABLE * width : NOTABLE_OF_A_CONSTANT * before.size());
      if (after.min() < before.min() - slack || after.max() > before.max() + slack) {
        return Optional.of(
            String.format(
                Locale.ROOT,
                "%s has left the input's range: it runs from %.6g to %.6g, and the input from %.6g"
                    + " to %.6g.",
                ranges.size() == 1 ? name : "component " + c + " of " + name,
                after.min(),
                after.max(),
                before.min(),
                before.max()));
      }
    }
    return Optional.empty();
  }
}
