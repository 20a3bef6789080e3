package org.holor.cli;

import org.holor.io.bytes.Missing;
import org.jspecify.annotations.Nullable;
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
      description = "The same, and X marks a missing value too, in the input and in the output.")
  private @Nullable Double fill;

  void validate(SpaceOptions spaces, DensityOptions density) {
    spaces.require(
        fill == null || !fill.isInfinite(), "--missing-value must be finite, not " + fill + ".");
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
