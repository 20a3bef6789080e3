package org.holor.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Refuses, before any work, an output that could not be written or would destroy another file. */
final class Guards {
  private final List<Path> inputs;
  private final List<Path> outputs = new ArrayList<>();

  /** Guards these inputs. Here and below, null is a file that was not asked for. */
  Guards(@Nullable Path... inputs) {
    this.inputs = Stream.of(inputs).filter(Objects::nonNull).filter(Files::exists).toList();
  }

  /** Admits an output, if {@code format} takes its name. */
  Guards output(@Nullable Path output, Consumer<Path> format) throws IOException {
    if (output == null) {
      return this;
    }
    for (Path input : inputs) {
      if (Files.exists(output) && Files.isSameFile(input, output)) {
        throw new IllegalArgumentException(
            "The output %s is the input %s. Give it another name.".formatted(output, input));
      }
    }
    if (Files.isDirectory(output)) {
      throw unwritable(output, "it is a directory. Name a file in it");
    }
    format.accept(output);
    Path directory = Objects.requireNonNull(output.toAbsolutePath().getParent());
    if (!Files.isDirectory(directory)) {
      throw unwritable(output, "its directory does not exist");
    }
    if (!Files.isWritable(Files.exists(output) ? output : directory)) {
      throw unwritable(output, "permission is denied");
    }
    Path place =
        Files.exists(output)
            ? output.toRealPath()
            : directory.toRealPath().resolve(output.getFileName());
    if (outputs.contains(place)) {
      throw new IllegalArgumentException(
          "Two outputs are both named %s. Give each its own name.".formatted(output));
    }
    outputs.add(place);
    return this;
  }

  private static IOException unwritable(Path output, String reason) {
    return new IOException("Cannot write %s: %s.".formatted(output, reason));
  }
}
