package org.holor.remap.maps;

import java.util.Arrays;
import java.util.BitSet;
import java.util.EnumMap;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.stream.IntStream;
import org.holor.basis.ElementBasis;
import org.holor.basis.Family;
import org.holor.basis.ReferenceCell;
import org.holor.geometry.MeshGeometry;
import org.holor.numbering.Topology;
import org.holor.threads.Interruption;

/** A mesh's elements as a remap reads them: their corners and volumes, and which are affine. */
public final class ElementMaps {
  /** Writes an element's nodes, as {@link MeshGeometry.Reader#nodes} does. */
  interface Nodes {
    void write(int element, double[] out);
  }

  /**
   * What the elements of one shape share.
   *
   * @param axes the corner at the end of each axis
   * @param nodes their reference coordinates
   * @param others the nodes that are neither the first corner nor the end of an axis
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Shape(int[] cornerNodes, int[] axes, double[][] nodes, int[] others) {
    static Shape of(ReferenceCell cell, int degree) {
      int d = cell.dimension();
      int[] axes = new int[d];
      Arrays.setAll(
          axes, k -> cell.node(1, IntStream.range(0, d).map(i -> i == k ? 1 : 0).toArray()));
      int[] corners = cell.cornerNodes(degree);
      return new Shape(
          corners,
          axes,
          cell.product(ElementBasis.of(cell, degree, Family.GAUSS_LOBATTO).nodes()),
          IntStream.range(0, cell.nodes(degree))
              .filter(n -> n != corners[0] && Arrays.stream(axes).noneMatch(c -> corners[c] == n))
              .toArray());
    }
  }

  public final MeshGeometry cells;
  public final Topology topology;
  public final int dimension;
  public final int degree;

  /** Each box holds its element's nodes. */
  public final Hulls hulls;

  /** By the mesh's own measure. */
  public final double[] volumes;

  /** The most that the input's {@link Rounding} has moved a coordinate. */
  final double rounding;

  /** The {@link MapSeries} of each element, once any thread has needed it. */
  final AtomicReferenceArray<double[]> series;

  private final int[] ancestors;
  private final boolean cartesian;
  private final BitSet distorted = new BitSet();
  private final Map<ReferenceCell, Shape> shapes = new EnumMap<>(ReferenceCell.class);
  private final double[] jacobian = Jacobian.identity();
  private final double[] inverse = new double[9];
  private final double[] gap = new double[3];
  private double reach;

  private ElementMaps(MeshGeometry cells, int degree, int[] ancestors, boolean cartesian) {
    this.cartesian = cartesian;
    this.cells = cells;
    this.degree = degree;
    this.ancestors = ancestors;
    topology = cells.topology();
    dimension = topology.dimension();
    hulls = Hulls.of(topology, cartesian);
    volumes = cells.volumes();

    rounding = ancestors.length > 0 ? 0 : Rounding.of(cells, volumes);
    series = new AtomicReferenceArray<>(cartesian ? 0 : volumes.length);
    topology.cells().forEach(cell -> shapes.put(cell, Shape.of(cell, degree)));
  }

  /** The elements as they lie in space. */
  public static ElementMaps of(MeshGeometry cells) {
    MeshGeometry.Reader reader = cells.reader();
    double[] nodes = cells.nodeBuffer();
    int dimension = cells.topology().dimension();
    // Most other meshes show it at their first element, before anything large is allocated.
    if (cells.degree() == 1
        && cells.topology().cells().equals(Set.of(ReferenceCell.cube(dimension)))
        && isBox(reader, 0, dimension, nodes)) {
      ElementMaps maps = new ElementMaps(cells, 1, new int[0], true);
      int e = 0;
      for (; e < maps.count() && isBox(reader, e, dimension, nodes); e++) {
        maps.takeBox(e, nodes);
      }
      if (e == maps.count()) {
        return maps;
      }
    }
    return of(cells, cells.degree(), reader::nodes, new int[0]);
  }

  /** The elements in the reference cells of their ancestors, if any are named. */
  static ElementMaps of(MeshGeometry cells, int degree, Nodes source, int[] ancestors) {
    ElementMaps maps = new ElementMaps(cells, degree, ancestors, false);
    double[] nodes = cells.nodeBuffer();
    for (int e = 0; e < maps.count(); e++) {
      Interruption.check();
      source.write(e, nodes);
      maps.take(e, nodes);
    }
    return maps;
  }

  public int count() {
    return volumes.length;
  }

  /** The largest absolute coordinate. */
  public double reach() {
    return reach;
  }

  public boolean isAffine(int element) {
    return !distorted.get(element);
  }

  public boolean isAffine() {
    return distorted.isEmpty();
  }

  /** Whether each element is its own bounding box, with its axes along those of space. */
  public boolean isCartesian() {
    return cartesian;
  }

  public int ancestor(int element) {
    return ancestors[element];
  }

  /**
   * How far the rounding of the coordinates alone may bend a solid of some thickness. Such a solid
   * counts as straight, which is far quicker, and as right as its coordinates are.
   */
  public double bendOfRounding(double thickness) {
    return dimension == 3 && degree == 1
        ? Math.min(8 * rounding, Tolerances.ROUNDED * thickness)
        : 0;
  }

  /** Whether the coordinates are those of ancestors' reference cells, which omit the measure. */
  public boolean liesInAncestors() {
    return ancestors.length > 0;
  }

  /**
   * Writes the edges from an element's first corner as the columns of a {@link Jacobian}, and
   * returns it.
   */
  public double[] edges(int element, double[] matrix) {
    int[] axes = shapeOf(element).axes;
    double[] corners = hulls.corners();
    for (int k = 0; k < dimension; k++) {
      int at = element * hulls.stride() + 3 * axes[k];
      matrix[k] = corners[at];
      matrix[3 + k] = corners[at + 1];
      matrix[6 + k] = corners[at + 2];
    }
    return matrix;
  }

  /** About an element's least width. */
  public double thickness(int element) {
    return volumes[element] / hulls.facetSize(element);
  }

  private Shape shapeOf(int element) {
    return Objects.requireNonNull(shapes.get(topology.cell(element)));
  }

  /** Reads a quadrilateral or hexahedron, and returns whether its axes run along those of space. */
  private static boolean isBox(MeshGeometry.Reader reader, int e, int dimension, double[] nodes) {
    reader.nodes(e, nodes);
    int count = 1 << dimension;
    boolean aligned = true;
    for (int axis = 0, first = 0; axis != dimension; axis++, first += count) {
      for (int c = 1; c != count; c++) {
        aligned &= nodes[first + c] == nodes[first + (c & (1 << axis))];
      }
    }
    return aligned;
  }

  private void takeBox(int e, double[] nodes) {
    for (int axis = 0; axis != dimension; axis++) {
      double start = nodes[axis << dimension], end = nodes[(axis << dimension) + (1 << axis)];
      setExtent(e, axis, start, start < end ? start : end, start < end ? end : start);
    }
  }

  private void setExtent(int e, int axis, double origin, double least, double most) {
    // Ancestors are set side by side, so that the search keeps them apart.
    double place = axis == 0 && liesInAncestors() ? 2.0 * ancestors[e] : 0;
    hulls.origins()[3 * e + axis] = origin;
    hulls.boxes()[6 * e + axis] = place + least;
    hulls.boxes()[6 * e + 3 + axis] = place + most;
    reach = -least > reach ? -least : reach;
    reach = most > reach ? most : reach;
  }

  private void take(int e, double[] nodes) {
    Shape shape = shapeOf(e);
    int count = shape.nodes.length;
    double[] corners = hulls.corners();
    double largest = 0;
    for (int axis = 0; axis < dimension; axis++) {
      double origin = nodes[axis * count], least = origin, most = origin;
      for (int n = axis * count; n != (axis + 1) * count; n++) {
        least = nodes[n] < least ? nodes[n] : least;
        most = nodes[n] > most ? nodes[n] : most;
        nodes[n] -= origin;
      }
      setExtent(e, axis, origin, least, most);
      for (int c = 0; c < shape.cornerNodes.length; c++) {
        corners[e * hulls.stride() + 3 * c + axis] = nodes[axis * count + shape.cornerNodes[c]];
      }
      largest = -least > largest ? -least : largest;
      largest = most > largest ? most : largest;
    }

    if (!liesInAncestors() && !isAffine(e, shape, nodes, largest)) {
      distorted.set(e);
    }
  }

  private boolean isAffine(int e, Shape shape, double[] nodes, double largest) {
    edges(e, jacobian);
    boolean inverted = false;
    for (int n : shape.others) {
      for (int axis = 0; axis < dimension; axis++) {
        gap[axis] =
            nodes[axis * shape.nodes.length + n]
                - Jacobian.dot(jacobian, 3 * axis, shape.nodes[n], 0);
      }
      double size = Math.abs(gap[0]) + Math.abs(gap[1]) + Math.abs(gap[2]);
      if (size == 0
          || size <= Tolerances.noise(largest)
          || (rounding > 0 && size <= bendOfRounding(thickness(e)))) {
        continue;
      }
      inverted = inverted || Jacobian.invert(jacobian, inverse) != 0;
      for (int k = 0; k < dimension; k++) {
        if (!(Math.abs(Jacobian.dot(inverse, 3 * k, gap, 0)) <= Tolerances.STRAIGHT)) {
          return false;
        }
      }
    }
    return true;
  }
}
