package org.holor.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Objects;
import java.util.Optional;
import org.holor.io.Field;
import org.holor.io.FieldFile;
import org.holor.space.Layout;
import org.holor.space.Space;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The density that makes a field a velocity. */
final class DensityOptions {
  @Option(
      names = "--density",
      paramLabel = "FILE",
      description =
          "The density on the input's side. The field is then a velocity, and its momentum is"
              + " kept.")
  @Nullable Path file;

  @Option(
      names = "--density-array",
      paramLabel = "NAME",
      description = "Which array of a VTK or Gmsh file is the density.")
  private @Nullable String array;

  @Option(
      names = "--density-output",
      paramLabel = "FILE",
      description = "Also write the density on the other side.")
  @Nullable Path output;

  @Option(
      names = "--density-bounds",
      paramLabel = "MIN:MAX",
      description = "Keep the density on the other side within these. Either side may be empty.")
  private @Nullable Bounds bounds;

  void validate(SpaceOptions spaces) {
    spaces.require(output == null || file != null, "--density-output needs --density.");
    spaces.require(bounds == null || file != null, "--density-bounds needs --density.");
    spaces.require(array == null || file != null, "--density-array needs --density.");
  }

  Bounds bounds() {
    return Objects.requireNonNullElse(bounds, Bounds.NONE);
  }

  /** The density on the input's side of a velocity, and a blank one on the other. */
  Optional<Ends> ends(Ends velocity, boolean startsHigh, SpaceOptions spaces, Progress progress)
      throws IOException {
    if (file == null) {
      return Optional.empty();
    }
    Space high = velocity.high().space();
    Space low = velocity.low().space();
    FieldFile stored = read(progress);
    // A restricted density is discontinuous even under a continuous velocity. A file that names no
    // space is in that one, or in the velocity's.
    Space cells =
        Space.discontinuous(low.mesh(), SpaceOptions.carried(low.mesh(), false, low.degree()));
    Space side = startsHigh ? high : stored.size() == cells.size() ? cells : low;
    Field given = stored.in(stored.space(side.mesh()).orElse(side));
    Field other =
        Memory.blank(startsHigh ? cells : spaces.richestUnder(given.space(), high), Layout.SCALAR);
    return Optional.of(startsHigh ? new Ends(given, other) : new Ends(other, given));
  }

  /** The density's file, which must have been given. */
  private FieldFile read(Progress progress) throws IOException {
    Path path = Objects.requireNonNull(file);
    FieldFile density = FieldInput.whole("--density-array").read(path, array, progress);
    if (density.components() != 1) {
      throw new IllegalArgumentException(
          "%s: a density has 1 component, but this has %s.".formatted(path, density.components()));
    }
    return density;
  }
}
