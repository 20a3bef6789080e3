package org.holor.numbering;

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
  private final SharedVertices shared;
  private final boolean placedOnce;

  /**
   * It is collective.
   *
   * @param globalVertices a number for each vertex, by which those that ranks share are found
   * @param places for each axis, the coordinate of each corner of each element
   */
  public DistributedTopology(
      Connectivity elements, Ranks ranks, long[] globalVertices, double[][] places) {
    this.elements = elements;
    int[] used = Arrays.stream(elements.corners()).distinct().toArray();
    shared = SharedVertices.of(ranks, globalVertices, used, new int[0]);
    Sharing sharing = shared.among(IntStream.range(0, globalVertices.length).toArray());
    boolean once = true;
    for (double[] coordinates : places) {
      once &= isOneAtEachVertex(coordinates, sharing);
    }
    placedOnce = !ranks.any(!once);
  }

  /** Whether each vertex was given one place in the whole mesh, which is then not periodic. */
  public boolean isPlacedOnce() {
    return placedOnce;
  }

  private boolean isOneAtEachVertex(double[] ofCorners, Sharing sharing) {
    int[] corners = elements.corners();
    double[] ofVertices = new double[shared.globals().length];
    for (int c = 0; c < corners.length; c++) {
      ofVertices[corners[c]] = ofCorners[c];
    }
    sharing.combine(ofVertices, Math::max, Double.NEGATIVE_INFINITY);
    return IntStream.range(0, corners.length).allMatch(c -> ofCorners[c] == ofVertices[corners[c]]);
  }

  /** This rank's elements, by its own numbers of the vertices. */
  public Connectivity elements() {
    return elements;
  }

  /** The global number of each of those. */
  public long[] globalVertices() {
    return shared.globals();
  }

  @Override
  public Sharing share(int degree) {
    NodeTable table = number(degree);
    return degree == 1 ? shareVertices(table) : shareNodes(table, degree);
  }

  private Sharing shareVertices(NodeTable table) {
    int[] vertexOfNode = new int[table.size()], nodes = table.nodes();
    for (int corner = 0; corner < nodes.length; corner++) {
      vertexOfNode[nodes[corner]] = elements.corners()[corner];
    }
    return shared.among(vertexOfNode);
  }

  /** A rank that has all of an entity's vertices may have the entity. The names tell. */
  private Sharing shareNodes(NodeTable table, int degree) {
    Map<Integer, TreeMap<long[], Integer>> candidates = new HashMap<>();
    Map<ReferenceCell, List<Entity>> entities = new EnumMap<>(ReferenceCell.class);
    for (int e = 0; e < count(); e++) {
      int first = elements.offsets().start(e);
      if (Arrays.stream(elements.corners(), first, first + elements.offsets().size(e))
          .allMatch(vertex -> shared.sharers(vertex).isEmpty())) {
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
    long[][] theirs = Arrays.stream(names.post(ranks())).map(Letter::words).toArray(long[][]::new);
    Map<Integer, int[]> byNeighbour = new HashMap<>();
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
            byNeighbour.put(rank, common);
          }
        });
    return new Sharing(ranks(), byNeighbour);
  }

  private Set<Integer> haveAll(int[] vertices) {
    Set<Integer> common =
        new HashSet<>(vertices.length == 0 ? Set.of() : shared.sharers(vertices[0]));
    Arrays.stream(vertices).forEach(vertex -> common.retainAll(shared.sharers(vertex)));
    return common;
  }

  private long[] name(int[] vertices, int[] weights) {
    long[] name = new long[NAME], globalVertices = shared.globals();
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
    return shared.ranks();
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
