package org.holor.io.mfem;

import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.holor.basis.ReferenceCell;
import org.holor.io.nodes.NodeOrder;
import org.holor.polytope.CellShape;

/** MFEM's kinds of element: their codes, and their edges and faces in its order. */
enum Geometry {
  SEGMENT(1, "", ""),
  TRIANGLE(2, "01 12 20", ""),
  QUADRILATERAL(3, "01 12 23 30", ""),
  TETRAHEDRON(4, "01 02 03 12 13 23", "123 032 013 021"),
  HEXAHEDRON(5, "01 12 32 03 45 56 76 47 04 15 26 37", "3210 0154 1265 2376 3047 4567"),
  WEDGE(6, "01 12 20 34 45 53 03 14 25", "021 345 0143 1254 2035"),
  PYRAMID(7, "01 12 32 03 04 14 24 34", "3210 014 124 234 304");

  final int code;
  final CellShape shape;
  private final String edges;
  private final String faces;

  Geometry(int code, String edges, String faces) {
    this.code = code;
    this.shape = CellShape.valueOf(name());
    this.edges = edges;
    this.faces = faces;
  }

  static Geometry of(ReferenceCell cell) {
    return valueOf(cell.name());
  }

  /** That of a shape with a fixed number of corners. */
  static Geometry of(CellShape shape) {
    return valueOf(shape.name());
  }

  /** The reference element of any but a pyramid. */
  ReferenceCell cell() {
    return shape.reference().orElseThrow();
  }

  /** That of a boundary element with two to four vertices. */
  static Geometry ofFacet(int vertices) {
    return vertices == 2 ? SEGMENT : vertices == 3 ? TRIANGLE : QUADRILATERAL;
  }

  /** The order of the nodes in an element of one of MFEM's older collections. */
  NodeOrder.Rule rule() {
    return new NodeOrder.Rule(edges, faces, NodeOrder.Inside.ROWS);
  }

  /** The vertices of each edge, or of each face, in the customary order. */
  List<int[]> entities(int dimension) {
    return Pattern.compile("\\d+")
        .matcher(dimension == 1 ? edges : faces)
        .results()
        .map(digits -> digits.group().chars().map(digit -> digit - '0').toArray())
        .toList();
  }

  /** The frame of an {@link Entity} with these vertices. */
  int[] frame(int[] vertices) {
    ReferenceCell own = ofFacet(vertices.length).cell();
    return IntStream.range(0, vertices.length)
        .map(k -> cell().corner(vertices[own.corner(k)]))
        .toArray();
  }
}
