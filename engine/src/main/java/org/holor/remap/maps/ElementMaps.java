package org.holor.remap.maps;

import java.util.Arrays;
import java.util.BitSet;
import java.util.EnumMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReferenceArray;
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
import org.holor.ranks.Halo;
import org.holor.ranks.Ranks;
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
  record Shape(int[] cornerNodes, int[] axes, double[][] nodes, int[] others) {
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

  // An ElementReader fills these two, and the hulls.
  final BitSet distorted = new BitSet();
  double reach;

  private final Map<ReferenceCell, Shape> shapes = new EnumMap<>(ReferenceCell.class);
  private int mostFactors;
  private double @Nullable [] boundsOnRanks;

  /** What takes a mesh into the coordinates in which it is read. */
  private UnaryOperator<MeshGeometry> view = UnaryOperator.identity();

  private ElementMaps(
      MeshGeometry cells,
      int degree,
      int @Nullable [] ancestors,
      boolean cartesian,
      Hulls hulls,
      double[] volumes,
      double rounding) {
    this.cells = cells;
    this.degree = degree;
    this.ancestors = ancestors;
    this.cartesian = cartesian;
    this.hulls = hulls;
    this.volumes = volumes;
    this.rounding = rounding;
    topology = cells.topology();
    halo = cells.halo();
    dimension = topology.dimension();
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
    ElementMaps maps = new ElementMaps(cells, degree, ancestors, false, hulls, cells.volumes(), 0);
    return new ElementReader(maps).take(source, 0);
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
        ElementReader.read(
            longer,
            count(),
            cartesian || count() == 0,
            boxes ->
                new ElementMaps(
                    longer,
                    degree,
                    null,
                    boxes,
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
    return ElementReader.read(
        cells,
        0,
        true,
        boxes ->
            new ElementMaps(
                cells,
                cells.degree(),
                null,
                boxes,
                Hulls.of(cells.topology(), boxes),
                volumes,
                rounding));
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
  double bendOfRounding(double thickness) {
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

  Shape shapeOf(int element) {
    return Objects.requireNonNull(shapes.get(topology.cell(element)));
  }
}
