package org.holor.io.gmsh;

import java.io.IOException;
import java.nio.ByteOrder;
import org.holor.io.bytes.Input;
import org.holor.kernel.Heap;

/** The numbers of a section, which come in the same sequence as text and in binary. */
sealed interface Numbers {
  int integer(String what) throws IOException;

  /** A tag or a count, which version 4 stores more widely than an integer. */
  long size(String what) throws IOException;

  double real(String what) throws IOException;

  /** The tag in a row of a view, which is as wide as an integer in every version. */
  long rowTag(String what) throws IOException;

  /** A value in a view, which need not be finite if no element uses it. */
  double value(String what) throws IOException;

  /** Passes a real that is of no use, and so need not be finite. */
  void skipReal(String what) throws IOException;

  /** Passes from a line of text to the numbers after it. */
  void begin() throws IOException;

  Input in();

  default int count(String what) throws IOException {
    long count = size(what);
    if (count < 0 || count > Heap.MAX_LENGTH) {
      throw in().fault("%s must be from 0 to 2^31 - 9, but is %s.", what, count);
    }
    return (int) count;
  }

  default int integer(String what, int least, int most) throws IOException {
    int value = integer(what);
    if (value < least || value > most) {
      throw in().fault("%s must be from %s to %s, but is %s.", what, least, most, value);
    }
    return value;
  }

  /** Numbers as words. */
  record Written(Input in) implements Numbers {
    @Override
    public int integer(String what) throws IOException {
      return in.integer(what, Integer.MIN_VALUE, Integer.MAX_VALUE);
    }

    @Override
    public long size(String what) throws IOException {
      return in.whole(what);
    }

    @Override
    public double real(String what) throws IOException {
      return in.real(what);
    }

    @Override
    public long rowTag(String what) throws IOException {
      return size(what);
    }

    @Override
    public double value(String what) throws IOException {
      return in.value(what);
    }

    @Override
    public void skipReal(String what) throws IOException {
      in.word(what);
    }

    @Override
    public void begin() {}
  }

  /** Numbers as the writing machine held them. */
  record Binary(Input in, ByteOrder order, int sizeBytes) implements Numbers {
    @Override
    public int integer(String what) throws IOException {
      return in.bytes(Integer.BYTES, order, what).getInt();
    }

    @Override
    public long size(String what) throws IOException {
      return sizeBytes == Long.BYTES ? in.bytes(Long.BYTES, order, what).getLong() : integer(what);
    }

    @Override
    public double real(String what) throws IOException {
      double value = value(what);
      if (!Double.isFinite(value)) {
        throw in.fault(
            "%s is %s, and must be finite. Mend the program that wrote it.", what, value);
      }
      return value;
    }

    @Override
    public long rowTag(String what) throws IOException {
      return integer(what);
    }

    @Override
    public double value(String what) throws IOException {
      return in.bytes(Double.BYTES, order, what).getDouble();
    }

    @Override
    public void skipReal(String what) throws IOException {
      in.bytes(Double.BYTES, order, what);
    }

    @Override
    public void begin() throws IOException {
      in.bytesOfLine();
    }
  }
}
