package org.holor.io.table;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.holor.io.bytes.Input;
import org.holor.io.bytes.Malformed;
import org.holor.io.bytes.Missing;
import org.holor.io.bytes.Text;
import org.holor.space.Layout;

/**
 * Text with a row for each value and a column for each component, under any title and header. This
 * finds where the numbers start and what separates them; {@link Rows} reads them.
 *
 * <p>Only {@code 1,5} is in doubt: it is one number or two. Such rows wait until another row, or
 * the header, settles it.
 */
public final class Csv {
  private static final int MOST_HEADINGS = 100;
  private static final Pattern EMPTY = Pattern.compile("[\\s\\x1A,;|\"]*+");
  private static final Pattern NUMBER_FIRST =
      Pattern.compile("(?i)\"?[-+\u2212]?(\\.?\\d|(nan|inf|infinity)\\b)");
  private static final Pattern PROSE =
      Pattern.compile("(?i)[^,;\t]*?\\b(?!nan|inf)\\p{L}{2}[^,;\t]*+[,;\t]*+");
  private static final Pattern NAME_THEN_NUMBER =
      Pattern.compile("\"[^\"]*+\"[,;|\\t ]++[-+]?\\.?\\d");
  private static final Pattern NUMBER_LAST =
      Pattern.compile("(?i).*[,;|\\t ]\"?[-+]?([.,]?\\d[-+.,\\ded]*+|nan|inf|(?-i:NA))\"?");
  private static final Pattern GROUPED =
      Pattern.compile("[-+]?[1-9]\\d{0,2}([, ]\\d{3})++([.]\\d++)?");
  private static final Pattern WHOLE = Pattern.compile("[-+]?\\d++");
  private static final Pattern ONE_OR_TWO = Pattern.compile("[-+]?\\d++,\\d++([eEdD][-+]?\\d++)?");

  // No one writes a whole number as -0, with a leading zero, or with ten digits beside a short one.
  private static final Pattern SURELY_ONE = Pattern.compile("^-0,|,0\\d|^[-+]?\\d{1,6},\\d{10}");
  private static final Pattern COMMAS_BETWEEN_BLANKS =
      Pattern.compile("[^\\s,.]++(,\\d[^\\s,.]*+)?\\s++[^\\s,.][^.]*+");

  /** A line without its comment. */
  private record Line(long number, String indented) {
    String text() {
      return indented.strip();
    }
  }

  private final Input in;
  private final Missing missing;
  private final List<Line> waiting = new ArrayList<>();
  private final SkippedLines skipped = new SkippedLines();
  private Header header = Header.NONE;

  private Csv(Input in, Missing missing) {
    this.in = in;
    this.missing = missing;
  }

  public static Table read(Input in, Missing missing) throws IOException {
    return new Csv(in, missing).read();
  }

  private Table read() throws IOException {
    findFirstRow();
    Line first = waiting.get(0);
    Optional<Character> named = header.separatorAbove(first.indented);
    char separator = named.isPresent() ? named.get() : findSeparator();
    int rowNames = header.rowNames(first.text(), separator);
    Rows rows = new Rows(separator, rowNames, skipped, missing);
    boolean grouped = true;
    for (Line line : waiting) {
      rows.add(ByteBuffer.wrap(line.indented.getBytes(StandardCharsets.UTF_8)), line.number);
      grouped &= GROUPED.matcher(line.text()).matches();
    }
    for (ByteBuffer line = in.bytesOfLine(); line != null; line = in.bytesOfLine()) {
      rows.add(line, in.line());
      grouped =
          grouped
              && (!line.hasRemaining()
                  || GROUPED.matcher(StandardCharsets.UTF_8.decode(line)).matches());
    }
    int names = header.names(separator);
    int dropped = rowNames == 0 && hasRowNumbers(rows, names, first) ? 1 : 0;
    int columns = rows.columns() - dropped;
    rows.spelling().warnOfThousands(in);
    if (grouped && columns > 1 && (names == 1 || (names == 0 && separator == ','))) {
      in.warn(
          first.number,
          "%s is read as %s numbers, but every row could be one whose thousands are set off. Save the numbers without grouped digits, or add a header that names each column."
              .formatted(Malformed.quote(first.text()), columns));
    }
    return new Table(
        rows.values(dropped),
        columns == 1 ? Layout.SCALAR : Layout.interleaved(columns),
        null,
        doubts(rows, first));
  }

  private void findFirstRow() throws IOException {
    String first = "";
    for (int headings = 0; headings <= MOST_HEADINGS && hasLine(0); headings++) {
      Line line = waiting.get(0);
      if (isRow(line)) {
        header.requireNames();
        return;
      }
      first = first.isEmpty() ? line.text() : first;
      header = new Header(line.number, line.indented);
      waiting.remove(0);
    }
    throw new Malformed(
        0,
        "this is not an MFEM grid function, a NumPy array or CSV with rows of numbers: it starts with %s."
            .formatted(Malformed.quote(first)));
  }

  private boolean isRow(Line line) throws IOException {
    String text = line.text();
    if (missing.allowed() && Rows.isMissing(text.split("[,;|\\s]", 2)[0].replace("\"", ""))) {
      return true;
    }
    if (NUMBER_FIRST.matcher(text).lookingAt() && !PROSE.matcher(text).matches()) {
      // Under the numbers of a data frame's columns, each row has one more cell, for its name.
      return !(new Header(line.number, line.indented).numbersColumns()
          && hasLine(1)
          && Header.cells(waiting.get(1).text(), Rows.BLANKS).size()
              > Header.cells(text, Rows.BLANKS).size());
    }
    // A row's name may be a word.
    return NUMBER_LAST.matcher(text).matches()
        && (header.separatorAbove(line.indented).isPresent()
            || (NAME_THEN_NUMBER.matcher(text).lookingAt()
                && header.rowNames(text, separatorOf(text)) > 0));
  }

  /**
   * Whether the first column numbers the rows although no empty name says so. It does if the header
   * is one name short. Where that is only likely, the column stays, with a warning.
   */
  private boolean hasRowNumbers(Rows rows, int names, Line first) {
    if (rows.columns() == 1 || rows.count() == 1 || !rows.spelling().isFirstColumnWhole()) {
      return false;
    }
    boolean unnamed = names == rows.columns() - 1;
    boolean counts = rows.spelling().countsRows();
    if (unnamed && (counts || header.text().matches(" \\S.*"))) {
      return true;
    }
    if (unnamed || (counts && rows.count() > 2)) {
      in.warn(
          first.number,
          "the first column is read as a component, but looks like an index of the rows. If it is"
              + " one, remove it, or leave its name in the header empty. If not, write its values"
              + " with decimal points.");
    }
    return false;
  }

  private List<Table.Doubt> doubts(Rows rows, Line first) {
    List<Table.Doubt> doubts = new ArrayList<>(skipped.doubts(rows.columns(), rows.lastLine()));
    if (header.line() == 0 && rows.spelling().startsWhole()) {
      doubts.add(
          new Table.Doubt(
              rows.spelling().goesOnWhole() ? 0 : -1,
              "Line %s, %s, was read as values: if it is a header, as pandas writes for columns with no names, remove it."
                  .formatted(first.number, Malformed.quote(first.text()))));
    }
    if (rows.columns() == 1 && header.line() > 0) {
      doubts.add(
          new Table.Doubt(
              0,
              "Line %s, %s, was skipped as a header: if it stands for a row, give it its value."
                  .formatted(header.line(), Malformed.quote(header.text().strip()))));
    } else if (rows.columns() == 1 && first.number > 1) {
      doubts.add(
          new Table.Doubt(
              0,
              "What is above line %s was skipped as empty or a comment: if it stands for a row, give it its value."
                  .formatted(first.number)));
    }
    return doubts;
  }

  private char findSeparator() throws IOException {
    String names = header.text().strip();
    boolean wholeSeen = false;
    Line doubtful = null;
    for (int i = 0; hasLine(i); i++) {
      String row = waiting.get(i).text();
      // Only a row that is not the last counts as whole, since the last may be cut off.
      if (wholeSeen && doubtful != null) {
        return Rows.BLANKS;
      } else if (WHOLE.matcher(row).matches() || Rows.isMissing(row)) {
        wholeSeen = true;
      } else if (!ONE_OR_TWO.matcher(row).matches()) {
        return doubtful == null ? separatorOf(row) : ',';
      } else if (names.matches("[^,]*+,\\S.*")) {
        return ',';
      } else if (wholeSeen || SURELY_ONE.matcher(row).find()) {
        return Rows.BLANKS;
      } else if (doubtful == null) {
        doubtful = waiting.get(i);
      }
    }
    if (doubtful == null || names.matches("[^\\s,]++")) {
      return Rows.BLANKS;
    }
    throw new Malformed(
        doubtful.number,
        ("%s is either one number with a decimal comma or two numbers, and no row settles which."
                + " Use decimal points, or add a header that names each column in one word.")
            .formatted(Malformed.quote(doubtful.text())));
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

  /** Reads on until so many lines that say something wait before one more, if the file has them. */
  private boolean hasLine(int index) throws IOException {
    while (waiting.size() <= index) {
      String line = in.restOfLine();
      if (line == null) {
        return false;
      }
      String text = Rows.isSpreadsheetError(line.strip()) ? line : line.replaceFirst("#.*", "");
      if (!EMPTY.matcher(text).matches()) {
        waiting.add(new Line(in.line(), text.stripTrailing()));
      } else if (!waiting.isEmpty() || !text.isBlank()) {
        skipped.add(in.line(), line);
      }
    }
    return true;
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
