package org.holor.operator;

import org.holor.sweep.Transform;

/**
 * P = A^-1 R^T M_L.
 *
 * @param prolong P
 * @param fromGuess P, from the guess that its output holds
 * @param transpose P^T
 */
public record Prolongation(Transform prolong, Transform fromGuess, Transform transpose) {
  /** One that has no use for a guess. */
  public static Prolongation direct(Transform prolong, Transform transpose) {
    return new Prolongation(prolong, prolong, transpose);
  }
}
