package org.holor.kernel;

import static java.lang.Double.longBitsToDouble;
import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;
import static org.holor.kernel.Kernels.LANES;
import static org.holor.kernel.SimdKernels.SPECIES;

import java.lang.invoke.MethodHandles;
import jdk.incubator.vector.DoubleVector;

/**
 * The line form whose points are as many nodes as a line has values, and then the leading
 * coefficient. Each matrix is a {@link Border}, and one whose core is the identity costs only its
 * edge. The density has three coefficients. It is a template for {@link Specializer}.
 */
final class SimdBorderedLineForm extends LineForm {
  private static final int NODES = Specializer.constant(MethodHandles.lookup(), 0);
  private static final int LINES = Specializer.constant(MethodHandles.lookup(), 1);

  // Whether the trial functions, and the test functions, are the values at the nodes.
  private static final boolean NODAL_TRIAL = Specializer.constant(MethodHandles.lookup(), 2) == 1;
  private static final boolean NODAL_TEST = Specializer.constant(MethodHandles.lookup(), 3) == 1;

  /** The leading coefficient of an odd degree is odd. */
  private static final boolean ODD_EDGE = NODES % 2 == 0;

  // The cores' table is that of SimdLineForm.
  private static final int OF_TEST = NODES + NODES % 2;
  private static final int STRIDE = 2 * OF_TEST + 1;

  private final long[] table;

  /** The halves of the density's core. */
  private final long[] toPoints;

  /** The edges of the trial matrix, of the test's and of the density's, one after another. */
  private final long[] edges;

  SimdBorderedLineForm(long[] table, long[] toPoints, long[] edges) {
    this.table = table;
    this.toPoints = toPoints;
    this.edges = edges;
  }

  @Override
  public int apply(double[] s, int from, double[] density, int at, int spare, int lines) {
    long[] m = table;
    long[] w = toPoints;
    long[] z = edges;
    if (lines == 0) {
      return from;
    }
    int first = Offsets.bounded(from, LINES * NODES);
    int firstDensity = Offsets.bounded(at, LINES * 3);
    for (int l = 0; l < LINES; l++) {
      // The even and odd parts of the density, and of the line. C2 checks the density's bounds in
      // the loop, which is cheap only while few vectors are alive.
      int d = firstDensity + l * (3 * LANES);
      DoubleVector a = fromArray(SPECIES, density, d);
      DoubleVector b = fromArray(SPECIES, density, d + 2 * LANES);
      DoubleVector sum = a.add(b), difference = a.sub(b);
      DoubleVector middle = fromArray(SPECIES, density, d + LANES);
      int x = first + l * (NODES * LANES);
      a = fromArray(SPECIES, s, x);
      b = fromArray(SPECIES, s, x + (NODES - 1) * LANES);
      DoubleVector e0 = a.add(b), o0 = a.sub(b);
      DoubleVector e1 = a, o1 = a, e2 = a, o2 = a;
      if (NODES > 2) {
        a = fromArray(SPECIES, s, x + LANES);
        b = fromArray(SPECIES, s, x + (NODES - 2) * LANES);
        e1 = NODES == 3 ? a : a.add(b);
        o1 = a.sub(b);
      }
      if (NODES > 4) {
        a = fromArray(SPECIES, s, x + 2 * LANES);
        b = fromArray(SPECIES, s, x + (NODES - 3) * LANES);
        e2 = NODES == 5 ? a : a.add(b);
        o2 = a.sub(b);
      }

      // The product of the two leading coefficients.
      a = (ODD_EDGE ? o0 : e0).mul(longBitsToDouble(z[0]));
      if (NODES > 2) a = (ODD_EDGE ? o1 : e1).fma(broadcast(SPECIES, longBitsToDouble(z[1])), a);
      if (NODES > 4) a = (ODD_EDGE ? o2 : e2).fma(broadcast(SPECIES, longBitsToDouble(z[2])), a);
      b = sum.mul(longBitsToDouble(z[2 * NODES]));
      DoubleVector lead =
          a.mul(middle.fma(broadcast(SPECIES, longBitsToDouble(z[2 * NODES + 1])), b));

      // The even and odd parts of the result, summed over the nodes in mirror pairs. At a middle
      // node, the odd parts vanish.
      DoubleVector p0 = a, q0 = a, p1 = a, q1 = a, p2 = a, q2 = a;
      if (NODES > 0) {
        int k = 0, t = k + OF_TEST;
        DoubleVector even = e0, odd = o0;
        if (!NODAL_TRIAL) {
          even = e0.mul(longBitsToDouble(m[k]));
          odd = o0.mul(longBitsToDouble(m[k + 1]));
          if (NODES > 2) even = e1.fma(broadcast(SPECIES, longBitsToDouble(m[k + 2])), even);
          if (NODES > 3) odd = o1.fma(broadcast(SPECIES, longBitsToDouble(m[k + 3])), odd);
          if (NODES > 4) even = e2.fma(broadcast(SPECIES, longBitsToDouble(m[k + 4])), even);
          if (NODES > 5) odd = o2.fma(broadcast(SPECIES, longBitsToDouble(m[k + 5])), odd);
        }
        a = middle.fma(broadcast(SPECIES, longBitsToDouble(w[2])), sum.mul(longBitsToDouble(w[0])));
        b = difference.mul(longBitsToDouble(w[1]));
        DoubleVector p = even.fma(a, odd.mul(b));
        DoubleVector q = even.fma(b, odd.mul(a));
        if (NODAL_TEST) {
          p0 = p;
          q0 = q;
        } else {
          p0 = p.mul(longBitsToDouble(m[t]));
          q0 = q.mul(longBitsToDouble(m[t + 1]));
          if (NODES > 2) p1 = p.mul(longBitsToDouble(m[t + 2]));
          if (NODES > 3) q1 = q.mul(longBitsToDouble(m[t + 3]));
          if (NODES > 4) p2 = p.mul(longBitsToDouble(m[t + 4]));
          if (NODES > 5) q2 = q.mul(longBitsToDouble(m[t + 5]));
        }
      }
      if (NODES > 2) {
        boolean pair = NODES > 3;
        int k = STRIDE, t = k + OF_TEST;
        DoubleVector even = e1, odd = o1;
        if (!NODAL_TRIAL) {
          even = e0.mul(longBitsToDouble(m[k]));
          odd = o0.mul(longBitsToDouble(m[k + 1]));
          if (NODES > 2) even = e1.fma(broadcast(SPECIES, longBitsToDouble(m[k + 2])), even);
          if (NODES > 3) odd = o1.fma(broadcast(SPECIES, longBitsToDouble(m[k + 3])), odd);
          if (NODES > 4) even = e2.fma(broadcast(SPECIES, longBitsToDouble(m[k + 4])), even);
          if (NODES > 5) odd = o2.fma(broadcast(SPECIES, longBitsToDouble(m[k + 5])), odd);
        }
        a = middle.fma(broadcast(SPECIES, longBitsToDouble(w[6])), sum.mul(longBitsToDouble(w[4])));
        b = difference.mul(longBitsToDouble(w[5]));
        DoubleVector p = pair ? even.fma(a, odd.mul(b)) : even.mul(a);
        DoubleVector q = even.fma(b, odd.mul(a));
        if (NODAL_TEST) {
          p1 = p;
          q1 = q;
        } else {
          p0 = p.fma(broadcast(SPECIES, longBitsToDouble(m[t])), p0);
          if (pair) q0 = q.fma(broadcast(SPECIES, longBitsToDouble(m[t + 1])), q0);
          if (NODES > 2) p1 = p.fma(broadcast(SPECIES, longBitsToDouble(m[t + 2])), p1);
          if (NODES > 3 && pair) q1 = q.fma(broadcast(SPECIES, longBitsToDouble(m[t + 3])), q1);
          if (NODES > 4) p2 = p.fma(broadcast(SPECIES, longBitsToDouble(m[t + 4])), p2);
          if (NODES > 5 && pair) q2 = q.fma(broadcast(SPECIES, longBitsToDouble(m[t + 5])), q2);
        }
      }
      if (NODES > 4) {
        boolean pair = NODES > 5;
        int k = 2 * STRIDE, t = k + OF_TEST;
        DoubleVector even = e2, odd = o2;
        if (!NODAL_TRIAL) {
          even = e0.mul(longBitsToDouble(m[k]));
          odd = o0.mul(longBitsToDouble(m[k + 1]));
          if (NODES > 2) even = e1.fma(broadcast(SPECIES, longBitsToDouble(m[k + 2])), even);
          if (NODES > 3) odd = o1.fma(broadcast(SPECIES, longBitsToDouble(m[k + 3])), odd);
          if (NODES > 4) even = e2.fma(broadcast(SPECIES, longBitsToDouble(m[k + 4])), even);
          if (NODES > 5) odd = o2.fma(broadcast(SPECIES, longBitsToDouble(m[k + 5])), odd);
        }
        a =
            middle.fma(
                broadcast(SPECIES, longBitsToDouble(w[10])), sum.mul(longBitsToDouble(w[8])));
        b = difference.mul(longBitsToDouble(w[9]));
        DoubleVector p = pair ? even.fma(a, odd.mul(b)) : even.mul(a);
        DoubleVector q = even.fma(b, odd.mul(a));
        if (NODAL_TEST) {
          p2 = p;
          q2 = q;
        } else {
          p0 = p.fma(broadcast(SPECIES, longBitsToDouble(m[t])), p0);
          if (pair) q0 = q.fma(broadcast(SPECIES, longBitsToDouble(m[t + 1])), q0);
          if (NODES > 2) p1 = p.fma(broadcast(SPECIES, longBitsToDouble(m[t + 2])), p1);
          if (NODES > 3 && pair) q1 = q.fma(broadcast(SPECIES, longBitsToDouble(m[t + 3])), q1);
          if (NODES > 4) p2 = p.fma(broadcast(SPECIES, longBitsToDouble(m[t + 4])), p2);
          if (NODES > 5 && pair) q2 = q.fma(broadcast(SPECIES, longBitsToDouble(m[t + 5])), q2);
        }
      }

      // The leading coefficient adds to the parts that are even or odd as it is.
      if (NODES > 0) {
        if (ODD_EDGE) q0 = lead.fma(broadcast(SPECIES, longBitsToDouble(z[NODES])), q0);
        else p0 = lead.fma(broadcast(SPECIES, longBitsToDouble(z[NODES])), p0);
        (NODES == 1 ? p0 : p0.add(q0)).intoArray(s, x);
        if (NODES > 1) p0.sub(q0).intoArray(s, x + (NODES - 1) * LANES);
      }
      if (NODES > 2) {
        if (ODD_EDGE) q1 = lead.fma(broadcast(SPECIES, longBitsToDouble(z[NODES + 1])), q1);
        else p1 = lead.fma(broadcast(SPECIES, longBitsToDouble(z[NODES + 1])), p1);
        (NODES == 3 ? p1 : p1.add(q1)).intoArray(s, x + LANES);
        if (NODES > 3) p1.sub(q1).intoArray(s, x + (NODES - 2) * LANES);
      }
      if (NODES > 4) {
        if (ODD_EDGE) q2 = lead.fma(broadcast(SPECIES, longBitsToDouble(z[NODES + 2])), q2);
        else p2 = lead.fma(broadcast(SPECIES, longBitsToDouble(z[NODES + 2])), p2);
        (NODES == 5 ? p2 : p2.add(q2)).intoArray(s, x + 2 * LANES);
        if (NODES > 5) p2.sub(q2).intoArray(s, x + (NODES - 3) * LANES);
      }
    }
    return from;
  }
}
