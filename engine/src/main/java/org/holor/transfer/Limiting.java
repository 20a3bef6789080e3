package org.holor.transfer;

import java.util.Arrays;
import java.util.function.UnaryOperator;
import org.holor.bounds.Bounds;
import org.holor.bounds.CheckPoints;
import org.holor.bounds.CoveredShares;
import org.holor.bounds.ElementBounds;
import org.holor.bounds.Extrema;
import org.holor.bounds.FieldLimiter;
import org.holor.bounds.FractionLimiter;
import org.holor.bounds.Limited;
import org.holor.bounds.Limiter;
import org.holor.bounds.Limits;
import org.holor.bounds.RangesAcross;
import org.holor.bounds.WholeInput;
import org.holor.geometry.MeshGeometry;
import org.holor.kernel.Heap;
import org.holor.numbering.Topology;
import org.holor.operator.caller.CallerSpace;
import org.holor.operator.overlap.Overlap;
import org.holor.operator.overlap.TransferMatrices;
import org.holor.refusal.Refusal;
import org.holor.refusal.WayOut;
import org.holor.remap.repair.Keep;
import org.holor.remap.search.ElementPairs;
import org.jspecify.annotations.Nullable;

/** Builds what holds the results of a transfer within its bounds. */
record Limiting(
    Bounds bounds,
    PartialData partial,
    Keep keep,
    @Nullable ElementBounds elementBounds,
    CallerSpace high,
    CallerSpace low) {
  static Limiting of(TransferOptions options, CallerSpace high, CallerSpace low) {
    Bounds bounds = options.bounds();
    MeshGeometry coarse = high.dofs().cells();
    return new Limiting(
        bounds,
        options.partial(),
        options.keep(),
        bounds.byElement() ? new ElementBounds(coarse) : null,
        high,
        low);
  }

  Limits ofRestriction(TransferMatrices matrices, CoveredShares covered) {
    Overlap overlap = matrices.overlap();
    boolean straightened =
        overlap.isSubdivision() && matrices.densities() == null && !matrices.keepConstants();
    if (bounds.fractions() && straightened) {
      throw Refusal.of(
          "Fractions cannot both add up to 1 and keep their masses on straightened subcells, which"
              + " have another volume.",
          "With %s, use %s.",
          WayOut.Option.FRACTIONS.any(),
          WayOut.KEEP_CONSTANTS);
    }
    ElementPairs met = overlap.highOfHolders();
    Topology inputs = overlap.touchingHigh();
    return new Limits(
        limiter(
            new Limited(
                low.batched(),
                masses(low, matrices, matrices.low().rowSums(matrices.context())),
                overlap.holders(),
                overlap.touchingHolders(),
                low.firstElement(),
                restrictedMass(matrices),
                CheckPoints.GAUSS_LOBATTO)),
        bounds,
        elementBounds,
        true,
        extrema(high, inputs),
        RangesAcross.toHolders(met, holder -> false, overlap.highElements()),
        RangesAcross.toHolders(met, overlap::isPartlyZero, overlap.highElements()),
        whole(high, inputs, partial.skipsMissing()),
        covered);
  }

  /**
   * Where the domains differ, the mass in the overlap may be one that no bounded field has, though
   * the input is within the bounds. It is then kept as far as they allow.
   */
  private Limiter.Mass restrictedMass(TransferMatrices matrices) {
    Overlap overlap = matrices.overlap();
    Limiter.Mass mass = overlap.restrictedMass();
    boolean ofFittedFractions =
        keep == Keep.OVERLAP_MEAN
            && mass == Limiter.Mass.NOT_KEPT
            && bounds.fractions()
            && !(low.dofs().continuous() && overlap.leavesUncovered());
    boolean ofOvershoots =
        keep == Keep.OVERLAP_MASS
            && !matrices.keepConstants()
            && partial.reconstruction() > 0
            && (bounds.fractions() || !bounds.monotone())
            && bounds.admitZero();
    return ofFittedFractions || ofOvershoots ? Limiter.Mass.YIELDS : mass;
  }

  /** These keep the integral that the transfer sees in a high field. */
  Limits ofProlongation(TransferMatrices matrices, CheckPoints points) {
    Overlap overlap = matrices.overlap();
    MeshGeometry coarse = high.dofs().cells();
    Topology inputs = overlap.touchingHolders();
    return new Limits(
        limiter(
            new Limited(
                high.batched(),
                masses(high, matrices, matrices.mixed().columnSums(matrices.context())),
                coarse,
                overlap.touchingHigh(),
                high.firstElement(),
                overlap.couplesElements() ? Limiter.Mass.SPREAD : Limiter.Mass.STAYS,
                points)),
        bounds,
        elementBounds,
        false,
        extrema(low, inputs),
        UnaryOperator.identity(),
        RangesAcross.fromHolders(overlap.highOfHolders(), overlap.highElements()),
        whole(low, inputs, overlap.leavesUncovered()),
        CoveredShares.WHOLE);
  }

  private FieldLimiter limiter(Limited limited) {
    return bounds.fractions() ? new FractionLimiter(limited) : new Limiter(limited);
  }

  /** A total is its own mass. */
  private double[] masses(CallerSpace space, TransferMatrices matrices, double[] ofNodal) {
    if (!partial.totals()) {
      return space.masses(matrices.context(), ofNodal);
    }
    double[] ones = Heap.doubles(ofNodal.length, "a field");
    Arrays.fill(ones, 1);
    return ones;
  }

  /** Totals have none, but grow with their cells. Their R makes none of the means. */
  private @Nullable Extrema extrema(CallerSpace input, Topology touching) {
    return bounds.monotone() && !partial.totals()
        ? new Extrema(input.batched(), touching, input.firstElement())
        : null;
  }

  private @Nullable WholeInput whole(CallerSpace input, Topology coarse, boolean mayBeMissing) {
    return bounds.fractions()
        ? new WholeInput(input.dofs(), input.firstElement(), coarse.count(), mayBeMissing)
        : null;
  }
}
