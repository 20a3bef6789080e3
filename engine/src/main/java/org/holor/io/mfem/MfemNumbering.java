package org.holor.io.mfem;

import java.util.Arrays;
import java.util.BitSet;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.holor.basis.Family;
import org.holor.basis.ReferenceCell;
import org.holor.geometry.Labels;
import org.holor.kernel.Heap;
import org.holor.numbering.Connectivity;
import org.holor.numbering.Constraints;
import org.holor.numbering.Entity;
import org.holor.numbering.NodeTable;
import org.holor.numbering.Offsets;
import org.holor.numbering.SharedNodes;
import org.holor.numbering.Topology;

/**
 * MFEM's numbering of a continuous space: vertices, then edges, then faces, then interiors. Unused
 * vertices are skipped. Edges and faces come as they first appear. An edge's nodes run from its
 * lower vertex to its higher, and a face's follow the first element that has it.
 */
public final class MfemNumbering {
  private final Connectivity elements;
  private final int degree;
  private final Family family;
  private final SharedNodes shared;
  private final NodeTable table;
  private final Map<List<Object>, List<Entity>> known = new HashMap<>();

  MfemNumbering(Connectivity elements, int degree) {
    this(elements, degree, Family.GAUSS_LOBATTO);
  }

  MfemNumbering(Connectivity elements, int degree, Family family) {
    this.family = family;
    this.elements = elements;
    this.degree = degree;
    shared = new SharedNodes(elements.vertices(), degree);
    BitSet used = new BitSet();
    Arrays.stream(elements.corners()).forEach(used::set);
    used.stream().forEach(shared::vertex);

    Offsets offsets = Offsets.ofNodes(elements, degree);
    int[] nodes = Heap.ints(offsets.total(), "the numbers of the nodes");
    for (int dimension = 0; dimension <= (degree == 1 ? 0 : elements.dimension()); dimension++) {
      Map<ReferenceCell, List<Entity>> entities = new EnumMap<>(ReferenceCell.class);
      for (ReferenceCell cell : elements.cells()) {
        entities.put(
            cell,
            dimension == cell.dimension()
                ? List.of(Entity.interior(cell, degree))
                : entities(cell, dimension));
      }
      for (int e = 0; e < elements.count(); e++) {
        number(
            Objects.requireNonNull(entities.get(elements.cell(e))),
            elements.corners(),
            elements.offsets().start(e),
            nodes,
            offsets.start(e));
      }
    }
    table = new NodeTable(offsets, nodes, shared.size(), Constraints.NONE);
  }

  /** Numbers the nodes of each element of a mesh. */
  public static NodeTable of(Topology topology, int degree, Family family) {
    if (topology.unjoined().isPresent() && Outline.find(topology, Labels.NONE).isEmpty()) {
      return ofJoined(topology, degree, family);
    }
    return new MfemNumbering(Outline.of(topology, Labels.NONE).elements(), degree, family).table;
  }

  /**
   * Numbers a joined mesh that is too narrow for MFEM. Its nodes come as on the mesh before it was
   * joined, each where its first copy does.
   */
  static NodeTable ofJoined(Topology topology, int degree, Family family) {
    NodeTable open = of(topology.unjoined().orElseThrow(), degree, family);
    NodeTable joined = topology.number(degree);
    int[] copied = new int[open.size()];
    for (int node = 0; node < open.nodes().length; node++) {
      copied[open.nodes()[node]] = joined.nodes()[node];
    }
    int[] renamed = new int[joined.size()];
    Arrays.fill(renamed, -1);
    int next = 0;
    for (int node : copied) {
      renamed[node] = renamed[node] < 0 ? next++ : renamed[node];
    }
    return joined.renumbered(renamed);
  }

  NodeTable table() {
    return table;
  }

  /** The numbers of the nodes on a facet, x fastest; none if the mesh has no such facet. */
  int[] nodesOf(int[] vertices) {
    if (vertices.length == 1) {
      int node = shared.vertex(vertices[0]);
      return node < table.size() ? new int[] {node} : new int[0];
    }
    ReferenceCell cell = Geometry.ofFacet(vertices.length).cell();
    int[] corners =
        IntStream.range(0, vertices.length).map(k -> vertices[cell.corner(k)]).toArray();
    int[] nodes = new int[cell.nodes(degree)];
    for (int dimension = 0; dimension < cell.dimension(); dimension++) {
      number(entities(cell, dimension), corners, 0, nodes, 0);
    }
    // A facet of a surface is an edge, and the whole of a facet is never an element's interior.
    shared.number(
        Entity.of(cell, degree, IntStream.range(0, vertices.length).toArray()),
        corners,
        0,
        nodes,
        0);
    return elements.dimension() > cell.dimension()
            && Arrays.stream(nodes).allMatch(node -> node < table.size())
        ? nodes
        : new int[0];
  }

  /** Each edge is listed in both directions, and counts in the one that ascends. */
  private void number(List<Entity> entities, int[] corners, int from, int[] nodes, int to) {
    for (Entity entity : entities) {
      int[] frame = entity.frame();
      if (frame.length != 2 || corners[from + frame[0]] < corners[from + frame[1]]) {
        shared.number(entity, corners, from, nodes, to);
      }
    }
  }

  /** In the positive basis alone, MFEM lists a wedge's bottom face as it does the top one. */
  private int[] inBasis(ReferenceCell cell, int[] frame) {
    boolean bottom = cell == ReferenceCell.WEDGE && Arrays.equals(frame, new int[] {0, 2, 1});
    return bottom && family == Family.BERNSTEIN ? new int[] {0, 1, 2} : frame;
  }

  private List<Entity> entities(ReferenceCell cell, int dimension) {
    return known.computeIfAbsent(
        List.of(cell, dimension),
        unused -> {
          if (dimension == 0) {
            return IntStream.range(0, cell.corners())
                .mapToObj(corner -> Entity.of(cell, degree, corner))
                .toList();
          }
          Geometry geometry = Geometry.of(cell);
          return geometry.entities(dimension).stream()
              .map(geometry::frame)
              .map(frame -> inBasis(cell, frame))
              .flatMap(
                  frame ->
                      dimension == 1
                          ? Stream.of(frame, new int[] {frame[1], frame[0]})
                          : Stream.of(frame))
              .map(frame -> Entity.of(cell, degree, frame))
              .toList();
        });
  }
}
