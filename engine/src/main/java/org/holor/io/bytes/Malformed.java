package org.holor.io.bytes;

import java.util.regex.Pattern;
import org.holor.refusal.Refusal;

/** What a reader throws at a file that it cannot take. The file's name is added further up. */
public final class Malformed extends RuntimeException {
  private static final long serialVersionUID = 1;
  private static final int LONGEST_QUOTE = 40;

  private static final Pattern BINARY =
      Pattern.compile("[\\x00-\\x08\\x0E-\\x19\\x1C-\\x1F]|\uFFFD{2}");

  private final long line;

  /** Line 0 stands for the file as a whole. */
  public Malformed(long line, String fault) {
    super(fault);
    this.line = line;
  }

  public Malformed(long line, Refusal refusal) {
    super(refusal.getMessage(), refusal);
    this.line = line;
  }

  public long line() {
    return line;
  }

  /** Text from a file, made short and safe to show. */
  public static String quote(String text) {
    if (BINARY.matcher(text).find()) {
      return "binary data";
    }
    return "'"
        + escape(text.length() > LONGEST_QUOTE ? text.substring(0, LONGEST_QUOTE) + "..." : text)
        + "'";
  }

  /** Spells out the characters that could steer a terminal. */
  public static String escape(String text) {
    StringBuilder safe = new StringBuilder();
    text.codePoints()
        .forEach(
            c -> {
              int type = Character.getType(c);
              boolean hidden =
                  type == Character.CONTROL
                      || type == Character.FORMAT
                      || type == Character.LINE_SEPARATOR
                      || type == Character.PARAGRAPH_SEPARATOR;
              safe.append(hidden ? "\\u%04x".formatted(c) : Character.toString(c));
            });
    return safe.toString();
  }
}
