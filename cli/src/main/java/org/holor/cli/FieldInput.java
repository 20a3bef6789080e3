package org.holor.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import org.holor.io.FieldFile;
import org.holor.io.FormatException;
import org.holor.io.bytes.Missing;
import org.holor.refusal.Refusal;
import org.holor.refusal.WayOut;
import org.jspecify.annotations.Nullable;

/**
 * Reads a field's file, or one array of it.
 *
 * @param missing what marks a missing value, if any may be
 * @param naming the option that names the array
 * @param skipping how to let values be missing, or empty if there is no way
 */
record FieldInput(Missing missing, String naming, String skipping) {
  /** Of a field that must have all its values. */
  static FieldInput whole(String naming) {
    return new FieldInput(Missing.NONE, naming, "");
  }

  FieldFile read(Path file, @Nullable String array, Progress progress) throws IOException {
    try {
      return open(file, array, progress);
    } catch (FormatException refusal) {
      throw worded(refusal);
    }
  }

  /** The same, but empty if the file has no such array. */
  Optional<FieldFile> find(Path file, String array, Progress progress) throws IOException {
    try {
      return Optional.of(open(file, array, progress));
    } catch (FormatException refusal) {
      if (offersAnotherArray(Refusal.in(refusal))) {
        return Optional.empty();
      }
      throw worded(refusal);
    }
  }

  private FieldFile open(Path file, @Nullable String array, Progress progress) throws IOException {
    if (missing.allowed()) {
      return FieldFile.readWithMissing(file, array, missing.fill(), progress::warn);
    }
    return array == null ? FieldFile.read(file, progress::warn) : FieldFile.readArray(file, array);
  }

  private static boolean offersAnotherArray(Refusal refusal) {
    String reason = refusal.message(way -> "");
    return !refusal.message(way -> way.option() == WayOut.Option.ARRAY ? "it" : "").equals(reason);
  }

  private IOException worded(FormatException refusal) {
    return new IOException(Refusal.in(refusal).message(this::term), refusal);
  }

  private String term(WayOut way) {
    return switch (way.option()) {
      case ARRAY -> naming;
      case SKIP_MISSING -> skipping;
      default -> Terms.of(way);
    };
  }
}
