package org.holor.kernel;

import static java.lang.Double.longBitsToDouble;
import static org.holor.kernel.InterimContraction.part;
import static org.holor.kernel.Kernels.LANES;

import java.util.function.Supplier;

/**
 * What {@link SimdShortLineForm} computes, to the last bit, in scalar loops. It serves while the
 * {@link WarmUp} waits.
 */
final class InterimLineForm extends LineForm {
  private final int rows;
  private final int points;
  private final int columns;
  private final Density given;
  private final int coefficients;
  private final long[] table;
  private final long[] toPoints;
  private final Supplier<LineForm> lasting;

  InterimLineForm(
      int rows,
      int points,
      int columns,
      Density given,
      long[] table,
      long[] toPoints,
      Supplier<LineForm> lasting) {
    this.rows = rows;
    this.points = points;
    this.columns = columns;
    this.given = given;
    this.coefficients = given.toPoints().length / points;
    this.table = table;
    this.toPoints = toPoints;
    this.lasting = lasting;
  }

  @Override
  public LineForm lasting() {
    return lasting.get();
  }

  @Override
  public int apply(double[] s, int from, double[] density, int at, int spare, int lines) {
    for (int l = 0; l < lines; l++) {
      for (int lane = 0; lane < LANES; lane++) {
        int y = spare + l * rows * LANES + lane;
        for (int g = 0; 2 * g < points; g++) {
          addPair(
              g,
              s,
              from + l * columns * LANES + lane,
              density,
              at + given.slot(l, 0) * LANES + lane,
              y);
        }
        for (int front = y, rear = y + (rows - 1) * LANES;
            front < rear;
            front += LANES, rear -= LANES) {
          double odd = s[rear];
          s[rear] = s[front] - odd;
          s[front] += odd;
        }
      }
    }
    return spare;
  }

  /** Adds a pair of points to the even parts, in the first half of y, and to the odd parts. */
  private void addPair(int g, double[] s, int x, double[] density, int d, int y) {
    boolean pair = 2 * g + 1 < points;
    int ofTest = columns + columns % 2;
    int k = g * (ofTest + rows + rows % 2 + 1);
    int step = given.step() * LANES;
    double even = part(table, k, 1, columns, s, x, LANES);
    double odd = part(table, k + 1, -1, columns, s, x, LANES);
    double p;
    double q;
    if (coefficients > 0) {
      int w = g * (coefficients + coefficients % 2);
      double a = part(toPoints, w, 1, coefficients, density, d, step);
      double b = part(toPoints, w + 1, -1, coefficients, density, d, step);
      p = pair ? Math.fma(even, a, odd * b) : even * a;
      q = Math.fma(even, b, odd * a);
    } else {
      double a = (pair ? even + odd : even) * density[d + g * step];
      double b = (even - odd) * density[d + (points - 1 - g) * step];
      p = pair ? a + b : a;
      q = a - b;
    }
    for (int r = 0; r < rows; r += pair ? 1 : 2) {
      int sum = y + (r % 2 == 0 ? r / 2 : rows - 1 - r / 2) * LANES;
      double term = r % 2 == 0 ? p : q;
      double entry = longBitsToDouble(table[k + ofTest + r]);
      s[sum] = g == 0 ? term * entry : Math.fma(term, entry, s[sum]);
    }
  }
}
