package org.holor.io.vtk.arrays;

import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Base64;
import java.util.Deque;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;

/**
 * Writes the tags and the arrays of an XML file. It has version 1.0, which is the latest that
 * meshio takes.
 */
public final class XmlWriter {
  private final OutputStream stream;
  private final Deque<String> open = new ArrayDeque<>();

  /** Starts the file of a kind of data set. */
  public XmlWriter(OutputStream stream, String type) throws IOException {
    this.stream = stream;
    line("<?xml version=\"1.0\"?>");
    begin(
        "VTKFile",
        "type",
        type,
        "version",
        "1.0",
        "byte_order",
        "LittleEndian",
        "header_type",
        "UInt64");
  }

  /** Starts an element. Its attributes come as a name and a value in turn. */
  public void begin(String tag, Object... attributes) throws IOException {
    StringBuilder text = new StringBuilder("<").append(tag);
    for (int i = 0; i < attributes.length; i += 2) {
      text.append(" %s=\"%s\"".formatted(attributes[i], escaped(attributes[i + 1].toString())));
    }
    line(text + ">");
    open.push(tag);
  }

  /** Ends the last element that was started. */
  public void end() throws IOException {
    line("</" + open.pop() + ">");
  }

  /** Ends all elements. */
  public void finish() throws IOException {
    while (!open.isEmpty()) {
      end();
    }
  }

  /** Starts an array, into which just so many numbers must be put. */
  public Array array(String name, ValueType type, long tuples, int components, boolean auxiliary)
      throws IOException {
    List<Object> attributes = new ArrayList<>(List.of("type", type.label, "Name", name));
    // Told of one component, meshio would make a column, not a plain array.
    if (components > 1) {
      attributes.addAll(List.of("NumberOfComponents", components));
    }
    if (auxiliary) {
      attributes.addAll(List.of(XmlArrays.AUXILIARY, 1));
    }
    attributes.addAll(List.of("format", "binary"));
    begin("DataArray", attributes.toArray());
    return new Array(type, tuples * components);
  }

  /** Writes an array of reals, with so many components. */
  public void reals(String name, double[] values, int components, boolean auxiliary)
      throws IOException {
    try (Array array =
        array(name, ValueType.FLOAT64, values.length / components, components, auxiliary)) {
      for (double value : values) {
        array.put(value);
      }
    }
  }

  /** Writes an array of so many bytes or integers. */
  public void integers(String name, ValueType type, int count, IntUnaryOperator value)
      throws IOException {
    try (Array array = array(name, type, count, 1, false)) {
      for (int i = 0; i < count; i++) {
        array.put(value.applyAsInt(i));
      }
    }
  }

  private void line(String text) throws IOException {
    stream.write((text + "\n").getBytes(StandardCharsets.US_ASCII));
  }

  private static String escaped(String text) {
    return text.codePoints()
        .mapToObj(
            c ->
                c < ' ' || c > '~' || "<>&\"".indexOf(c) >= 0
                    ? "&#" + c + ";"
                    : Character.toString(c))
        .collect(Collectors.joining());
  }

  /** One array as it is written: its length in bytes and then its values, in Base64. */
  public final class Array implements Closeable {
    private final ValueType type;

    // Whole values fill it exactly, and its length is a multiple of 3, so Base64 pads only the end.
    private final ByteBuffer pending = ByteBuffer.allocate(3 << 13).order(ByteOrder.LITTLE_ENDIAN);

    private Array(ValueType type, long count) {
      this.type = type;
      pending.putLong(count * type.bytes);
    }

    /** Adds a number, which the array's type must hold. */
    public void put(double value) throws IOException {
      if (!pending.hasRemaining()) {
        encode();
      }
      switch (type) {
        case UINT8 -> pending.put((byte) value);
        case INT32 -> pending.putInt((int) value);
        case FLOAT64 -> pending.putDouble(value);
        default -> throw new IllegalStateException("No array is written as " + type.label + ".");
      }
    }

    @Override
    public void close() throws IOException {
      encode();
      line("");
      end();
    }

    private void encode() throws IOException {
      ByteBuffer text = Base64.getEncoder().encode(pending.flip());
      stream.write(text.array(), text.arrayOffset(), text.limit());
      pending.clear();
    }
  }
}
