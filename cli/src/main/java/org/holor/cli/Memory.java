package org.holor.cli;

import org.holor.io.Field;
import org.holor.space.Layout;
import org.holor.space.Space;

/** Refuses a job that cannot fit, before any of its fields is made. */
final class Memory {
  private static final long MAX_LENGTH = Integer.MAX_VALUE - 8;

  /** The vectors of a conjugate gradient solve. */
  private static final int SOLVER_VECTORS = 4;

  private Memory() {}

  /** The bytes of this many scalar fields of a space. */
  static long fields(Space space, long count) {
    return count * space.size() * Double.BYTES;
  }

  /** The bytes of a solve in a space, which is global only if that is continuous. */
  static long solver(Space space) {
    return fields(space, space.isContinuous() ? SOLVER_VECTORS : 0);
  }

  /**
   * Refuses a job whose fields alone pass the heap's limit. The geometry and the collector need
   * room too, so the advice is for twice as much.
   */
  static void require(long bytes) {
    if (bytes > Runtime.getRuntime().maxMemory()) {
      throw new IllegalArgumentException(
          "This job needs at least %s MB, but the heap's limit is %s MB. Raise it with %s."
              .formatted(bytes >> 20, Runtime.getRuntime().maxMemory() >> 20, flag(2 * bytes)));
    }
  }

  /** The way to a heap of this size or more. */
  static String flag(long bytes) {
    return "-Xmx, as in HOLOR_OPTS=-Xmx%sg".formatted((bytes >> 30) + 1);
  }

  /** Refuses a field that no array can hold. */
  static void requireOneArray(Space space, int components) {
    long length = (long) space.size() * components;
    if (length > MAX_LENGTH) {
      throw new IllegalArgumentException(
          "A field of %s components has %s values here, past the limit of 2^31 - 9 in one array. Use fewer subcells or a lower degree."
              .formatted(components, length));
    }
  }

  /** A field of zeros. */
  static Field blank(Space space, Layout layout) {
    return new Field(space, new double[space.size() * layout.components()], layout);
  }
}
