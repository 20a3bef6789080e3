package org.holor.remap.tessellate;

import org.holor.geometry.PolytopalGeometry;
import org.holor.polytope.Polytope;
import org.holor.remap.maps.ElementMaps;
import org.holor.remap.maps.Jacobian;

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
        least = Math.min(least, project(standIn, point));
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

  /** By Hildreth's projections onto one facet after another. */
  private double project(int standIn, double[] point) {
    double[] pushes = new double[facets(standIn)];
    double[] moved = point.clone();
    for (int sweep = 0; sweep < 16; sweep++) {
      for (int facet = 0; facet < pushes.length; facet++) {
        double push = Math.max(-pushes[facet], -height(standIn, facet, moved));
        pushes[facet] += push;
        for (int axis = 0; axis < 3; axis++) {
          moved[axis] += push * planes[plane(standIn, facet) + axis];
        }
      }
    }
    for (int axis = 0; axis < 3; axis++) {
      moved[axis] -= point[axis];
    }
    return Jacobian.dot(moved, 0, moved, 0);
  }
}
