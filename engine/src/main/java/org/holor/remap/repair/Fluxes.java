package org.holor.remap.repair;

import java.util.Arrays;
import java.util.BitSet;
import org.holor.numbering.Components;
import org.holor.remap.integrate.PairRows;
import org.holor.remap.maps.Tolerances;

/**
 * Moves volume between the pairs of each source element, so that the pairs of each target element
 * add up to its volume too. The columns keep their sums, and so the mass is kept.
 *
 * @param open the target elements that keep what they have got
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record Fluxes(PairRows rows, int sources, double[] volumes, BitSet open) {
  /** How much of the total surplus of its connected part a target element keeps, in proportion. */
  private interface Claim {
    double of(int target, double total);
  }

  /**
   * Lets the surpluses cancel among the source elements that meet one. What they add up to stays
   * with those of its sign.
   *
   * @param most the share of a pair that may move. A true gap would take more, and is left where it
   *     is
   */
  void cancelNearby(double most) {
    double[] surplus = surplus();
    BitSet band = new BitSet();
    for (int t = 0; t < volumes.length; t++) {
      if (Math.abs(surplus[t]) <= Tolerances.DEFECT * volumes[t]) {
        surplus[t] = 0;
      }
      for (int k = rows.starts[t]; k < rows.starts[t + 1] && surplus[t] != 0; k++) {
        band.set(rows.partners[k]);
      }
    }
    if (!band.isEmpty()) {
      move(band, surplus, (t, total) -> surplus[t] * total > 0 ? surplus[t] : 0, most);
    }
  }

  /** Spreads what is left evenly. On one domain that is the rounding of the coordinates. */
  void cancelEverywhere() {
    double[] surplus = surplus();
    for (int t = 0; t < volumes.length; t++) {
      if (Math.abs(surplus[t]) > Tolerances.DEFECT * volumes[t]) {
        BitSet all = new BitSet();
        all.set(0, sources);
        move(all, surplus, (e, total) -> volumes[e], Double.POSITIVE_INFINITY);
        return;
      }
    }
  }

  private double[] surplus() {
    double[] surplus = new double[volumes.length + sources];
    for (int t = 0; t < volumes.length; t++) {
      surplus[t] = open.get(t) ? 0 : rows.rowSum(rows.volumes, t) - volumes[t];
    }
    return surplus;
  }

  /**
   * The graph's nodes are the target elements and then the source elements, and its edges the
   * pairs.
   */
  private void move(BitSet band, double[] surplus, Claim claim, double most) {
    int[] pairs = new int[rows.pairs], ends = new int[2 * rows.pairs];
    Components parts = new Components(surplus.length);
    int edges = 0;
    for (int t = 0; t < volumes.length; t++) {
      for (int k = rows.starts[t]; k < rows.starts[t + 1]; k++) {
        if (band.get(rows.partners[k]) && rows.volumes[k] != 0) {
          ends[2 * edges] = t;
          ends[2 * edges + 1] = volumes.length + rows.partners[k];
          parts.join(ends[2 * edges + 1], t);
          pairs[edges++] = k;
        }
      }
    }
    double[] totals = new double[surplus.length], claims = new double[surplus.length];
    for (int t = 0; t < volumes.length; t++) {
      totals[parts.of(t)] += surplus[t];
    }
    for (int t = 0; t < volumes.length; t++) {
      claims[parts.of(t)] += claim.of(t, totals[parts.of(t)]);
    }
    for (int t = 0; t < volumes.length; t++) {
      double total = totals[parts.of(t)];
      surplus[t] -= total == 0 ? 0 : total * (claim.of(t, total) / claims[parts.of(t)]);
    }
    double[] weights =
        Arrays.stream(pairs, 0, edges).mapToDouble(k -> Math.abs(rows.volumes[k])).toArray();
    double[] fluxes =
        new Routing(surplus.length, Arrays.copyOf(ends, 2 * edges), weights).route(surplus);
    double[] largest = new double[surplus.length];
    for (int e = 0; e < edges; e++) {
      int part = parts.of(ends[2 * e]);
      largest[part] = Math.max(largest[part], Math.abs(fluxes[e]) / weights[e]);
    }
    for (int e = 0; e < edges; e++) {
      rows.volumes[pairs[e]] -= fluxes[e] * Math.min(1, most / largest[parts.of(ends[2 * e])]);
    }
  }
}
