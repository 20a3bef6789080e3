package org.holor.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Objects;
import org.holor.io.FieldFile;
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

  /** The density's file, which must have been given. */
  FieldFile read(Progress progress) throws IOException {
    Path path = Objects.requireNonNull(file);
    FieldFile density = FieldInput.read(path, array, "--density-array", progress);
    if (density.components() != 1) {
      throw new IllegalArgumentException(
          "%s: a density has 1 component, but this has %s.".formatted(path, density.components()));
    }
    return density;
  }
}
