package org.holor.kernel;

/** Scrambles bits, so that numbers that follow a pattern give numbers that look random. */
public final class Hash {
  private Hash() {}

  /** Each bit of a word changes about half of those of its hash, and no two words have one hash. */
  public static long of(long word) {
    long x = (word ^ word >>> 32) * 0x9E3779B97F4A7C15L;
    x = (x ^ x >>> 29) * 0x9E3779B97F4A7C15L;
    return x ^ x >>> 32;
  }
}
