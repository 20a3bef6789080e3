package org.holor.geometry;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import org.holor.basis.Matrix;
import org.holor.kernel.Heap;
import org.holor.numbering.Grid;
import org.holor.numbering.NodeTable;

/** Makes the meshes of boxes that lie along the axes. */
public final class Boxes {
  private Boxes() {}

  /** The unit interval, square or cube. */
  public static NodalGeometry unit(Grid grid) {
    return onGrid(
        grid,
        grid.dimension(),
        (axis, cut) -> (double) cut / grid.along(axis),
        Measure.uniform(1.0 / grid.count()));
  }

  /** The boxes between some cuts along each axis. */
  public static NodalGeometry rectilinear(double[][] axes) {
    requireMonotone(axes);
    Grid grid =
        new Grid(
            Arrays.stream(axes).mapToInt(cuts -> cuts.length - 1).toArray(),
            new boolean[axes.length]);
    IntToDoubleFunction volume =
        element -> {
          double product = 1;
          for (int axis = 0, rest = element; axis < axes.length; rest /= grid.along(axis++)) {
            int cut = rest % grid.along(axis);
            product *= Math.abs(axes[axis][cut + 1] - axes[axis][cut]);
          }
          if (!Double.isFinite(product + 1 / product)) {
            throw new BrokenElement(
                element,
                "Element %s has the volume %s. Give the cuts in other units."
                    .formatted(element, product));
          }
          return product;
        };
    return onGrid(
        grid, axes.length, (axis, cut) -> axes[axis][cut], Measure.ofConstants(grid, volume));
  }

  private static void requireMonotone(double[][] axes) {
    if (axes.length < 1 || axes.length > 3) {
      throw new IllegalArgumentException(
          "A rectilinear mesh has 1 to 3 axes, not %s.".formatted(axes.length));
    }
    for (int axis = 0; axis < axes.length; axis++) {
      double[] cuts = axes[axis];
      if (cuts.length < 2) {
        throw new IllegalArgumentException(
            "The %s axis has %s cuts, but needs at least the 2 at its ends."
                .formatted("xyz".charAt(axis), cuts.length));
      }
      for (int i = 1; i < cuts.length; i++) {
        double step = (cuts[i] - cuts[i - 1]) * Math.signum(cuts[1] - cuts[0]);
        if (!(step > 0 && Double.isFinite(step))) {
          throw new IllegalArgumentException(
              "The cuts along the %s axis must be finite, and all rise or all fall, but cuts %s and %s are %s and %s."
                  .formatted("xyz".charAt(axis), i - 1, i, cuts[i - 1], cuts[i]));
        }
      }
    }
  }

  /** Its points have so many coordinates. Those that the grid lacks are zero. */
  static NodalGeometry onGrid(Grid grid, int width, Matrix.Entry cut, Measure measure) {
    Grid open = grid.unwrapped();
    NodeTable vertices = open.number(1);
    int dimension = grid.dimension();
    double[] points = Heap.doubles((long) vertices.size() * width, "the vertices of the box");
    for (int v = 0; v < vertices.size(); v++) {
      for (int axis = 0, rest = v; axis < dimension; rest /= open.nodesAlong(axis, 1), axis++) {
        points[v * width + axis] = cut.at(axis, rest % open.nodesAlong(axis, 1));
      }
    }
    return new NodalGeometry(grid, width, 1, vertices.nodes(), points, Labels.NONE, measure);
  }
}
