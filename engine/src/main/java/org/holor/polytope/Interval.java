package org.holor.polytope;

import org.holor.basis.ReferenceCell;

/** The polytope of one dimension, with its lesser end first. */
public final class Interval extends Polytope {
  @Override
  public void set(ReferenceCell cell, double[] points, int first, int[] corners) {
    count = 2;
    vertices[0] = Math.min(points[first], points[first + 3]);
    vertices[3] = Math.max(points[first], points[first + 3]);
  }

  @Override
  public void set(Polytope other) {
    count = other.count;
    System.arraycopy(other.vertices, 0, vertices, 0, 6);
  }

  @Override
  public boolean clip(double a, double b, double c, double d) {
    vertices[0] = a > 0 ? Math.max(vertices[0], -d / a) : vertices[0];
    vertices[3] = a < 0 ? Math.min(vertices[3], -d / a) : vertices[3];
    count = vertices[0] < vertices[3] ? count : 0;
    return count > 0;
  }

  @Override
  public double measure() {
    return count == 0 ? 0 : vertices[3] - vertices[0];
  }
}
