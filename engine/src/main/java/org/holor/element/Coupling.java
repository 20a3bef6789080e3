package org.holor.element;

import org.holor.basis.Basis;
import org.holor.sweep.Kind;
import org.holor.sweep.Step;
import org.holor.sweep.Sweeper;

/**
 * R and its relatives on one kind of element, when the low space is discontinuous. Each method
 * builds a step.
 */
public interface Coupling {
  /** R = M_L^-1 M_LH. */
  Step restrict();

  Step restrictTranspose();

  /** A = R^T M_L R. */
  Step normal();

  /** P = A^-1 R^T M_L, for a discontinuous high space. */
  Step prolong();

  Step prolongTranspose();

  /** The step that computes what is stored for each batch. */
  Step refresh();

  /** If {@code iterated}, a global solve will apply A again and again. */
  static Coupling of(
      Sweeper sweeper,
      Kind kind,
      Basis high,
      Basis low,
      Form mixed,
      Densities densities,
      boolean iterated) {
    return Form.isConstant(kind, densities.mixed())
            && Form.isConstant(kind, densities.low())
            && densities.agree()
        ? new AffineCoupling(sweeper.arena(), high, low, densities.mixed().get(0))
        : new VariableCoupling(sweeper, kind, high, low, mixed, densities, iterated);
  }
}
