package org.holor.numbering;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.holor.ranks.Letters;
import org.holor.ranks.Letters.Letter;
import org.holor.ranks.Ranks;
import org.holor.ranks.Sharing;

/** The global numbers of one rank's vertices, and the other ranks that have each. */
public final class SharedVertices {
  /** Those of a mesh on one process. */
  public static final SharedVertices NONE = new SharedVertices(Ranks.ALONE, new long[0], Map.of());

  private final Ranks ranks;
  private final long[] globals;
  private final Map<Integer, Set<Integer>> sharers;

  private SharedVertices(Ranks ranks, long[] globals, Map<Integer, Set<Integer>> sharers) {
    this.ranks = ranks;
    this.globals = globals;
    this.sharers = sharers;
  }

  /**
   * Finds them. Each global number has a rank that collects who has it. It is collective.
   *
   * @param used the vertices of the rank's elements, which must have distinct numbers
   * @param spare more vertices, each of which counts unless its number is taken
   */
  public static SharedVertices of(Ranks ranks, long[] globals, int[] used, int[] spare) {
    Map<Long, Integer> local = new HashMap<>();
    for (int vertex : used) {
      Integer earlier = local.put(globals[vertex], vertex);
      if (earlier != null) {
        throw new IllegalArgumentException(
            "Vertices %s and %s both have the global number %s."
                .formatted(earlier, vertex, globals[vertex]));
      }
    }
    Arrays.stream(spare).forEach(vertex -> local.putIfAbsent(globals[vertex], vertex));
    Letters claims = new Letters();
    local.keySet().forEach(global -> claims.to(ranks.keeperOf(global)).add(global));
    Map<Integer, Set<Integer>> sharers = new HashMap<>();
    for (Letter pairs : answer(claims.post(ranks)).post(ranks)) {
      while (pairs.hasMore()) {
        sharers
            .computeIfAbsent(
                Objects.requireNonNull(local.get(pairs.next())), vertex -> new HashSet<>())
            .add(pairs.nextInt());
      }
    }
    return new SharedVertices(ranks, globals, sharers);
  }

  /** Tells each rank that claims a vertex of every other that does. */
  private static Letters answer(Letter[] claims) {
    Map<Long, List<Integer>> claimants = new HashMap<>();
    for (int rank = 0; rank < claims.length; rank++) {
      for (long vertex : claims[rank].words()) {
        claimants.computeIfAbsent(vertex, unused -> new ArrayList<>(2)).add(rank);
      }
    }
    Letters answers = new Letters();
    claimants.forEach(
        (vertex, all) -> {
          for (int rank : all) {
            all.stream()
                .filter(other -> other != rank)
                .forEach(other -> answers.to(rank).add(vertex).add(other));
          }
        });
    return answers;
  }

  public Ranks ranks() {
    return ranks;
  }

  /** The number of each vertex. They are shared, and not to be changed. */
  public long[] globals() {
    return globals;
  }

  /** The other ranks that have a vertex. */
  public Set<Integer> sharers(int vertex) {
    return sharers.getOrDefault(vertex, Set.of());
  }

  /**
   * For nodes that lie at some of the vertices, those at which other ranks have a node too. It is
   * collective.
   */
  public Sharing among(int[] vertexOfNode) {
    if (ranks.isAlone()) {
      return Sharing.none(ranks);
    }
    Map<Long, Integer> nodes = new HashMap<>();
    Letters offers = new Letters();
    for (int node = 0; node < vertexOfNode.length; node++) {
      long global = globals[vertexOfNode[node]];
      for (int rank : sharers(vertexOfNode[node])) {
        nodes.put(global, node);
        offers.to(rank).add(global);
      }
    }
    Letter[] theirs = offers.post(ranks);
    Map<Integer, int[]> shared = new HashMap<>();
    for (int rank = 0; rank < theirs.length; rank++) {
      int[] common =
          Arrays.stream(theirs[rank].words())
              .sorted()
              .mapToInt(global -> nodes.getOrDefault(global, -1))
              .filter(node -> node >= 0)
              .toArray();
      if (common.length > 0) {
        shared.put(rank, common);
      }
    }
    return new Sharing(ranks, shared);
  }
}
