package org.holor.bindings;

import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.util.function.Function;
import org.holor.refusal.Refusal;
import org.holor.refusal.WayOut;

/** The kinds of failure that other languages tell apart, in the order of holor_status. */
public enum Failure {
  /** An argument is wrong. */
  ARGUMENT,
  /** The call cannot be made, or its solve fails. */
  STATE,
  /** A file is at fault. */
  FILE,
  /** The heap is full. */
  MEMORY,
  /** Holor is at fault. */
  INTERNAL;

  /** Returns the kind of an exception. */
  public static Failure of(Throwable thrown) {
    if (thrown instanceof IllegalArgumentException || thrown instanceof IndexOutOfBoundsException) {
      return ARGUMENT;
    }
    if (thrown instanceof IOException) {
      return FILE;
    }
    return thrown instanceof IllegalStateException
        ? STATE
        : thrown instanceof OutOfMemoryError ? MEMORY : INTERNAL;
  }

  /** Returns what to tell the user, with the ways out in a language's terms. */
  public static String message(Throwable thrown, Function<WayOut, String> terms) {
    if (thrown instanceof FileSystemException fault && fault.getReason() == null) {
      return fault.getMessage()
          + (fault instanceof NoSuchFileException
              ? ": no such file or directory."
              : ": it cannot be opened.");
    }
    return switch (of(thrown)) {
      case ARGUMENT, STATE, FILE -> Refusal.in(thrown).message(terms);
      case MEMORY -> "Java's heap is full. Raise it with -Xmx in HOLOR_OPTS.";
      case INTERNAL -> "Holor has failed: " + thrown;
    };
  }
}
