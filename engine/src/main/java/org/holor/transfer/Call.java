package org.holor.transfer;

import java.util.stream.Stream;
import org.holor.bounds.Limits;
import org.holor.dofs.FieldMemory;
import org.holor.dofs.View;
import org.holor.mesh.ElementSet;
import org.holor.numbering.Selection;
import org.holor.operator.caller.CallerOperator;
import org.holor.solver.LinearOperator;
import org.holor.space.FieldView;
import org.holor.space.Layout;
import org.holor.space.inside.Spaces;
import org.jspecify.annotations.Nullable;

/** An operator of a transfer as callers see it: behind the guard, and with any bounds after it. */
final class Call implements LinearOperator {
  /** The components that go in one loop. What is read ahead for more would not stay in cache. */
  private static final int TOGETHER = 8;

  /** The same where both fields interleave more than that, so that nothing is read ahead. */
  private static final int INTERLEAVED_TOGETHER = 64;

  private final Entrance entrance;
  private final CallerOperator operator;
  private final @Nullable Limits limits;
  private final @Nullable Uncovered uncovered;
  private final MasslessRule massless;

  // They are aimed anew for each call, so that it allocates nothing.
  private final FieldMemory inputArray = new FieldMemory();
  private final FieldMemory outputArray = new FieldMemory();
  private View[] inputs = views(TOGETHER);
  private View[] outputs = views(TOGETHER);

  Call(
      Entrance entrance,
      CallerOperator operator,
      @Nullable Limits limits,
      @Nullable Uncovered uncovered,
      MasslessRule massless) {
    this.uncovered = uncovered;
    this.massless = massless;
    this.entrance = entrance;
    this.operator = operator;
    this.limits = limits;
  }

  @Override
  public int rows() {
    return operator.to().dofs().length();
  }

  @Override
  public int columns() {
    return operator.from().dofs().length();
  }

  @Override
  public void apply(double[] x, double[] y) {
    run(x, y);
  }

  /** Runs the operator on arrays that are exactly one field each. */
  int run(double[] x, double[] y) {
    return run(x, Layout.SCALAR, y, Layout.SCALAR, true);
  }

  /** Runs it on each component, and returns the most iterations that any took. */
  int run(double[] x, Layout xLayout, double[] y, Layout yLayout) {
    return run(x, xLayout, y, yLayout, false);
  }

  int run(FieldView x, FieldView y, @Nullable ElementSet set) {
    return run(Spaces.open(x), Spaces.open(y), set);
  }

  int run(FieldMemory x, FieldMemory y, @Nullable ElementSet set) {
    entrance.guard().enter();
    try {
      return onComponents(x, y, set);
    } catch (RuntimeException e) {
      entrance.ranks().fail(e);
      throw e;
    } finally {
      leave();
    }
  }

  /** Refuses what the call would. Returns whether it is in place. */
  boolean check(FieldMemory x, FieldMemory y) {
    boolean inPlace = entrance.arguments().check(operator.from(), x, operator.to(), y);
    if (limits != null) {
      limits.requireComponents(x.components());
    }
    return inPlace;
  }

  @Nullable Selection select(@Nullable ElementSet set) {
    return set == null ? null : entrance.arguments().select(set, operator.to());
  }

  private int run(double[] x, Layout xLayout, double[] y, Layout yLayout, boolean exact) {
    entrance.guard().enter();
    try {
      if (exact) {
        Arguments.requireLength(operator.from(), x.length, operator.to());
        Arguments.requireLength(operator.to(), y.length, operator.from());
      }
      return onComponents(
          Spaces.aim(inputArray, x, xLayout), Spaces.aim(outputArray, y, yLayout), null);
    } catch (RuntimeException e) {
      entrance.ranks().fail(e);
      throw e;
    } finally {
      leave();
    }
  }

  private int onComponents(FieldMemory x, FieldMemory y, @Nullable ElementSet set) {
    boolean inPlace = check(x, y);
    Selection some = select(set);
    if (entrance.coupled()) {
      entrance.ranks().expectSame(x.components(), "number of components");
    }
    if (entrance.coupled() && limits != null) {
      entrance.ranks().expectSame(some == null ? 0 : 1, "number of element sets");
    }
    int together = together(x, y);
    if (inputs.length < together) {
      outputs = views(together);
      inputs = views(together);
    }
    int iterations = 0;
    for (int first = 0, left = x.components(); left > 0; left -= together) {
      int count = Math.min(left, together);
      for (int c = 0; c < count; c++) {
        x.aim(inputs[c], columns(), first + c);
        y.aim(outputs[c], rows(), first + c);
      }
      if (limits != null) {
        limits.observe(inputs, count, some);
      }
      iterations = Math.max(iterations, operator.apply(inputs, outputs, count, some, inPlace));
      if (limits != null) {
        limits.apply(inputs, outputs, first, count, some);
      }
      for (int c = 0; c < count && uncovered != null; c++) {
        uncovered.mark(inputs[c], outputs[c]);
      }
      massless.apply(inputs, outputs, first, count, limits);
      first += count;
    }
    return entrance.ranks().finish(iterations);
  }

  /** How many components go in one loop. */
  private int together(FieldMemory x, FieldMemory y) {
    if (operator.wantsAllComponents() || (limits != null && limits.bounds().fractions())) {
      return x.components();
    }
    // Ranks that communicate must group alike, whatever their layouts.
    if (x.components() <= TOGETHER || limits != null || entrance.coupled()) {
      return TOGETHER;
    }
    x.aim(inputs[0], columns(), 0);
    y.aim(outputs[0], rows(), 0);
    return Math.min(inputs[0].stride(), outputs[0].stride()) <= TOGETHER
        ? TOGETHER
        : INTERLEAVED_TOGETHER;
  }

  private void leave() {
    inputArray.release();
    outputArray.release();
    for (int c = 0; c < inputs.length; c++) {
      inputs[c].release();
      outputs[c].release();
    }
    entrance.guard().leave();
  }

  private static View[] views(int count) {
    return Stream.generate(View::callers).limit(count).toArray(View[]::new);
  }
}
