package org.holor.remap.integrate;

import org.holor.polytope.Polygon;
import org.holor.polytope.Polyhedron;
import org.holor.polytope.Polytope;
import org.holor.remap.clip.Clipper.Regularity;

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
  private final Rules rules;

  /** From a rule to the part of a piece at hand, and to its weights. */
  private final double[] frame = new double[16];

  private final int highest;
  private final int mostFactors;

  private int element;
  private Regularity regularity = Regularity.AFFINE;

  /** The total degree of the target's modes times its measure. */
  private int ownDegree;

  // The piece at hand: its source element, the target's tile if it has none, and the total degree
  // that a rule must be exact to.
  private int other;
  private int tile;
  private int exactTo;

  PieceRules(Integrand integrand, Sampler sampler) {
    this.integrand = integrand;
    this.sampler = sampler;
    rules = new Rules(integrand.target().dimension);
    highest = Math.max(integrand.sourceDegree(), integrand.targetDegree());
    mostFactors = integrand.source().mostFactors();
  }

  void start(int e, Regularity near, int measureDegree) {
    element = e;
    regularity = near;
    ownDegree =
        integrand.target().topology.cell(e).factors() * (integrand.targetDegree() + measureDegree);
  }

  /** Covers a piece in a source element. The weights add up to its volume times a scale. */
  void cover(Polytope piece, int source, double scale) {
    other = source;
    exactTo =
        ownDegree + integrand.source().topology.cell(source).factors() * integrand.sourceDegree();
    place(piece, scale);
  }

  /** Covers a piece outside the source, which has some share of the element. */
  void coverOutside(int targetTile, Polytope piece, double share) {
    other = NONE;
    tile = targetTile;
    // Each point goes to its own nearest element, so a large piece takes a few more.
    exactTo = ownDegree + mostFactors * integrand.sourceDegree() + (share > THIN ? 2 : 0);
    place(piece, 1);
  }

  private void place(Polytope piece, double scale) {
    if (piece instanceof Polyhedron solid) {
      for (int k = 0; k < solid.simplexCount; k++) {
        onTetrahedron(solid, k, scale);
      }
    } else if (piece instanceof Polygon) {
      onPolygon(piece, scale);
    } else {
      setRow(0, piece.vertices[0], piece.vertices[3] - piece.vertices[0], 0, 0);
      frame[12] = scale * frame[1];
      add(rules.onSimplex(regularity == Regularity.AFFINE ? exactTo / 2 + 1 : 2 * highest + 4));
    }
  }

  private void add(Rules.Rule rule) {
    if (other == NONE) {
      sampler.addOutside(tile, frame, rule);
    } else {
      sampler.add(frame, rule);
    }
  }

  private void setRow(int row, double constant, double first, double second, double third) {
    frame[4 * row] = constant;
    frame[4 * row + 1] = first;
    frame[4 * row + 2] = second;
    frame[4 * row + 3] = third;
  }

  private void onTetrahedron(Polyhedron piece, int k, double scale) {
    double determinant = piece.determinant(k);
    if (determinant != 0) {
      for (int axis = 0; axis < 3; axis++) {
        setRow(
            axis,
            piece.vertices[axis],
            piece.edge(k, 1, axis),
            piece.edge(k, 2, axis),
            piece.edge(k, 3, axis));
      }
      frame[12] = scale * determinant;
      add(rules.exactTo(degreeOnTetrahedron(Math.abs(determinant))));
    }
  }

  private int degreeOnTetrahedron(double determinant) {
    if (regularity != Regularity.CURVED) {
      return regularity == Regularity.AFFINE ? exactTo : 2 * highest + 3;
    }
    // Curved solids have hundreds of these. The fewest points are exact to the degree, which keeps
    // the order.
    double smaller = integrand.target().volumes[element];
    smaller = other == NONE ? smaller : Math.min(smaller, integrand.source().volumes[other]);
    int count = 1;
    while (count < highest + 2
        && (double) count * count * count * smaller
            < (highest + 2.0) * (highest + 2) * (highest + 2) * determinant) {
      count++;
    }
    return Math.max(Math.max(2, highest), 2 * count - 1);
  }

  /**
   * Covers a polygon with a fan of quadrilaterals, which take half the points that triangles would.
   * The last may have collapsed to a triangle. Where an element has collapsed, all do, at the same
   * place: that is Duffy's transformation, under which its functions are smooth again.
   */
  private void onPolygon(Polytope piece, double scale) {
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
      setRow(0, x0, ax, bx, cx);
      setRow(1, y0, ay, by, cy);
      double corner = ax * by - ay * bx, s = ax * cy - ay * cx, t = cx * by - cy * bx;
      double signed = corner + (s + t) / 2 < 0 ? -scale : scale;
      setRow(3, signed * corner, signed * s, signed * t, 0);
      add(
          rules.onSquare(
              Math.max(pointsAlong(ax, ay), pointsAlong(ax + cx, ay + cy)),
              Math.max(pointsAlong(bx, by), pointsAlong(bx + cx, by + cy))));
    }
  }

  /** The points along a side of a polygon's quadrilateral. */
  private int pointsAlong(double x, double y) {
    if (regularity == Regularity.AFFINE) {
      return (exactTo + 1) / 2 + 1;
    }
    double length = other == NONE ? 1 : Math.min(2, sampler.length(x, y));
    // Slivers leave a larger error, so beside them fewer points will do.
    return regularity == Regularity.FLAT
        ? Rules.alongFlatPiece(highest, length)
        : highest + 1 + (int) (length + 0.75);
  }
}
