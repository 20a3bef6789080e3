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
import org.holor.bounds.CoveredShares;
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
import org.holor.operator.direct.Regrid;
import org.holor.operator.direct.Repartition;
import org.holor.operator.mass.MovingMesh;
import org.holor.operator.mass.Weighting;
import org.holor.operator.overlap.ChildOverlap;
import org.holor.operator.overlap.Overlap;
import org.holor.operator.overlap.TransferMatrices;
import org.holor.remap.Supermesh;
import org.holor.solver.LinearOperator;
import org.holor.space.Space;
import org.holor.space.inside.Spaces;
import org.holor.threads.Interruption;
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
    Coverage coverage,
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
    options.requireSameOnAllRanks();
    Optional<MeshGeometry> nested = Nesting.find(options);
    options.check();
    Space positions = options.positions();
    MovingMesh moving = positions == null ? null : new MovingMesh(context, Spaces.open(positions));
    UnaryOperator<Dofs> adopt = moving == null ? UnaryOperator.identity() : moving::adopt;
    Dofs target = options.openLow(options.low());
    Dofs high = adopt.apply(options.openHigh(options.high()));
    Dofs low = adopt.apply(nested.map(target::on).orElse(target));
    Weighting weighting = options.weighting(moving);

    Optional<FieldOperator> regrid =
        options.across() && !options.isWeighted() && !options.partial().needsSupermesh()
            ? Regrid.of(high, target, context.team())
                .or(
                    () ->
                        nested.isPresent() || options.lumped()
                            ? Optional.empty()
                            : Repartition.of(high, target))
            : Optional.empty();
    Lazy<Remap> remap =
        new Lazy<>(high.ranks(), () -> Remap.of(options, high, low, weighting, context.team()));
    Supplier<Overlap> overlap =
        nested.isPresent()
            ? () -> ChildOverlap.of(context, high.nodal(), low.nodal(), options.keep())
            : () -> remap.get().overlap(context, weighting);
    Lazy<Restriction> formulas =
        new Lazy<>(
            high.ranks(),
            () -> Restriction.of(TransferMatrices.of(overlap.get(), weighting, options.lumped())));
    Optional<Remap> intersected =
        regrid.isEmpty() && nested.isEmpty() ? Optional.of(remap.get()) : Optional.empty();
    Optional<FieldOperator> direct = regrid.or(() -> intersected.flatMap(Remap::betweenMeans));
    Uncovered uncovered = intersected.map(Remap::uncovered).orElse(null);

    Entrance entrance = Entrance.of(options, high, low, () -> formulas.get().matrices().overlap());
    Limiting limiting = Limiting.of(options, entrance.high(), entrance.low());
    Lazy<Call> transpose =
        new Lazy<>(
            high.ranks(),
            () -> {
              FieldOperator all = formulas.get().transpose();
              return entrance.call(
                  uncovered == null ? all : uncovered.ignoredBy(all, entrance),
                  LOW_LOAD,
                  HIGH_LOAD,
                  null);
            });
    Lazy<Prolongations> back =
        new Lazy<>(high.ranks(), () -> prolongations(options, formulas.get(), entrance, limiting));
    // The operators that follow changing densities must be there from the start. On ranks, what
    // waits makes the first question about it collective, so only unrelated meshes let it.
    boolean mayWait =
        (high.ranks().isAlone() || !Supermesh.areRelated(high.cells(), target.cells()))
            && (high.ranks().isAlone() || options.across())
            && options.role() == Role.FIELD
            && options.densities() == null;
    if (!mayWait || direct.isEmpty()) {
      transpose.get();
    }
    if (!mayWait || (direct.isEmpty() && nested.isPresent())) {
      back.get();
    }
    FieldOperator r = direct.orElseGet(() -> restriction(options, formulas.get()));
    Limits limits =
        options.bounds().limit()
            ? limiting.ofRestriction(
                formulas.get().matrices(), uncovered == null ? CoveredShares.WHOLE : uncovered)
            : null;
    context.prepare();
    return new TransferPlan(
        options,
        context,
        entrance,
        new Updating(entrance, context, moving, weighting.densities(), limiting),
        new Coverage(options, high, low, intersected.map(each -> each.supermesh().outcome())),
        entrance.restriction(r, limits, uncovered),
        formulas,
        transpose,
        back);
  }

  private static FieldOperator restriction(TransferOptions options, Restriction r) {
    // Fractions that were limited one by one would lose their sum.
    FieldOperator product =
        options.partial().reconstruction() > 0
                && options.bounds().monotone()
                && !options.bounds().fractions()
            ? r.monotone()
            : r.product();
    return options.role() == Role.VELOCITY
        ? new VelocityRestriction(r.matrices(), product)
        : product;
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
