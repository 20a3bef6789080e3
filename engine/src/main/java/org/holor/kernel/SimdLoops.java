package org.holor.kernel;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static org.holor.kernel.SimdKernels.SPECIES;

import jdk.incubator.vector.DoubleVector;
import org.jspecify.annotations.Nullable;

/**
 * The vector loops that need no specializing. Each is the method of {@link Kernels} of its name.
 *
 * <p>A vector that a loop carries is only ever an argument inside it. C2 does not know such a
 * vector's exact class, and as a receiver it would be boxed unless a profile happened to tell.
 */
final class SimdLoops {
  private static final int WIDTH = SPECIES.length();

  private SimdLoops() {}

  static void gatherSlots(double[] x, int from, int[] pairs, double[] s, int to) {
    for (int i = 0; i < pairs.length - 1; i += 2) {
      DoubleVector.fromArray(SPECIES, x, from + pairs[i + 1]).intoArray(s, to + pairs[i]);
    }
  }

  static void scatterSlots(double[] s, int from, int[] pairs, double[] y, int to, boolean add) {
    for (int i = 0; i < pairs.length - 1; i += 2) {
      DoubleVector slot = DoubleVector.fromArray(SPECIES, s, from + pairs[i]);
      if (add) {
        slot = slot.add(DoubleVector.fromArray(SPECIES, y, to + pairs[i + 1]));
      }
      slot.intoArray(y, to + pairs[i + 1]);
    }
  }

  static void multiply(double[] s, int x, double[] factors, int at, int out, int slots) {
    for (int i = 0; i < slots * WIDTH; i += WIDTH) {
      DoubleVector factor = DoubleVector.fromArray(SPECIES, factors, at + i);
      DoubleVector.fromArray(SPECIES, s, x + i).mul(factor).intoArray(s, out + i);
    }
  }

  static void reciprocal(double[] x, int at, double[] s, int out, int slots) {
    DoubleVector one = broadcast(SPECIES, 1.0);
    for (int i = 0; i < slots * WIDTH; i += WIDTH) {
      one.div(DoubleVector.fromArray(SPECIES, x, at + i)).intoArray(s, out + i);
    }
  }

  static void correct(double[] s, int b, int y, int x, int out, int size, int slots) {
    double share = 1.0 / slots;
    DoubleVector mean = DoubleVector.zero(SPECIES);
    for (int i = 0; i < slots * WIDTH; i += WIDTH) {
      DoubleVector step =
          DoubleVector.fromArray(SPECIES, s, b + i).sub(DoubleVector.fromArray(SPECIES, s, y + i));
      step.add(DoubleVector.fromArray(SPECIES, s, x + i)).intoArray(s, out + i);
      mean = step.abs().mul(share).add(mean);
    }
    mean.intoArray(s, size);
  }

  static void scale(double[] s, int a, int x, int out, int slots) {
    DoubleVector factor = DoubleVector.fromArray(SPECIES, s, a);
    for (int i = 0; i < slots * WIDTH; i += WIDTH) {
      DoubleVector.fromArray(SPECIES, s, x + i).mul(factor).intoArray(s, out + i);
    }
  }

  static void addScaled(double[] s, int a, int x, int y, int out, int slots) {
    DoubleVector factor = DoubleVector.fromArray(SPECIES, s, a);
    for (int i = 0; i < slots * WIDTH; i += WIDTH) {
      DoubleVector term = DoubleVector.fromArray(SPECIES, s, y + i);
      DoubleVector.fromArray(SPECIES, s, x + i).fma(factor, term).intoArray(s, out + i);
    }
  }

  static void dotLanes(double[] s, int x, int y, int out, int slots) {
    DoubleVector sum = DoubleVector.zero(SPECIES);
    for (int i = 0; i < slots * WIDTH; i += WIDTH) {
      sum =
          DoubleVector.fromArray(SPECIES, s, x + i)
              .mul(DoubleVector.fromArray(SPECIES, s, y + i))
              .add(sum);
    }
    sum.intoArray(s, out);
  }

  static void sizeLanes(double[] s, int x, int out, int slots) {
    double share = 1.0 / slots;
    DoubleVector mean = DoubleVector.zero(SPECIES);
    for (int i = 0; i < slots * WIDTH; i += WIDTH) {
      mean = DoubleVector.fromArray(SPECIES, s, x + i).abs().mul(share).add(mean);
    }
    mean.intoArray(s, out);
  }

  // Four slots at a time, since a minimum that heeds NaN is slow to arrive. The last may repeat.
  static void rangeLanes(double[] s, int x, int out, int slots) {
    int last = x + (slots - 1) * WIDTH;
    DoubleVector least = DoubleVector.fromArray(SPECIES, s, x);
    DoubleVector most = least;
    for (int i = x; i <= last; i += 4 * WIDTH) {
      DoubleVector a = DoubleVector.fromArray(SPECIES, s, i);
      DoubleVector b = DoubleVector.fromArray(SPECIES, s, Math.min(i + WIDTH, last));
      DoubleVector c = DoubleVector.fromArray(SPECIES, s, Math.min(i + 2 * WIDTH, last));
      DoubleVector d = DoubleVector.fromArray(SPECIES, s, Math.min(i + 3 * WIDTH, last));
      least = a.min(b).min(c.min(d)).min(least);
      most = a.max(b).max(c.max(d)).max(most);
    }
    least.intoArray(s, out);
    most.intoArray(s, out + WIDTH);
  }

  static void substitute(Substitution steps, double[] s, int at, int rowStep, int slots) {
    int[] rows = steps.rows;
    double[] weights = steps.weights;
    for (int k = 0; k < rows.length; k += Substitution.TERMS) {
      int y = at + rows[k] * rowStep;
      int a = at + rows[k + 1] * rowStep;
      int b = at + rows[k + 2] * rowStep;
      int c = at + rows[k + 3] * rowStep;
      double ofY = weights[k], ofA = weights[k + 1], ofB = weights[k + 2], ofC = weights[k + 3];
      for (int i = 0; i < slots * WIDTH; i += WIDTH) {
        DoubleVector sum = DoubleVector.fromArray(SPECIES, s, y + i).mul(ofY);
        sum = DoubleVector.fromArray(SPECIES, s, a + i).fma(broadcast(SPECIES, ofA), sum);
        sum = DoubleVector.fromArray(SPECIES, s, b + i).fma(broadcast(SPECIES, ofB), sum);
        sum = DoubleVector.fromArray(SPECIES, s, c + i).fma(broadcast(SPECIES, ofC), sum);
        sum.intoArray(s, y + i);
      }
    }
  }

  static void dot(double[] x, double[] y, int from, int to, double[] sums, int at) {
    DoubleVector sum = DoubleVector.zero(SPECIES);
    int end = from + SPECIES.loopBound(to - from);
    for (int i = from; i < end; i += WIDTH) {
      sum =
          DoubleVector.fromArray(SPECIES, x, i).mul(DoubleVector.fromArray(SPECIES, y, i)).add(sum);
    }
    sum.intoArray(sums, at);
    ScalarKernels.addDot(x, y, end, to, sums, at);
  }

  static void compensatedDot(
      double[] x, double @Nullable [] y, int from, int to, double[] sums, int at) {
    DoubleVector sum = DoubleVector.zero(SPECIES);
    DoubleVector lost = sum;
    int end = from + SPECIES.loopBound(to - from);
    for (int i = from; i < end; i += WIDTH) {
      DoubleVector term = DoubleVector.fromArray(SPECIES, x, i);
      if (y != null) {
        term = term.mul(DoubleVector.fromArray(SPECIES, y, i));
      }
      DoubleVector next = term.add(sum);
      DoubleVector taken = next.sub(sum);
      lost = term.sub(taken).sub(next.sub(taken).sub(sum)).add(lost);
      sum = next;
    }
    sum.intoArray(sums, at);
    lost.intoArray(sums, at + WIDTH);
    ScalarKernels.addCompensatedDot(x, y, end, to, sums, at, at + WIDTH);
  }

  static void updateResidual(
      double[] r,
      double alpha,
      double[] q,
      double[] d,
      double @Nullable [] z,
      int from,
      int to,
      double[] sums,
      int at) {
    DoubleVector step = broadcast(SPECIES, -alpha);
    DoubleVector sum = DoubleVector.zero(SPECIES);
    DoubleVector max = sum;
    int end = from + SPECIES.loopBound(to - from);
    for (int i = from; i < end; i += WIDTH) {
      DoubleVector residual =
          DoubleVector.fromArray(SPECIES, q, i).fma(step, DoubleVector.fromArray(SPECIES, r, i));
      DoubleVector scaled = residual.mul(DoubleVector.fromArray(SPECIES, d, i));
      residual.intoArray(r, i);
      if (z != null) {
        scaled.intoArray(z, i);
      }
      sum = residual.mul(scaled).add(sum);
      max = scaled.abs().max(max);
    }
    sum.intoArray(sums, at);
    max.intoArray(sums, at + WIDTH);
    ScalarKernels.addResidual(r, alpha, q, d, z, end, to, sums, at, at + WIDTH);
  }
}
