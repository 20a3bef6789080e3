package org.holor.io.vtk.arrays;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.zip.DataFormatException;
import java.util.zip.Inflater;
import org.holor.io.bytes.Malformed;
import org.holor.kernel.Heap;

/**
 * The bytes of one array of an XML file: a header of sizes and then the data, raw or in Base64,
 * plain or in blocks of zlib.
 */
final class BinaryData {
  /** Deflate packs no more bytes than this into one. */
  private static final int BEST_RATIO = 1032;

  private static final byte[] DIGITS = new byte[256];

  static {
    Arrays.fill(DIGITS, (byte) -1);
    String alphabet = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
    IntStream.range(0, alphabet.length()).forEach(i -> DIGITS[alphabet.charAt(i)] = (byte) i);
  }

  /**
   * How a file stores all its arrays.
   *
   * @param size the type of the numbers in a header
   * @param compressor VTK's name for it; empty if there is none
   */
  record Encoding(ByteOrder order, ValueType size, String compressor) {}

  private final Cursor in;
  private final Encoding encoding;
  private final boolean base64;
  private final String what;

  // The bits of Base64 that have been read and not yet used, and their number.
  private int bits;
  private int held;

  BinaryData(Cursor in, Encoding encoding, boolean base64, String what) {
    this.in = in;
    this.encoding = encoding;
    this.base64 = base64;
    this.what = what;
  }

  /** The bytes that the header states. Ask this or {@link #read}, and only once. */
  long length() {
    return (long) (encoding.compressor.isEmpty() ? sizes(1)[0] : inflated(sizes(3)));
  }

  /** The data, which must be so many bytes. */
  ByteBuffer read(long length) {
    if (encoding.compressor.isEmpty()) {
      requireLength(sizes(1)[0], length);
      return take(length);
    }
    if (!encoding.compressor.equals("vtkZLibDataCompressor")) {
      throw in.fault(
          "the data are compressed with %s, and only zlib is read. Save the file with zlib, or with"
              + " no compression.",
          Malformed.quote(encoding.compressor));
    }
    double[] header = sizes(3);
    double blocks = header[0];
    requireLength(inflated(header), length);
    if (length > (long) BEST_RATIO * in.left()) {
      throw in.cutOff(what);
    }
    double[] packed = sizes((long) Math.min(blocks, Integer.MAX_VALUE));
    byte[] data = new byte[Heap.length(length, "the bytes of an array")];
    for (int block = 0, at = 0; block < packed.length; block++) {
      int size = (int) (block + 1 < packed.length ? header[1] : lastBlock(header));
      inflate(take((long) packed[block]), data, at, size);
      at += size;
    }
    return ByteBuffer.wrap(data).order(encoding.order);
  }

  /** A header gives the number of blocks, the size of each, and that of a last one that is less. */
  private static double inflated(double[] header) {
    return header[0] == 0 ? 0 : (header[0] - 1) * header[1] + lastBlock(header);
  }

  private static double lastBlock(double[] header) {
    return header[2] == 0 ? header[1] : header[2];
  }

  private void requireLength(double stated, long needed) {
    if (stated != (double) needed) {
      throw in.fault(
          "%s has %s bytes by its header, but needs %s. Check the counts, its type and components,"
              + " the byte order and the header type.",
          what, (long) stated, needed);
    }
  }

  private void inflate(ByteBuffer packed, byte[] data, int at, int size) {
    Inflater inflater = new Inflater();
    try {
      inflater.setInput(packed);
      if (inflater.inflate(data, at, size) < size
          || inflater.inflate(new byte[1]) > 0
          || !inflater.finished()) {
        throw in.fault(
            "a compressed block of %s does not hold the %s bytes that its header states. The file"
                + " is damaged.",
            what, size);
      }
    } catch (DataFormatException damaged) {
      throw in.fault("a compressed block of %s is damaged. Save or copy the file again.", what);
    } finally {
      inflater.end();
    }
  }

  private double[] sizes(long count) {
    return encoding.size.decode(take(count * encoding.size.bytes));
  }

  private ByteBuffer take(long count) {
    if (count > in.left()) {
      throw in.cutOff(what);
    }
    if (!base64) {
      in.at += (int) count;
      return ByteBuffer.wrap(in.bytes, in.at - (int) count, (int) count).order(encoding.order);
    }
    byte[] decoded = new byte[(int) count];
    for (int i = 0; i < decoded.length; i++) {
      while (held < Byte.SIZE) {
        readDigit();
      }
      held -= Byte.SIZE;
      decoded[i] = (byte) (bits >> held);
    }
    return ByteBuffer.wrap(decoded).order(encoding.order);
  }

  /** Writers may encode a header on its own, so padding can come anywhere. */
  private void readDigit() {
    byte letter = in.left() == 0 ? (byte) '<' : in.bytes[in.at++];
    if (DIGITS[letter & 0xFF] >= 0) {
      bits = bits << 6 | DIGITS[letter & 0xFF];
      held += 6;
    } else if (letter == '=') {
      held = 0;
    } else if (letter == '<') {
      throw in.cutOff(what);
    } else if (!Cursor.isBlank(letter)) {
      throw in.fault("%s is not Base64. Check its format and encoding.", what);
    }
  }
}
