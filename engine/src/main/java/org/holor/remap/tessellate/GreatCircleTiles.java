package org.holor.remap.tessellate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.holor.basis.Quadrature;
import org.holor.geometry.Corners;
import org.holor.kernel.Heap;
import org.holor.polytope.CellShape;
import org.holor.polytope.Cells;
import org.holor.polytope.Ints;
import org.holor.polytope.Outline;
import org.holor.polytope.Simplices;
import org.holor.polytope.Surface;
import org.holor.polytope.Vec3;
import org.holor.polytope.WeightedPoints;
import org.holor.remap.maps.ElementMaps;
import org.holor.remap.maps.Hulls;
import org.holor.sphere.Degrees;
import org.holor.sphere.Gnomonic;
import org.holor.sphere.LatLon;
import org.holor.sphere.SphericalPolygon;
import org.holor.threads.Interruption;

/** Convex polygons of great circles. A cell that is not convex is cut into triangles. */
public final class GreatCircleTiles extends SphericalTiles {
  /** Where each tile's vertices start, and last their number. */
  private final int[] starts;

  // Three coordinates for each vertex, anticlockwise, and for the inward normal of the side after.
  private final double[] vertices;
  private final double[] normals;

  private GreatCircleTiles(ElementMaps maps, Hulls hulls, int[] starts, double[] vertices) {
    super(maps, hulls);
    this.starts = starts;
    this.vertices = vertices;
    normals = Heap.doubles(vertices.length, "the sides of the cells");
    for (int tile = 0; tile + 1 < starts.length; tile++) {
      for (int k = starts[tile]; k < starts[tile + 1]; k++) {
        normal(vertex(k), vertex(next(tile, k))).write(normals, 3 * k);
      }
    }
  }

  static GreatCircleTiles cut(ElementMaps maps) {
    Corners corners = new Corners(maps.cells);
    Ints owners = new Ints(), starts = new Ints();
    DoubleStream.Builder coordinates = DoubleStream.builder();
    starts.add(0);
    boolean whole = true;
    for (int e = 0; e < maps.count(); e++) {
      Interruption.check();
      Vec3[] round = tidy(corners.round(e));
      List<Vec3[]> parts = isConvex(round) ? List.<Vec3[]>of(round) : triangles(round);
      whole &= parts.size() == 1;
      for (Vec3[] part : parts) {
        for (Vec3 vertex : part) {
          coordinates.add(vertex.x()).add(vertex.y()).add(vertex.z());
        }
        starts.add(starts.get(owners.size()) + part.length);
        owners.add(e);
      }
    }
    Hulls hulls = whole ? maps.hulls : maps.hulls.forTiles(owners.toArray());
    GreatCircleTiles tiles =
        new GreatCircleTiles(maps, hulls, starts.toArray(), coordinates.build().toArray());
    for (int tile = 0; tile < hulls.count() && !whole; tile++) {
      Vec3[] placed =
          IntStream.range(tiles.first(tile), tiles.first(tile + 1))
              .mapToObj(k -> tiles.vertex(k).times(maps.reach()))
              .toArray(Vec3[]::new);
      hulls.encloseOnSphere(tile, placed, maps.reach());
    }
    return tiles;
  }

  /** A tile's vertices and sides run from its first to the next tile's. */
  public int first(int tile) {
    return starts[tile];
  }

  /** Three coordinates for each side. */
  public double[] normals() {
    return normals;
  }

  public void shape(int tile, SphericalPolygon polygon) {
    polygon.set(vertices, starts[tile], starts[tile + 1]);
  }

  @Override
  public Extent extent(int tile) {
    double start = LatLon.longitude(vertex(starts[tile])), west = start, east = start;
    double south = 1, north = -1;
    boolean holdsNorth = true, holdsSouth = true;
    for (int k = starts[tile]; k < starts[tile + 1]; k++) {
      Vec3 a = vertex(k), b = vertex(next(tile, k)), normal = Vec3.at(normals, 3 * k);
      double longitude = Degrees.near(LatLon.longitude(a), start);
      west = Math.min(west, longitude);
      east = Math.max(east, longitude);
      // A side may pass the top or the bottom of its great circle.
      double top = Math.sqrt(normal.x() * normal.x() + normal.y() * normal.y());
      double rise = normal.cross(a).z(), lastRise = normal.cross(b).z();
      north = Math.max(north, rise > 0 && lastRise < 0 ? top : a.z());
      south = Math.min(south, rise < 0 && lastRise > 0 ? -top : a.z());
      holdsNorth &= normal.z() >= -SphericalPolygon.ON_CIRCLE;
      holdsSouth &= normal.z() <= SphericalPolygon.ON_CIRCLE;
    }
    return holdsNorth || holdsSouth
        ? new Extent(0, Degrees.FULL, holdsSouth ? -1 : south, holdsNorth ? 1 : north)
        : new Extent(west, east, south, north);
  }

  @Override
  Vec3 nearestDirection(int tile, Vec3 direction) {
    Vec3 nearest = direction;
    double least = Double.POSITIVE_INFINITY;
    for (int k = starts[tile]; k < starts[tile + 1]; k++) {
      Vec3 a = vertex(k), b = vertex(next(tile, k)), normal = Vec3.at(normals, 3 * k);
      if (normal.dot(direction) < 0) {
        boolean between = normal.cross(a).dot(direction) > 0 && normal.cross(b).dot(direction) < 0;
        Vec3 end = a.distance(direction) < b.distance(direction) ? a : b;
        Vec3 own = between ? direction.across(normal).unit() : end;
        nearest = own.distance(direction) < least ? own : nearest;
        least = nearest.distance(direction);
      }
    }
    return nearest;
  }

  @Override
  void coverOnUnitSphere(int tile, Quadrature line, WeightedPoints points) {
    SphericalPolygon polygon = new SphericalPolygon();
    shape(tile, polygon);
    polygon.cover(line, line, points);
  }

  private Vec3 vertex(int k) {
    return Vec3.at(vertices, 3 * k);
  }

  private int next(int tile, int k) {
    return k + 1 == starts[tile + 1] ? starts[tile] : k + 1;
  }

  /** The tile on the other side gets just the opposite, to the last bit. */
  private static Vec3 normal(Vec3 from, Vec3 to) {
    return from.plus(to).cross(to.minus(from)).unit();
  }

  /** The directions of some corners, anticlockwise and with no two alike in a row. */
  private static Vec3[] tidy(Vec3[] corners) {
    List<Vec3> round = new ArrayList<>();
    for (int k = 0; k < corners.length; k++) {
      Vec3 own = corners[k].unit();
      if (own.distance(corners[(k + 1) % corners.length].unit()) > SphericalPolygon.ON_CIRCLE) {
        round.add(own);
      }
    }
    if (Gnomonic.signedArea(corners) < 0) {
      Collections.reverse(round);
    }
    return round.toArray(new Vec3[0]);
  }

  private static boolean isConvex(Vec3[] round) {
    for (int k = 0; k < round.length && round.length > 3; k++) {
      Vec3 normal = normal(round[k], round[(k + 1) % round.length]);
      for (Vec3 corner : round) {
        if (normal.dot(corner) < -SphericalPolygon.ON_CIRCLE) {
          return false;
        }
      }
    }
    return true;
  }

  private static List<Vec3[]> triangles(Vec3[] round) {
    double[] places = new double[3 * round.length];
    Arrays.setAll(places, i -> round[i / 3].get(i % 3));
    Outline outline =
        Outline.onSphere(
            new Cells(
                new CellShape[] {CellShape.POLYGON},
                new int[] {0, round.length},
                IntStream.range(0, round.length).toArray(),
                3,
                places));
    outline.load(0);
    Surface surface = new Surface(outline);
    surface.triangulate(0);
    Simplices simplices = new Simplices(surface);
    simplices.cut();
    List<Vec3[]> triangles = new ArrayList<>();
    for (int at = 0; at < simplices.corners.size(); at += 3) {
      Vec3[] triangle = new Vec3[3];
      for (int k = 0; k < 3; k++) {
        int point = simplices.corners.get(at + k);
        triangle[k] =
            point < outline.cornerCount() ? round[outline.vertex(point)] : outline.place(point);
      }
      triangle = tidy(triangle);
      if (triangle.length == 3) {
        triangles.add(triangle);
      }
    }
    return triangles;
  }
}
