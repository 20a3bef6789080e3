package org.holor.verify;

/** What a transfer promises. Each has a relative residual that is zero in exact arithmetic. */
public enum Law {
  /** P R u = u, in the max norm. */
  ROUND_TRIP,

  /** R keeps the integral, against the integral of the absolute value. */
  RESTRICT_CONSERVES,

  /** P keeps the integral, at any tolerance. */
  PROLONG_CONSERVES,

  /** R 1 = 1. */
  RESTRICT_KEEPS_CONSTANTS,

  /** P 1 = 1. */
  PROLONG_KEEPS_CONSTANTS,

  /** (R P)^2 = R P, and v - R P v is M_L-orthogonal to R u. */
  PROJECTION,

  /** (R u) . w = u . (R^T w). */
  RESTRICT_ADJOINT,

  /** (P v) . w = v . (P^T w). */
  PROLONG_ADJOINT,

  /** P (c v) = c P v, for c of 1e-200, 1e200 and 0. */
  SCALE;

  boolean needsProlongation() {
    return this != RESTRICT_CONSERVES
        && this != RESTRICT_KEEPS_CONSTANTS
        && this != RESTRICT_ADJOINT;
  }
}
