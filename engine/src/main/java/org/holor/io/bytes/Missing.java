package org.holor.io.bytes;

import java.util.Arrays;
import java.util.function.BiConsumer;
import java.util.regex.Pattern;
import org.holor.refusal.Refusal;
import org.holor.refusal.WayOut;

/**
 * What marks a value of a field's file as missing. Once it is read, a missing value is NaN.
 *
 * @param allowed whether any may be
 * @param fill the number that marks one besides NaN, or else NaN
 */
public record Missing(boolean allowed, double fill) {
  public static final Missing NONE = new Missing(false, Double.NaN);

  private static final Pattern NAN = Pattern.compile("(?i)[-+]?nan([qs]|\\(\\w*+\\))?");
  private static final Pattern NOT_FINITE = Pattern.compile("(?i)[-+]?(nan|inf).*");

  /** Single precision holds each whole number up to this. */
  private static final double WHOLE_IN_SINGLE = 1 << 24;

  /** A weight that is no larger is the round-off of zero. */
  private static final double NO_WEIGHT = 1e-11;

  /** Whether a word stands for a number that is not finite, or starts like one. */
  public static boolean spellsNotFinite(String word) {
    return NOT_FINITE.matcher(word).matches();
  }

  /** NaN for such a word as C and Fortran print for it, and infinity for all the others. */
  public static double notFinite(String word) {
    return NAN.matcher(word).matches() ? Double.NaN : Double.POSITIVE_INFINITY;
  }

  /** Whether two values that should be one are further apart than is allowed, or one is missing. */
  public static boolean differ(double one, double other, double allowed) {
    return Double.isNaN(one) != Double.isNaN(other) || Math.abs(one - other) > allowed;
  }

  /**
   * Applies a linear map, so that a missing value spoils only the results that depend on it. A
   * product with a matrix would spread it through the zeros too, and so to the next element.
   */
  public static void through(BiConsumer<double[], double[]> map, double[] given, double[] result) {
    int missing = 0;
    for (double value : given) {
      missing += Double.isNaN(value) ? 1 : 0;
    }
    if (missing == 0 || missing == given.length) {
      map.accept(given, result);
      return;
    }
    map.accept(Arrays.stream(given).map(x -> Double.isNaN(x) ? 0 : x).toArray(), result);
    double[] unit = new double[given.length];
    double[] weights = new double[result.length];
    for (int j = 0; j < given.length; j++) {
      if (Double.isNaN(given[j])) {
        unit[j] = 1;
        map.accept(unit, weights);
        unit[j] = 0;
        for (int i = 0; i < result.length; i++) {
          result[i] = Math.abs(weights[i]) > NO_WEIGHT ? Double.NaN : result[i];
        }
      }
    }
  }

  /** A file's number, or NaN if it is the fill, which may have passed through single precision. */
  public double read(double value) {
    float single = (float) fill;
    boolean rounds =
        Float.isFinite(single)
            && Math.abs(single) >= Float.MIN_NORMAL
            && !(fill == Math.rint(fill) && Math.abs(fill) <= WHOLE_IN_SINGLE);
    return value == fill || (rounds && (float) value == single) ? Double.NaN : value;
  }

  /** Reads each of some numbers, and returns them. They are not changed. */
  public double[] read(double[] values) {
    return Double.isNaN(fill) ? values : Arrays.stream(values).map(this::read).toArray();
  }

  /** Some values as a file is to hold them. They are not changed. */
  public double[] marked(double[] values) {
    return Double.isNaN(fill)
        ? values
        : Arrays.stream(values).map(x -> Double.isNaN(x) ? fill : x).toArray();
  }

  /** Whether a field may hold a value. */
  public boolean admits(double value) {
    return Double.isFinite(value) || (allowed && Double.isNaN(value));
  }

  /** The refusal of a value that it does not admit, for a reason that is a whole sentence. */
  public static Malformed refusal(long line, String reason, double value) {
    return Double.isNaN(value)
        ? new Malformed(
            line, Refusal.of(reason, "If that marks a missing value, use %s.", WayOut.READ_MISSING))
        : new Malformed(line, reason + " Mend the program that wrote it.");
  }
}
