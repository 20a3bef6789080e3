package org.holor.remap.tessellate;

import java.util.Arrays;
import org.holor.geometry.PolytopalGeometry;
import org.holor.polytope.Polytope;
import org.holor.polytope.Vec3;
import org.holor.remap.maps.ElementMaps;
import org.holor.remap.maps.Jacobian;
import org.holor.remap.maps.Tolerances;
import org.holor.remap.maps.Vertices;

/**
 * The convex polytopes that stand in for the tiles of a mesh in clipping. Each is given by the
 * planes of its facets, in coordinates from its element's first corner.
 */
public abstract sealed class StandIns permits TileStandIns, CellStandIns {
  static final String WHAT = "the stand-ins of the elements";

  /** A tile's stand-ins run from its first to the next tile's. */
  private final int[] firsts;

  /** And a stand-in's planes likewise. */
  private final int[] firstPlanes;

  /** Four numbers for each facet: the distance from it, which is positive inside. */
  final double[] planes;

  StandIns(int[] firsts, int[] firstPlanes, double[] planes) {
    this.firsts = firsts;
    this.firstPlanes = firstPlanes;
    this.planes = planes;
  }

  /** Those of the cells of a polytopal mesh, each of which is one tile. */
  public static StandIns ofCells(ElementMaps maps, PolytopalGeometry mesh) {
    return CellStandIns.of(maps, mesh);
  }

  /** 1, or -1 if it is inverted, or 0 if it has no volume. */
  public abstract int sign(int standIn);

  /** Makes a polytope one of a tile's stand-ins. */
  public abstract void shape(int tile, int standIn, Polytope polytope);

  /** False if it is known to miss the box at an index, once that is moved by a shift. */
  public abstract boolean mayMeet(int standIn, double[] boxes, int at, double[] shift);

  /** The number of a tile's first stand-in. One past the last tile may be asked. */
  public final int first(int tile) {
    return firsts[tile];
  }

  public final int facets(int standIn) {
    return firstPlanes[standIn + 1] - firstPlanes[standIn];
  }

  /** The planes of all stand-ins. */
  public final double[] planes() {
    return planes;
  }

  /** Where one starts among them. */
  public final int plane(int standIn, int facet) {
    return 4 * (firstPlanes[standIn] + facet);
  }

  /** The height of a point over a facet. */
  public final double height(int standIn, int facet, double[] point) {
    int at = plane(standIn, facet);
    return Jacobian.dot(planes, at, point, 0) + planes[at + 3];
  }

  /** The squared distance from a tile to a point, or any number that is no less than a bound. */
  public final double squaredDistance(int tile, double[] point, double bound) {
    double least = bound;
    for (int standIn = firsts[tile]; standIn < firsts[tile + 1]; standIn++) {
      if (squaredDepth(standIn, point, least) < least) {
        Vec3 place = Vec3.at(point, 0), way = project(standIn, facets(standIn), place).minus(place);
        least = Math.min(least, way.dot(way));
      }
    }
    return least;
  }

  /** A quick estimate of the same, which is too low beyond a corner, and 0 just inside. */
  public final double squaredGap(int tile, double[] point, double bound) {
    double least = bound;
    for (int standIn = firsts[tile]; standIn < firsts[tile + 1] && least > 0; standIn++) {
      least = Math.min(least, squaredDepth(standIn, point, least));
    }
    return least;
  }

  /** The square of the most that a point lies below a facet, or a bound that this passes. */
  private double squaredDepth(int standIn, double[] point, double bound) {
    double lowest = 0;
    for (int facet = 0; facet < facets(standIn) && lowest * lowest < bound; facet++) {
      double height = height(standIn, facet, point);
      lowest = height < lowest ? height : lowest;
    }
    return sign(standIn) == 0 ? bound : lowest * lowest;
  }

  /** The mean of a tile's normals along the askew direction. */
  final double lean(int tile) {
    int first = firstPlanes[firsts[tile]], end = firstPlanes[firsts[tile + 1]];
    double sum = 0;
    for (int facet = first; facet < end; facet++) {
      sum += Vertices.askew(planes, 4 * facet);
    }
    return sum / Math.max(1, end - first);
  }

  /**
   * The point inside so many of a stand-in's facets that is nearest to another, and differs from it
   * along none of some orthonormal directions. If the nearest point inside the earlier facets lies
   * below the next, the new one lies on that (R. Seidel, Discrete Comput. Geom. 6, 1991).
   */
  private Vec3 project(int standIn, int facets, Vec3 point, Vec3... fixed) {
    Vec3 nearest = point;
    double noise = Tolerances.noise(point.length());
    for (int facet = 0; facet < facets && fixed.length < 3; facet++) {
      int at = plane(standIn, facet);
      Vec3 normal = Vec3.at(planes, at), free = normal;
      if (normal.dot(nearest) + planes[at + 3] >= -noise) {
        continue;
      }
      for (Vec3 direction : fixed) {
        free = free.minus(direction.times(free.dot(direction)));
      }
      if (free.length() > Tolerances.STRAIGHT) {
        Vec3[] more = Arrays.copyOf(fixed, fixed.length + 1);
        more[fixed.length] = free.unit();
        double height = normal.dot(point) + planes[at + 3];
        nearest = project(standIn, facet, point.minus(free.times(height / free.dot(free))), more);
      }
    }
    return nearest;
  }
}
