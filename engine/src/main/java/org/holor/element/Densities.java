package org.holor.element;

import java.util.List;

/**
 * What stands under the integral sign in each of the three mass matrices.
 *
 * @param high in M_H
 * @param mixed in M_LH
 * @param low in M_L
 * @param centred whether P works on a field less its mean, which keeps a uniform velocity uniform
 */
public record Densities(
    List<Coefficient> high, List<Coefficient> mixed, List<Coefficient> low, boolean centred) {
  /** Whether M_LH and M_L see the same density. Then R 1 = 1, and the paper's P is conservative. */
  public boolean agree() {
    return mixed.equals(low);
  }
}
