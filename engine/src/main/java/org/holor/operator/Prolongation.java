package org.holor.operator;

import org.holor.dofs.View;
import org.holor.sweep.Transform;

/** P = A^-1 R^T M_L. Each call returns the iterations that it took. */
public interface Prolongation {
  /** If {@code warm}, the high field holds a guess. */
  int prolong(View low, View high, boolean warm);

  int prolongTranspose(View high, View low);

  /** One that has no use for a guess. */
  static Prolongation direct(Transform forward, Transform transpose) {
    return new Prolongation() {
      @Override
      public int prolong(View low, View high, boolean warm) {
        return forward.run(low, high);
      }

      @Override
      public int prolongTranspose(View high, View low) {
        return transpose.run(high, low);
      }
    };
  }
}
