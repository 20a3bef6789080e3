package org.holor.remap.tessellate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.holor.polytope.Vec3;
import org.holor.ranks.Letters.Letter;

/**
 * Estimates how far a facet sags below the smooth surface that its vertices lie on. That is taken
 * for the quadratic through its own corners and the far corners of its neighbours. Threads may
 * share it.
 */
public final class FacetSag {
  /** Facets meet in a crease if their normals have a cosine below this. */
  private static final double SMOOTH = 0.7;

  /** The estimate may magnify the neighbours' heights so many times. */
  private static final double MOST_GAIN = 4;

  private final Faceting mesh;

  /** Those far corners for each ghost, whose neighbours a rank may lack. */
  private final List<Vec3[]> ofGhosts = new ArrayList<>();

  private FacetSag(Faceting mesh) {
    this.mesh = mesh;
  }

  /** It is collective. */
  public static FacetSag of(Faceting mesh) {
    FacetSag sag = new FacetSag(mesh);
    mesh.maps.halo.describe(sag::write, sag::read);
    return sag;
  }

  /** The way from a point of a tile to that surface, unless a border or a crease hides it. */
  public Optional<Vec3> at(int tile, Vec3 point) {
    Vec3[] apexes = tile < mesh.owned() ? apexes(tile) : ofGhosts.get(tile - mesh.owned());
    if (apexes.length == 0) {
      return Optional.empty();
    }
    Facet facet = mesh.inSpace(tile);
    Vec3[] heights = new Vec3[apexes.length], rows = new Vec3[apexes.length];
    for (int side = 0; side < rows.length; side++) {
      heights[side] = facet.outOfIt(apexes[side].minus(facet.corner(0)));
      rows[side] = bubbles(facet, apexes[side]);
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

  /** The far corner across each side of an own tile, or none at a border or a crease. */
  private Vec3[] apexes(int tile) {
    Vec3[] apexes = new Vec3[mesh.maps.dimension + 1];
    for (int side = 0; side < apexes.length; side++) {
      int other = mesh.graph.neighbour(tile, side), its = mesh.graph.neighboursSide(tile, side);
      if (other < 0
          || -mesh.facet(tile).inwards(side).dot(mesh.facet(other).inwards(its)) < SMOOTH) {
        return new Vec3[0];
      }
      apexes[side] = mesh.inSpace(other).corner(its);
    }
    return apexes;
  }

  private void write(Letter letter, int element) {
    for (int tile = mesh.firstTile(element); tile < mesh.firstTile(element + 1); tile++) {
      Vec3[] apexes = apexes(tile);
      letter.add(apexes.length);
      Arrays.stream(apexes).forEach(x -> letter.addReal(x.x()).addReal(x.y()).addReal(x.z()));
    }
  }

  private void read(Letter letter, int element) {
    for (int tile = mesh.firstTile(element); tile < mesh.firstTile(element + 1); tile++) {
      Vec3[] apexes = new Vec3[letter.nextInt()];
      Arrays.setAll(apexes, side -> Vec3.at(letter.nextReals(new double[3], 0, 3), 0));
      ofGhosts.add(apexes);
    }
  }

  /** The quadratics that vanish at the corners: the products of two barycentric coordinates. */
  private static Vec3 bubbles(Facet facet, Vec3 point) {
    double[] share = Arrays.copyOf(facet.coordinates(point, facet.extent()), 3);
    return new Vec3(share[1] * share[2], share[2] * share[0], share[0] * share[1]);
  }
}
