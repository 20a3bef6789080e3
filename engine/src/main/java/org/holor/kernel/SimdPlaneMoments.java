package org.holor.kernel;

import static jdk.incubator.vector.DoubleVector.fromArray;
import static org.holor.kernel.Kernels.LANES;
import static org.holor.kernel.PointKernels.BATCH;
import static org.holor.kernel.SimdKernels.SPECIES;

import java.lang.invoke.MethodHandles;
import jdk.incubator.vector.DoubleVector;

/** Keeps each sum in a register. It is a template for {@link Specializer}. */
final class SimdPlaneMoments implements PlaneMoments {
  /** The highest i + j, and the k. */
  private static final int DEGREE = Specializer.constant(MethodHandles.lookup(), 0);

  private static final int POWER = Specializer.constant(MethodHandles.lookup(), 1);

  @Override
  public void add(double[] reference, double[] weights, double[] sums, int to, int count) {
    DoubleVector zero = DoubleVector.zero(SPECIES);
    DoubleVector s0 = zero, s1 = zero, s2 = zero, s3 = zero, s4 = zero, s5 = zero, s6 = zero;
    DoubleVector s7 = zero, s8 = zero, s9 = zero, s10 = zero, s11 = zero, s12 = zero;
    DoubleVector s13 = zero, s14 = zero;
    for (int i = 0, end = PointKernels.padded(count); i != end; i += LANES) {
      DoubleVector z = fromArray(SPECIES, reference, 2 * BATCH + i).sub(0.25);
      DoubleVector w = fromArray(SPECIES, weights, i);
      if (POWER >= 1) w = z.mul(w);
      if (POWER >= 2) w = z.mul(w);
      if (POWER >= 3) w = z.mul(w);
      if (POWER >= 4) w = z.mul(w);
      DoubleVector x = fromArray(SPECIES, reference, i).sub(0.25);
      DoubleVector y = fromArray(SPECIES, reference, BATCH + i).sub(0.25);
      DoubleVector xx = x.mul(x), xxx = xx.mul(x), xxxx = xx.mul(xx);
      DoubleVector wy = y.mul(w), wyy = y.mul(wy), wyyy = y.mul(wyy);
      s0 = w.add(s0);
      if (DEGREE >= 1) {
        s1 = x.fma(w, s1);
        s2 = y.fma(w, s2);
      }
      if (DEGREE >= 2) {
        s3 = xx.fma(w, s3);
        s4 = x.fma(wy, s4);
        s5 = y.fma(wy, s5);
      }
      if (DEGREE >= 3) {
        s6 = xxx.fma(w, s6);
        s7 = xx.fma(wy, s7);
        s8 = x.fma(wyy, s8);
        s9 = y.fma(wyy, s9);
      }
      if (DEGREE >= 4) {
        s10 = xxxx.fma(w, s10);
        s11 = xxx.fma(wy, s11);
        s12 = xx.fma(wyy, s12);
        s13 = x.fma(wyyy, s13);
        s14 = y.fma(wyyy, s14);
      }
    }
    fromArray(SPECIES, sums, to).add(s0).intoArray(sums, to);
    if (DEGREE >= 1) {
      fromArray(SPECIES, sums, to + LANES).add(s1).intoArray(sums, to + LANES);
      fromArray(SPECIES, sums, to + 2 * LANES).add(s2).intoArray(sums, to + 2 * LANES);
    }
    if (DEGREE >= 2) {
      fromArray(SPECIES, sums, to + 3 * LANES).add(s3).intoArray(sums, to + 3 * LANES);
      fromArray(SPECIES, sums, to + 4 * LANES).add(s4).intoArray(sums, to + 4 * LANES);
      fromArray(SPECIES, sums, to + 5 * LANES).add(s5).intoArray(sums, to + 5 * LANES);
    }
    if (DEGREE >= 3) {
      fromArray(SPECIES, sums, to + 6 * LANES).add(s6).intoArray(sums, to + 6 * LANES);
      fromArray(SPECIES, sums, to + 7 * LANES).add(s7).intoArray(sums, to + 7 * LANES);
      fromArray(SPECIES, sums, to + 8 * LANES).add(s8).intoArray(sums, to + 8 * LANES);
      fromArray(SPECIES, sums, to + 9 * LANES).add(s9).intoArray(sums, to + 9 * LANES);
    }
    if (DEGREE >= 4) {
      fromArray(SPECIES, sums, to + 10 * LANES).add(s10).intoArray(sums, to + 10 * LANES);
      fromArray(SPECIES, sums, to + 11 * LANES).add(s11).intoArray(sums, to + 11 * LANES);
      fromArray(SPECIES, sums, to + 12 * LANES).add(s12).intoArray(sums, to + 12 * LANES);
      fromArray(SPECIES, sums, to + 13 * LANES).add(s13).intoArray(sums, to + 13 * LANES);
      fromArray(SPECIES, sums, to + 14 * LANES).add(s14).intoArray(sums, to + 14 * LANES);
    }
  }
}
