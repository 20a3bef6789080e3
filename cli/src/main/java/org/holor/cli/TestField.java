package org.holor.cli;

import java.util.Arrays;
import org.holor.io.Field;
import org.holor.space.Space;

/** A smooth, positive field that varies over the mesh's own extent, whatever its units. */
final class TestField {
  static final int DEGREE = 3;

  private TestField() {}

  static Field in(Space space) {
    int dimension = space.mesh().spaceDimension();
    double[] points = space.points();
    double[] lowest = new double[dimension];
    Arrays.fill(lowest, Double.MAX_VALUE);
    double extent = Double.MIN_NORMAL;
    for (int i = 0; i < points.length; i++) {
      lowest[i % dimension] = Math.min(lowest[i % dimension], points[i]);
    }
    for (int i = 0; i < points.length; i++) {
      extent = Math.max(extent, points[i] - lowest[i % dimension]);
    }
    double[] values = new double[space.size()];
    double[] x = new double[3];
    for (int i = 0; i < values.length; i++) {
      for (int axis = 0; axis < dimension; axis++) {
        x[axis] = (points[i * dimension + axis] - lowest[axis]) / extent;
      }
      values[i] =
          Math.exp(
              0.1 * Math.sin(5.1 * x[0] - 6.2 * x[1] + 2.3 * x[2])
                  + 0.3 * Math.cos(4.3 * x[0] + 3.4 * x[1] - 1.7 * x[2]));
    }
    return new Field(space, values);
  }
}
