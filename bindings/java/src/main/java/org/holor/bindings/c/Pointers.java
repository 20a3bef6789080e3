package org.holor.bindings.c;

import java.net.URI;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.CharBuffer;
import java.nio.charset.CodingErrorAction;
import java.nio.charset.StandardCharsets;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import org.holor.kernel.Heap;
import org.jspecify.annotations.Nullable;

/** Reads, writes and calls what the host's pointers point to. It refuses null ones. */
final class Pointers {
  /** The most values that go through one buffer. */
  private static final int RUN = 1 << 26;

  private Pointers() {}

  private interface Copy {
    void run(ByteBuffer memory, int first, int count);
  }

  static native ByteBuffer wrap(long address, int bytes);

  /** Java's own does not follow the host's. */
  private static native byte @Nullable [] workingDirectory();

  private static native double evaluate(long function, long context, double[] x);

  private static native void map(long function, long context, double[] x, double[] y);

  static ToDoubleFunction<double[]> function(long function, long context) {
    require(function, "function");
    return x -> evaluate(function, context, x);
  }

  static UnaryOperator<double[]> map(long function, long context) {
    require(function, "map");
    return x -> {
      double[] y = new double[x.length];
      map(function, context, x, y);
      return y;
    };
  }

  static int[] ints(long address, long count, String name) {
    int[] values = Heap.ints(checked(address, count, name), "the " + name);
    copy(
        address,
        values.length,
        Integer.BYTES,
        (memory, at, n) -> memory.asIntBuffer().get(values, at, n));
    return values;
  }

  static long[] longs(long address, long count, String name) {
    long[] values = Heap.longs(checked(address, count, name), "the " + name);
    copy(
        address,
        values.length,
        Long.BYTES,
        (memory, at, n) -> memory.asLongBuffer().get(values, at, n));
    return values;
  }

  static double[] doubles(long address, long count, String name) {
    double[] values = Heap.doubles(checked(address, count, name), "the " + name);
    copy(
        address,
        values.length,
        Double.BYTES,
        (memory, at, n) -> memory.asDoubleBuffer().get(values, at, n));
    return values;
  }

  /** The same, for an array whose length is known. */
  static double[] doubles(long address, long count, long expected, String name) {
    requireLength(count, expected, name);
    return doubles(address, count, name);
  }

  /** The file with these very bytes in its name. Only a URI takes them past the JVM's locale. */
  static Path path(long address, int bytes) throws NoSuchFileException {
    String name = text(address, bytes, "path");
    StringBuilder uri = new StringBuilder();
    if (!name.startsWith("/")) {
      byte[] directory = workingDirectory();
      if (directory == null) {
        throw new NoSuchFileException(name);
      }
      uri.append(escaped(ByteBuffer.wrap(directory))).append('/');
    }
    uri.append(escaped(wrap(address, bytes)));
    return Path.of(URI.create("file://" + uri.toString().replaceAll("/+", "/")));
  }

  private static String escaped(ByteBuffer name) {
    StringBuilder text = new StringBuilder();
    while (name.hasRemaining()) {
      byte next = name.get();
      text.append(next == '/' ? "/" : "%" + HexFormat.of().toHexDigits(next));
    }
    return text.toString();
  }

  static void put(int[] values, long address, long count, String name) {
    requireLength(checked(address, count, name), values.length, name);
    copy(
        address,
        values.length,
        Integer.BYTES,
        (memory, at, n) -> memory.asIntBuffer().put(values, at, n));
  }

  static void put(double[] values, long address, long count, String name) {
    requireLength(checked(address, count, name), values.length, name);
    copy(
        address,
        values.length,
        Double.BYTES,
        (memory, at, n) -> memory.asDoubleBuffer().put(values, at, n));
  }

  static void put(double result, long address) {
    put(new double[] {result}, address, 1, "result");
  }

  /** Writes a C string, cut between two characters to fit. */
  static void put(String text, long address, int room) {
    ByteBuffer memory = wrap(address, room).limit(room - 1);
    StandardCharsets.UTF_8
        .newEncoder()
        .onMalformedInput(CodingErrorAction.REPLACE)
        .encode(CharBuffer.wrap(text), memory, true);
    memory.limit(room).put((byte) 0);
  }

  /** The constant that a C enumeration's value stands for. */
  static <E extends Enum<E>> E choice(E[] constants, int value, String type) {
    if (value < 0 || value >= constants.length) {
      throw new IllegalArgumentException("%s is no value of %s.".formatted(value, type));
    }
    return constants[value];
  }

  static void require(long address, String name) {
    if (address == 0) {
      throw new IllegalArgumentException("The pointer to the %s is null.".formatted(name));
    }
  }

  static void requireLength(long count, long expected, String name) {
    if (count != expected) {
      throw new IllegalArgumentException(
          "The length of the %s is %s, but must be %s.".formatted(name, count, expected));
    }
  }

  /** Refuses a negative count, and a null pointer to anything. */
  static long checked(long address, long count, String name) {
    if (count < 0) {
      throw new IllegalArgumentException("The length of the %s is %s.".formatted(name, count));
    }
    if (count > 0) {
      require(address, name);
    }
    return count;
  }

  private static void copy(long address, int count, int bytesEach, Copy copy) {
    for (long first = 0; first < count; first += RUN) {
      int length = (int) Math.min(RUN, count - first);
      copy.run(
          wrap(address + first * bytesEach, length * bytesEach).order(ByteOrder.nativeOrder()),
          (int) first,
          length);
    }
  }

  static String text(long address, int bytes, String name) {
    require(address, name);
    return StandardCharsets.UTF_8.decode(wrap(address, bytes)).toString();
  }
}
