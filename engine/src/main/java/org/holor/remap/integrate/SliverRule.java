package org.holor.remap.integrate;

import org.holor.basis.Modes;
import org.holor.basis.Quadrature;
import org.holor.basis.ReferenceCell;
import org.holor.remap.clip.Sliver;
import org.holor.remap.maps.ElementMaps;
import org.holor.remap.maps.MapSeries;

/**
 * Places Gauss points in the slivers of one mesh. With S(s) a foot and X(s) the true face above it,
 *
 * <pre>x = (1 - t) S + t X,   w = w_s w_t det[X - S, dx/ds_1, .., dx/ds_(d-1)].</pre>
 *
 * <p>The rule is exact for the volume. In the plane and on warped faces it is exact for any
 * polynomial that both spaces hold, too. A curved face of a solid would take too many points for
 * that, so it has {@link MatchedPoints}. It serves one thread.
 */
final class SliverRule {
  private static final int N = Modes.BATCH;

  /** What a point on a foot is for. */
  private enum Role {
    PLAIN,
    OF_MANY,
    OF_FEW,
    LAST_OF_FEW
  }

  private final ElementMaps maps;
  private final int dimension;
  private final MapSeries series;
  private final Points points;
  private final int degree;
  private final Rules along;
  private final Quadrature across;
  private final MatchedPoints matched = new MatchedPoints();
  private final Points onward = this::handOver;

  // A batch of points on feet, row by row: their weights, and their places in space and in the
  // reference cell, each followed by the foot's two edges.
  private final Role[] roles = new Role[N];
  private final double[] weights = new double[N];
  private final double[] foot = new double[9 * N];
  private final double[] reference = new double[9 * N];

  private final double[] face = new double[MapSeries.ROWS * N];
  private int count;
  private int element;
  private double swept;

  /** For spaces of up to some degree. */
  SliverRule(ElementMaps maps, int degree, Points points) {
    this.maps = maps;
    this.degree = degree;
    this.points = points;
    dimension = maps.dimension;
    series = new MapSeries(maps);
    along = new Rules(dimension - 1);
    // A warped face strays in one direction only, so that the determinant does not vary with t.
    int inT = degree / maps.degree + (maps.degree == 1 ? 0 : dimension - 1);
    across = Quadrature.conical(Math.max(degree == 0 ? 1 : 2, inT / 2 + 1), 1);
  }

  /** Adds a sliver. All up to the next {@link #flush} are of one element. */
  void add(int e, Sliver sliver) {
    element = e;
    Quadrature exact = along.with(pointsAlong(maps.topology.cell(e)));
    if (dimension == 2 || degree == 0 || (maps.degree == 1 && degree > 1)) {
      add(sliver, exact, Role.PLAIN, Role.PLAIN);
    } else {
      add(sliver, exact, Role.OF_MANY, Role.OF_MANY);
      add(sliver, along.with(3 * degree / 2 + 1), Role.OF_FEW, Role.LAST_OF_FEW);
    }
  }

  private void add(Sliver sliver, Quadrature rule, Role role, Role ofLast) {
    for (int g = 0; g < rule.size(); g++) {
      roles[count] = g + 1 < rule.size() ? role : ofLast;
      weights[count] = sliver.sign * rule.weights()[g];
      place(sliver.foot, rule.points()[g], foot);
      place(sliver.reference, rule.points()[g], reference);
      if (++count == N) {
        sweep();
      }
    }
  }

  /** Hands over the points that are waiting. Returns the sum of |w| since the last call. */
  double flush() {
    if (count > 0) {
      sweep();
    }
    double volume = swept;
    swept = 0;
    return volume;
  }

  private int pointsAlong(ReferenceCell cell) {
    int g = maps.degree;
    if (dimension == 2) {
      return Math.max(degree + 1, g + degree / 2);
    }
    return g == 1 ? degree + 2 : cell.factors() > 1 ? 3 * g : degree == 0 ? 3 * g / 2 : 2 * g;
  }

  private void place(double[] corners, double[] at, double[] batch) {
    for (int k = 0; k < dimension; k++) {
      double first = corners[3 + k] - corners[k], second = corners[6 + k] - corners[k];
      batch[k * N + count] = corners[k] + at[0] * first + (dimension == 3 ? at[1] * second : 0);
      batch[(3 + k) * N + count] = first;
      batch[(6 + k) * N + count] = second;
    }
  }

  private void sweep() {
    series.evaluateBatch(element, reference, face);
    for (int i = 0; i < count; i++) {
      if (dimension == 2) {
        sweepInPlane(i);
      } else {
        sweepInSpace(i);
      }
      if (roles[i] == Role.LAST_OF_FEW) {
        matched.finish(onward);
      }
    }
    count = 0;
  }

  private void sweepInPlane(int i) {
    double x = foot[i], y = foot[N + i], hx = face[i] - x, hy = face[N + i] - y;
    double onFoot = hx * foot[4 * N + i] - hy * foot[3 * N + i];
    double onFace = hx * slope(1, 3, i) - hy * slope(0, 3, i);
    for (int g = 0; g < across.size(); g++) {
      double t = across.points()[g][0];
      handOver(
          weights[i] * across.weights()[g] * (onFoot + t * (onFace - onFoot)),
          x + t * hx,
          y + t * hy,
          0);
    }
  }

  private void sweepInSpace(int i) {
    double x = foot[i], y = foot[N + i], z = foot[2 * N + i];
    double hx = face[i] - x, hy = face[N + i] - y, hz = face[2 * N + i] - z;
    // The foot's edges a and b, and by how much the face's differ.
    double ax = foot[3 * N + i], ay = foot[4 * N + i], az = foot[5 * N + i];
    double bx = foot[6 * N + i], by = foot[7 * N + i], bz = foot[8 * N + i];
    double dax = slope(0, 3, i) - ax, day = slope(1, 3, i) - ay, daz = slope(2, 3, i) - az;
    double dbx = slope(0, 6, i) - bx, dby = slope(1, 6, i) - by, dbz = slope(2, 6, i) - bz;
    for (int g = 0; g < across.size(); g++) {
      double t = across.points()[g][0];
      double ux = ax + t * dax, uy = ay + t * day, uz = az + t * daz;
      double vx = bx + t * dbx, vy = by + t * dby, vz = bz + t * dbz;
      double determinant =
          hx * (uy * vz - uz * vy) + hy * (uz * vx - ux * vz) + hz * (ux * vy - uy * vx);
      emit(
          roles[i],
          weights[i] * across.weights()[g] * determinant,
          x + t * hx,
          y + t * hy,
          z + t * hz);
    }
  }

  /** One coordinate of J times the edge that starts at a row of the batch. */
  private double slope(int axis, int edge, int i) {
    int row = dimension * (axis + 1) * N + i, at = edge * N + i;
    return face[row] * reference[at]
        + face[row + N] * reference[at + N]
        + (dimension == 3 ? face[row + 2 * N] * reference[at + 2 * N] : 0);
  }

  private void emit(Role role, double weight, double x, double y, double z) {
    if (role == Role.PLAIN) {
      handOver(weight, x, y, z);
    } else if (role == Role.OF_MANY) {
      matched.addOfMany(weight, x, y, z);
    } else {
      matched.addOfFew(weight, x, y, z);
    }
  }

  private void handOver(double weight, double x, double y, double z) {
    swept += Math.abs(weight);
    points.add(weight, x, y, z);
  }
}
