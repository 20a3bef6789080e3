package org.holor.operator.caller;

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

  /**
   * One end of an operator.
   *
   * @param space that of its vectors
   * @param content what they hold
   */
  public record End(CallerSpace space, CallerSpace.Content content) {}

  private final FieldOperator operator;
  private final End from;
  private final End to;
  private final boolean fromGuess;
  private @Nullable ElementOperator onePass;

  public CallerOperator(FieldOperator operator, End from, End to) {
    this(operator, from, to, false);
  }

  private CallerOperator(FieldOperator operator, End from, End to, boolean fromGuess) {
    this.operator = operator;
    this.from = from;
    this.to = to;
    this.fromGuess = fromGuess;
  }

  public CallerSpace from() {
    return from.space;
  }

  public CallerSpace to() {
    return to.space;
  }

  /** The same for an operator that reads its output first. */
  public CallerOperator fromGuess() {
    return new CallerOperator(operator, from, to, true);
  }

  /** Applies it to so many components, and returns the most iterations that any took. */
  public int apply(View[] x, View[] y, int count, @Nullable Selection some, boolean inPlace) {
    boolean whole = some == null && !inPlace;
    if (operator.knowsBases() || (whole && from.space.isNodal() && to.space.isNodal())) {
      return operator.apply(x, y, count);
    }
    ElementOperator pass = onePass();
    if (pass != null && (whole || pass.writesApart())) {
      return some == null ? pass.apply(x, y, count) : pass.apply(x, y, count, some);
    }
    int iterations = 0;
    for (int c = 0; c < count; c++) {
      iterations = Math.max(iterations, onCopies(x[c], y[c], some));
    }
    return iterations;
  }

  private int onCopies(View x, View y, @Nullable Selection some) {
    View input = from.space.read(x, from.content, some);
    if (fromGuess) {
      to.space.guess(y);
    }
    int iterations =
        some != null && operator instanceof Confinable confinable
            ? confinable.apply(input, to.space.output(), some)
            : operator.apply(input, to.space.output());
    to.space.write(y, to.content, some);
    return iterations;
  }

  private @Nullable ElementOperator onePass() {
    // Where elements share values, only a field can be read and a load written one element at a
    // time.
    if (onePass == null
        && operator instanceof ElementOperator pass
        && pass.loop().equals(from.space.batched().loop())
        && pass.loop().equals(to.space.batched().loop())
        && (from.content == CallerSpace.Content.FIELD || !from.space.dofs().continuous())
        && (to.content == CallerSpace.Content.LOAD || !to.space.dofs().continuous())) {
      onePass =
          pass.between(
              from.space.batched(),
              from.space.kernels(from.content, true),
              to.space.kernels(to.content, false),
              to.space.batched());
    }
    return onePass;
  }
}
