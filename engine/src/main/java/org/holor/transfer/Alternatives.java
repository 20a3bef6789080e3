package org.holor.transfer;

import org.holor.operator.DerivedOperators;
import org.holor.operator.caller.End;
import org.holor.solver.LinearOperator;

/**
 * The other transfers that the paper weighs, each of which gives up a law.
 *
 * <p>An operator allocates when it is made, not when it is applied. It ignores any bounds.
 */
public final class Alternatives {
  private Alternatives() {}

  /** Returns M_H^-1 R^T M_L, from low to high. It keeps the integral, but does not undo R. */
  public static LinearOperator l2Projection(Transfer transfer) {
    return transfer.plan.derive(DerivedOperators::l2Projection, End.LOW_FIELD, End.HIGH_FIELD);
  }

  /**
   * Returns R A^-1 M_H, from high to low. It keeps the integral, and {@link #l2Projection} undoes
   * it, but its values are not the subcells' means.
   */
  public static LinearOperator rightInverse(Transfer transfer) {
    return transfer.plan.derive(DerivedOperators::rightInverse, End.HIGH_FIELD, End.LOW_FIELD);
  }

  /**
   * Returns (R^T R)^-1 R^T, from low to high. It undoes R, but does not keep the integral. The
   * squares are those of the low values at the Gauss or Gauss-Lobatto nodes, in any basis.
   */
  public static LinearOperator leastSquares(Transfer transfer) {
    return transfer.plan.derive(DerivedOperators::leastSquares, End.LOW_FIELD, End.HIGH_FIELD);
  }

  /**
   * Returns the low field's values at the high nodes, or their mean where it jumps. That keeps
   * constants, but not the integral.
   */
  public static LinearOperator interpolationToHigh(Transfer transfer) {
    return transfer.plan.derive(
        derived -> derived.interpolation(true), End.LOW_FIELD, End.HIGH_FIELD);
  }

  /** Returns the high field's values at the low nodes, likewise. */
  public static LinearOperator interpolationToLow(Transfer transfer) {
    return transfer.plan.derive(
        derived -> derived.interpolation(false), End.HIGH_FIELD, End.LOW_FIELD);
  }
}
