package org.holor.remap.clip;

import org.holor.remap.maps.ElementMaps;
import org.holor.remap.maps.Jacobian;
import org.holor.remap.maps.Tolerances;

/**
 * The piece of two affine quadrilaterals or hexahedra whose sides are parallel. It needs no
 * clipping, and its block is a Kronecker product.
 */
public final class AlignedBoxes {
  // Along each of the target element's axes: the source element's, where that starts, and its
  // length.
  public final int[] axes = new int[3];
  public final double[] starts = new double[3];
  public final double[] lengths = {1, 1, 1};

  // The piece, in the target element's coordinates.
  public final double[] from = new double[3];
  public final double[] to = new double[3];

  /** The share of the target element in it. */
  public double share;

  private final ElementMaps source;
  private final ElementMaps target;
  private final boolean cartesian;
  private final double[] edges = Jacobian.identity();
  private final double[] inverse = new double[9];

  AlignedBoxes(ElementMaps source, ElementMaps target) {
    this.source = source;
    this.target = target;
    cartesian = source.isCartesian() && target.isCartesian();
  }

  /** Turns to a target element, which is an affine box. */
  void start(int element) {
    if (!cartesian) {
      Jacobian.invert(target.edges(element, edges), inverse);
    }
    for (int k = 0; k < target.dimension && cartesian; k++) {
      inverse[4 * k] = 1 / target.hulls.edge(element, k);
    }
  }

  /** Becomes its piece with another affine element, and returns whether the two are aligned. */
  boolean intersect(int other, double[] shift) {
    if (!cartesian && !source.topology.cell(other).isCube()) {
      return false;
    }

    share = overlap(0, other, shift);
    share *= target.dimension > 1 ? overlap(1, other, shift) : 1;
    share *= target.dimension > 2 ? overlap(2, other, shift) : 1;
    return !Double.isNaN(share);
  }

  /** Whether the two do more than touch. */
  boolean hasVolume() {
    double smaller = Math.abs(lengths[0] * lengths[1] * lengths[2]);
    return share > Tolerances.NEGLIGIBLE * (smaller < 1 ? smaller : 1);
  }

  /**
   * The share of one of the target element's axes that a source element covers, or NaN if it has no
   * axis along it.
   */
  private double overlap(int k, int other, double[] shift) {
    return cartesian
        ? overlap(k, k, -inverse[4 * k] * shift[k], inverse[4 * k] * source.hulls.edge(other, k))
        : turnedOverlap(k, other, shift);
  }

  private double turnedOverlap(int k, int other, double[] shift) {
    double[] corners = source.hulls.corners();
    int first = other * source.hulls.stride();
    double a = Jacobian.dot(inverse, 3 * k, corners, first + 3);
    double b = target.dimension > 1 ? Jacobian.dot(inverse, 3 * k, corners, first + 6) : 0;
    double c = target.dimension > 2 ? Jacobian.dot(inverse, 3 * k, corners, first + 12) : 0;
    int axis = Math.abs(a) > Math.abs(b) + Math.abs(c) ? 0 : Math.abs(b) > Math.abs(c) ? 1 : 2;
    double length = axis == 0 ? a : axis == 1 ? b : c;
    double askew = Math.abs(a) + Math.abs(b) + Math.abs(c) - Math.abs(length);
    if (askew > Tolerances.STRAIGHT || askew > Tolerances.STRAIGHT * Math.abs(length)) {
      return Double.NaN;
    }
    return overlap(k, axis, -Jacobian.dot(inverse, 3 * k, shift, 0), length);
  }

  private double overlap(int k, int axis, double start, double length) {
    double least = length > 0 ? start : start + length;
    double most = length > 0 ? start + length : start;
    axes[k] = axis;
    starts[k] = start;
    lengths[k] = length;
    from[k] = least > 0 ? least : 0;
    to[k] = most < 1 ? most : 1;
    return to[k] > from[k] ? to[k] - from[k] : 0;
  }
}
