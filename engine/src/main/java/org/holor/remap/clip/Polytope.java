package org.holor.remap.clip;

import org.holor.basis.ReferenceCell;

/**
 * A convex polytope that is clipped by half-spaces. Only the sign of each vertex against a plane
 * decides what is kept, so the result is sound whatever the rounding. Points have three coordinates
 * in any dimension.
 */
public abstract sealed class Polytope permits Interval, Polygon, Polyhedron {
  static final int ROOM = 32;

  public double[] vertices = new double[3 * ROOM];
  public int count;

  static Polytope of(int dimension) {
    return dimension == 3 ? new Polyhedron() : dimension == 2 ? new Polygon() : new Interval();
  }

  /** Becomes a cell, whose corners are picked from some points. */
  abstract void set(ReferenceCell cell, double[] points, int first, int[] corners);

  abstract void set(Polytope other);

  /** Keeps the part in which a x + b y + c z + d is positive. Returns whether any is left. */
  abstract boolean clip(double a, double b, double c, double d);

  /** Its volume, over that of the unit simplex. */
  abstract double measure();

  /**
   * 1 for a negative number, or the negative zero, and else 0. It takes no branch that could be
   * mispredicted.
   */
  static int signBit(double x) {
    return (int) (Double.doubleToRawLongBits(x) >>> 63);
  }
}
