package org.holor.remap.integrate;

import static org.holor.kernel.Kernels.LANES;
import static org.holor.kernel.PointKernels.BATCH;
import static org.holor.kernel.PointKernels.POINTS;

import java.util.Arrays;
import org.holor.basis.Quadrature;
import org.holor.basis.ReferenceCell;
import org.holor.kernel.PointKernels;
import org.holor.remap.clip.Sliver;
import org.holor.remap.integrate.Rules.Rule;
import org.holor.remap.maps.ElementMaps;
import org.holor.remap.maps.MapSeries;
import org.jspecify.annotations.Nullable;

/**
 * Measures the slivers of one mesh, and places Gauss points in them. With S(s) a foot and X(s) the
 * true face above it,
 *
 * <pre>x = (1 - t) S + t X,    w = w_s w_t det[X - S, dx/ds_1, .., dx/ds_(d-1)].</pre>
 *
 * <p>The rule is exact for the volume. In the plane and on warped faces it is exact for any
 * polynomial that both spaces hold, too. A curved face of a solid would take too many points for
 * that, so it has {@link MatchedPoints}. It serves one thread.
 */
final class SliverRule {
  /** Takes a batch of points. */
  interface Points {
    void add(double[] batch, int count);
  }

  private final ElementMaps maps;
  private final int dimension;
  private final MapSeries series;
  private final @Nullable Points points;
  private final int degree;
  private final Rules along;
  private final Quadrature across;
  private final MatchedPoints matched = new MatchedPoints();
  private final Points few = matched::addFew;

  // The sliver at hand: from a rule's points to its foot, in space and in the reference cell, and
  // the foot's edges in both.
  private final double[] toFoot = new double[16];
  private final double[] toReference = new double[16];
  private final double[] edges = new double[12];

  // A batch of points on the foot, in space and in the reference cell, and above them.
  private final double[] foot = new double[4 * BATCH];
  private final double[] reference = new double[4 * BATCH];
  private final double[] batch = new double[4 * BATCH];
  private final double[] sums = new double[11 * LANES];

  /** The last sliver's volume, and its sum of |w|. */
  double volume;

  double swept;

  /** For spaces of up to some degree. Without a taker of points, it only measures. */
  SliverRule(ElementMaps maps, int degree, @Nullable Points points) {
    this.maps = maps;
    this.degree = degree;
    this.points = points;
    dimension = maps.dimension;
    series = new MapSeries(maps);
    along = new Rules(dimension - 1);
    // A warped face strays in one direction only, so that the determinant does not vary with t.
    int inT = degree / maps.degree + (maps.degree == 1 ? 0 : dimension - 1);
    across = Quadrature.conical(Math.max(degree == 0 ? 1 : 2, inT / 2 + 1), 1);
    // In the plane, the second edge is the third axis.
    edges[5] = edges[11] = 1;
  }

  void add(int element, Sliver sliver) {
    boolean warped = maps.degree == 1, plain = dimension == 2 || (warped && degree > 1);
    if (!warped || points != null) {
      takeFoot(sliver);
      sweep(element, exactRule(maps.topology.cell(element)), plain ? points : null);
      volume = PointKernels.total(sums, 3 * LANES);
      swept = PointKernels.total(sums, 4 * LANES);
    }
    if (points != null && !plain) {
      matched.start(sums);
      sweep(element, along.onSimplex(3 * degree / 2 + 1), few);
      matched.finish(batch, points);
    }
    if (warped) {
      measureWarped(series.of(element), sliver);
    }
  }

  private Rule exactRule(ReferenceCell cell) {
    int g = maps.degree;
    if (dimension == 2) {
      return along.onSimplex(Math.max(degree + 1, g + degree / 2));
    }
    // Over a warped face, both x and the weight are quadratic.
    return g == 1
        ? along.exactTo(2 * degree + 2)
        : along.onSimplex(cell.factors() > 1 ? 3 * g : degree == 0 ? 3 * g / 2 : 2 * g);
  }

  private void takeFoot(Sliver sliver) {
    for (int k = 0; k < dimension; k++) {
      toFoot[4 * k] = sliver.foot[k];
      toReference[4 * k] = sliver.reference[k];
      for (int edge = 1; edge < dimension; edge++) {
        toFoot[4 * k + edge] = edges[3 * edge - 3 + k] = sliver.foot[3 * edge + k] - sliver.foot[k];
        toReference[4 * k + edge] =
            edges[3 * edge + 3 + k] = sliver.reference[3 * edge + k] - sliver.reference[k];
      }
    }
    toFoot[12] = sliver.sign;
  }

  /** Leaves the moments of a rule's points in the sums. */
  private void sweep(int element, Rule rule, @Nullable Points taker) {
    Arrays.fill(sums, 0, 5 * LANES, 0);
    for (int first = 0; first < rule.size(); first += BATCH) {
      int count = Math.min(BATCH, rule.size() - first);
      rule.place(toFoot, first, count, foot, 0);
      rule.place(toReference, first, count, reference, 0);
      double[] face = series.at(element, reference, count);
      for (int g = 0; g < across.size(); g++) {
        POINTS.sweep(
            edges, across.points()[g][0], across.weights()[g], foot, face, batch, sums, count);
        if (taker != null) {
          taker.add(batch, count);
        }
      }
    }
  }

  /**
   * Under a trilinear map, the height of the face over the foot is quadratic. So its mean is that
   * at the middles of the edges.
   */
  private void measureWarped(double[] c, Sliver sliver) {
    double[] x = sliver.foot, r = sliver.reference;
    double ax = x[3] - x[0], ay = x[4] - x[1], az = x[5] - x[2];
    double bx = x[6] - x[0], by = x[7] - x[1], bz = x[8] - x[2];
    double nx = ay * bz - az * by, ny = az * bx - ax * bz, nz = ax * by - ay * bx;
    volume = 0;
    swept = 0;
    for (int i = 0, j = 6; i < 9; j = i, i += 3) {
      double s = (r[i] + r[j]) / 2 - c[0],
          t = (r[i + 1] + r[j + 1]) / 2 - c[1],
          u = (r[i + 2] + r[j + 2]) / 2 - c[2];
      double height =
          nx * (trilinear(c, 3, s, t, u) - (x[i] + x[j]) / 2)
              + ny * (trilinear(c, 11, s, t, u) - (x[i + 1] + x[j + 1]) / 2)
              + nz * (trilinear(c, 19, s, t, u) - (x[i + 2] + x[j + 2]) / 2);
      volume += height;
      swept += Math.abs(height);
    }
    volume *= sliver.sign / 6.0;
    swept /= 6;
  }

  private static double trilinear(double[] c, int at, double s, double t, double u) {
    return c[at]
        + s * c[at + 1]
        + t * (c[at + 2] + s * c[at + 3])
        + u * (c[at + 4] + s * c[at + 5] + t * (c[at + 6] + s * c[at + 7]));
  }
}
