package org.holor.kernel;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;
import static org.holor.kernel.Kernels.LANES;
import static org.holor.kernel.PointKernels.BATCH;
import static org.holor.kernel.PointKernels.RUN;
import static org.holor.kernel.SimdKernels.SPECIES;

import java.lang.invoke.MethodHandles;
import jdk.incubator.vector.DoubleVector;

/**
 * Keeps the recurrence in registers, since a vector costs more to store than to compute. It is a
 * template for {@link Specializer}.
 */
final class SimdLegendre implements PointKernels.Legendre {
  private static final int DIMENSION = Specializer.constant(MethodHandles.lookup(), 0);
  private static final int DEGREE = Specializer.constant(MethodHandles.lookup(), 1);
  private static final int LINE = DEGREE + 1;
  private static final int PLANES = DIMENSION > 2 ? LINE : 1;
  private static final int LAST_AXIS = (DIMENSION - 1) * RUN;

  private static final double[] G = PointKernels.Legendre.negatedGammas(LINE + STRIP);

  // Clenshaw's sum along one axis after another: b_n = c_n + x b_(n+1) - gamma_(n+1) b_(n+2).
  @Override
  public void evaluate(double[] series, double[] reference, double[] out, int count) {
    DoubleVector zero = DoubleVector.zero(SPECIES);
    for (int i = 0; i < count; i += LANES) {
      DoubleVector x = fromArray(SPECIES, reference, i).sub(0.5);
      DoubleVector y = fromArray(SPECIES, reference, BATCH + i).sub(0.5);
      DoubleVector z = fromArray(SPECIES, reference, 2 * BATCH + i).sub(0.5);
      DoubleVector solid = zero, solidAbove = zero;
      for (int k = PLANES - 1; k >= 0; k--) {
        DoubleVector plane = zero, planeAbove = zero;
        for (int j = DEGREE; j >= 0; j--) {
          int at = (k * LINE + j) * LINE;
          DoubleVector above = broadcast(SPECIES, series[at + DEGREE]);
          DoubleVector line = x.fma(above, broadcast(SPECIES, series[at + DEGREE - 1]));
          for (int n = DEGREE - 2; n >= 0; n--) {
            DoubleVector rest =
                broadcast(SPECIES, G[n + 1]).fma(above, broadcast(SPECIES, series[at + n]));
            above = line;
            line = x.fma(line, rest);
          }
          DoubleVector rest = broadcast(SPECIES, G[j + 1]).fma(planeAbove, line);
          planeAbove = plane;
          plane = y.fma(plane, rest);
        }
        if (DIMENSION > 2) {
          DoubleVector rest = broadcast(SPECIES, G[k + 1]).fma(solidAbove, plane);
          solidAbove = solid;
          solid = z.fma(solid, rest);
        } else {
          solid = plane;
        }
      }
      zero.add(solid).intoArray(out, i);
    }
  }

  @Override
  public void addMoments(Recurrence others, int mode, double[] run, double[] sums, int count) {
    int[] places = others.places();
    double[] factors = others.factors();
    int axis = places[3 * mode] * RUN, own = (DIMENSION + mode) * RUN;
    int last = (DIMENSION + places[3 * mode + 1]) * RUN;
    int before = (DIMENSION + places[3 * mode + 2]) * RUN;
    double alpha = factors[3 * mode], beta = factors[3 * mode + 1], gamma = factors[3 * mode + 2];
    for (int first = 0; first < LINE; first += STRIP) {
      int to = (mode * PointKernels.Legendre.slots(DEGREE) + first) * LANES;
      DoubleVector s0 = DoubleVector.zero(SPECIES);
      DoubleVector s1 = s0, s2 = s0, s3 = s0, s4 = s0, s5 = s0, s6 = s0, s7 = s0;
      for (int i = 0; i < count; i += LANES) {
        DoubleVector x = fromArray(SPECIES, run, LAST_AXIS + i).sub(0.5);
        // The weight times q_n, for an even n and the odd one after it.
        DoubleVector even =
            fromArray(SPECIES, run, axis + i)
                .fma(broadcast(SPECIES, alpha), broadcast(SPECIES, mode == 0 ? 1 : beta))
                .fma(
                    fromArray(SPECIES, run, last + i),
                    fromArray(SPECIES, run, before + i).mul(-gamma));
        even.intoArray(run, own + i);
        DoubleVector odd = x.mul(even);
        for (int n = 0; LINE > STRIP && n < first; n += 2) {
          even = x.fma(odd, broadcast(SPECIES, G[n + 1]).mul(even));
          odd = x.fma(even, broadcast(SPECIES, G[n + 2]).mul(odd));
        }
        s0 = LINE > STRIP ? DoubleVector.zero(SPECIES).add(even).add(s0) : even.add(s0);
        s1 = LINE > STRIP ? DoubleVector.zero(SPECIES).add(odd).add(s1) : odd.add(s1);
        if (DEGREE >= 2) {
          even = x.fma(odd, broadcast(SPECIES, G[first + 1]).mul(even));
          s2 = even.add(s2);
        }
        if (DEGREE >= 3) {
          odd = x.fma(even, broadcast(SPECIES, G[first + 2]).mul(odd));
          s3 = odd.add(s3);
        }
        if (DEGREE >= 4) {
          even = x.fma(odd, broadcast(SPECIES, G[first + 3]).mul(even));
          s4 = even.add(s4);
        }
        if (DEGREE >= 5) {
          odd = x.fma(even, broadcast(SPECIES, G[first + 4]).mul(odd));
          s5 = odd.add(s5);
        }
        if (DEGREE >= 6) {
          even = x.fma(odd, broadcast(SPECIES, G[first + 5]).mul(even));
          s6 = even.add(s6);
        }
        if (DEGREE >= 7) {
          s7 = x.fma(even, broadcast(SPECIES, G[first + 6]).mul(odd)).add(s7);
        }
      }
      fromArray(SPECIES, sums, to).add(s0).intoArray(sums, to);
      fromArray(SPECIES, sums, to + LANES).add(s1).intoArray(sums, to + LANES);
      if (DEGREE >= 2)
        fromArray(SPECIES, sums, to + 2 * LANES).add(s2).intoArray(sums, to + 2 * LANES);
      if (DEGREE >= 3)
        fromArray(SPECIES, sums, to + 3 * LANES).add(s3).intoArray(sums, to + 3 * LANES);
      if (DEGREE >= 4)
        fromArray(SPECIES, sums, to + 4 * LANES).add(s4).intoArray(sums, to + 4 * LANES);
      if (DEGREE >= 5)
        fromArray(SPECIES, sums, to + 5 * LANES).add(s5).intoArray(sums, to + 5 * LANES);
      if (DEGREE >= 6)
        fromArray(SPECIES, sums, to + 6 * LANES).add(s6).intoArray(sums, to + 6 * LANES);
      if (DEGREE >= 7)
        fromArray(SPECIES, sums, to + 7 * LANES).add(s7).intoArray(sums, to + 7 * LANES);
    }
  }
}
