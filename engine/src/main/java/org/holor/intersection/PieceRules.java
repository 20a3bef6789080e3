package org.holor.intersection;

import java.util.HashMap;
import java.util.Map;
import org.holor.basis.Quadrature;

/** Places Gauss points on the pieces, and hands them to a {@link Sampler}. It serves one thread. */
final class PieceRules {
  private final int dimension;
  private final Sampler sampler;

  // The rules on a simplex and on a segment, by their number of points along an axis.
  private final Map<Integer, Quadrature> conical = new HashMap<>();
  private final Map<Integer, Quadrature> gauss = new HashMap<>();

  PieceRules(int dimension, Sampler sampler) {
    this.dimension = dimension;
    this.sampler = sampler;
  }

  /** The rule on the unit simplex with so many points along each axis. */
  Quadrature conical(int count) {
    return rule(conical, count, dimension);
  }

  /** Covers an interval. Here and below, the weights add up to the volume times a scale. */
  void onInterval(Interval piece, int count, double scale) {
    Quadrature rule = conical(count);
    double length = piece.measure();
    for (int g = 0; g < count; g++) {
      sampler.add(
          scale * length * rule.weights()[g],
          piece.vertices[0] + length * rule.points()[g][0],
          0,
          0);
    }
  }

  /** Covers one simplex of a polyhedron that has been measured. */
  void onSimplex(Polyhedron piece, int k, int count, double scale) {
    double weight = scale * piece.determinant(k);
    double x = piece.vertices[0], y = piece.vertices[1], z = piece.vertices[2];
    double ax = piece.edge(k, 1, 0), ay = piece.edge(k, 1, 1), az = piece.edge(k, 1, 2);
    double bx = piece.edge(k, 2, 0), by = piece.edge(k, 2, 1), bz = piece.edge(k, 2, 2);
    double cx = piece.edge(k, 3, 0), cy = piece.edge(k, 3, 1), cz = piece.edge(k, 3, 2);
    Quadrature rule = conical(count);
    for (int g = 0; g < rule.size() && weight > 0; g++) {
      double s = rule.points()[g][0], t = rule.points()[g][1], u = rule.points()[g][2];
      sampler.add(
          weight * rule.weights()[g],
          x + s * ax + t * bx + u * cx,
          y + s * ay + t * by + u * cy,
          z + s * az + t * bz + u * cz);
    }
  }

  /** How many points a line across a polygon takes, given the vector along it. */
  interface Resolution {
    int along(double x, double y);
  }

  /**
   * Covers a polygon with a fan of quadrilaterals, which take half the points that triangles would.
   * The last may have collapsed to a triangle.
   */
  void onPolygon(Polygon piece, Resolution resolution, double scale) {
    double[] v = piece.vertices;
    for (int k = 1; k + 1 < piece.count; k += 2) {
      int last = k + 2 < piece.count ? 3 * (k + 2) : 0;
      double ax = v[3 * k] - v[0], ay = v[3 * k + 1] - v[1];
      double bx = v[last] - v[0], by = v[last + 1] - v[1];
      double cx = v[3 * k + 3] - v[3 * k] - bx, cy = v[3 * k + 4] - v[3 * k + 1] - by;
      Quadrature along =
          rule(gauss, Math.max(resolution.along(ax, ay), resolution.along(ax + cx, ay + cy)), 1);
      Quadrature across =
          rule(gauss, Math.max(resolution.along(bx, by), resolution.along(bx + cx, by + cy)), 1);
      for (int j = 0; j < across.size(); j++) {
        double t = across.points()[j][0];
        double x = v[0] + t * bx, y = v[1] + t * by, dx = ax + t * cx, dy = ay + t * cy;
        double weight = scale * across.weights()[j];
        for (int i = 0; i < along.size(); i++) {
          double s = along.points()[i][0];
          sampler.add(
              weight * along.weights()[i] * Math.abs(dx * (by + s * cy) - dy * (bx + s * cx)),
              x + s * dx,
              y + s * dy,
              0);
        }
      }
    }
  }

  private static Quadrature rule(Map<Integer, Quadrature> known, int count, int dimension) {
    Quadrature rule = known.get(count);
    return rule != null
        ? rule
        : known.computeIfAbsent(count, key -> Quadrature.conical(key, dimension));
  }
}
