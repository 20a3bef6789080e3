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
 * What {@link SimdEvenOddContraction} computes, for a small matrix and with its rows written out.
 * C2 lifts bounds checks only out of a loop that holds no other. Each check that stays keeps the
 * whole line alive for the interpreter, and so out of registers. It is a template for {@link
 * Specializer}.
 */
final class SimdShortContraction extends Contraction {
  private static final int ROWS = Specializer.constant(MethodHandles.lookup(), 0);
  private static final int COLUMNS = Specializer.constant(MethodHandles.lookup(), 1);

  /** The lines of every call, which then lie side by side. */
  private static final int LINES = Specializer.constant(MethodHandles.lookup(), 2);

  /** Whether this is a {@link Kernels#backContraction}. */
  private static final boolean BACK = Specializer.constant(MethodHandles.lookup(), 3) == 1;

  // 1 where the matrix has an edge beyond those rows or columns: see Border.
  private static final int EDGE_ROW = Specializer.constant(MethodHandles.lookup(), 4);
  private static final int EDGE_COLUMN = Specializer.constant(MethodHandles.lookup(), 5);
  private static final boolean ODD_EDGE = Specializer.constant(MethodHandles.lookup(), 6) == 1;

  // The steps along a line of x and of y, and from one line to the next.
  private static final int COLUMN = BACK ? LINES * LANES : LANES;
  private static final int ROW = BACK ? LANES : LINES * LANES;
  private static final int NEXT_X = BACK ? LANES : (COLUMNS + EDGE_COLUMN) * LANES;
  private static final int NEXT_Y = BACK ? (ROWS + EDGE_ROW) * LANES : LANES;

  /** The entries for each pair of rows. */
  private static final int STRIDE = COLUMNS + COLUMNS % 2;

  private final long[] halves;
  private final long[] edge;

  SimdShortContraction(long[] halves, long[] edge) {
    this.halves = halves;
    this.edge = edge;
  }

  @Override
  public void apply(
      double[] s, int from, int step, int to, int lines, double @Nullable [] factors, int at) {
    long[] m = halves;
    long[] z = edge;
    if (lines == 0) {
      return;
    }
    int firstX = Offsets.bounded(from, LINES * (COLUMNS + EDGE_COLUMN));
    int firstY = Offsets.bounded(to, LINES * (ROWS + EDGE_ROW));
    int firstFactor = Offsets.bounded(at, LINES * (ROWS + EDGE_ROW));
    for (int l = 0; l < LINES; l++) {
      int x = firstX + l * NEXT_X;
      int y = firstY + l * NEXT_Y;
      int f = firstFactor + l * NEXT_Y;
      DoubleVector a = fromArray(SPECIES, s, x);
      DoubleVector b = fromArray(SPECIES, s, x + (COLUMNS - 1) * COLUMN);
      DoubleVector e0 = COLUMNS == 1 ? a : a.add(b), o0 = a.sub(b);
      DoubleVector e1 = a, o1 = a, e2 = a, o2 = a, e3 = a, o3 = a;
      if (COLUMNS > 2) {
        a = fromArray(SPECIES, s, x + COLUMN);
        b = fromArray(SPECIES, s, x + (COLUMNS - 2) * COLUMN);
        e1 = COLUMNS == 3 ? a : a.add(b);
        o1 = a.sub(b);
      }
      if (COLUMNS > 4) {
        a = fromArray(SPECIES, s, x + 2 * COLUMN);
        b = fromArray(SPECIES, s, x + (COLUMNS - 3) * COLUMN);
        e2 = COLUMNS == 5 ? a : a.add(b);
        o2 = a.sub(b);
      }
      if (COLUMNS > 6) {
        a = fromArray(SPECIES, s, x + 3 * COLUMN);
        b = fromArray(SPECIES, s, x + (COLUMNS - 4) * COLUMN);
        e3 = COLUMNS == 7 ? a : a.add(b);
        o3 = a.sub(b);
      }
      DoubleVector extra = EDGE_COLUMN == 1 ? fromArray(SPECIES, s, x + COLUMNS * COLUMN) : a;

      // The rows in mirror pairs. A middle row has no odd part.
      if (ROWS > 0) {
        int k = 0;
        DoubleVector even = e0.mul(longBitsToDouble(m[k]));
        DoubleVector odd = o0.mul(longBitsToDouble(m[k + 1]));
        if (COLUMNS > 2) even = e1.fma(broadcast(SPECIES, longBitsToDouble(m[k + 2])), even);
        if (COLUMNS > 3) odd = o1.fma(broadcast(SPECIES, longBitsToDouble(m[k + 3])), odd);
        if (COLUMNS > 4) even = e2.fma(broadcast(SPECIES, longBitsToDouble(m[k + 4])), even);
        if (COLUMNS > 5) odd = o2.fma(broadcast(SPECIES, longBitsToDouble(m[k + 5])), odd);
        if (COLUMNS > 6) even = e3.fma(broadcast(SPECIES, longBitsToDouble(m[k + 6])), even);
        if (COLUMNS > 7) odd = o3.fma(broadcast(SPECIES, longBitsToDouble(m[k + 7])), odd);
        if (EDGE_COLUMN == 1) {
          if (ODD_EDGE) odd = extra.fma(broadcast(SPECIES, longBitsToDouble(z[0])), odd);
          else even = extra.fma(broadcast(SPECIES, longBitsToDouble(z[0])), even);
        }
        a = ROWS == 1 ? even : even.add(odd);
        b = even.sub(odd);
        if (factors != null) {
          a = a.mul(fromArray(SPECIES, factors, f));
          b = b.mul(fromArray(SPECIES, factors, f + (ROWS - 1) * ROW));
        }
        a.intoArray(s, y);
        if (ROWS > 1) b.intoArray(s, y + (ROWS - 1) * ROW);
      }
      if (ROWS > 2) {
        int k = STRIDE;
        DoubleVector even = e0.mul(longBitsToDouble(m[k]));
        DoubleVector odd = o0.mul(longBitsToDouble(m[k + 1]));
        if (COLUMNS > 2) even = e1.fma(broadcast(SPECIES, longBitsToDouble(m[k + 2])), even);
        if (COLUMNS > 3) odd = o1.fma(broadcast(SPECIES, longBitsToDouble(m[k + 3])), odd);
        if (COLUMNS > 4) even = e2.fma(broadcast(SPECIES, longBitsToDouble(m[k + 4])), even);
        if (COLUMNS > 5) odd = o2.fma(broadcast(SPECIES, longBitsToDouble(m[k + 5])), odd);
        if (COLUMNS > 6) even = e3.fma(broadcast(SPECIES, longBitsToDouble(m[k + 6])), even);
        if (COLUMNS > 7) odd = o3.fma(broadcast(SPECIES, longBitsToDouble(m[k + 7])), odd);
        if (EDGE_COLUMN == 1) {
          if (ODD_EDGE) odd = extra.fma(broadcast(SPECIES, longBitsToDouble(z[1])), odd);
          else even = extra.fma(broadcast(SPECIES, longBitsToDouble(z[1])), even);
        }
        a = ROWS == 3 ? even : even.add(odd);
        b = even.sub(odd);
        if (factors != null) {
          a = a.mul(fromArray(SPECIES, factors, f + ROW));
          b = b.mul(fromArray(SPECIES, factors, f + (ROWS - 2) * ROW));
        }
        a.intoArray(s, y + ROW);
        if (ROWS > 3) b.intoArray(s, y + (ROWS - 2) * ROW);
      }
      if (ROWS > 4) {
        int k = 2 * STRIDE;
        DoubleVector even = e0.mul(longBitsToDouble(m[k]));
        DoubleVector odd = o0.mul(longBitsToDouble(m[k + 1]));
        if (COLUMNS > 2) even = e1.fma(broadcast(SPECIES, longBitsToDouble(m[k + 2])), even);
        if (COLUMNS > 3) odd = o1.fma(broadcast(SPECIES, longBitsToDouble(m[k + 3])), odd);
        if (COLUMNS > 4) even = e2.fma(broadcast(SPECIES, longBitsToDouble(m[k + 4])), even);
        if (COLUMNS > 5) odd = o2.fma(broadcast(SPECIES, longBitsToDouble(m[k + 5])), odd);
        if (COLUMNS > 6) even = e3.fma(broadcast(SPECIES, longBitsToDouble(m[k + 6])), even);
        if (COLUMNS > 7) odd = o3.fma(broadcast(SPECIES, longBitsToDouble(m[k + 7])), odd);
        if (EDGE_COLUMN == 1) {
          if (ODD_EDGE) odd = extra.fma(broadcast(SPECIES, longBitsToDouble(z[2])), odd);
          else even = extra.fma(broadcast(SPECIES, longBitsToDouble(z[2])), even);
        }
        a = ROWS == 5 ? even : even.add(odd);
        b = even.sub(odd);
        if (factors != null) {
          a = a.mul(fromArray(SPECIES, factors, f + 2 * ROW));
          b = b.mul(fromArray(SPECIES, factors, f + (ROWS - 3) * ROW));
        }
        a.intoArray(s, y + 2 * ROW);
        if (ROWS > 5) b.intoArray(s, y + (ROWS - 3) * ROW);
      }
      if (ROWS > 6) {
        int k = 3 * STRIDE;
        DoubleVector even = e0.mul(longBitsToDouble(m[k]));
        DoubleVector odd = o0.mul(longBitsToDouble(m[k + 1]));
        if (COLUMNS > 2) even = e1.fma(broadcast(SPECIES, longBitsToDouble(m[k + 2])), even);
        if (COLUMNS > 3) odd = o1.fma(broadcast(SPECIES, longBitsToDouble(m[k + 3])), odd);
        if (COLUMNS > 4) even = e2.fma(broadcast(SPECIES, longBitsToDouble(m[k + 4])), even);
        if (COLUMNS > 5) odd = o2.fma(broadcast(SPECIES, longBitsToDouble(m[k + 5])), odd);
        if (COLUMNS > 6) even = e3.fma(broadcast(SPECIES, longBitsToDouble(m[k + 6])), even);
        if (COLUMNS > 7) odd = o3.fma(broadcast(SPECIES, longBitsToDouble(m[k + 7])), odd);
        if (EDGE_COLUMN == 1) {
          if (ODD_EDGE) odd = extra.fma(broadcast(SPECIES, longBitsToDouble(z[3])), odd);
          else even = extra.fma(broadcast(SPECIES, longBitsToDouble(z[3])), even);
        }
        a = ROWS == 7 ? even : even.add(odd);
        b = even.sub(odd);
        if (factors != null) {
          a = a.mul(fromArray(SPECIES, factors, f + 3 * ROW));
          b = b.mul(fromArray(SPECIES, factors, f + (ROWS - 4) * ROW));
        }
        a.intoArray(s, y + 3 * ROW);
        if (ROWS > 7) b.intoArray(s, y + (ROWS - 4) * ROW);
      }
      if (EDGE_ROW == 1) {
        a = (ODD_EDGE ? o0 : e0).mul(longBitsToDouble(z[0]));
        if (COLUMNS > 2)
          a = (ODD_EDGE ? o1 : e1).fma(broadcast(SPECIES, longBitsToDouble(z[1])), a);
        if (COLUMNS > 4)
          a = (ODD_EDGE ? o2 : e2).fma(broadcast(SPECIES, longBitsToDouble(z[2])), a);
        if (COLUMNS > 6)
          a = (ODD_EDGE ? o3 : e3).fma(broadcast(SPECIES, longBitsToDouble(z[3])), a);
        if (factors != null) {
          a = a.mul(fromArray(SPECIES, factors, f + ROWS * ROW));
        }
        a.intoArray(s, y + ROWS * ROW);
      }
    }
  }
}
