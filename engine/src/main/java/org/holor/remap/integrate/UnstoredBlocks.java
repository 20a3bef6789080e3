package org.holor.remap.integrate;

import org.holor.threads.Team;

/** The dense blocks that a matrix-free remap leaves out. Each use integrates again. */
public final class UnstoredBlocks {
  /**
   * One field of a product, and where the results go.
   *
   * @param modes the field u, in the source's modes
   * @param levels for each target element, a constant to take from the field
   * @param loads gets the entries of sum_K B_LK (u_K - level) but the first, for each target
   *     element
   * @param carried for each pair, gets the first entry of B_LK times u_K without its first mode. It
   *     starts from zero
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  public record Operands(double[] modes, double[] levels, double[] loads, double[] carried) {}

  private final Integrand integrand;
  private final PairRows rows;
  private final Team team;

  /** Those of some rows, which an integrand has given. */
  public UnstoredBlocks(Integrand integrand, PairRows rows, Team team) {
    this.integrand = integrand;
    this.rows = rows;
    this.team = team;
  }

  /** Multiplies several fields in one pass. */
  public void multiply(Operands[] fields) {
    new RowLoop(integrand, team, target -> new FieldSums(integrand, target, rows, fields))
        .visit(t -> rows.unstored[t]);
  }

  /**
   * Makes what gives the blocks of a range of target elements, as rows that count from its first.
   */
  public Ranges ranges() {
    RowLoop loop = new RowLoop(integrand, team, target -> new BlockSums(integrand, target));
    return (from, to) -> loop.run(from, to, t -> rows.unstored[t], done -> {});
  }

  /** Gives the blocks of some rows. Those of pairs of boxes, which are stored, come with them. */
  public interface Ranges {
    PairRows of(int from, int to);
  }
}
