package org.holor.io;

import java.io.IOException;
import java.nio.file.Path;
import org.holor.io.bytes.Malformed;
import org.holor.refusal.Refusal;
import org.jspecify.annotations.Nullable;

/** A file that Holor cannot take. The message gives the file, the line if any, and the way out. */
public final class FormatException extends IOException {
  private static final long serialVersionUID = 1;

  FormatException(Path file, long line, String fault, @Nullable Throwable cause) {
    super(placed(file, line, fault), cause);
  }

  FormatException(Path file, long line, RuntimeException fault) {
    this(Refusal.in(fault).after(placed(file, line, "")).causedBy(fault));
  }

  private FormatException(Refusal refusal) {
    super(refusal.getMessage(), refusal);
  }

  /** A remark, after the place that it is about. Line 0 stands for the file as a whole. */
  static String placed(Path file, long line, String remark) {
    return Malformed.escape(file.toString()) + (line > 0 ? ":" + line : "") + ": " + remark;
  }
}
