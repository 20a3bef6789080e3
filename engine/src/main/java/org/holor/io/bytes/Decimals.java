package org.holor.io.bytes;

import java.math.BigInteger;
import java.nio.charset.StandardCharsets;

/**
 * Parses decimal numbers several times faster than the JDK, and to the same bits.
 *
 * <p>The first 18 digits are multiplied by the leading 64 bits of the power of ten. That is off by
 * a few units in the 64th bit, so it decides the rounding unless the result lies that close to a
 * tie. Those few numbers, and the extremes of the range, go to the JDK.
 */
public final class Decimals {
  /** By how many units in its 64th bit a product of exact digits can be off. */
  static final int DOUBT = 5;

  private static final int LEAST_POWER = -320;
  private static final long[] LEADING_BITS = new long[2 * -LEAST_POWER];
  private static final int[] SHIFTS = new int[LEADING_BITS.length];

  static {
    for (int i = 0; i < LEADING_BITS.length; i++) {
      int power = i + LEAST_POWER;
      BigInteger ten = BigInteger.TEN.pow(Math.abs(power));
      SHIFTS[i] = power >= 0 ? ten.bitLength() - 64 : -ten.bitLength() - 63;
      LEADING_BITS[i] =
          (power >= 0
                  ? ten.shiftRight(SHIFTS[i])
                  : BigInteger.ONE.shiftLeft(-SHIFTS[i]).divide(ten))
              .longValue();
    }
  }

  private Decimals() {}

  /** The number in [from, to), with an exponent after E or Fortran's D; NaN if it is none. */
  public static double parse(byte[] text, int from, int to, char point) {
    int i = from < to && (text[from] == '-' || text[from] == '+') ? from + 1 : from;
    long digits = 0;
    int power = 0;
    int count = 0;
    boolean fraction = false;
    boolean cut = false;
    for (; i < to; i++) {
      int digit = text[i] - '0';
      if (digit >= 0 && digit <= 9) {
        count++;
        if (digits < 100_000_000_000_000_000L) {
          digits = 10 * digits + digit;
          power -= fraction ? 1 : 0;
        } else {
          cut |= digit > 0;
          power += fraction ? 0 : 1;
        }
      } else if (text[i] == point && !fraction) {
        fraction = true;
      } else {
        break;
      }
    }
    int exponent = i == to ? 0 : exponent(text, i, to, fraction);
    if (count == 0 || exponent == Integer.MIN_VALUE) {
      return Double.NaN;
    }
    double value = digits == 0 ? 0 : scale(digits, power + exponent, cut ? 200 : DOUBT);
    if (Double.isNaN(value)) {
      return Double.parseDouble(
          new String(text, from, i - from, StandardCharsets.ISO_8859_1).replace(point, '.')
              + "e"
              + exponent);
    }
    return text[from] == '-' ? -value : value;
  }

  private static int exponent(byte[] text, int from, int to, boolean afterFraction) {
    int letter = text[from] | 0x20;
    int i = letter == 'e' || letter == 'd' ? from + 1 : from;
    int sign = i < to && text[i] == '-' ? -1 : 1;
    int first = i < to && (text[i] == '-' || text[i] == '+') ? i + 1 : i;
    // Fortran drops the letter before an exponent of three digits.
    if (first == to || (i == from && !(afterFraction && first > i && to - first == 3))) {
      return Integer.MIN_VALUE;
    }
    int exponent = 0;
    for (i = first; i < to; i++) {
      if (text[i] < '0' || text[i] > '9') {
        return Integer.MIN_VALUE;
      }
      exponent = Math.min(10 * exponent + text[i] - '0', 1_000_000);
    }
    return sign * exponent;
  }

  /** A positive value times ten to the power, rounded. The result must be near 10^17. */
  static long round(double value, int power) {
    int row = power - LEAST_POWER;
    long a = Double.doubleToRawLongBits(value) << 11 | Long.MIN_VALUE;
    long b = LEADING_BITS[row];
    long product = Math.multiplyHigh(a, b) + a + b; // Both have their top bit set.
    int fraction = -(Math.getExponent(value) + SHIFTS[row] + 1);
    return ((product >>> (fraction - 1)) + 1) >>> 1;
  }

  /** The double nearest to digits times ten to the power; NaN if this cannot tell. */
  static double scale(long digits, int power, int doubt) {
    int row = power - LEAST_POWER;
    if (row < 0 || row >= LEADING_BITS.length) {
      return Double.NaN;
    }
    int zeros = Long.numberOfLeadingZeros(digits);
    long a = digits << zeros;
    long b = LEADING_BITS[row];
    long product = Math.multiplyHigh(a, b) + a + b; // Both have their top bit set.
    int spare = product < 0 ? 0 : 1;
    product <<= spare;
    int exponent = SHIFTS[row] + 64 - zeros - spare + 63;
    long below = product & 0x7FF;
    if (Math.abs(below - 0x400) <= doubt || exponent < -1021 || exponent > 1022) {
      return Double.NaN;
    }
    return Double.longBitsToDouble(((exponent + 1022L) << 52) + (product >>> 11) + (below >>> 10));
  }
}
