package org.holor.transfer;

import java.util.function.UnaryOperator;
import org.holor.bounds.Bounds;
import org.holor.bounds.CheckPoints;
import org.holor.bounds.ElementBounds;
import org.holor.bounds.Extrema;
import org.holor.bounds.Limiter;
import org.holor.bounds.Limits;
import org.holor.bounds.RangesAcross;
import org.holor.geometry.MeshGeometry;
import org.holor.operator.caller.CallerSpace;
import org.holor.operator.overlap.Overlap;
import org.holor.operator.overlap.TransferMatrices;
import org.holor.remap.search.ElementPairs;
import org.jspecify.annotations.Nullable;

/** Builds what holds the results of a transfer within its bounds. */
record Limiting(
    Bounds bounds, @Nullable ElementBounds elementBounds, CallerSpace high, CallerSpace low) {
  static Limiting of(Bounds bounds, CallerSpace high, CallerSpace low) {
    MeshGeometry coarse = high.dofs().cells();
    return new Limiting(bounds, bounds.byElement() ? new ElementBounds(coarse) : null, high, low);
  }

  Limits ofRestriction(TransferMatrices matrices) {
    Overlap overlap = matrices.overlap();
    double[] masses = low.masses(matrices.context(), matrices.low().rowSums(matrices.context()));
    ElementPairs met = overlap.highOfHolders();
    return new Limits(
        new Limiter(
            low.batched(),
            masses,
            overlap.holders(),
            low.firstElement(),
            overlap.restrictedMass(),
            CheckPoints.GAUSS_LOBATTO),
        bounds,
        elementBounds,
        true,
        extrema(high, high.dofs().cells()),
        RangesAcross.of(met, holder -> false),
        RangesAcross.of(met, overlap::isPartlyZero));
  }

  /** These keep the integral that the transfer sees in a high field. */
  Limits ofProlongation(TransferMatrices matrices, CheckPoints points) {
    Overlap overlap = matrices.overlap();
    double[] masses =
        high.masses(matrices.context(), matrices.mixed().columnSums(matrices.context()));
    ElementPairs met = overlap.highOfHolders().transposed(high.dofs().cells().topology().count());
    Limiter.Mass mass = overlap.couplesElements() ? Limiter.Mass.SPREAD : Limiter.Mass.STAYS;
    return new Limits(
        new Limiter(high.batched(), masses, high.dofs().cells(), high.firstElement(), mass, points),
        bounds,
        elementBounds,
        false,
        extrema(low, overlap.holders()),
        UnaryOperator.identity(),
        RangesAcross.of(met, element -> false));
  }

  private @Nullable Extrema extrema(CallerSpace input, MeshGeometry holders) {
    return bounds.monotone()
        ? new Extrema(input.batched(), holders.topology(), input.firstElement())
        : null;
  }
}
