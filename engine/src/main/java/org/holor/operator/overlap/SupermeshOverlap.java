package org.holor.operator.overlap;

import java.util.Optional;
import org.holor.bounds.Limiter;
import org.holor.dofs.Dofs;
import org.holor.dofs.Integrals;
import org.holor.dofs.Patches;
import org.holor.geometry.MeshGeometry;
import org.holor.loop.BatchedSpace;
import org.holor.loop.OperatorContext;
import org.holor.numbering.Parted;
import org.holor.numbering.Topology;
import org.holor.operator.infsup.InfSupEstimate;
import org.holor.operator.mass.Weighting;
import org.holor.ranks.Halo;
import org.holor.remap.Supermesh;
import org.holor.remap.reconstruct.Reconstruction;
import org.holor.remap.search.ElementPairs;
import org.jspecify.annotations.Nullable;

/**
 * The meshes are not nested. The source plays the high space, and the target the low one.
 *
 * @param skipsMissing whether a source element that holds NaN is left out
 * @param reconstruction what recovers polynomials from the source's means, if anything does
 */
public record SupermeshOverlap(
    OperatorContext context,
    BatchedSpace high,
    BatchedSpace low,
    Supermesh supermesh,
    boolean skipsMissing,
    @Nullable Reconstruction reconstruction)
    implements Overlap {
  /** The spaces are nodal, and the supermesh is from {@link SupermeshIntegrals#intersect}. */
  public static Overlap of(
      OperatorContext context,
      Dofs source,
      Dofs target,
      Supermesh supermesh,
      boolean skipsMissing,
      @Nullable Reconstruction reconstruction) {
    // Asked for now, so that the transpose allocates nothing.
    supermesh.targetsOfSources();
    return new SupermeshOverlap(
        context,
        context.batch(source, Patches.whole(source.cells())),
        context.batch(target, Patches.whole(target.cells())),
        supermesh,
        skipsMissing,
        reconstruction);
  }

  @Override
  public Overlap withHigh(Dofs other) {
    return new SupermeshOverlap(
        context, high.alike(other), low, supermesh, skipsMissing, reconstruction);
  }

  @Override
  public Integrals integrate(Weighting weighting) {
    return SupermeshIntegrals.of(this, weighting);
  }

  @Override
  public InfSupEstimate infSup(int degree) {
    if (reconstruction != null) {
      return new InfSupEstimate(
          0,
          Optional.of(
              "No P undoes a reconstruction. Go back with a second remap, from the target to the"
                  + " source."));
    }
    return InfSupEstimate.onSupermesh(high.dofs(), degree, low.dofs(), supermesh);
  }

  @Override
  public MeshGeometry holders() {
    return low.dofs().cells();
  }

  @Override
  public Topology touchingHolders() {
    return Parted.of(holders().topology(), supermesh.matching().target());
  }

  @Override
  public Topology touchingHigh() {
    return Parted.of(high.dofs().cells().topology(), supermesh.matching().source());
  }

  @Override
  public int firstLowElement(int holder) {
    return holder;
  }

  @Override
  public Halo highElements() {
    return supermesh.sources();
  }

  @Override
  public ElementPairs highOfHolders() {
    return supermesh.sourcesOfTargets();
  }

  @Override
  public ElementPairs reachOfHolders() {
    return reconstruction == null
        ? highOfHolders()
        : highOfHolders().then(reconstruction.stencils());
  }

  @Override
  public ElementPairs ownedHolders() {
    return supermesh.ownedTargets();
  }

  @Override
  public Limiter.Mass restrictedMass() {
    if (!supermesh.keepsMass()) {
      return Limiter.Mass.NOT_KEPT;
    }
    // A mean of the target need not lie among the stored values of the source.
    return low.dofs().continuous()
            || (supermesh.keepsConstants() && (!skipsMissing || leavesUncovered()))
        ? Limiter.Mass.SPREAD
        : Limiter.Mass.MAY_SPREAD;
  }

  @Override
  public boolean couplesElements() {
    return true;
  }

  @Override
  public boolean leavesUncovered() {
    return supermesh.fit().isPresent();
  }

  @Override
  public boolean isExact(int holder) {
    return supermesh.isExact(holder);
  }

  @Override
  public boolean isPartlyZero(int holder) {
    return supermesh.isPartlyZero(holder);
  }
}
