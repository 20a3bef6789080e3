package org.holor.kernel;

import static java.lang.Double.longBitsToDouble;
import static org.holor.kernel.Kernels.KERNELS;
import static org.holor.kernel.Kernels.LANES;

import org.jspecify.annotations.Nullable;

/**
 * What {@link SimdEvenOddContraction} computes, to the last bit, in scalar loops. It serves while
 * the {@link WarmUp} waits.
 */
final class InterimContraction extends Contraction {
  private final int rows;
  private final int columns;
  private final boolean back;
  private final long[] halves;

  InterimContraction(int rows, int columns, boolean back, long[] halves) {
    this.rows = rows;
    this.columns = columns;
    this.back = back;
    this.halves = halves;
  }

  @Override
  public Contraction lasting() {
    return SimdTemplates.evenOdd(rows, columns, 0, back, false, halves);
  }

  @Override
  public void apply(
      double[] s, int from, int step, int to, int lines, double @Nullable [] factors, int at) {
    int column = back ? lines * LANES : LANES;
    int row = back ? LANES : lines * LANES;
    for (int l = 0; l < lines; l++) {
      int x = from + l * (back ? LANES : step);
      int y = to + l * (back ? rows : 1) * LANES;
      for (int r = 0; 2 * r < rows; r++) {
        int front = y + r * row;
        int rear = y + (rows - 1 - r) * row;
        int k = r * (columns + columns % 2);
        for (int lane = 0; lane < LANES; lane++) {
          double even = part(halves, k, 1, columns, s, x + lane, column);
          double odd = part(halves, k + 1, -1, columns, s, x + lane, column);
          s[front + lane] = even + odd;
          s[rear + lane] = even - odd;
        }
      }
    }
    if (factors != null) {
      KERNELS.multiply(s, to, factors, at, to, rows * lines);
    }
  }

  /** Every other entry from m[k] on, times the even part of a line, or with -1 the odd part. */
  static double part(long[] m, int k, int sign, int count, double[] s, int x, int step) {
    int last = x + (count - 1) * step;
    double sum = (count == 1 && sign > 0 ? s[x] : s[x] + sign * s[last]) * longBitsToDouble(m[k]);
    int c = 1;
    for (; 2 * c + 1 < count; c++) {
      sum =
          Math.fma(
              s[x + c * step] + sign * s[last - c * step], longBitsToDouble(m[k + 2 * c]), sum);
    }
    return 2 * c + 1 == count && sign > 0
        ? Math.fma(s[x + c * step], longBitsToDouble(m[k + 2 * c]), sum)
        : sum;
  }
}
