package org.holor.bounds;

import org.holor.dofs.View;
import org.holor.numbering.Selection;
import org.jspecify.annotations.Nullable;

/** Brings the components of a result within what its {@link Limits} allow. */
public sealed interface FieldLimiter permits Limiter, FractionLimiter {
  /**
   * Limits so many components, which are the field's from a first one on.
   *
   * @param some the only elements to touch, whose mass then stays
   */
  void apply(
      View[] input, View[] result, int first, int count, Limits limits, @Nullable Selection some);
}
