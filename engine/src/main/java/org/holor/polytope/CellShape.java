package org.holor.polytope;

import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import org.holor.basis.ReferenceCell;
import org.holor.numbering.Facets;
import org.jspecify.annotations.Nullable;

/** The shapes under which cells are listed. The last three have no reference element. */
public enum CellShape {
  SEGMENT(ReferenceCell.SEGMENT),
  TRIANGLE(ReferenceCell.TRIANGLE),
  QUADRILATERAL(ReferenceCell.QUADRILATERAL),
  TETRAHEDRON(ReferenceCell.TETRAHEDRON),
  WEDGE(ReferenceCell.WEDGE),
  HEXAHEDRON(ReferenceCell.HEXAHEDRON),
  PYRAMID(3, 5, new int[][] {{3, 2, 1, 0}, {0, 1, 4}, {1, 2, 4}, {2, 3, 4}, {3, 0, 4}}),
  POLYGON(2, 0, new int[0][]),
  POLYHEDRON(3, 0, new int[0][]);

  private final @Nullable ReferenceCell reference;
  private final int dimension;
  private final int corners;

  @SuppressWarnings("ImmutableEnumChecker") // Never changed.
  private final int[][] facets;

  CellShape(ReferenceCell cell) {
    reference = cell;
    dimension = cell.dimension();
    corners = cell.corners();
    facets =
        Arrays.stream(Facets.of(cell))
            .map(facet -> Arrays.stream(facet).map(cell::corner).toArray())
            .toArray(int[][]::new);
  }

  CellShape(int dimension, int corners, int[][] facets) {
    this.reference = null;
    this.dimension = dimension;
    this.corners = corners;
    this.facets = facets;
  }

  public static CellShape of(ReferenceCell cell) {
    return switch (cell) {
      case SEGMENT -> SEGMENT;
      case TRIANGLE -> TRIANGLE;
      case QUADRILATERAL -> QUADRILATERAL;
      case TETRAHEDRON -> TETRAHEDRON;
      case WEDGE -> WEDGE;
      case HEXAHEDRON -> HEXAHEDRON;
    };
  }

  public Optional<ReferenceCell> reference() {
    return Optional.ofNullable(reference);
  }

  public int dimension() {
    return dimension;
  }

  /** The number of corners, or 0 if each cell has its own. */
  public int corners() {
    return corners;
  }

  /** The corners of each facet, in the customary order. They are shared, and not to be changed. */
  public int[][] facets() {
    return facets;
  }

  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }
}
