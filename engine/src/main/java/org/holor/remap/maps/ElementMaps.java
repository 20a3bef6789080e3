package org.holor.remap.maps;

import java.util.Arrays;
import java.util.BitSet;
import java.util.EnumMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.holor.basis.ElementBasis;
import org.holor.basis.Family;
import org.holor.basis.ReferenceCell;
import org.holor.geometry.MeshGeometry;
import org.holor.geometry.PolytopalGeometry;
import org.holor.kernel.Heap;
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

  /** What takes a mesh into the coordinates in which it is read. */
  private UnaryOperator<MeshGeometry> view = UnaryOperator.identity();

  private ElementMaps(
      MeshGeometry cells,
      int degree,
      int @Nullable [] ancestors,
      Hulls hulls,
      double[] volumes,
      double rounding) {
    this.cells = cells;
    this.degree = degree;
    this.ancestors = ancestors;
    this.hulls = hulls;
    this.volumes = volumes;
    this.rounding = rounding;
    topology = cells.topology();
    halo = cells.halo();
    dimension = topology.dimension();
    cartesian = hulls.lacksCorners();
    series = new AtomicReferenceArray<>(cartesian || cells.isEmbedded() ? 0 : volumes.length);
    topology.cells().forEach(cell -> shapes.put(cell, Shape.of(cell, degree)));
    mostFactors = shapes.keySet().stream().mapToInt(ReferenceCell::factors).max().orElseThrow();
  }

  /** The elements as they lie in space. Of those of a curve or a surface, it has only the hulls. */
  public static ElementMaps of(MeshGeometry cells) {
    return of(cells, UnaryOperator.identity(), 0);
  }

  /** The same in other coordinates, which may move them by some noise. */
  static ElementMaps of(MeshGeometry mesh, UnaryOperator<MeshGeometry> view, double noise) {
    MeshGeometry cells = view.apply(mesh);
    double[] volumes = cells.volumes();
    ElementMaps maps = read(cells, volumes, Math.max(noise, Rounding.of(mesh, volumes)));
    maps.view = view;
    Ranks ranks = maps.halo.ranks();
    if (!ranks.isAlone()) {
      maps.reach = ranks.max(maps.reach);
      maps.mostFactors = (int) ranks.max(maps.count() == 0 ? 0 : maps.mostFactors);
      maps.boundsOnRanks = ranks.enclose(maps.hulls.bounds());
    }
    return maps;
  }

  /** The elements in the reference cells of their ancestors. */
  static ElementMaps of(MeshGeometry cells, int degree, Nodes source, int[] ancestors) {
    Hulls hulls = Hulls.of(cells.topology(), false);
    return new ElementMaps(cells, degree, ancestors, hulls, cells.volumes(), 0).take(source, 0);
  }

  /** Those of a rank's part with its ghosts, given these of the part alone. */
  public ElementMaps withGhosts(MeshGeometry mesh) {
    MeshGeometry longer = view.apply(mesh);
    int count = longer.topology().count();
    double[] all = Heap.longer(volumes, count, "the volumes of the elements");
    IntToDoubleFunction volume = longer.volumeReader();
    for (int e = count(); e < count; e++) {
      all[e] = volume.applyAsDouble(e);
    }
    ElementMaps maps =
        read(
            longer,
            count(),
            (cartesian || count() == 0) && mayBeBoxes(longer, count()),
            boxes ->
                new ElementMaps(
                    longer,
                    degree,
                    null,
                    hulls.followedIn(longer.topology(), boxes),
                    all,
                    rounding));
    maps.distorted.or(distorted);
    maps.reach = reach;
    maps.mostFactors = mostFactors;
    maps.boundsOnRanks = boundsOnRanks;
    return maps;
  }

  private static ElementMaps read(MeshGeometry cells, double[] volumes, double rounding) {
    return read(
        cells,
        0,
        mayBeBoxes(cells, 0),
        boxes ->
            new ElementMaps(
                cells, cells.degree(), null, Hulls.of(cells.topology(), boxes), volumes, rounding));
  }

  /**
   * Reads the elements from some first on.
   *
   * @param room makes the maps that are to be filled, for boxes or for any elements
   */
  private static ElementMaps read(
      MeshGeometry cells, int first, boolean tryBoxes, Function<Boolean, ElementMaps> room) {
    if (tryBoxes) {
      ElementMaps maps = room.apply(true);
      if (maps.takeBoxes(first)) {
        return maps;
      }
    }
    ElementMaps maps = room.apply(false);
    if (cells.isEmbedded()) {
      maps.reach = EmbeddedHulls.fill(cells, maps.hulls, first);
      return maps;
    }
    return maps.take(
        cells instanceof PolytopalGeometry mesh ? enclosingBoxes(mesh) : cells.reader()::nodes,
        first);
  }

  /** Most other meshes show it at the first element, before anything large is allocated. */
  private static boolean mayBeBoxes(MeshGeometry cells, int first) {
    Topology topology = cells.topology();
    return cells.degree() == 1
        && !cells.isEmbedded()
        && !(cells instanceof PolytopalGeometry)
        && topology.count() > 0
        && topology.cells().equals(Set.of(ReferenceCell.cube(topology.dimension())))
        && (first == topology.count()
            || isBox(cells.reader(), first, topology.dimension(), cells.nodeBuffer()));
  }

  private static Nodes enclosingBoxes(PolytopalGeometry mesh) {
    Outline outline = new Outline(mesh.cells());
    EnclosingBox box = new EnclosingBox(outline);
    return (element, out) -> {
      outline.load(mesh.cellOf(element));
      box.write(mesh.volume(mesh.cellOf(element)), out);
    };
  }

  /** Returns whether all are boxes. */
  private boolean takeBoxes(int first) {
    MeshGeometry.Reader reader = cells.reader();
    double[] nodes = cells.nodeBuffer();
    int e = first;
    for (; e < count() && isBox(reader, e, dimension, nodes); e++) {
      takeBox(e, nodes);
    }
    return e == count();
  }

  private ElementMaps take(Nodes source, int first) {
    double[] nodes = cells.nodeBuffer();
    for (int e = first; e < count(); e++) {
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

  /** Those alone, as a part of the mesh on all ranks. */
  public Topology part() {
    return cells.withoutGhosts().topology();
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
    if (cartesian) {
      double[] boxes = hulls.boxes();
      return (Vertices.askew(boxes, 6 * element) + Vertices.askew(boxes, 6 * element + 3)) / 2;
    }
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
