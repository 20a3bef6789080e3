package org.holor.operator.conserve;

import java.util.Objects;
import org.holor.basis.Family;
import org.holor.dofs.Dofs;
import org.holor.loop.OperatorContext;
import org.holor.operator.mass.Weight;
import org.holor.operator.overlap.TransferMatrices;

/**
 * The mass that the high density gives each low element, over the one that the low density does. It
 * is 1 where the low density is the restriction of the high one. Times the low density, it is that
 * restriction's mean.
 */
public final class DensityRatio {
  /** A ratio below this is a zero and its round-off. */
  private static final double NO_MASS = 1e-14;

  private DensityRatio() {}

  /** The matrices with this ratio in M_L, for which R 1 = 1 on low elements of degree 0. */
  public static TransferMatrices balance(OperatorContext context, TransferMatrices matrices) {
    Weight density = Objects.requireNonNull(matrices.densities()).high();
    Dofs low = matrices.overlap().low().dofs();
    double[] lowMasses = matrices.low().rowSums(context);
    double[] highMasses = matrices.mixed().rowSums(context);
    Weight ratio = new Weight(Dofs.discontinuous(low.cells(), 0, Family.GAUSS));
    context.onUpdate(() -> update(density, low, highMasses, lowMasses, ratio.values().data()));
    return matrices.withLowWeight(context, ratio);
  }

  private static void update(
      Weight density, Dofs low, double[] highMasses, double[] lowMasses, double[] values) {
    int empty = density.firstVanishing();
    if (empty >= 0) {
      throw ConservationCorrection.noMass(density.dofs(), empty);
    }

    for (int e = 0; e < values.length; e++) {
      double high = 0;
      double given = 0;
      for (int node = low.firstNode(e); node < low.firstNode(e + 1); node++) {
        int dof = low.dof(node);
        high += dof < low.size() ? highMasses[dof] : 0;
        given += dof < low.size() ? lowMasses[dof] : 0;
      }
      // M_L must stay definite where a high density dips below zero.
      values[e] = given > 0 && high > NO_MASS * given ? high / given : 1;
    }
  }
}
