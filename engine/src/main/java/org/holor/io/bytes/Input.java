package org.holor.io.bytes;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.regex.Pattern;
import org.holor.kernel.Heap;
import org.jspecify.annotations.Nullable;

/**
 * A file as words, numbers, lines and raw bytes. It counts lines, so that a fault can name its own.
 * Each {@code what} says, for a message, what is expected next.
 */
public final class Input {
  private static final int LONGEST = 1 << 16;
  private static final Pattern NUMPY_SCALAR = Pattern.compile("np\\.(float|u?int)\\d+\\(.+\\)");

  /** Is told of what is doubtful in a file that can be read. Line 0 stands for the whole. */
  public interface Warnings {
    void warn(long line, String text);
  }

  private final InputStream stream;
  private final Warnings warnings;
  private final byte[] buffer = new byte[2 * LONGEST];
  private int position;
  private int limit;
  private int wordStart;
  private long line = 1;
  private long wordLine = 1;
  private boolean afterReturn;
  private boolean lined = true;

  public Input(InputStream raw, Warnings warnings) throws IOException {
    this.stream = Decoding.plain(raw);
    this.warnings = warnings;
  }

  /** Says that the file is binary, and so has no lines to name. */
  public void forgetLines() {
    lined = false;
  }

  public void warn(long lineOfDoubt, String text) {
    warnings.warn(lineOfDoubt, text);
  }

  /** The line of the last word, or 0 in a binary file. */
  public long line() {
    return lined ? wordLine : 0;
  }

  @SuppressWarnings("AnnotateFormatMethod") // The engine depends on no annotations but nullness.
  public Malformed fault(String format, Object... values) {
    return new Malformed(line(), format.formatted(values));
  }

  /** Up to this many of the next bytes, as Latin-1, which stay unread. */
  public String peek(int count) throws IOException {
    fill(count);
    return new String(
        buffer, position, Math.min(count, limit - position), StandardCharsets.ISO_8859_1);
  }

  /** Passes blanks and comments, and tells whether anything is left. */
  public boolean hasWord() throws IOException {
    boolean comment = false;
    while (position < limit || fill(1)) {
      byte b = buffer[position];
      comment = b == '#' || (comment && b != '\n' && b != '\r');
      if (!comment && !isBlank(b)) {
        return true;
      }
      pass();
    }
    return false;
  }

  /**
   * Passes whole lines of blanks and comments, and tells whether anything is left. A # that starts
   * this short pattern is a word and no comment.
   */
  public boolean hasLine(Pattern word) throws IOException {
    boolean comment = false;
    for (int ahead = 0; fill(ahead + 1); ) {
      byte b = buffer[position + ahead];
      if (!comment
          && !isBlank(b)
          && (b != '#' || word.matcher(peek(ahead + 16).substring(ahead)).lookingAt())) {
        return true;
      }
      boolean ends = b == '\n' || b == '\r';
      comment = !ends && (comment || b == '#');
      ahead++;
      for (; ahead > 0 && (ends || comment || ahead == LONGEST); ahead--) {
        pass();
      }
    }
    return false;
  }

  /** Whether the next word is this one. If so, it is read. */
  public boolean accept(String word) throws IOException {
    if (!hasWord()) {
      return false;
    }
    String next = peek(word.length() + 1);
    if (next.startsWith(word)
        && (next.length() == word.length() || isBlank((byte) next.charAt(word.length())))) {
      advance(word);
      return true;
    }
    return false;
  }

  public void expect(String word) throws IOException {
    String found = word("'" + word + "'");
    if (!found.equals(word)) {
      throw fault(
          "expected '%s', but found %s. If a count before it is wrong, mend that.",
          word, Malformed.quote(found));
    }
  }

  public String word(String what) throws IOException {
    advance(what);
    return lastWord();
  }

  /**
   * A name up to the next blank, or between double quotes on one line. There a backslash protects a
   * quote or another backslash.
   */
  public String name(String what) throws IOException {
    if (!hasWord()) {
      throw cutOff(what);
    }
    wordLine = line;
    afterReturn = false;
    fill(LONGEST);
    if (buffer[position] != '"') {
      wordStart = position;
      while (position < limit && !isBlank(buffer[position])) {
        position++;
      }
      return lastWord();
    }
    ByteArrayOutputStream text = new ByteArrayOutputStream();
    for (int i = position + 1; i < limit && buffer[i] != '\n'; i++) {
      if (buffer[i] == '"') {
        position = i + 1;
        return text.toString(StandardCharsets.UTF_8);
      }
      i +=
          buffer[i] == '\\' && i + 1 < limit && (buffer[i + 1] == '"' || buffer[i + 1] == '\\')
              ? 1
              : 0;
      text.write(buffer[i]);
    }
    throw fault("%s has no closing quote.", what);
  }

  public long whole(String what) throws IOException {
    advance(what);
    boolean negative = buffer[wordStart] == '-';
    int first = negative || buffer[wordStart] == '+' ? wordStart + 1 : wordStart;
    long value = 0;
    for (int i = first; i < position || i == first; i++) {
      int digit = buffer[i] - '0';
      if (digit < 0 || digit > 9 || i == position || i - first >= 18) {
        throw unexpected(what);
      }
      value = 10 * value + digit;
    }
    return negative ? -value : value;
  }

  /** A whole number within a range. */
  public int integer(String what, int least, int most) throws IOException {
    long value = whole(what);
    if (value < least || value > most) {
      throw fault("%s must be from %s to %s, but is %s.", what, least, most, value);
    }
    return (int) value;
  }

  public int count(String what) throws IOException {
    return integer(what, 0, Heap.MAX_LENGTH);
  }

  /** A finite number. */
  public double real(String what) throws IOException {
    double value = value(what);
    if (!Double.isFinite(value)) {
      throw fault(
          "%s is %s, and must be finite. Mend the program that wrote it.",
          what, Malformed.quote(lastWord()));
    }
    return value;
  }

  /** A value of a field, which is NaN if it is missing. */
  public double ofField(Missing missing) throws IOException {
    double value = missing.read(value("a value"));
    if (!missing.admits(value)) {
      throw Missing.refusal(
          line(),
          "a value is %s, and must be finite.".formatted(Malformed.quote(lastWord())),
          value);
    }
    return value;
  }

  /** A number that need not be finite. */
  public double value(String what) throws IOException {
    advance(what);
    // With NumPy 2, meshio writes np.float64(0.5) for 0.5.
    if (buffer[position - 1] == ')' && NUMPY_SCALAR.matcher(lastWord()).matches()) {
      int first = lastWord().indexOf('(') + 1;
      double scalar = Decimals.parse(buffer, wordStart + first, position - 1, '.');
      return Double.isNaN(scalar)
          ? Missing.notFinite(lastWord().substring(first, lastWord().length() - 1))
          : scalar;
    }
    double value = Decimals.parse(buffer, wordStart, position, '.');
    if (!Double.isNaN(value)) {
      return value;
    }
    if (Missing.spellsNotFinite(lastWord())) {
      return Missing.notFinite(lastWord());
    }
    if (Double.isFinite(Decimals.parse(buffer, wordStart, position, ','))) {
      throw fault(
          "%s is %s, with a comma. This format needs decimal points.",
          what, Malformed.quote(lastWord()));
    }
    throw unexpected(what);
  }

  /** What is left of the line, without its end; null if the file is at its end. */
  public @Nullable String restOfLine() throws IOException {
    ByteBuffer text = bytesOfLine();
    return text == null ? null : StandardCharsets.UTF_8.decode(text).toString();
  }

  /** The same as {@link #restOfLine}, but not copied, and so valid until the next call. */
  public @Nullable ByteBuffer bytesOfLine() throws IOException {
    if (afterReturn && fill(1) && buffer[position] == '\n') {
      pass();
    }
    if (!fill(1)) {
      return null;
    }
    wordLine = line;
    fill(LONGEST);
    int start = position;
    while (position < limit && buffer[position] != '\n' && buffer[position] != '\r') {
      position++;
    }
    if (position - start >= LONGEST) {
      throw fault("the line is over %s characters long. Give each row its own line.", LONGEST);
    }
    ByteBuffer text = ByteBuffer.wrap(buffer, start, position - start);
    afterReturn = false;
    if (position < limit) {
      pass();
    }
    return text;
  }

  /** Passes everything, text or not, up to the end of a mark whose first letter is not repeated. */
  public void skipPast(String mark) throws IOException {
    for (int matched = 0; matched < mark.length(); pass()) {
      if (position == limit && !fill(1)) {
        throw cutOff(Malformed.quote(mark));
      }
      byte b = buffer[position];
      matched = b == mark.charAt(matched) ? matched + 1 : b == mark.charAt(0) ? 1 : 0;
    }
  }

  /** The next few raw bytes. They are valid until the next call. */
  public ByteBuffer bytes(int count, ByteOrder order, String what) throws IOException {
    if (!fill(count)) {
      wordLine = 0; // Raw bytes have no line.
      throw cutOff(what);
    }
    position += count;
    return ByteBuffer.wrap(buffer, position - count, count).order(order);
  }

  /** All that is left of the file. */
  public byte[] rest() throws IOException {
    byte[] unread = stream.readNBytes(Heap.MAX_LENGTH);
    byte[] all =
        Arrays.copyOfRange(
            buffer, position, Heap.length((long) limit + unread.length, "the bytes of the file"));
    System.arraycopy(unread, 0, all, limit - position, unread.length);
    position = limit;
    return all;
  }

  private void advance(String what) throws IOException {
    if (!hasWord()) {
      throw cutOff(what);
    }
    wordLine = line;
    afterReturn = false;
    fill(1024);
    wordStart = position;
    int end = position;
    while (end < limit && !isBlank(buffer[end]) && buffer[end] != '#') {
      end++;
    }
    position = end;
    if (end - wordStart >= 1024) {
      throw unexpected(what);
    }
  }

  private void pass() {
    byte b = buffer[position++];
    line += b == '\r' || (b == '\n' && !afterReturn) ? 1 : 0;
    afterReturn = b == '\r';
  }

  private String lastWord() {
    return new String(buffer, wordStart, position - wordStart, StandardCharsets.UTF_8);
  }

  private Malformed unexpected(String what) {
    return fault(
        "expected %s, but found %s. If a count before it is wrong, mend that.",
        what, Malformed.quote(lastWord()));
  }

  private Malformed cutOff(String what) {
    return fault(
        "the file ends where %s should be. It is cut off, or a count in it is too large.", what);
  }

  // The last is the end-of-file mark of DOS.
  private static boolean isBlank(byte b) {
    return b <= ' ' && (b == ' ' || (b >= '\t' && b <= '\r') || b == 0x1A);
  }

  /** Makes this many bytes available, unless the file ends first. */
  private boolean fill(int count) throws IOException {
    if (limit - position < count) {
      System.arraycopy(buffer, position, buffer, 0, limit - position);
      limit -= position;
      position = 0;
      limit += stream.readNBytes(buffer, limit, buffer.length - limit);
    }
    return limit - position >= count;
  }
}
