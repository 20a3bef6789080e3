package org.holor.numbering;

import java.util.Arrays;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.holor.basis.ReferenceCell;

/**
 * Elements of which only the vertices are numbered, by a table. An element may have any number of
 * them, and some may follow from others.
 */
public final class Tabulated implements Topology {
  private final ReferenceCell[] cellOf;
  private final Set<ReferenceCell> cells;
  private final NodeTable vertices;

  /** Takes over the arrays. */
  public Tabulated(ReferenceCell[] cellOf, NodeTable vertices) {
    this.cellOf = cellOf;
    this.cells = EnumSet.copyOf(Arrays.asList(cellOf));
    this.vertices = vertices;
  }

  /**
   * The same elements on this rank, but those with different labels share no vertex. With no
   * labels, nothing changes.
   */
  public static Topology parted(Topology topology, int[] labels) {
    if (labels.length == 0) {
      return topology;
    }
    NodeTable table = topology.number(1);
    Map<Long, Integer> numbers = new HashMap<>();
    int[] nodes = table.nodes().clone();
    for (int e = 0; e < labels.length; e++) {
      for (int i = table.offsets().start(e), end = i + table.offsets().size(e); i < end; i++) {
        nodes[i] =
            numbers.computeIfAbsent((long) labels[e] << 32 | nodes[i], key -> numbers.size());
      }
    }
    return new Tabulated(
        IntStream.range(0, labels.length).mapToObj(topology::cell).toArray(ReferenceCell[]::new),
        new NodeTable(table.offsets(), nodes, numbers.size(), Constraints.NONE));
  }

  @Override
  public int dimension() {
    return cellOf[0].dimension();
  }

  @Override
  public int count() {
    return cellOf.length;
  }

  @Override
  public ReferenceCell cell(int element) {
    return cellOf[element];
  }

  @Override
  public Set<ReferenceCell> cells() {
    return cells;
  }

  @Override
  public NodeTable number(int degree) {
    if (degree != 1) {
      throw new IllegalArgumentException(
          "Cells with no reference element have no nodes of degree %s.".formatted(degree));
    }
    return new NodeTable(
        vertices.offsets(), vertices.nodes().clone(), vertices.size(), vertices.hanging());
  }
}
