package org.holor.remap.maps;

import java.util.Arrays;
import org.holor.basis.Modes;
import org.holor.basis.ReferenceCell;

/**
 * Finds the reference coordinates of a batch of points, by Newton's method. Their coordinates come
 * axis by axis, from their element's first corner. It serves one thread.
 */
public final class Locator {
  private static final int N = Modes.BATCH;
  private static final int MOST_STEPS = 24;

  /** A very thin element has too much round-off for the last step. This one is still found. */
  private static final double FOUND = Math.sqrt(Tolerances.LAST_STEP);

  private final ElementMaps maps;
  private final MapSeries series;
  private final double[] rows = new double[MapSeries.ROWS * N];
  private final double[] guesses = new double[3 * N];
  private final double[] point = new double[3];

  /** The length of each point's last step. */
  private final double[] steps = new double[N];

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
    series.evaluate(e, reference, point, jacobian);
    Jacobian.invert(jacobian, inverse);
    pinch = isBilinear() && !maps.isAffine(e) ? findPinch() : -1;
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
   * Writes the coordinates of a whole batch. A point that the map does not reach takes those of the
   * tangent.
   *
   * @param near whether the points lie in the element or its slivers. One that seems to lie far
   *     outside is then put on its boundary
   * @return a bit for each point that was not found
   */
  public long invert(double[] points, boolean near, double[] reference) {
    for (int k = 0; k < maps.dimension; k++) {
      double a = inverse[3 * k], b = inverse[3 * k + 1], c = inverse[3 * k + 2], d = offset[k];
      for (int i = 0; i < N; i++) {
        reference[k * N + i] = a * points[i] + b * points[N + i] + c * points[2 * N + i] + d;
      }
    }
    if (maps.isAffine(element)) {
      return 0;
    }
    System.arraycopy(reference, 0, guesses, 0, maps.dimension * N);
    ReferenceCell cell = maps.topology.cell(element);
    boolean found = isBilinear();
    if (found) {
      invertBilinear(points, reference);
    }
    for (int step = 1; step <= MOST_STEPS && !found; step++) {
      series.evaluateBatch(element, reference, rows);
      found =
          switch (maps.dimension) {
            case 1 -> stepOnLine(points, reference, step / 4.0);
            case 2 -> stepInPlane(points, reference, step / 4.0);
            default -> stepInSpace(points, reference, step / 4.0);
          };
    }
    long lost = 0;
    for (int i = 0; i < N; i++) {
      if (!(steps[i] <= FOUND) || (near && isFar(cell, reference, i))) {
        takeGuess(cell, i, near, reference);
        lost |= 1L << i;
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

  private boolean isBilinear() {
    return maps.degree == 1 && maps.topology.cell(element) == ReferenceCell.QUADRILATERAL;
  }

  /** The determinant of a bilinear map is linear, with these slopes. */
  private int findPinch() {
    double[] v = maps.hulls.corners();
    int at = element * maps.hulls.stride();
    double ax = v[at + 3], ay = v[at + 4], bx = v[at + 6], by = v[at + 7];
    double cx = v[at + 9] - ax - bx, cy = v[at + 10] - ay - by;
    double s = ax * cy - ay * cx, t = cx * by - cy * bx, mean = ax * by - ay * bx + (s + t) / 2;
    return (Math.abs(s) + Math.abs(t)) / 2 < (1 - Tolerances.PINCHED) * Math.abs(mean)
        ? -1
        : at + (s * mean < 0 ? 3 : 0) + (t * mean < 0 ? 6 : 0);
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

  private void takeGuess(ReferenceCell cell, int i, boolean inside, double[] reference) {
    Arrays.setAll(point, axis -> guesses[axis * N + i]);
    double shrink = inside ? 1 + Math.max(0, cell.excess(point)) / cell.centre(0) : 1;
    for (int axis = 0; axis < maps.dimension; axis++) {
      reference[axis * N + i] = cell.centre(axis) + (point[axis] - cell.centre(axis)) / shrink;
    }
    Arrays.fill(point, 0);
  }

  /**
   * Solves x = a s + b t + c s t. Of the two roots for t, it takes the one at which det J has the
   * element's own sign.
   */
  private void invertBilinear(double[] points, double[] reference) {
    double[] v = maps.hulls.corners();
    int at = element * maps.hulls.stride();
    double ax = v[at + 3], ay = v[at + 4], bx = v[at + 6], by = v[at + 7];
    double cx = v[at + 9] - ax - bx, cy = v[at + 10] - ay - by;
    double wx = bx + cx / 2, wy = by + cy / 2;
    double sign = Math.signum((ax + cx / 2) * wy - (ay + cy / 2) * wx);
    double square = sign * (cx * by - cy * bx);
    for (int i = 0; i < N; i++) {
      double x = points[i], y = points[N + i];
      double linear = sign * (x * cy - y * cx + ax * by - ay * bx);
      double constant = sign * (x * ay - y * ax);
      double root = Math.sqrt(linear * linear - 4 * square * constant);
      double t = linear > 0 ? -2 * constant / (linear + root) : (root - linear) / (2 * square);
      double s =
          ((x - bx * t) * wy - (y - by * t) * wx) / ((ax + cx * t) * wy - (ay + cy * t) * wx);
      reference[i] = s;
      reference[N + i] = t;
      steps[i] = Double.isFinite(s) ? 0 : 1;
    }
  }

  /** One of Newton's steps for each point, cut to a length. Returns whether it was the last. */
  private boolean stepOnLine(double[] points, double[] reference, double longest) {
    boolean found = true;
    for (int i = 0; i < N; i++) {
      double s = (points[i] - rows[i]) / rows[N + i];
      steps[i] = Math.abs(s);
      reference[i] += steps[i] > longest ? s * longest / steps[i] : s;
      found &= steps[i] <= Tolerances.LAST_STEP;
    }
    return found;
  }

  private boolean stepInPlane(double[] points, double[] reference, double longest) {
    double[] j = rows;
    boolean found = true;
    for (int i = 0; i < N; i++) {
      double x = points[i] - j[i], y = points[N + i] - j[N + i];
      double scale = 1 / (j[2 * N + i] * j[5 * N + i] - j[3 * N + i] * j[4 * N + i]);
      double s = scale * (j[5 * N + i] * x - j[3 * N + i] * y);
      double t = scale * (j[2 * N + i] * y - j[4 * N + i] * x);
      steps[i] = Math.abs(s) + Math.abs(t);
      double share = steps[i] > longest ? longest / steps[i] : 1;
      reference[i] += share * s;
      reference[N + i] += share * t;
      found &= steps[i] <= Tolerances.LAST_STEP;
    }
    return found;
  }

  private boolean stepInSpace(double[] points, double[] reference, double longest) {
    double[] j = rows;
    boolean found = true;
    for (int i = 0; i < N; i++) {
      // Cramer's rule, with the columns a, b and c.
      double x = points[i] - j[i],
          y = points[N + i] - j[N + i],
          z = points[2 * N + i] - j[2 * N + i];
      double ax = j[3 * N + i], ay = j[6 * N + i], az = j[9 * N + i];
      double bx = j[4 * N + i], by = j[7 * N + i], bz = j[10 * N + i];
      double cx = j[5 * N + i], cy = j[8 * N + i], cz = j[11 * N + i];
      double nx = by * cz - bz * cy, ny = bz * cx - bx * cz, nz = bx * cy - by * cx;
      double mx = ay * z - az * y, my = az * x - ax * z, mz = ax * y - ay * x;
      double scale = 1 / (ax * nx + ay * ny + az * nz);
      double s = scale * (x * nx + y * ny + z * nz);
      double t = scale * (cx * mx + cy * my + cz * mz);
      double u = -scale * (bx * mx + by * my + bz * mz);
      steps[i] = Math.abs(s) + Math.abs(t) + Math.abs(u);
      double share = steps[i] > longest ? longest / steps[i] : 1;
      reference[i] += share * s;
      reference[N + i] += share * t;
      reference[2 * N + i] += share * u;
      found &= steps[i] <= Tolerances.LAST_STEP;
    }
    return found;
  }
}
