package org.holor.polytope;

import org.holor.basis.ReferenceCell;

/**
 * A convex polytope that is clipped by half-spaces. Only the sign of each vertex against a plane
 * decides what is kept, so the result is sound whatever the rounding. Points have three coordinates
 * in any dimension.
 */
public abstract sealed class Polytope permits Interval, Polygon, Polyhedron {
  static final int ROOM = 32;

  private static final int[][] CORNERS = {{0, 1}, {0, 1, 2, 3}, {0, 1, 2, 3, 4, 5, 6, 7}};

  private final double[] box = new double[3 * 8];

  public double[] vertices = new double[3 * ROOM];
  public int count;

  public static Polytope of(int dimension) {
    return dimension == 3 ? new Polyhedron() : dimension == 2 ? new Polygon() : new Interval();
  }

  /** Becomes a cell, whose corners are picked from some points. */
  public abstract void set(ReferenceCell cell, double[] points, int first, int[] corners);

  public abstract void set(Polytope other);

  /** Becomes the box at an index: its least corner, and then its greatest. */
  public final void set(int dimension, double[] boxes, int at) {
    int[] corners = CORNERS[dimension - 1];
    for (int c = 0; c < corners.length; c++) {
      box[3 * c] = boxes[at + 3 * (c & 1)];
      box[3 * c + 1] = boxes[at + 1 + 3 * (c >> 1 & 1)];
      box[3 * c + 2] = boxes[at + 2 + 3 * (c >> 2)];
    }
    set(ReferenceCell.cube(dimension), box, 0, corners);
  }

  /** Keeps the part in which a x + b y + c z + d is positive. Returns whether any is left. */
  public abstract boolean clip(double a, double b, double c, double d);

  /** Its volume, over that of the unit simplex. */
  public abstract double measure();

  /**
   * 1 for a negative number, or the negative zero, and else 0. It takes no branch that could be
   * mispredicted.
   */
  public static int signBit(double x) {
    return (int) (Double.doubleToRawLongBits(x) >>> 63);
  }
}
