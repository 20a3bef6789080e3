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
import org.holor.basis.ReferenceCell;
import org.holor.dofs.Dofs;
import org.holor.geometry.Labels;
import org.holor.kernel.Heap;
import org.holor.numbering.Connectivity;
import org.holor.numbering.Constraints;
import org.holor.numbering.Entity;
import org.holor.numbering.NodeTable;
import org.holor.numbering.Offsets;
import org.holor.numbering.SharedNodes;

/**
 * MFEM's numbering of a continuous space: vertices, then edges, then faces, then interiors. Unused
 * vertices are skipped. Edges and faces come as they first appear. An edge's nodes run from its
 * lower vertex to its higher, and a face's follow the first element that has it.
 */
public final class MfemNumbering {
  private final Connectivity elements;
  private final int degree;
  private final SharedNodes shared;
  private final NodeTable table;
  private final Map<List<Object>, List<Entity>> known = new HashMap<>();

  MfemNumbering(Connectivity elements, int degree) {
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

  /** For each own number of a continuous space, MFEM's. */
  public static int[] of(Dofs dofs) {
    NodeTable table =
        new MfemNumbering(
                Outline.of(dofs.cells().topology(), Labels.NONE).elements(), dofs.degree())
            .table;
    int[] numbers = Heap.ints(dofs.size(), "the numbers of the nodes");
    for (int node = 0; node < table.nodes().length; node++) {
      numbers[dofs.own(node)] = table.nodes()[node];
    }
    return numbers;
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
    ReferenceCell cell = Geometry.ofFacet(vertices.length).cell;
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
