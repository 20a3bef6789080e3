package org.holor.verify.study;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.holor.mesh.NodeSet;
import org.holor.space.Space;

/**
 * The three-dimensional test function: 1 plus two plane waves. Its mean over a box is known, which
 * spares a quadrature of 216 points in each of 7 million subcells.
 */
final class Waves {
  /** The wave a sin(k . x + phase). */
  private record Wave(double amplitude, double kx, double ky, double kz, double phase) {
    double at(double[] x) {
      return amplitude * Math.sin(kx * x[0] + ky * x[1] + kz * x[2] + phase);
    }

    /** Its mean over a box with these sides, over its value at the centre. */
    double damping(double hx, double hy, double hz) {
      return sinc(kx * hx / 2) * sinc(ky * hy / 2) * sinc(kz * hz / 2);
    }

    private static double sinc(double x) {
      return Math.sin(x) / x;
    }
  }

  private static final Wave FIRST = new Wave(0.3, 10.2, -8.3, 6.1, 0);
  private static final Wave SECOND = new Wave(0.5, 4.3, 6.8, -9.4, 1);

  private Waves() {}

  static double f(double[] x) {
    return 1 + FIRST.at(x) + SECOND.at(x);
  }

  /** Pi_L f, for degree 0 on the cube of nx^3 elements with n^3 Gauss-Lobatto subcells in each. */
  static double[] means(Space low, int nx, int n) {
    double[] cuts = NodeSet.GAUSS_LOBATTO.points(n);
    double[] h = IntStream.range(0, n).mapToDouble(i -> (cuts[i + 1] - cuts[i]) / nx).toArray();
    double[] means = new double[low.size()];
    Arrays.fill(means, 1);
    for (Wave wave : List.of(FIRST, SECOND)) {
      double[] damping =
          IntStream.range(0, n * n * n)
              .mapToDouble(s -> wave.damping(h[s % n], h[s / n % n], h[s / n / n]))
              .toArray();
      double[] centres = low.interpolate(wave::at);
      for (int subcell = 0; subcell < means.length; subcell++) {
        means[subcell] += damping[subcell % damping.length] * centres[subcell];
      }
    }
    return means;
  }
}
