package org.holor.operator;

import static org.holor.kernel.Kernels.KERNELS;
import static org.holor.kernel.Kernels.LANES;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntFunction;
import org.holor.basis.Basis;
import org.holor.basis.Cuts;
import org.holor.basis.Matrix;
import org.holor.basis.Nodes;
import org.holor.basis.ReferenceCell;
import org.holor.bounds.Limiter;
import org.holor.dofs.Dofs;
import org.holor.dofs.Patches;
import org.holor.element.Coefficient;
import org.holor.element.Densities;
import org.holor.element.Form;
import org.holor.geometry.Cells;
import org.holor.geometry.Measure;
import org.holor.geometry.Refined;
import org.holor.kernel.Heap;
import org.holor.numbering.Refinement;
import org.holor.numbering.Topology;
import org.holor.sweep.Batches;
import org.holor.sweep.Chain;
import org.holor.sweep.Kind;
import org.holor.sweep.Side;
import org.holor.sweep.Step;
import org.holor.sweep.Sweep;
import org.holor.sweep.Sweeper;
import org.holor.sweep.Transform;
import org.holor.threads.Team;

/**
 * A space, and one on an adaptive refinement of its mesh. A sweep takes the fine elements, batched
 * by their place in their ancestor.
 *
 * <p>If the low space contains the high one, R is the injection and A is M_H, which is applied on
 * the coarse mesh alone.
 */
public final class RefinedPair implements Pair {
  private final Sweeper fine;
  private final int[] ancestors;

  /** For each place, its span along each axis. */
  private final List<List<Integer>> places = new ArrayList<>();

  private final BitSet owned = new BitSet();
  private final Parts parts;
  private final boolean contains;
  private final boolean injects;

  public RefinedPair(
      Workshop workshop, Dofs highDofs, Dofs lowDofs, Weighting weighting, boolean lumped) {
    Patches coarseCells = Patches.whole(highDofs.cells());
    Refined cells = (Refined) lowDofs.cells();
    ancestors = cells.ancestors(highDofs.cells());
    Sweeper coarse =
        workshop.adopt(
            Sweeper.over(workshop.team(), coarseCells, highDofs.degree(), highDofs.continuous()));
    fine =
        workshop.adopt(
            byPlace(
                workshop.team(),
                highDofs.cells(),
                cells,
                Math.max(highDofs.degree(), lowDofs.degree())));
    Side high = Side.of(coarse, highDofs, coarseCells);
    Side above = above(highDofs);
    Side low = Side.of(fine, lowDofs, Patches.whole(cells));

    List<Coefficient> onCoarse =
        new ArrayList<>(List.of(Coefficient.measure(coarse, highDofs.cells())));
    List<Coefficient> mixedDensity = new ArrayList<>(List.of(Coefficient.measure(fine, cells)));
    List<Coefficient> lowDensity = mixedDensity;
    if (weighting instanceof Weighting.Common common) {
      onCoarse.add(common.weight().on(coarse, coarseCells));
      mixedDensity.add(handedDown(workshop, common.weight(), cells));
    } else if (weighting instanceof Weighting.Separate separate) {
      onCoarse.add(separate.high().on(coarse, coarseCells));
      mixedDensity.add(handedDown(workshop, separate.high(), cells));
      lowDensity = List.of(mixedDensity.get(0), separate.low().on(fine, Patches.whole(cells)));
    }
    Densities densities =
        new Densities(onCoarse, mixedDensity, lowDensity, weighting instanceof Weighting.Separate);
    MassMatrix highMass = new MassMatrix(workshop, high, onCoarse);
    MassMatrix lowMass = new MassMatrix(workshop, low, lowDensity, lumped);

    contains =
        lowDofs.degree() >= highDofs.degree() && (highDofs.continuous() || !lowDofs.continuous());
    injects = contains && densities.agree() && !lumped;
    Function<Kind, Form> form =
        Sweeper.perKind(
            kind -> Form.of(fine.arena(), kind, low.basis(kind), above.basis(kind), mixedDensity));
    int between = fine.arena().take(cells.topology().cell(0).nodes(highDofs.degree()));
    Transform mixed =
        Sweep.of(
            above,
            kind -> through(injection(kind, above, above), between, form.apply(kind).forward()),
            low);
    Transform mixedTranspose =
        Sweep.of(
            low,
            kind ->
                through(
                    form.apply(kind).backward(),
                    between,
                    transposed(injection(kind, above, above))),
            above);
    Restriction restriction;
    if (injects) {
      Function<Kind, Step> once = Sweeper.perKind(kind -> ownersOnly(kind, low));
      int values = fine.arena().take(cells.topology().cell(0).nodes(lowDofs.degree()));
      restriction =
          new Restriction(
              Sweep.ontoFreeNodes(
                  above,
                  kind ->
                      lowDofs.continuous()
                          ? through(injection(kind, above, low), values, once.apply(kind))
                          : injection(kind, above, low),
                  low),
              Sweep.of(
                  low,
                  kind ->
                      lowDofs.continuous()
                          ? through(
                              once.apply(kind), values, transposed(injection(kind, above, low)))
                          : transposed(injection(kind, above, low)),
                  above),
              mixed,
              mixedTranspose,
              highMass.product());
    } else {
      restriction = Restriction.bySolving(mixed, mixedTranspose, lowMass);
    }
    parts = new Parts(workshop, densities, highMass, lowMass, restriction);
  }

  private Sweeper byPlace(Team team, Cells coarse, Refined cells, int degree) {
    Topology topology = cells.topology();
    ReferenceCell cell = topology.cell(0);
    Measure measure = cells.measure();
    Map<List<Integer>, Integer> numbers = new HashMap<>();
    IntFunction<Kind> kindOf =
        e ->
            new Kind(
                cell,
                measure.constant(e),
                numbers.computeIfAbsent(
                    Basis.each(cell, axis -> cells.spanWithin(coarse, ancestors[e], e, axis)),
                    spans -> {
                      places.add(spans);
                      return places.size() - 1;
                    }));
    return new Sweeper(team, topology.count(), topology::visit, kindOf, cell.nodes(degree));
  }

  /** A space of the coarse mesh, as the fine elements see it. */
  private Side above(Dofs dofs) {
    return new Side(fine, dofs, Cuts.NONE, e -> ancestors[e], true);
  }

  /** An ancestor's polynomial at the nodes of one of its descendants. */
  private Chain injection(Kind kind, Side from, Side to) {
    return Chain.dense(
        fine.arena(),
        kind.cell(),
        axis ->
            from.basis(kind)
                .polynomials(axis)
                .values(
                    Refinement.piece(places.get(kind.place()).get(axis))
                        .place(to.basis(kind).polynomials(axis).nodes())));
  }

  private Chain transposed(Chain chain) {
    return chain.map(fine.arena(), Matrix::transpose);
  }

  private static Step through(Step first, int between, Step second) {
    return (s, in, out) -> {
      first.apply(s, in, between);
      second.apply(s, between, out);
    };
  }

  /** A weight of the coarse mesh as a field of the fine one. */
  private Coefficient handedDown(Workshop workshop, Weight weight, Refined cells) {
    Side from = above(weight.dofs());
    Side to =
        Side.of(
            fine,
            Dofs.discontinuous(cells, weight.dofs().degree(), Nodes.GAUSS),
            Patches.whole(cells));
    Sweep inject = Sweep.of(from, kind -> injection(kind, from, to), to);
    double[] values = to.vectors().create();
    workshop.keepFresh(() -> inject.apply(weight.values(), values));
    return Coefficient.field(to, values);
  }

  /** Keeps each free node's value in the first element that has it, and zeroes the others. */
  private Step ownersOnly(Kind kind, Side low) {
    Dofs dofs = low.dofs();
    Batches batches = fine.batches();
    int slots = low.basis(kind).size();
    double[] mask = fine.store(kind, slots, "the owners of the nodes");
    for (int batch = 0; batch < batches.count(); batch++) {
      for (int lane = 0;
          lane < LANES && batches.kinds().get(batches.kind(batch)).equals(kind);
          lane++) {
        int start = dofs.offsets().start(batches.element(batch, lane));
        for (int slot = 0; slot < slots && lane < batches.filled(batch); slot++) {
          int node = dofs.own(start + slot);
          mask[Heap.ALIGNED + (batches.rank(batch) * slots + slot) * LANES + lane] =
              node < dofs.size() && !owned.get(node) ? 1 : 0;
          owned.set(node);
        }
      }
    }
    return (s, in, out) ->
        KERNELS.multiply(s.data, in, mask, fine.readAt(s, mask, slots), out, slots);
  }

  @Override
  public Parts parts() {
    return parts;
  }

  @Override
  public Limiter.Grouping lowGrouping() {
    Cells coarse = highMass().side().dofs().cells();
    int[] first = new int[coarse.topology().count() + 1];
    for (int e = 0; e < ancestors.length; e++) {
      first[ancestors[e] + 1] = e + 1;
    }
    return new Limiter.Grouping(coarse, patch -> first[patch], ancestors.length, e -> ancestors[e]);
  }

  @Override
  public Optional<String> obstacle() {
    return contains
        ? Optional.empty()
        : Optional.of(
            "Cannot coarsen from a space that does not contain the coarse one: use a degree of at least %s on the refined mesh, and a discontinuous space if the coarse one is."
                .formatted(highMass().side().dofs().degree()));
  }

  @Override
  public double lowerBound() {
    return 1;
  }

  @Override
  public Optional<Prolongation> localProlongation() {
    if (!injects) {
      return Optional.empty();
    }
    Transform inverse = highMass().inverse();
    double[] between = highMass().side().vectors().create();
    return Optional.of(
        Prolongation.direct(
            restriction().mixedTranspose().then(inverse, between),
            inverse.then(restriction().mixed(), between)));
  }

  @Override
  public List<Matrix> referenceNormal(Kind kind) {
    return highMass().referenceFactors(kind);
  }
}
