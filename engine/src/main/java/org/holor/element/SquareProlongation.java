package org.holor.element;

import static org.holor.kernel.Kernels.KERNELS;
import static org.holor.kernel.Kernels.LANES;

import java.util.Arrays;
import java.util.List;
import org.holor.basis.ElementBasis;
import org.holor.basis.Factorizations;
import org.holor.basis.Matrix;
import org.holor.basis.SimultaneousGauss;
import org.holor.loop.ElementKernel;
import org.holor.loop.Scratch;
import org.holor.loop.ScratchLayout;
import org.holor.loop.TensorProduct;
import org.jspecify.annotations.Nullable;

/**
 * P = R^-1 on a batch of elements whose density varies, where R is square.
 *
 * <p>With B the values at as many {@link SimultaneousGauss} points as there are low values, and T
 * the moments from those, M_LH is T diag(density) B wherever the density is multilinear. So on any
 * small element, T^-1 M_LH B^-1 is all but diagonal, and Jacobi's iteration on it gains some four
 * digits a step.
 */
final class SquareProlongation {
  private static final double ROUND_OFF = 2e-16;

  /** Corrections that shrink more slowly than this are left for conjugate gradients. */
  private static final double SLOW = 0.25;

  /**
   * From this lower bound of R along an axis on, B^-1 is tame enough to be folded into the form.
   */
  private static final double WELL_CONDITIONED = 0.5;

  private final int slots;

  /** Applies M_L, and leaves M_L 1 in the load's place. */
  private final ElementKernel lowMass;

  /** What gives M_LH 1, where that is not M_L 1. */
  private final @Nullable ElementKernel rowSums;

  private final TensorProduct fromMoments;
  private final TensorProduct fromValues;

  /** Whether the unknowns are the values at the points, rather than the high coefficients. */
  private final boolean onValues;

  private final BoundProduct collocated;

  /** How far above round-off the corrections stop shrinking. */
  private final double noise;

  private final int inverseDiagonal;
  private final int load;
  private final int unknowns;

  // One slot each.
  private final int size;
  private final int error;
  private final int lastError;

  SquareProlongation(
      ScratchLayout layout,
      ElementBasis high,
      ElementBasis low,
      Form mixed,
      ElementMassInverse lowMass,
      @Nullable ElementKernel rowSums) {

    this.rowSums = rowSums;
    slots = high.size();
    List<Matrix> values =
        ElementBasis.each(
            high.cell(),
            f ->
                high.polynomials(f)
                    .values(
                        SimultaneousGauss.of(low.factor(f).size(), low.factor(f))
                            .orElse(high.polynomials(f).nodes())));
    fromValues =
        TensorProduct.dense(layout, high.cell(), f -> Factorizations.inverse(values.get(f)));
    fromMoments =
        TensorProduct.dense(
            layout,
            high.cell(),
            f ->
                values
                    .get(f)
                    .times(Factorizations.inverse(low.factor(f).moments(high.polynomials(f)))));
    double[] bounds =
        ReferenceTransfer.between(high, low).stream()
            .mapToDouble(ReferenceTransfer::lowerBound)
            .toArray();
    onValues = Arrays.stream(bounds).allMatch(bound -> bound >= WELL_CONDITIONED);
    noise = 10 / Arrays.stream(bounds).reduce(1, (x, y) -> x * y);
    collocated = mixed.between(onValues ? fromValues : null, fromMoments, layout);
    inverseDiagonal = layout.take(slots);
    load = layout.take(slots);
    this.lowMass = lowMass.productAndRowSums(load);
    unknowns = layout.take(slots);
    size = layout.take(1);
    error = layout.take(1);
    lastError = layout.take(1);
  }

  /** Solves M_LH u = M_L v on the batch that is bound. Returns whether that reached round-off. */
  boolean solve(Scratch s, int v, int u) {
    double[] a = s.data;
    lowMass.apply(s, v, u);
    if (rowSums != null) {
      rowSums.apply(s, unknowns, load);
    }
    KERNELS.reciprocal(
        a, fromMoments.apply(s, load, TensorProduct.ANYWHERE, null, 0), a, inverseDiagonal, slots);
    if (onValues) {
      fromMoments.apply(s, u, load, a, inverseDiagonal);
    } else {
      fromValues.apply(
          s, fromMoments.apply(s, u, TensorProduct.ANYWHERE, a, inverseDiagonal), load);
    }
    boolean changes = onValues && !fromValues.isIdentity();
    boolean converged = iterate(s, changes ? unknowns : u);
    if (changes) {
      fromValues.apply(s, unknowns, u);
    }
    return converged;
  }

  /** Starts from the load. */
  private boolean iterate(Scratch s, int result) {
    double[] a = s.data;
    KERNELS.sizeLanes(a, load, size, slots);
    s.copy(size, lastError, 1);
    for (int iterations = 1; ; iterations++) {
      int x = iterations == 1 ? load : result;
      int image = collocated.apply(s, x, TensorProduct.ANYWHERE, a, inverseDiagonal);
      if (!onValues) {
        image = fromValues.apply(s, image, TensorProduct.ANYWHERE, null, 0);
      }
      KERNELS.correct(a, load, image, x, result, error, slots);
      boolean done = true;
      boolean zero = true;
      for (int lane = 0; lane < LANES; lane++) {
        double floor = ROUND_OFF * a[size + lane];
        double rate = a[error + lane] / a[lastError + lane];
        // The first rate only says how smooth the field is. Later ones foretell the next error.
        boolean converged =
            a[error + lane] <= noise * floor || (iterations > 1 && rate * a[error + lane] <= floor);
        if (!converged && !(rate <= SLOW)) {
          return false;
        }
        done &= converged;
        zero &= floor == 0;
      }
      if (done) {
        s.count(zero ? 0 : iterations);
        return true;
      }
      s.copy(error, lastError, 1);
    }
  }
}
