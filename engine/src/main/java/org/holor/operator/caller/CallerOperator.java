package org.holor.operator.caller;

import java.util.Arrays;
import org.holor.dofs.View;
import org.holor.loop.ElementOperator;
import org.holor.loop.FieldOperator;
import org.holor.numbering.Selection;
import org.jspecify.annotations.Nullable;

/**
 * An operator on the caller's own fields: in their bases, on some elements only, or in place.
 *
 * <p>One that is a single pass over the elements does all that within the pass. One that
 * {@linkplain FieldOperator#knowsBases knows the bases} is only applied whole. Any other works on
 * copies.
 */
public final class CallerOperator {
  /**
   * An operator that must be told of a selection, since it would otherwise couple its elements to
   * the rest.
   */
  public interface Confinable {
    int apply(View x, View y, Selection some);
  }

  private final FieldOperator operator;
  private final CallerSpace from;
  private final CallerSpace to;
  private final End input;
  private final End output;
  private final boolean fromGuess;
  private @Nullable ElementOperator onePass;

  /** If {@code fromGuess}, the operator reads its output first. */
  public CallerOperator(
      FieldOperator operator,
      CallerSpace high,
      CallerSpace low,
      End input,
      End output,
      boolean fromGuess) {
    this.operator = operator;
    this.from = input.isHigh() ? high : low;
    this.to = output.isHigh() ? high : low;
    this.input = input;
    this.output = output;
    this.fromGuess = fromGuess;
  }

  public CallerSpace from() {
    return from;
  }

  public CallerSpace to() {
    return to;
  }

  /** Applies it to so many components, and returns the most iterations that any took. */
  public int apply(View[] x, View[] y, int count, @Nullable Selection some, boolean inPlace) {
    boolean whole = some == null && !inPlace;
    if (operator.knowsBases() || (whole && from.isNodal() && to.isNodal())) {
      return operator.apply(x, y, count);
    }
    ElementOperator pass = onePass();
    if (pass != null && (whole || pass.writesApart())) {
      return some == null ? pass.apply(x, y, count) : pass.apply(x, y, count, some);
    }
    if (wantsAllComponents()) {
      return allOnCopies(x, y, count);
    }
    int iterations = 0;
    for (int c = 0; c < count; c++) {
      iterations = Math.max(iterations, onCopies(x[c], y[c], some));
    }
    return iterations;
  }

  /** As {@link FieldOperator#wantsAllComponents}. */
  public boolean wantsAllComponents() {
    return operator.wantsAllComponents();
  }

  private int allOnCopies(View[] x, View[] y, int count) {
    View[] inputs = new View[count], outputs = to.output().andCopies(count);
    Arrays.setAll(inputs, c -> View.of(from.read(x[c], input, null).data().clone()));
    int iterations = operator.apply(inputs, outputs, count);
    for (int c = 0; c < count; c++) {
      System.arraycopy(outputs[c].data(), 0, to.output().data(), 0, outputs[c].capacity());
      to.write(y[c], output, null);
    }
    return iterations;
  }

  private int onCopies(View x, View y, @Nullable Selection some) {
    View copy = from.read(x, input, some);
    if (fromGuess) {
      to.guess(y, output);
    }
    int iterations =
        some != null && operator instanceof Confinable confinable
            ? confinable.apply(copy, to.output(), some)
            : operator.apply(copy, to.output());
    to.write(y, output, some);
    return iterations;
  }

  private @Nullable ElementOperator onePass() {
    // Where elements share values, only a field can be read and a load written one element at a
    // time.
    if (onePass == null
        && operator instanceof ElementOperator pass
        && pass.loop().equals(from.batched().loop())
        && pass.loop().equals(to.batched().loop())
        && (input.isField() || !from.dofs().continuous())
        && (!output.isField() || !to.dofs().continuous())) {
      onePass =
          pass.between(
              from.batched(), from.kernels(input, true), to.kernels(output, false), to.batched());
    }
    return onePass;
  }
}
