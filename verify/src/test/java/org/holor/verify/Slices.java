package org.holor.verify;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.holor.mesh.Mesh;

/**
 * The pieces of two meshes of convex elements with flat faces, exact to round-off, with no
 * clipping.
 *
 * <p>A piece is the set of points that meet the linear inequalities of both elements. By Fubini's
 * theorem it is integrated slice by slice, and each slice line by line. Between the heights of two
 * vertices the integral of a polynomial over a slice is a polynomial of the height, so Gauss rules
 * there are exact. The vertices are found by solving every choice of the inequalities as equations.
 */
public final class Slices {
  /** How far outside a face a vertex may lie. The meshes are of about unit size. */
  private static final double SLACK = 1e-13;

  private final Cell source;
  private final Cell target;

  /** Each is a unit normal n and then an offset c, for n . x <= c. */
  private final double[][] faces;

  private final List<double[][]> rules;
  private final List<Piece.Point> points = new ArrayList<>();

  private Slices(Cell source, Cell target, double[][] faces, List<double[][]> rules) {
    this.source = source;
    this.target = target;
    this.faces = faces;
    this.rules = rules;
  }

  /** The pieces, with rules for polynomials of a total degree in the physical coordinates. */
  public static List<Piece> pieces(Mesh source, Mesh target, int degree) {
    List<double[][]> rules =
        IntStream.range(0, 3).mapToObj(axis -> Element.gauss((degree + axis) / 2 + 1)).toList();
    List<Cell> sources = Cell.of(source);
    List<Cell> targets = Cell.of(target);
    List<List<double[]>> sourceFaces = sources.stream().map(Slices::faces).toList();
    List<Piece> pieces = new ArrayList<>();
    for (int t = 0; t < targets.size(); t++) {
      Cell cell = targets.get(t);
      List<double[]> own = faces(cell);
      for (int s = 0; s < sources.size(); s++) {
        if (sources.get(s).gap(cell.least, cell.most) < -SLACK) {
          double[][] both =
              Stream.concat(sourceFaces.get(s).stream(), own.stream()).toArray(double[][]::new);
          Slices slices = new Slices(sources.get(s), cell, both, rules);
          slices.integrate(new double[cell.dimension], cell.dimension - 1, 1);
          if (!slices.points.isEmpty()) {
            pieces.add(new Piece(s, t, slices.points));
          }
        }
      }
    }
    return pieces;
  }

  private static List<double[]> faces(Cell cell) {
    double[][] corners =
        Arrays.stream(Cell.lattice(cell.shape, 1))
            .map(xi -> Arrays.copyOf(cell.at(xi), 3))
            .toArray(double[][]::new);
    List<double[]> faces = new ArrayList<>();
    for (int[] facet : Cell.facets(cell.shape)) {
      double[] first = corners[facet[0]];
      double[][] edges = {{1, 0, 0}, {0, 1, 0}, {0, 0, 1}};
      for (int k = 1; k < facet.length; k++) {
        double[] next = corners[facet[k]];
        Arrays.setAll(edges[k], axis -> next[axis] - first[axis]);
      }
      double[] normal = new double[3];
      for (int axis = 0; axis < 3; axis++) {
        double[] unit = new double[3];
        unit[axis] = 1;
        normal[axis] = Cell.determinant(unit, edges[1], edges[2]);
      }
      double inward =
          Arrays.stream(corners).mapToDouble(x -> dot(normal, x) - dot(normal, first)).sum();
      double scale = -Math.signum(inward) / Math.sqrt(dot(normal, normal));
      Arrays.setAll(normal, axis -> scale * normal[axis]);
      faces.add(new double[] {normal[0], normal[1], normal[2], dot(normal, first)});
    }
    return faces;
  }

  /** Integrates over the coordinates up to an axis. Those past it are the ones that x has. */
  private void integrate(double[] x, int axis, double weight) {
    if (axis < 0) {
      points.add(new Piece.Point(preimage(source, x), preimage(target, x), weight));
      return;
    }
    List<Double> heights = new ArrayList<>();
    findVertices(x, new int[axis + 1], 0, heights);
    heights.sort(null);
    double[][] rule = rules.get(axis);
    for (int k = 1, below = 0; k < heights.size(); k++) {
      double length = heights.get(k) - heights.get(below);
      if (length > SLACK) {
        for (int g = 0; g < rule[0].length; g++) {
          x[axis] = heights.get(below) + length * rule[0][g];
          integrate(x, axis - 1, weight * length * rule[1][g]);
        }
        below = k;
      }
    }
  }

  /** Adds the last free coordinate of each vertex, for every way to complete a choice of faces. */
  private void findVertices(double[] x, int[] chosen, int count, List<Double> heights) {
    int free = chosen.length;
    if (count < free) {
      for (int f = count == 0 ? 0 : chosen[count - 1] + 1; f < faces.length; f++) {
        chosen[count] = f;
        findVertices(x, chosen, count + 1, heights);
      }
      return;
    }
    double[][] columns = {{1, 0, 0}, {0, 1, 0}, {0, 0, 1}};
    double[] right = new double[3];
    for (int row = 0; row < free; row++) {
      double[] face = faces[chosen[row]];
      right[row] = face[3];
      for (int axis = 0; axis < x.length; axis++) {
        if (axis < free) {
          columns[axis][row] = face[axis];
        } else {
          right[row] -= face[axis] * x[axis];
        }
      }
    }
    double determinant = Cell.determinant(columns[0], columns[1], columns[2]);
    if (Math.abs(determinant) < 1e-10) {
      return;
    }
    double[] vertex = Arrays.copyOf(x, 3);
    for (int axis = 0; axis < free; axis++) {
      double[][] replaced = columns.clone();
      replaced[axis] = right;
      vertex[axis] = Cell.determinant(replaced[0], replaced[1], replaced[2]) / determinant;
    }
    for (double[] face : faces) {
      if (dot(face, vertex) > face[3] + SLACK) {
        return;
      }
    }
    heights.add(vertex[free - 1]);
  }

  private static double[] preimage(Cell cell, double[] x) {
    double[] xi = cell.guess(x);
    if (!cell.invert(x, xi, 1e-8)) {
      throw new IllegalStateException("Newton's method fails at " + Arrays.toString(x));
    }
    return xi;
  }

  private static double dot(double[] a, double[] b) {
    return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
  }
}
