package org.holor.verify;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.ejml.simple.SimpleMatrix;
import org.holor.mesh.Mesh;
import org.holor.mesh.Shape;
import org.holor.space.Space;

/**
 * The map of one element, in monomials, for the reference between unrelated meshes. It takes
 * nothing from the engine but the coordinates of the nodes. It serves one thread.
 */
final class Cell {
  final Shape shape;
  final int dimension;

  /** The box round a lattice of the element's points. */
  final double[] least;

  final double[] most;

  private final int[][] powers;
  private final double[][] coefficients;
  private final double[][] lattice;
  private final double[][] images;

  // The last evaluation, padded to three dimensions by the identity.
  private final double[][] value;
  private final double[][] slope;
  private final double[] position = new double[3];
  private final double[][] tangents = {{1, 0, 0}, {0, 1, 0}, {0, 0, 1}};

  private Cell(Element element, int degree, double[][] nodes) {
    shape = element.shape;
    dimension = element.dimension;
    powers =
        Arrays.stream(element.powers()).map(power -> Arrays.copyOf(power, 3)).toArray(int[][]::new);
    coefficients =
        Arrays.stream(element.inMonomials(new SimpleMatrix(nodes)).toArray2())
            .map(row -> Arrays.copyOf(row, 3))
            .toArray(double[][]::new);
    value = new double[3][degree + 1];
    slope = new double[3][degree + 1];
    lattice = lattice(shape, 2 * degree - 1);
    images = Arrays.stream(lattice).map(this::at).toArray(double[][]::new);
    least = images[0].clone();
    most = images[0].clone();
    for (double[] image : images) {
      Arrays.setAll(least, axis -> Math.min(least[axis], image[axis]));
      Arrays.setAll(most, axis -> Math.max(most[axis], image[axis]));
    }
  }

  static List<Cell> of(Mesh mesh) {
    int d = mesh.dimension();
    double[] points = Space.discontinuous(mesh, mesh.degree(), Space.Basis.GAUSS_LOBATTO).points();
    Map<Shape, Element> elements = new EnumMap<>(Shape.class);
    List<Cell> cells = new ArrayList<>();
    for (int e = 0, at = 0; e < mesh.elementCount(); e++) {
      Element element =
          elements.computeIfAbsent(
              mesh.shape(e), shape -> new Element(shape, mesh.degree(), Space.Basis.GAUSS_LOBATTO));
      double[][] nodes = new double[element.size()][];
      for (int node = 0; node < nodes.length; node++, at += d) {
        nodes[node] = Arrays.copyOfRange(points, at, at + d);
      }
      cells.add(new Cell(element, mesh.degree(), nodes));
    }
    return cells;
  }

  /** The points of a reference element that cut each edge into so many parts, x fastest. */
  static double[][] lattice(Shape shape, int parts) {
    int d = Element.dimension(shape);
    List<double[]> points = new ArrayList<>();
    for (int n = 0; n < Math.pow(parts + 1, d); n++) {
      double[] xi = new double[d];
      for (int axis = 0, rest = n; axis < d; axis++, rest /= parts + 1) {
        xi[axis] = (double) (rest % (parts + 1)) / parts;
      }
      if (depth(shape, xi) > -1e-12) {
        points.add(xi);
      }
    }
    return points.toArray(double[][]::new);
  }

  /** Of each facet, its first corner and the corners next to that, x fastest. */
  static int[][] facets(Shape shape) {
    return switch (shape) {
      case SEGMENT -> new int[][] {{0}, {1}};
      case TRIANGLE -> new int[][] {{0, 1}, {0, 2}, {1, 2}};
      case QUADRILATERAL -> new int[][] {{0, 1}, {2, 3}, {0, 2}, {1, 3}};
      case TETRAHEDRON -> new int[][] {{0, 1, 2}, {0, 1, 3}, {0, 2, 3}, {1, 2, 3}};
      case WEDGE -> new int[][] {{0, 1, 2}, {3, 4, 5}, {0, 1, 3}, {0, 2, 3}, {1, 2, 4}};
      case HEXAHEDRON ->
          new int[][] {{0, 1, 2}, {4, 5, 6}, {0, 1, 4}, {2, 3, 6}, {0, 2, 4}, {1, 3, 5}};
      default -> throw new IllegalArgumentException(shape + " has no reference element.");
    };
  }

  /** The least barycentric coordinate of a point, which is negative outside the element. */
  static double depth(Shape shape, double[] xi) {
    int simplex = Element.simplexAxes(shape);
    double depth = 1;
    double rest = 1;
    for (int axis = 0; axis < xi.length; axis++) {
      rest = (axis < simplex ? rest : 1) - xi[axis];
      depth = Math.min(depth, Math.min(xi[axis], axis < simplex - 1 ? 1 : rest));
    }
    return depth;
  }

  double[] at(double[] xi) {
    evaluate(xi);
    return Arrays.copyOf(position, dimension);
  }

  /** The absolute value of det J. */
  double measure(double[] xi) {
    evaluate(xi);
    return Math.abs(determinant(tangents[0], tangents[1], tangents[2]));
  }

  /** The longest side of the box. */
  double size() {
    return IntStream.range(0, dimension).mapToDouble(a -> most[a] - least[a]).max().orElseThrow();
  }

  /** The widest gap along an axis between this box and another, which is negative if they meet. */
  double gap(double[] otherLeast, double[] otherMost) {
    double gap = Double.NEGATIVE_INFINITY;
    for (int axis = 0; axis < dimension; axis++) {
      gap = Math.max(gap, Math.max(least[axis] - otherMost[axis], otherLeast[axis] - most[axis]));
    }
    return gap;
  }

  /** Whether the two boxes are no further apart than half of the smaller. */
  boolean nearlyMeets(Cell other) {
    return gap(other.least, other.most) <= Math.min(size(), other.size()) / 2;
  }

  /** The point of the lattice whose image is nearest to x, as a start for {@link #invert}. */
  double[] guess(double[] x) {
    int nearest = 0;
    double best = Double.POSITIVE_INFINITY;
    for (int k = 0; k < images.length; k++) {
      double square = 0;
      for (int axis = 0; axis < dimension; axis++) {
        square += (images[k][axis] - x[axis]) * (images[k][axis] - x[axis]);
      }
      if (square < best) {
        best = square;
        nearest = k;
      }
    }
    return lattice[nearest].clone();
  }

  /**
   * Moves xi to the preimage of x, by Newton's method and Cramer's rule. The error is about the
   * square of the last step.
   *
   * @return whether the steps fell below the last one, and near the element
   */
  boolean invert(double[] x, double[] xi, double lastStep) {
    double[] miss = new double[3];
    for (int iteration = 0; iteration < 30 && depth(shape, xi) > -1; iteration++) {
      evaluate(xi);
      for (int axis = 0; axis < dimension; axis++) {
        miss[axis] = x[axis] - position[axis];
      }
      double volume = determinant(tangents[0], tangents[1], tangents[2]);
      double[] step = {
        determinant(miss, tangents[1], tangents[2]) / volume,
        determinant(tangents[0], miss, tangents[2]) / volume,
        determinant(tangents[0], tangents[1], miss) / volume
      };
      double length = Math.abs(step[0]) + Math.abs(step[1]) + Math.abs(step[2]);
      for (int axis = 0; axis < dimension; axis++) {
        xi[axis] += step[axis] * Math.min(1, 0.5 / length);
      }
      if (length < lastStep) {
        return true;
      }
    }
    return false;
  }

  static double determinant(double[] a, double[] b, double[] c) {
    return a[0] * (b[1] * c[2] - b[2] * c[1])
        - a[1] * (b[0] * c[2] - b[2] * c[0])
        + a[2] * (b[0] * c[1] - b[1] * c[0]);
  }

  private void evaluate(double[] xi) {
    for (int axis = 0; axis < 3; axis++) {
      value[axis][0] = 1;
      for (int k = 1; axis < dimension && k < value[axis].length; k++) {
        value[axis][k] = value[axis][k - 1] * (2 * xi[axis] - 1);
        slope[axis][k] = value[axis][k - 1] * 2 * k;
      }
    }
    for (int axis = 0; axis < dimension; axis++) {
      double x = 0;
      double along0 = 0;
      double along1 = 0;
      double along2 = 0;
      for (int j = 0; j < powers.length; j++) {
        int[] p = powers[j];
        double c = coefficients[j][axis];
        double rest = c * value[1][p[1]] * value[2][p[2]];
        double first = c * value[0][p[0]];
        x += rest * value[0][p[0]];
        along0 += rest * slope[0][p[0]];
        along1 += first * slope[1][p[1]] * value[2][p[2]];
        along2 += first * value[1][p[1]] * slope[2][p[2]];
      }
      position[axis] = x;
      tangents[0][axis] = along0;
      tangents[1][axis] = along1;
      tangents[2][axis] = along2;
    }
  }
}
