package org.holor.cli;

import java.io.IOException;
import java.nio.file.Path;
import org.holor.io.FieldFile;
import org.holor.io.FormatException;
import org.holor.refusal.Refusal;
import org.holor.refusal.WayOut.Option;
import org.jspecify.annotations.Nullable;

/** Reads a field's file, or one array of it. */
final class FieldInput {
  private FieldInput() {}

  /** The option is the one that names the array. */
  static FieldFile read(Path file, @Nullable String array, String option, Progress progress)
      throws IOException {
    try {
      return array == null
          ? FieldFile.read(file, progress::warn)
          : FieldFile.readArray(file, array);
    } catch (FormatException refusal) {
      throw new IOException(
          Refusal.in(refusal).message(way -> way.option() == Option.ARRAY ? option : Terms.of(way)),
          refusal);
    }
  }
}
