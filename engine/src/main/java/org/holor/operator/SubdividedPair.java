package org.holor.operator;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.holor.basis.Cuts;
import org.holor.basis.Matrix;
import org.holor.bounds.Limiter;
import org.holor.dofs.Dofs;
import org.holor.dofs.Patches;
import org.holor.element.Coefficient;
import org.holor.element.Coupling;
import org.holor.element.Densities;
import org.holor.element.Form;
import org.holor.element.ReferenceTransfer;
import org.holor.geometry.Cells;
import org.holor.geometry.Subcells;
import org.holor.sweep.Kind;
import org.holor.sweep.Side;
import org.holor.sweep.Sweep;
import org.holor.sweep.Sweeper;
import org.holor.sweep.Transform;

/** A high space, and a low one on its mesh's subcells. A sweep takes a parent with all of them. */
public final class SubdividedPair implements Pair {
  private final Side high;
  private final Side low;
  private final Resolution resolution;
  private final Function<Kind, Form> mixed;
  private final Function<Kind, Coupling> coupling;
  private final Parts parts;

  /**
   * @param lumped whether a continuous low space's mass matrix is lumped
   * @param keepConstants whether straight subcells keep constants rather than mass
   */
  public SubdividedPair(
      Workshop workshop,
      Dofs highDofs,
      Dofs lowDofs,
      Weighting weighting,
      boolean lumped,
      boolean keepConstants) {
    Cells coarse = highDofs.cells();
    Subcells fine =
        lowDofs.cells().equals(coarse)
            ? new Subcells(coarse, Cuts.NONE)
            : (Subcells) lowDofs.cells();
    Patches whole = Patches.whole(coarse);
    Patches cut = new Patches(coarse, fine.cuts());
    boolean shared = highDofs.continuous() || lowDofs.continuous();
    boolean highIsLarger = highDofs.offsets().total() > lowDofs.offsets().total();
    Sweeper sweeper =
        workshop.adopt(
            highIsLarger
                ? Sweeper.over(workshop.team(), whole, highDofs.degree(), shared)
                : Sweeper.over(workshop.team(), cut, lowDofs.degree(), shared));
    high = Side.of(sweeper, highDofs, whole);
    low = Side.of(sweeper, lowDofs, cut);
    resolution = new Resolution(highDofs, lowDofs.degree(), lowDofs.continuous(), fine.cuts());

    Coefficient curved = Coefficient.measure(sweeper, coarse);
    Coefficient ofSubcells =
        fine.inherits() ? curved : Coefficient.measureOfSubcells(sweeper, fine);
    List<Coefficient> highWeight = List.of();
    List<Coefficient> lowWeight = List.of();
    if (weighting instanceof Weighting.Common common) {
      highWeight = List.of(common.weight().on(sweeper, whole));
      lowWeight = highWeight;
    } else if (weighting instanceof Weighting.Separate separate) {
      highWeight = List.of(separate.high().on(sweeper, whole));
      lowWeight = List.of(separate.low().on(sweeper, cut));
    }
    Densities densities =
        new Densities(
            join(curved, highWeight),
            join(keepConstants ? ofSubcells : curved, highWeight),
            join(ofSubcells, lowWeight),
            weighting instanceof Weighting.Separate);

    MassMatrix highMass = new MassMatrix(workshop, high, densities.high());
    MassMatrix lowMass = new MassMatrix(workshop, low, densities.low(), lumped);
    mixed =
        Sweeper.perKind(
            kind ->
                sweeper
                    .arena()
                    .tuned(
                        () ->
                            Form.of(
                                sweeper.arena(),
                                kind,
                                low.basis(kind),
                                high.basis(kind),
                                densities.mixed())));
    coupling =
        Sweeper.perKind(
            kind ->
                Coupling.of(
                    sweeper,
                    kind,
                    high.basis(kind),
                    low.basis(kind),
                    mixed.apply(kind),
                    densities,
                    highDofs.continuous()));
    Transform forward = Sweep.of(high, kind -> mixed.apply(kind).forward(), low);
    Transform backward = Sweep.of(low, kind -> mixed.apply(kind).backward(), high);
    Restriction restriction;
    if (lowDofs.continuous()) {
      restriction = Restriction.bySolving(forward, backward, lowMass);
    } else {
      workshop.keepFresh(Sweep.visiting(sweeper, coupling.andThen(Coupling::refresh))::run);
      restriction =
          new Restriction(
              Sweep.of(high, coupling.andThen(Coupling::restrict), low),
              Sweep.of(low, coupling.andThen(Coupling::restrictTranspose), high),
              forward,
              backward,
              Sweep.of(high, coupling.andThen(Coupling::normal), high));
    }
    parts = new Parts(workshop, densities, highMass, lowMass, restriction);
  }

  private static List<Coefficient> join(Coefficient measure, List<Coefficient> weights) {
    return Stream.concat(Stream.of(measure), weights.stream()).toList();
  }

  @Override
  public Parts parts() {
    return parts;
  }

  @Override
  public Limiter.Grouping lowGrouping() {
    Cells coarse = high.dofs().cells();
    return Limiter.Grouping.even(
        coarse, low.dofs().cells().topology().count() / coarse.topology().count());
  }

  @Override
  public Optional<String> obstacle() {
    return resolution.obstacle();
  }

  @Override
  public double lowerBound() {
    return resolution.lowerBound();
  }

  @Override
  public Optional<Prolongation> localProlongation() {
    return Optional.of(
        Prolongation.direct(
            Sweep.of(low, coupling.andThen(Coupling::prolong), high),
            Sweep.of(high, coupling.andThen(Coupling::prolongTranspose), low)));
  }

  @Override
  public List<Matrix> referenceNormal(Kind kind) {
    // With a continuous low space no element has an A of its own, and M_H stands in.
    return low.dofs().continuous()
        ? highMass().referenceFactors(kind)
        : ReferenceTransfer.between(high.basis(kind), low.basis(kind)).stream()
            .map(ReferenceTransfer::normal)
            .toList();
  }
}
