package org.holor.remap.search;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.DoublePredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import org.holor.remap.search.Layers.Layer;
import org.holor.remap.tessellate.Faceting;
import org.holor.threads.Interruption;

/**
 * Which sheets of two surfaces are each other's, and which are not, such as the top of a thin plate
 * in one and its bottom in the other. The {@link Layers} on one line may mislead, as they do at a
 * rim. So each facet of the target votes for the pairs on its normal, and against all others there.
 *
 * @param partners the pairs that win
 * @param strangers those that lose
 * @param taken the target's sheets that have a partner
 */
record Sheets(Set<Pair> partners, Set<Pair> strangers, Set<Integer> taken) {
  /** A sheet of the target and one of the source, where they are turned alike or not. */
  record Pair(int target, int source, boolean alike) {
    /** That of two facets, which are seen to run the same way round or not. */
    static Pair of(Search search, int targetTile, int sourceTile, boolean sameWay) {
      Faceting own = search.targetFacets(), other = search.sourceFacets();
      return new Pair(
          own.graph.sheet(targetTile),
          other.graph.sheet(sourceTile),
          sameWay == (own.graph.turn(targetTile) == other.graph.turn(sourceTile)));
    }

    Pair reversed() {
      return new Pair(source, target, alike);
    }
  }

  static final Sheets UNKNOWN = of(Set.of(), Set.of());

  /** The weight of a vote that is not sure. */
  private static final double UNSURE = 1e-3;

  /** Each of the target's facets looks as far as its reach. */
  static Sheets elect(Layers layers, IntToDoubleFunction reach) {
    Search search = layers.forth();
    Map<Pair, Double> votes = new HashMap<>();
    for (int tile = 0; tile < search.target.tiles.count(); tile++) {
      Interruption.check();
      vote(search, layers.onNormal(tile, reach.applyAsDouble(tile)))
          .forEach((pair, vote) -> votes.merge(pair, vote, Double::sum));
    }
    return of(having(votes, sum -> sum > 0), having(votes, sum -> sum < 0));
  }

  /** The votes of rivals add up to zero, so that they cannot all lose. */
  private static Map<Pair, Double> vote(Search search, Layers.Stack stack) {
    List<Layer> own = stack.own(), others = stack.others();
    double weight = stack.sure() ? 1 : UNSURE;
    double against = -weight / Math.max(1, Math.max(own.size(), others.size()) - 1);
    Map<Pair, Double> votes = new HashMap<>();
    for (int i = 0; i < own.size(); i++) {
      for (int j = 0; j < others.size(); j++) {
        int target = own.get(i).tile(), source = others.get(j).tile();
        // The line may pass through a sheet several times, as through a roll.
        votes.merge(
            Pair.of(search, target, source, search.cosine(target, source) > 0),
            stack.partners()[i] == j ? weight : against,
            Math::max);
      }
    }
    return votes;
  }

  /**
   * Whether the two are strangers however they are turned, and the target's has a partner
   * elsewhere.
   */
  boolean areForeign(Pair pair) {
    return strangers.contains(pair)
        && taken.contains(pair.target)
        && !partners.contains(new Pair(pair.target, pair.source, !pair.alike));
  }

  Sheets reversed() {
    return of(reversed(partners), reversed(strangers));
  }

  private static Sheets of(Set<Pair> partners, Set<Pair> strangers) {
    return new Sheets(
        partners, strangers, partners.stream().map(Pair::target).collect(Collectors.toSet()));
  }

  private static Set<Pair> having(Map<Pair, Double> votes, DoublePredicate sum) {
    return votes.keySet().stream()
        .filter(pair -> sum.test(votes.getOrDefault(pair, 0.0)))
        .collect(Collectors.toSet());
  }

  private static Set<Pair> reversed(Set<Pair> pairs) {
    return pairs.stream().map(Pair::reversed).collect(Collectors.toSet());
  }
}
