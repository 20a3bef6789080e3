package org.holor.remap.repair;

import org.holor.geometry.Children;
import org.holor.geometry.MeshGeometry;
import org.holor.remap.maps.ElementMaps;

/** Tells from the coordinates of a mesh whether they have been rounded, as many files have them. */
final class Rounding {
  /** Coordinates of fewer digits are round numbers, and meant as they are. */
  private static final int FEWEST_DIGITS = 6;

  /** So many digits hold a number of single precision. */
  private static final int DIGITS_OF_SINGLE = 9;

  private static final int MOST_DIGITS = 13;

  private Rounding() {}

  /**
   * The most that single precision, or a fixed number of digits, has moved a coordinate. Else 0.
   */
  static double of(ElementMaps maps) {
    MeshGeometry cells = maps.cells;
    while (cells instanceof Children children) {
      cells = children.parent();
    }
    MeshGeometry.Reader reader = cells.reader();
    double[] nodes = cells.nodeBuffer();
    boolean single = true;
    int digits = 1;
    for (int e = 0; e < cells.topology().count() && (single || digits <= MOST_DIGITS); e++) {
      reader.nodes(e, nodes);
      int count = cells.topology().cell(e).nodes(cells.degree());
      // The other nodes may have been computed from those of the file.
      for (int corner : cells.topology().cell(e).cornerNodes(cells.degree())) {
        for (int axis = 0; axis < maps.dimension; axis++) {
          double x = nodes[axis * count + corner];
          double noise = 4 * Math.ulp(maps.reach());
          single &= Math.abs(x - (float) x) <= noise;
          while (digits <= MOST_DIGITS && Math.abs(x - round(x, digits)) > noise) {
            digits++;
          }
        }
      }
    }
    double ofSingle = Math.ulp((float) maps.reach()) / 2.0;
    if (digits < FEWEST_DIGITS || digits > MOST_DIGITS) {
      return single && digits > MOST_DIGITS ? ofSingle : 0;
    }
    return Math.max(
        step(Math.nextDown(maps.reach()), digits) / 2,
        single || digits <= DIGITS_OF_SINGLE ? ofSingle : 0);
  }

  private static double round(double x, int digits) {
    return x == 0 ? 0 : Math.rint(x / step(x, digits)) * step(x, digits);
  }

  /** The unit of the last of so many digits. */
  private static double step(double x, int digits) {
    return Math.pow(10, Math.floor(Math.log10(Math.abs(x))) + 1 - digits);
  }
}
