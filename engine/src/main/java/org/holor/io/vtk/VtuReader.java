package org.holor.io.vtk;

import java.nio.ByteOrder;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.holor.io.bytes.Malformed;
import org.holor.kernel.Heap;
import org.jspecify.annotations.Nullable;

/** Reads the pieces of an unstructured grid in XML. */
final class VtuReader {
  private static final int DEEPEST = 64;

  /** The tags of a piece: its children by name, and its arrays under the name of their parent. */
  private record Listed(
      XmlTag piece, Map<String, XmlTag> children, Map<String, List<XmlTag>> arrays) {
    List<XmlTag> in(String parent) {
      return arrays.getOrDefault(parent, List.of());
    }
  }

  private final XmlTag root;
  private final List<Listed> listed = new ArrayList<>();
  private final BinaryData.Encoding encoding;
  private final List<XmlTag> dataSets = new ArrayList<>();

  // The times that the grid lists, and the steps that its arrays name.
  private int times;
  private final Set<String> steps = new HashSet<>();

  private @Nullable XmlTag appended;

  VtuReader(Cursor in) {
    root = XmlTag.next(in);
    if (!root.name().equals("VTKFile")) {
      throw in.fault(
          "this is XML, but no VTK file: it starts with the tag %s.", Malformed.quote(root.name()));
    }
    boolean collection = CollectionFile.hasType(root.require("type"));
    if (!collection && !root.require("type").matches("P?UnstructuredGrid")) {
      throw in.fault(VtkFile.OTHER_DATA_SET, Malformed.quote(root.require("type")));
    }
    encoding =
        new BinaryData.Encoding(
            choice(root, "byte_order", "LittleEndian", "BigEndian")
                ? ByteOrder.LITTLE_ENDIAN
                : ByteOrder.BIG_ENDIAN,
            choice(root, "header_type", "UInt32", "UInt64") ? ValueType.UINT32 : ValueType.UINT64,
            root.get("compressor", ""));
    Deque<String> open = new ArrayDeque<>(List.of(root.name()));
    while (!open.isEmpty() && appended == null) {
      XmlTag tag = XmlTag.next(in);
      if (tag.name().startsWith("/")) {
        String last = open.pop();
        if (!tag.name().equals("/" + last)) {
          throw in.fault(
              "the XML is broken: expected the end of %s, but found %s.",
              Malformed.quote(last), Malformed.quote(tag.name()));
        }
        continue;
      }
      enter(tag, open);
      if (!tag.isEmpty()) {
        open.push(tag.name());
      }
      if (open.size() > DEEPEST) {
        throw in.fault("the XML is broken: its tags are not closed.");
      }
    }
    if (collection) {
      throw CollectionFile.refusal(dataSets);
    }
  }

  /** How many time steps the file holds, if it says. Of each array, the first is read. */
  int timeSteps() {
    return Math.max(times, steps.size());
  }

  /** The files that hold the pieces, if this one only names them. */
  List<String> sources() {
    return root.require("type").startsWith("P")
        ? listed.stream().map(each -> each.piece.require("Source")).toList()
        : List.of();
  }

  List<GridPiece> pieces() {
    return listed.stream()
        .filter(each -> each.piece.count("NumberOfCells") > 0)
        .map(this::piece)
        .toList();
  }

  private void enter(XmlTag tag, Deque<String> open) {
    if (tag.name().equals("Piece")) {
      listed.add(new Listed(tag, new HashMap<>(), new HashMap<>()));
    } else if (tag.name().equals("DataArray") && open.contains("Piece")) {
      listed
          .get(listed.size() - 1)
          .arrays
          .computeIfAbsent(open.element(), parent -> new ArrayList<>())
          .add(tag);
      steps.addAll(words(tag, "TimeStep"));
    } else if (open.element().equals("Piece")) {
      listed.get(listed.size() - 1).children.put(tag.name(), tag);
    } else if (tag.name().equals("AppendedData") && !tag.isEmpty()) {
      appended = tag;
    } else if (tag.name().equals("DataSet") && !tag.get("file", "").isEmpty()) {
      dataSets.add(tag);
    } else if (tag.name().endsWith("UnstructuredGrid")) {
      times = words(tag, "TimeValues").size();
    }
  }

  private static List<String> words(XmlTag tag, String attribute) {
    String text = tag.get(attribute, "");
    return text.isEmpty() ? List.of() : List.of(text.split("\\s+"));
  }

  private GridPiece piece(Listed tags) {
    int cells = tags.piece.count("NumberOfCells");
    StoredArray points =
        tags.in("Points").stream()
            .findFirst()
            .map(this::array)
            .orElseThrow(() -> tags.piece.after().fault("this piece has no points."));
    if (points.components() != 3) {
      throw tags.piece
          .after()
          .fault("the points have %s components, and must have 3.", points.components());
    }
    int[] ends = ofCells(tags, "offsets", cells);
    return new GridPiece(
        points.read(tags.piece.count("NumberOfPoints")),
        ofCells(tags, "types", cells),
        ends,
        ofCells(tags, "connectivity", ends[cells - 1]),
        numeric(tags.in("PointData")),
        cellData(tags));
  }

  /** An attribute may say which array holds the degrees. It then has their usual name too. */
  private List<StoredArray> cellData(Listed tags) {
    XmlTag parent = tags.children.get("CellData");
    String degrees = parent == null ? "" : parent.get(GridPiece.DEGREES, "");
    List<StoredArray> arrays = new ArrayList<>();
    for (StoredArray array : numeric(tags.in("CellData"))) {
      if (!degrees.isEmpty() && array.name().equals(degrees)) {
        arrays.add(new StoredArray(GridPiece.DEGREES, array.components(), true, array.decoder()));
        arrays.add(array.auxiliary(array.decoder()));
      } else {
        arrays.add(array);
      }
    }
    return arrays;
  }

  private int[] ofCells(Listed tags, String name, int count) {
    XmlTag tag =
        tags.in("Cells").stream()
            .filter(each -> each.get("Name", "").equals(name))
            .findFirst()
            .orElseThrow(
                () ->
                    tags.piece.after().fault("the cells of this piece lack the array '%s'.", name));
    return GridPiece.indices(array(tag).decoder().apply(count), "the " + name);
  }

  private List<StoredArray> numeric(List<XmlTag> tags) {
    return tags.stream()
        .filter(tag -> !tag.get("type", "").equals("String"))
        .map(this::array)
        .toList();
  }

  private StoredArray array(XmlTag tag) {
    String name = tag.get("Name", "");
    String what = "the array " + Malformed.quote(name);
    boolean bits = tag.get("type", "").equals("Bit");
    return new StoredArray(
        name,
        tag.get("NumberOfComponents", "").isEmpty() ? 1 : tag.count("NumberOfComponents"),
        bits,
        count -> bits ? decodeBits(tag, count, what) : decode(tag, type(tag, what), count, what));
  }

  /** As text each is a number. Otherwise eight fill a byte. */
  private double[] decodeBits(XmlTag tag, long count, String what) {
    return tag.get("format", "ascii").equals("ascii")
        ? decode(tag, ValueType.UINT8, count, what)
        : ValueType.bits(decode(tag, ValueType.UINT8, (count + 7) / 8, what), count);
  }

  private static ValueType type(XmlTag tag, String what) {
    return ValueType.inXml(tag.require("type"))
        .orElseThrow(
            () ->
                tag.after()
                    .fault(
                        "%s has the type %s, which is no type of number.",
                        what, Malformed.quote(tag.require("type"))));
  }

  private double[] decode(XmlTag tag, ValueType type, long count, String what) {
    long length = (long) Heap.length(count, "the numbers in the file") * type.bytes;
    return switch (tag.get("format", "ascii")) {
      case "ascii" -> parse(content(tag), type, count, what);
      case "binary" -> type.decode(new BinaryData(content(tag), encoding, true, what).read(length));
      case "appended" -> type.decode(appendedData(tag, what).read(length));
      default ->
          throw tag.after().fault("the format of %s must be ascii, binary or appended.", what);
    };
  }

  private static double[] parse(Cursor text, ValueType type, long count, String what) {
    double[] values = type.parse(text, count, "a number of " + what);
    if (text.hasWord()) {
      throw text.fault(
          "%s has more than its %s numbers. Check the counts, and its components.", what, count);
    }
    return values;
  }

  /** The text of an array. Comments and VTK's notes on the array may come before it. */
  private static Cursor content(XmlTag tag) {
    Cursor in = tag.after().rest();
    while (!tag.isEmpty() && in.hasWord()) {
      if (in.accept("<!--")) {
        in.skipPast("-->");
      } else if (in.accept("<InformationKey")) {
        in.skipPast("</InformationKey>");
      } else {
        break;
      }
    }
    int start = in.at;
    return in.part(start, tag.isEmpty() ? start : in.skipPast("<"));
  }

  private BinaryData appendedData(XmlTag tag, String what) {
    if (appended == null) {
      throw tag.after()
          .fault("%s is appended, but the file has no AppendedData. It may be cut off.", what);
    }
    Cursor in = appended.after().rest();
    if (!in.hasWord() || !in.accept("_")) {
      throw in.fault("the appended data must start with an underscore.");
    }
    in.forgetLines();
    in.at += Math.min(tag.count("offset"), in.left());
    return new BinaryData(in, encoding, choice(appended, "encoding", "base64", "raw"), what);
  }

  /** Whether an attribute has the first of its two values, which is the default. */
  private static boolean choice(XmlTag tag, String attribute, String first, String second) {
    String value = tag.get(attribute, first);
    if (!value.equals(first) && !value.equals(second)) {
      throw tag.after()
          .fault(
              "%s must be %s or %s, but is %s.", attribute, first, second, Malformed.quote(value));
    }
    return value.equals(first);
  }
}
