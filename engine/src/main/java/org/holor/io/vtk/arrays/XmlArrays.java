package org.holor.io.vtk.arrays;

import java.nio.ByteOrder;
import org.holor.io.bytes.Malformed;
import org.holor.kernel.Heap;
import org.jspecify.annotations.Nullable;

/** Decodes the arrays of one XML file: as text, in Base64, or appended. */
public final class XmlArrays {
  /** The attribute by which Holor marks an array that is no field of its own. */
  static final String AUXILIARY = "HolorAuxiliary";

  private final BinaryData.Encoding encoding;
  private final @Nullable XmlTag appended;

  /** Takes the tags {@code VTKFile} and {@code AppendedData}. */
  public XmlArrays(XmlTag root, @Nullable XmlTag appended) {
    this.appended = appended;
    encoding =
        new BinaryData.Encoding(
            root.choice("byte_order", "LittleEndian", "BigEndian")
                ? ByteOrder.LITTLE_ENDIAN
                : ByteOrder.BIG_ENDIAN,
            root.choice("header_type", "UInt32", "UInt64") ? ValueType.UINT32 : ValueType.UINT64,
            root.get("compressor", ""));
  }

  /** The array of a tag {@code DataArray}. */
  public StoredArray of(XmlTag tag) {
    String name = tag.get("Name", "");
    String what = "the array " + Malformed.quote(name);
    boolean bits = tag.get("type", "").equals("Bit");
    return new StoredArray(
        name,
        tag.get("NumberOfComponents", "").isEmpty() ? 1 : tag.count("NumberOfComponents"),
        bits || tag.get(AUXILIARY, "").equals("1")
            ? StoredArray.Content.AUXILIARY
            : ValueType.inXml(tag.get("type", "")).orElse(ValueType.FLOAT64).content(),
        count -> bits ? decodeBits(tag, count, what) : decode(tag, type(tag, what), count, what));
  }

  /** How many numbers an array has, where nothing else in the file tells. */
  public int length(XmlTag tag) {
    String what = "the array " + Malformed.quote(tag.get("Name", ""));
    if (!isText(tag)) {
      return Heap.length(
          binary(tag, what).length() / type(tag, what).bytes, "the numbers in the file");
    }
    int words = 0;
    for (Cursor text = content(tag); text.hasWord(); text.passWord(what)) {
      words++;
    }
    return words;
  }

  private static boolean isText(XmlTag tag) {
    return tag.get("format", "ascii").equals("ascii");
  }

  /** As text each is a number. Otherwise eight fill a byte. */
  private double[] decodeBits(XmlTag tag, long count, String what) {
    return isText(tag)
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
    return isText(tag)
        ? parse(content(tag), type, count, what)
        : type.decode(binary(tag, what).read(length));
  }

  private BinaryData binary(XmlTag tag, String what) {
    return switch (tag.require("format")) {
      case "binary" -> new BinaryData(content(tag), encoding, true, what);
      case "appended" -> appendedData(tag, what);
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
    return new BinaryData(in, encoding, appended.choice("encoding", "base64", "raw"), what);
  }
}
