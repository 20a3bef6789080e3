package org.holor.geometry;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.Map;
import org.holor.basis.ElementBasis;
import org.holor.basis.Family;
import org.holor.basis.Kronecker;
import org.holor.basis.Modes;
import org.holor.basis.Polynomials;
import org.holor.basis.ReferenceCell;
import org.holor.polytope.Inverse;
import org.holor.polytope.Vec3;
import org.jspecify.annotations.Nullable;

/**
 * Finds the reference coordinates of points in one element after another, to round-off. On a curve
 * or a surface it finds the nearest point, by the method of Gauss and Newton. It serves one thread.
 */
public final class InverseMap {
  private static final int MOST_STEPS = 60;

  /** The error after a step this short is its square. */
  private static final double LAST_STEP = 1e-9;

  /** A residual this small, in the element's size, is round-off. */
  private static final double ROUND_OFF = 4e-15;

  /** Longer steps are cut to this, so that they stay where the map is one to one. */
  private static final double LONGEST_STEP = 0.5;

  private final MeshGeometry cells;
  private final MeshGeometry.Reader reader;
  private final Map<ReferenceCell, Expansions> known = new EnumMap<>(ReferenceCell.class);
  private final int dimension;
  private final int width;
  private final Corners corners;
  private Expansions expansions;
  private @Nullable Inverse onSphere;

  // The element's nodes, measured from its first, which far from the origin keeps their digits.
  private final double[] nodes;
  private final double[] origin = new double[3];

  /** The modal coefficients of each coordinate of the map, and then of each of its tangents. */
  private final double[][][] series;

  private final double[] modes;

  // At the latest iterate: the map and its tangents, the rows of J's inverse, and the way to go.
  private final double[][] frame = new double[4][3];
  private final double[][] duals = new double[3][3];
  private final double[] residual = new double[3];
  private final double[] step = new double[3];

  public InverseMap(MeshGeometry cells) {
    this.cells = cells;
    reader = cells.reader();
    corners = new Corners(cells, reader);
    dimension = cells.topology().dimension();
    width = cells.spaceDimension();
    nodes = cells.nodeBuffer();
    modes = new double[nodes.length / width];
    series = new double[dimension + 1][width][modes.length];
    expansions = expansionsOf(0);
  }

  /** Moves to an element. */
  public void enter(int element) {
    expansions = expansionsOf(element);
    onSphere = cells.chart().map(chart -> chart.inverse(corners.of(element))).orElse(null);
    reader.nodes(element, nodes);
    int count = expansions.modes.size();
    for (int axis = 0; axis < width; axis++) {
      origin[axis] = nodes[axis * count];
      for (int i = 0; i < count; i++) {
        nodes[axis * count + i] -= origin[axis];
      }
      for (int k = 0; k <= dimension; k++) {
        expansions.toSeries[k].apply(nodes, axis * count, series[k][axis], 0);
      }
    }
  }

  /**
   * Writes the three reference coordinates of the point that starts at an index. They may lie
   * outside the cell.
   *
   * @return about how far their image is from the point, in the element's size. It is infinite if
   *     they were not found.
   */
  public double invert(double[] points, int at, double[] reference) {
    if (onSphere != null) {
      onSphere.locate(points[at], points[at + 1], points[at + 2], reference);
      reference[2] = 0;
      double miss = image(reference).distance(Vec3.at(points, at));
      return miss / (cells.chart().orElseThrow().scale() * size());
    }
    start(points, at, reference);
    for (int iteration = 0; iteration < MOST_STEPS; iteration++) {
      evaluate(reference);
      for (int axis = 0; axis < width; axis++) {
        residual[axis] = points[at + axis] - origin[axis] - frame[0][axis];
      }
      double length = 0;
      for (int k = 0; k < dimension; k++) {
        step[k] = dot(duals[k], residual);
        length = Math.max(length, Math.abs(step[k]));
      }
      for (int k = 0; k < dimension; k++) {
        reference[k] += step[k] * Math.min(1, LONGEST_STEP / length);
      }
      // Where the map is singular, as at a straight corner, round-off ends the steps sooner.
      if (length < LAST_STEP || Math.sqrt(dot(residual, residual)) < ROUND_OFF * size()) {
        return Math.sqrt(dot(residual, residual)) / size();
      }
    }
    return Double.POSITIVE_INFINITY;
  }

  /** The point in space at some reference coordinates. */
  public Vec3 image(double[] reference) {
    evaluate(reference);
    Vec3 point = Vec3.at(origin, 0).plus(Vec3.at(frame[0], 0));
    return cells.chart().map(chart -> chart.toSphere(point)).orElse(point);
  }

  /**
   * How far the coordinates that were last found would move, if each of the point's were off by its
   * own size.
   */
  public double condition() {
    double most = 0;
    for (int k = 0; k < dimension; k++) {
      double sum = 0;
      for (int axis = 0; axis < width; axis++) {
        sum += Math.abs(duals[k][axis]) * reach(axis);
      }
      most = Math.max(most, sum);
    }
    return most;
  }

  /** The point's largest coordinate, in the element's size. */
  public double remoteness() {
    return Math.max(reach(0), Math.max(reach(1), reach(2))) / size();
  }

  private double reach(int axis) {
    return Math.abs(origin[axis]) + Math.abs(frame[0][axis]);
  }

  private double size() {
    double square = 0;
    for (int k = 1; k <= dimension; k++) {
      square = Math.max(square, dot(frame[k], frame[k]));
    }
    return Math.sqrt(square);
  }

  /** Starts at the centre or, on a curved element, just inside the node nearest to the point. */
  private void start(double[] points, int at, double[] reference) {
    int nearest = -1;
    double least = Double.POSITIVE_INFINITY;
    for (int i = 0, count = cells.degree() == 1 ? 0 : expansions.nodes.length; i < count; i++) {
      double square = 0;
      for (int axis = 0; axis < width; axis++) {
        double gap = points[at + axis] - origin[axis] - nodes[axis * count + i];
        square += gap * gap;
      }
      nearest = square < least ? i : nearest;
      least = Math.min(least, square);
    }
    for (int k = 0; k < 3; k++) {
      double centre = expansions.cell.centre(k);
      reference[k] = nearest < 0 ? centre : 0.9 * expansions.nodes[nearest][k] + 0.1 * centre;
    }
  }

  private void evaluate(double[] reference) {
    expansions.modes.evaluate(reference, modes);
    int count = expansions.modes.size();
    for (int k = 0; k <= dimension; k++) {
      for (int axis = 0; axis < width; axis++) {
        double[] coefficients = series[k][axis];
        double sum = 0;
        for (int i = 0; i < count; i++) {
          sum += coefficients[i] * modes[i];
        }
        frame[k][axis] = sum;
      }
    }
    if (dimension == 1) {
      System.arraycopy(frame[1], 0, duals[0], 0, 3);
    } else if (dimension == 2) {
      // The normal stands in for a third tangent.
      cross(frame[1], frame[2], frame[3]);
    }
    for (int k = 0; k < dimension; k++) {
      if (dimension > 1) {
        cross(frame[(k + 1) % 3 + 1], frame[(k + 2) % 3 + 1], duals[k]);
      }
      double scale = 1 / dot(duals[k], frame[k + 1]);
      for (int axis = 0; axis < 3; axis++) {
        duals[k][axis] *= scale;
      }
    }
  }

  private Expansions expansionsOf(int element) {
    return known.computeIfAbsent(
        cells.topology().cell(element), cell -> new Expansions(cells.shapeBasis(cell)));
  }

  private static void cross(double[] a, double[] b, double[] out) {
    for (int axis = 0; axis < 3; axis++) {
      out[axis] = a[(axis + 1) % 3] * b[(axis + 2) % 3] - a[(axis + 2) % 3] * b[(axis + 1) % 3];
    }
  }

  private static double dot(double[] a, double[] b) {
    return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
  }

  /** What leads from the nodes of one shape to the series of the map and of its tangents. */
  private static final class Expansions {
    final ReferenceCell cell;
    final Modes modes;
    final double[][] nodes;
    final Kronecker[] toSeries;

    Expansions(ElementBasis shape) {
      cell = shape.cell();
      modes = new Modes(cell, shape.factor(0).degree());
      nodes = cell.product(shape.nodes());
      toSeries = new Kronecker[cell.dimension() + 1];
      Arrays.setAll(toSeries, k -> toSeries(shape, k - 1));
    }

    /** Of the slope along an axis, or for -1 of the map itself. */
    private static Kronecker toSeries(ElementBasis shape, int along) {
      return Kronecker.of(
          shape.cell(),
          f -> {
            Polynomials factor = shape.polynomials(f);
            int axis = along - (f == 0 ? 0 : shape.cell().dimension(0) + f - 1);
            return Polynomials.of(factor.dimension(), factor.degree(), Family.MODAL)
                .expand(
                    points ->
                        axis >= 0 && axis < factor.dimension()
                            ? factor.slopes(points, axis)
                            : factor.values(points));
          });
    }
  }
}
