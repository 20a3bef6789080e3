package org.holor.io.bytes;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.StandardCharsets;
import java.util.zip.GZIPInputStream;

/** Undoes what was done to a file after it was written: gzip, a byte-order mark, UTF-16. */
final class Decoding {
  private static final int BUFFER = 1 << 16;

  private Decoding() {}

  static InputStream plain(InputStream raw) throws IOException {
    InputStream in = new BufferedInputStream(raw, BUFFER);
    if (peek(in) >>> 16 == 0x1F8B) {
      in = new BufferedInputStream(new GZIPInputStream(in, BUFFER), BUFFER);
    }
    int start = peek(in);
    if (start >>> 8 == 0xEFBBBF) {
      in.skipNBytes(3);
    } else if (start >>> 16 == 0xFEFF || start >>> 16 == 0xFFFE) {
      return new Narrowed(new InputStreamReader(in, StandardCharsets.UTF_16));
    } else if (start != 0 && ((start & 0x80FF80FF) == 0 || (start & 0xFF80FF80) == 0)) {
      return new Narrowed(
          new InputStreamReader(
              in, start >>> 24 == 0 ? StandardCharsets.UTF_16BE : StandardCharsets.UTF_16LE));
    }
    return in;
  }

  private static int peek(InputStream in) throws IOException {
    in.mark(4);
    byte[] start = {-1, -1, -1, -1};
    in.readNBytes(start, 0, 4);
    in.reset();
    return ByteBuffer.wrap(start).getInt();
  }

  /** Characters as UTF-8. */
  private static final class Narrowed extends InputStream {
    private final Reader reader;
    private final char[] chars = new char[4096];
    private ByteBuffer bytes = ByteBuffer.allocate(0);

    Narrowed(Reader reader) {
      this.reader = reader;
    }

    @Override
    public int read() throws IOException {
      return fill() ? bytes.get() & 0xFF : -1;
    }

    @Override
    public int read(byte[] into, int from, int length) throws IOException {
      if (!fill()) {
        return -1;
      }
      int count = Math.min(length, bytes.remaining());
      bytes.get(into, from, count);
      return count;
    }

    private boolean fill() throws IOException {
      while (!bytes.hasRemaining()) {
        int count = reader.read(chars);
        if (count < 0) {
          return false;
        }
        bytes = StandardCharsets.UTF_8.encode(CharBuffer.wrap(chars, 0, count));
      }
      return true;
    }
  }
}
