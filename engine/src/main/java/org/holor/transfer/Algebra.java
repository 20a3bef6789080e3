package org.holor.transfer;

import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import org.holor.bounds.CheckPoints;
import org.holor.bounds.ElementBounds;
import org.holor.bounds.Extrema;
import org.holor.bounds.Limits;
import org.holor.bounds.LocalRanges;
import org.holor.bounds.Range;
import org.holor.bounds.RangesAcross;
import org.holor.loop.FieldOperator;
import org.holor.numbering.Topology;
import org.holor.operator.CallerOperator;
import org.holor.operator.CallerSpace;
import org.holor.operator.CrossOverlap;
import org.holor.operator.DerivedOperators;
import org.holor.operator.LeftInverse;
import org.holor.operator.Preconditioning;
import org.holor.operator.Restriction;
import org.holor.operator.TransferMatrices;
import org.holor.operator.VelocityRestriction;
import org.holor.remap.Supermesh;
import org.jspecify.annotations.Nullable;

/**
 * R, P and their transposes as formulas in the three matrices, with any bounds, ready to be called.
 */
final class Algebra {
  final TransferMatrices matrices;
  final LeftInverse inverse;
  final DerivedOperators derived;
  final Updating updating;
  final Call restrict;
  final Call restrictTranspose;
  final Call prolong;
  final Call prolongFromGuess;
  final Call prolongTranspose;

  /** A shortcut, if there is one, stands in for R. */
  Algebra(
      Settings settings,
      Operators.Role role,
      Pairing pairing,
      Ends ends,
      @Nullable FieldOperator shortcut) {
    matrices = pairing.matrices();
    Restriction r = Restriction.of(matrices);
    boolean ofVelocity = role == Operators.Role.VELOCITY;
    LeftInverse.Solver solver =
        new LeftInverse.Solver(
            settings.stopping, Preconditioning.valueOf(settings.preconditioner.name()), ofVelocity);
    LeftInverse exact = LeftInverse.of(matrices, r, pairing::matricesOf, solver);
    inverse = settings.fewerSubcells ? exact.orLower(pairing::matricesOf, solver) : exact;
    derived =
        new DerivedOperators(
            matrices, r, inverse.product(), inverse.transpose(), settings.stopping);

    IntFunction<Range> ranges = settings.ranges();
    Topology coarse = pairing.high.cells().topology();
    ElementBounds bounds = settings.elementBounds ? new ElementBounds(coarse.count()) : null;
    updating = new Updating(ends.entrance, matrices, pairing.moving, bounds, ranges);
    Limits ofLow = null;
    Limits ofHigh = null;
    if (settings.limits()) {
      CheckPoints points =
          role == Operators.Role.DENSITY ? CheckPoints.DENSE : CheckPoints.GAUSS_LOBATTO;
      ofLow =
          new Limits(
              matrices.lowLimiter(ends.low),
              ranges,
              bounds,
              extrema(settings, ends.high, coarse),
              across(pieces -> new RangesAcross(pieces.sourcesOfTargets(), e -> false)),
              across(pieces -> new RangesAcross(pieces.sourcesOfTargets(), pieces::isPartlyZero)));
      ofHigh =
          new Limits(
              matrices.highLimiter(ends.high, points),
              ranges,
              bounds,
              extrema(settings, ends.low, matrices.overlap().holders().topology()),
              UnaryOperator.identity(),
              across(pieces -> new RangesAcross(pieces.targetsOfSources(), e -> false)));
    }

    restrict =
        ends.call(
            ofVelocity
                ? new VelocityRestriction(matrices, r)
                : shortcut == null ? r.product() : shortcut,
            ends.highField,
            ends.lowField,
            ofLow);
    restrictTranspose = ends.call(r.transpose(), ends.lowLoad, ends.highLoad, null);
    prolong = ends.call(inverse.product(), ends.lowField, ends.highField, ofHigh);
    prolongFromGuess =
        new Call(
            ends.entrance,
            new CallerOperator(inverse.fromGuess(), ends.lowField, ends.highField, true),
            ofHigh);
    prolongTranspose = ends.call(inverse.transpose(), ends.highLoad, ends.lowLoad, null);
    pairing.context.prepare();
  }

  private static @Nullable Extrema extrema(Settings settings, CallerSpace input, Topology holders) {
    return settings.monotone ? new Extrema(input.batched(), holders, input.firstElement()) : null;
  }

  /** On nested meshes, both sides take their ranges from the same elements. */
  private UnaryOperator<LocalRanges> across(Function<Supermesh, RangesAcross> ranges) {
    return matrices.overlap() instanceof CrossOverlap cross
        ? ranges.apply(cross.supermesh())
        : UnaryOperator.identity();
  }
}
