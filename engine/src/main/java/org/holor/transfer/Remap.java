package org.holor.transfer;

import java.util.Optional;
import org.holor.basis.Family;
import org.holor.dofs.Dofs;
import org.holor.loop.FieldOperator;
import org.holor.loop.OperatorContext;
import org.holor.operator.direct.MeanRestriction;
import org.holor.operator.mass.Weighting;
import org.holor.operator.overlap.Overlap;
import org.holor.operator.overlap.SupermeshIntegrals;
import org.holor.operator.overlap.SupermeshOverlap;
import org.holor.remap.Supermesh;
import org.holor.remap.reconstruct.Reconstruction;
import org.holor.threads.Team;
import org.jspecify.annotations.Nullable;

/** Two spaces whose meshes have been intersected, and what a transfer builds on that. */
record Remap(TransferOptions options, Dofs source, Dofs target, Supermesh supermesh, Team team) {
  static Remap of(
      TransferOptions options, Dofs source, Dofs target, Weighting weighting, Team team) {
    PartialData partial = options.partial();
    Supermesh.Settings settings =
        new Supermesh.Settings(
            options.keep(),
            partial.matching(source.cells(), target.cells()),
            options.gap(),
            partial.skipsMissing(),
            !options.matrixFree());
    Supermesh supermesh =
        SupermeshIntegrals.intersect(
            source, partial.sourceDegree(source), target, weighting, settings, team);
    partial.check(options, supermesh);
    return new Remap(options, source, target, supermesh, team);
  }

  Overlap overlap(OperatorContext context, Weighting weighting) {
    return SupermeshOverlap.of(
        context,
        source.nodal(),
        target.nodal(),
        supermesh,
        options.partial().skipsMissing(),
        options.partial().reconstruction() == 0 ? null : reconstruction(weighting));
  }

  /** Under a weight function, the source's values are its weighted means. */
  private Reconstruction reconstruction(Weighting weighting) {
    PartialData partial = options.partial();
    Dofs nodes =
        Dofs.discontinuous(source.cells(), partial.sourceDegree(source), Family.GAUSS_LOBATTO);
    return new Reconstruction(
        source.nodal(),
        partial.reconstruction(),
        nodes,
        weighting.masses(nodes),
        supermesh.matching(),
        partial.skipsMissing(),
        team);
  }

  /** R as one sparse matrix, if it goes from plain means to means. */
  Optional<FieldOperator> betweenMeans() {
    return isBetweenMeans()
        ? Optional.of(
            new MeanRestriction(
                supermesh,
                source,
                target,
                options.partial().skipsMissing(),
                marksAsItGoes() ? Double.NaN : 0,
                team))
        : Optional.empty();
  }

  /** What marks the target's values that nothing covers, if there may be any. */
  @Nullable Uncovered uncovered() {
    boolean looks = options.partial().skipsMissing() && !marksAsItGoes();
    return supermesh
        .cover()
        .map(cover -> new Uncovered(source, supermesh.sources(), target, cover, looks))
        .orElse(null);
  }

  private boolean isBetweenMeans() {
    return supermesh.sourceDegree() == 0 && target.degree() == 0 && !options.isWeighted();
  }

  /** A limiter must see no NaN. */
  private boolean marksAsItGoes() {
    return isBetweenMeans() && !options.bounds().limit();
  }
}
