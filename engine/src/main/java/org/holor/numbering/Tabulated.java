package org.holor.numbering;

import java.util.Arrays;
import java.util.EnumSet;
import java.util.Set;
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
