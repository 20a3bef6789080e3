package org.holor.io.nodes;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Gmsh and VTK give every point three coordinates. Those at the end that are all zero are dropped.
 */
public final class FlatAxes {
  /** A last coordinate below this, in the size of the others, is round-off in a flat mesh. */
  private static final double FLAT = 1e-14;

  private FlatAxes() {}

  /** The coordinates that are left to a mesh of some dimension, which uses these of the points. */
  public static int spaceDimension(int dimension, double[] points, IntStream used) {
    if (dimension == 3) {
      return 3;
    }
    double[] reach = new double[3];
    used.forEach(
        point ->
            Arrays.setAll(
                reach, axis -> Math.max(reach[axis], Math.abs(points[3 * point + axis]))));
    int kept = 3;
    while (kept > dimension && reach[kept - 1] <= FLAT * Math.max(reach[0], reach[kept - 2])) {
      kept--;
    }
    return kept;
  }
}
