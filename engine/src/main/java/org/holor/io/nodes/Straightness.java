package org.holor.io.nodes;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.Map;
import java.util.stream.IntStream;
import org.holor.basis.ElementBasis;
import org.holor.basis.Family;
import org.holor.basis.ReferenceCell;
import org.holor.geometry.Orientation;

/**
 * Tells whether nodes of some degree lie where a straight-sided cell has them. A polytopal mesh
 * cannot be curved, but a file may well give it such nodes.
 */
public final class Straightness {
  /** A mesher places the nodes of a straight edge to this, in its length. */
  private static final double OF_CELL = 1e-6;

  /** Far from the origin, a bulge of more than this is not put down to a file's few digits. */
  private static final double BULGE = 1e-3;

  private final int degree;
  private final Family family;
  private final double rounding;
  private final Map<ReferenceCell, double[][]> weights = new EnumMap<>(ReferenceCell.class);

  /** The file may have rounded its coordinates by so much, relatively. */
  public Straightness(int degree, Family family, double rounding) {
    this.degree = degree;
    this.family = family;
    this.rounding = rounding;
  }

  /** For each node of a cell, x fastest, the weights of the corners in their customary order. */
  public double[][] weights(ReferenceCell cell) {
    return weights.computeIfAbsent(
        cell,
        unused ->
            Arrays.stream(cell.product(ElementBasis.of(cell, degree, family).nodes()))
                .map(ElementBasis.of(cell, 1, Family.UNIFORM)::valuesAt)
                .map(
                    row ->
                        IntStream.range(0, row.length)
                            .mapToDouble(k -> row[cell.corner(k)])
                            .toArray())
                .toArray(double[][]::new));
  }

  /** Whether a point is any node of the segment, triangle or quadrilateral with these corners. */
  public boolean isNodeOf(double[][] corners, double[] point) {
    ReferenceCell cell =
        corners.length == 4
            ? ReferenceCell.QUADRILATERAL
            : ReferenceCell.simplex(corners.length - 1);
    double allowed = allowed(corners);
    return Arrays.stream(weights(cell)).anyMatch(node -> gap(node, corners, point) <= allowed);
  }

  /** Whether a point is the one that has these weights of some corners. */
  public boolean isAt(double[] node, double[][] corners, double[] point) {
    return gap(node, corners, point) <= allowed(corners);
  }

  private double allowed(double[][] corners) {
    double size = 0;
    for (double[] corner : corners) {
      size = Math.max(size, Orientation.distance(corners[0], corner));
    }
    double reach = Orientation.distance(new double[corners[0].length], corners[0]) + size;
    return OF_CELL * size + Math.min(rounding * reach, BULGE * size) + 16 * Math.ulp(reach);
  }

  private static double gap(double[] node, double[][] corners, double[] point) {
    double gap = 0;
    for (int axis = 0; axis < point.length; axis++) {
      double x = 0;
      for (int k = 0; k < corners.length; k++) {
        x += node[k] * (corners[k][axis] - point[axis]);
      }
      gap = Math.max(gap, Math.abs(x));
    }
    return gap;
  }
}
