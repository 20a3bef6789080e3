package org.holor.kernel;

import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import org.holor.refusal.Refusal;
import org.holor.refusal.WayOut.Option;
import org.holor.threads.Interruption;
import org.jspecify.annotations.Nullable;

/** Allocates the engine's large arrays, and refuses at once what cannot fit. */
public final class Heap {
  /** The most values that an array can hold. */
  public static final int MAX_LENGTH = Integer.MAX_VALUE - 8;

  /**
   * The first index of an {@link #aligned} array that starts a cache line: 64 bytes less the 16 of
   * the array's header.
   */
  public static final int ALIGNED = 6;

  private static final long MEGABYTE = 1 << 20;

  private Heap() {}

  /**
   * An array with room for this many values from {@link #ALIGNED} on.
   *
   * <p>A vector that straddles two cache lines costs two accesses, and Java aligns arrays to eight
   * bytes only. But G1 starts an array of half a region or more at a region's first byte, and never
   * moves it. So an array that is {@code hot} is padded to that size. Under another collector it is
   * merely an array.
   */
  public static double[] aligned(long values, boolean hot, String what) {
    long region =
        Long.highestOneBit(2 * Math.max(Runtime.getRuntime().maxMemory() / 2048, MEGABYTE) - 1);
    long padded = hot ? Math.min(region, 32 * MEGABYTE) / 2 / Double.BYTES : 0;
    return doubles(Math.max(values + ALIGNED, padded), what);
  }

  public static double[] doubles(long length, String what) {
    return allocate(double[]::new, length, Double.BYTES, what);
  }

  /** A copy of an array, with zeros up to a length. */
  public static double[] longer(double[] values, long length, String what) {
    return allocate(checked -> Arrays.copyOf(values, checked), length, Double.BYTES, what);
  }

  public static int[] ints(long length, String what) {
    return allocate(int[]::new, length, Integer.BYTES, what);
  }

  public static long[] longs(long length, String what) {
    return allocate(long[]::new, length, Long.BYTES, what);
  }

  /** This length, if an array can have it. */
  public static int length(long length, String what) {
    if (length > MAX_LENGTH) {
      throw new IllegalArgumentException(
          "Cannot hold %s: %s values are past the limit of 2^31 - 9 in one array. Use fewer elements or subcells, or a lower degree."
              .formatted(what, length));
    }
    return (int) length;
  }

  /** Refuses what the whole heap could not hold. */
  public static void require(long bytes, String what) {
    if (bytes >= Runtime.getRuntime().maxMemory()) {
      throw tooLarge(bytes, what, null);
    }
  }

  /** Makes something of many small objects, and refuses it if they fill the heap. */
  public static <T> T within(String what, Supplier<T> make) {
    try {
      return make.get();
    } catch (OutOfMemoryError full) {
      throw refusal("Cannot hold %s: it does not".formatted(what), 0).causedBy(full);
    }
  }

  /** The way out is a limit in bytes, with room to spare for what is lacking; 0 if unknown. */
  public static Refusal refusal(String subject, long lacking) {
    long limit = Runtime.getRuntime().maxMemory();
    return Refusal.of(
        "%s fit in the heap, whose limit is %s MB.".formatted(subject, limit / MEGABYTE),
        "Raise it with %s.",
        Option.HEAP.to(limit + (lacking == 0 ? limit : 2 * lacking)));
  }

  private static <T> T allocate(IntFunction<T> array, long length, int bytesEach, String what) {
    Interruption.check();
    int checked = length(length, what);
    require(length * bytesEach, what);
    try {
      return array.apply(checked);
    } catch (OutOfMemoryError full) {
      throw tooLarge(length * bytesEach, what, full);
    }
  }

  private static IllegalArgumentException tooLarge(
      long bytes, String what, @Nullable Throwable cause) {
    return refusal("Cannot hold %s: %s MB more do not".formatted(what, bytes / MEGABYTE + 1), bytes)
        .causedBy(cause);
  }
}
