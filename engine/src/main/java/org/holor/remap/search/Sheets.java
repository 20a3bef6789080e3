package org.holor.remap.search;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.DoublePredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.holor.ranks.Ranks;
import org.holor.remap.search.Layers.Layer;
import org.holor.remap.tessellate.Faceting;
import org.holor.threads.Interruption;

/**
 * Which sheets of two surfaces are each other's, and which are not, such as the top of a thin plate
 * in one and its bottom in the other. The {@link Layers} on one line may mislead, as they do at a
 * rim. So each facet of the target votes for the pairs on its normal, and against all others there.
 *
 * @param partners the pairs that win. A rank has at least those of whose sheets it has both
 * @param strangers those that lose
 * @param takenTargets the target's sheets that have a partner
 * @param takenSources those of the source
 * @param anyStrangers whether any rank has some
 */
record Sheets(
    Set<Pair> partners,
    Set<Pair> strangers,
    Set<Long> takenTargets,
    Set<Long> takenSources,
    boolean anyStrangers) {
  /** A sheet of the target and one of the source, where they are turned alike or not. */
  record Pair(long target, long source, boolean alike) {
    /** That of two facets, which are seen to run the same way round or not. */
    static Pair of(Search search, int targetTile, int sourceTile, boolean sameWay) {
      Faceting own = search.targetFacets(), other = search.sourceFacets();
      int turn = own.graph.turn(targetTile) * other.graph.turn(sourceTile);
      return new Pair(
          own.graph.sheet(targetTile),
          other.graph.sheet(sourceTile),
          turn == 0 || sameWay == (turn > 0));
    }

    Pair reversed() {
      return new Pair(source, target, alike);
    }
  }

  static final Sheets UNKNOWN = new Sheets(Set.of(), Set.of(), Set.of(), Set.of(), false);

  // The weights of votes. Their shares among rivals are whole numbers, so that a tie is exact.
  private static final double SURE = 6000;
  private static final double UNSURE = 6;

  /** Each of the target's facets looks as far as its reach. It is collective. */
  static Sheets elect(Layers layers, IntToDoubleFunction reach) {
    Search search = layers.forth();
    Ballot ballot = Ballot.of(search);
    Map<Pair, Double> own = new HashMap<>();
    for (int tile = 0; tile < search.targetFacets().owned(); tile++) {
      Interruption.check();
      vote(search, layers.onNormal(tile, reach.applyAsDouble(tile)))
          .forEach((pair, vote) -> own.merge(pair, vote, Double::sum));
    }
    Map<Pair, Double> votes = ballot.count(own);
    Set<Pair> partners = having(votes, sum -> sum > 0), strangers = having(votes, sum -> sum < 0);
    Ranks ranks = search.ranks();
    return new Sheets(
        partners,
        strangers,
        taken(ballot.targets().keySet(), partners.stream().map(Pair::target), ranks),
        taken(ballot.sources().keySet(), partners.stream().map(Pair::source), ranks),
        ranks.any(!strangers.isEmpty()));
  }

  /** Those of some sheets for which any rank knows a partner. */
  private static Set<Long> taken(Set<Long> sheets, Stream<Long> known, Ranks ranks) {
    Map<Long, Double> flags = new HashMap<>();
    sheets.forEach(sheet -> flags.put(sheet, 0.0));
    known.forEach(sheet -> flags.put(sheet, 1.0));
    return having(ranks.merge(flags, Math::max), flag -> flag > 0);
  }

  /** The votes of rivals add up to zero, so that they cannot all lose. */
  private static Map<Pair, Double> vote(Search search, Layers.Stack stack) {
    List<Layer> own = stack.own(), others = stack.others();
    double weight = stack.sure() ? SURE : UNSURE;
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
        && takenTargets.contains(pair.target)
        && !partners.contains(new Pair(pair.target, pair.source, !pair.alike));
  }

  Sheets reversed() {
    return new Sheets(
        reversed(partners), reversed(strangers), takenSources, takenTargets, anyStrangers);
  }

  private static <T> Set<T> having(Map<T, Double> votes, DoublePredicate sum) {
    return votes.keySet().stream()
        .filter(key -> sum.test(votes.getOrDefault(key, 0.0)))
        .collect(Collectors.toSet());
  }

  private static Set<Pair> reversed(Set<Pair> pairs) {
    return pairs.stream().map(Pair::reversed).collect(Collectors.toSet());
  }
}
