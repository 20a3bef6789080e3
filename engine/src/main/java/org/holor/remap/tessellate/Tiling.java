package org.holor.remap.tessellate;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.holor.basis.ElementBasis;
import org.holor.basis.Partition;
import org.holor.basis.ReferenceCell;
import org.holor.remap.maps.Jacobian;

/**
 * A reference cell cut evenly into tiles of its own shape.
 *
 * @param corners for each tile, its corners' three coordinates
 * @param turns for each tile, 1, or -1 if it is mirrored
 * @param faces for each facet of each tile, a bit for the cell's face that it lies on, if any
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record Tiling(double[][] corners, int[] turns, int[][] faces) {
  /** With so many tiles along the edges of each factor. */
  static Tiling of(ReferenceCell cell, int[] cuts) {
    List<Partition> parts =
        ElementBasis.each(
            cell,
            f ->
                new Partition(
                    cell.dimension(f),
                    IntStream.rangeClosed(0, cuts[f])
                        .mapToDouble(i -> (double) i / cuts[f])
                        .toArray()));
    int count = parts.stream().mapToInt(Partition::size).reduce(1, Math::multiplyExact);
    Tiling tiling = new Tiling(new double[count][], new int[count], new int[count][]);
    int[][] facets = cell.facets();
    int[] axes = cell.isCube() ? new int[] {0, 1, 2, 4} : new int[] {0, 1, 2, 3};
    for (int t = 0; t < count; t++) {
      double[][][] factors = new double[parts.size()][][];
      for (int f = 0, rest = t; f < factors.length; rest /= parts.get(f).size(), f++) {
        double edge = cuts[f];
        factors[f] =
            Arrays.stream(parts.get(f).corners(rest % parts.get(f).size()))
                .map(corner -> Arrays.stream(corner).mapToDouble(i -> i / edge).toArray())
                .toArray(double[][]::new);
      }
      double[][] points = cell.product(List.of(factors));
      tiling.corners[t] = Arrays.stream(points).flatMapToDouble(Arrays::stream).toArray();
      tiling.turns[t] =
          Jacobian.determinant(tiling.corners[t], 0, axes, cell.dimension()) > 0 ? 1 : -1;
      tiling.faces[t] =
          Arrays.stream(facets).mapToInt(facet -> faceOf(cell, points, facet)).toArray();
    }
    return tiling;
  }

  int count() {
    return turns.length;
  }

  private static int faceOf(ReferenceCell cell, double[][] points, int[] facet) {
    int common = -1;
    for (int corner : facet) {
      common &= FaceSamples.facesAt(cell, points[corner]);
    }
    return common;
  }
}
