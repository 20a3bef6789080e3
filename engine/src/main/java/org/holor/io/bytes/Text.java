package org.holor.io.bytes;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;

/** Writes text in the same way in every locale. A number reads back to the same bits. */
public final class Text {
  private static final int BATCH = 1 << 15;
  private static final int LONGEST_NUMBER = 32;

  private final OutputStream stream;
  private byte[] pending = new byte[2 * BATCH];
  private int used;

  public Text(OutputStream stream) {
    this.stream = stream;
  }

  public Text put(String text) {
    if (text.length() == 1 && text.charAt(0) < 0x80) {
      makeRoom(1);
      pending[used++] = (byte) text.charAt(0);
    } else if (!text.isEmpty()) {
      byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
      makeRoom(bytes.length);
      System.arraycopy(bytes, 0, pending, used, bytes.length);
      used += bytes.length;
    }
    return this;
  }

  public Text put(int value) {
    makeRoom(LONGEST_NUMBER);
    used = Digits.whole(value, pending, used);
    return this;
  }

  public Text put(double value) {
    makeRoom(LONGEST_NUMBER);
    used = Digits.real(value, pending, used);
    return this;
  }

  public void endLine() throws IOException {
    put("\n");
    if (used > BATCH) {
      flush();
    }
  }

  public void flush() throws IOException {
    stream.write(pending, 0, used);
    used = 0;
  }

  private void makeRoom(int count) {
    if (used + count > pending.length) {
      pending = Arrays.copyOf(pending, 2 * (used + count));
    }
  }
}
