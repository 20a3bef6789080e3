package org.holor.remap.integrate;

import org.holor.basis.Quadrature;
import org.holor.basis.ReferenceCell;
import org.holor.remap.clip.Clipper.Regularity;
import org.holor.remap.clip.Polygon;
import org.holor.remap.clip.Polyhedron;
import org.holor.remap.clip.Polytope;

/**
 * Places Gauss points on the pieces of one target element: enough to be exact between affine
 * elements, and elsewhere by the piece's size. It serves one thread.
 */
final class PieceRules {
  /** Stands for the source element of a piece that lies outside all. */
  private static final int NONE = -1;

  /** A piece outside the source is thin if it has less than this share of its element. */
  private static final double THIN = 0.01;

  private final Integrand integrand;
  private final Sampler sampler;
  private final Points inside;
  private final Rules segments = new Rules(1);
  private final Rules tetrahedra = new Rules(3);
  private final int highest;
  private final int mostFactors;

  private int element;
  private Regularity regularity = Regularity.AFFINE;

  /** The total degree of the target's modes times its measure. */
  private int ownDegree;

  // The piece at hand: its source element, and the total degree that a rule must be exact to.
  private int other;
  private int exactTo;

  PieceRules(Integrand integrand, Sampler sampler) {
    this.integrand = integrand;
    this.sampler = sampler;
    inside = sampler::add;
    highest = Math.max(integrand.sourceDegree(), integrand.targetDegree());
    mostFactors =
        integrand.source().topology.cells().stream()
            .mapToInt(ReferenceCell::factors)
            .max()
            .orElseThrow();
  }

  void start(int e, Regularity near, int measureDegree) {
    element = e;
    regularity = near;
    ownDegree =
        integrand.target().topology.cell(e).factors() * (integrand.targetDegree() + measureDegree);
  }

  /** The higher total degree of the target element's functions and a source element's. */
  int totalDegree(int source) {
    return Math.max(
        ownDegree, integrand.source().topology.cell(source).factors() * integrand.sourceDegree());
  }

  /** Covers a piece in a source element. The weights add up to its volume times a scale. */
  void cover(Polytope piece, int source, double scale) {
    other = source;
    exactTo =
        ownDegree + integrand.source().topology.cell(source).factors() * integrand.sourceDegree();
    place(piece, scale, inside);
  }

  /** Covers a piece outside the source, which has some share of the element. */
  void coverOutside(int tile, Polytope piece, double share) {
    other = NONE;
    // Each point goes to its own nearest element, so a large piece takes a few more.
    exactTo = ownDegree + mostFactors * integrand.sourceDegree() + (share > THIN ? 2 : 0);
    place(piece, 1, (weight, x, y, z) -> sampler.addOutside(tile, weight, x, y, z));
  }

  private void place(Polytope piece, double scale, Points points) {
    if (piece instanceof Polyhedron solid) {
      for (int k = 0; k < solid.simplexCount; k++) {
        onTetrahedron(solid, k, scale, points);
      }
    } else if (piece instanceof Polygon) {
      onPolygon(piece, scale, points);
    } else {
      Quadrature rule =
          segments.with(regularity == Regularity.AFFINE ? exactTo / 2 + 1 : 2 * highest + 4);
      double from = piece.vertices[0], length = piece.vertices[3] - from;
      for (int g = 0; g < rule.size(); g++) {
        points.add(scale * length * rule.weights()[g], from + length * rule.points()[g][0], 0, 0);
      }
    }
  }

  private void onTetrahedron(Polyhedron piece, int k, double scale, Points points) {
    double determinant = piece.determinant(k);
    double x = piece.vertices[0], y = piece.vertices[1], z = piece.vertices[2];
    double ax = piece.edge(k, 1, 0), ay = piece.edge(k, 1, 1), az = piece.edge(k, 1, 2);
    double bx = piece.edge(k, 2, 0), by = piece.edge(k, 2, 1), bz = piece.edge(k, 2, 2);
    double cx = piece.edge(k, 3, 0), cy = piece.edge(k, 3, 1), cz = piece.edge(k, 3, 2);
    Quadrature rule = tetrahedra.with(pointsOnTetrahedron(determinant));
    for (int g = 0; g < rule.size() && determinant > 0; g++) {
      double s = rule.points()[g][0], t = rule.points()[g][1], u = rule.points()[g][2];
      points.add(
          scale * determinant * rule.weights()[g],
          x + s * ax + t * bx + u * cx,
          y + s * ay + t * by + u * cy,
          z + s * az + t * bz + u * cz);
    }
  }

  private int pointsOnTetrahedron(double determinant) {
    if (regularity != Regularity.CURVED) {
      return regularity == Regularity.AFFINE ? exactTo / 2 + 1 : highest + 2;
    }
    // Curved solids have hundreds of these. The fewest are exact to the degree, which keeps the
    // order.
    double smaller = integrand.target().volumes[element];
    smaller = other == NONE ? smaller : Math.min(smaller, integrand.source().volumes[other]);
    return Math.max(
        Math.max(2, highest / 2 + 1),
        (int) Math.ceil((highest + 2) * Math.cbrt(Math.min(1, determinant / smaller))));
  }

  /**
   * Covers a polygon with a fan of quadrilaterals, which take half the points that triangles would.
   * The last may have collapsed to a triangle. Where an element has collapsed, all do, at the same
   * place: that is Duffy's transformation, under which its functions are smooth again.
   */
  private void onPolygon(Polytope piece, double scale, Points points) {
    double[] v = piece.vertices;
    int pinched =
        regularity == Regularity.AFFINE || other == NONE ? -1 : sampler.pinchedVertex(piece);
    int count = piece.count, hub = Math.max(0, pinched), step = pinched < 0 ? 2 : 1;
    double x0 = v[3 * hub], y0 = v[3 * hub + 1];
    for (int k = 1; k + 1 < count; k += step) {
      int first = 3 * ((hub + k) % count), second = 3 * ((hub + k + 1) % count);
      int last = 3 * (step == 2 && k + 2 < count ? k + 2 : hub);
      double ax = v[first] - x0, ay = v[first + 1] - y0;
      double bx = v[last] - x0, by = v[last + 1] - y0;
      double cx = v[second] - v[first] - bx, cy = v[second + 1] - v[first + 1] - by;
      Quadrature along =
          segments.with(Math.max(pointsAlong(ax, ay), pointsAlong(ax + cx, ay + cy)));
      Quadrature across =
          segments.with(Math.max(pointsAlong(bx, by), pointsAlong(bx + cx, by + cy)));
      for (int j = 0; j < across.size(); j++) {
        double t = across.points()[j][0];
        double x = x0 + t * bx, y = y0 + t * by, dx = ax + t * cx, dy = ay + t * cy;
        double weight = scale * across.weights()[j];
        for (int i = 0; i < along.size(); i++) {
          double s = along.points()[i][0];
          points.add(
              weight * along.weights()[i] * Math.abs(dx * (by + s * cy) - dy * (bx + s * cx)),
              x + s * dx,
              y + s * dy,
              0);
        }
      }
    }
  }

  /** The points along a side of a polygon's quadrilateral. */
  private int pointsAlong(double x, double y) {
    if (regularity == Regularity.AFFINE) {
      return (exactTo + 1) / 2 + 1;
    }
    double length = other == NONE ? 1 : Math.min(2, sampler.length(x, y));
    // This leaves about 1e-7 of a random field's image on strongly distorted flat meshes. Slivers
    // leave more, so beside them fewer points will do.
    return regularity == Regularity.FLAT
        ? (int) ((highest + 1.5) * (1 + Math.sqrt(length)))
        : highest + 1 + (int) (length + 0.75);
  }
}
