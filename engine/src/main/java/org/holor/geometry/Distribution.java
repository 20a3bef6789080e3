package org.holor.geometry;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.holor.basis.ElementBasis;
import org.holor.basis.Family;
import org.holor.basis.ReferenceCell;
import org.holor.numbering.Connectivity;
import org.holor.numbering.DistributedTopology;
import org.holor.numbering.NodeTable;
import org.holor.numbering.Topology;
import org.holor.polytope.Cells;
import org.holor.ranks.Ranks;

/** Makes one rank's part of a mesh. Both ways are collective. */
public final class Distribution {
  private Distribution() {}

  /**
   * From the rank's own elements, of which there may be none. Such a rank takes from the others
   * what kind of mesh it is.
   *
   * @param degree that of the nodes, or 0 if the coordinates are those of the vertices
   */
  public static MeshGeometry of(
      Ranks ranks,
      ElementList list,
      long[] globalVertices,
      int vertices,
      int spaceDimension,
      int degree,
      double[] coordinates) {
    return of(
        ranks.ofNewMesh(),
        list,
        false,
        globalVertices,
        vertices,
        spaceDimension,
        degree,
        coordinates);
  }

  private static MeshGeometry of(
      Ranks ranks,
      ElementList list,
      boolean narrow,
      long[] globalVertices,
      int vertices,
      int spaceDimension,
      int degree,
      double[] coordinates) {
    if (globalVertices.length != vertices) {
      throw new IllegalArgumentException(
          "There are %s vertices, but %s global numbers for them."
              .formatted(vertices, globalVertices.length));
    }
    boolean empty = list.size() == 0;
    if (!empty) {
      list.requireVertices(vertices);
    }
    int dimension = common(ranks, list.dimension(), "dimension of the elements");
    if (dimension == 0) {
      throw new IllegalArgumentException("A mesh needs at least one element, on some rank.");
    }
    int order = common(ranks, empty ? 0 : Math.max(degree, 1), "degree of the elements' shapes");
    int width = common(ranks, empty && vertices == 0 ? 0 : spaceDimension, "number of coordinates");
    Supplier<MeshGeometry> mapped =
        () -> {
          Connectivity listed =
              empty ? Connectivity.empty(dimension, vertices) : list.connect(vertices);
          Connectivity own = narrow ? listed.narrow() : listed;
          double[] nodes = empty ? new double[0] : coordinates;
          NodalGeometry local =
              degree == 0 && !empty
                  ? NodalGeometry.straight(own, width, coordinates, Labels.NONE)
                  : NodalGeometry.curved(
                      own, width, order, Family.GAUSS_LOBATTO, nodes, Labels.NONE, ranks);
          Connectivity elements = (Connectivity) local.topology();
          return local.on(
              new DistributedTopology(elements, ranks, globalVertices, corners(local, elements)));
        };
    Supplier<Optional<Cells>> cells =
        () ->
            degree == 0
                ? Optional.of(list.cells(dimension, width, coordinates))
                : list.placed(dimension, vertices, width, empty ? new double[0] : coordinates);
    return ElementList.orPolytopal(
        ranks,
        mapped,
        () -> order == 1 ? polytopal(ranks, cells.get(), globalVertices) : Optional.empty());
  }

  /** For each axis, the coordinate of each corner of each element. */
  private static double[][] corners(MeshGeometry mesh, Connectivity elements) {
    double[][] places = new double[mesh.spaceDimension()][elements.corners().length];
    Map<ReferenceCell, int[]> cornerNodes = new EnumMap<>(ReferenceCell.class);
    MeshGeometry.Reader reader = mesh.reader();
    double[] nodes = mesh.nodeBuffer();
    for (int e = 0, at = 0; e < elements.count(); e++) {
      reader.nodes(e, nodes);
      ReferenceCell cell = elements.cell(e);
      for (int node : cornerNodes.computeIfAbsent(cell, c -> c.cornerNodes(mesh.degree()))) {
        for (int axis = 0; axis < places.length; axis++) {
          places[axis][at] = nodes[axis * cell.nodes(mesh.degree()) + node];
        }
        at++;
      }
    }
    return places;
  }

  /** The one number of all ranks that know it. The others give 0. */
  private static int common(Ranks ranks, int own, String what) {
    int most = (int) ranks.max(own);
    ranks.requireSame(own == 0 ? most : own, what);
    return most;
  }

  /** The part between some cells, if every rank has found its own. */
  static Optional<PolytopalGeometry> polytopal(Ranks ranks, Optional<Cells> own, long[] globals) {
    return ranks.any(own.isEmpty())
        ? Optional.empty()
        : own.map(cells -> PolytopalGeometry.of(cells, ranks, globals, null));
  }

  /** This rank's share of a whole mesh's cells along Morton's curve, in ascending order. */
  public static int[] share(MeshGeometry whole, Ranks ranks) {
    int dimension = whole.spaceDimension();
    int count = whole.cellCount();
    double[] centres = centres(whole);
    int[] curve =
        VisitOrder.alongCurve(count, dimension, (e, axis) -> centres[e * dimension + axis]);
    int from = (int) ((long) count * ranks.rank() / ranks.size());
    int to = (int) ((long) count * (ranks.rank() + 1) / ranks.size());
    return Arrays.stream(curve, from, to).sorted().toArray();
  }

  private static double[] centres(MeshGeometry whole) {
    int dimension = whole.spaceDimension();
    return whole instanceof PolytopalGeometry polytopes
        ? IntStream.range(0, whole.cellCount() * dimension)
            .mapToDouble(i -> polytopes.centroid(i / dimension, i % dimension))
            .toArray()
        : new Positions(whole, cell -> ElementBasis.of(cell, 0, Family.GAUSS).nodes()).all();
  }

  /** From some elements of a whole mesh that every rank has. */
  public static MeshGeometry of(Ranks all, MeshGeometry whole, int[] chosen) {
    Ranks ranks = all.ofNewMesh();
    if (whole instanceof PolytopalGeometry polytopes) {
      Cells cells = polytopes.cells();
      long[] globals = Arrays.stream(cells.verticesOf(chosen)).asLongStream().toArray();
      return PolytopalGeometry.of(cells.only(chosen), ranks, globals, whole.chart().orElse(null));
    }
    Topology topology = whole.topology();
    Connectivity described =
        Connectivity.describing(topology)
            .orElseThrow(
                () ->
                    new IllegalArgumentException(
                        "Cannot distribute a mesh that has hanging nodes, or is periodic and under"
                            + " three elements wide."));
    NodeTable corners = described.number(1);
    Map<Integer, Integer> local = new LinkedHashMap<>();
    ElementList list = new ElementList();
    DoubleStream.Builder coordinates = DoubleStream.builder();
    MeshGeometry.Reader reader = whole.reader();
    double[] nodes = whole.nodeBuffer();
    int dimension = whole.spaceDimension();
    for (int e : chosen) {
      ReferenceCell cell = topology.cell(e);
      int[] vertices = new int[cell.corners()];
      Arrays.setAll(
          vertices,
          k ->
              local.computeIfAbsent(
                  corners.nodes()[corners.offsets().start(e) + cell.corner(k)],
                  global -> local.size()));
      list.add(cell, vertices, 0);
      reader.nodes(e, nodes);
      for (int i = 0, count = cell.nodes(whole.degree()); i < count * dimension; i++) {
        coordinates.add(nodes[i % dimension * count + i / dimension]);
      }
    }
    long[] globals = local.keySet().stream().mapToLong(Integer::longValue).toArray();
    // One rank's elements need not show that the whole is narrow.
    MeshGeometry part =
        of(
            ranks,
            list,
            described.isNarrow(),
            globals,
            globals.length,
            dimension,
            whole.degree(),
            coordinates.build().toArray());
    return whole.chart().map(chart -> Spheres.inChart(part, chart)).orElse(part);
  }
}
