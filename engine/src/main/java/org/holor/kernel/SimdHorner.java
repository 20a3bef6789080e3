package org.holor.kernel;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;
import static org.holor.kernel.Kernels.LANES;
import static org.holor.kernel.PointKernels.BATCH;
import static org.holor.kernel.SimdKernels.SPECIES;

import java.lang.invoke.MethodHandles;
import jdk.incubator.vector.DoubleVector;

/**
 * Horner's rule along one axis after another, which carries the slopes with it. It is a template
 * for {@link Specializer}.
 */
final class SimdHorner implements PointKernels.Horner {
  private static final int DIMENSION = Specializer.constant(MethodHandles.lookup(), 0);
  private static final int DEGREE = Specializer.constant(MethodHandles.lookup(), 1);

  private static final int LINE = DEGREE + 1;
  private static final int LINES = DIMENSION > 1 ? LINE : 1;
  private static final int PLANES = DIMENSION > 2 ? LINE : 1;

  @Override
  public void evaluate(double[] series, double[] reference, double[] map, int count) {
    for (int c = 0; c < DIMENSION; c++) {
      int last = 3 + (c + 1) * PLANES * LINES * LINE - 1, slopes = (3 + 3 * c) * BATCH;
      for (int i = 0; i < count; i += LANES) {
        DoubleVector s = fromArray(SPECIES, reference, i).sub(series[0]);
        DoubleVector t = fromArray(SPECIES, reference, BATCH + i).sub(series[1]);
        DoubleVector u = fromArray(SPECIES, reference, 2 * BATCH + i).sub(series[2]);
        if (DEGREE == 1 && DIMENSION == 3) {
          // The same without its products by zero, which would be most of the work.
          DoubleVector a = broadcast(SPECIES, series[last - 6]),
              b = broadcast(SPECIES, series[last - 4]);
          DoubleVector p = broadcast(SPECIES, series[last - 2]),
              q = broadcast(SPECIES, series[last]);
          u.fma(t.fma(q, p), t.fma(b, a)).intoArray(map, slopes + i);
          DoubleVector front = s.fma(b, broadcast(SPECIES, series[last - 5])),
              back = s.fma(q, broadcast(SPECIES, series[last - 1]));
          u.fma(back, front).intoArray(map, slopes + BATCH + i);
          DoubleVector rise = t.fma(back, s.fma(p, broadcast(SPECIES, series[last - 3])));
          rise.intoArray(map, slopes + 2 * BATCH + i);
          u.fma(rise, t.fma(front, s.fma(a, broadcast(SPECIES, series[last - 7]))))
              .intoArray(map, c * BATCH + i);
          continue;
        }
        DoubleVector zero = DoubleVector.zero(SPECIES);
        DoubleVector x = zero, xs = zero, xt = zero, xu = zero;
        for (int k = 0; k < PLANES; k++) {
          DoubleVector plane = zero, planeS = zero, planeT = zero;
          for (int j = 0; j < LINES; j++) {
            int top = last - (k * LINES + j) * LINE;
            DoubleVector lineS = broadcast(SPECIES, series[top]);
            DoubleVector line = s.fma(lineS, broadcast(SPECIES, series[top - 1]));
            for (int n = 2; n <= DEGREE; n++) {
              lineS = s.fma(lineS, line);
              line = s.fma(line, broadcast(SPECIES, series[top - n]));
            }
            planeT = t.fma(planeT, plane);
            planeS = t.fma(planeS, lineS);
            plane = t.fma(plane, line);
          }
          xu = u.fma(xu, x);
          xt = u.fma(xt, planeT);
          xs = u.fma(xs, planeS);
          x = u.fma(x, plane);
        }
        zero.add(x).intoArray(map, c * BATCH + i);
        zero.add(xs).intoArray(map, slopes + i);
        zero.add(xt).intoArray(map, slopes + BATCH + i);
        zero.add(xu).intoArray(map, slopes + 2 * BATCH + i);
      }
    }
  }
}
