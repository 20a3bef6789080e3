package org.holor.kernel;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;
import static org.holor.kernel.Kernels.LANES;
import static org.holor.kernel.PointKernels.BATCH;
import static org.holor.kernel.SimdKernels.SPECIES;

import java.lang.invoke.MethodHandles;
import jdk.incubator.vector.DoubleVector;

/**
 * Takes one power z^k after another, with the monomials of x and y up to the degree m = DEGREE - k
 * in registers. It is a template for {@link Specializer}.
 */
final class SimdPowers implements PointKernels.Powers {
  private static final int DEGREE = Specializer.constant(MethodHandles.lookup(), 0);

  /** For each m. */
  private final PlaneMoments[] planes;

  SimdPowers(PlaneMoments[] planes) {
    this.planes = planes;
  }

  @Override
  public void evaluate(double[] series, double[] reference, double[] out, int count) {
    DoubleVector zero = DoubleVector.zero(SPECIES);
    for (int i = 0; i < count; i += LANES) {
      DoubleVector x = fromArray(SPECIES, reference, i).sub(0.25);
      DoubleVector y = fromArray(SPECIES, reference, BATCH + i).sub(0.25);
      DoubleVector z = fromArray(SPECIES, reference, 2 * BATCH + i).sub(0.25);
      DoubleVector xx = x.mul(x), xy = x.mul(y), yy = y.mul(y);
      DoubleVector xxx = xx.mul(x), xxy = xx.mul(y), xyy = yy.mul(x), yyy = yy.mul(y);
      DoubleVector xxxx = xx.mul(xx), xxxy = xx.mul(xy), xxyy = xx.mul(yy);
      DoubleVector xyyy = yy.mul(xy), yyyy = yy.mul(yy);
      DoubleVector solid = zero;
      for (int m = 0; m <= DEGREE; m++) {
        int at = start(m);
        DoubleVector plane = broadcast(SPECIES, series[at]);
        if (DEGREE >= 1 && m >= 1) {
          plane = x.fma(broadcast(SPECIES, series[at + 1]), plane);
          plane = y.fma(broadcast(SPECIES, series[at + 2]), plane);
        }
        if (DEGREE >= 2 && m >= 2) {
          plane = xx.fma(broadcast(SPECIES, series[at + 3]), plane);
          plane = xy.fma(broadcast(SPECIES, series[at + 4]), plane);
          plane = yy.fma(broadcast(SPECIES, series[at + 5]), plane);
        }
        if (DEGREE >= 3 && m >= 3) {
          plane = xxx.fma(broadcast(SPECIES, series[at + 6]), plane);
          plane = xxy.fma(broadcast(SPECIES, series[at + 7]), plane);
          plane = xyy.fma(broadcast(SPECIES, series[at + 8]), plane);
          plane = yyy.fma(broadcast(SPECIES, series[at + 9]), plane);
        }
        if (DEGREE >= 4 && m >= 4) {
          plane = xxxx.fma(broadcast(SPECIES, series[at + 10]), plane);
          plane = xxxy.fma(broadcast(SPECIES, series[at + 11]), plane);
          plane = xxyy.fma(broadcast(SPECIES, series[at + 12]), plane);
          plane = xyyy.fma(broadcast(SPECIES, series[at + 13]), plane);
          plane = yyyy.fma(broadcast(SPECIES, series[at + 14]), plane);
        }
        solid = z.fma(solid, plane);
      }
      zero.add(solid).intoArray(out, i);
    }
  }

  @Override
  public void addMoments(double[] reference, double[] weights, double[] sums, int count) {
    for (int m = 0; m <= DEGREE; m++) {
      planes[m].add(reference, weights, sums, start(m) * LANES, count);
    }
  }

  /** The number of the monomial z^(DEGREE - m). */
  private static int start(int m) {
    return ((DEGREE + 1) * (DEGREE + 2) * (DEGREE + 3) - (m + 1) * (m + 2) * (m + 3)) / 6;
  }
}
