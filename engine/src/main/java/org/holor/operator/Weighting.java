package org.holor.operator;

/** What a transfer's integrals are weighted by. */
public sealed interface Weighting {
  /** Nothing: the transfer keeps the mass. */
  record None() implements Weighting {}

  /**
   * One field of the high mesh, on both sides.
   *
   * @param weight that field
   */
  record Common(Weight weight) implements Weighting {}

  /**
   * A density on each side: the transfer keeps the momentum.
   *
   * @param high in M_LH and M_H
   * @param low in M_L
   */
  record Separate(Weight high, Weight low) implements Weighting {
    /** Refuses values that are no densities. */
    public void check(double[] highValues, double[] lowValues) {
      high.check(highValues, "high density", false);
      low.check(lowValues, "low density", true);
    }

    public void set(double[] highValues, double[] lowValues) {
      high.set(highValues);
      low.set(lowValues);
    }
  }
}
