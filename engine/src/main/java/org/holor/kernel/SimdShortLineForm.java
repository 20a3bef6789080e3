package org.holor.kernel;

import static java.lang.Double.longBitsToDouble;
import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;
import static org.holor.kernel.Kernels.LANES;
import static org.holor.kernel.SimdKernels.SPECIES;

import java.lang.invoke.MethodHandles;
import jdk.incubator.vector.DoubleVector;

/**
 * What {@link SimdLineForm} computes, for short lines and with the points written out, for the
 * reason that {@link SimdShortContraction} gives. It is a template for {@link Specializer}.
 */
final class SimdShortLineForm extends LineForm {
  private static final int ROWS = Specializer.constant(MethodHandles.lookup(), 0);
  private static final int POINTS = Specializer.constant(MethodHandles.lookup(), 1);
  private static final int COLUMNS = Specializer.constant(MethodHandles.lookup(), 2);
  private static final int LINES = Specializer.constant(MethodHandles.lookup(), 3);

  // The steps in the density from one value to the next, and from one line to the next.
  private static final int POINT = Specializer.constant(MethodHandles.lookup(), 5) * LANES;
  private static final int LINE = Specializer.constant(MethodHandles.lookup(), 6) * LANES;

  // The table is that of SimdLineForm.
  private static final int OF_TEST = COLUMNS + COLUMNS % 2;
  private static final int STRIDE = OF_TEST + ROWS + ROWS % 2 + 1;

  /** The density's coefficients on a line; 0 if it is given at the points. */
  private static final int COEFFICIENTS = Specializer.constant(MethodHandles.lookup(), 7);

  private static final int OF_PAIR = COEFFICIENTS + COEFFICIENTS % 2;

  private final long[] table;

  /** The halves of the matrix from those coefficients to the points. */
  private final long[] toPoints;

  SimdShortLineForm(long[] table, long[] toPoints) {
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
      DoubleVector a = fromArray(SPECIES, s, x);
      DoubleVector b = fromArray(SPECIES, s, x + (COLUMNS - 1) * LANES);
      DoubleVector e0 = COLUMNS == 1 ? a : a.add(b), o0 = a.sub(b);
      DoubleVector e1 = a, o1 = a, e2 = a, o2 = a;
      if (COLUMNS > 2) {
        a = fromArray(SPECIES, s, x + LANES);
        b = fromArray(SPECIES, s, x + (COLUMNS - 2) * LANES);
        e1 = COLUMNS == 3 ? a : a.add(b);
        o1 = a.sub(b);
      }
      if (COLUMNS > 4) {
        a = fromArray(SPECIES, s, x + 2 * LANES);
        b = fromArray(SPECIES, s, x + (COLUMNS - 3) * LANES);
        e2 = COLUMNS == 5 ? a : a.add(b);
        o2 = a.sub(b);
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

      // The even and odd parts of the result, summed over the points in mirror pairs. At a middle
      // point, the odd parts vanish.
      DoubleVector p0 = a, q0 = a, p1 = a, q1 = a, p2 = a, q2 = a;
      if (POINTS > 0) {
        int k = 0, t = k + OF_TEST;
        DoubleVector even = e0.mul(longBitsToDouble(m[k]));
        DoubleVector odd = o0.mul(longBitsToDouble(m[k + 1]));
        if (COLUMNS > 2) even = e1.fma(broadcast(SPECIES, longBitsToDouble(m[k + 2])), even);
        if (COLUMNS > 3) odd = o1.fma(broadcast(SPECIES, longBitsToDouble(m[k + 3])), odd);
        if (COLUMNS > 4) even = e2.fma(broadcast(SPECIES, longBitsToDouble(m[k + 4])), even);
        if (COLUMNS > 5) odd = o2.fma(broadcast(SPECIES, longBitsToDouble(m[k + 5])), odd);
        if (COEFFICIENTS > 0) {
          a = sum.mul(longBitsToDouble(w[0]));
          if (COEFFICIENTS == 3) a = middle.fma(broadcast(SPECIES, longBitsToDouble(w[2])), a);
          b = difference.mul(longBitsToDouble(w[1]));
          DoubleVector product = even.fma(a, odd.mul(b));
          odd = even.fma(b, odd.mul(a));
          even = product;
        } else {
          a = even.add(odd).mul(fromArray(SPECIES, density, d));
          b = even.sub(odd).mul(fromArray(SPECIES, density, d + (POINTS - 1) * POINT));
          even = a.add(b);
          odd = a.sub(b);
        }
        p0 = even.mul(longBitsToDouble(m[t]));
        if (ROWS > 1) q0 = odd.mul(longBitsToDouble(m[t + 1]));
        if (ROWS > 2) p1 = even.mul(longBitsToDouble(m[t + 2]));
        if (ROWS > 3) q1 = odd.mul(longBitsToDouble(m[t + 3]));
        if (ROWS > 4) p2 = even.mul(longBitsToDouble(m[t + 4]));
        if (ROWS > 5) q2 = odd.mul(longBitsToDouble(m[t + 5]));
      }
      if (POINTS > 2) {
        boolean pair = POINTS > 3;
        int k = STRIDE, t = k + OF_TEST;
        DoubleVector even = e0.mul(longBitsToDouble(m[k]));
        DoubleVector odd = o0.mul(longBitsToDouble(m[k + 1]));
        if (COLUMNS > 2) even = e1.fma(broadcast(SPECIES, longBitsToDouble(m[k + 2])), even);
        if (COLUMNS > 3) odd = o1.fma(broadcast(SPECIES, longBitsToDouble(m[k + 3])), odd);
        if (COLUMNS > 4) even = e2.fma(broadcast(SPECIES, longBitsToDouble(m[k + 4])), even);
        if (COLUMNS > 5) odd = o2.fma(broadcast(SPECIES, longBitsToDouble(m[k + 5])), odd);
        if (COEFFICIENTS > 0) {
          a = sum.mul(longBitsToDouble(w[OF_PAIR]));
          if (COEFFICIENTS == 3)
            a = middle.fma(broadcast(SPECIES, longBitsToDouble(w[OF_PAIR + 2])), a);
          b = difference.mul(longBitsToDouble(w[OF_PAIR + 1]));
          DoubleVector product = pair ? even.fma(a, odd.mul(b)) : even.mul(a);
          odd = even.fma(b, odd.mul(a));
          even = product;
        } else {
          a = (pair ? even.add(odd) : even).mul(fromArray(SPECIES, density, d + POINT));
          b = even.sub(odd).mul(fromArray(SPECIES, density, d + (POINTS - 2) * POINT));
          even = pair ? a.add(b) : a;
          odd = a.sub(b);
        }
        p0 = even.fma(broadcast(SPECIES, longBitsToDouble(m[t])), p0);
        if (ROWS > 1 && pair) q0 = odd.fma(broadcast(SPECIES, longBitsToDouble(m[t + 1])), q0);
        if (ROWS > 2) p1 = even.fma(broadcast(SPECIES, longBitsToDouble(m[t + 2])), p1);
        if (ROWS > 3 && pair) q1 = odd.fma(broadcast(SPECIES, longBitsToDouble(m[t + 3])), q1);
        if (ROWS > 4) p2 = even.fma(broadcast(SPECIES, longBitsToDouble(m[t + 4])), p2);
        if (ROWS > 5 && pair) q2 = odd.fma(broadcast(SPECIES, longBitsToDouble(m[t + 5])), q2);
      }
      if (POINTS > 4) {
        boolean pair = POINTS > 5;
        int k = 2 * STRIDE, t = k + OF_TEST;
        DoubleVector even = e0.mul(longBitsToDouble(m[k]));
        DoubleVector odd = o0.mul(longBitsToDouble(m[k + 1]));
        if (COLUMNS > 2) even = e1.fma(broadcast(SPECIES, longBitsToDouble(m[k + 2])), even);
        if (COLUMNS > 3) odd = o1.fma(broadcast(SPECIES, longBitsToDouble(m[k + 3])), odd);
        if (COLUMNS > 4) even = e2.fma(broadcast(SPECIES, longBitsToDouble(m[k + 4])), even);
        if (COLUMNS > 5) odd = o2.fma(broadcast(SPECIES, longBitsToDouble(m[k + 5])), odd);
        if (COEFFICIENTS > 0) {
          a = sum.mul(longBitsToDouble(w[2 * OF_PAIR]));
          if (COEFFICIENTS == 3)
            a = middle.fma(broadcast(SPECIES, longBitsToDouble(w[2 * OF_PAIR + 2])), a);
          b = difference.mul(longBitsToDouble(w[2 * OF_PAIR + 1]));
          DoubleVector product = pair ? even.fma(a, odd.mul(b)) : even.mul(a);
          odd = even.fma(b, odd.mul(a));
          even = product;
        } else {
          a = (pair ? even.add(odd) : even).mul(fromArray(SPECIES, density, d + 2 * POINT));
          b = even.sub(odd).mul(fromArray(SPECIES, density, d + (POINTS - 3) * POINT));
          even = pair ? a.add(b) : a;
          odd = a.sub(b);
        }
        p0 = even.fma(broadcast(SPECIES, longBitsToDouble(m[t])), p0);
        if (ROWS > 1 && pair) q0 = odd.fma(broadcast(SPECIES, longBitsToDouble(m[t + 1])), q0);
        if (ROWS > 2) p1 = even.fma(broadcast(SPECIES, longBitsToDouble(m[t + 2])), p1);
        if (ROWS > 3 && pair) q1 = odd.fma(broadcast(SPECIES, longBitsToDouble(m[t + 3])), q1);
        if (ROWS > 4) p2 = even.fma(broadcast(SPECIES, longBitsToDouble(m[t + 4])), p2);
        if (ROWS > 5 && pair) q2 = odd.fma(broadcast(SPECIES, longBitsToDouble(m[t + 5])), q2);
      }
      if (POINTS > 6) {
        boolean pair = POINTS > 7;
        int k = 3 * STRIDE, t = k + OF_TEST;
        DoubleVector even = e0.mul(longBitsToDouble(m[k]));
        DoubleVector odd = o0.mul(longBitsToDouble(m[k + 1]));
        if (COLUMNS > 2) even = e1.fma(broadcast(SPECIES, longBitsToDouble(m[k + 2])), even);
        if (COLUMNS > 3) odd = o1.fma(broadcast(SPECIES, longBitsToDouble(m[k + 3])), odd);
        if (COLUMNS > 4) even = e2.fma(broadcast(SPECIES, longBitsToDouble(m[k + 4])), even);
        if (COLUMNS > 5) odd = o2.fma(broadcast(SPECIES, longBitsToDouble(m[k + 5])), odd);
        if (COEFFICIENTS > 0) {
          a = sum.mul(longBitsToDouble(w[3 * OF_PAIR]));
          if (COEFFICIENTS == 3)
            a = middle.fma(broadcast(SPECIES, longBitsToDouble(w[3 * OF_PAIR + 2])), a);
          b = difference.mul(longBitsToDouble(w[3 * OF_PAIR + 1]));
          DoubleVector product = pair ? even.fma(a, odd.mul(b)) : even.mul(a);
          odd = even.fma(b, odd.mul(a));
          even = product;
        } else {
          a = (pair ? even.add(odd) : even).mul(fromArray(SPECIES, density, d + 3 * POINT));
          b = even.sub(odd).mul(fromArray(SPECIES, density, d + (POINTS - 4) * POINT));
          even = pair ? a.add(b) : a;
          odd = a.sub(b);
        }
        p0 = even.fma(broadcast(SPECIES, longBitsToDouble(m[t])), p0);
        if (ROWS > 1 && pair) q0 = odd.fma(broadcast(SPECIES, longBitsToDouble(m[t + 1])), q0);
        if (ROWS > 2) p1 = even.fma(broadcast(SPECIES, longBitsToDouble(m[t + 2])), p1);
        if (ROWS > 3 && pair) q1 = odd.fma(broadcast(SPECIES, longBitsToDouble(m[t + 3])), q1);
        if (ROWS > 4) p2 = even.fma(broadcast(SPECIES, longBitsToDouble(m[t + 4])), p2);
        if (ROWS > 5 && pair) q2 = odd.fma(broadcast(SPECIES, longBitsToDouble(m[t + 5])), q2);
      }

      (ROWS == 1 ? p0 : p0.add(q0)).intoArray(s, y);
      if (ROWS > 1) p0.sub(q0).intoArray(s, y + (ROWS - 1) * LANES);
      if (ROWS > 2) (ROWS == 3 ? p1 : p1.add(q1)).intoArray(s, y + LANES);
      if (ROWS > 3) p1.sub(q1).intoArray(s, y + (ROWS - 2) * LANES);
      if (ROWS > 4) (ROWS == 5 ? p2 : p2.add(q2)).intoArray(s, y + 2 * LANES);
      if (ROWS > 5) p2.sub(q2).intoArray(s, y + (ROWS - 3) * LANES);
    }
    return to;
  }
}
