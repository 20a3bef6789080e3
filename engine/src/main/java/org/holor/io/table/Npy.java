package org.holor.io.table;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.holor.io.bytes.Input;
import org.holor.io.bytes.Malformed;
import org.holor.io.bytes.Missing;
import org.holor.kernel.Heap;
import org.holor.space.Layout;

/** NumPy's {@code .npy} files: an array with a row for each value and a column per component. */
public final class Npy {
  private static final String MAGIC = (char) 0x93 + "NUMPY";
  private static final int LONGEST_HEADER = 0xFFFF;
  private static final int ALIGNMENT = 64;
  private static final int CHUNK = 4096;

  private static final Pattern SHAPE = Pattern.compile("\\((\\d{1,18})L?,(?:(\\d{1,18})L?,?)?\\)");

  private Npy() {}

  public static boolean recognizes(String start) {
    return start.startsWith(MAGIC);
  }

  public static Table read(Input in, Missing missing) throws IOException {
    String header = readHeader(in).replaceAll("\\s", "");
    NumberType type = NumberType.of(entry(header, "descr", "[^,}]*"));
    String tuple = entry(header, "shape", "\\([^)]*\\)");
    Matcher shape = SHAPE.matcher(tuple);
    long rows = shape.matches() ? Long.parseLong(shape.group(1)) : 0;
    long columns = rows == 0 || shape.group(2) == null ? 1 : Long.parseLong(shape.group(2));
    if (rows == 0 || columns == 0) {
      throw fault(
          "the array's shape is %s. Reshape it to a row for each value and a column for each"
              + " component.",
          Malformed.quote(tuple));
    }
    if (rows > Heap.MAX_LENGTH / columns) {
      throw fault("the shape %s is past the limit of 2^31 - 9 values in one array.", tuple);
    }
    Layout layout =
        entry(header, "fortran_order", "True|False").equals("True") || columns == 1
            ? Layout.blocks((int) columns)
            : Layout.interleaved((int) columns);
    double[] values = type.read(in, (int) (rows * columns));
    if (!in.peek(1).isEmpty()) {
      throw fault("more follows the array of shape %s. Save one array to a file.", tuple);
    }
    return requireFinite(new Table(missing.read(values), layout, null), missing);
  }

  private static String readHeader(Input in) throws IOException {
    in.bytes(MAGIC.length(), ByteOrder.LITTLE_ENDIAN, "the header");
    int version = in.bytes(2, ByteOrder.LITTLE_ENDIAN, "the version").get();
    if (version < 1 || version > 3) {
      throw fault("version %s of .npy is not supported. Save it as one of 1 to 3.", version);
    }
    ByteBuffer size = in.bytes(version == 1 ? 2 : 4, ByteOrder.LITTLE_ENDIAN, "the header");
    int length = version == 1 ? size.getChar() : size.getInt();
    if (length < 0 || length > LONGEST_HEADER) {
      throw fault("the header is over %s bytes long. Save a plain array.", LONGEST_HEADER);
    }
    return StandardCharsets.ISO_8859_1
        .decode(in.bytes(length, ByteOrder.LITTLE_ENDIAN, "the header"))
        .toString();
  }

  /** The text of one value in the header, which is a Python dictionary. */
  private static String entry(String header, String key, String value) {
    Matcher entry = Pattern.compile("['\"]" + key + "['\"]:(" + value + ")").matcher(header);
    if (!entry.find()) {
      throw fault("the header gives no '%s'. Save the array again with numpy.save.", key);
    }
    return entry.group(1);
  }

  private static Table requireFinite(Table table, Missing missing) {
    for (int row = 0, rows = table.rows(); row < rows; row++) {
      for (int c = 0; c < table.layout().components(); c++) {
        double value = table.at(row, c);
        if (!missing.admits(value)) {
          throw Missing.refusal(
              0,
              "the value at [%s, %s] is %s, and must be finite.".formatted(row, c, value),
              value);
        }
      }
    }
    return table;
  }

  /** Writes little-endian float64 in C order. One component gives an array of one dimension. */
  public static void write(Table table, OutputStream stream) throws IOException {
    int columns = table.layout().components();
    String header =
        "{'descr': '<f8', 'fortran_order': False, 'shape': (%s,%s), }"
            .formatted(table.rows(), columns == 1 ? "" : " " + columns);
    header += " ".repeat(Math.floorMod(-(MAGIC.length() + 5 + header.length()), ALIGNMENT)) + "\n";
    ByteBuffer bytes = ByteBuffer.allocate(CHUNK * Double.BYTES).order(ByteOrder.LITTLE_ENDIAN);
    bytes.put(MAGIC.getBytes(StandardCharsets.ISO_8859_1)).put(new byte[] {1, 0});
    bytes.putChar((char) header.length()).put(header.getBytes(StandardCharsets.ISO_8859_1));
    for (int row = 0, rows = table.rows(); row < rows; row++) {
      for (int c = 0; c < columns; c++) {
        if (!bytes.hasRemaining()) {
          stream.write(bytes.array());
          bytes.clear();
        }
        bytes.putDouble(table.at(row, c));
      }
    }
    stream.write(bytes.array(), 0, bytes.position());
  }

  @SuppressWarnings("AnnotateFormatMethod") // The engine depends on no annotations but nullness.
  private static Malformed fault(String format, Object... values) {
    return new Malformed(0, format.formatted(values));
  }
}
