package org.holor.operator;

import java.util.ArrayList;
import java.util.List;
import org.holor.bounds.CheckPoints;
import org.holor.bounds.Limiter;
import org.holor.dofs.Dofs;
import org.holor.element.Coefficient;
import org.holor.geometry.MeshGeometry;
import org.holor.loop.BatchedSpace;
import org.jspecify.annotations.Nullable;

/**
 * The paper's three matrices, of which every operator is a formula. Each is an integral of two
 * bases over an {@link Overlap}, times a measure and any weights.
 *
 * @param high M_H
 * @param low M_L
 * @param mixed M_LH
 * @param densities those among the weights, if there are any
 * @param keepConstants whether R 1 = 1, as it is where M_LH and M_L integrate against the same
 *     density
 */
public record TransferMatrices(
    OperatorContext context,
    Overlap overlap,
    MassMatrix high,
    MassMatrix low,
    MixedMassMatrix mixed,
    Weighting.@Nullable Densities densities,
    boolean keepConstants) {
  /**
   * Puts them together, for nested meshes.
   *
   * @param lumped whether a continuous low space's mass matrix is lumped
   * @param keepConstants whether straight subcells keep constants rather than mass
   */
  public static TransferMatrices of(
      OperatorContext context,
      Dofs highDofs,
      Dofs lowDofs,
      Weighting weighting,
      boolean lumped,
      boolean keepConstants) {
    ChildOverlap overlap = ChildOverlap.of(context, highDofs, lowDofs);
    BatchedSpace parents = overlap.parents();
    boolean nested = overlap instanceof NestedOverlap;
    Coefficient curved = Coefficient.measure(parents.loop(), parents.dofs().cells());
    Coefficient ofSubcells =
        overlap.subcells().inherits()
            ? curved
            : Coefficient.measureOfSubcells(parents.loop(), overlap.subcells());

    // What stands under each integral sign: a measure, and then the weights.
    List<Coefficient> high =
        new ArrayList<>(
            List.of(
                nested ? Coefficient.measure(overlap.high().loop(), highDofs.cells()) : curved));
    List<Coefficient> mixed = new ArrayList<>(List.of(keepConstants ? ofSubcells : curved));
    List<Coefficient> low = new ArrayList<>(List.of(ofSubcells));
    Weighting.Densities densities = weighting.densities();
    for (Weight weight : weighting.onHigh()) {
      Coefficient onParents = overlap.onParents(weight);
      mixed.add(onParents);
      high.add(nested ? weight.on(overlap.high()) : onParents);
      low.add(
          densities == null || weight.equals(weighting.function())
              ? onParents
              : densities.low().on(overlap.low()));
    }
    return new TransferMatrices(
        context,
        overlap,
        new MassMatrix(context, overlap.high(), high, false),
        new MassMatrix(context, overlap.low(), low, lumped),
        new ChildIntegrals(overlap, mixed).matrix(context),
        densities,
        mixed.equals(low));
  }

  /** A limiter for high fields, which keeps the integral that the transfer sees. */
  public Limiter highLimiter(CallerSpace space, CheckPoints points) {
    return limiter(
        space,
        overlap.high().dofs().cells(),
        mixed.columnSums(context),
        overlap.couplesElements() ? Limiter.Mass.SPREAD : Limiter.Mass.STAYS,
        points);
  }

  public Limiter lowLimiter(CallerSpace space) {
    // Across meshes, a mean of the result need not lie among the stored values of the input.
    Limiter.Mass mass =
        space.dofs().continuous()
                || (overlap instanceof CrossOverlap cross && cross.supermesh().keepsConstants())
            ? Limiter.Mass.SPREAD
            : overlap.couplesElements() ? Limiter.Mass.MAY_SPREAD : Limiter.Mass.STAYS;
    return limiter(space, overlap.holders(), low.rowSums(context), mass, CheckPoints.GAUSS_LOBATTO);
  }

  private Limiter limiter(
      CallerSpace space,
      MeshGeometry coarse,
      double[] masses,
      Limiter.Mass mass,
      CheckPoints points) {
    return new Limiter(
        space.batched(), space.masses(context, masses), coarse, space.firstElement(), mass, points);
  }

  /** The same with one more weight in M_L, whose data is kept in another context. */
  TransferMatrices withLowWeight(OperatorContext other, Weight weight) {
    return new TransferMatrices(
        other, overlap, high, low.weighted(other, weight), mixed, densities, false);
  }
}
