package org.holor.geometry;

import java.util.Arrays;
import java.util.function.UnaryOperator;
import org.holor.kernel.Heap;

/**
 * The images of some points under a caller's map.
 *
 * @param dimension the coordinates of each, or 0 if there are none
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record Images(int dimension, double[] coordinates) {
  /** If the points are {@code spare}, they may be moved where they lie. */
  static Images of(double[] points, int from, UnaryOperator<double[]> map, boolean spare) {
    int count = points.length / from;
    if (map instanceof BatchFunction batch && count > 0) {
      double[] all = batch.at(points, from);
      return new Images(all.length / count, all);
    }
    double[] images = {};
    int to = 0;
    for (int i = 0; i < count; i++) {
      double[] image = map.apply(Arrays.copyOfRange(points, i * from, (i + 1) * from));
      if (i == 0) {
        to = image.length;
        images =
            spare && to == from
                ? points
                : Heap.doubles((long) count * to, "the coordinates of the mesh");
      } else if (image.length != to) {
        throw new IllegalArgumentException(
            "The map must give every point the same number of coordinates, but gave %s and then %s."
                .formatted(to, image.length));
      }
      System.arraycopy(image, 0, images, i * to, to);
    }
    return new Images(to, images);
  }
}
