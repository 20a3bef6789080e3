package org.holor.geometry;

import java.io.Reader;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToIntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.holor.basis.ElementBasis;
import org.holor.basis.Family;
import org.holor.basis.Kronecker;
import org.holor.basis.ReferenceCell;
import org.holor.kernel.Heap;
import org.holor.numbering.Connectivity;
import org.holor.numbering.Constraints;
import org.holor.numbering.DistributedTopology;
import org.holor.numbering.NodeTable;
import org.holor.numbering.Offsets;
import org.holor.numbering.Periodic;
import org.holor.numbering.Topology;
import org.holor.polytope.Cells;
import org.holor.ranks.Ranks;
import org.jspecify.annotations.Nullable;

/** A mesh that stores its own coordinates. */
public final class NodalGeometry extends MeshGeometry {
  private final Offsets offsets;

  // Node i of all elements together is point table[i]. Without a table it is point i.
  private final int @Nullable [] table;
  private final double[] points;
  private final Labels labels;
  private final Measure measure;

  private boolean searched;
  private @Nullable HangingVertex hanging;

  NodalGeometry(
      Topology topology,
      int spaceDimension,
      int degree,
      int @Nullable [] table,
      double[] points,
      Labels labels,
      @Nullable Measure known) {
    this(topology, spaceDimension, degree, table, points, labels, known, topology.ranks());
  }

  /** Unless the measure is known, some ranks agree on its degree. */
  private NodalGeometry(
      Topology topology,
      int spaceDimension,
      int degree,
      int @Nullable [] table,
      double[] points,
      Labels labels,
      @Nullable Measure known,
      Ranks ranks) {
    super(topology, spaceDimension, degree);
    requireCoordinates(topology.dimension(), spaceDimension);
    this.offsets = Offsets.ofNodes(topology, degree);
    this.table = table;
    this.points = points;
    this.labels = labels;
    this.measure =
        known != null
            ? known
            : MeasureDegree.lowered(this, Measure.of(this, new MeasureFromNodes(this)), ranks);
  }

  /** Straight-sided elements between vertices, whose coordinates come vertex by vertex. */
  public static NodalGeometry straight(
      Connectivity elements, int spaceDimension, double[] vertices, Labels labels) {
    int[] corners = elements.corners();
    Topology topology =
        VisitOrder.of(
            elements,
            spaceDimension,
            (e, axis) -> vertices[corners[elements.offsets().start(e)] * spaceDimension + axis]);
    return new NodalGeometry(topology, spaceDimension, 1, corners, vertices, labels, null);
  }

  /**
   * Elements through their own nodes, whose coordinates come node by node. Takes over the array.
   */
  public static NodalGeometry curved(
      Connectivity elements,
      int spaceDimension,
      int degree,
      Family family,
      double[] nodes,
      Labels labels) {
    return curved(elements, spaceDimension, degree, family, nodes, labels, Ranks.ALONE);
  }

  /** The same for what is to be one rank's part of a mesh. It is collective. */
  static NodalGeometry curved(
      Connectivity elements,
      int spaceDimension,
      int degree,
      Family family,
      double[] nodes,
      Labels labels,
      Ranks ranks) {
    elements.cells().forEach(cell -> cell.requireDegree(degree, 1));
    Offsets offsets = Offsets.ofNodes(elements, degree);
    if (nodes.length != (long) offsets.total() * spaceDimension) {
      throw new IllegalArgumentException(
          "Elements of degree %s have %s nodes in all, with %s coordinates each, but %s numbers are given."
              .formatted(degree, offsets.total(), spaceDimension, nodes.length));
    }
    if (family != Family.GAUSS_LOBATTO) {
      moveToGaussLobatto(elements, degree, family, nodes, spaceDimension);
    }
    Connectivity topology =
        VisitOrder.of(
            elements, spaceDimension, (e, axis) -> nodes[offsets.start(e) * spaceDimension + axis]);
    NodalGeometry curved =
        new NodalGeometry(topology, spaceDimension, degree, null, nodes, labels, null, ranks);
    return NarrowPeriod.isIn(curved, topology) ? curved.on(topology.narrow()) : curved;
  }

  /** A mesh again, from what it has told of itself. Takes over the arrays. */
  public static NodalGeometry restored(
      Topology topology,
      int spaceDimension,
      int degree,
      int @Nullable [] table,
      double[] points,
      Labels labels,
      @Nullable HangingVertex hanging) {
    NodalGeometry mesh =
        new NodalGeometry(topology, spaceDimension, degree, table, points, labels, null);
    mesh.hanging = hanging;
    mesh.searched = true;
    return mesh;
  }

  /** The point of each node of each element, or null if each node has its own. */
  public int @Nullable [] table() {
    return table;
  }

  /** The coordinates, point by point. */
  public double[] points() {
    return points;
  }

  @Override
  public boolean placesEachVertexOnce() {
    return topology() instanceof DistributedTopology part
        ? part.isPlacedOnce()
        : topology() instanceof Connectivity elements && Arrays.equals(elements.corners(), table);
  }

  private static void moveToGaussLobatto(
      Topology elements, int degree, Family family, double[] nodes, int spaceDimension) {
    Map<ReferenceCell, Kronecker> maps = new EnumMap<>(ReferenceCell.class);
    for (int e = 0, first = 0; e < elements.count(); e++) {
      Kronecker map =
          maps.computeIfAbsent(
              elements.cell(e),
              cell ->
                  ElementBasis.of(cell, degree, family)
                      .at(ElementBasis.of(cell, degree, Family.GAUSS_LOBATTO).nodes()));
      double[] given = new double[map.columns()];
      double[] moved = new double[map.rows()];
      for (int axis = first; axis < first + spaceDimension; axis++) {
        for (int n = 0; n < given.length; n++) {
          given[n] = nodes[axis + n * spaceDimension];
        }
        map.apply(given, 0, moved, 0);
        for (int n = 0; n < moved.length; n++) {
          nodes[axis + n * spaceDimension] = moved[n];
        }
      }
      first += given.length * spaceDimension;
    }
  }

  /** The elements of this degree whose nodes are the images of a mesh's points. */
  public static MeshGeometry through(MeshGeometry source, int degree, UnaryOperator<double[]> map) {
    Topology topology = source.topology();
    topology.ranks().requireSame(degree, "degree");
    topology.cells().forEach(cell -> cell.requireDegree(degree, 1));
    if (source instanceof NodalGeometry own && own.degree() == degree) {
      return withPoints(own, degree, own.table, own.points, map);
    }
    double[] points =
        new Positions(source, cell -> ElementBasis.of(cell, degree, Family.GAUSS_LOBATTO).nodes())
            .all();
    return withPoints(source, degree, null, points, map);
  }

  private static MeshGeometry withPoints(
      MeshGeometry source,
      int degree,
      int @Nullable [] table,
      double[] points,
      UnaryOperator<double[]> map) {
    boolean held = source instanceof NodalGeometry own && own.points == points;
    Images images = Images.of(points, source.spaceDimension(), map, !held);
    Ranks ranks = source.topology().ranks();
    int most = (int) ranks.max(images.dimension());
    ranks.requireSame(points.length == 0 ? most : images.dimension(), "number of coordinates");
    MeshGeometry moved =
        ElementList.orPolytopal(
            ranks,
            () ->
                new NodalGeometry(
                    source.topology(),
                    most,
                    degree,
                    table,
                    images.coordinates(),
                    source.labels(),
                    null),
            () ->
                degree == 1
                    ? asPolytopes(source, table, new Images(most, images.coordinates()))
                    : Optional.empty());
    Folds.requireTurnedAlike(source, moved);
    if (moved instanceof NodalGeometry nodal) {
      // A map may take a hanging vertex off its edge, so the mesh before it is asked.
      nodal.hanging = source.hangingVertex().orElse(null);
      nodal.searched = true;
    }
    return moved;
  }

  /** The same straight elements as polytopes, if they can be. */
  Optional<PolytopalGeometry> asPolytopes() {
    return asPolytopes(this, table, new Images(spaceDimension(), points));
  }

  /** A mesh's elements between other corners, unless it is periodic or has hanging nodes. */
  private static Optional<PolytopalGeometry> asPolytopes(
      MeshGeometry source, int @Nullable [] table, Images corners) {
    Topology topology = source.topology();
    Ranks ranks = topology.ranks();
    Topology own = topology instanceof DistributedTopology part ? part.elements() : topology;
    NodeTable vertices =
        own instanceof Connectivity listed
            ? new NodeTable(listed.offsets(), listed.corners(), listed.vertices(), Constraints.NONE)
            : topology.number(1);
    if (ranks.any(vertices.hanging().count() > 0 || !topology.joinsRanks())) {
      return Optional.empty();
    }
    int width = corners.dimension();
    double[] given = corners.coordinates();
    double[] nodes = Heap.doubles((long) vertices.nodes().length * width, "the vertices");
    Arrays.setAll(
        nodes, i -> table == null ? given[i] : given[table[i / width] * width + i % width]);
    Optional<Cells> placed =
        ElementList.of(topology, vertices)
            .placed(topology.dimension(), vertices.size(), width, nodes);
    if (ranks.isAlone()) {
      return placed.map(cells -> PolytopalGeometry.of(cells, source.labels()));
    }
    long[] globals =
        topology instanceof DistributedTopology part
            ? part.globalVertices()
            : topology.share(1).names(vertices.size());
    return Distribution.polytopal(ranks, placed, globals);
  }

  /**
   * The same elements with their sides joined in pairs. The marked facets there are no boundary any
   * more.
   *
   * @param sides for each pair of sides, the partner of each vertex of the one in the other
   */
  public NodalGeometry joined(List<Map<Integer, Integer>> sides) {
    Periodic periodic =
        new Periodic((Connectivity) topology(), sides, merged -> NarrowPeriod.isIn(this, merged));
    List<Set<Integer>> inner =
        sides.stream()
            .flatMap(side -> Stream.of(side.keySet(), Set.copyOf(side.values())))
            .toList();
    List<Labels.Facet> boundary =
        labels.boundary().stream()
            .filter(facet -> inner.stream().noneMatch(facet::liesIn))
            .map(facet -> new Labels.Facet(facet.attribute(), periodic.master(facet.vertices())))
            .toList();
    return new NodalGeometry(
        periodic,
        spaceDimension(),
        degree(),
        table,
        points,
        labels.withBoundary(boundary),
        measure);
  }

  /** The same elements, as another topology has them. */
  NodalGeometry on(Topology topology) {
    return new NodalGeometry(topology, spaceDimension(), degree(), table, points, labels, measure);
  }

  @Override
  public Measure measure() {
    return measure;
  }

  @Override
  public ElementBasis measureBasis(ReferenceCell cell) {
    int lowered = measure.highestDegree();
    return lowered == Integer.MAX_VALUE
        ? exactMeasureBasis(cell)
        : ElementBasis.of(cell, lowered, Family.SAMPLES);
  }

  @Override
  public Labels labels() {
    return labels;
  }

  @Override
  public synchronized Optional<HangingVertex> hangingVertex() {
    if (!searched) {
      hanging = HangingSearch.in(this).orElse(null);
      searched = true;
    }
    return Optional.ofNullable(hanging);
  }

  @Override
  public Reader reader() {
    return new Reader() {
      // The measure is not known yet to the reader that computes it.
      private @Nullable ToIntFunction<ReferenceCell> sizes;

      @Override
      public void nodes(int element, double[] out) {
        int start = offsets.start(element);
        int count = offsets.size(element);
        int dimension = spaceDimension();
        for (int n = 0; n < count; n++) {
          int point = table == null ? start + n : table[start + n];
          out[n] = points[point * dimension];
          if (dimension > 1) {
            out[count + n] = points[point * dimension + 1];
          }
          if (dimension > 2) {
            out[2 * count + n] = points[point * dimension + 2];
          }
        }
      }

      @Override
      public int measure(int element, double[] out) {
        sizes = sizes == null ? measureSizes() : sizes;
        return measure.get(element, sizes.applyAsInt(topology().cell(element)), out);
      }
    };
  }
}
