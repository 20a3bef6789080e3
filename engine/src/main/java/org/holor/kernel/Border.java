package org.holor.kernel;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * A matrix that is mirrored but for its last row or column. That edge is even or odd by itself, as
 * the leading coefficient of a polynomial is.
 *
 * @param rows those of the core
 * @param columns likewise
 * @param core the matrix without its edge, row-major
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record Border(int rows, int columns, double[] core, double[] edge) {
  /** Splits off the last row, if the matrix is of this kind. */
  static Optional<Border> ofRow(int rows, int columns, double[] m) {
    int end = m.length - columns;
    return new Border(
            rows - 1, columns, Arrays.copyOf(m, end), Arrays.copyOfRange(m, end, m.length))
        .ifMirrored();
  }

  /** Splits off the last column, if the matrix is of this kind. */
  static Optional<Border> ofColumn(int rows, int columns, double[] m) {
    return new Border(rows, columns - 1, entries(m, columns, false), entries(m, columns, true))
        .ifMirrored();
  }

  private static double[] entries(double[] m, int columns, boolean last) {
    return IntStream.range(0, m.length)
        .filter(i -> (i % columns == columns - 1) == last)
        .mapToDouble(i -> m[i])
        .toArray();
  }

  private Optional<Border> ifMirrored() {
    return Math.min(rows, columns) > 1
            && Coefficients.mirrored(core)
            && (Coefficients.mirrored(edge) || isOdd())
        ? Optional.of(this)
        : Optional.empty();
  }

  boolean isOdd() {
    return Coefficients.odd(edge);
  }

  boolean hasIdentityCore() {
    return rows == columns && Coefficients.identity(rows, core);
  }

  long[] edgeBits() {
    return Arrays.stream(edge).mapToLong(Double::doubleToRawLongBits).toArray();
  }
}
