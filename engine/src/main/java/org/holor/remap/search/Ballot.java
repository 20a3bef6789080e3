package org.holor.remap.search;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.holor.ranks.Letters;
import org.holor.ranks.Letters.Letter;
import org.holor.ranks.Ranks;
import org.holor.remap.search.Sheets.Pair;
import org.holor.remap.tessellate.Faceting;

/**
 * Adds up the ranks' votes on pairs of {@link Sheets}. A pair is filed under the smaller of its two
 * sheets, so a rank that has a part of a large one does not hear of all that it faces elsewhere.
 *
 * @param targets the number of facets in all, for each of the target's sheets that this rank has
 * @param sources the same for the source
 */
record Ballot(Map<Long, Double> targets, Map<Long, Double> sources, Ranks ranks) {
  /** It is collective. */
  static Ballot of(Search search) {
    return new Ballot(sizes(search.targetFacets()), sizes(search.sourceFacets()), search.ranks());
  }

  /** The sums, for at least each pair of which this rank has both sheets. It is collective. */
  Map<Pair, Double> count(Map<Pair, Double> own) {
    // A file has the name of a target's sheet, or the complement of a source's.
    Letters votes = new Letters(), questions = new Letters(), answers = new Letters();
    own.forEach(
        (pair, vote) -> {
          boolean byTarget =
              targets.getOrDefault(pair.target(), 0.0) <= sources.getOrDefault(pair.source(), 0.0);
          long file = byTarget ? pair.target() : ~pair.source();
          write(pair, vote, votes.to(ranks.keeperOf(file)).add(file));
        });
    Map<Long, Map<Pair, Double>> files = new HashMap<>();
    for (Letter letter : votes.post(ranks)) {
      while (letter.hasMore()) {
        read(letter, files.computeIfAbsent(letter.next(), file -> new HashMap<>()));
      }
    }
    List<Long> wanted = new ArrayList<>(targets.keySet());
    sources.keySet().forEach(sheet -> wanted.add(~sheet));
    wanted.forEach(file -> questions.to(ranks.keeperOf(file)).add(file));
    Letter[] asked = questions.post(ranks);
    for (int rank = 0; rank < asked.length; rank++) {
      Letter answer = answers.to(rank);
      for (long file : asked[rank].words()) {
        files.getOrDefault(file, Map.of()).forEach((pair, sum) -> write(pair, sum, answer));
      }
    }
    Map<Pair, Double> sums = new HashMap<>();
    for (Letter letter : answers.post(ranks)) {
      while (letter.hasMore()) {
        read(letter, sums);
      }
    }
    return sums;
  }

  private static Map<Long, Double> sizes(Faceting mesh) {
    Map<Long, Double> own = new HashMap<>();
    for (int tile = 0; tile < mesh.hulls.count(); tile++) {
      own.merge(mesh.graph.sheet(tile), tile < mesh.owned() ? 1.0 : 0.0, Double::sum);
    }
    return mesh.maps.halo.ranks().merge(own, Double::sum);
  }

  private static void write(Pair pair, double vote, Letter letter) {
    letter.add(pair.target()).add(pair.source()).add(pair.alike() ? 1 : 0).addReal(vote);
  }

  private static void read(Letter letter, Map<Pair, Double> sums) {
    Pair pair = new Pair(letter.next(), letter.next(), letter.next() == 1);
    sums.merge(pair, letter.nextReal(), Double::sum);
  }
}
