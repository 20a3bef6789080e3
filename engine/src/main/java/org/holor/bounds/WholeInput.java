package org.holor.bounds;

import java.util.function.IntUnaryOperator;
import org.holor.basis.Family;
import org.holor.dofs.Dofs;
import org.holor.dofs.View;
import org.holor.numbering.Selection;
import org.jspecify.annotations.Nullable;

/**
 * An input whose components must add up to 1.
 *
 * @param firstElement for each coarse element, and one past the last, the space's first in it
 * @param coarse the number of those elements
 * @param mayBeMissing whether all the components of a value may be NaN instead
 */
public record WholeInput(
    Dofs dofs, IntUnaryOperator firstElement, int coarse, boolean mayBeMissing) {
  /** Refuses one that does not, on all the coarse elements or on some. */
  void check(View[] components, int count, @Nullable Selection some) {
    for (int k = 0; k < Selection.sizeOf(some, coarse); k++) {
      int patch = Selection.elementOf(some, k);
      for (int e = firstElement.applyAsInt(patch); e < firstElement.applyAsInt(patch + 1); e++) {
        for (int node = dofs.firstNode(e); node < dofs.firstNode(e + 1); node++) {
          if (dofs.dof(node) < dofs.size()) {
            check(components, count, e, node);
          }
        }
      }
    }
  }

  private void check(View[] components, int count, int element, int node) {
    double sum = 0;
    boolean missing = mayBeMissing;
    for (int c = 0; c < count; c++) {
      double value = dofs.get(components[c], dofs.dof(node));
      sum += value;
      missing &= Double.isNaN(value);
    }
    // Of Legendre's functions, the first alone is the constant.
    int one = dofs.family() == Family.LEGENDRE && node > dofs.firstNode(element) ? 0 : 1;
    if (!(Math.abs(sum - one) <= FractionLimiter.ROUNDING) && !missing) {
      throw new IllegalArgumentException(
          "Fractions must add up to 1, but the %s components of value %s add up to %s, not %s, in element %s near %s. Give all the fractions, the last one too."
              .formatted(
                  count,
                  dofs.callerIndex(dofs.dof(node)),
                  sum,
                  one,
                  dofs.cells().cellOf(element),
                  dofs.cells().position(element)));
    }
  }
}
