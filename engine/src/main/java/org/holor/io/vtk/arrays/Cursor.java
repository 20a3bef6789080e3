package org.holor.io.vtk.arrays;

import java.nio.charset.StandardCharsets;
import org.holor.io.bytes.Decimals;
import org.holor.io.bytes.Malformed;
import org.holor.io.bytes.Missing;
import org.holor.kernel.Heap;

/**
 * A place in the bytes of a file, from which words and numbers are read. Each {@code what} says,
 * for a message, what is expected.
 */
public final class Cursor {
  private static final int LONGEST_WORD = 1024;

  final byte[] bytes;
  int at;
  private final int end;

  /** Whether raw bytes may have passed, after which lines mean nothing. */
  private boolean binary;

  public Cursor(byte[] bytes) {
    this(bytes, 0, bytes.length, false);
  }

  private Cursor(byte[] bytes, int at, int end, boolean binary) {
    this.bytes = bytes;
    this.at = at;
    this.end = end;
    this.binary = binary;
  }

  /** A cursor of its own on a part of the file. */
  Cursor part(int from, int to) {
    return new Cursor(bytes, from, to, binary);
  }

  /** One on all that is left. */
  public Cursor rest() {
    return part(at, end);
  }

  public void forgetLines() {
    binary = true;
  }

  int left() {
    return end - at;
  }

  @SuppressWarnings("AnnotateFormatMethod") // The engine depends on no annotations but nullness.
  public Malformed fault(String format, Object... values) {
    long line = 1;
    for (int i = 0; i < Math.min(at, end) && !binary; i++) {
      line +=
          bytes[i] == '\n' || (bytes[i] == '\r' && (i + 1 == end || bytes[i + 1] != '\n')) ? 1 : 0;
    }
    return new Malformed(binary ? 0 : line, format.formatted(values));
  }

  Malformed cutOff(String what) {
    return fault(
        "the data end where %s should be. The file is cut off, or a count in it is too large.",
        what);
  }

  /** Passes blanks, and tells whether anything is left. */
  public boolean hasWord() {
    while (at < end && isBlank(bytes[at])) {
      at++;
    }
    return at < end;
  }

  /** Whether these letters come next. If so, they are read. */
  public boolean accept(String letters) {
    for (int i = 0; i < letters.length(); i++) {
      if (at + i >= end || bytes[at + i] != letters.charAt(i)) {
        return false;
      }
    }
    at += letters.length();
    return true;
  }

  /** Whether the next word is this keyword, in either case. If so, it is read. */
  public boolean acceptKeyword(String keyword) {
    int start = at;
    if (hasWord()
        && left() >= keyword.length()
        && (left() == keyword.length() || isBlank(bytes[at + keyword.length()]))
        && text(at, at + keyword.length()).equalsIgnoreCase(keyword)) {
      at += keyword.length();
      return true;
    }
    at = start;
    return false;
  }

  /** Passes everything up to the end of a mark, and returns where the mark starts. */
  int skipPast(String mark) {
    for (byte first = (byte) mark.charAt(0); at < end; at++) {
      if (bytes[at] == first && accept(mark)) {
        return at - mark.length();
      }
    }
    throw cutOff(Malformed.quote(mark));
  }

  /** What is left of the line, without its end. */
  public String restOfLine() {
    int start = at;
    while (at < end && bytes[at] != '\n' && bytes[at] != '\r') {
      at++;
    }
    String line = text(start, at);
    accept("\r");
    accept("\n");
    return line;
  }

  public String word(String what) {
    return text(passWord(what), at);
  }

  /** Passes a word, and returns where it starts. */
  int passWord(String what) {
    if (!hasWord()) {
      throw cutOff(what);
    }
    int start = at;
    while (at < end && !isBlank(bytes[at]) && at - start < LONGEST_WORD) {
      at++;
    }
    return start;
  }

  /** A number. It need not be finite, since it may belong to a point or a cell that is not used. */
  public double real(String what) {
    int start = passWord(what);
    double value = Decimals.parse(bytes, start, at, '.');
    if (Double.isNaN(value) && !Missing.spellsNotFinite(text(start, at))) {
      throw fault(
          "expected %s, but found %s. Use decimal points, and check the count before it.",
          what, Malformed.quote(text(start, at)));
    }
    return Double.isNaN(value) ? Missing.notFinite(text(start, at)) : value;
  }

  public int count(String what) {
    return count(word(what), what);
  }

  /** A count that has been read as text. */
  public int count(String text, String what) {
    if (!text.strip().matches("\\+?\\d{1,18}") || Long.parseLong(text.strip()) > Heap.MAX_LENGTH) {
      throw fault(
          "%s must be a whole number from 0 to 2^31 - 9, but is %s.", what, Malformed.quote(text));
    }
    return Integer.parseInt(text.strip());
  }

  String text(int from, int to) {
    return new String(bytes, from, to - from, StandardCharsets.UTF_8);
  }

  // The last is the end-of-file mark of DOS.
  static boolean isBlank(byte b) {
    return b == ' ' || (b >= '\t' && b <= '\r') || b == 0x1A;
  }
}
