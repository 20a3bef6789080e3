package org.holor.transfer;

import java.util.function.Supplier;
import org.holor.bounds.Limits;
import org.holor.dofs.Dofs;
import org.holor.loop.FieldOperator;
import org.holor.operator.caller.CallerOperator;
import org.holor.operator.caller.CallerSpace;
import org.holor.operator.caller.End;
import org.holor.operator.caller.Totals;
import org.holor.operator.overlap.ChildOverlap;
import org.holor.operator.overlap.Overlap;
import org.holor.ranks.Ranks;
import org.jspecify.annotations.Nullable;

/**
 * What all the calls of a transfer share.
 *
 * @param coupled whether calls communicate before their end
 * @param totals those of the two spaces, if the caller has no means
 */
record Entrance(
    CallGuard guard,
    Arguments arguments,
    CallerSpace high,
    CallerSpace low,
    Ranks ranks,
    boolean coupled,
    MasslessValues highMassless,
    MasslessValues lowMassless,
    Totals.@Nullable Pair totals) {
  static Entrance of(
      TransferOptions options, Dofs highDofs, Dofs lowDofs, Supplier<Overlap> overlap) {
    CallerSpace high =
        new CallerSpace(
            options.across() ? "source" : "high",
            () -> overlap.get().high(),
            highDofs,
            e -> e,
            options.partial().skipsMissing());
    CallerSpace low =
        new CallerSpace(
            options.across() ? "target" : "low",
            () -> overlap.get().low(),
            lowDofs,
            e -> overlap.get().firstLowElement(e),
            false);
    boolean onePass =
        !highDofs.continuous()
            && !lowDofs.continuous()
            && ChildOverlap.isOneLevel(highDofs, lowDofs);
    return new Entrance(
        new CallGuard(highDofs.ranks()),
        new Arguments(options.high().mesh(), high, low, options.across()),
        high,
        low,
        highDofs.ranks(),
        !onePass
            || options.role() == TransferOptions.Role.VELOCITY
            || options.bounds().monotone()
            || options.bounds().fractions(),
        new MasslessValues(highDofs, lowDofs, options, false),
        new MasslessValues(lowDofs, highDofs, options, true),
        options.partial().totals()
            ? new Totals.Pair(new Totals(highDofs), new Totals(lowDofs))
            : null);
  }

  /** An operator on the caller's own vectors. */
  CallerOperator fit(FieldOperator operator, End from, End to) {
    return fit(operator, from, to, false);
  }

  Call call(FieldOperator operator, End from, End to, @Nullable Limits limits) {
    return new Call(this, fit(operator, from, to), limits, null, massless(from, to));
  }

  Call restriction(FieldOperator r, @Nullable Limits limits, @Nullable Uncovered uncovered) {
    End from = End.HIGH_FIELD, to = End.LOW_FIELD;
    return new Call(this, fit(r, from, to), limits, uncovered, massless(from, to));
  }

  Call callFromGuess(FieldOperator p, @Nullable Limits limits) {
    End from = End.LOW_FIELD, to = End.HIGH_FIELD;
    return new Call(this, fit(p, from, to, true), limits, null, massless(from, to));
  }

  private CallerOperator fit(FieldOperator operator, End from, End to, boolean fromGuess) {
    FieldOperator own = totals == null ? operator : totals.around(operator, from, to, fromGuess);
    return new CallerOperator(own, high, low, from, to, fromGuess);
  }

  private MasslessRule massless(End from, End to) {
    return new MasslessRule(from, to, massless(from), massless(to));
  }

  private MasslessValues massless(End end) {
    return end.isHigh() ? highMassless : lowMassless;
  }
}
