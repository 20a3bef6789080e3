package org.holor.transfer;

import static org.holor.operator.caller.End.HIGH_FIELD;
import static org.holor.operator.caller.End.HIGH_LOAD;
import static org.holor.operator.caller.End.LOW_FIELD;
import static org.holor.operator.caller.End.LOW_LOAD;

import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.holor.bounds.CheckPoints;
import org.holor.bounds.Limits;
import org.holor.dofs.Dofs;
import org.holor.geometry.MeshGeometry;
import org.holor.kernel.Heap;
import org.holor.loop.FieldOperator;
import org.holor.loop.OperatorContext;
import org.holor.operator.DerivedOperators;
import org.holor.operator.LeftInverse;
import org.holor.operator.Restriction;
import org.holor.operator.caller.End;
import org.holor.operator.conserve.VelocityRestriction;
import org.holor.operator.direct.MeanRestriction;
import org.holor.operator.direct.Regrid;
import org.holor.operator.mass.MovingMesh;
import org.holor.operator.mass.Weighting;
import org.holor.operator.overlap.ChildOverlap;
import org.holor.operator.overlap.Overlap;
import org.holor.operator.overlap.SupermeshIntegrals;
import org.holor.operator.overlap.SupermeshOverlap;
import org.holor.operator.overlap.TransferMatrices;
import org.holor.remap.Supermesh;
import org.holor.solver.LinearOperator;
import org.holor.space.Space;
import org.holor.space.inside.Spaces;
import org.holor.threads.Interruption;
import org.holor.threads.Team;
import org.holor.transfer.TransferOptions.Role;

/**
 * The operators that a transfer has. On nested meshes all are built at once. A remap is often used
 * once and one way, so there P waits until it is asked for, and where R is direct the matrices do
 * too.
 *
 * @param formulas R as a formula in the three matrices, and those
 */
record TransferPlan(
    TransferOptions options,
    OperatorContext context,
    Entrance entrance,
    Updating updating,
    Call restrict,
    Lazy<Restriction> formulas,
    Lazy<Call> transpose,
    Lazy<Prolongations> back) {
  /** P, and its three calls. */
  record Prolongations(LeftInverse inverse, Call product, Call fromGuess, Call transpose) {}

  /** It is collective. */
  static TransferPlan of(TransferOptions options) {
    OperatorContext context = new OperatorContext(options.threads());
    try {
      return Spaces.open(options.high())
          .ranks()
          .together(
              () ->
                  Interruption.allowedIn(
                      () -> Heap.within("the transfer", () -> build(options, context))));
    } catch (RuntimeException | Error e) {
      context.close();
      throw e;
    }
  }

  private static TransferPlan build(TransferOptions options, OperatorContext context) {
    Optional<MeshGeometry> nested = Nesting.find(options.high(), options.low(), options.across());
    options.check();
    Space positions = options.positions();
    MovingMesh moving = positions == null ? null : new MovingMesh(context, Spaces.open(positions));
    UnaryOperator<Dofs> adopt = moving == null ? UnaryOperator.identity() : moving::adopt;
    Dofs target = options.open(options.low());
    Dofs high = adopt.apply(options.open(options.high()));
    Dofs low = adopt.apply(nested.map(target::on).orElse(target));
    Weighting weighting = options.weighting(moving);

    Team team = context.team();
    Lazy<Supermesh> supermesh =
        new Lazy<>(
            () ->
                SupermeshIntegrals.intersect(
                    high, low, weighting, options.keep(), !options.matrixFree(), team));
    Supplier<Overlap> overlap =
        nested.isPresent()
            ? () -> ChildOverlap.of(context, high.nodal(), low.nodal(), options.keep())
            : () -> SupermeshOverlap.of(context, high.nodal(), low.nodal(), supermesh.get());
    Lazy<Restriction> formulas =
        new Lazy<>(
            () -> Restriction.of(TransferMatrices.of(overlap.get(), weighting, options.lumped())));
    Optional<FieldOperator> direct =
        options.across() && !options.isWeighted()
            ? Regrid.of(high, target, team)
            : Optional.empty();
    if (direct.isEmpty() && nested.isEmpty()) {
      Supermesh pieces = supermesh.get();
      if (high.degree() == 0 && low.degree() == 0 && !options.isWeighted()) {
        direct = Optional.of(new MeanRestriction(pieces, high, low, team));
      }
    }

    Entrance entrance = Entrance.of(options, high, low, () -> formulas.get().matrices().overlap());
    Limiting limiting = Limiting.of(options.bounds(), entrance.high(), entrance.low());
    Lazy<Call> transpose =
        new Lazy<>(() -> entrance.call(formulas.get().transpose(), LOW_LOAD, HIGH_LOAD, null));
    Lazy<Prolongations> back =
        new Lazy<>(() -> prolongations(options, formulas.get(), entrance, limiting));
    // Ranks must build in step, and so must the operators that follow changing densities.
    boolean mayWait =
        high.ranks().isAlone() && options.role() == Role.FIELD && options.densities() == null;
    if (!mayWait || direct.isEmpty()) {
      transpose.get();
    }
    if (!mayWait || (direct.isEmpty() && nested.isPresent())) {
      back.get();
    }
    FieldOperator r = direct.orElseGet(() -> restriction(options.role(), formulas.get()));
    Limits limits =
        options.bounds().limit() ? limiting.ofRestriction(formulas.get().matrices()) : null;
    context.prepare();
    return new TransferPlan(
        options,
        context,
        entrance,
        new Updating(entrance, context, moving, weighting.densities(), limiting),
        entrance.call(r, HIGH_FIELD, LOW_FIELD, limits),
        formulas,
        transpose,
        back);
  }

  private static FieldOperator restriction(Role role, Restriction r) {
    return role == Role.VELOCITY ? new VelocityRestriction(r.matrices(), r.product()) : r.product();
  }

  private static Prolongations prolongations(
      TransferOptions options, Restriction r, Entrance entrance, Limiting limiting) {
    LeftInverse exact = LeftInverse.of(r, options.solver());
    LeftInverse p = options.fewerSubcells() ? exact.orLower(r.matrices(), options.solver()) : exact;
    CheckPoints points =
        options.role() == Role.DENSITY ? CheckPoints.DENSE : CheckPoints.GAUSS_LOBATTO;
    Limits limits = options.bounds().limit() ? limiting.ofProlongation(r.matrices(), points) : null;
    return new Prolongations(
        p,
        entrance.call(p.product(), LOW_FIELD, HIGH_FIELD, limits),
        entrance.callFromGuess(p.fromGuess(), limits),
        entrance.call(p.transpose(), HIGH_LOAD, LOW_LOAD, null));
  }

  Restriction restriction() {
    return made(formulas);
  }

  Call restrictTranspose() {
    return made(transpose);
  }

  Prolongations prolong() {
    return made(back);
  }

  /** Builds one more operator now, so that applying it allocates nothing. */
  LinearOperator derive(Function<DerivedOperators, FieldOperator> formula, End from, End to) {
    Restriction r = restriction();
    DerivedOperators derived =
        new DerivedOperators(r.matrices(), r, () -> back.get().inverse(), options.stopping());
    return guarded(() -> prepared(() -> entrance.call(formula.apply(derived), from, to, null)));
  }

  /** Does some work as one collective call. */
  <T> T guarded(Supplier<T> work) {
    entrance.guard().enter();
    try {
      return entrance.ranks().together(work);
    } finally {
      entrance.guard().leave();
    }
  }

  void close() {
    if (entrance.guard().close()) {
      context.close();
    }
  }

  private <T> T made(Lazy<T> part) {
    return part.isMade()
        ? part.get()
        : guarded(() -> Heap.within("the transfer", () -> prepared(part)));
  }

  private <T> T prepared(Supplier<T> operator) {
    T made = operator.get();
    context.prepare();
    return made;
  }
}
