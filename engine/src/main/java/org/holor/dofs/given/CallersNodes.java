package org.holor.dofs.given;

import java.util.BitSet;
import java.util.EnumMap;
import java.util.Map;
import java.util.stream.IntStream;
import org.holor.basis.ReferenceCell;
import org.holor.geometry.MeshGeometry;
import org.holor.numbering.Offsets;
import org.holor.numbering.Topology;

/**
 * The arrays in which a caller describes its space. A node is one entry of the indices, so a shared
 * value has several.
 *
 * @param indices for each node of each element, its value's place in the caller's array
 * @param points those of all such places
 */
@SuppressWarnings("ArrayRecordComponent") // Never changed or compared.
record CallersNodes(
    MeshGeometry cells, int degree, Offsets offsets, int[] indices, CallersPoints points) {
  /** The index of a hanging node that has no place. */
  static final int HANGS = -1;

  /**
   * Refuses arrays that fit no degree, or that name a point which they do not hold. It is
   * collective.
   */
  static CallersNodes of(MeshGeometry cells, int[] indices, CallersPoints points) {
    int degree = commonDegree(cells.topology(), indices.length);
    CallersNodes nodes =
        new CallersNodes(cells, degree, Offsets.ofNodes(cells.topology(), degree), indices, points);
    for (int e = 0; e < cells.topology().count(); e++) {
      for (int node = nodes.first(e); node < nodes.end(e); node++) {
        if (indices[node] != HANGS || degree == 0) {
          points.require(e, indices[node]);
        }
      }
    }
    return nodes;
  }

  int first(int element) {
    return offsets.start(element);
  }

  int end(int element) {
    return offsets.start(element) + offsets.size(element);
  }

  /** Whether two nodes have one value. */
  boolean areShared() {
    BitSet seen = new BitSet();
    for (int index : indices) {
      if (index == HANGS || seen.get(index)) {
        return true;
      }
      seen.set(index);
    }
    return false;
  }

  /** A rank with no elements takes that of the others. */
  private static int commonDegree(Topology topology, int nodes) {
    boolean empty = topology.count() == 0;
    if (empty && nodes > 0) {
      throw miscounted(topology, nodes, 0, 0, 0);
    }
    int own = empty ? 0 : degree(topology, nodes);
    int degree = (int) topology.ranks().max(own);
    topology.ranks().requireSame(empty ? degree : own, "degree");
    return degree;
  }

  private static int degree(Topology topology, int nodes) {
    Map<ReferenceCell, Long> counts = new EnumMap<>(ReferenceCell.class);
    IntStream.range(0, topology.count())
        .forEach(e -> counts.merge(topology.cell(e), 1L, Long::sum));
    long fewer = 0;
    for (int degree = 0; ; degree++) {
      long total = 0;
      for (Map.Entry<ReferenceCell, Long> shape : counts.entrySet()) {
        shape.getKey().requireDegree(degree, 0);
        total += shape.getValue() * shape.getKey().nodes(degree);
      }
      if (total == nodes) {
        return degree;
      }
      if (total > nodes) {
        throw miscounted(topology, nodes, degree, fewer, total);
      }
      fewer = total;
    }
  }

  private static IllegalArgumentException miscounted(
      Topology topology, int nodes, int degree, long fewer, long more) {
    if (degree == 0) {
      return new IllegalArgumentException(
          "There are %s indices, but the mesh has %s elements. Give the values of each, from element 0 on."
              .formatted(nodes, more));
    }
    ReferenceCell cell = topology.cell(0);
    return new IllegalArgumentException(
        "The %s indices fit no Lagrange space on this mesh, where degree %s has %s and degree %s has %s: element 0, a %s, must have %s or %s nodes. Interpolate a field with serendipity or bubble functions into a full space first."
            .formatted(
                nodes,
                degree - 1,
                fewer,
                degree,
                more,
                cell.label(),
                cell.nodes(degree - 1),
                cell.nodes(degree)));
  }
}
