package org.holor.bindings.python;

import java.util.Arrays;
import org.holor.dofs.Dofs;
import org.holor.kernel.Heap;
import org.holor.operator.direct.PointValues;
import org.holor.remap.search.PointLocator;
import org.holor.space.Space;
import org.holor.space.inside.Spaces;

/** Evaluates fields beyond their mesh too. */
public final class Probe {
  private Probe() {}

  /**
   * Returns the values at the places in the mesh that are nearest to some points, or NaN for a
   * point that is not finite. The components of a value lie together, in the field and the result.
   */
  public static double[] nearest(Space space, double[] field, double[] points) {
    Dofs dofs = Spaces.open(space);
    PointValues probe = new PointValues(dofs, PointLocator.of(dofs.cells()));
    int dimension = space.mesh().spaceDimension(), components = field.length / space.size();
    int count = points.length / dimension;
    double[] values = Heap.doubles((long) count * components, "the values at the points");
    double[] point = new double[3];
    for (int i = 0; i < count; i++) {
      int first = i * components;
      System.arraycopy(points, i * dimension, point, 0, dimension);
      if (!Double.isFinite(point[0] + point[1] + point[2])) {
        Arrays.fill(values, first, first + components, Double.NaN);
        continue;
      }
      probe.moveTo(point);
      probe.terms(
          (index, weight) -> {
            for (int c = 0; c < components; c++) {
              values[first + c] += weight * field[index * components + c];
            }
          });
    }
    return values;
  }
}
