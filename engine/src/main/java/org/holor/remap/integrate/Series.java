package org.holor.remap.integrate;

import static org.holor.kernel.PointKernels.POINTS;

import java.util.Arrays;
import org.holor.basis.Modes;
import org.holor.basis.ReferenceCell;
import org.holor.kernel.PointKernels;

/**
 * Evaluates series in the modes of a cell at a batch of points, without their first terms. It
 * serves one thread.
 */
interface Series {
  static Series of(ReferenceCell cell, int degree, int fields) {
    if (PowerBasis.suits(cell, degree)) {
      return new ByPowers(new PowerBasis(degree), fields);
    }
    return TensorMoments.suits(cell, degree)
        ? new ByAxes(cell, degree)
        : new ByModes(new Modes(cell, degree));
  }

  /** Turns to so many points, which must stay as they are. */
  void turnTo(double[] reference, int count);

  /**
   * Sets a row to the series that starts at an index of a field's coefficients, which never change.
   */
  void evaluate(int field, double[] coefficients, int at, double[] out);

  /** From the values of all modes, which several series share. */
  final class ByModes implements Series {
    private final Modes modes;
    private double[] values = {};
    private int points;

    private ByModes(Modes modes) {
      this.modes = modes;
    }

    @Override
    public void turnTo(double[] reference, int count) {
      values = modes.at(reference, count);
      points = count;
    }

    @Override
    public void evaluate(int field, double[] coefficients, int at, double[] out) {
      POINTS.combine(coefficients, at, values, modes.size(), out, points);
    }
  }

  /** In monomials. */
  final class ByPowers implements Series {
    private final PowerBasis basis;

    // For each field, its last series in monomials, and where the coefficients of that start.
    private final double[][] series;
    private final int[] starts;

    private double[] coordinates = {};
    private int points;

    private ByPowers(PowerBasis basis, int fields) {
      this.basis = basis;
      series = new double[fields][PointKernels.padded(basis.size)];
      starts = new int[fields];
      Arrays.fill(starts, -1);
    }

    @Override
    public void turnTo(double[] reference, int count) {
      coordinates = reference;
      points = count;
    }

    @Override
    public void evaluate(int field, double[] coefficients, int at, double[] out) {
      if (starts[field] != at) {
        starts[field] = at;
        basis.expand(coefficients, at, series[field]);
      }
      basis.kernel.evaluate(series[field], coordinates, out, points);
    }
  }

  /** Along one axis after another. */
  final class ByAxes implements Series {
    private final PointKernels.Legendre kernel;
    private final double[] leading;
    private final double[] monic;
    private double[] coordinates = {};
    private int points;

    private ByAxes(ReferenceCell cell, int degree) {
      kernel = POINTS.legendre(cell.dimension(), degree);
      leading = new Modes(cell, degree).recurrence().leadingCoefficients();
      monic = new double[leading.length];
    }

    @Override
    public void turnTo(double[] reference, int count) {
      coordinates = reference;
      points = count;
    }

    @Override
    public void evaluate(int field, double[] coefficients, int at, double[] out) {
      for (int i = 1; i < monic.length; i++) {
        monic[i] = leading[i] * coefficients[at + i];
      }
      kernel.evaluate(monic, coordinates, out, points);
    }
  }
}
