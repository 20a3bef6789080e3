package org.holor.remap.integrate;

import static org.holor.kernel.PointKernels.BATCH;
import static org.holor.kernel.PointKernels.POINTS;

import org.holor.basis.Matrix;
import org.holor.basis.Modes;
import org.holor.basis.ReferenceCell;
import org.holor.kernel.PointKernels.Powers;

/**
 * The modes of a tetrahedron of low degree, as series in the monomials of {@link Powers}. Those
 * need no table of values at the points.
 */
final class PowerBasis {
  final Powers kernel;

  /** The number of modes, and of monomials. */
  final int size;

  /** For each mode, a row of its coefficients. */
  private final double[] series;

  PowerBasis(int degree) {
    kernel = POINTS.powers(degree);
    int[][] exponents = Powers.exponents(degree);
    size = exponents.length;
    series = new double[size * BATCH];
    Matrix inPowers = Modes.inPowers(3, degree);
    for (int m = 0; m < size; m++) {
      int row = exponents[m][0] + (degree + 1) * (exponents[m][1] + (degree + 1) * exponents[m][2]);
      for (int mode = 0; mode < size; mode++) {
        series[mode * BATCH + m] = inPowers.entries()[row * size + mode];
      }
    }
  }

  static boolean suits(ReferenceCell cell, int degree) {
    return cell == ReferenceCell.TETRAHEDRON && degree > 1 && degree <= Powers.HIGHEST;
  }

  /** Sets a row to the coefficients of a series in the modes, without its first term. */
  void expand(double[] coefficients, int at, double[] out) {
    POINTS.combine(coefficients, at, series, size, out, size);
  }

  /** Writes the moments of the modes, given those of the monomials. */
  void test(double[] moments, double[] out) {
    for (int mode = 0; mode < size; mode++) {
      double sum = 0;
      for (int m = 0; m < size; m++) {
        sum += series[mode * BATCH + m] * moments[m];
      }
      out[mode] = sum;
    }
  }
}
