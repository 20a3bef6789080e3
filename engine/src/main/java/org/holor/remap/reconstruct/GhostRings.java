package org.holor.remap.reconstruct;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.LongStream;
import org.holor.polytope.Ints;
import org.holor.ranks.Halo;
import org.holor.ranks.Letters;
import org.holor.ranks.Letters.Letter;
import org.holor.ranks.Ranks;
import org.holor.remap.reconstruct.Contacts.Outlines;
import org.holor.remap.search.ElementPairs;

/**
 * Fetches the cells of other ranks that lie within some rings of a rank's own. Each vertex has a
 * keeper, which knows all the cells at it.
 */
final class GhostRings {
  private final Outlines own;
  private final long[] names;
  private final Ranks ranks;

  /** The names of the cells at each vertex that this rank keeps. */
  private final Map<Long, List<Long>> kept = new HashMap<>();

  /** The names of the vertices that have been met, and the number of each. */
  private final List<Long> met = new ArrayList<>();

  private final Map<Long, Integer> numbers = new HashMap<>();

  private GhostRings(Outlines own, long[] names, Ranks ranks) {
    this.own = own;
    this.names = names;
    this.ranks = ranks;
  }

  /** A rank's cells, given the names of their vertices, and then the ghosts. It is collective. */
  static Outlines around(Outlines own, long[] names, int rings, Ranks ranks) {
    GhostRings ghosts = new GhostRings(own, names, ranks);
    ghosts.register();
    Outlines all = ghosts.outlines(Halo.none(ranks, own.vertices().count()));
    for (int ring = 0, asked = 0; ring < rings; ring++) {
      Halo known = all.halo();
      LongStream old = LongStream.range(0, known.count()).map(cell -> known.name((int) cell));
      LongStream added = ghosts.cellsAt(ghosts.met.subList(asked, all.count()));
      asked = all.count();
      all = ghosts.outlines(Halo.of(ranks, known.owned(), LongStream.concat(old, added)));
    }
    return all;
  }

  private void register() {
    Letters letters = new Letters();
    for (int cell = 0; cell < own.vertices().count(); cell++) {
      for (int vertex : own.vertices().of(cell).toArray()) {
        long name = names[vertex];
        letters.to(ranks.keeperOf(name)).add(name).add(Halo.name(ranks.rank(), cell));
      }
    }
    for (Letter letter : letters.post(ranks)) {
      while (letter.hasMore()) {
        kept.computeIfAbsent(letter.next(), vertex -> new ArrayList<>()).add(letter.next());
      }
    }
  }

  /** Those of other ranks. */
  private LongStream cellsAt(List<Long> vertices) {
    Letters questions = new Letters(), answers = new Letters();
    vertices.forEach(vertex -> questions.to(ranks.keeperOf(vertex)).add(vertex));
    Letter[] asked = questions.post(ranks);
    for (int rank = 0; rank < asked.length; rank++) {
      while (asked[rank].hasMore()) {
        for (long cell : kept.getOrDefault(asked[rank].next(), List.of())) {
          if (Halo.owner(cell) != rank) {
            answers.to(rank).add(cell);
          }
        }
      }
    }
    return Arrays.stream(answers.post(ranks)).map(Letter::words).flatMapToLong(Arrays::stream);
  }

  private Outlines outlines(Halo halo) {
    int[] first = own.vertices().starts(), corners = own.vertices().partners();
    int[] starts = Arrays.copyOf(first, halo.count() + 1);
    Ints vertices = new Ints();
    Arrays.stream(corners).forEach(vertex -> vertices.add(numberOf(names[vertex])));
    DoubleStream.Builder places = DoubleStream.builder();
    Arrays.stream(own.places()).forEach(places);
    halo.describe(
        (letter, cell) -> {
          letter.add(first[cell + 1] - first[cell]);
          for (int i = first[cell]; i < first[cell + 1]; i++) {
            letter.add(names[corners[i]]).addReals(own.places(), 3 * i, 3);
          }
        },
        (letter, cell) -> {
          for (int left = letter.nextInt(); left > 0; left--) {
            vertices.add(numberOf(letter.next()));
            Arrays.stream(letter.nextReals(new double[3], 0, 3)).forEach(places);
          }
          starts[cell + 1] = vertices.size();
        });
    return new Outlines(
        halo, new ElementPairs(starts, vertices.toArray()), met.size(), places.build().toArray());
  }

  private int numberOf(long vertex) {
    Integer known = numbers.putIfAbsent(vertex, met.size());
    if (known != null) {
      return known;
    }
    met.add(vertex);
    return met.size() - 1;
  }
}
