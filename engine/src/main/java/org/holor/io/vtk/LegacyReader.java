package org.holor.io.vtk;

import java.net.URLDecoder;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.holor.io.bytes.Malformed;
import org.holor.kernel.Heap;

/** Reads an unstructured grid in VTK's legacy format, up to version 5.1, as text or binary. */
final class LegacyReader {
  private final Cursor in;
  private final boolean binary;
  private final List<StoredArray> pointData = new ArrayList<>();
  private final List<StoredArray> cellData = new ArrayList<>();
  private double[] points = {};
  private int[] ends = {};
  private int[] nodes = {};
  private int[] types = {};

  // Where the arrays go that come next, and how many points or cells each is for.
  private List<StoredArray> section = new ArrayList<>();
  private int tuples;

  private LegacyReader(Cursor in) {
    this.in = in;
    in.hasWord();
    in.restOfLine();
    in.restOfLine(); // The title, which may be empty.
    binary = in.acceptKeyword("BINARY");
    if (!binary && !in.acceptKeyword("ASCII")) {
      throw unexpected("ASCII or BINARY on the third line");
    }
    expect("DATASET");
    if (!in.acceptKeyword("UNSTRUCTURED_GRID")) {
      throw in.fault(VtkFile.OTHER_DATA_SET, Malformed.quote(in.word("the kind of data set")));
    }
    if (binary) {
      in.forgetLines();
    }
  }

  static GridPiece read(Cursor in) {
    LegacyReader file = new LegacyReader(in);
    while (in.hasWord()) {
      file.readSection();
    }
    if (file.types.length != file.ends.length) {
      throw in.fault(
          "there are %s cells, but %s cell types. The file is cut off, or a count in it is wrong.",
          file.ends.length, file.types.length);
    }
    return new GridPiece(
        file.points, file.types, file.ends, file.nodes, file.pointData, file.cellData);
  }

  private void readSection() {
    String keyword = in.word("a keyword");
    switch (keyword.toUpperCase(Locale.ROOT)) {
      case "POINTS" -> {
        int count = in.count("the number of points");
        points = array("points", 3, count, in.word("their type")).read(count);
      }
      case "CELLS" ->
          readCells(in.count("the number of cells"), in.count("the size of their list"));
      case "CELL_TYPES" -> types = indices("cell types", in.count("the number of cells"), "int");
      case "POINT_DATA" -> enter(pointData);
      case "CELL_DATA" -> enter(cellData);
      case "SCALARS" -> readScalars();
      case "VECTORS", "NORMALS" -> add(name(), 3, tuples);
      case "TENSORS" -> add(name(), 9, tuples);
      case "TENSORS6" -> add(name(), 6, tuples);
      case "GLOBAL_IDS", "PEDIGREE_IDS", "EDGE_FLAGS" -> add(name(), 1, tuples);
      case "TEXTURE_COORDINATES" -> add(name(), in.count("their dimension"), tuples);
      case "COLOR_SCALARS" -> readColours();
      case "LOOKUP_TABLE" ->
          array(name(), 4, in.count("its size"), binary ? "unsigned_char" : "float");
      case "FIELD" -> readField();
      default ->
          throw in.fault(
              "expected a keyword of VTK, but found %s. If a count before it is wrong, mend that.",
              Malformed.quote(keyword));
    }
  }

  private void enter(List<StoredArray> arrays) {
    section = arrays;
    tuples = in.count("the number of values");
  }

  private void readCells(int count, int size) {
    if (in.acceptKeyword("OFFSETS")) {
      int[] offsets = indices("offsets", count, in.word("their type"));
      ends = Arrays.copyOfRange(offsets, Math.min(1, count), count);
      expect("CONNECTIVITY");
      nodes = indices("connectivity", size, in.word("its type"));
      return;
    }
    // Before version 5, each cell has the number of its points in front of them.
    int[] list = indices("cells", size, "int");
    ends = Heap.ints(Math.min(count, size), "the cells");
    nodes = list;
    int at = 0;
    for (int cell = 0; cell < count; cell++) {
      if (at >= size || list[at] >= size - at) {
        throw in.fault("the list of %s numbers ends within cell %s. Mend its size.", size, cell);
      }
      int length = list[at++];
      System.arraycopy(list, at, nodes, at - cell - 1, length);
      at += length;
      ends[cell] = at - cell - 1;
    }
    nodes = Arrays.copyOf(nodes, at - count);
  }

  private void readScalars() {
    String name = name();
    String type = in.word("their type");
    int components = 1;
    if (!in.acceptKeyword("LOOKUP_TABLE")) {
      components = in.count("the number of components, or LOOKUP_TABLE,");
      expect("LOOKUP_TABLE");
    }
    in.word("the name of the table");
    add(name, components, tuples, type);
  }

  /** VTK writes the active scalars so if they are bytes. As text, each is divided by 255. */
  private void readColours() {
    StoredArray stored =
        array(name(), in.count("their components"), tuples, binary ? "unsigned_char" : "float");
    section.add(stored.auxiliary(binary ? stored.decoder() : count -> bytesOf(stored, count)));
  }

  private static double[] bytesOf(StoredArray colours, long count) {
    double[] values = colours.decoder().apply(count);
    for (int i = 0; i < values.length; i++) {
      if (!(values[i] >= 0 && values[i] <= 1)) {
        throw new Malformed(
            0,
            "the COLOR_SCALARS %s hold %s, but as text they run from 0 to 1. Save other numbers as SCALARS."
                .formatted(Malformed.quote(colours.name()), values[i]));
      }
      values[i] = Math.floor(255 * values[i] + 0.5);
    }
    return values;
  }

  private void readField() {
    name();
    for (int left = in.count("the number of arrays"); left > 0; left--) {
      if (!in.acceptKeyword("NULL_ARRAY")) {
        add(name(), in.count("the number of components"), in.count("the number of values"));
      }
    }
  }

  private void add(String name, int components, int count) {
    add(name, components, count, in.word("the type of " + Malformed.quote(name)));
  }

  /** Strings and variants are passed. */
  private void add(String name, int components, int count, String type) {
    if (type.matches("(?i)(utf8_)?string|variant")) {
      passStrings((long) components * count, binary && !type.equalsIgnoreCase("variant"));
    } else if (type.equalsIgnoreCase("bit")) {
      section.add(bits(name, components, count));
    } else {
      section.add(array(name, components, count, type));
    }
  }

  /** As text each is a number. Otherwise eight fill a byte. */
  private StoredArray bits(String name, int components, int count) {
    long total = (long) components * count;
    StoredArray bytes = array(name, 1, binary ? (total + 7) / 8 : total, "unsigned_char");
    return new StoredArray(
        name,
        components,
        true,
        needed ->
            binary
                ? ValueType.bits(bytes.decoder().apply((needed + 7) / 8), needed)
                : bytes.decoder().apply(needed));
  }

  private int[] indices(String name, int count, String type) {
    return GridPiece.indices(array(name, 1, count, type).read(count), "the " + name);
  }

  /** Passes an array, and returns the way to read it. */
  private StoredArray array(String name, int components, long count, String typeName) {
    String what = "a number of " + Malformed.quote(name);
    ValueType type =
        ValueType.inLegacy(typeName)
            .orElseThrow(
                () -> in.fault("%s is no type of number that is read.", Malformed.quote(typeName)));
    if (binary) {
      in.restOfLine();
    }
    if ((double) components * count * (binary ? type.bytes : 1) > in.left()) {
      throw in.cutOff(what);
    }
    int total = (int) (components * count);
    int start = in.at;
    for (int i = 0; i < total && !binary; i++) {
      in.passWord(what);
    }
    in.at += binary ? total * type.bytes : 0;
    Cursor data = in.part(start, in.at);
    passMetadata(components);
    return new StoredArray(
        name,
        components,
        false,
        needed -> {
          if (needed != total) {
            throw data.fault(
                "%s has %s numbers, but its points or cells need %s.",
                Malformed.quote(name), total, needed);
          }
          return binary
              ? type.decode(ByteBuffer.wrap(data.bytes, start, data.left()))
              : type.parse(data.rest(), total, what);
        });
  }

  /**
   * As text, each has a line. Otherwise each has its length before it, whose first two bits tell
   * how wide it is.
   */
  private void passStrings(long count, boolean counted) {
    in.restOfLine();
    for (long i = 0; i < count; i++) {
      if (in.left() == 0) {
        throw in.cutOff("a string");
      }
      if (!counted) {
        in.restOfLine();
        continue;
      }
      int first = in.bytes[in.at++] & 0xFF;
      long length = first & 0x3F;
      for (int more = (8 >> (first >> 6)) - 1; more > 0 && in.left() > 0; more--) {
        length = length << 8 | (in.bytes[in.at++] & 0xFF);
      }
      in.at += (int) Math.min(length, in.left());
    }
    passMetadata(1);
  }

  /** It ends with an empty line, but the name of a component may be one too. */
  private void passMetadata(int components) {
    if (in.acceptKeyword("METADATA")) {
      in.restOfLine();
      for (String line = in.restOfLine(); !line.isBlank(); line = in.restOfLine()) {
        for (int c = 0;
            c < components && in.left() > 0 && line.strip().equalsIgnoreCase("COMPONENT_NAMES");
            c++) {
          in.restOfLine();
        }
      }
    }
  }

  /** Blanks and other bytes in a name are written as in a URL. In colours, VTK doubles the %. */
  private String name() {
    String word = in.word("a name").replaceAll("%(%\\p{XDigit}{2})", "$1");
    return word.matches("([^%]|%\\p{XDigit}{2})*+")
        ? URLDecoder.decode(word.replace("+", "%2B"), StandardCharsets.UTF_8)
        : word;
  }

  private void expect(String keyword) {
    if (!in.acceptKeyword(keyword)) {
      throw unexpected(keyword);
    }
  }

  private Malformed unexpected(String what) {
    return in.fault("expected %s, but found %s.", what, Malformed.quote(in.word(what)));
  }
}
