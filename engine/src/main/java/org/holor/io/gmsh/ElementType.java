package org.holor.io.gmsh;

import static org.holor.io.nodes.NodeOrder.Inside.SHELLS;

import java.util.HashMap;
import java.util.Map;
import org.holor.basis.ReferenceCell;
import org.holor.io.bytes.Input;
import org.holor.io.nodes.Completion;
import org.holor.io.nodes.NodeOrder;
import org.holor.io.nodes.NodeOrder.Rule;
import org.holor.polytope.CellShape;

/**
 * One of Gmsh's types of element.
 *
 * @param shape its shape
 * @param degree its order
 * @param nodes how many it lists. A serendipity element stops after those on its edges.
 */
public record ElementType(CellShape shape, int degree, int nodes) {
  /** The code of a single point, which has one node and no cell. */
  static final int POINT = 15;

  public static final NodeOrder ORDER =
      new NodeOrder(
          Map.of(
              ReferenceCell.SEGMENT, new Rule("01", "", SHELLS),
              ReferenceCell.TRIANGLE, new Rule("01 12 20", "", SHELLS),
              ReferenceCell.QUADRILATERAL, new Rule("01 12 23 30", "", SHELLS),
              ReferenceCell.TETRAHEDRON, new Rule("01 12 20 30 32 31", "021 013 032 312", SHELLS),
              ReferenceCell.WEDGE,
                  new Rule("01 02 03 12 14 25 34 35 45", "021 345 0143 0352 1254", SHELLS),
              ReferenceCell.HEXAHEDRON,
                  new Rule(
                      "01 03 04 12 15 23 26 37 45 47 56 67",
                      "0321 0154 0473 1265 2376 4567",
                      SHELLS)));

  private static final Map<Integer, ElementType> BY_CODE = new HashMap<>();

  // Gmsh has no codes for wedges, hexahedra and pyramids of order 10.
  static {
    complete(ReferenceCell.SEGMENT, 1, 8, 26, 27, 28, 62, 63, 64, 65, 66);
    complete(ReferenceCell.TRIANGLE, 2, 9, 21, 23, 25, 42, 43, 44, 45, 46);
    complete(ReferenceCell.QUADRILATERAL, 3, 10, 36, 37, 38, 47, 48, 49, 50, 51);
    complete(ReferenceCell.TETRAHEDRON, 4, 11, 29, 30, 31, 71, 72, 73, 74, 75);
    complete(ReferenceCell.WEDGE, 6, 13, 90, 91, 106, 107, 108, 109, 110);
    complete(ReferenceCell.HEXAHEDRON, 5, 12, 92, 93, 94, 95, 96, 97, 98);
    serendipity(ReferenceCell.TRIANGLE, 3, 20, 22, 24, 52, 53, 54, 55, 56);
    serendipity(ReferenceCell.QUADRILATERAL, 2, 16, 39, 40, 41, 57, 58, 59, 60, 61);
    serendipity(ReferenceCell.TETRAHEDRON, 3, 137, 32, 33, 79, 80, 81, 82, 83);
    serendipity(ReferenceCell.WEDGE, 2, 18, 111, 112, 113, 114, 115, 116, 117);
    serendipity(ReferenceCell.HEXAHEDRON, 2, 17, 99, 100, 101, 102, 103, 104, 105);
    pyramids(
        new int[] {7, 14, 118, 119, 120, 121, 122, 123, 124},
        new int[] {7, 19, 125, 126, 127, 128, 129, 130, 131});
  }

  ElementType(ReferenceCell cell, int degree, int nodes) {
    this(CellShape.of(cell), degree, nodes);
  }

  /** Enters the codes of the orders from 1 up. */
  private static void complete(ReferenceCell cell, int... codes) {
    for (int degree = 1; degree <= codes.length; degree++) {
      BY_CODE.put(codes[degree - 1], new ElementType(cell, degree, cell.nodes(degree)));
    }
  }

  /** Enters the codes of the orders from the first at which a face would have a node. */
  private static void serendipity(ReferenceCell cell, int firstOrder, int... codes) {
    for (int i = 0; i < codes.length; i++) {
      int degree = firstOrder + i;
      int onEdges = cell.corners() + (degree - 1) * ORDER.edges(cell).size();
      BY_CODE.put(codes[i], new ElementType(cell, degree, onEdges));
    }
  }

  /** Enters the codes of the orders from 1 up, with all nodes and with those on the edges. */
  private static void pyramids(int[] complete, int[] serendipity) {
    for (int p = 1; p <= complete.length; p++) {
      int all = (p + 1) * (p + 2) * (2 * p + 3) / 6;
      BY_CODE.put(complete[p - 1], new ElementType(CellShape.PYRAMID, p, all));
      BY_CODE.put(serendipity[p - 1], new ElementType(CellShape.PYRAMID, p, 5 + 8 * (p - 1)));
    }
  }

  static ElementType of(int code, Input in) {
    ElementType type = BY_CODE.get(code);
    if (type != null) {
      return type;
    }
    throw in.fault(
        "elements of type %s are not supported. Use Gmsh's ordinary elements, of order 1 to 10.",
        code);
  }

  /** The reference element of any but a pyramid. */
  ReferenceCell cell() {
    return shape.reference().orElseThrow();
  }

  /** How many of the nodes are not inside a solid. They come first. */
  int outerNodes() {
    if (shape.dimension() < 3) {
      return nodes;
    }
    // By Euler's formula, a surface of V nodes has 2 (V - 2) triangles. Each is cut into degree^2.
    return Math.min(nodes, (shape.corners() - 2) * degree * degree + 2);
  }

  Completion completion() {
    return new Completion(ORDER, cell(), degree, nodes);
  }
}
