package org.holor.io.vtk.arrays;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.holor.kernel.Heap;

/** VTK's types of number. */
public enum ValueType {
  INT8("Int8", 1, "char signed_char"),
  UINT8("UInt8", 1, "unsigned_char"),
  INT16("Int16", 2, "short"),
  UINT16("UInt16", 2, "unsigned_short"),
  INT32("Int32", 4, "int vtkidtype"),
  UINT32("UInt32", 4, "unsigned_int"),
  INT64("Int64", 8, "long"),
  UINT64("UInt64", 8, "unsigned_long"),
  FLOAT32("Float32", 4, "float"),
  FLOAT64("Float64", 8, "double");

  /** Its name in XML. */
  final String label;

  final int bytes;
  private final String legacyNames;

  ValueType(String label, int bytes, String legacyNames) {
    this.label = label;
    this.bytes = bytes;
    this.legacyNames = legacyNames + " vtktype" + label.toLowerCase(Locale.ROOT);
  }

  static Optional<ValueType> inXml(String name) {
    return Arrays.stream(values()).filter(type -> type.label.equalsIgnoreCase(name)).findFirst();
  }

  static Optional<ValueType> inLegacy(String name) {
    return Arrays.stream(values())
        .filter(
            type -> List.of(type.legacyNames.split(" ")).contains(name.toLowerCase(Locale.ROOT)))
        .findFirst();
  }

  /** What an array of this type holds. */
  StoredArray.Content content() {
    return this == FLOAT32 || this == FLOAT64
        ? StoredArray.Content.REAL
        : StoredArray.Content.WHOLE;
  }

  /** All the numbers in a buffer. */
  double[] decode(ByteBuffer raw) {
    double[] values = Heap.doubles(raw.remaining() / bytes, "the numbers in the file");
    for (int i = 0; i < values.length; i++) {
      values[i] =
          switch (this) {
            case INT8 -> raw.get();
            case UINT8 -> Byte.toUnsignedInt(raw.get());
            case INT16 -> raw.getShort();
            case UINT16 -> Short.toUnsignedInt(raw.getShort());
            case INT32 -> raw.getInt();
            case UINT32 -> (double) Integer.toUnsignedLong(raw.getInt());
            case INT64 -> (double) raw.getLong();
            case UINT64 -> unsigned(raw.getLong());
            case FLOAT32 -> raw.getFloat();
            case FLOAT64 -> raw.getDouble();
          };
    }
    return values;
  }

  /** So many bits of some bytes, each byte's highest first. */
  static double[] bits(double[] bytes, long count) {
    double[] bits = Heap.doubles(count, "the numbers in the file");
    Arrays.setAll(bits, i -> ((int) bytes[i / 8] >> (7 - i % 8)) & 1);
    return bits;
  }

  /** So many numbers, written out. */
  double[] parse(Cursor text, long count, String what) {
    if (count > text.left()) {
      throw text.cutOff(what);
    }
    double[] values = Heap.doubles(count, "the numbers in the file");
    for (int i = 0; i < values.length; i++) {
      values[i] = text.real(what);
    }
    return values;
  }

  private static double unsigned(long bits) {
    return bits >= 0 ? (double) bits : 2 * (double) (bits >>> 1 | (bits & 1));
  }
}
