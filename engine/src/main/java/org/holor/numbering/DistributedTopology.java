package org.holor.numbering;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.holor.basis.ReferenceCell;
import org.holor.ranks.Letters;
import org.holor.ranks.Letters.Letter;
import org.holor.ranks.Ranks;
import org.holor.ranks.Sharing;

/**
 * One rank's elements of a mesh, which meet those of other ranks at vertices with global numbers.
 *
 * <p>A node has the same name on every rank, however its elements are turned: its entity's global
 * vertices in ascending order, each with the node's weight on it.
 */
public final class DistributedTopology implements Topology {
  private static final int NAME = 8;

  private final Connectivity elements;
  private final Ranks ranks;
  private final long[] globalVertices;

  /** For each vertex that other ranks have, those ranks. */
  private final Map<Integer, Set<Integer>> sharers = new HashMap<>();

  /** Finds the shared vertices. Each global number has a rank that collects who has it. */
  public DistributedTopology(Connectivity elements, Ranks ranks, long[] globalVertices) {
    if (globalVertices.length != elements.vertices()) {
      throw new IllegalArgumentException(
          "There are %s vertices, but %s global numbers for them."
              .formatted(elements.vertices(), globalVertices.length));
    }
    this.elements = elements;
    this.ranks = ranks;
    this.globalVertices = globalVertices;
    Map<Long, Integer> local = new HashMap<>();
    Letters claims = new Letters();
    for (int vertex : Arrays.stream(elements.corners()).distinct().toArray()) {
      Integer earlier = local.put(globalVertices[vertex], vertex);
      if (earlier != null) {
        throw new IllegalArgumentException(
            "Vertices %s and %s both have the global number %s."
                .formatted(earlier, vertex, globalVertices[vertex]));
      }
      claims.to(ranks.keeperOf(globalVertices[vertex])).add(globalVertices[vertex]);
    }
    for (Letter pairs : answer(claims.post(ranks)).post(ranks)) {
      while (pairs.hasMore()) {
        sharers
            .computeIfAbsent(
                Objects.requireNonNull(local.get(pairs.next())), vertex -> new HashSet<>())
            .add(pairs.nextInt());
      }
    }
  }

  /** This rank's elements, by its own numbers of the vertices. */
  public Connectivity elements() {
    return elements;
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

  @Override
  public Sharing share(int degree) {
    // A rank that has all of an entity's vertices may have the entity. The names tell.
    NodeTable table = number(degree);
    Map<Integer, TreeMap<long[], Integer>> candidates = new HashMap<>();
    Map<ReferenceCell, List<Entity>> entities = new EnumMap<>(ReferenceCell.class);
    for (int e = 0; e < count(); e++) {
      int first = elements.offsets().start(e);
      if (Arrays.stream(elements.corners(), first, first + elements.offsets().size(e))
          .noneMatch(sharers::containsKey)) {
        continue;
      }
      for (Entity entity : entities.computeIfAbsent(cell(e), cell -> Entity.all(cell, degree))) {
        int[] vertices =
            Arrays.stream(entity.frame())
                .map(corner -> elements.corners()[first + corner])
                .toArray();
        for (int rank : haveAll(vertices)) {
          for (int n = 0; n < entity.nodes().length; n++) {
            candidates
                .computeIfAbsent(rank, unused -> new TreeMap<>(Arrays::compare))
                .put(
                    name(vertices, entity.weights(n)),
                    table.nodes()[table.offsets().start(e) + entity.nodes()[n]]);
          }
        }
      }
    }
    Letters names = new Letters();
    candidates.forEach(
        (rank, nodes) ->
            nodes.keySet().forEach(name -> Arrays.stream(name).forEach(names.to(rank)::add)));
    long[][] theirs = Arrays.stream(names.post(ranks)).map(Letter::words).toArray(long[][]::new);
    Map<Integer, int[]> shared = new HashMap<>();
    candidates.forEach(
        (rank, nodes) -> {
          int[] common =
              IntStream.range(0, theirs[rank].length / NAME)
                  .mapToObj(
                      i -> nodes.get(Arrays.copyOfRange(theirs[rank], i * NAME, (i + 1) * NAME)))
                  .filter(Objects::nonNull)
                  .mapToInt(Integer::intValue)
                  .toArray();
          if (common.length > 0) {
            shared.put(rank, common);
          }
        });
    return new Sharing(ranks, shared);
  }

  private Set<Integer> haveAll(int[] vertices) {
    Set<Integer> common =
        new HashSet<>(
            vertices.length == 0 ? Set.of() : sharers.getOrDefault(vertices[0], Set.of()));
    Arrays.stream(vertices)
        .forEach(vertex -> common.retainAll(sharers.getOrDefault(vertex, Set.of())));
    return common;
  }

  private long[] name(int[] vertices, int[] weights) {
    long[] name = new long[NAME];
    for (int k = 0; k < vertices.length; k++) {
      long global = globalVertices[vertices[k]];
      int place =
          (int) Arrays.stream(vertices).filter(other -> globalVertices[other] < global).count();
      name[2 * place] = global;
      name[2 * place + 1] = weights[k];
    }
    return name;
  }

  @Override
  public Ranks ranks() {
    return ranks;
  }

  @Override
  public int dimension() {
    return elements.dimension();
  }

  @Override
  public int count() {
    return elements.count();
  }

  @Override
  public ReferenceCell cell(int element) {
    return elements.cell(element);
  }

  @Override
  public Set<ReferenceCell> cells() {
    return elements.cells();
  }

  @Override
  public int visit(int place) {
    return elements.visit(place);
  }

  @Override
  public NodeTable number(int degree) {
    return elements.number(degree);
  }
}
