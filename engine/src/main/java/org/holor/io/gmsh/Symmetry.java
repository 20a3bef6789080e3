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
  /** The one that takes each vertex from its corner in one list to that in another, if any does. */
  static Optional<Symmetry> between(ReferenceCell cell, int[] from, int[] to) {
    int[][] corners = cell.lattice(1);
    List<Integer> places = Arrays.stream(to).boxed().toList();
    if (!Arrays.stream(from).allMatch(places::contains)) {
      return Optional.empty();
    }
    List<int[]> images = Arrays.stream(from).mapToObj(v -> corners[places.indexOf(v)]).toList();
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
