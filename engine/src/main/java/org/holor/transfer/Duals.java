package org.holor.transfer;

import org.holor.operator.DerivedOperators;
import org.holor.operator.caller.End;
import org.holor.solver.LinearOperator;

/**
 * Moves dual vectors, such as loads and residuals, by way of the fields that they stand for. Both
 * operators keep the total load, and prolonging undoes restricting. The paper's other pair, which
 * needs no mass solve, is {@link Transfer#prolongTranspose} and {@link Transfer#restrictTranspose}.
 *
 * <p>An operator allocates when it is made, not when it is applied. It ignores any bounds.
 */
public final class Duals {
  private Duals() {}

  /** Returns M_L R M_H^-1, from high loads to low ones. */
  public static LinearOperator restriction(Transfer transfer) {
    return transfer.plan.derive(DerivedOperators::restrictDual, End.HIGH_LOAD, End.LOW_LOAD);
  }

  /** Returns M_H P M_L^-1, from low loads to high ones. */
  public static LinearOperator prolongation(Transfer transfer) {
    return transfer.plan.derive(DerivedOperators::prolongDual, End.LOW_LOAD, End.HIGH_LOAD);
  }
}
