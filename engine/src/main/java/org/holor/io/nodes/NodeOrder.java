package org.holor.io.nodes;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.holor.basis.ReferenceCell;

/**
 * An order of an element's equally spaced nodes, of the kind that Gmsh and VTK use: corners, then
 * edges, then faces, then the interior. A point is given by its place in the cell's lattice.
 */
public final class NodeOrder {
  /** How the nodes inside a face or a cell run. */
  public enum Inside {
    /** Along the first axis fastest. */
    ROWS,

    /** Like those of a whole element of a lower degree. */
    SHELLS
  }

  /**
   * The order on one kind of cell.
   *
   * @param edges each as the digits of its vertices, in the customary numbering
   * @param faces the same, for a cell of dimension 3
   * @param inside how the nodes run within those faces and the cell
   */
  public record Rule(String edges, String faces, Inside inside) {}

  private final Map<ReferenceCell, Rule> rules;

  public NodeOrder(Map<ReferenceCell, Rule> rules) {
    this.rules = rules;
  }

  /** For each node in this order, its number when they run x fastest. */
  public int[] numbers(ReferenceCell cell, int degree) {
    return points(cell, degree).stream().mapToInt(point -> cell.node(degree, point)).toArray();
  }

  /** For each node, x fastest, the one in whose place it is in the cell's mirror image. */
  public static int[] mirror(ReferenceCell cell, int degree) {
    int[][] lattice = cell.lattice(degree);
    return IntStream.range(0, lattice.length)
        .map(
            n -> {
              // Every shape keeps its nodes when its first two axes are swapped.
              int[] image = lattice[n].clone();
              if (image.length == 1) {
                image[0] = degree - lattice[n][0];
              } else {
                image[0] = lattice[n][1];
                image[1] = lattice[n][0];
              }
              return cell.node(degree, image);
            })
        .toArray();
  }

  /** The two ends of each edge, as points of the lattice of degree 1. */
  public List<int[][]> edges(ReferenceCell cell) {
    return entities(cell, rule(cell).edges);
  }

  private List<int[]> points(ReferenceCell cell, int degree) {
    if (degree <= 0) {
      return degree < 0 ? List.of() : List.of(new int[cell.dimension()]);
    }
    List<int[]> points = new ArrayList<>();
    int[][] corners = cell.lattice(1);
    for (int k = 0; k < corners.length; k++) {
      points.add(Arrays.stream(corners[cell.corner(k)]).map(x -> x * degree).toArray());
    }
    for (int[][] edge : edges(cell)) {
      inside(ReferenceCell.SEGMENT, degree, Inside.ROWS)
          .forEach(point -> points.add(place(point, edge, degree)));
    }
    for (int[][] face : entities(cell, rule(cell).faces)) {
      ReferenceCell shape = face.length == 3 ? ReferenceCell.TRIANGLE : ReferenceCell.QUADRILATERAL;
      inside(shape, degree, rule(cell).inside)
          .forEach(point -> points.add(place(point, face, degree)));
    }
    if (cell.dimension() > 1) {
      points.addAll(inside(cell, degree, rule(cell).inside));
    }
    return points;
  }

  private List<int[]> inside(ReferenceCell cell, int degree, Inside run) {
    if (run == Inside.ROWS) {
      return Arrays.stream(cell.lattice(degree))
          .filter(point -> isInside(cell, degree, point))
          .toList();
    }
    List<int[]> shell = new ArrayList<>();
    if (cell == ReferenceCell.WEDGE) {
      for (int[] base : points(ReferenceCell.TRIANGLE, degree - 3)) {
        for (int[] height : points(ReferenceCell.SEGMENT, degree - 2)) {
          shell.add(new int[] {base[0], base[1], height[0]});
        }
      }
    } else {
      shell.addAll(points(cell, degree - 1 - cell.dimension(0)));
    }
    return shell.stream().map(point -> Arrays.stream(point).map(x -> x + 1).toArray()).toList();
  }

  private static boolean isInside(ReferenceCell cell, int degree, int[] point) {
    return Arrays.stream(point).allMatch(x -> x > 0 && x < degree)
        && Arrays.stream(point, 0, cell.dimension(0)).sum() < degree;
  }

  /** An entity's own axes run from its first vertex to its second and to its last. */
  private static int[] place(int[] point, int[][] vertices, int degree) {
    int[] origin = vertices[0];
    int[] last = vertices[vertices.length - 1];
    int across = point.length > 1 ? point[1] : 0;
    return IntStream.range(0, origin.length)
        .map(
            axis ->
                degree * origin[axis]
                    + point[0] * (vertices[1][axis] - origin[axis])
                    + across * (last[axis] - origin[axis]))
        .toArray();
  }

  private static List<int[][]> entities(ReferenceCell cell, String digits) {
    int[][] corners = cell.lattice(1);
    return Arrays.stream(digits.split(" "))
        .filter(entity -> !entity.isEmpty())
        .map(
            entity ->
                entity.chars().mapToObj(k -> corners[cell.corner(k - '0')]).toArray(int[][]::new))
        .toList();
  }

  private Rule rule(ReferenceCell cell) {
    return Objects.requireNonNull(rules.get(cell));
  }
}
