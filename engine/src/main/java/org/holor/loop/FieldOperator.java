package org.holor.loop;

import org.holor.dofs.View;
import org.holor.krylov.Action;

/** An operator from one component of a field to one of another. */
public interface FieldOperator {
  /** Overwrites y with the image of x. Returns the iterations that it took, if it iterates. */
  int apply(View x, View y);

  /** The same for this many components. Returns the most iterations that any took. */
  default int apply(View[] x, View[] y, int count) {
    int iterations = 0;
    for (int c = 0; c < count; c++) {
      iterations = Math.max(iterations, apply(x[c], y[c]));
    }
    return iterations;
  }

  /**
   * Whether one pass over many components takes far less time than a pass for each. It may then
   * allocate room for them.
   */
  default boolean wantsAllComponents() {
    return false;
  }

  /** The same operator on internal vectors. */
  default Action onInternalVectors() {
    View input = View.internal();
    View output = View.internal();
    return (x, y) -> apply(input.on(x), output.on(y));
  }

  /** This operator and then another, through an internal vector of the space between them. */
  default FieldOperator then(FieldOperator next, double[] between) {
    return new Composition(this, View.of(between), next);
  }

  /** The product of two operators. */
  record Composition(FieldOperator first, View between, FieldOperator second)
      implements FieldOperator {
    @Override
    public int apply(View x, View y) {
      return Math.max(first.apply(x, between), second.apply(between, y));
    }

    @Override
    public int apply(View[] x, View[] y, int count) {
      if (!wantsAllComponents()) {
        return FieldOperator.super.apply(x, y, count);
      }
      View[] all = between.andCopies(count);
      return Math.max(first.apply(x, all, count), second.apply(all, y, count));
    }

    @Override
    public boolean wantsAllComponents() {
      return first.wantsAllComponents() || second.wantsAllComponents();
    }
  }

  /** Whether it takes the caller's fields in their own bases, and not in nodal ones. */
  default boolean knowsBases() {
    return false;
  }
}
