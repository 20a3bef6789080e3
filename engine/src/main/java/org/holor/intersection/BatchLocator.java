package org.holor.intersection;

import java.util.Arrays;
import org.holor.basis.Modes;
import org.holor.basis.ReferenceCell;

/**
 * A {@link Locator} for a batch of points in one element. Their coordinates come axis by axis. It
 * serves one thread.
 */
final class BatchLocator {
  private static final int N = Modes.BATCH;

  /** A point that Newton's method has not found after so many steps is searched for by itself. */
  private static final int MOST_STEPS = 6;

  /** Finds single points. */
  final Locator single;

  private final ElementMaps maps;
  private final MapSeries series;
  private final double[] rows = new double[MapSeries.ROWS * N];
  private final double[] point = new double[3];

  /** The length of each point's last step. */
  private final double[] steps = new double[N];

  // The tangent of one element's map at its centre, as a map back: reference = offset + inverse x.
  private final double[] inverse = new double[9];
  private final double[] offset = new double[3];
  private int tangentOf = -1;

  /**
   * A bit for each point of the last batch that lies far outside, or that only the tangent reaches.
   */
  private long unreached;

  BatchLocator(IndexedMesh mesh) {
    maps = mesh.maps();
    single = new Locator(mesh);
    series = single.series;
  }

  /** Maps points of a curved element, and multiplies their weights by |det J|. */
  void map(int element, double[] reference, double[] points, double[] weights) {
    series.evaluateBatch(element, reference, rows);
    System.arraycopy(rows, 0, points, 0, maps.dimension * N);
    double[] j = rows;
    for (int i = 0; i < N; i++) {
      weights[i] *=
          Math.abs(
              maps.dimension == 2
                  ? j[2 * N + i] * j[5 * N + i] - j[3 * N + i] * j[4 * N + i]
                  : j[3 * N + i] * (j[7 * N + i] * j[11 * N + i] - j[8 * N + i] * j[10 * N + i])
                      + j[4 * N + i] * (j[8 * N + i] * j[9 * N + i] - j[6 * N + i] * j[11 * N + i])
                      + j[5 * N + i]
                          * (j[6 * N + i] * j[10 * N + i] - j[7 * N + i] * j[9 * N + i]));
    }
  }

  /**
   * Finds the reference coordinates of so many points, as {@link Locator#invert} does. The rest of
   * the batch, before and after, {@linkplain Samples#pad repeats} the first.
   */
  void invert(int element, double[] points, int count, double[] reference) {
    unreached = 0;
    if (maps.kinds[element] == ElementMaps.Kind.AFFINE) {
      alongTangent(element, points, reference);
      return;
    }
    if (maps.kinds[element] == ElementMaps.Kind.FLAT
        && maps.topology.cell(element) == ReferenceCell.QUADRILATERAL) {
      invertBilinear(element, points, reference);
    } else {
      alongTangent(element, points, reference);
      Arrays.fill(steps, 1);
      boolean found = maps.dimension == 1;
      for (int step = 0; step < MOST_STEPS && !found; step++) {
        series.evaluateBatch(element, reference, rows);
        found =
            maps.dimension == 2 ? stepInPlane(points, reference) : stepInSpace(points, reference);
      }
    }
    for (int i = 0; i < count; i++) {
      if (!(steps[i] <= Locator.LAST_STEP)) {
        double excess = single.invert(element, Samples.read(points, i, point));
        Samples.write(single.reference, reference, i);
        unreached |= excess < 1 ? 0 : 1L << i;
      }
    }
    Samples.pad(reference, count);
  }

  /**
   * How far one of the points that were last found lies outside, as {@link Locator#invert} tells
   * it.
   */
  double excess(int element, double[] reference, int i) {
    return (unreached >>> i & 1) == 1
        ? 1
        : maps.topology.cell(element).excess(Samples.read(reference, i, point));
  }

  /** The inverse of an element's Jacobian at its centre. It lasts until the next call. */
  double[] centralInverse(int element) {
    if (tangentOf != element) {
      tangentOf = element;
      single.mapCentre(element);
      System.arraycopy(single.inverse, 0, inverse, 0, 9);
      for (int k = 0; k < 3; k++) {
        offset[k] =
            maps.kinds[element] == ElementMaps.Kind.AFFINE
                ? 0
                : single.reference[k] - Jacobian.dot(inverse, 3 * k, single.image, 0);
      }
    }
    return inverse;
  }

  private void alongTangent(int element, double[] points, double[] reference) {
    double[] m = centralInverse(element);
    for (int k = 0; k < maps.dimension; k++) {
      double a = m[3 * k], b = m[3 * k + 1], c = m[3 * k + 2], d = offset[k];
      for (int i = 0; i < N; i++) {
        reference[k * N + i] = a * points[i] + b * points[N + i] + c * points[2 * N + i] + d;
      }
    }
  }

  /**
   * Solves x = a s + b t + c s t. Of the two roots for t, it takes the one at which det J has the
   * element's own sign.
   */
  private void invertBilinear(int element, double[] points, double[] reference) {
    double[] v = maps.corners;
    int at = element * maps.stride;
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

  /** One of Newton's steps for each point. Returns whether it was the last for all. */
  private boolean stepInPlane(double[] points, double[] reference) {
    double[] j = rows;
    boolean found = true;
    for (int i = 0; i < N; i++) {
      double x = points[i] - j[i], y = points[N + i] - j[N + i];
      double scale = 1 / (j[2 * N + i] * j[5 * N + i] - j[3 * N + i] * j[4 * N + i]);
      double s = scale * (j[5 * N + i] * x - j[3 * N + i] * y);
      double t = scale * (j[2 * N + i] * y - j[4 * N + i] * x);
      reference[i] += s;
      reference[N + i] += t;
      steps[i] = Math.abs(s) + Math.abs(t);
      found &= steps[i] <= Locator.LAST_STEP;
    }
    return found;
  }

  private boolean stepInSpace(double[] points, double[] reference) {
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
      reference[i] += s;
      reference[N + i] += t;
      reference[2 * N + i] += u;
      steps[i] = Math.abs(s) + Math.abs(t) + Math.abs(u);
      found &= steps[i] <= Locator.LAST_STEP;
    }
    return found;
  }
}
