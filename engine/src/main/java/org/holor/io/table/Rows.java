package org.holor.io.table;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.regex.Pattern;
import org.holor.io.bytes.Decimals;
import org.holor.io.bytes.Malformed;
import org.holor.io.bytes.Reals;
import org.holor.space.Layout;

/** The rows of numbers in a CSV file. All have as many cells, and one decimal mark. */
final class Rows {
  /** The separator that stands for any run of spaces and tabs. */
  static final char BLANKS = ' ';

  private static final Pattern SPREADSHEET_ERROR =
      Pattern.compile("#(N/A|NV\\b|NAME\\?|[A-Z/0]{3,6}!)");

  private final char separator;
  private final boolean numbered;
  private final Reals values = new Reals();
  private int columns;
  private long line;
  private char point = '.';
  private boolean pointSeen;

  /** If the rows are {@code numbered}, the first cell of each is no value. */
  Rows(char separator, boolean numbered) {
    this.separator = separator;
    this.numbered = numbered;
  }

  /** Whether this text, which looks like a comment, stands in the place of a number. */
  static boolean isSpreadsheetError(String text) {
    return SPREADSHEET_ERROR.matcher(text).lookingAt();
  }

  void add(ByteBuffer row, long lineOfRow) {
    line = lineOfRow;
    byte[] text = row.array();
    int start = row.arrayOffset() + row.position();
    int end = endOfCells(text, start, start + row.remaining());
    int before = values.size();
    for (int at = start, cell = 0; at < end; cell++) {
      while (at < end && isBlank(text[at])) {
        at++;
      }
      int from = at;
      for (boolean quoted = false; at < end && (quoted || !separates(text[at])); at++) {
        quoted ^= text[at] == '"';
      }
      if (cell > 0 || !numbered) {
        values.add(number(text, from, at));
      }
      at++;
    }
    int cells = values.size() - before;
    columns = columns == 0 ? cells : columns;
    if (cells != columns && end > start) {
      throw new Malformed(
          line,
          ("the rows above have %s columns, but this has %s. Give every row one number for each"
                  + " component.")
              .formatted(columns, cells));
    }
  }

  Table table() {
    if (columns == 0) {
      throw new Malformed(line, "the rows have no values. Give the first column a name.");
    }
    return new Table(
        values.toArray(), columns == 1 ? Layout.SCALAR : Layout.interleaved(columns), null);
  }

  /** Where a row ends without its comment and its trailing empty cells. */
  private int endOfCells(byte[] text, int from, int to) {
    int end = from;
    while (end < to && (text[end] != '#' || isSpreadsheetError(string(text, end, to)))) {
      end++;
    }
    while (end > from && (isBlank(text[end - 1]) || text[end - 1] == separator)) {
      end--;
    }
    return end;
  }

  private double number(byte[] text, int first, int last) {
    int from = first;
    int to = last;
    while (from < to && (isBlank(text[from]) || text[from] == '"')) {
      from++;
    }
    while (from < to && (isBlank(text[to - 1]) || text[to - 1] == '"')) {
      to--;
    }
    double value = Decimals.parse(text, from, to, point);
    if (pointSeen && Double.isFinite(value)) {
      return value;
    }
    return unusual(string(text, from, to));
  }

  /** A number before the decimal mark is known, or one in a typesetter's signs, or a fault. */
  private double unusual(String cell) {
    byte[] text =
        cell.replace('\u2212', '-').replace('\u00A0', ' ').strip().getBytes(StandardCharsets.UTF_8);
    if (!pointSeen && (cell.contains(".") || cell.contains(","))) {
      point = cell.contains(".") ? '.' : ',';
      pointSeen = true;
    }
    double value = Decimals.parse(text, 0, text.length, point);
    if (Double.isFinite(value)) {
      return value;
    }
    String fault;
    if (cell.isEmpty()) {
      fault = "a cell is empty. Give every row one number for each component.";
    } else if (Double.isInfinite(value) || cell.matches("(?i)[-+]?(nan|inf).*")) {
      fault = "a value is %s, and must be finite. Mend the program that wrote it.";
    } else if (cell.contains(point == '.' ? "," : ".") && cell.matches("[-+.,\\deEdD]++")) {
      fault =
          "%s does not fit the decimal "
              + (point == '.' ? "point" : "comma")
              + " seen before. Use one decimal mark and one separator, and do not group digits.";
    } else {
      fault = "expected a number, but found %s. Below the header, keep only plain numbers.";
    }
    throw new Malformed(line, fault.formatted(Malformed.quote(cell)));
  }

  private boolean separates(byte b) {
    return separator == BLANKS ? isBlank(b) : b == separator;
  }

  // The last is the end-of-file mark of DOS.
  private static boolean isBlank(byte b) {
    return b == ' ' || b == '\t' || b == 0x1A;
  }

  private static String string(byte[] text, int from, int to) {
    return new String(text, from, to - from, StandardCharsets.UTF_8);
  }
}
