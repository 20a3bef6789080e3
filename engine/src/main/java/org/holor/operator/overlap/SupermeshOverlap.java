package org.holor.operator.overlap;

import org.holor.bounds.Limiter;
import org.holor.dofs.Dofs;
import org.holor.dofs.Integrals;
import org.holor.dofs.Patches;
import org.holor.geometry.MeshGeometry;
import org.holor.loop.BatchedSpace;
import org.holor.loop.OperatorContext;
import org.holor.operator.infsup.InfSupEstimate;
import org.holor.operator.mass.Weighting;
import org.holor.remap.Supermesh;
import org.holor.remap.search.ElementPairs;

/** The meshes are not nested. The source plays the high space, and the target the low one. */
public record SupermeshOverlap(
    OperatorContext context, BatchedSpace high, BatchedSpace low, Supermesh supermesh)
    implements Overlap {
  /** The spaces are nodal, and the supermesh is from {@link SupermeshIntegrals#intersect}. */
  public static Overlap of(OperatorContext context, Dofs source, Dofs target, Supermesh supermesh) {
    // Asked for now, so that the transpose allocates nothing.
    supermesh.targetsOfSources();
    return new SupermeshOverlap(
        context,
        context.batch(source, Patches.whole(source.cells())),
        context.batch(target, Patches.whole(target.cells())),
        supermesh);
  }

  @Override
  public Overlap withHigh(Dofs other) {
    return new SupermeshOverlap(context, high.alike(other), low, supermesh);
  }

  @Override
  public Integrals integrate(Weighting weighting) {
    return SupermeshIntegrals.of(this, weighting);
  }

  @Override
  public InfSupEstimate infSup(int degree) {
    return InfSupEstimate.onSupermesh(high.dofs(), degree, low.dofs(), supermesh);
  }

  @Override
  public MeshGeometry holders() {
    return low.dofs().cells();
  }

  @Override
  public int firstLowElement(int holder) {
    return holder;
  }

  @Override
  public ElementPairs highOfHolders() {
    return supermesh.sourcesOfTargets();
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
    return low.dofs().continuous() || supermesh.keepsConstants()
        ? Limiter.Mass.SPREAD
        : Limiter.Mass.MAY_SPREAD;
  }

  @Override
  public boolean couplesElements() {
    return true;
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
