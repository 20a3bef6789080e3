package org.holor.kernel;

/**
 * A triangular sweep, in steps of {@link #TERMS} terms. A step replaces the row of its first term
 * by the sum of its weights times its rows.
 */
public final class Substitution {
  public static final int TERMS = 4;

  final int[] rows;
  final double[] weights;

  public Substitution(int[] rows, double[] weights) {
    this.rows = rows;
    this.weights = weights;
  }
}
