package org.holor.polytope;

import org.holor.basis.ReferenceCell;

/** A convex polygon, with its vertices in order. */
public final class Polygon extends Polytope {
  private double[] spare = new double[vertices.length];

  @Override
  public void set(ReferenceCell cell, double[] points, int first, int[] corners) {
    count = corners.length;
    for (int v = 0; v < count; v++) {
      int from = first + 3 * corners[cell.corner(v)];
      vertices[3 * v] = points[from];
      vertices[3 * v + 1] = points[from + 1];
    }
  }

  @Override
  public void set(Polytope other) {
    count = other.count;
    vertices = vertices.length < 3 * count ? new double[6 * count] : vertices;
    System.arraycopy(other.vertices, 0, vertices, 0, 3 * count);
  }

  /**
   * Sutherland and Hodgman's pass. Each crossing and each vertex is written, but counted only if it
   * is kept.
   */
  @Override
  public boolean clip(double a, double b, double c, double d) {
    if (count == 0) {
      return false;
    }
    double[] old = vertices;
    double[] kept = spare.length > 6 * count ? spare : new double[12 * count];
    double lastX = old[3 * count - 3], lastY = old[3 * count - 2];
    // Adding zero takes the sign from a negative one.
    double last = a * lastX + b * lastY + d + 0.0;
    int end = 0;
    int allOutside = 1;
    for (int at = 0; at != 3 * count; at += 3) {
      double x = old[at], y = old[at + 1];
      double height = a * x + b * y + d + 0.0;
      double share = last / (last - height);
      kept[end] = lastX + share * (x - lastX);
      kept[end + 1] = lastY + share * (y - lastY);
      end += 3 * (signBit(last) ^ signBit(height));
      kept[end] = x;
      kept[end + 1] = y;
      end += 3 - 3 * signBit(height);
      allOutside &= signBit(height - Double.MIN_NORMAL);
      lastX = x;
      lastY = y;
      last = height;
    }
    spare = old;
    vertices = kept;
    count = end / 3 * (1 - allOutside);
    return count > 0;
  }

  @Override
  public double measure() {
    double[] v = vertices;
    double sum = 0;
    for (int at = 6; at < 3 * count; at += 3) {
      sum += (v[at - 3] - v[0]) * (v[at + 1] - v[1]) - (v[at - 2] - v[1]) * (v[at] - v[0]);
    }
    return Math.abs(sum);
  }
}
