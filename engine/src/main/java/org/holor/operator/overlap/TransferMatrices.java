package org.holor.operator.overlap;

import java.util.ArrayList;
import java.util.List;
import org.holor.dofs.Dofs;
import org.holor.element.Coefficient;
import org.holor.loop.OperatorContext;
import org.holor.operator.mass.MassMatrix;
import org.holor.operator.mass.Weight;
import org.holor.operator.mass.Weighting;
import org.jspecify.annotations.Nullable;

/**
 * The paper's three matrices, of which every operator is a formula. Each is an integral of two
 * bases over an {@link Overlap}, times a measure and any weights.
 *
 * @param high M_H
 * @param low M_L
 * @param mixed M_LH
 * @param keepConstants whether R 1 = 1, as it is where M_LH and M_L integrate against the same
 *     density
 */
public record TransferMatrices(
    OperatorContext context,
    Overlap overlap,
    Weighting weighting,
    MassMatrix high,
    MassMatrix low,
    MixedMassMatrix mixed,
    boolean keepConstants) {
  /** Puts them together. If {@code lumped}, each row of M_L is summed onto its diagonal. */
  public static TransferMatrices of(Overlap overlap, Weighting weighting, boolean lumped) {
    Overlap.Integrals integrals = overlap.integrate(weighting);
    // What stands under each integral sign: a measure, and then the weights.
    List<Coefficient> high = new ArrayList<>(List.of(integrals.highMeasure()));
    weighting.onHigh().forEach(weight -> high.add(weight.on(overlap.high())));
    List<Coefficient> low = new ArrayList<>(integrals.low());
    Weighting.Densities densities = weighting.densities();
    if (densities != null) {
      low.add(densities.low().on(overlap.low()));
    }
    OperatorContext context = overlap.context();
    return new TransferMatrices(
        context,
        overlap,
        weighting,
        new MassMatrix(context, overlap.high(), high, false),
        new MassMatrix(context, overlap.low(), low, lumped),
        integrals.mixed(),
        integrals.keepConstants() && densities == null);
  }

  public Weighting.@Nullable Densities densities() {
    return weighting.densities();
  }

  /** The matrices for the high space in another basis, or of a lower degree. */
  public TransferMatrices withHigh(Dofs other) {
    return of(overlap.withHigh(other), weighting, low.isLumped());
  }

  /** The same with one more weight in M_L, whose data is kept in another context. */
  public TransferMatrices withLowWeight(OperatorContext other, Weight weight) {
    return new TransferMatrices(
        other, overlap, weighting, high, low.weighted(other, weight), mixed, false);
  }
}
