package org.holor.io.mfem;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.holor.basis.ReferenceCell;
import org.holor.geometry.ElementList;
import org.holor.geometry.Labels;
import org.holor.geometry.MeshGeometry;
import org.holor.geometry.NodalGeometry;
import org.holor.geometry.PolytopalGeometry;
import org.holor.io.bytes.Input;
import org.holor.io.bytes.Malformed;
import org.holor.io.bytes.Reals;
import org.holor.io.table.Table;
import org.holor.kernel.Heap;
import org.holor.numbering.Connectivity;
import org.holor.numbering.NodeTable;
import org.holor.numbering.Offsets;
import org.holor.polytope.CellShape;

/**
 * The {@code nodes} section of a curved or periodic mesh: its coordinates as a grid function.
 *
 * @param vertices one more than the highest that an element names
 * @param line where the section ends
 */
record MeshNodes(
    ElementList elements, int vertices, Table.Description space, Table table, long line) {
  static MeshNodes read(Input in, ElementList elements) throws IOException {
    GridFunctions.Header header = GridFunctions.readHeader(in);
    Table.Description space = header.space();
    int dimension = elements.shape(0).dimension();
    int spaceDimension = header.layout().components();
    if (spaceDimension < dimension || spaceDimension > 3 || !space.fits(dimension)) {
      throw in.fault(
          "the nodes, of dimension %s with %s coordinates, do not fit elements of dimension %s.",
          space.dimension(), spaceDimension, dimension);
    }
    long corners = 0;
    long nodes = 0;
    int vertices = 0;
    for (int e = 0; e < elements.size(); e++) {
      // A pyramid has at least the nodes of a tetrahedron.
      ReferenceCell cell = elements.shape(e).reference().orElse(ReferenceCell.TETRAHEDRON);
      cell.requireDegree(space.degree(), 1);
      nodes += cell.nodes(space.degree());
      for (int vertex : elements.corners(e)) {
        vertices = Math.max(vertices, vertex + 1);
        corners++;
      }
    }
    // The count of vertices is not backed by coordinates here, so it must not size anything.
    if (vertices > 8 * corners + 1024) {
      throw in.fault(
          "an element names vertex %s, far more than %s elements can use.",
          vertices - 1, elements.size());
    }
    Reals read = new Reals();
    while (in.hasWord() && !in.peek(5).equals("mfem_")) {
      read.add(in.real("a node's coordinate"));
    }
    if (nodes > 512L * read.size()) {
      throw in.fault(
          "the nodes end after %s coordinates, far too few for degree %s. The file may be cut off.",
          read.size(), space.degree());
    }
    Table table = new Table(read.toArray(), header.layout(), space);
    return new MeshNodes(elements, vertices, space, table, in.line());
  }

  MeshGeometry mesh(Labels labels) {
    List<Labels.Facet> boundary =
        labels.boundary().stream()
            .filter(facet -> Arrays.stream(facet.vertices()).allMatch(v -> v < vertices))
            .toList();
    Labels kept = labels.withBoundary(boundary);
    return ElementList.orPolytopal(() -> curved(kept), () -> polytopal(kept));
  }

  /** Refuses any other number of nodes. */
  void requireRows(long rows) {
    long needed = rows * table.layout().components();
    if (table.values().length != needed) {
      throw new Malformed(
          line,
          "the nodes have %s coordinates, but these elements need %s. The file may be cut off."
              .formatted(table.values().length, needed));
    }
  }

  private NodalGeometry curved(Labels labels) {
    Connectivity connected = elements.connect(vertices);
    int degree = space.degree();
    int width = table.layout().components();
    Offsets offsets = Offsets.ofNodes(connected, degree);
    NodeTable shared =
        space.continuous() ? new MfemNumbering(connected, degree, space.family()).table() : null;
    requireRows(shared == null ? offsets.total() : shared.size());
    IntUnaryOperator row = node -> shared == null ? node : shared.nodes()[node];
    Table converted = GridFunctions.converted(table, connected, row);
    double[] nodes = Heap.doubles((long) offsets.total() * width, "the coordinates of the mesh");
    Arrays.setAll(nodes, i -> converted.at(row.applyAsInt(i / width), i % width));
    return NodalGeometry.curved(
        connected, width, degree, space.family().plainest(degree), nodes, labels);
  }

  private Optional<PolytopalGeometry> polytopal(Labels labels) {
    Optional<double[]> places = StraightNodes.vertices(this);
    if (places.isEmpty()) {
      IntStream.range(0, elements.size())
          .filter(e -> elements.shape(e) == CellShape.PYRAMID)
          .findFirst()
          .ifPresent(this::refuseCurvedPyramid);
    }
    return places.flatMap(
        straight -> elements.straight(table.layout().components(), straight, labels).polytopal());
  }

  private void refuseCurvedPyramid(int element) {
    throw new Malformed(
        0,
        "element %s is a pyramid, and a mesh with pyramids cannot be curved or periodic. Its nodes in %s are not those of a straight mesh: give the mesh without its period, and after MFEM's SetCurvature(1)."
            .formatted(element, space.name()));
  }
}
