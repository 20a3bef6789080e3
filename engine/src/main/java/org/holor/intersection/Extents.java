package org.holor.intersection;

import org.holor.kernel.Heap;

/** The volume and the bounding box of each element of a mesh. */
final class Extents {
  final int dimension;

  /** By the mesh's own measure. */
  final double[] volumes;

  /** Six numbers each: the least corner, and then the greatest. */
  final double[] boxes;

  /** The largest absolute coordinate. */
  private double reach;

  /** The boxes are yet to be {@linkplain #enclose set}. */
  Extents(int dimension, double[] volumes) {
    this.dimension = dimension;
    this.volumes = volumes;
    boxes = Heap.doubles(6L * volumes.length, "the boxes of the elements");
  }

  /**
   * Sets an element's box to that of so many nodes, which come axis by axis. Returns their largest
   * absolute coordinate.
   */
  double enclose(int element, double[] nodes, int count) {
    double largest = 0;
    for (int axis = 0; axis < dimension; axis++) {
      double least = nodes[axis * count];
      double most = least;
      for (int n = axis * count + 1; n != (axis + 1) * count; n++) {
        least = nodes[n] < least ? nodes[n] : least;
        most = nodes[n] > most ? nodes[n] : most;
      }
      boxes[6 * element + axis] = least;
      boxes[6 * element + 3 + axis] = most;
      largest = -least > largest ? -least : largest;
      largest = most > largest ? most : largest;
    }
    reach = largest > reach ? largest : reach;
    return largest;
  }

  /**
   * How far apart two points may lie, and differ only by the rounding of this mesh's coordinates.
   */
  double roundOff() {
    return 1e-13 * reach;
  }

  /** The most of an element's volume that such round-off can add or take. */
  double doubtfulVolume(int element, double roundOff) {
    return 10 * ElementMaps.STRAIGHT * volumes[element] + roundOff * facetSize(element);
  }

  /** About an element's least width. */
  double thickness(int element) {
    return volumes[element] / facetSize(element);
  }

  /** About the area of an element's largest facet. */
  private double facetSize(int element) {
    double width = 0;
    for (int at = 6 * element; at < 6 * element + dimension; at++) {
      width = Math.max(width, boxes[at + 3] - boxes[at]);
    }
    return dimension == 3 ? width * width : dimension == 2 ? width : 1;
  }
}
