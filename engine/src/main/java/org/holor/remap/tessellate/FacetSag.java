package org.holor.remap.tessellate;

import java.util.Arrays;
import java.util.Optional;
import org.holor.polytope.Vec3;

/**
 * Estimates how far a facet sags below the smooth surface that its vertices lie on. That is taken
 * for the quadratic through its own corners and the far corners of its neighbours.
 */
public final class FacetSag {
  /** Facets meet in a crease if their normals have a cosine below this. */
  private static final double SMOOTH = 0.7;

  /** The estimate may magnify the neighbours' heights so many times. */
  private static final double MOST_GAIN = 4;

  private FacetSag() {}

  /** The way from a point of a tile to that surface, unless a border or a crease hides it. */
  public static Optional<Vec3> at(Faceting mesh, int tile, Vec3 point) {
    Facet facet = mesh.inSpace(tile);
    Vec3[] heights = new Vec3[facet.corners().length], rows = new Vec3[heights.length];
    for (int side = 0; side < rows.length; side++) {
      int other = mesh.graph.neighbour(tile, side);
      if (other < 0 || mesh.direction(tile).unit().dot(mesh.direction(other).unit()) < SMOOTH) {
        return Optional.empty();
      }
      Vec3 apex = mesh.inSpace(other).corner(mesh.graph.neighboursSide(tile, side));
      heights[side] = facet.outOfIt(apex.minus(facet.corner(0)));
      rows[side] = bubbles(facet, apex);
    }
    Vec3 own = bubbles(facet, point), sag = Vec3.ZERO;
    double gain = 0;
    for (int k = 0; k < rows.length; k++) {
      // Cramer's rule. A segment has one bubble, and takes the mean of two estimates.
      Vec3 dual = rows.length == 2 ? rows[k] : rows[(k + 1) % 3].cross(rows[(k + 2) % 3]);
      double weight = own.dot(dual) / rows[k].dot(dual) / (rows.length == 2 ? 2 : 1);
      sag = sag.plus(heights[k].times(weight));
      gain += Math.abs(weight);
    }
    return gain <= MOST_GAIN ? Optional.of(sag) : Optional.empty();
  }

  /** The quadratics that vanish at the corners: the products of two barycentric coordinates. */
  private static Vec3 bubbles(Facet facet, Vec3 point) {
    double[] share = Arrays.copyOf(facet.coordinates(point, facet.extent()), 3);
    return new Vec3(share[1] * share[2], share[2] * share[0], share[0] * share[1]);
  }
}
