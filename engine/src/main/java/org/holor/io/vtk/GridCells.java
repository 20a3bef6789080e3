package org.holor.io.vtk;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import org.holor.basis.ReferenceCell;
import org.holor.io.bytes.Malformed;
import org.holor.kernel.Heap;

/**
 * The cells that make the mesh: those of the highest dimension in all pieces, without the ghosts
 * and the repeats.
 */
final class GridCells {
  /**
   * The bits of a ghost cell that say that another piece has it, that finer cells cover it, or that
   * it is hidden.
   */
  private static final int LEFT_OUT = 1 | 8 | 32;

  /** Points are sorted along this direction, which no mesh is likely to favour. */
  private static final double[] ASKEW = {0.8, 0.4944271909999159, 0.2174625462767236};

  // Points coincide within a hundredth of the shortest edge, and the rounding of single precision.
  private static final double OF_EDGE = 1e-2;
  private static final double OF_COORDINATE = 3e-7;

  final List<GridPiece> pieces;

  /** Three coordinates for each point of each piece. */
  final double[] points;

  final List<CellKind> kinds = new ArrayList<>();

  /** The highest of the cells' degrees. */
  final int degree;

  /** For each cell, its number among all those of the file. */
  final int[] numbers;

  // The points of cell e are nodes[starts[e]] up to nodes[starts[e + 1]], in the order of CellType.
  final int[] starts;
  final int[] nodes;

  /** Also leaves out the cells of some numbers, among all those of the file. */
  GridCells(List<GridPiece> pieces, BitSet omitted) {
    this.pieces = pieces;
    points = joined(pieces.stream().map(GridPiece::points).toList());
    int dimension =
        pieces.stream()
            .flatMapToInt(piece -> Arrays.stream(piece.types()))
            .map(CellKind::dimension)
            .max()
            .orElse(0);
    IntStream.Builder kept = IntStream.builder();
    IntStream.Builder ends = IntStream.builder().add(0);
    nodes = Heap.ints(pieces.stream().mapToLong(piece -> piece.nodes().length).sum(), "the cells");
    Map<Long, CellKind> known = new HashMap<>();
    int firstPoint = 0;
    int firstCell = 0;
    int at = 0;
    for (GridPiece piece : pieces) {
      double[] ghosts =
          piece
              .ofCells("vtkGhostType")
              .or(
                  () ->
                      piece
                          .ofCells("vtkGhostLevels")
                          .map(levels -> Arrays.stream(levels).map(Math::signum).toArray()))
              .orElse(new double[0]);
      for (int c = 0; c < piece.types().length && dimension > 0; c++) {
        int type = piece.types()[c];
        int size = piece.ends()[c] - piece.start(c);
        if (CellKind.dimension(type) == dimension
            && !omitted.get(firstCell + c)
            && !(c < ghosts.length && ((int) ghosts[c] & LEFT_OUT) != 0)) {
          CellKind kind =
              known.computeIfAbsent((long) type << 32 | size, key -> CellKind.of(type, size));
          boolean lexicographic = type == CellKind.PIXEL || type == CellKind.VOXEL;
          for (int k = 0; k < size; k++) {
            nodes[at++] =
                firstPoint
                    + piece.nodes()[piece.start(c) + (lexicographic ? kind.cell().corner(k) : k)];
          }
          kinds.add(kind);
          kept.add(firstCell + c);
          ends.add(at);
        }
      }
      requireOneDegree(piece);
      firstPoint += piece.points().length / 3;
      firstCell += piece.types().length;
    }
    numbers = kept.build().toArray();
    starts = ends.build().toArray();
    degree =
        known.values().stream()
            .mapToInt(CellKind::degree)
            .max()
            .orElseThrow(
                () ->
                    new Malformed(
                        0,
                        "the grid has no lines, surface cells or volume cells. If the file is not"
                            + " cut off, save it with its cells."));
    known.values().forEach(kind -> kind.cell().requireDegree(degree, 1));
    for (int i = 0; i < 3L * at; i++) {
      if (!Double.isFinite(points[3 * nodes[i / 3] + i % 3])) {
        throw new Malformed(
            0,
            "a coordinate of point %s is not finite. Mend the program that wrote it."
                .formatted(nodes[i / 3]));
      }
    }
    orderUprightEdges();
  }

  /** The arrays of all pieces, one after another. */
  static double[] joined(List<double[]> parts) {
    if (parts.size() == 1) {
      return parts.get(0);
    }
    double[] all =
        Heap.doubles(
            parts.stream().mapToLong(part -> part.length).sum(), "the numbers in the file");
    int at = 0;
    for (double[] part : parts) {
      System.arraycopy(part, 0, all, at, part.length);
      at += part.length;
    }
    return all;
  }

  int count() {
    return numbers.length;
  }

  /** The point at a corner of a cell, counted x fastest. */
  int corner(int cell, int k) {
    return nodes[starts[cell] + kinds.get(cell).cell().corner(k)];
  }

  /** How far apart two points may be and still coincide, among such edges and coordinates. */
  static double tolerance(double shortestEdge, double reach) {
    return Math.min(OF_EDGE * shortestEdge, OF_COORDINATE * reach);
  }

  /** The least distance between two corners of a cell that is more than round-off. */
  double shortestEdge(int cell, double reach) {
    double shortest = Double.POSITIVE_INFINITY;
    double roundOff = 16 * Math.ulp(reach);
    for (int k = 1, corners = kinds.get(cell).cell().corners(); k < corners; k++) {
      for (int l = 0; l < k; l++) {
        double length = distance(nodes[starts[cell] + k], nodes[starts[cell] + l]);
        shortest = length > roundOff && length < shortest ? length : shortest;
      }
    }
    return shortest;
  }

  /** The distance between two points, in the 1-norm. */
  double distance(int one, int other) {
    return Math.abs(points[3 * one] - points[3 * other])
        + Math.abs(points[3 * one + 1] - points[3 * other + 1])
        + Math.abs(points[3 * one + 2] - points[3 * other + 2]);
  }

  /** That of a point from the origin. */
  double reach(int point) {
    return Math.abs(points[3 * point])
        + Math.abs(points[3 * point + 1])
        + Math.abs(points[3 * point + 2]);
  }

  /** The key by which points are sorted, to find those that coincide. */
  double height(int point) {
    return ASKEW[0] * points[3 * point]
        + ASKEW[1] * points[3 * point + 1]
        + ASKEW[2] * points[3 * point + 2];
  }

  /**
   * Takes the first components of an array of the points to each cell's equally spaced nodes of the
   * highest degree, x fastest.
   *
   * @param width the components that it has
   */
  double[] atNodes(double[] values, int width, int kept) {
    double[] all =
        Heap.doubles(
            kinds.stream().mapToLong(kind -> kind.cell().nodes(degree)).sum() * kept,
            "the values at the cells' nodes");
    Map<CellKind, BiConsumer<double[], double[]>> completions = new HashMap<>();
    double[] given =
        new double[kinds.stream().mapToInt(kind -> kind.cell().nodes(degree)).max().orElse(0)];
    double[] complete = new double[given.length];
    for (int e = 0, first = 0; e < count(); e++) {
      CellKind kind = kinds.get(e);
      BiConsumer<double[], double[]> completion =
          completions.computeIfAbsent(kind, each -> each.completion(degree));
      int size = kind.cell().nodes(degree);
      for (int c = 0; c < kept; c++) {
        for (int k = 0; k < kind.listed(); k++) {
          given[k] = values[nodes[starts[e] + k] * width + c];
        }
        completion.accept(given, complete);
        for (int n = 0; n < size; n++) {
          all[(first + n) * kept + c] = complete[n];
        }
      }
      first += size;
    }
    return all;
  }

  private static void requireOneDegree(GridPiece piece) {
    double[] degrees = piece.ofCells(GridPiece.DEGREES).orElse(new double[0]);
    for (int c = 0; c < piece.types().length && degrees.length == 3L * piece.types().length; c++) {
      int type = piece.types()[c];
      if ((type == 70 || type == 72 || type == 73)
          && (degrees[3 * c] != degrees[3 * c + 1]
              || (type != 70 && degrees[3 * c] != degrees[3 * c + 2]))) {
        throw new Malformed(
            0,
            "cell %s has different degrees in its directions. Use one degree in all.".formatted(c));
      }
    }
  }

  /**
   * VTK 9 exchanged the last two edges of a Lagrange hexahedron, and converters copy the nodes
   * under another version's header. So the order is told from where the nodes lie.
   */
  private void orderUprightEdges() {
    int[] curved =
        IntStream.range(0, count())
            .filter(
                e -> kinds.get(e).cell() == ReferenceCell.HEXAHEDRON && kinds.get(e).degree() > 1)
            .toArray();
    for (int e : curved) {
      int inner = kinds.get(e).degree() - 1;
      int first = starts[e] + 8 + 10 * inner;
      int second = first + inner;
      double along = 0;
      for (int axis = 0; axis < 3; axis++) {
        double side =
            coordinate(starts[e] + 2, axis)
                - coordinate(starts[e] + 3, axis)
                + coordinate(starts[e] + 6, axis)
                - coordinate(starts[e] + 7, axis);
        for (int k = 0; k < inner; k++) {
          along += side * (coordinate(second + k, axis) - coordinate(first + k, axis));
        }
      }
      for (int k = 0; k < inner && along < 0; k++) {
        int node = nodes[first + k];
        nodes[first + k] = nodes[second + k];
        nodes[second + k] = node;
      }
    }
  }

  private double coordinate(int place, int axis) {
    return points[3 * nodes[place] + axis];
  }
}
