package org.holor.geometry;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.DoubleStream;
import org.holor.basis.ElementBasis;
import org.holor.basis.Family;
import org.holor.basis.ReferenceCell;
import org.holor.numbering.Connectivity;
import org.holor.numbering.DistributedTopology;
import org.holor.numbering.NodeTable;
import org.holor.numbering.Topology;
import org.holor.ranks.Ranks;
import org.jspecify.annotations.Nullable;

/** Makes one rank's part of a mesh. Both ways are collective. */
public final class Distribution {
  private Distribution() {}

  /**
   * From the rank's own elements, of which there may be none.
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
    Connectivity own = list.size() == 0 ? null : list.connect(vertices);
    return of(ranks, own, globalVertices, vertices, spaceDimension, degree, coordinates);
  }

  private static MeshGeometry of(
      Ranks ranks,
      @Nullable Connectivity own,
      long[] globalVertices,
      int vertices,
      int spaceDimension,
      int degree,
      double[] coordinates) {
    int dimension = (int) ranks.max(own == null ? 0 : own.dimension());
    if (dimension == 0) {
      throw new IllegalArgumentException("A mesh needs at least one element, on some rank.");
    }
    int commonDegree = (int) ranks.max(Math.max(degree, 1));
    ranks.requireSame(own == null ? dimension : own.dimension(), "dimension of the elements");
    ranks.requireSame(
        own == null ? commonDegree : Math.max(degree, 1), "degree of the elements' shapes");
    ranks.requireSame(spaceDimension, "number of coordinates");
    NodalGeometry local =
        own == null
            ? NodalGeometry.curved(
                Connectivity.empty(dimension, vertices),
                spaceDimension,
                commonDegree,
                Family.GAUSS_LOBATTO,
                new double[0],
                Labels.NONE,
                ranks)
            : degree == 0
                ? NodalGeometry.straight(own, spaceDimension, coordinates, Labels.NONE)
                : NodalGeometry.curved(
                    own, spaceDimension, degree, Family.GAUSS_LOBATTO, coordinates, Labels.NONE, ranks);
    return local.on(
        new DistributedTopology((Connectivity) local.topology(), ranks, globalVertices));
  }

  /** This rank's share of a whole mesh along Morton's curve, in ascending order. */
  public static int[] share(MeshGeometry whole, Ranks ranks) {
    int dimension = whole.spaceDimension();
    int count = whole.topology().count();
    double[] centres =
        new Positions(whole, cell -> ElementBasis.of(cell, 0, Family.GAUSS).nodes()).all();
    int[] curve =
        VisitOrder.alongCurve(count, dimension, (e, axis) -> centres[e * dimension + axis]);
    int from = (int) ((long) count * ranks.rank() / ranks.size());
    int to = (int) ((long) count * (ranks.rank() + 1) / ranks.size());
    return Arrays.stream(curve, from, to).sorted().toArray();
  }

  /** From some elements of a whole mesh that every rank has. */
  public static MeshGeometry of(Ranks ranks, MeshGeometry whole, int[] chosen) {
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
    Connectivity own = list.size() == 0 ? null : list.connect(globals.length);
    // One rank's elements need not show that the whole is narrow.
    MeshGeometry part =
        of(
            ranks,
            own != null && described.isNarrow() ? own.narrow() : own,
            globals,
            globals.length,
            dimension,
            whole.degree(),
            coordinates.build().toArray());
    return whole.chart().map(chart -> Spheres.inChart(part, chart)).orElse(part);
  }
}
