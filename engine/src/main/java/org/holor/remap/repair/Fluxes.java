package org.holor.remap.repair;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntToDoubleFunction;
import org.holor.numbering.Components;
import org.holor.ranks.Halo;
import org.holor.remap.integrate.PairRows;
import org.holor.remap.maps.Tolerances;

/**
 * Moves volume between the pairs of each source element, so that the pairs of each target element
 * add up to its volume too. The columns keep their sums, and so the mass is kept.
 *
 * @param open the target elements that keep what they have got
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record Fluxes(PairRows rows, Halo sources, double[] volumes, BitSet open) {
  /** A pair is a sliver below such a share of the largest in its row and in its column. */
  private static final double[] SLIVERS = {0.01, 0.1};

  /** How much of the total surplus of its connected part a target element keeps, in proportion. */
  private interface Claim {
    double of(int target, double total);
  }

  /**
   * Lets the surpluses cancel along the rim: among the source elements that meet one.
   *
   * @param most the share of a pair that may move. Where more would have to, the gap is a true one,
   *     and the rest stays
   */
  void cancelNearby(double most) {
    double[] surplus = surplus();
    BitSet band = new BitSet();
    for (int t = 0; t < volumes.length; t++) {
      surplus[t] = matters(surplus, t) ? surplus[t] : 0;
      for (int k = rows.starts[t]; k < rows.starts[t + 1] && surplus[t] != 0; k++) {
        band.set(rows.partners[k]);
      }
    }
    if (sources.ranks().any(!band.isEmpty())) {
      move(
          k -> band.get(rows.partners[k]) ? most : 0,
          surplus,
          ofOneSign(surplus),
          true,
          rows.volumes);
    }
  }

  /** Lets them cancel from one rim to another, if that hardly touches the elements between. */
  void cancelAcross() {
    double[] surplus = surplus();
    if (matters(surplus)) {
      move(k -> Tolerances.SLIGHT_FLUX, surplus, ofOneSign(surplus), false, rows.volumes);
    }
  }

  /** Spreads what is left evenly. On one domain that is the rounding of the coordinates. */
  void spread() {
    double[] surplus = surplus();
    if (matters(surplus)) {
      move(k -> Double.POSITIVE_INFINITY, surplus, (t, total) -> volumes[t], true, rows.volumes);
    }
  }

  /**
   * Shares out the surplus of some target elements among all, and the most to the largest.
   *
   * @param most the share of a pair that may move
   */
  void spreadFrom(BitSet some, double most) {
    Claim bySize = (t, total) -> volumes[t] * volumes[t];
    // If thin pairs let too little through, the rest stays within the parts that they join.
    for (double sliver : SLIVERS) {
      double[] surplus = surplus();
      Arrays.setAll(surplus, t -> some.get(t) ? surplus[t] : 0);
      if (matters(surplus)) {
        BitSet stout = stoutPairs(sliver);
        move(k -> stout.get(k) ? most : 0, surplus, bySize, true, rows.volumes);
      }
    }
  }

  /** Where the edges of both meshes run together, slivers alone join the two sides. */
  private BitSet stoutPairs(double sliver) {
    double[] ofSources = new double[sources.count()];
    for (int k = 0; k < rows.pairs; k++) {
      ofSources[rows.partners[k]] = Math.max(ofSources[rows.partners[k]], rows.volumes[k]);
    }
    BitSet stout = new BitSet();
    for (int t = 0; t < volumes.length; t++) {
      double largest =
          Arrays.stream(rows.volumes, rows.starts[t], rows.starts[t + 1]).max().orElse(0);
      for (int k = rows.starts[t]; k < rows.starts[t + 1]; k++) {
        stout.set(k, rows.volumes[k] > sliver * Math.min(largest, ofSources[rows.partners[k]]));
      }
    }
    return stout;
  }

  /**
   * The fluxes that cancel a surplus of some moment, for each pair of a band of source elements.
   *
   * @param longest for each of those, the most that a flux may be over its pair's volume
   */
  double[] ofMoments(BitSet band, double[] ofTargets, IntToDoubleFunction longest) {
    double[] surplus = Arrays.copyOf(ofTargets, volumes.length + sources.count()),
        moved = new double[rows.pairs];
    open.stream().forEach(t -> surplus[t] = 0);
    double[] limits = new double[sources.count()];
    band.stream().forEach(s -> limits[s] = longest.applyAsDouble(s));
    move(k -> limits[rows.partners[k]], surplus, ofOneSign(surplus), true, moved);
    return moved;
  }

  /** The total stays where it arose. */
  private static Claim ofOneSign(double[] surplus) {
    return (t, total) -> Math.signum(surplus[t]) == Math.signum(total) ? surplus[t] : 0;
  }

  private boolean matters(double[] surplus) {
    boolean any = false;
    for (int t = 0; t < volumes.length && !any; t++) {
      any = matters(surplus, t);
    }
    return sources.ranks().any(any);
  }

  private boolean matters(double[] surplus, int target) {
    return Math.abs(surplus[target]) > Tolerances.DEFECT * volumes[target];
  }

  private double[] surplus() {
    double[] surplus = new double[volumes.length + sources.count()];
    for (int t = 0; t < volumes.length; t++) {
      surplus[t] = open.get(t) ? 0 : rows.rowSum(t) - volumes[t];
    }
    return surplus;
  }

  /**
   * Adds the fluxes to a number for each pair. The graph's nodes are the target elements and then
   * the source elements, and its edges the pairs.
   *
   * @param limit for each pair, the most that a flux may be over its volume
   * @param partly whether a connected part that would need more takes what it may, or nothing
   */
  private void move(
      IntToDoubleFunction limit, double[] surplus, Claim claim, boolean partly, double[] into) {
    sources.ranks().requireAlone("Evening out the defects of rounded or curved meshes");
    int[] pairs = new int[rows.pairs], ends = new int[2 * rows.pairs];
    Components parts = new Components(surplus.length);
    int edges = 0;
    for (int t = 0; t < volumes.length; t++) {
      for (int k = rows.starts[t]; k < rows.starts[t + 1]; k++) {
        if (limit.applyAsDouble(k) > 0 && rows.volumes[k] != 0) {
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
      largest[part] =
          Math.max(largest[part], Math.abs(fluxes[e]) / weights[e] / limit.applyAsDouble(pairs[e]));
    }
    for (int e = 0; e < edges; e++) {
      double excess = largest[parts.of(ends[2 * e])];
      into[pairs[e]] -= excess <= 1 ? fluxes[e] : partly ? fluxes[e] / excess : 0;
    }
  }
}
