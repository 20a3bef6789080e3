package org.holor.remap.repair;

import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.holor.geometry.PolytopalGeometry;
import org.holor.kernel.Hash;
import org.holor.ranks.Halo;
import org.holor.remap.integrate.PairRows;
import org.holor.remap.maps.ElementMaps;
import org.holor.remap.maps.Hulls;
import org.holor.remap.maps.Tolerances;

/**
 * The graph in which {@link Fluxes} run. Its edges are some of the pairs. Its nodes are a rank's
 * own source elements, then its target elements, and last the source's ghosts.
 */
final class FluxNetwork {
  /** It keeps the elements of regular meshes away from the steps at which a key changes. */
  private static final double OFF_STEP = 0.5772156649015329;

  /** How much of the total surplus of its connected part a target element keeps, in proportion. */
  interface Claim {
    double of(int target, double surplus, double total);
  }

  private final Halo nodes;
  private final int firstTarget;
  private final Routing routing;

  // For each edge: its pair, its target's node and its source's, and the size of its volume.
  private final int[] pairs;
  private final int[] ends;
  private final double[] weights;

  private FluxNetwork(
      Halo nodes, int firstTarget, Routing routing, int[] pairs, int[] ends, double[] weights) {
    this.nodes = nodes;
    this.firstTarget = firstTarget;
    this.routing = routing;
    this.pairs = pairs;
    this.ends = ends;
    this.weights = weights;
  }

  /** That of some pairs, but for those whose volume is round-off. It is collective. */
  static FluxNetwork of(PairRows rows, ElementMaps source, ElementMaps target, IntPredicate used) {
    int owned = source.owned();
    Halo nodes =
        Halo.of(
            source.halo.ranks(),
            owned + rows.count(),
            IntStream.range(owned, source.halo.count()).mapToLong(source.halo::name));
    int[] pairs = new int[rows.pairs], ends = new int[2 * rows.pairs];
    long[] keys = new long[nodes.count()];
    int edges = 0;
    for (int t = 0; t < rows.count(); t++) {
      for (int k = rows.starts[t]; k < rows.starts[t + 1]; k++) {
        if (used.test(k) && Math.abs(rows.volumes[k]) > Tolerances.NEGLIGIBLE * target.volumes[t]) {
          int s = rows.partners[k], from = owned + t, to = s < owned ? s : s + rows.count();
          keys[from] = keys[from] != 0 ? keys[from] : ~key(target, t);
          keys[to] = keys[to] != 0 ? keys[to] : key(source, s);
          ends[2 * edges] = from;
          ends[2 * edges + 1] = to;
          pairs[edges++] = k;
        }
      }
    }
    pairs = Arrays.copyOf(pairs, edges);
    ends = Arrays.copyOf(ends, 2 * edges);
    double[] weights = Arrays.stream(pairs).mapToDouble(k -> Math.abs(rows.volumes[k])).toArray();
    Routing routing = Routing.of(nodes, keys, ends, weights);
    return new FluxNetwork(nodes, owned, routing, pairs, ends, weights);
  }

  /**
   * Adds the fluxes that cancel the surplus of each target element to a number for each pair. It is
   * collective.
   *
   * @param limit for each pair, the most that a flux may be over its volume
   * @param partly whether a connected part that would need more takes what it may, or nothing
   * @return whether a part with a pair on this rank needed more
   */
  boolean move(
      double[] surplus, Claim claim, IntToDoubleFunction limit, boolean partly, double[] into) {
    double[] fluxes = routing.route(unclaimed(surplus, claim)), largest = new double[nodes.count()];
    for (int e = 0; e < pairs.length; e++) {
      double need = Math.abs(fluxes[e]) / weights[e] / limit.applyAsDouble(pairs[e]);
      largest[ends[2 * e]] = Math.max(largest[ends[2 * e]], need);
    }
    routing.overParts(largest, Math::max);
    boolean heldUp = false;
    for (int e = 0; e < pairs.length; e++) {
      double excess = largest[ends[2 * e]];
      into[pairs[e]] -= excess <= 1 ? fluxes[e] : partly ? fluxes[e] / excess : 0;
      heldUp |= excess > 1;
    }
    return heldUp;
  }

  /** The surplus of each node, less its share in the total of its part. */
  private double[] unclaimed(double[] surplus, Claim claim) {
    double[] rest = new double[nodes.count()], claims = new double[rest.length];
    System.arraycopy(surplus, 0, rest, firstTarget, surplus.length);
    double[] totals = routing.overParts(rest.clone(), Double::sum);
    for (int t = 0, node = firstTarget; t < surplus.length; t++, node++) {
      claims[node] = claim.of(t, surplus[t], totals[node]);
    }
    double[] ofParts = routing.overParts(claims.clone(), Double::sum);
    for (int node = firstTarget; node < nodes.owned(); node++) {
      rest[node] -= ofParts[node] == 0 ? 0 : totals[node] * (claims[node] / ofParts[node]);
    }
    return rest;
  }

  /** A hash of an element's centre, to a small share of its thickness. */
  private static long key(ElementMaps maps, int element) {
    int scale = Math.getExponent(OFF_STEP * maps.thickness(element)) - 5;
    long key = scale;
    for (int axis = 0; axis < 3; axis++) {
      double steps = Math.scalb(centre(maps, element, axis), -scale);
      key = Hash.of(key) + (long) Math.floor(steps + OFF_STEP);
    }
    return Hash.of(key);
  }

  private static double centre(ElementMaps maps, int element, int axis) {
    PolytopalGeometry polytopes = maps.polytopes().orElse(null);
    if (polytopes != null) {
      return polytopes.centroid(polytopes.cellOf(element), axis);
    }
    Hulls hulls = maps.hulls;
    double origin = hulls.origins()[3 * element + axis], sum = 0;
    if (maps.isCartesian()) {
      return origin + hulls.edge(element, axis) / 2;
    }
    int count = maps.topology.cell(element).corners();
    double[] corners = hulls.corners();
    for (int c = 1; c < count; c++) {
      sum += corners[element * hulls.stride() + 3 * c + axis];
    }
    return origin + sum / count;
  }
}
