package org.holor.io.bytes;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;

/** Writes text in the same way in every locale. A number reads back to the same bits. */
public final class Text {
  private final OutputStream stream;
  private final StringBuilder pending = new StringBuilder();

  public Text(OutputStream stream) {
    this.stream = stream;
  }

  public Text put(String text) {
    pending.append(text);
    return this;
  }

  public Text put(long value) {
    pending.append(value);
    return this;
  }

  public Text put(double value) {
    pending.append(value);
    return this;
  }

  public void endLine() throws IOException {
    pending.append('\n');
    if (pending.length() > 1 << 15) {
      flush();
    }
  }

  public void flush() throws IOException {
    stream.write(pending.toString().getBytes(StandardCharsets.UTF_8));
    pending.setLength(0);
  }
}
