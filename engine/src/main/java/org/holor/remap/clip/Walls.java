package org.holor.remap.clip;

import java.util.Arrays;
import org.holor.polytope.Vec3;
import org.holor.remap.maps.Tolerances;
import org.holor.remap.tessellate.Facet;
import org.holor.remap.tessellate.Faceting;

/**
 * The space that belongs to a facet. Through each side runs a plane, its <i>wall</i>, which halves
 * the angle with the neighbour there, or else stands upright. Two neighbours have the same wall, so
 * no gap or overlap opens along a side.
 *
 * <p>With d_k the affine function that is 0 on wall k and 1 at corner k, a point between the walls
 * faces the facet's point of the barycentric coordinates d_k / sum d. That is a central projection,
 * which keeps lines straight. So what lies between the walls tiles the facet exactly.
 */
final class Walls {
  /** Where the d_k add up to less, the walls have all but met, and the projection is wild. */
  private static final double LEAST_SUM = 0.01;

  final Facet facet;

  /** The square of the largest tangent by which a wall leans. */
  final double lean;

  /** How fast what lies between them grows or shrinks with the height, in its own size. */
  private final double flare;

  private final Vec3[] normals;

  /** The height of each corner over its wall. */
  private final double[] heights;

  private final boolean upright;
  private final double noise;

  /**
   * Where the two surfaces coincide, all walls stand upright. Leaning ones would only magnify the
   * rounding, by the length of a narrow facet over its width.
   */
  Walls(Faceting mesh, int tile, boolean upright, double noise) {
    this.upright = upright;
    this.noise = noise;
    facet = mesh.facet(tile);
    normals = new Vec3[facet.corners().length];
    heights = new double[normals.length];
    double most = 0, sum = 0;
    for (int side = 0; side < normals.length; side++) {
      Vec3 inwards = facet.inwards(side), beyond = inwards.times(-1);
      int other = mesh.graph.neighbour(tile, side);
      if (other >= 0 && !upright) {
        Vec3 its = mesh.facet(other).inwards(mesh.graph.neighboursSide(tile, side));
        beyond = its.dot(inwards) < Tolerances.BLADE ? its : beyond;
      }
      normals[side] = inwards.minus(beyond).unit();
      heights[side] = height(side, facet.corner(side));
      double tangent = inwards.plus(beyond).length() / inwards.distance(beyond);
      most = Math.max(most, tangent * tangent);
      sum += tangent / heights[side];
    }
    lean = most;
    flare = sum;
  }

  /**
   * How far from the facet a point may lie between them, up to some height. Past the tip of a
   * narrow facet, that is many times the height.
   */
  double reach(double height) {
    return height + Math.min(1, flare * height) * facet.longestEdge();
  }

  /** Whether a facet, less a shift, lies wholly beyond one wall. */
  boolean exclude(Facet other, Vec3 shift) {
    for (int side = 0; side < normals.length; side++) {
      boolean beyond = true;
      for (Vec3 corner : other.corners()) {
        beyond &= height(side, corner.minus(shift)) <= noise;
      }
      if (beyond) {
        return true;
      }
    }
    return false;
  }

  /** The part of a convex polygon or a segment that lies between them. It may have no vertex. */
  Vec3[] clip(Vec3[] whole) {
    Vec3[] round = whole;
    boolean segment = whole.length == 2;
    for (int side = 0; side < normals.length; side++) {
      Vec3[] kept = new Vec3[2 * round.length];
      int count = 0;
      for (int k = 0; k < round.length; k++) {
        Vec3 a = round[k], b = round[(k + 1) % round.length];
        double ofA = snapped(side, a), ofB = snapped(side, b);
        if (ofA >= 0) {
          kept[count++] = a;
        }
        if (ofA * ofB < 0 && !(segment && k == 1)) {
          kept[count++] = a.towards(b, ofA / (ofA - ofB));
        }
      }
      round = Arrays.copyOf(kept, count < whole.length ? 0 : count);
    }
    return round;
  }

  /** The points of the facet that some between the walls face, or none if any faces nothing. */
  Vec3[] project(Vec3[] points) {
    Vec3[] images = new Vec3[points.length];
    if (upright) {
      Arrays.setAll(images, k -> points[k].minus(facet.outOfIt(points[k].minus(facet.corner(0)))));
      return images;
    }
    double[] weights = new double[normals.length];
    for (int k = 0; k < points.length; k++) {
      double sum = 0;
      for (int side = 0; side < weights.length; side++) {
        weights[side] = snapped(side, points[k]) / heights[side];
        sum += weights[side];
      }
      if (sum < LEAST_SUM) {
        return new Vec3[0];
      }
      images[k] = facet.at(weights);
    }
    return images;
  }

  private double snapped(int side, Vec3 point) {
    double height = height(side, point);
    return Math.abs(height) <= noise ? 0 : height;
  }

  private double height(int side, Vec3 point) {
    return normals[side].dot(point.minus(facet.corner(side + 1)));
  }
}
