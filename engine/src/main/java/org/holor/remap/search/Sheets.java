package org.holor.remap.search;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import org.holor.polytope.Vec3;
import org.holor.remap.tessellate.Facet;
import org.holor.remap.tessellate.Faceting;
import org.holor.threads.Interruption;

/**
 * Finds which sheets of two surfaces are not each other's, such as the top of a thin plate in one
 * and its bottom in the other. Distance does not tell, since two facetings may lie further apart
 * than the plate is thick. Order does: the normal of a facet passes through the layers of both
 * surfaces, and those are paired off so that the squares of their distances are least. Each facet
 * votes for the layer that it is paired with, and against the others.
 */
final class Sheets {
  /** A sheet of the target and one of the source, where they are turned alike or not. */
  record Pair(int target, int source, boolean alike) {
    Pair reversed() {
      return new Pair(source, target, alike);
    }
  }

  /** A facet that a normal passes through, and the way there. */
  private record Layer(int tile, Vec3 way) {}

  /** About so many facets vote. */
  private static final int VOTERS = 20_011;

  /** So many layers of each surface count. */
  private static final int NEAREST = 4;

  private Sheets() {}

  /** The pairs that lose. Each of the target's facets looks as far as its reach. */
  static Set<Pair> strangers(
      Search forth, Search back, Matching matching, IntToDoubleFunction reach) {
    Faceting target = forth.targetFacets(), source = forth.sourceFacets();
    Matching within = matching.reversed().withinSource();
    Map<Pair, Integer> votes = new HashMap<>();
    for (int t = 0; t < target.hulls.count(); t += target.hulls.count() / VOTERS | 1) {
      Interruption.check();
      int tile = t, element = target.hulls.element(t);
      double far = reach.applyAsDouble(tile);
      Facet facet = target.inSpace(tile);
      List<Layer> own = layers(back, facet, far, e -> within.admits(element, e));
      List<Layer> others = layers(forth, facet, far, e -> matching.admits(element, e));
      List<Pair> pairs =
          others.stream()
              .map(
                  layer ->
                      new Pair(
                          target.graph.sheet(tile),
                          source.graph.sheet(layer.tile),
                          target.direction(tile).dot(source.direction(layer.tile)) > 0))
              .toList();
      int partner = partnerOfFirst(own, others, far);
      pairs.stream()
          .distinct()
          .forEach(
              pair ->
                  votes.merge(
                      pair,
                      partner >= 0 && pair.equals(pairs.get(partner)) ? 1 : -1,
                      Integer::sum));
    }
    return votes.entrySet().stream()
        .filter(vote -> vote.getValue() < 0)
        .map(Map.Entry::getKey)
        .collect(Collectors.toSet());
  }

  /** Those of a search's source that lie straight out from a facet, the nearest first. */
  private static List<Layer> layers(Search search, Facet facet, double reach, IntPredicate among) {
    // Off the centre, where the edges of a finer mesh would meet.
    Vec3 point = facet.at(0.3090169943749474, 0.3678794411714423, 0.3183098861837907);
    Faceting mesh = search.sourceFacets();
    List<Layer> layers = new ArrayList<>();
    search
        .tree()
        .meeting(
            Probe.around(mesh.hulls, point, reach),
            tile ->
                mesh.inSpace(tile)
                    .opposite(point, facet.extent())
                    .filter(
                        hit -> among.test(mesh.hulls.element(tile)) && hit.distance(point) <= reach)
                    .ifPresent(hit -> layers.add(new Layer(tile, hit.minus(point)))));
    layers.sort(Comparator.comparingDouble(layer -> layer.way.length()));
    return layers.subList(0, Math.min(NEAREST, layers.size()));
  }

  /** Its place among the others, or -1 if it is better left alone. */
  private static int partnerOfFirst(List<Layer> own, List<Layer> others, double reach) {
    int partner = -1;
    double best = gain(own, 1, others, 0, reach);
    for (int j = 0; j < others.size(); j++) {
      double gain = gain(Vec3.ZERO, others.get(j), reach) + gain(own, 1, others, 1 << j, reach);
      partner = gain > best ? j : partner;
      best = Math.max(best, gain);
    }
    return partner;
  }

  /** The most that the layers from some first on gain with those others that no bit has taken. */
  private static double gain(
      List<Layer> own, int first, List<Layer> others, int taken, double reach) {
    if (first >= own.size()) {
      return 0;
    }
    double best = gain(own, first + 1, others, taken, reach);
    for (int j = 0; j < others.size(); j++) {
      if ((taken >> j & 1) == 0) {
        double rest = gain(own, first + 1, others, taken | 1 << j, reach);
        best = Math.max(best, gain(own.get(first).way, others.get(j), reach) + rest);
      }
    }
    return best;
  }

  private static double gain(Vec3 way, Layer other, double reach) {
    return reach * reach - Math.pow(way.distance(other.way), 2);
  }
}
