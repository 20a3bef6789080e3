package org.holor.io.vtk;

import static org.holor.io.nodes.NodeOrder.Inside.ROWS;
import static org.holor.io.nodes.NodeOrder.Inside.SHELLS;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.holor.basis.ReferenceCell;
import org.holor.io.nodes.NodeOrder;
import org.holor.io.nodes.NodeOrder.Rule;
import org.holor.io.vtk.dataset.Listing;

/** VTK's types of cell: their codes, and the order of their nodes. */
public final class CellType {
  // The hexahedron's last two edges are as in files of version 1.0, which is the latest that meshio
  // takes. VTK swaps them as it reads such a file.
  public static final NodeOrder ORDER =
      new NodeOrder(
          Map.of(
              ReferenceCell.SEGMENT, new Rule("01", "", ROWS),
              ReferenceCell.TRIANGLE, new Rule("01 12 20", "", SHELLS),
              ReferenceCell.QUADRILATERAL, new Rule("01 12 32 03", "", ROWS),
              ReferenceCell.TETRAHEDRON, new Rule("01 12 20 03 13 23", "013 231 032 021", SHELLS),
              ReferenceCell.WEDGE,
                  new Rule("01 12 20 34 45 53 03 14 25", "012 345 0143 1254 2035", ROWS),
              ReferenceCell.HEXAHEDRON,
                  new Rule(
                      "01 12 32 03 45 56 76 47 04 15 37 26",
                      "0374 1265 0154 3267 0123 4567",
                      ROWS)));

  static final int LAGRANGE_HEXAHEDRON = 72;

  private static final int PIXEL = 8;
  private static final int VOXEL = 11;
  private static final int PENTAGONAL_PRISM = 15;
  private static final int HEXAGONAL_PRISM = 16;

  private CellType() {}

  /**
   * The points of the elements that a cell makes, in the {@link #ORDER}. Those of a polyhedron come
   * as its faces first name them.
   */
  static List<int[]> parts(Listing listing, int cell) {
    int[] nodes = listing.nodesOf(cell);
    return switch (listing.types()[cell]) {
      case Listing.POLYLINE -> windows(nodes, 2);
      case Listing.STRIP -> windows(nodes, 3);
      case PIXEL, VOXEL -> {
        // These run x fastest.
        for (int k = 3; k < nodes.length; k += 4) {
          swap(nodes, k - 1, k);
        }
        yield List.of(nodes);
      }
      case PENTAGONAL_PRISM, HEXAGONAL_PRISM, Listing.POLYHEDRON ->
          List.of(
              Arrays.stream(faces(listing, cell))
                  .flatMapToInt(Arrays::stream)
                  .distinct()
                  .toArray());
      default -> List.of(nodes);
    };
  }

  /** The faces of a polyhedron, or of a prism, which lists its base and then its top. */
  static int[][] faces(Listing listing, int cell) {
    int type = listing.types()[cell];
    if (type == Listing.POLYHEDRON) {
      return listing.faces().of(cell);
    }
    int[] nodes = listing.nodesOf(cell);
    int sides = type == PENTAGONAL_PRISM ? 5 : 6;
    if (nodes.length != 2 * sides) {
      throw CellKind.miscounted(type, nodes.length, "prism", "Check the offsets and the types.");
    }
    int[][] faces = new int[sides + 2][];
    faces[0] = IntStream.range(0, sides).map(k -> nodes[sides - 1 - k]).toArray();
    faces[1] = Arrays.copyOfRange(nodes, sides, 2 * sides);
    for (int k = 0; k < sides; k++) {
      int next = (k + 1) % sides;
      faces[2 + k] = new int[] {nodes[k], nodes[next], nodes[sides + next], nodes[sides + k]};
    }
    return faces;
  }

  /**
   * Puts the nodes of a hexahedron, from some start, in the {@link #ORDER}. VTK 9 exchanged its
   * last two edges, and converters copy the nodes under another version's header. So the order is
   * told from where the nodes lie.
   */
  static void orderUprightEdges(double[] points, int[] nodes, int start, int degree) {
    int inner = degree - 1;
    int first = start + 8 + 10 * inner;
    int second = first + inner;
    double along = 0;
    for (int axis = 0; axis < 3 && inner > 0; axis++) {
      double side =
          points[3 * nodes[start + 2] + axis]
              - points[3 * nodes[start + 3] + axis]
              + points[3 * nodes[start + 6] + axis]
              - points[3 * nodes[start + 7] + axis];
      for (int k = 0; k < inner; k++) {
        along +=
            side * (points[3 * nodes[second + k] + axis] - points[3 * nodes[first + k] + axis]);
      }
    }
    for (int k = 0; k < inner && along < 0; k++) {
      swap(nodes, first + k, second + k);
    }
  }

  /**
   * A linear cell for degree 1, and a Lagrange cell above. A wedge is always a Lagrange cell: VTK
   * 9.7 reversed the linear one, so no order of its vertices is right in all versions.
   */
  static int code(ReferenceCell cell, int degree) {
    return switch (cell) {
      case SEGMENT -> degree == 1 ? 3 : 68;
      case TRIANGLE -> degree == 1 ? 5 : 69;
      case QUADRILATERAL -> degree == 1 ? 9 : 70;
      case TETRAHEDRON -> degree == 1 ? 10 : 71;
      case HEXAHEDRON -> degree == 1 ? 12 : LAGRANGE_HEXAHEDRON;
      case WEDGE -> 73;
    };
  }

  /** For each of VTK's nodes, its number when they run x fastest. */
  static int[] numbers(ReferenceCell cell, int degree) {
    return ORDER.numbers(cell, degree);
  }

  /** The same for the element's mirror image, which is right-handed if the element is not. */
  static int[] mirroredNumbers(ReferenceCell cell, int degree) {
    int[] mirror = NodeOrder.mirror(cell, degree);
    return Arrays.stream(numbers(cell, degree)).map(n -> mirror[n]).toArray();
  }

  /**
   * Each run of so many points in a row. Every other triangle is turned, so that all face one way.
   * A run that names a point twice is a strip's way to turn a corner, and no element.
   */
  private static List<int[]> windows(int[] nodes, int size) {
    return IntStream.rangeClosed(0, nodes.length - size)
        .mapToObj(
            i ->
                size == 3 && i % 2 == 1
                    ? new int[] {nodes[i + 1], nodes[i], nodes[i + 2]}
                    : Arrays.copyOfRange(nodes, i, i + size))
        .filter(run -> Arrays.stream(run).distinct().count() == size)
        .toList();
  }

  private static void swap(int[] nodes, int one, int other) {
    int node = nodes[one];
    nodes[one] = nodes[other];
    nodes[other] = node;
  }
}
