package org.holor.kernel;

import static java.lang.Double.longBitsToDouble;
import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;
import static org.holor.kernel.Kernels.LANES;
import static org.holor.kernel.SimdKernels.SPECIES;

import java.lang.invoke.MethodHandles;
import jdk.incubator.vector.DoubleVector;
import org.jspecify.annotations.Nullable;

/**
 * The contraction with a matrix that is its own mirror image, m[r][c] = m[R-1-r][C-1-c], as
 * symmetric nodes make it. Such a matrix takes even lines to even lines and odd to odd, which
 * halves the multiplications:
 *
 * <pre>
 *   e[c] = x[c] + x[C-1-c]       y[r]     = (E e)[r] + (O o)[r]
 *   o[c] = x[c] - x[C-1-c]       y[R-1-r] = (E e)[r] - (O o)[r]
 * </pre>
 *
 * <p>This class is a template. {@link Specializer} loads a copy of it for each size, so C2 sees the
 * sizes as constants, drops the cases that do not arise, and keeps a whole line in registers.
 */
final class SimdEvenOddContraction extends Contraction {
  private static final int ROWS = Specializer.constant(MethodHandles.lookup(), 0);
  private static final int COLUMNS = Specializer.constant(MethodHandles.lookup(), 1);

  /** The lines of every call, which then lie side by side; 0 if they vary. */
  private static final int LINES = Specializer.constant(MethodHandles.lookup(), 2);

  /** Whether this is a {@link Kernels#backContraction}. */
  private static final boolean BACK = Specializer.constant(MethodHandles.lookup(), 3) == 1;

  /** Whether a line holds modes, which are its even and odd parts by turns. */
  private static final boolean MODAL = Specializer.constant(MethodHandles.lookup(), 4) == 1;

  private static final int HALF = (COLUMNS + 1) / 2;
  private static final int PAIRS = (ROWS + 1) / 2;

  // C2 unrolls a loop of up to three rounds, and can then keep those rows in registers. So short
  // lines take their pairs of rows in several passes. The last moves back to fit.
  private static final int PASSES = COLUMNS <= 7 ? (PAIRS + 2) / 3 : 1;
  private static final int BLOCK = (PAIRS + PASSES - 1) / PASSES;

  // E[r][c] is at 2 (r HALF + c) and O[r][c] follows it, both as raw bits. No store to a double[]
  // can change a long[], so C2 is free to keep a small matrix in registers from line to line.
  private final long[] halves;

  SimdEvenOddContraction(long[] halves) {
    this.halves = halves;
  }

  @Override
  public void apply(
      double[] s, int from, int step, int to, int lines, double @Nullable [] factors, int at) {
    long[] m = halves;
    if (lines == 0) {
      return;
    }
    int row = (LINES > 0 ? LINES : lines) * LANES;
    int column = BACK ? row : LANES;
    int last = (COLUMNS - 1) * column;
    for (int pass = 0; pass < PASSES; pass++) {
      int first = Math.min(pass * BLOCK, PAIRS - BLOCK);
      for (int l = 0, next = from; l < row; l += LANES, next += step) {
        int x = BACK ? from + l : LINES > 0 ? from + l * COLUMNS : next;
        DoubleVector a = fromArray(SPECIES, s, x);
        DoubleVector b = fromArray(SPECIES, s, x + last);
        DoubleVector e0 = COLUMNS == 1 ? a : a.add(b),
            e1 = a,
            e2 = a,
            e3 = a,
            e4 = a,
            e5 = a,
            e6 = a,
            e7 = a,
            e8 = a,
            e9 = a;
        DoubleVector o0 = a.sub(b),
            o1 = a,
            o2 = a,
            o3 = a,
            o4 = a,
            o5 = a,
            o6 = a,
            o7 = a,
            o8 = a,
            o9 = a;
        if (HALF > 1) {
          a = fromArray(SPECIES, s, x + column);
          b = fromArray(SPECIES, s, x + last - column);
          e1 = COLUMNS == 3 ? a : a.add(b);
          o1 = a.sub(b);
        }
        if (HALF > 2) {
          a = fromArray(SPECIES, s, x + 2 * column);
          b = fromArray(SPECIES, s, x + last - 2 * column);
          e2 = COLUMNS == 5 ? a : a.add(b);
          o2 = a.sub(b);
        }
        if (HALF > 3) {
          a = fromArray(SPECIES, s, x + 3 * column);
          b = fromArray(SPECIES, s, x + last - 3 * column);
          e3 = COLUMNS == 7 ? a : a.add(b);
          o3 = a.sub(b);
        }
        if (HALF > 4) {
          a = fromArray(SPECIES, s, x + 4 * column);
          b = fromArray(SPECIES, s, x + last - 4 * column);
          e4 = COLUMNS == 9 ? a : a.add(b);
          o4 = a.sub(b);
        }
        if (HALF > 5) {
          a = fromArray(SPECIES, s, x + 5 * column);
          b = fromArray(SPECIES, s, x + last - 5 * column);
          e5 = COLUMNS == 11 ? a : a.add(b);
          o5 = a.sub(b);
        }
        if (HALF > 6) {
          a = fromArray(SPECIES, s, x + 6 * column);
          b = fromArray(SPECIES, s, x + last - 6 * column);
          e6 = COLUMNS == 13 ? a : a.add(b);
          o6 = a.sub(b);
        }
        if (HALF > 7) {
          a = fromArray(SPECIES, s, x + 7 * column);
          b = fromArray(SPECIES, s, x + last - 7 * column);
          e7 = COLUMNS == 15 ? a : a.add(b);
          o7 = a.sub(b);
        }
        if (HALF > 8) {
          a = fromArray(SPECIES, s, x + 8 * column);
          b = fromArray(SPECIES, s, x + last - 8 * column);
          e8 = COLUMNS == 17 ? a : a.add(b);
          o8 = a.sub(b);
        }
        if (HALF > 9) {
          a = fromArray(SPECIES, s, x + 9 * column);
          b = fromArray(SPECIES, s, x + last - 9 * column);
          e9 = COLUMNS == 19 ? a : a.add(b);
          o9 = a.sub(b);
        }
        if (MODAL) {
          e0 = fromArray(SPECIES, s, x);
          if (COLUMNS > 1) o0 = fromArray(SPECIES, s, x + column);
          if (COLUMNS > 2) e1 = fromArray(SPECIES, s, x + 2 * column);
          if (COLUMNS > 3) o1 = fromArray(SPECIES, s, x + 3 * column);
          if (COLUMNS > 4) e2 = fromArray(SPECIES, s, x + 4 * column);
          if (COLUMNS > 5) o2 = fromArray(SPECIES, s, x + 5 * column);
          if (COLUMNS > 6) e3 = fromArray(SPECIES, s, x + 6 * column);
          if (COLUMNS > 7) o3 = fromArray(SPECIES, s, x + 7 * column);
          if (COLUMNS > 8) e4 = fromArray(SPECIES, s, x + 8 * column);
          if (COLUMNS > 9) o4 = fromArray(SPECIES, s, x + 9 * column);
        }
        for (int pair = 0; pair < BLOCK; pair++) {
          int r = first + pair;
          int k = 2 * HALF * r;
          DoubleVector even = e0.mul(longBitsToDouble(m[k]));
          DoubleVector odd = o0.mul(longBitsToDouble(m[k + 1]));
          if (COLUMNS > 2) even = e1.fma(broadcast(SPECIES, longBitsToDouble(m[k + 2])), even);
          if (COLUMNS > 3) odd = o1.fma(broadcast(SPECIES, longBitsToDouble(m[k + 3])), odd);
          if (COLUMNS > 4) even = e2.fma(broadcast(SPECIES, longBitsToDouble(m[k + 4])), even);
          if (COLUMNS > 5) odd = o2.fma(broadcast(SPECIES, longBitsToDouble(m[k + 5])), odd);
          if (COLUMNS > 6) even = e3.fma(broadcast(SPECIES, longBitsToDouble(m[k + 6])), even);
          if (COLUMNS > 7) odd = o3.fma(broadcast(SPECIES, longBitsToDouble(m[k + 7])), odd);
          if (COLUMNS > 8) even = e4.fma(broadcast(SPECIES, longBitsToDouble(m[k + 8])), even);
          if (COLUMNS > 9) odd = o4.fma(broadcast(SPECIES, longBitsToDouble(m[k + 9])), odd);
          if (COLUMNS > 10) even = e5.fma(broadcast(SPECIES, longBitsToDouble(m[k + 10])), even);
          if (COLUMNS > 11) odd = o5.fma(broadcast(SPECIES, longBitsToDouble(m[k + 11])), odd);
          if (COLUMNS > 12) even = e6.fma(broadcast(SPECIES, longBitsToDouble(m[k + 12])), even);
          if (COLUMNS > 13) odd = o6.fma(broadcast(SPECIES, longBitsToDouble(m[k + 13])), odd);
          if (COLUMNS > 14) even = e7.fma(broadcast(SPECIES, longBitsToDouble(m[k + 14])), even);
          if (COLUMNS > 15) odd = o7.fma(broadcast(SPECIES, longBitsToDouble(m[k + 15])), odd);
          if (COLUMNS > 16) even = e8.fma(broadcast(SPECIES, longBitsToDouble(m[k + 16])), even);
          if (COLUMNS > 17) odd = o8.fma(broadcast(SPECIES, longBitsToDouble(m[k + 17])), odd);
          if (COLUMNS > 18) even = e9.fma(broadcast(SPECIES, longBitsToDouble(m[k + 18])), even);
          if (COLUMNS > 19) odd = o9.fma(broadcast(SPECIES, longBitsToDouble(m[k + 19])), odd);
          int front = BACK ? l * ROWS + r * LANES : r * row + l;
          int back = front + (ROWS - 1 - 2 * r) * (BACK ? LANES : row);
          DoubleVector sum = even.add(odd);
          DoubleVector difference = even.sub(odd);
          if (factors != null) {
            sum = sum.mul(fromArray(SPECIES, factors, at + front));
            difference = difference.mul(fromArray(SPECIES, factors, at + back));
          }
          sum.intoArray(s, to + front);
          difference.intoArray(s, to + back);
        }
      }
    }
  }
}
