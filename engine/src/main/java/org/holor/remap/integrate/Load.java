package org.holor.remap.integrate;

import static org.holor.kernel.Kernels.LANES;
import static org.holor.kernel.PointKernels.POINTS;

import java.util.Arrays;
import org.holor.basis.Modes;
import org.holor.basis.ReferenceCell;
import org.holor.kernel.Heap;
import org.holor.kernel.PointKernels;

/**
 * Sums one field's load b = sum of w f psi_L over batches of points, on target elements of one
 * shape. It serves one thread.
 */
interface Load {
  static Load of(ReferenceCell cell, int degree, TargetModes target) {
    if (PowerBasis.suits(cell, degree)) {
      return new ByPowers(new PowerBasis(degree));
    }
    return TensorMoments.suits(cell, degree)
        ? new ByAxes(new TensorMoments(cell, degree))
        : new ByModes(target, new Modes(cell, degree).rows());
  }

  /** Adds the batch that the {@link TargetModes} last took, at which w f is given. */
  void add(Samples samples, double[] weighted);

  /** Writes it, and starts anew. There must be room for whole tiles. */
  void moveTo(double[] load);

  /** From the values of all modes, which several fields share. */
  final class ByModes implements Load {
    private final TargetModes target;
    private final int rows;
    private final double[] sums;

    private ByModes(TargetModes target, int rows) {
      this.target = target;
      this.rows = rows;
      sums = Heap.doubles((long) rows * LANES, "the loads of one element");
    }

    @Override
    public void add(Samples samples, double[] weighted) {
      POINTS.addMoments(target.values(), rows, weighted, 0, sums, 0, samples.count);
    }

    @Override
    public void moveTo(double[] load) {
      for (int i = 0; i < rows; i++) {
        load[i] = PointKernels.total(sums, i * LANES);
      }
      Arrays.fill(sums, 0);
    }
  }

  /** From the moments of the monomials. */
  final class ByPowers implements Load {
    private final PowerBasis basis;
    private final double[] sums;
    private final double[] moments;

    private ByPowers(PowerBasis basis) {
      this.basis = basis;
      sums = new double[basis.size * LANES];
      moments = new double[basis.size];
    }

    @Override
    public void add(Samples samples, double[] weighted) {
      basis.kernel.addMoments(samples.inTarget, weighted, sums, samples.count);
    }

    @Override
    public void moveTo(double[] load) {
      for (int m = 0; m < moments.length; m++) {
        moments[m] = PointKernels.total(sums, m * LANES);
      }
      basis.test(moments, load);
      Arrays.fill(sums, 0);
    }
  }

  /** Along one axis after another. */
  record ByAxes(TensorMoments moments) implements Load {
    @Override
    public void add(Samples samples, double[] weighted) {
      moments.add(samples.inTarget, weighted, 0, samples.count);
    }

    @Override
    public void moveTo(double[] load) {
      moments.moveTo(load);
    }
  }
}
