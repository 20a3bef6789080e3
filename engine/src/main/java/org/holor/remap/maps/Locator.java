package org.holor.remap.maps;

import static org.holor.kernel.PointKernels.POINTS;
import static org.holor.kernel.PointKernels.WEIGHTS;

import java.util.Arrays;
import org.holor.basis.ReferenceCell;
import org.holor.kernel.PointKernels;

/**
 * Finds the reference coordinates of a batch of points, by Newton's method. It serves one thread.
 */
public final class Locator {
  private static final int N = PointKernels.BATCH;
  private static final int MOST_STEPS = 24;

  /** A very thin element has too much round-off for the last step. This one is still found. */
  private static final double FOUND = Math.sqrt(Tolerances.LAST_STEP);

  private final ElementMaps maps;
  private final MapSeries series;
  private final double[] point = new double[3];

  /** The arguments of two kernels: the tangent, and a bilinear map. */
  private final double[] frame = new double[16];

  private final double[] bilinear = new double[10];

  // The tangent of the map at the start, as a map back: reference = offset + inverse x.
  private final double[] jacobian = Jacobian.identity();
  private final double[] inverse = new double[9];
  private final double[] offset = new double[3];
  private int element;

  /** Where the hulls have the corner of {@link #fromPinch}, or -1. */
  private int pinch;

  public Locator(ElementMaps maps) {
    this.maps = maps;
    series = new MapSeries(maps);
  }

  /** Turns to the points near one of an element. */
  public void startAt(int e, double[] reference) {
    element = e;
    pinch = -1;
    if (isBilinear() && !maps.isAffine(e)) {
      takeCorners(reference[0], reference[1]);
    } else {
      series.evaluate(e, reference, point, jacobian);
    }
    Jacobian.invert(jacobian, inverse);

    for (int i = 0; i < 9; i++) {
      frame[i + i / 3 + 1] = inverse[i];
    }
    for (int k = 0; k < maps.dimension; k++) {
      offset[k] = maps.isAffine(e) ? 0 : reference[k] - Jacobian.dot(inverse, 3 * k, point, 0);
    }
  }

  /** The inverse of the Jacobian at the start. */
  public double[] inverse() {
    return inverse;
  }

  /** About the length of a plane vector in the element's own coordinates. */
  public double length(double x, double y) {
    return Math.abs(inverse[0] * x + inverse[1] * y) + Math.abs(inverse[3] * x + inverse[4] * y);
  }

  /**
   * The square of a point's distance from a corner at which a quadrilateral has all but collapsed,
   * or infinity if there is none. The map's inverse is singular there.
   */
  public double fromPinch(double x, double y) {
    if (pinch < 0) {
      return Double.POSITIVE_INFINITY;
    }
    double dx = x - maps.hulls.corners()[pinch], dy = y - maps.hulls.corners()[pinch + 1];
    return dx * dx + dy * dy;
  }

  /**
   * Writes the coordinates of so many points, whose last vector is filled. A point that the map
   * does not reach takes those of the tangent.
   *
   * @param shift what takes the points to the element's first corner as their origin
   * @param near whether the points lie in the element or its slivers. One that seems to lie far
   *     outside is then put on its boundary
   * @return a bit for each point that was not found
   */
  public long invert(double[] points, double[] shift, int count, boolean near, double[] reference) {
    boolean affine = maps.isAffine(element);
    if (!affine && isBilinear()) {
      bilinear[0] = shift[0] * bilinear[8];
      bilinear[1] = shift[1] * bilinear[9];
      if (POINTS.invertBilinear(bilinear, points, reference, count) < 1) {
        return 0;
      }
      shiftTangent(shift);
    } else {
      shiftTangent(shift);
      POINTS.place(frame, points, N, 0, reference, 0, count);
      if (affine || iterate(points, shift, count, reference)) {
        return 0;
      }
    }
    ReferenceCell cell = maps.topology.cell(element);
    long lost = 0;
    for (int i = 0; i < PointKernels.padded(count); i++) {
      boolean arrived =
          isBilinear() ? Double.isFinite(reference[i]) : reference[WEIGHTS + i] <= FOUND;
      if (!arrived || (near && isFar(cell, reference, i))) {
        takeGuess(cell, points, i, near, reference);
        lost |= i < count ? 1L << i : 0;
      }
    }
    return lost;
  }

  /**
   * Points inside the element that stand for one that was lost, just outside where the map folds.
   * Each has three coordinates and a share, so that any linear field has the lost one's value.
   */
  public double[][] substitutesFor(double[] lost, double[] guess) {
    ReferenceCell cell = maps.topology.cell(element);
    double[][] simplex = new double[maps.dimension + 1][4];
    double[] edges = Jacobian.identity(), back = new double[9], corner = new double[3];
    for (int v = 0; v < simplex.length; v++) {
      for (int axis = 0; axis < maps.dimension; axis++) {
        double inwards = cell.centre(axis) - guess[axis];
        corner[axis] =
            guess[axis] + inwards / 4 + (axis == v - 1 ? Math.copySign(0.25, inwards) : 0);
      }
      series.evaluate(element, corner, simplex[v], jacobian);
      for (int axis = 0; axis < maps.dimension && v > 0; axis++) {
        edges[3 * axis + v - 1] = simplex[v][axis] - simplex[0][axis];
      }
    }
    Jacobian.invert(edges, back);
    Arrays.setAll(corner, axis -> lost[axis] - simplex[0][axis]);
    simplex[0][3] = 1;
    for (int v = 1; v < simplex.length; v++) {
      simplex[v][3] = Jacobian.dot(back, 3 * v - 3, corner, 0);
      simplex[0][3] -= simplex[v][3];
    }
    return simplex;
  }

  private void shiftTangent(double[] shift) {
    for (int k = 0; k < 3; k++) {
      frame[4 * k] = offset[k] + Jacobian.dot(inverse, 3 * k, shift, 0);
    }
  }

  /** Takes Newton's steps, and returns whether all points are known to be found and near. */
  private boolean iterate(double[] points, double[] shift, int count, double[] reference) {
    for (int step = 1; step <= MOST_STEPS; step++) {
      double[] map = series.at(element, reference, count);
      if (POINTS.newtonStep(points, shift, map, step / 4.0, reference, count)
          <= Tolerances.LAST_STEP * N) {
        return maps.topology.cell(element).isCube() && POINTS.spread(reference, count) < 1;
      }
    }
    return false;
  }

  private boolean isBilinear() {
    return maps.degree == 1 && maps.topology.cell(element) == ReferenceCell.QUADRILATERAL;
  }

  /** The map is a s + b t + c s t, and its determinant is linear. */
  private void takeCorners(double u, double w) {
    double[] v = maps.hulls.corners();
    int at = element * maps.hulls.stride();
    double ax = v[at + 3], ay = v[at + 4], bx = v[at + 6], by = v[at + 7];
    double cx = v[at + 9] - ax - bx, cy = v[at + 10] - ay - by;
    point[0] = ax * u + (bx + cx * u) * w;
    point[1] = ay * u + (by + cy * u) * w;
    jacobian[0] = ax + cx * w;
    jacobian[1] = bx + cx * u;
    jacobian[3] = ay + cy * w;
    jacobian[4] = by + cy * u;
    double s = ax * cy - ay * cx, t = cx * by - cy * bx, mean = ax * by - ay * bx + (s + t) / 2;
    if ((Math.abs(s) + Math.abs(t)) / 2 >= (1 - Tolerances.PINCHED) * Math.abs(mean)) {
      pinch = at + (s * mean < 0 ? 3 : 0) + (t * mean < 0 ? 6 : 0);
    }
    bilinear[8] = 1 / Math.sqrt(Math.abs(mean));
    bilinear[9] = Math.copySign(bilinear[8], mean);
    for (int axis = 0; axis < 2; axis++) {
      bilinear[2 + axis] = bilinear[8 + axis] * (axis == 0 ? ax : ay);
      bilinear[4 + axis] = bilinear[8 + axis] * (axis == 0 ? bx : by);
      bilinear[6 + axis] = bilinear[8 + axis] * (axis == 0 ? cx : cy);
    }
  }

  private boolean isFar(ReferenceCell cell, double[] reference, int i) {
    double x = reference[i], y = reference[N + i], z = reference[2 * N + i];
    double sum = cell.isCube() ? 0 : cell.dimension(0) == 2 ? x + y : x + y + z;
    double most = 0.5 + Tolerances.OUTSIDE;
    return Math.abs(x - 0.5) > most
        || Math.abs(y - 0.5) > most
        || Math.abs(z - 0.5) > most
        || sum - 0.5 > most;
  }

  private void takeGuess(
      ReferenceCell cell, double[] points, int i, boolean inside, double[] reference) {
    double[] x = {points[i], points[N + i], points[2 * N + i]};
    Arrays.setAll(point, axis -> frame[4 * axis] + Jacobian.dot(inverse, 3 * axis, x, 0));
    double shrink = inside ? 1 + Math.max(0, cell.excess(point)) / cell.centre(0) : 1;
    for (int axis = 0; axis < maps.dimension; axis++) {
      reference[axis * N + i] = cell.centre(axis) + (point[axis] - cell.centre(axis)) / shrink;
    }
    Arrays.fill(point, 0);
  }
}
