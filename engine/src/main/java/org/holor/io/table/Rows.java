package org.holor.io.table;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.regex.Pattern;
import org.holor.io.bytes.Decimals;
import org.holor.io.bytes.Malformed;
import org.holor.io.bytes.Missing;
import org.holor.io.bytes.Reals;
import org.holor.kernel.Heap;

/** The rows of numbers in a CSV file. All have as many cells, and one decimal mark. */
final class Rows {
  /** The separator that stands for any run of spaces and tabs. */
  static final char BLANKS = ' ';

  private static final Pattern SPREADSHEET_ERROR =
      Pattern.compile("#(N/A|NV\\b|NAME\\?|[A-Z/0]{3,6}!)");

  private final char separator;
  private final int rowNames;
  private final Spelling spelling = new Spelling();
  private final SkippedLines skipped;
  private final Missing missing;
  private final Reals values = new Reals();
  private int columns;
  private int count;
  private long lastLine;
  private long line;
  private char point = '.';
  private boolean pointSeen;

  /** The first {@code rowNames} cells of each row are no values. */
  Rows(char separator, int rowNames, SkippedLines skipped, Missing missing) {
    this.separator = separator;
    this.rowNames = rowNames;
    this.skipped = skipped;
    this.missing = missing;
  }

  /** Whether this text, which looks like a comment, stands in the place of a number. */
  static boolean isSpreadsheetError(String text) {
    return SPREADSHEET_ERROR.matcher(text).lookingAt();
  }

  /** Whether a cell is NaN, or what R or a spreadsheet writes for a missing value. */
  static boolean isMissing(String cell) {
    return cell.equals("NA") || cell.equals("#N/A") || Double.isNaN(Missing.notFinite(cell));
  }

  void add(ByteBuffer row, long lineOfRow) {
    line = lineOfRow;
    byte[] text = row.array();
    int start = row.arrayOffset() + row.position();
    int end = endOfCells(text, start, start + row.remaining());
    if (isEmpty(text, start, end)) {
      skipped.add(line, string(text, start, start + row.remaining()));
      return;
    }
    int before = values.size();
    for (int at = start, cell = 0; at < end; cell++) {
      while (at < end && isBlank(text[at]) && (separator == BLANKS || text[at] != separator)) {
        at++;
      }
      int from = at;
      for (boolean quoted = false; at < end && (quoted || !separates(text[at])); at++) {
        quoted ^= text[at] == '"';
      }
      if (cell >= rowNames) {
        values.add(number(text, from, at, cell - rowNames));
      }
      at++;
    }
    int cells = values.size() - before;
    if (cells == 0) {
      throw new Malformed(
          line,
          "the row has a name, but its cells are empty. Give it its values, or give the first"
              + " column a name if it holds them.");
    }
    columns = columns == 0 ? cells : columns;
    count++;
    lastLine = line;
    if (cells != columns) {
      throw new Malformed(
          line,
          ("the rows above have %s columns, but this has %s. Give every row one number for each"
                  + " component.")
              .formatted(columns, cells));
    }
  }

  int columns() {
    return columns;
  }

  int count() {
    return count;
  }

  long lastLine() {
    return lastLine;
  }

  Spelling spelling() {
    return spelling;
  }

  /** The values row by row, less so many columns at the start. */
  double[] values(int dropped) {
    double[] all = values.toArray();
    if (dropped == 0) {
      return all;
    }
    int kept = columns - dropped;
    double[] rest = Heap.doubles((long) count * kept, "the numbers in the file");
    Arrays.setAll(rest, i -> all[i / kept * columns + dropped + i % kept]);
    return rest;
  }

  private boolean isEmpty(byte[] text, int from, int to) {
    for (int at = from; at < to; at++) {
      if (!isBlank(text[at]) && text[at] != separator && text[at] != '"') {
        return false;
      }
    }
    return true;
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

  private double number(byte[] text, int first, int last, int column) {
    int from = first;
    int to = last;
    while (from < to && (isBlank(text[from]) || text[from] == '"')) {
      from++;
    }
    while (from < to && (isBlank(text[to - 1]) || text[to - 1] == '"')) {
      to--;
    }
    double value = Decimals.parse(text, from, to, point);
    if (!pointSeen || !Double.isFinite(value)) {
      value = unusual(string(text, from, to));
    }
    spelling.see(text, from, to, value, count, column, line);
    return missing.read(value);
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
    boolean absent = isMissing(cell);
    if (absent && missing.allowed()) {
      return Double.NaN;
    }
    if (absent || Double.isInfinite(value) || Missing.spellsNotFinite(cell)) {
      throw Missing.refusal(
          line,
          "a value is %s, and must be finite.".formatted(Malformed.quote(cell)),
          absent ? Double.NaN : Double.POSITIVE_INFINITY);
    }
    String fault;
    if (cell.isEmpty()) {
      fault =
          "a cell is empty. Give every row one number for each component, or NaN if it is missing.";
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
