package org.holor.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.holor.io.Field;
import org.holor.space.Layout;
import org.holor.space.Space;
import org.jspecify.annotations.Nullable;

/** What the command refuses before it does harm. */
final class Guards {
  private Guards() {}

  /** A field of zeros, if there is room for it. */
  static Field blank(Space space, Layout layout) {
    long length = (long) space.size() * layout.components();
    if (length > Integer.MAX_VALUE - 8) {
      throw new IllegalArgumentException(
          "The result has %s values, past the limit of 2^31 - 9 in one array. Use fewer subcells."
              .formatted(length));
    }
    // The field, its copy in a file's order, and one number for each value inside the transfer.
    long needed = 3 * length * Double.BYTES;
    if (needed > Runtime.getRuntime().maxMemory()) {
      throw new IllegalArgumentException(
          "This job needs about %s MB, but the heap's limit is %s MB. Raise it with -Xmx."
              .formatted(needed >> 20, Runtime.getRuntime().maxMemory() >> 20));
    }
    return new Field(space, new double[(int) length], layout);
  }

  /** Refuses an output that is an input, under any name. */
  static void protect(Stream<@Nullable Path> inputs, Stream<@Nullable Path> outputs)
      throws IOException {
    List<Path> read = inputs.filter(Objects::nonNull).filter(Files::exists).toList();
    for (Path output : outputs.filter(Objects::nonNull).filter(Files::exists).toList()) {
      for (Path input : read) {
        if (Files.isSameFile(input, output)) {
          throw new IllegalArgumentException(
              "The output %s is the input %s. Give it another name.".formatted(output, input));
        }
      }
    }
  }
}
