package org.holor.geometry;

import org.holor.basis.ReferenceCell;

/** An edge or a face of an element, straight or curved, and how near a point is to it. */
final class EdgeOrFace {
  private static final int MOST_STEPS = 12;

  /** The step of a difference quotient, and one of Gauss and Newton's that ends the iteration. */
  private static final double SMALL = 1e-7;

  private final MeshGeometry cells;
  private final MeshGeometry.Reader reader;
  private final int element;
  private final int[] corners;
  private final double[][] points;
  private final double[] centre = new double[3];
  private final double squaredRadius;

  /**
   * Takes over the arrays.
   *
   * @param corners those of the element that it has, in order round it
   * @param points where they are
   */
  EdgeOrFace(
      MeshGeometry cells,
      MeshGeometry.Reader reader,
      int element,
      int[] corners,
      double[][] points) {
    this.cells = cells;
    this.reader = reader;
    this.element = element;
    this.corners = corners;
    this.points = points;
    for (double[] point : points) {
      for (int axis = 0; axis < 3; axis++) {
        centre[axis] += point[axis] / points.length;
      }
    }
    double farthest = 0;
    for (double[] point : points) {
      farthest = Math.max(farthest, squaredDistance(point, centre));
    }
    squaredRadius = farthest;
  }

  /** Takes a point of the great circle over an edge down to that edge. */
  void moveAlongRadius(double[] point) {
    double scale = Orientation.dot(centre, centre) / Orientation.dot(centre, point);
    for (int axis = 0; axis < 3 && scale > 0; axis++) {
      point[axis] *= scale;
    }
  }

  /** A quick test: whether a point is in the ball about the corners, and at none of them. */
  boolean mayHold(double[] point, double tolerance) {
    if (squaredDistance(point, centre) >= squaredRadius) {
      return false;
    }
    for (double[] corner : points) {
      if (squaredDistance(point, corner) <= tolerance * tolerance) {
        return false;
      }
    }
    return true;
  }

  /** The distance to a point, by the Gauss-Newton method. It errs only on the high side. */
  double distance(double[] point) {
    boolean isEdge = corners.length == 2;
    double s = 0.4;
    double t = isEdge ? 0 : 0.4;
    double[] gap = gap(s, t, point);
    for (int step = 0; step < MOST_STEPS; step++) {
      double[] u = Orientation.step(gap, gap(s + SMALL, t, point));
      double[] v = isEdge ? new double[3] : Orientation.step(gap, gap(s, t + SMALL, point));
      double uu = Orientation.dot(u, u);
      double uv = Orientation.dot(u, v);
      double vv = isEdge ? 1 : Orientation.dot(v, v);
      double ug = Orientation.dot(u, gap);
      double vg = Orientation.dot(v, gap);
      double scale = SMALL / (uu * vv - uv * uv);
      double nextS = within(s - scale * (vv * ug - uv * vg), 1);
      double nextT = within(t - scale * (uu * vg - uv * ug), corners.length == 3 ? 1 - nextS : 1);
      if (!(Math.abs(nextS - s) + Math.abs(nextT - t) > SMALL)) {
        break;
      }
      s = nextS;
      t = nextT;
      gap = gap(s, t, point);
    }
    return Math.sqrt(Orientation.dot(gap, gap));
  }

  /** x(s, t) - point, where s runs from the first corner to the second, and t to the last. */
  private double[] gap(double s, double t, double[] point) {
    if (cells.degree() > 1) {
      return curvedGap(s, t, point);
    }
    double[] last = points[points.length - 1];
    double[] gap = new double[3];
    for (int i = 0; i < 3; i++) {
      double along = points[1][i] - points[0][i];
      double twist = points.length == 4 ? points[2][i] - last[i] - along : 0;
      gap[i] = points[0][i] - point[i] + s * along + t * (last[i] - points[0][i]) + s * t * twist;
    }
    return gap;
  }

  private double[] curvedGap(double s, double t, double[] point) {
    double[] nodes = cells.nodeBuffer();
    reader.nodes(element, nodes);
    ReferenceCell cell = cells.topology().cell(element);
    int[][] lattice = cell.lattice(1);
    double[] reference = new double[3];
    for (int axis = 0; axis < cell.dimension(); axis++) {
      reference[axis] =
          (1 - s - t) * lattice[corners[0]][axis]
              + s * lattice[corners[1]][axis]
              + t * lattice[corners[corners.length - 1]][axis];
    }
    double[] weights = cells.shapeBasis(cell).valuesAt(reference);
    double[] gap = new double[3];
    for (int axis = 0; axis < cells.spaceDimension(); axis++) {
      for (int n = 0; n < weights.length; n++) {
        gap[axis] += weights[n] * (nodes[axis * weights.length + n] - point[axis]);
      }
    }
    return gap;
  }

  private static double squaredDistance(double[] x, double[] y) {
    double sum = 0;
    for (int i = 0; i < 3; i++) {
      sum += (x[i] - y[i]) * (x[i] - y[i]);
    }
    return sum;
  }

  private static double within(double value, double most) {
    return Math.max(0, Math.min(most, value));
  }
}
