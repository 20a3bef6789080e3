package org.holor.remap.clip;

import org.holor.basis.Quadrature;
import org.holor.polytope.WeightedPoints;
import org.holor.remap.tessellate.GreatCircleTiles;
import org.holor.remap.tessellate.LatLonTiles;
import org.holor.remap.tessellate.SphericalTiles;
import org.holor.sphere.Degrees;
import org.holor.sphere.LatLonBox;
import org.holor.sphere.Span;
import org.holor.sphere.SphericalPolygon;
import org.jspecify.annotations.Nullable;

/**
 * Finds the piece that two tiles of the unit sphere share. A parallel is never clipped by: a
 * lat-lon box is cut by the other tile's great circles, and two such boxes share a box. It serves
 * one thread.
 */
public final class SphereClipper {
  /** Two meridians that a turn of 360 degrees has rounded apart are one. */
  private static final double SAME_MERIDIAN = 4 * Math.ulp(Degrees.FULL);

  /** A vertex that a subdivision or a rotation has placed misses its great circle by less. */
  private static final double THINNEST = 2 * SphericalPolygon.ON_CIRCLE;

  private final SphericalTiles targets;
  private final SphericalTiles sources;

  // The last piece: a polygon, or else the box that these two share.
  private final SphericalPolygon polygon = new SphericalPolygon();
  private @Nullable LatLonBox box;
  private @Nullable LatLonBox otherBox;

  // The last latitudes that two boxes shared, and the difference of their sines.
  private double south = Double.NaN;
  private double north;
  private double band;

  public SphereClipper(SphericalTiles targets, SphericalTiles sources) {
    this.targets = targets;
    this.sources = sources;
  }

  /** Turns to the piece of two tiles, and returns its area. */
  public double clip(int target, int source) {
    if (targets instanceof LatLonTiles boxes) {
      return sources instanceof LatLonTiles others
          ? overlap(boxes.box(target), others.box(source))
          : clip(boxes, target, (GreatCircleTiles) sources, source);
    }
    GreatCircleTiles own = (GreatCircleTiles) targets;
    if (sources instanceof LatLonTiles boxes) {
      return clip(boxes, source, own, target);
    }
    GreatCircleTiles others = (GreatCircleTiles) sources;
    own.shape(target, polygon);
    for (int side = others.first(source); side < others.first(source + 1); side++) {
      if (!polygon.clip(others.normals(), 3 * side)) {
        return 0;
      }
    }
    return areaBeyondRoundOff();
  }

  /** About the diameter of the last piece. */
  public double size() {
    if (box == null) {
      return polygon.size();
    }
    LatLonBox piece = sharedBox(box);
    return piece.corner(false, false).distance(piece.corner(true, true));
  }

  /** Hands over points on it, as {@link SphericalPolygon#cover} does. */
  public void cover(Quadrature line, Quadrature across, WeightedPoints points) {
    if (box == null) {
      polygon.cover(line, across, points);
    } else {
      sharedBox(box).cover(line, points);
    }
  }

  private double clip(LatLonTiles boxes, int tile, GreatCircleTiles polygons, int other) {
    LatLonBox own = boxes.box(tile);
    double[] normals = polygons.normals();
    int first = polygons.first(other), end = polygons.first(other + 1), cutting = end;
    // Most boxes lie wholly on one side of each circle.
    for (int side = end - 1; side >= first; side--) {
      int place = own.sideOf(normals[3 * side], normals[3 * side + 1], normals[3 * side + 2]);
      if (place < 0) {
        return 0;
      }
      cutting = place == 0 ? side : cutting;
    }
    box = cutting == end ? own : null;
    if (box != null) {
      return boxes.area(tile);
    }
    polygon.set(own);
    for (int side = cutting; side < end; side++) {
      if (own.sideOf(normals[3 * side], normals[3 * side + 1], normals[3 * side + 2]) == 0
          && !polygon.clip(normals, 3 * side)) {
        return 0;
      }
    }
    return areaBeyondRoundOff();
  }

  /** A piece that is no thicker than round-off lies between two cells that only touch. */
  private double areaBeyondRoundOff() {
    double area = polygon.area();
    return area > 2 * THINNEST || area > THINNEST * polygon.size() ? area : 0;
  }

  /** The product of an overlap in longitude and one in the sine of the latitude. */
  private double overlap(LatLonBox own, LatLonBox other) {
    box = own;
    otherBox = other;
    double width = east(own, other) - west(own, other);
    double from = Math.max(own.latitudes().from(), other.latitudes().from());
    double to = Math.min(own.latitudes().to(), other.latitudes().to());
    if (width <= SAME_MERIDIAN || to - from <= SAME_MERIDIAN / 4) {
      return 0;
    }
    if (from != south || to != north) {
      south = from;
      north = to;
      band = Degrees.band(south, north);
    }
    return Math.toRadians(width) * band;
  }

  private LatLonBox sharedBox(LatLonBox own) {
    return otherBox == null
        ? own
        : new LatLonBox(
            Span.between(west(own, otherBox), east(own, otherBox)), Span.between(south, north));
  }

  private static double west(LatLonBox own, LatLonBox other) {
    double mine = own.longitudes().from(), its = other.longitudes().from() + turn(own, other);
    return its > mine + SAME_MERIDIAN ? its : mine;
  }

  private static double east(LatLonBox own, LatLonBox other) {
    double mine = own.longitudes().to(), its = other.longitudes().to() + turn(own, other);
    return its < mine - SAME_MERIDIAN ? its : mine;
  }

  /** The whole turns that bring the other box near. */
  private static double turn(LatLonBox own, LatLonBox other) {
    return Degrees.FULL
        * Math.rint((own.longitudes().middle() - other.longitudes().middle()) / Degrees.FULL);
  }
}
