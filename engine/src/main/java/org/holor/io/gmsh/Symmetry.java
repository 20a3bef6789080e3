package org.holor.io.gmsh;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.holor.basis.ReferenceCell;

/**
 * An affine map of a reference cell onto itself, as between two listings of one element.
 *
 * @param images for each corner, x fastest, the coordinates of its image
 */
record Symmetry(ReferenceCell cell, List<int[]> images) {
  /** The one that takes each corner to that of this number, if any does. */
  static Optional<Symmetry> of(ReferenceCell cell, int[] places) {
    int[][] corners = cell.lattice(1);
    List<int[]> images = Arrays.stream(places).mapToObj(k -> corners[k]).toList();
    return Optional.of(new Symmetry(cell, images))
        .filter(
            map ->
                IntStream.range(0, corners.length)
                    .allMatch(k -> Arrays.equals(map.apply(corners[k], 1), images.get(k))));
  }

  /** For each equally spaced node, x fastest, the number of its image. */
  int[] nodes(int degree) {
    return Arrays.stream(cell.lattice(degree))
        .mapToInt(point -> cell.node(degree, apply(point, degree)))
        .toArray();
  }

  private int[] apply(int[] point, int degree) {
    int[] origin = images.get(0);
    int[] image = Arrays.stream(origin).map(x -> degree * x).toArray();
    for (int axis = 0; axis < point.length; axis++) {
      int[] unit = new int[point.length];
      unit[axis] = 1;
      int[] end = images.get(cell.node(1, unit));
      for (int i = 0; i < image.length; i++) {
        image[i] += point[axis] * (end[i] - origin[i]);
      }
    }
    return image;
  }
}
