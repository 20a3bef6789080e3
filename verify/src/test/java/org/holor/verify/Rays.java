package org.holor.verify;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.holor.mesh.Mesh;
import org.holor.mesh.Shape;

/**
 * The pieces of any two meshes of one domain, with no clipping and no flat stand-ins.
 *
 * <p>Each reference element of the target is the union of the cones from an inner point to its
 * facets. Rays run from that point to the points of a composite Gauss rule on each facet. Bisection
 * on point location finds where a ray passes from one source element to the next, and a Gauss rule
 * covers each stretch in between. So only the rule across the rays meets the kinks of the
 * integrand, and its error falls with the square of their spacing. The target should be the finer
 * mesh: {@link Piece#reversed} gives the other direction.
 */
final class Rays {
  private static final double[][] ALONG = Element.gauss(4);
  private static final double[][] ACROSS = Element.gauss(3);

  /** The stretches of a ray whose ends are located before any bisection. */
  private static final int PROBES = 3;

  private final List<Cell> sources;
  private final int panels;

  /** The share of a ray to which a crossing is found. */
  private final double resolution;

  /** For each source element, the last point that was found in it. */
  private final double[][] last;

  private Rays(List<Cell> sources, int panels) {
    this.sources = sources;
    this.panels = panels;
    int dimension = sources.get(0).dimension;
    resolution = dimension == 1 ? 1e-15 : 0.01 / panels / panels;
    last = new double[sources.size()][];
  }

  /** The pieces, with so many panels of three rays along each edge of a facet. */
  static List<Piece> pieces(Mesh source, Mesh target, int panels) {
    Rays rays = new Rays(Cell.of(source), panels);
    List<Cell> targets = Cell.of(target);
    List<Piece> pieces = new ArrayList<>();
    for (int t = 0; t < targets.size(); t++) {
      for (var found : rays.through(targets.get(t)).entrySet()) {
        pieces.add(new Piece(found.getKey(), t, found.getValue()));
      }
    }
    return pieces;
  }

  private Map<Integer, List<Piece.Point>> through(Cell target) {
    int d = target.dimension;
    double[][] corners = Cell.lattice(target.shape, 1);
    double[] apex = apex(target);
    int home = locate(target.at(apex), 0, 0);
    Map<Integer, List<Piece.Point>> points = new TreeMap<>();
    int[][] facets = Cell.facets(target.shape);
    for (int f = 0; f < facets.length; f++) {
      // The cone is apex + r (edges[0] + s edges[1] + t edges[2]).
      double[][] edges = {{1, 0, 0}, {0, 1, 0}, {0, 0, 1}};
      for (int k = 0; k < d * d; k++) {
        double[] from = k < d ? apex : corners[facets[f][0]];
        edges[k / d][k % d] = corners[facets[f][k / d]][k % d] - from[k % d];
      }
      double cone = Math.abs(Cell.determinant(edges[0], edges[1], edges[2]));
      boolean triangle =
          target.shape == Shape.TETRAHEDRON || (target.shape == Shape.WEDGE && f < 2);
      for (double[] s : composite(d > 1)) {
        for (double[] t : composite(d > 2)) {
          double width = triangle ? 1 - s[0] : 1;
          double[] direction = new double[d];
          Arrays.setAll(
              direction, a -> edges[0][a] + s[0] * edges[1][a] + width * t[0] * edges[2][a]);
          follow(new Ray(target, apex, direction, cone * width * s[1] * t[1]), home, points);
        }
      }
    }
    return points;
  }

  /**
   * Of some inner points, the one that lies deepest in a source element. A face near the apex would
   * be seen edge-on, and so be a jump to the rule across the rays.
   */
  private double[] apex(Cell target) {
    double[] apex = {};
    double deepest = Double.NEGATIVE_INFINITY;
    int s = 0;
    for (double[] xi : Cell.lattice(target.shape, 4)) {
      Arrays.setAll(xi, axis -> 0.8 * xi[axis] + 0.05 + 0.01 * axis);
      double[] x = target.at(xi);
      s = locate(x, s, s);
      double depth = depth(s, x, sources.get(s).guess(x));
      if (depth > deepest) {
        deepest = depth;
        apex = xi;
      }
    }
    return apex;
  }

  /** Pairs of a point and its weight, along an axis that a facet may not have. */
  private double[][] composite(boolean exists) {
    if (!exists) {
      return new double[][] {{0, 1}};
    }
    int n = ACROSS[0].length;
    double[][] rule = new double[n * panels][];
    for (int panel = 0; panel < panels; panel++) {
      for (int g = 0; g < n; g++) {
        rule[n * panel + g] = new double[] {(panel + ACROSS[0][g]) / panels, ACROSS[1][g] / panels};
      }
    }
    return rule;
  }

  private void follow(Ray ray, int home, Map<Integer, List<Piece.Point>> points) {
    List<Entry> entries = new ArrayList<>(List.of(new Entry(0, home)));
    for (int probe = 0, before = home; probe < PROBES; probe++) {
      // The last probe stays off the facet, which may be a face of the source too.
      double end = Math.min((probe + 1.0) / PROBES, 1 - Math.max(1e-13, resolution / 4));
      int after = locate(ray.position(end), before, before);
      bisect(ray, (double) probe / PROBES, before, end, after, entries);
      before = after;
    }
    for (int k = 0; k < entries.size(); k++) {
      Entry entry = entries.get(k);
      Cell source = sources.get(entry.source);
      double length = (k + 1 < entries.size() ? entries.get(k + 1).at : 1) - entry.at;
      for (int g = 0; g < ALONG[0].length; g++) {
        double r = entry.at + length * ALONG[0][g];
        double[] xi = ray.reference(r);
        double[] x = ray.target.at(xi);
        double[] eta = source.guess(x);
        if (!source.invert(x, eta, source.dimension == 3 ? 1e-4 : 1e-8)) {
          throw new IllegalStateException("Newton's method fails at " + Arrays.toString(x));
        }
        double weight = ray.weight * Math.pow(r, xi.length - 1) * length * ALONG[1][g];
        points
            .computeIfAbsent(entry.source, s -> new ArrayList<>())
            .add(new Piece.Point(eta, xi, weight * ray.target.measure(xi)));
      }
    }
  }

  private void bisect(Ray ray, double from, int before, double to, int after, List<Entry> entries) {
    if (before == after) {
      return;
    }
    double middle = (from + to) / 2;
    if (to - from < resolution) {
      entries.add(new Entry(middle, after));
      return;
    }
    int between = locate(ray.position(middle), before, after);
    bisect(ray, from, before, middle, between, entries);
    bisect(ray, middle, between, to, after, entries);
  }

  /** The source element that holds x, which is likely to be one of two. */
  private int locate(double[] x, int likely, int next) {
    if (depthFromLast(likely, x) >= 0) {
      return likely;
    }
    if (next != likely && depthFromLast(next, x) >= 0) {
      return next;
    }
    int deepest = -1;
    double most = -1e-6;
    for (int s = 0; s < sources.size() && most < 0; s++) {
      Cell cell = sources.get(s);
      double gap = cell.gap(x, x);
      if (gap < 0 || gap < 0.2 * (cell.most[0] - cell.least[0])) {
        double depth = depth(s, x, cell.guess(x));
        if (depth > most) {
          most = depth;
          deepest = s;
        }
      }
    }
    if (deepest < 0) {
      throw new IllegalStateException("No source element holds " + Arrays.toString(x));
    }
    return deepest;
  }

  private double depthFromLast(int s, double[] x) {
    return last[s] == null ? -1 : depth(s, x, last[s].clone());
  }

  private double depth(int s, double[] x, double[] eta) {
    Cell cell = sources.get(s);
    if (!cell.invert(x, eta, Math.sqrt(resolution) / 10)) {
      return -1;
    }
    double depth = Cell.depth(cell.shape, eta);
    if (depth >= 0) {
      last[s] = eta;
    }
    return depth;
  }

  /** Where a ray enters a source element. */
  private record Entry(double at, int source) {}

  /** The points apex + r direction of a reference element, for r from 0 to 1. */
  @SuppressWarnings("ArrayRecordComponent")
  private record Ray(Cell target, double[] apex, double[] direction, double weight) {
    double[] reference(double r) {
      double[] xi = new double[apex.length];
      Arrays.setAll(xi, axis -> apex[axis] + r * direction[axis]);
      return xi;
    }

    double[] position(double r) {
      return target.at(reference(r));
    }
  }
}
