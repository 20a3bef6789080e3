package org.holor.bounds;

import org.holor.dofs.View;
import org.jspecify.annotations.Nullable;

/** Tells how much of its mass each element of a result has from an input that may be partial. */
public interface CoveredShares {
  /** For inputs that cover every element. */
  CoveredShares WHOLE = input -> null;

  /**
   * The share of each element of a discontinuous result, or null if all are 1. They last until the
   * next call.
   */
  double @Nullable [] under(View input);
}
