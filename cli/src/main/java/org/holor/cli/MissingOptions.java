package org.holor.cli;

import java.nio.charset.StandardCharsets;
import org.holor.io.bytes.Decimals;
import org.holor.io.bytes.Missing;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Option;

/** The options that let a field have holes. */
final class MissingOptions {
  @Option(
      names = "--skip-missing",
      description =
          "Leave out each source element that holds NaN. It implies --keep overlap-mean, unless"
              + " that is overlap-mass, and a discontinuous target.")
  private boolean skip;

  @Option(
      names = "--missing-value",
      paramLabel = "X",
      converter = Fill.class,
      description = "The same, and X marks a missing value too, in the input and in the output.")
  private @Nullable Double fill;

  /** Reads a finite number, or NaN in any case of letters. */
  static final class Fill implements CommandLine.ITypeConverter<Double> {
    @Override
    public Double convert(String text) {
      byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
      double value = Decimals.parse(bytes, 0, bytes.length, '.');
      if (!Double.isFinite(value) && !Double.isNaN(Missing.notFinite(text))) {
        throw new CommandLine.TypeConversionException(
            "'%s' is not a finite number, such as -9999 or 1e20".formatted(text));
      }
      return value;
    }
  }

  void validate(SpaceOptions spaces, DensityOptions density) {
    if (marks().allowed()) {
      spaces.require(
          density.file == null,
          "--density cannot go with %s, since a cell that lacks its velocity has no momentum. Remap the density and the momentum as fields, and divide them."
              .formatted(skip ? "--skip-missing" : "--missing-value"));
      spaces.preferDiscontinuousTarget();
    }
  }

  Missing marks() {
    return new Missing(skip || fill != null, fill == null ? Double.NaN : fill);
  }
}
