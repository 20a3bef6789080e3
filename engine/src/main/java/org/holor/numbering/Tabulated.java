package org.holor.numbering;

import java.util.Arrays;
import java.util.EnumSet;
import java.util.Set;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.holor.basis.ReferenceCell;
import org.holor.ranks.Ranks;
import org.holor.ranks.Sharing;

/**
 * Elements of which only the vertices are numbered, by a table. An element may have any number of
 * them, and some may follow from others.
 */
public final class Tabulated implements Topology {
  private final int count;

  /** With no elements it holds a cube, as {@link Connectivity#empty} does. */
  private final ReferenceCell[] cellOf;

  private final Set<ReferenceCell> cells;
  private final NodeTable vertices;
  private final SharedVertices shared;
  private final IntUnaryOperator vertexOfNode;

  /**
   * Takes over the arrays.
   *
   * @param vertexOfNode which of the shared vertices each free node of the table is
   */
  public Tabulated(
      int dimension,
      ReferenceCell[] cellOf,
      NodeTable vertices,
      SharedVertices shared,
      IntUnaryOperator vertexOfNode) {
    count = cellOf.length;
    this.cellOf = count > 0 ? cellOf : new ReferenceCell[] {ReferenceCell.cube(dimension)};
    this.cells = EnumSet.copyOf(Arrays.asList(this.cellOf));
    this.vertices = vertices;
    this.shared = shared;
    this.vertexOfNode = vertexOfNode;
  }

  @Override
  public int dimension() {
    return cellOf[0].dimension();
  }

  @Override
  public int count() {
    return count;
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
  public Ranks ranks() {
    return shared.ranks();
  }

  @Override
  public Sharing share(int degree) {
    return shared.among(IntStream.range(0, vertices.size()).map(vertexOfNode).toArray());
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
