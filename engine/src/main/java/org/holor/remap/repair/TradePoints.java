package org.holor.remap.repair;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.Map;
import org.holor.basis.Modes;
import org.holor.basis.ReferenceCell;
import org.holor.kernel.PointKernels;
import org.holor.remap.maps.ElementMaps;
import org.holor.remap.maps.Locator;
import org.holor.remap.maps.Tolerances;
import org.holor.remap.maps.Vertices;
import org.holor.remap.tessellate.Tessellation;

/**
 * Evaluates the modes of two elements of a mesh at one point, where they touch or come nearest. A
 * smooth field has the same value in both, to its own order.
 */
final class TradePoints {
  /** The modes of the two. The first of each is 1, and the others may be left out as zero. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record Values(double[] own, double[] other) {
    /** Those that give each element's mean. */
    static final Values MEANS = new Values(new double[] {1}, new double[] {1});
  }

  private static final int N = PointKernels.BATCH;

  private final ElementMaps maps;
  private final Tessellation mesh;
  private final int degree;
  private final Locator locator;
  private final Map<ReferenceCell, Modes> modes = new EnumMap<>(ReferenceCell.class);

  TradePoints(Tessellation mesh, int degree) {
    this.mesh = mesh;
    this.degree = degree;
    maps = mesh.maps;
    locator = new Locator(maps);
  }

  /**
   * The values at the centre of the corners that the two share. If they share none, the larger's
   * polynomial is continued to the smaller's nearest corner. Where that would amplify noise, the
   * means are taken.
   *
   * @param share the volume that is traded, over that of the smallest element in the trade
   */
  Values of(int element, int other, double share) {
    if (degree == 0) {
      return Values.MEANS;
    }
    Vertices vertices = mesh.vertices();
    double[] own = new double[3], its = new double[3];
    int shared = 0;
    for (int c = 0; c < maps.topology.cell(element).corners(); c++) {
      for (int k = 0; k < maps.topology.cell(other).corners(); k++) {
        if (vertices.of(element, c) == vertices.of(other, k)) {
          blend(element, c, ++shared, own);
          blend(other, k, shared, its);
        }
      }
    }
    if (shared == 0 && mesh.surface().isPresent()) {
      return Values.MEANS;
    }
    if (shared == 0 && maps.volumes[element] < maps.volumes[other]) {
      findNearestCorner(element, own, other, its);
    } else if (shared == 0) {
      findNearestCorner(other, its, element, own);
    }
    Values values = new Values(at(element, own), at(other, its));
    return shared > 0
            || share * (norm(values.own) + norm(values.other)) <= Tolerances.CONTINUED_TRADE
        ? values
        : Values.MEANS;
  }

  /** Makes a corner the last of so many in a mean. */
  private void blend(int element, int corner, int count, double[] mean) {
    int[] place = maps.topology.cell(element).lattice(1)[corner];
    for (int axis = 0; axis < place.length; axis++) {
      mean[axis] += (place[axis] - mean[axis]) / count;
    }
  }

  private void findNearestCorner(int small, double[] inSmall, int large, double[] inLarge) {
    int count = maps.topology.cell(small).corners();
    ReferenceCell cell = maps.topology.cell(large);
    double[] corners = new double[4 * N], found = new double[4 * N];
    Arrays.setAll(
        corners,
        i ->
            i >= 3 * N
                ? 0
                : maps.hulls.coordinate(small, i % N % count, i / N)
                    - maps.hulls.origins()[3 * large + i / N]);
    Arrays.setAll(inLarge, cell::centre);
    locator.startAt(large, inLarge);
    locator.invert(corners, new double[3], count, false, found);
    for (int c = 0; c < count; c++) {
      double[] point = {found[c], found[N + c], found[2 * N + c]};
      if (c == 0 || cell.excess(point) < cell.excess(inLarge)) {
        System.arraycopy(point, 0, inLarge, 0, 3);
        blend(small, c, 1, inSmall);
      }
    }
  }

  private double[] at(int element, double[] point) {
    Modes own = modes.computeIfAbsent(maps.topology.cell(element), cell -> new Modes(cell, degree));
    double[] values = new double[own.size()];
    own.evaluate(point, values);
    // A trade must zero its volume to the last bit.
    values[0] = 1;
    return values;
  }

  static double norm(double[] values) {
    return Math.sqrt(Arrays.stream(values).map(value -> value * value).sum());
  }
}
