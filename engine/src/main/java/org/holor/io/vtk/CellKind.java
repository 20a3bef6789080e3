package org.holor.io.vtk;

import java.util.Set;
import java.util.function.BiConsumer;
import org.holor.basis.ElementBasis;
import org.holor.basis.Family;
import org.holor.basis.Kronecker;
import org.holor.basis.ReferenceCell;
import org.holor.io.bytes.Malformed;
import org.holor.io.nodes.Completion;
import org.holor.polytope.CellShape;

/**
 * A cell as a file lists it.
 *
 * @param shape its shape
 * @param degree that of its nodes
 * @param listed how many it lists. A serendipity cell stops after those on its edges.
 */
record CellKind(CellShape shape, int degree, int listed) {
  private static final Set<Integer> LINES = Set.of(3, 4, 21, 35, 68, 75);
  private static final Set<Integer> SURFACES =
      Set.of(5, 6, 7, 8, 9, 22, 23, 28, 30, 34, 36, 69, 70, 76, 77);

  /** The dimension of the cells of a type, whether or not they can be read. */
  static int dimension(int type) {
    return type <= 2 ? 0 : LINES.contains(type) ? 1 : SURFACES.contains(type) ? 2 : 3;
  }

  /** The kind of a cell, or of a part of one, that has a type and so many points. */
  static CellKind of(int type, int points) {
    CellShape shape =
        switch (type) {
          case 3, 4, 21, 35, 68 -> CellShape.SEGMENT;
          case 5, 6, 22, 69 -> CellShape.TRIANGLE;
          case 7 ->
              points == 3
                  ? CellShape.TRIANGLE
                  : points == 4 ? CellShape.QUADRILATERAL : CellShape.POLYGON;
          case 8, 9, 23, 28, 70 -> CellShape.QUADRILATERAL;
          case 10, 24, 71 -> CellShape.TETRAHEDRON;
          case 13, 26, 32, 73 -> CellShape.WEDGE;
          case 11, 12, 25, 29, 72 -> CellShape.HEXAHEDRON;
          case 14 -> CellShape.PYRAMID;
          case 15, 16, 42 -> CellShape.POLYHEDRON;
          default -> throw unsupported(type);
        };
    ReferenceCell cell = shape.reference().orElse(null);
    if (cell == null) {
      if (points < 3 || (shape == CellShape.PYRAMID && points != shape.corners())) {
        throw miscounted(type, points, shape.label(), "Check the offsets and the types.");
      }
      return new CellKind(shape, 1, points);
    }
    int degree = type < 21 ? 1 : type < 35 ? 2 : type == 35 ? 3 : 1;
    while (type >= 68 && degree < cell.maxDegree() && cell.nodes(degree) < points) {
      degree++;
    }
    boolean serendipity = type == 23 || type == 25 || type == 26;
    if (points
        != (serendipity
            ? cell.corners() + CellType.ORDER.edges(cell).size()
            : cell.nodes(degree))) {
      throw miscounted(
          type,
          points,
          cell.label(),
          type >= 68
              ? "Use one degree in all directions, up to %s, and no bubble nodes."
                  .formatted(cell.maxDegree())
              : "Check the offsets and the types.");
    }
    return new CellKind(shape, degree, points);
  }

  static Malformed miscounted(int type, int points, String shape, String wayOut) {
    return new Malformed(
        0,
        "a cell of type %s has %s points, which no %s that is read has. %s"
            .formatted(type, points, shape, wayOut));
  }

  /** How many of its points are corners. They come first. */
  int corners() {
    return degree == 1 ? listed : shape.corners();
  }

  /** The listed corner that is so many from the first, x fastest. */
  int corner(int k) {
    return shape.reference().isPresent() ? cell().corner(k) : k;
  }

  /** Its nodes in a mesh of some degree. */
  int nodes(int higher) {
    return higher == 1 ? listed : cell().nodes(higher);
  }

  /** The highest degree of the polynomials that its listed nodes determine. */
  int heldDegree() {
    return listed == nodes(degree) ? degree : 1;
  }

  /** Its reference cell, which it must have. */
  ReferenceCell cell() {
    return shape.reference().orElseThrow();
  }

  /** Refuses a mesh of a degree that it cannot be raised to. */
  void requireRaisable(int higher) {
    if (shape.reference().isPresent()) {
      cell().requireDegree(higher, 1);
    } else if (higher > 1) {
      throw new Malformed(
          0,
          "the grid has a %s beside cells of degree %s, but that shape mixes only with linear cells. Make them linear, as ParaView's Tessellate does."
              .formatted(shape.label(), higher));
    }
  }

  /**
   * Takes the numbers at its listed nodes to those at all equally spaced nodes of a degree, x
   * fastest.
   */
  BiConsumer<double[], double[]> completion(int higher) {
    ReferenceCell cell = cell();
    Completion completion = new Completion(CellType.ORDER, cell, degree, listed);
    if (higher == degree) {
      return (given, all) -> completion.apply(given, all, 0, 1);
    }
    Kronecker raise =
        ElementBasis.of(cell, degree, Family.UNIFORM)
            .at(ElementBasis.of(cell, higher, Family.UNIFORM).nodes());
    double[] own = new double[raise.columns()];
    return (given, all) -> {
      completion.apply(given, own, 0, 1);
      raise.apply(own, 0, all, 0);
    };
  }

  private static Malformed unsupported(int type) {
    String name =
        switch (type) {
          case 27, 37, 74, 81 -> "curved pyramids";
          case 36 -> "curved polygons";
          case 41 -> "convex point sets";
          case 75, 76, 77, 78, 79, 80 -> "Bezier cells";
          default -> "cells of type " + type;
        };
    return new Malformed(
        0,
        "the grid has %s, which are not supported. Use linear cells of any shape, or quadratic or Lagrange segments, triangles, quadrilaterals, tetrahedra, wedges and hexahedra."
            .formatted(name));
  }
}
