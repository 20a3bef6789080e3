package org.holor.intersection;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.holor.basis.ElementBasis;
import org.holor.basis.Family;
import org.holor.basis.Kronecker;
import org.holor.basis.ReferenceCell;
import org.holor.geometry.MeshGeometry;
import org.holor.kernel.Heap;
import org.holor.numbering.Topology;
import org.jspecify.annotations.Nullable;

/**
 * The maps of a mesh's elements, as clipping and Newton's method need them. Each element's points
 * are relative to its first corner, so that a mesh far from the origin loses no digits.
 */
final class ElementMaps {
  /** What is known of an element's shape. */
  enum Kind {
    AFFINE,
    /** It is the polytope through its corners, but not by an affine map. */
    FLAT,
    /** It is curved, or has a warped face. */
    CURVED
  }

  /** A deviation below this, in the element's own coordinates, is a mesher's round-off. */
  static final double STRAIGHT = 1e-11;

  final Topology topology;
  final int dimension;
  final int degree;
  final Kind[] kinds;

  // For each element: its first corner, and all its corners.
  final double[] origins;
  final double[] corners;

  /** The places that the corners of one element take. */
  final int stride;

  final Extents extents;

  /** Those of the extents. */
  final double[] volumes;

  /** Where the coordinates are those of an ancestor's reference cell, the ancestor of each. */
  final int @Nullable [] ancestors;

  private final Map<ReferenceCell, Shapes> shapes = new EnumMap<>(ReferenceCell.class);
  private final double[] jacobian = Jacobian.identity();
  private final double[] inverse = new double[9];
  private final double[] gap = new double[3];

  /**
   * How far each curved element strays from the simplices through its corners, against its
   * thickness.
   */
  private float[] bulges = {};

  /**
   * What the elements of one shape share.
   *
   * @param axes the corner at the end of each axis
   * @param nodes their reference coordinates
   * @param others the nodes that are neither the first corner nor the end of an axis
   * @param multilinear from the corners to the nodes
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Shapes(
      int[] cornerNodes,
      int[] axes,
      int[][] facets,
      double[][] nodes,
      int[] others,
      Kronecker multilinear) {}

  /** Writes an element's nodes, as {@link MeshGeometry.Reader#nodes} does. */
  interface Nodes {
    void write(int element, double[] out);
  }

  ElementMaps(MeshGeometry cells, int degree, Nodes source, int @Nullable [] ancestors) {
    this.degree = degree;
    this.ancestors = ancestors;
    topology = cells.topology();
    dimension = topology.dimension();
    int count = topology.count();
    stride = 3 * topology.cells().stream().mapToInt(ReferenceCell::corners).max().orElseThrow();
    kinds = new Kind[count];
    origins = Heap.doubles(3L * count, "the maps of the elements");
    corners = Heap.doubles((long) stride * count, "the maps of the elements");

    extents = new Extents(dimension, cells.volumes());
    volumes = extents.volumes;

    topology.cells().forEach(cell -> shapes.put(cell, shapesOf(cell)));
    double[] nodes = cells.nodeBuffer();
    for (int e = 0; e < count; e++) {
      source.write(e, nodes);
      take(e, shapeOf(e), nodes);
    }
  }

  /** The elements as they lie in space. */
  static ElementMaps of(MeshGeometry cells) {
    return new ElementMaps(cells, cells.degree(), cells.reader()::nodes, null);
  }

  boolean isCurved() {
    return bulges.length > 0;
  }

  /** How far an element strays from the simplices through its corners, against its thickness. */
  double bulge(int element) {
    return isCurved() ? bulges[element] : 0;
  }

  /**
   * Writes where an element's first corner lies from that of another mesh's element, and returns
   * it.
   */
  double[] shift(int element, ElementMaps other, int its, double[] shift) {
    for (int axis = 0; axis < 3; axis++) {
      shift[axis] = origins[3 * element + axis] - other.origins[3 * its + axis];
    }
    return shift;
  }

  /**
   * Writes the edges from an element's first corner as the columns of a {@link Jacobian}, and
   * returns it.
   */
  double[] edges(int element, double[] matrix) {
    int[] axes = shapeOf(element).axes;
    for (int k = 0; k < dimension; k++) {
      int at = element * stride + 3 * axes[k];
      matrix[k] = corners[at];
      matrix[3 + k] = corners[at + 1];
      matrix[6 + k] = corners[at + 2];
    }
    return matrix;
  }

  private Shapes shapeOf(int element) {
    return Objects.requireNonNull(shapes.get(topology.cell(element)));
  }

  private Shapes shapesOf(ReferenceCell cell) {
    ElementBasis basis = ElementBasis.of(cell, degree, Family.GAUSS_LOBATTO);
    int[] axes = new int[dimension];
    Arrays.setAll(
        axes, k -> cell.node(1, IntStream.range(0, dimension).map(i -> i == k ? 1 : 0).toArray()));
    int[] cornerNodes = cell.cornerNodes(degree);
    return new Shapes(
        cornerNodes,
        axes,
        cell.facets(),
        cell.product(basis.nodes()),
        IntStream.range(0, basis.size())
            .filter(
                n -> n != cornerNodes[0] && Arrays.stream(axes).noneMatch(c -> cornerNodes[c] == n))
            .toArray(),
        ElementBasis.of(cell, 1, Family.GAUSS_LOBATTO).at(basis.nodes()));
  }

  private void take(int e, Shapes shape, double[] nodes) {
    int count = shape.nodes.length;
    double largest = extents.enclose(e, nodes, count);
    for (int axis = 0; axis < dimension; axis++) {
      double origin = nodes[axis * count];
      for (int n = axis * count; n != (axis + 1) * count; n++) {
        nodes[n] -= origin;
      }
      origins[3 * e + axis] = origin;
      for (int c = 0; c < shape.cornerNodes.length; c++) {
        corners[e * stride + 3 * c + axis] = nodes[axis * count + shape.cornerNodes[c]];
      }
    }

    if (ancestors != null) {
      // The ancestors are set side by side, so that the spatial index keeps them apart.
      extents.boxes[6 * e] += 2.0 * ancestors[e];
      extents.boxes[6 * e + 3] += 2.0 * ancestors[e];
    }
    double noise = 16 * Math.ulp(largest);
    kinds[e] =
        ancestors != null || isAffine(e, shape, nodes, noise)
            ? Kind.AFFINE
            : measureBulge(e, shape, nodes, noise);
  }

  private boolean isAffine(int e, Shapes shape, double[] nodes, double noise) {
    edges(e, jacobian);
    boolean inverted = false;
    for (int n : shape.others) {
      for (int axis = 0; axis < dimension; axis++) {
        gap[axis] =
            nodes[axis * shape.nodes.length + n]
                - Jacobian.dot(jacobian, 3 * axis, shape.nodes[n], 0);
      }
      if (Math.abs(gap[0]) + Math.abs(gap[1]) + Math.abs(gap[2]) <= noise) {
        continue;
      }
      inverted = inverted || Jacobian.invert(jacobian, inverse) != 0;
      for (int k = 0; k < dimension; k++) {
        if (!(Math.abs(Jacobian.dot(inverse, 3 * k, gap, 0)) <= STRAIGHT)) {
          return false;
        }
      }
    }
    return true;
  }

  /** Tells a flat element from a curved one, and widens the box to hold it. */
  private Kind measureBulge(int e, Shapes shape, double[] nodes, double noise) {
    double bulge = 0;
    for (int axis = 0; axis < dimension && degree > 1; axis++) {
      // Between its nodes, an element strays from their box by less than they do from its corners'.
      double along = beyondCorners(e, shape, nodes, axis);
      extents.boxes[6 * e + axis] -= along;
      extents.boxes[6 * e + 3 + axis] += along;
      bulge = Math.max(bulge, along);
    }
    double warp = 0;
    for (int[] facet : shape.facets) {
      warp = facet.length == 4 ? Math.max(warp, warp(e, facet)) : warp;
    }
    if (dimension == 1 || Math.max(bulge, warp) <= noise) {
      return Kind.FLAT;
    }
    double thickness = extents.thickness(e);
    if (Math.max(bulge, warp) <= STRAIGHT * thickness) {
      return Kind.FLAT;
    }
    bulges = isCurved() ? bulges : new float[kinds.length];
    bulges[e] = (float) ((bulge + warp / 2) / thickness);
    return Kind.CURVED;
  }

  /** The most that a node lies off the multilinear map through the corners, along an axis. */
  private double beyondCorners(int e, Shapes shape, double[] nodes, int axis) {
    double[] own = new double[shape.cornerNodes.length];
    Arrays.setAll(own, c -> corners[e * stride + 3 * c + axis]);
    double[] image = new double[shape.nodes.length];
    shape.multilinear.apply(own, 0, image, 0);
    double most = 0;
    for (int n = 0; n < image.length; n++) {
      most = Math.max(most, Math.abs(image[n] - nodes[axis * image.length + n]));
    }
    return most;
  }

  /** The distance between the diagonals of a face. */
  private double warp(int e, int[] facet) {
    double[] normal = StandIns.normal(corners, e * stride, facet, gap);
    double length = Math.sqrt(Jacobian.dot(normal, 0, normal, 0));
    double gapAlong =
        Jacobian.dot(normal, 0, corners, e * stride + 3 * facet[0])
            - Jacobian.dot(normal, 0, corners, e * stride + 3 * facet[1]);
    return length == 0 ? 0 : Math.abs(gapAlong) / length;
  }
}
