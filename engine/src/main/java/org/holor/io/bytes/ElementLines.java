package org.holor.io.bytes;

import java.util.Objects;
import java.util.function.Supplier;
import org.holor.geometry.BrokenElement;

/** The line on which a file gives each element, so that a broken one can be pointed at. */
public final class ElementLines {
  private final Reals lines = new Reals();

  public void add(long line) {
    lines.add((double) line);
  }

  /** Builds a mesh, and blames a refusal on its line. */
  public <T> T blame(Supplier<T> build) {
    try {
      return build.get();
    } catch (BrokenElement broken) {
      String message = Objects.requireNonNull(broken.getMessage());
      throw new Malformed((long) lines.toArray()[broken.element()], "e" + message.substring(1));
    }
  }
}
