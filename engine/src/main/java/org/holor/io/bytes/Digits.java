package org.holor.io.bytes;

import java.nio.charset.StandardCharsets;

/**
 * Spells numbers into an array. Each method returns the index after what it wrote.
 *
 * <p>A double gets 15 digits, less their trailing zeros, if those read back to it, and else 17. The
 * 17 are within 0.54 of their last place, and any within 0.55 read back.
 */
final class Digits {
  private static final long TEN_TO_17 = 100_000_000_000_000_000L;
  private static final int BILLION = 1_000_000_000;

  private Digits() {}

  static int whole(int value, byte[] out, int from) {
    int at = from;
    if (value < 0) {
      out[at++] = '-';
    }
    int count = 1;
    for (int rest = value / 10; rest != 0; rest /= 10) {
      count++;
    }
    return spell(value, count, out, at);
  }

  static int real(double value, byte[] out, int from) {
    double size = Math.abs(value);
    if (!(size > 1e-280 && size < 1e280)) {
      byte[] text = Double.toString(value).getBytes(StandardCharsets.US_ASCII);
      System.arraycopy(text, 0, out, from, text.length);
      return from + text.length;
    }
    // The number is d.ddd times ten to this. The estimate is right, or one too small.
    int exponent = (int) Math.floor(Math.getExponent(size) * Math.log10(2));
    long digits = Decimals.round(size, 16 - exponent);
    if (digits >= TEN_TO_17) {
      digits = Decimals.round(size, 16 - ++exponent);
    }
    long fewer = (digits + 50) / 100;
    if (100 * fewer < TEN_TO_17 && Decimals.scale(fewer, exponent - 14, Decimals.DOUBT) == size) {
      digits = 100 * fewer;
    }

    int at = from;
    if (value < 0) {
      out[at++] = '-';
    }
    boolean plain = exponent >= -3 && exponent < 7;
    int first = at;
    at = spell(0, plain ? Math.max(0, -exponent) : 0, out, at + 1);
    at = spell((int) (digits % BILLION), 9, out, spell((int) (digits / BILLION), 8, out, at));
    int point = first + 1 + (plain ? Math.max(0, exponent) : 0);
    for (int i = first; i < point; i++) {
      out[i] = out[i + 1];
    }
    out[point] = '.';
    while (at > point + 2 && out[at - 1] == '0') {
      at--;
    }
    if (plain) {
      return at;
    }
    out[at] = 'E';
    return whole(exponent, out, at + 1);
  }

  private static int spell(int value, int count, byte[] out, int from) {
    for (int i = count - 1, rest = value; i >= 0; i--, rest /= 10) {
      out[from + i] = (byte) ('0' + Math.abs(rest % 10));
    }
    return from + count;
  }
}
