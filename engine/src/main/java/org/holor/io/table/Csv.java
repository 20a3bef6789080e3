package org.holor.io.table;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.holor.io.bytes.Input;
import org.holor.io.bytes.Malformed;
import org.holor.io.bytes.Text;

/**
 * Text with a row for each value and a column for each component, under any title and header. This
 * finds where the numbers start and what separates them; {@link Rows} reads them.
 *
 * <p>Only {@code 1,5} is in doubt: it is one number or two. Such rows wait until another row, or
 * the header, settles it.
 */
public final class Csv {
  private static final int MOST_HEADINGS = 100;
  private static final Pattern EMPTY = Pattern.compile("[\\s\\x1A,;\"]*+");
  private static final Pattern NUMBER_FIRST =
      Pattern.compile("(?i)\"?[-+\u2212]?(\\.?\\d|(nan|inf|infinity)\\b)");
  private static final Pattern PROSE =
      Pattern.compile("(?i)[^,;\t]*?\\b(?!nan|inf)\\p{L}{2}[^,;\t]*+[,;\t]*+");
  private static final Pattern NUMBER_LATER =
      Pattern.compile("[,;\\t][ \"]*+[-+]?\\.?\\d[-+.\\deEdD]*+[ \"]*+($|[,;\\t])");
  private static final Pattern NUMBERED_COLUMNS = Pattern.compile("[,;]0([,;]1([,;]\\d++)*+)?");
  private static final Pattern MISSING = Pattern.compile("\"?(N/?A|n/a)\"?");
  private static final Pattern WHOLE = Pattern.compile("[-+]?\\d++");
  private static final Pattern ONE_OR_TWO = Pattern.compile("[-+]?\\d++,\\d++([eEdD][-+]?\\d++)?");

  // No one writes a whole number as -0, with a leading zero, or with ten digits beside a short one.
  private static final Pattern SURELY_ONE = Pattern.compile("^-0,|,0\\d|^[-+]?\\d{1,6},\\d{10}");
  private static final Pattern COMMAS_BETWEEN_BLANKS =
      Pattern.compile("[^\\s,.]++(,\\d[^\\s,.]*+)?\\s++[^\\s,.][^.]*+");

  private record Line(long number, String text) {}

  private final Input in;
  private final List<Line> waiting = new ArrayList<>();
  private String header = "";

  private Csv(Input in) {
    this.in = in;
  }

  public static Table read(Input in) throws IOException {
    Csv csv = new Csv(in);
    csv.findFirstRow();
    char separator = csv.findSeparator();
    // Data frames number their rows in a first column that has no name.
    Rows rows = new Rows(separator, csv.header.matches("(\"\")?[,;].*"));
    for (Line line : csv.waiting) {
      rows.add(ByteBuffer.wrap(line.text.getBytes(StandardCharsets.UTF_8)), line.number);
    }
    for (ByteBuffer line = in.bytesOfLine(); line != null; line = in.bytesOfLine()) {
      rows.add(line, in.line());
    }
    return rows.table();
  }

  private void findFirstRow() throws IOException {
    String first = null;
    long headerLine = 0;
    for (int headings = 0; headings <= MOST_HEADINGS && readLine(); headings++) {
      String text = last();
      if (NUMBER_FIRST.matcher(text).lookingAt() && !PROSE.matcher(text).matches()) {
        requireHeader(headerLine);
        return;
      }
      headerLine = in.line();
      first = first == null ? text : first;
      header = text;
      waiting.clear();
    }
    throw new Malformed(
        0,
        ("this is not an MFEM grid function, a NumPy array or CSV with rows of numbers: it starts"
                + " with %s.")
            .formatted(Malformed.quote(first == null ? "" : first)));
  }

  /** A first row with a bad first cell must not pass for a header. */
  private void requireHeader(long line) {
    if (Rows.isSpreadsheetError(header)
        || MISSING.matcher(header).matches()
        || (NUMBER_LATER.matcher(header).find() && !NUMBERED_COLUMNS.matcher(header).matches())) {
      throw new Malformed(
          line,
          "%s is neither a row of numbers nor a header of names. Mend its first cell, or start the line with #."
              .formatted(Malformed.quote(header)));
    }
  }

  private char findSeparator() throws IOException {
    boolean wholeSeen = false;
    Line doubtful = null;
    do {
      String row = last();
      // Only a row that is not the last counts as whole, since the last may be cut off.
      if (wholeSeen && doubtful != null) {
        return Rows.BLANKS;
      } else if (WHOLE.matcher(row).matches()) {
        wholeSeen = true;
      } else if (!ONE_OR_TWO.matcher(row).matches()) {
        return doubtful == null ? separatorOf(row) : ',';
      } else if (header.matches("[^,]*+,\\S.*")) {
        return ',';
      } else if (wholeSeen || SURELY_ONE.matcher(row).find()) {
        return Rows.BLANKS;
      } else if (doubtful == null) {
        doubtful = waiting.get(waiting.size() - 1);
      }
    } while (readLine());
    if (doubtful == null || header.matches("[^\\s,]++")) {
      return Rows.BLANKS;
    }
    throw new Malformed(
        doubtful.number,
        ("%s is either one number with a decimal comma or two numbers, and no row settles which."
                + " Use decimal points, or add a header that names each column in one word.")
            .formatted(Malformed.quote(doubtful.text)));
  }

  private static char separatorOf(String row) {
    String bare = row.replaceAll("\"[^\"]*+\"", "0");
    if (bare.contains(";")) {
      return ';';
    }
    if (bare.contains("|")) {
      return '|';
    }
    return bare.contains(",") && !COMMAS_BETWEEN_BLANKS.matcher(bare).matches() ? ',' : Rows.BLANKS;
  }

  /** Adds the next line that says something to those that wait. */
  private boolean readLine() throws IOException {
    for (String line = in.restOfLine(); line != null; line = in.restOfLine()) {
      String text = Rows.isSpreadsheetError(line) ? line : line.replaceFirst("#.*", "").strip();
      if (!EMPTY.matcher(text).matches()) {
        waiting.add(new Line(in.line(), text));
        return true;
      }
    }
    return false;
  }

  private String last() {
    return waiting.get(waiting.size() - 1).text;
  }

  /** Writes commas, decimal points and no header. */
  public static void write(Table table, OutputStream stream) throws IOException {
    Text out = new Text(stream);
    for (int row = 0, rows = table.rows(); row < rows; row++) {
      for (int c = 0; c < table.layout().components(); c++) {
        out.put(c == 0 ? "" : ",").put(table.at(row, c));
      }
      out.endLine();
    }
    out.flush();
  }
}
