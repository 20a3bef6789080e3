package org.holor.remap.maps;

import java.util.Arrays;
import java.util.BitSet;
import java.util.EnumMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.holor.basis.ElementBasis;
import org.holor.basis.Family;
import org.holor.basis.ReferenceCell;
import org.holor.geometry.MeshGeometry;
import org.holor.geometry.PolytopalGeometry;
import org.holor.numbering.Topology;
import org.holor.polytope.EnclosingBox;
import org.holor.polytope.Outline;
import org.holor.ranks.Halo;
import org.holor.ranks.Ranks;
import org.holor.threads.Interruption;
import org.jspecify.annotations.Nullable;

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

  /** On ranks, its last elements may be ghosts. Making it is then collective. */
  public final Halo halo;

  public final int dimension;
  public final int degree;

  /** Each box holds its element's nodes. */
  public final Hulls hulls;

  /** By the mesh's own measure. */
  public final double[] volumes;

  /** The most that the input's {@link Rounding} has moved a coordinate. */
  public final double rounding;

  /** The {@link MapSeries} of each element, once any thread has needed it. */
  final AtomicReferenceArray<double[]> series;

  /** That of each element, if they lie in any. */
  private final int @Nullable [] ancestors;

  private final boolean cartesian;
  private final BitSet distorted = new BitSet();
  private final Map<ReferenceCell, Shape> shapes = new EnumMap<>(ReferenceCell.class);
  private final double[] jacobian = Jacobian.identity();
  private final double[] inverse = new double[9];
  private final double[] gap = new double[3];
  private double reach;
  private int mostFactors;
  private double @Nullable [] boundsOnRanks;

  /** The rounding follows from the elements' volumes. */
  private ElementMaps(
      MeshGeometry cells,
      int degree,
      int @Nullable [] ancestors,
      boolean cartesian,
      ToDoubleFunction<double[]> rounded) {
    this.cartesian = cartesian;
    this.cells = cells;
    this.degree = degree;
    this.ancestors = ancestors;
    topology = cells.topology();
    halo = cells.halo();
    dimension = topology.dimension();
    hulls = Hulls.of(topology, cartesian);
    volumes = cells.volumes();

    rounding = rounded.applyAsDouble(volumes);
    series = new AtomicReferenceArray<>(cartesian || cells.isEmbedded() ? 0 : volumes.length);
    topology.cells().forEach(cell -> shapes.put(cell, Shape.of(cell, degree)));
    mostFactors = shapes.keySet().stream().mapToInt(ReferenceCell::factors).max().orElseThrow();
  }

  /** The elements as they lie in space. Of those of a curve or a surface, it has only the hulls. */
  public static ElementMaps of(MeshGeometry cells) {
    return of(cells, volumes -> Rounding.of(cells, volumes));
  }

  static ElementMaps of(MeshGeometry cells, ToDoubleFunction<double[]> rounded) {
    ElementMaps maps = read(cells, rounded);
    Ranks ranks = maps.halo.ranks();
    if (!ranks.isAlone()) {
      maps.reach = ranks.max(maps.reach);
      maps.mostFactors = (int) ranks.max(maps.count() == 0 ? 0 : maps.mostFactors);
      double[] box = maps.hulls.bounds(), outwards = new double[6];
      Arrays.setAll(outwards, i -> i < 3 ? -box[i] : box[i]);
      ranks.max(outwards);
      Arrays.setAll(box, i -> i < 3 ? -outwards[i] : outwards[i]);
      maps.boundsOnRanks = box;
    }
    return maps;
  }

  private static ElementMaps read(MeshGeometry cells, ToDoubleFunction<double[]> rounded) {
    if (cells.isEmbedded()) {
      ElementMaps maps = new ElementMaps(cells, cells.degree(), null, false, rounded);
      maps.reach = EmbeddedHulls.fill(cells, maps.hulls);
      return maps;
    }
    if (cells instanceof PolytopalGeometry mesh) {
      Outline outline = new Outline(mesh.cells());
      EnclosingBox box = new EnclosingBox(outline);
      Nodes enclosing =
          (element, out) -> {
            outline.load(mesh.cellOf(element));
            box.write(mesh.volume(mesh.cellOf(element)), out);
          };
      return new ElementMaps(cells, 1, null, false, rounded).take(enclosing);
    }
    MeshGeometry.Reader reader = cells.reader();
    double[] nodes = cells.nodeBuffer();
    int dimension = cells.topology().dimension();
    // Most other meshes show it at their first element, before anything large is allocated.
    if (cells.degree() == 1
        && cells.topology().count() > 0
        && cells.topology().cells().equals(Set.of(ReferenceCell.cube(dimension)))
        && isBox(reader, 0, dimension, nodes)) {
      ElementMaps maps = new ElementMaps(cells, 1, null, true, rounded);
      int e = 0;
      for (; e < maps.count() && isBox(reader, e, dimension, nodes); e++) {
        maps.takeBox(e, nodes);
      }
      // The rounding is found together with other ranks, which ask for it just once.
      return e == maps.count()
          ? maps
          : new ElementMaps(cells, 1, null, false, volumes -> maps.rounding).take(reader::nodes);
    }
    return new ElementMaps(cells, cells.degree(), null, false, rounded).take(reader::nodes);
  }

  /** The elements in the reference cells of their ancestors. */
  static ElementMaps of(MeshGeometry cells, int degree, Nodes source, int[] ancestors) {
    return new ElementMaps(cells, degree, ancestors, false, volumes -> 0).take(source);
  }

  private ElementMaps take(Nodes source) {
    double[] nodes = cells.nodeBuffer();
    for (int e = 0; e < count(); e++) {
      Interruption.check();
      source.write(e, nodes);
      take(e, nodes);
    }
    return this;
  }

  public int count() {
    return volumes.length;
  }

  /** The elements that are no ghosts. */
  public int owned() {
    return halo.owned();
  }

  /** The box of the whole mesh. */
  public double[] bounds() {
    return boundsOnRanks != null ? boundsOnRanks : hulls.bounds();
  }

  /** The largest absolute coordinate in the whole mesh. */
  public double reach() {
    return reach;
  }

  /** The most factors that a shape of the whole mesh has. */
  public int mostFactors() {
    return mostFactors;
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
    return Objects.requireNonNull(ancestors)[element];
  }

  /**
   * How far the rounding of the coordinates alone may bend a solid of some thickness. Such a solid
   * counts as straight, which is far quicker, and as right as its coordinates are.
   */
  private double bendOfRounding(double thickness) {
    return dimension == 3 && degree == 1
        ? Math.min(8 * rounding, Tolerances.ROUNDED * thickness)
        : 0;
  }

  /** How far a face of an element may be from flat and count as so, given the round-off there. */
  public double flatness(int element, double noise) {
    double thickness = thickness(element);
    return Math.max(noise, Tolerances.STRAIGHT * thickness) + bendOfRounding(thickness);
  }

  /**
   * The mesh, if its elements are polytopes. Their hulls and maps are then those of boxes round
   * them.
   */
  public Optional<PolytopalGeometry> polytopes() {
    return cells instanceof PolytopalGeometry mesh && !liesInAncestors()
        ? Optional.of(mesh)
        : Optional.empty();
  }

  /** Whether the coordinates are those of ancestors' reference cells, which omit the measure. */
  public boolean liesInAncestors() {
    return ancestors != null;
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

  /** How far the mean of an element's corners lies along the askew direction. */
  public double level(int element) {
    int count = topology.cell(element).corners();
    double sum = 0;
    for (int c = 0; c < count; c++) {
      sum += Vertices.askew(hulls.corners(), element * hulls.stride() + 3 * c);
    }
    return Vertices.askew(hulls.origins(), 3 * element) + sum / count;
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
    double place = axis == 0 && liesInAncestors() ? 2.0 * ancestor(e) : 0;
    hulls.origins()[3 * e + axis] = origin;
    hulls.boxes()[6 * e + axis] = place + least;
    hulls.boxes()[6 * e + 3 + axis] = place + most;
    if (-least > reach || most > reach) {
      reach = Math.max(-least, most);
    }
  }

  private void take(int e, double[] nodes) {
    Shape shape = shapeOf(e);
    int count = shape.nodes.length;
    for (int axis = 0; axis != dimension; axis++) {
      takeAxis(e, axis, nodes, count, shape.cornerNodes);
    }
    if (!liesInAncestors()
        && polytopes().isEmpty()
        && (isTwisted(e) || !isAffine(e, shape, nodes))) {
      distorted.set(e);
    }
  }

  /** Takes one coordinate of the nodes. */
  private void takeAxis(int e, int axis, double[] nodes, int count, int[] cornerNodes) {
    double[] corners = hulls.corners();
    int first = axis * count;
    double origin = nodes[first], least = origin, most = origin;
    for (int c = 1, to = e * hulls.stride() + axis + 3; c != cornerNodes.length; c++, to += 3) {
      double x = nodes[first + cornerNodes[c]];
      corners[to] = x - origin;
      least = Math.min(least, x);
      most = Math.max(most, x);
    }
    for (int n = first; degree > 1 && n < first + count; n++) {
      least = Math.min(least, nodes[n]);
      most = Math.max(most, nodes[n]);
    }
    setExtent(e, axis, origin, least, most);
  }

  /**
   * Whether the first face of a quadrilateral or hexahedron is so far from a parallelogram that no
   * rounding explains it.
   */
  private boolean isTwisted(int e) {
    if (dimension == 1 || !topology.cell(e).isCube()) {
      return false;
    }
    double[] x = hulls.corners();
    int at = e * hulls.stride();
    double twist =
        Math.abs(x[at + 9] - x[at + 6] - x[at + 3]) + Math.abs(x[at + 10] - x[at + 7] - x[at + 4]);
    double[] box = hulls.boxes();
    int i = 6 * e;
    double size = (box[i + 3] - box[i]) + (box[i + 4] - box[i + 1]) + (box[i + 5] - box[i + 2]);
    return twist > Tolerances.SAME_POINT * reach + 2 * Tolerances.ROUNDED * size;
  }

  private boolean isAffine(int e, Shape shape, double[] nodes) {
    double largest = 0;
    for (int i = 6 * e; i != 6 * e + 6; i++) {
      largest = Math.abs(hulls.boxes()[i]) > largest ? Math.abs(hulls.boxes()[i]) : largest;
    }
    edges(e, jacobian);
    boolean inverted = false;
    for (int n : shape.others) {
      for (int axis = 0; axis < dimension; axis++) {
        gap[axis] =
            (nodes[axis * shape.nodes.length + n] - nodes[axis * shape.nodes.length])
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
