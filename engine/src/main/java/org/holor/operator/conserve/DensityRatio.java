package org.holor.operator.conserve;

import java.util.Objects;
import org.holor.basis.Family;
import org.holor.dofs.Dofs;
import org.holor.loop.OperatorContext;
import org.holor.operator.mass.Weight;
import org.holor.operator.mass.Weighting;
import org.holor.operator.overlap.TransferMatrices;

/**
 * The mass that the high density gives each low element, over the one that the low density does. It
 * is 1 where the low density is the restriction of the high one. Times the low density, it is that
 * restriction's mean.
 */
public final class DensityRatio {
  /** A ratio below this is a zero and its round-off. */
  private static final double NO_MASS = 1e-14;

  private final Weighting.Densities densities;
  private final Dofs low;
  private final double[] lowMasses;
  private final double[] highMasses;
  private final Weight ratio;

  private DensityRatio(OperatorContext context, TransferMatrices matrices) {
    densities = Objects.requireNonNull(matrices.densities());
    low = matrices.overlap().low().dofs();
    lowMasses = matrices.low().rowSums(context);
    highMasses = matrices.mixed().rowSums(context);
    ratio = new Weight(Dofs.discontinuous(low.cells(), 0, Family.GAUSS));
  }

  /** The matrices with this ratio in M_L, for which R 1 = 1 on low elements of degree 0. */
  public static TransferMatrices balance(OperatorContext context, TransferMatrices matrices) {
    DensityRatio ratio = new DensityRatio(context, matrices);
    context.onUpdate(ratio::update);
    return matrices.withLowWeight(context, ratio.ratio);
  }

  private void update() {
    int empty = densities.high().firstVanishing();
    if (empty >= 0) {
      throw ConservationCorrection.noMass(densities.high().dofs(), empty);
    }
    double[] values = ratio.values().data();
    for (int e = 0; e < values.length; e++) {
      double high = 0;
      double given = 0;
      for (int node = low.offsets().start(e), end = node + low.offsets().size(e);
          node < end;
          node++) {
        int dof = low.dof(node);
        high += dof < low.size() ? highMasses[dof] : 0;
        given += dof < low.size() ? lowMasses[dof] : 0;
      }
      // M_L must stay definite where a high density dips below zero.
      values[e] = given > 0 && high > NO_MASS * given ? high / given : 1;
    }
  }
}
