package org.holor.remap.integrate;

import static org.holor.kernel.Kernels.LANES;
import static org.holor.kernel.PointKernels.BATCH;
import static org.holor.kernel.PointKernels.POINTS;
import static org.holor.kernel.PointKernels.RUN;

import java.util.Arrays;
import org.holor.basis.Modes;
import org.holor.basis.ReferenceCell;
import org.holor.kernel.Heap;
import org.holor.kernel.PointKernels;
import org.holor.kernel.PointKernels.Legendre;
import org.holor.kernel.Recurrence;
import org.holor.threads.Interruption;

/**
 * Sums w psi over points, for the modes psi of a quadrilateral or hexahedron. It gathers several
 * batches into a run, and never forms the modes' values. It serves one thread.
 */
final class TensorMoments {
  private static final String WHAT = "the integrals of one element";

  private final int dimension;
  private final int slots;
  private final Legendre kernel;

  /** The modes of all axes but the last. */
  private final Recurrence others;

  /** The leading coefficient of each mode of the last. */
  private final double[] leading;

  private final double[] run;
  private final double[] sums;
  private int waiting;

  TensorMoments(ReferenceCell cell, int degree) {
    dimension = cell.dimension();
    slots = Legendre.slots(degree);
    kernel = POINTS.legendre(dimension, degree);
    others = new Modes(ReferenceCell.cube(dimension - 1), degree).recurrence();
    leading = new Modes(ReferenceCell.SEGMENT, degree).recurrence().leadingCoefficients();
    run = Heap.doubles((long) (dimension + others.size()) * RUN, WHAT);
    sums = Heap.doubles((long) others.size() * slots * LANES, WHAT);
  }

  /** Whether the modes of a cell are products of several polynomials of one coordinate each. */
  static boolean suits(ReferenceCell cell, int degree) {
    return cell.isCube() && cell.factors() > 1 && degree > 0;
  }

  /** Adds so many points of a batch, whose weights start at an index. */
  void add(double[] reference, double[] weights, int at, int count) {
    if (waiting + count > RUN) {
      flush();
    }
    for (int axis = 0; axis < dimension; axis++) {
      System.arraycopy(reference, axis * BATCH, run, axis * RUN + waiting, count);
    }
    System.arraycopy(weights, at, run, dimension * RUN + waiting, count);
    waiting += count;
  }

  /** Writes the sums, and starts anew. */
  void moveTo(double[] moments) {
    flush();
    for (int mode = 0, size = others.size(); mode < size; mode++) {
      for (int n = 0; n < leading.length; n++) {
        moments[n * size + mode] =
            leading[n] * PointKernels.total(sums, (mode * slots + n) * LANES);
      }
    }
    Arrays.fill(sums, 0);
  }

  private void flush() {
    Interruption.check();
    for (int i = waiting; i < PointKernels.padded(waiting); i++) {
      for (int row = 0; row <= dimension; row++) {
        run[row * RUN + i] = 0;
      }
    }
    for (int mode = 0; mode < others.size(); mode++) {
      kernel.addMoments(others, mode, run, sums, waiting);
    }
    waiting = 0;
  }
}
