package org.holor.remap.repair;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.holor.remap.integrate.PairRows;
import org.holor.remap.maps.ElementMaps;
import org.holor.remap.maps.Tolerances;
import org.holor.remap.repair.FluxNetwork.Claim;

/**
 * Moves volume between the pairs of each source element, so that the pairs of each target element
 * add up to its volume too. The columns keep their sums, and so the mass is kept. On ranks, each
 * step is collective.
 *
 * @param open the target elements that keep what they have got
 */
record Fluxes(PairRows rows, ElementMaps source, ElementMaps target, BitSet open) {
  /**
   * A pair is a sliver below such a share of the largest in its row and in its column. They are no
   * round numbers, which two regular meshes would hit.
   */
  private static final double[] SLIVERS = {0.0100317, 0.100317};

  /** The total stays where it arose. */
  private static final Claim OF_ONE_SIGN =
      (t, surplus, total) -> Math.signum(surplus) == Math.signum(total) ? surplus : 0;

  /**
   * Lets the surpluses cancel along the rim: among the source elements that meet one.
   *
   * @param most the share of a pair that may move. Where more would have to, the gap is a true one,
   *     and the rest stays
   */
  void cancelNearby(double most) {
    double[] surplus = surplus();
    BitSet band = new BitSet();
    for (int t = 0; t < surplus.length; t++) {
      surplus[t] = matters(surplus, t) ? surplus[t] : 0;
      for (int k = rows.starts[t]; k < rows.starts[t + 1] && surplus[t] != 0; k++) {
        band.set(rows.partners[k]);
      }
    }
    if (matters(surplus)) {
      among(source.halo.union(band)).move(surplus, OF_ONE_SIGN, k -> most, true, rows.volumes);
    }
  }

  /** Lets them cancel from one rim to another, if that hardly touches the elements between. */
  void cancelAcross() {
    double[] surplus = surplus();
    if (matters(surplus)) {
      network(k -> true)
          .move(surplus, OF_ONE_SIGN, k -> Tolerances.SLIGHT_FLUX, false, rows.volumes);
    }
  }

  /** Spreads what is left evenly. On one domain that is the rounding of the coordinates. */
  void spread() {
    double[] surplus = surplus();
    if (matters(surplus)) {
      Claim evenly = (t, own, total) -> target.volumes[t];
      network(k -> true).move(surplus, evenly, k -> Double.POSITIVE_INFINITY, true, rows.volumes);
    }
  }

  /**
   * Shares out the surplus of some target elements among all, and the most to the largest.
   *
   * @param most the share of a pair that may move
   */
  void spreadFrom(BitSet some, double most) {
    Claim bySize = (t, own, total) -> target.volumes[t] * target.volumes[t];
    // If thin pairs let too little through, the rest stays within the parts that they join.
    for (double sliver : SLIVERS) {
      double[] surplus = surplus();
      Arrays.setAll(surplus, t -> some.get(t) ? surplus[t] : 0);
      if (!matters(surplus)) {
        return;
      }
      FluxNetwork stout = network(stoutPairs(sliver)::get);
      if (!source.halo.ranks().any(stout.move(surplus, bySize, k -> most, true, rows.volumes))) {
        return;
      }
    }
  }

  /** Where the edges of both meshes run together, slivers alone join the two sides. */
  private BitSet stoutPairs(double sliver) {
    double[] ofSources = new double[source.halo.count()];
    for (int k = 0; k < rows.pairs; k++) {
      ofSources[rows.partners[k]] = Math.max(ofSources[rows.partners[k]], rows.volumes[k]);
    }
    source.halo.combine(ofSources, Math::max);
    BitSet stout = new BitSet();
    for (int t = 0; t < rows.count(); t++) {
      double largest =
          Arrays.stream(rows.volumes, rows.starts[t], rows.starts[t + 1]).max().orElse(0);
      for (int k = rows.starts[t]; k < rows.starts[t + 1]; k++) {
        stout.set(k, rows.volumes[k] > sliver * Math.min(largest, ofSources[rows.partners[k]]));
      }
    }
    return stout;
  }

  /** The pairs of a band of source elements, on which all ranks agree. */
  FluxNetwork among(BitSet band) {
    return network(k -> band.get(rows.partners[k]));
  }

  /**
   * The fluxes that cancel a surplus of some moment, for each pair.
   *
   * @param longest for each source element, the most that a flux may be over its pair's volume
   */
  double[] ofMoments(FluxNetwork band, double[] ofTargets, double[] longest) {
    double[] surplus = new double[rows.count()], moved = new double[rows.pairs];
    Arrays.setAll(surplus, t -> open.get(t) ? 0 : ofTargets[t]);
    band.move(surplus, OF_ONE_SIGN, k -> longest[rows.partners[k]], true, moved);
    return moved;
  }

  private FluxNetwork network(IntPredicate pairs) {
    return FluxNetwork.of(rows, source, target, pairs);
  }

  private boolean matters(double[] surplus) {
    return source
        .halo
        .ranks()
        .any(IntStream.range(0, surplus.length).anyMatch(t -> matters(surplus, t)));
  }

  private boolean matters(double[] surplus, int element) {
    return Math.abs(surplus[element]) > Tolerances.DEFECT * target.volumes[element];
  }

  private double[] surplus() {
    double[] surplus = new double[rows.count()];
    Arrays.setAll(surplus, t -> open.get(t) ? 0 : rows.rowSum(t) - target.volumes[t]);
    return surplus;
  }
}
