package org.holor.numbering;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.holor.basis.ReferenceCell;
import org.jspecify.annotations.Nullable;

/**
 * A mesh whose sides are joined in pairs. It may be of any width: where it is so narrow that
 * distinct edges end at the same vertices, the pairs themselves say which nodes are shared.
 */
public final class Periodic implements Topology {
  private final Connectivity open;
  private final List<Map<Integer, Integer>> sides;
  private final int[] masters;
  private final @Nullable Connectivity joined;

  /**
   * Joins the sides.
   *
   * @param sides for each pair of sides, the partner of each vertex of the one in the other
   * @param isNarrow whether some distinct edges of these elements have the same two vertices
   */
  public Periodic(
      Connectivity open, List<Map<Integer, Integer>> sides, Predicate<Connectivity> isNarrow) {
    this.open = open;
    this.sides = sides;
    masters = IntStream.range(0, open.vertices()).toArray();
    sides.forEach(side -> side.forEach((vertex, partner) -> merge(masters, vertex, partner)));
    Arrays.setAll(masters, vertex -> root(masters, vertex));
    Connectivity merged = new Connectivity(open, master(open.corners()), open.vertices());
    joined = merged.hasDistinctCorners() && !isNarrow.test(merged) ? merged : null;
  }

  /** The elements by the vertices that remain, unless the mesh is too narrow for that. */
  public Optional<Connectivity> joined() {
    return Optional.ofNullable(joined);
  }

  /** The pairs of sides, as they were given. */
  public List<Map<Integer, Integer>> sides() {
    return sides;
  }

  /** The vertices that stand for these once the sides are joined. */
  public int[] master(int[] vertices) {
    return Arrays.stream(vertices).map(vertex -> masters[vertex]).toArray();
  }

  @Override
  public Optional<Topology> unjoined() {
    return Optional.of(open);
  }

  @Override
  public int dimension() {
    return open.dimension();
  }

  @Override
  public int count() {
    return open.count();
  }

  @Override
  public ReferenceCell cell(int element) {
    return open.cell(element);
  }

  @Override
  public Set<ReferenceCell> cells() {
    return open.cells();
  }

  @Override
  public int visit(int place) {
    return open.visit(place);
  }

  @Override
  public NodeTable number(int degree) {
    if (joined != null) {
      return joined.number(degree);
    }
    SharedNodes shared = new SharedNodes(open.vertices(), degree);
    NodeTable table = open.number(degree, shared);
    int[] roots = IntStream.range(0, table.size()).toArray();
    for (Map<Integer, Integer> side : sides) {
      mergeSide(side, degree, table, shared, roots);
    }
    int[] renamed = new int[roots.length];
    int size = 0;
    for (int node = 0; node < roots.length; node++) {
      renamed[node] = roots[node] == node ? size++ : -1;
    }
    int[] nodes = table.nodes();
    Arrays.setAll(nodes, i -> renamed[root(roots, nodes[i])]);
    return new NodeTable(table.offsets(), nodes, size, Constraints.NONE);
  }

  /** Merges the nodes of each vertex, edge and face of a side with those of its partner. */
  private void mergeSide(
      Map<Integer, Integer> side, int degree, NodeTable table, SharedNodes shared, int[] roots) {
    Map<ReferenceCell, List<Entity>> entities = new EnumMap<>(ReferenceCell.class);
    int[] partners = new int[ReferenceCell.HEXAHEDRON.corners()];
    for (int e = 0; e < count(); e++) {
      boolean touches = false;
      for (int k = 0; k < open.offsets().size(e); k++) {
        partners[k] = side.getOrDefault(open.vertex(e, k), -1);
        touches |= partners[k] >= 0;
      }
      if (!touches) {
        continue;
      }
      int[] across = new int[table.offsets().size(e)];
      for (Entity entity : entities.computeIfAbsent(cell(e), cell -> Entity.all(cell, degree))) {
        if (!entity.isInterior() && Arrays.stream(entity.frame()).allMatch(k -> partners[k] >= 0)) {
          shared.number(entity, partners, 0, across, 0);
          for (int node : entity.nodes()) {
            // A new number means that the mesh has no such partner.
            if (across[node] < table.size()) {
              merge(roots, table.nodes()[table.offsets().start(e) + node], across[node]);
            }
          }
        }
      }
    }
  }

  private static void merge(int[] roots, int member, int master) {
    int root = root(roots, master);
    roots[root(roots, member)] = root;
  }

  private static int root(int[] roots, int member) {
    int root = member;
    while (roots[root] != root) {
      roots[root] = roots[roots[root]];
      root = roots[root];
    }
    return root;
  }
}
