package org.holor.kernel;

import static java.lang.Double.longBitsToDouble;
import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;
import static org.holor.kernel.Kernels.LANES;
import static org.holor.kernel.SimdKernels.SPECIES;

import java.lang.invoke.MethodHandles;
import jdk.incubator.vector.DoubleVector;

/**
 * The line form whose matrices are all mirrored, in the even and odd parts that {@link
 * SimdEvenOddContraction} explains. It takes the points in mirror pairs, and keeps the line and the
 * sums of its result in registers. It is a template for {@link Specializer}.
 */
final class SimdLineForm extends LineForm {
  private static final int ROWS = Specializer.constant(MethodHandles.lookup(), 0);
  private static final int POINTS = Specializer.constant(MethodHandles.lookup(), 1);
  private static final int COLUMNS = Specializer.constant(MethodHandles.lookup(), 2);
  private static final int LINES = Specializer.constant(MethodHandles.lookup(), 3);

  /** Whether a line holds modes, which are its even and odd parts by turns. */
  private static final boolean MODAL = Specializer.constant(MethodHandles.lookup(), 4) == 1;

  // The steps in the density from one value to the next, and from one line to the next.
  private static final int POINT = Specializer.constant(MethodHandles.lookup(), 5) * LANES;
  private static final int LINE = Specializer.constant(MethodHandles.lookup(), 6) * LANES;

  private static final int LAST_COLUMN = (COLUMNS - 1) * LANES;
  private static final int LAST_ROW = (ROWS - 1) * LANES;

  // For each pair of points, the table has the halves of the trial matrix, then of the test's, then
  // a zero.
  private static final int OF_TEST = COLUMNS + COLUMNS % 2;
  private static final int STRIDE = OF_TEST + ROWS + ROWS % 2 + 1;

  /** The density's coefficients on a line; 0 if it is given at the points. */
  private static final int COEFFICIENTS = Specializer.constant(MethodHandles.lookup(), 7);

  private static final int OF_PAIR = COEFFICIENTS + COEFFICIENTS % 2;

  private final long[] table;

  /** The halves of the matrix from those coefficients to the points. */
  private final long[] toPoints;

  SimdLineForm(long[] table, long[] toPoints) {
    this.table = table;
    this.toPoints = toPoints;
  }

  @Override
  public int apply(double[] s, int from, double[] density, int at, int spare, int lines) {
    int to = ROWS <= COLUMNS ? from : spare;
    long[] m = table;
    long[] w = toPoints;
    if (lines == 0) {
      return to;
    }
    int firstX = Offsets.bounded(from, LINES * COLUMNS);
    int firstY = Offsets.bounded(to, LINES * ROWS);
    int firstDensity = Offsets.bounded(at, LINES * (COEFFICIENTS > 0 ? COEFFICIENTS : POINTS));
    for (int l = 0; l < LINES; l++) {
      int x = firstX + l * (COLUMNS * LANES);
      int y = firstY + l * (ROWS * LANES);
      int d = firstDensity + l * LINE;

      // The even and odd parts of the line.
      DoubleVector a = fromArray(SPECIES, s, x);
      DoubleVector b = fromArray(SPECIES, s, x + LAST_COLUMN);
      DoubleVector e0 = COLUMNS == 1 ? a : a.add(b), o0 = a.sub(b);
      DoubleVector e1 = a, o1 = a, e2 = a, o2 = a, e3 = a, o3 = a, e4 = a, o4 = a;
      if (COLUMNS > 2) {
        a = fromArray(SPECIES, s, x + LANES);
        b = fromArray(SPECIES, s, x + LAST_COLUMN - LANES);
        e1 = COLUMNS == 3 ? a : a.add(b);
        o1 = a.sub(b);
      }
      if (COLUMNS > 4) {
        a = fromArray(SPECIES, s, x + 2 * LANES);
        b = fromArray(SPECIES, s, x + LAST_COLUMN - 2 * LANES);
        e2 = COLUMNS == 5 ? a : a.add(b);
        o2 = a.sub(b);
      }
      if (COLUMNS > 6) {
        a = fromArray(SPECIES, s, x + 3 * LANES);
        b = fromArray(SPECIES, s, x + LAST_COLUMN - 3 * LANES);
        e3 = COLUMNS == 7 ? a : a.add(b);
        o3 = a.sub(b);
      }
      if (COLUMNS > 8) {
        a = fromArray(SPECIES, s, x + 4 * LANES);
        b = fromArray(SPECIES, s, x + LAST_COLUMN - 4 * LANES);
        e4 = COLUMNS == 9 ? a : a.add(b);
        o4 = a.sub(b);
      }

      if (MODAL) {
        e0 = fromArray(SPECIES, s, x);
        if (COLUMNS > 1) o0 = fromArray(SPECIES, s, x + LANES);
        if (COLUMNS > 2) e1 = fromArray(SPECIES, s, x + 2 * LANES);
        if (COLUMNS > 3) o1 = fromArray(SPECIES, s, x + 3 * LANES);
        if (COLUMNS > 4) e2 = fromArray(SPECIES, s, x + 4 * LANES);
        if (COLUMNS > 5) o2 = fromArray(SPECIES, s, x + 5 * LANES);
        if (COLUMNS > 6) e3 = fromArray(SPECIES, s, x + 6 * LANES);
        if (COLUMNS > 7) o3 = fromArray(SPECIES, s, x + 7 * LANES);
        if (COLUMNS > 8) e4 = fromArray(SPECIES, s, x + 8 * LANES);
        if (COLUMNS > 9) o4 = fromArray(SPECIES, s, x + 9 * LANES);
      }

      // Those of the density, if it has coefficients.
      DoubleVector middle = COEFFICIENTS == 3 ? fromArray(SPECIES, density, d + POINT) : a;
      DoubleVector sum = a, difference = a;
      if (COEFFICIENTS > 0) {
        a = fromArray(SPECIES, density, d);
        b = fromArray(SPECIES, density, d + (COEFFICIENTS - 1) * POINT);
        sum = a.add(b);
        difference = a.sub(b);
      }

      // The even and odd parts of the result.
      DoubleVector zero = DoubleVector.zero(SPECIES);
      DoubleVector p0 = zero, q0 = zero, p1 = zero, q1 = zero, p2 = zero, q2 = zero;
      DoubleVector p3 = zero, q3 = zero, p4 = zero, q4 = zero;
      for (int g = 0; g < POINTS / 2; g++) {
        int k = g * STRIDE;
        // The trial function at the two points.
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

        // Times the density there, and back to even and odd parts.
        if (COEFFICIENTS > 0) {
          a = sum.mul(longBitsToDouble(w[g * OF_PAIR]));
          if (COEFFICIENTS == 3)
            a = middle.fma(broadcast(SPECIES, longBitsToDouble(w[g * OF_PAIR + 2])), a);
          b = difference.mul(longBitsToDouble(w[g * OF_PAIR + 1]));
          DoubleVector product = even.fma(a, odd.mul(b));
          odd = even.fma(b, odd.mul(a));
          even = product;
        } else {
          a = even.add(odd).mul(fromArray(SPECIES, density, d + g * POINT));
          b = even.sub(odd).mul(fromArray(SPECIES, density, d + (POINTS - 1 - g) * POINT));
          even = a.add(b);
          odd = a.sub(b);
        }

        // Against the test functions. The check never holds. It keeps C2 from reading all the
        // table's entries first, for which there are too few registers.
        if (m[k + STRIDE - 1] != 0) {
          return to;
        }
        int t = k + OF_TEST;
        p0 = even.fma(broadcast(SPECIES, longBitsToDouble(m[t])), p0);
        if (ROWS > 1) q0 = odd.fma(broadcast(SPECIES, longBitsToDouble(m[t + 1])), q0);
        if (ROWS > 2) p1 = even.fma(broadcast(SPECIES, longBitsToDouble(m[t + 2])), p1);
        if (ROWS > 3) q1 = odd.fma(broadcast(SPECIES, longBitsToDouble(m[t + 3])), q1);
        if (ROWS > 4) p2 = even.fma(broadcast(SPECIES, longBitsToDouble(m[t + 4])), p2);
        if (ROWS > 5) q2 = odd.fma(broadcast(SPECIES, longBitsToDouble(m[t + 5])), q2);
        if (ROWS > 6) p3 = even.fma(broadcast(SPECIES, longBitsToDouble(m[t + 6])), p3);
        if (ROWS > 7) q3 = odd.fma(broadcast(SPECIES, longBitsToDouble(m[t + 7])), q3);
        if (ROWS > 8) p4 = even.fma(broadcast(SPECIES, longBitsToDouble(m[t + 8])), p4);
        if (ROWS > 9) q4 = odd.fma(broadcast(SPECIES, longBitsToDouble(m[t + 9])), q4);
      }

      // At a middle point, the odd parts vanish.
      if (POINTS % 2 == 1) {
        int k = POINTS / 2 * STRIDE;
        DoubleVector even = e0.mul(longBitsToDouble(m[k]));
        if (COLUMNS > 2) even = e1.fma(broadcast(SPECIES, longBitsToDouble(m[k + 2])), even);
        if (COLUMNS > 4) even = e2.fma(broadcast(SPECIES, longBitsToDouble(m[k + 4])), even);
        if (COLUMNS > 6) even = e3.fma(broadcast(SPECIES, longBitsToDouble(m[k + 6])), even);
        if (COLUMNS > 8) even = e4.fma(broadcast(SPECIES, longBitsToDouble(m[k + 8])), even);
        if (COEFFICIENTS > 0) {
          a = sum.mul(longBitsToDouble(w[POINTS / 2 * OF_PAIR]));
          if (COEFFICIENTS == 3)
            a = middle.fma(broadcast(SPECIES, longBitsToDouble(w[POINTS / 2 * OF_PAIR + 2])), a);
        } else {
          a = fromArray(SPECIES, density, d + POINTS / 2 * POINT);
        }
        even = even.mul(a);
        int t = k + OF_TEST;
        p0 = even.fma(broadcast(SPECIES, longBitsToDouble(m[t])), p0);
        if (ROWS > 2) p1 = even.fma(broadcast(SPECIES, longBitsToDouble(m[t + 2])), p1);
        if (ROWS > 4) p2 = even.fma(broadcast(SPECIES, longBitsToDouble(m[t + 4])), p2);
        if (ROWS > 6) p3 = even.fma(broadcast(SPECIES, longBitsToDouble(m[t + 6])), p3);
        if (ROWS > 8) p4 = even.fma(broadcast(SPECIES, longBitsToDouble(m[t + 8])), p4);
      }

      // What a loop carries must be an argument, never a receiver: see SimdLoops.
      DoubleVector plus = broadcast(SPECIES, 1.0);
      DoubleVector minus = broadcast(SPECIES, -1.0);
      plus.fma(q0, p0).intoArray(s, y);
      if (ROWS > 1) minus.fma(q0, p0).intoArray(s, y + LAST_ROW);
      if (ROWS > 2) plus.fma(q1, p1).intoArray(s, y + LANES);
      if (ROWS > 3) minus.fma(q1, p1).intoArray(s, y + LAST_ROW - LANES);
      if (ROWS > 4) plus.fma(q2, p2).intoArray(s, y + 2 * LANES);
      if (ROWS > 5) minus.fma(q2, p2).intoArray(s, y + LAST_ROW - 2 * LANES);
      if (ROWS > 6) plus.fma(q3, p3).intoArray(s, y + 3 * LANES);
      if (ROWS > 7) minus.fma(q3, p3).intoArray(s, y + LAST_ROW - 3 * LANES);
      if (ROWS > 8) plus.fma(q4, p4).intoArray(s, y + 4 * LANES);
      if (ROWS > 9) minus.fma(q4, p4).intoArray(s, y + LAST_ROW - 4 * LANES);
    }
    return to;
  }
}
