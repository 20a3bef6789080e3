package org.holor.io.gmsh;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.holor.basis.Family;
import org.holor.geometry.ElementList;
import org.holor.geometry.Labels;
import org.holor.geometry.MeshGeometry;
import org.holor.geometry.NodalGeometry;
import org.holor.geometry.PolytopalGeometry;
import org.holor.io.array.FileCells;
import org.holor.io.bytes.ElementLines;
import org.holor.io.bytes.Input;
import org.holor.io.bytes.Malformed;
import org.holor.io.gmsh.Layer.Entry;
import org.holor.io.nodes.Completion;
import org.holor.io.nodes.FlatAxes;
import org.holor.io.nodes.Straightness;
import org.holor.kernel.Heap;
import org.holor.numbering.Connectivity;
import org.holor.numbering.Offsets;
import org.holor.polytope.CellShape;

/**
 * The mesh that a model makes: its elements of the highest dimension, whose corners are numbered in
 * the order of the file's nodes.
 */
final class ModelCells implements FileCells {
  final Model model;
  final Layer layer;
  private final int degree;
  private final double[] points;
  private final int[] nodeOf;
  private final int[] vertexOf;
  private final ElementLines lines;
  private final ElementList elements = new ElementList();

  ModelCells(Model model, Input in) {
    if (model.dimension() == 0) {
      throw new Malformed(
          0,
          "the file has no lines, surface elements or volume elements. If it is not cut off, mesh"
              + " the geometry before saving, and put it in a physical group if there are any.");
    }
    this.model = model;
    model.dropRepeats();
    layer = model.layer(model.dimension());
    degree = degree(layer);
    points = model.coordinates.toArray();
    nodeOf = layer.nodes(Entry::corners).stream().toArray();
    vertexOf = Heap.ints(points.length / 3, "the numbers of the vertices");
    Arrays.fill(vertexOf, -1);
    for (int vertex = 0; vertex < nodeOf.length; vertex++) {
      vertexOf[nodeOf[vertex]] = vertex;
    }
    lines = new ElementLines(in);
    for (Entry entry : layer.entries()) {
      lines.add(entry.line());
      elements.add(entry.shaped().shape(), vertices(layer, entry), 0);
    }
  }

  @Override
  public int count() {
    return elements.size();
  }

  @Override
  public CellShape shape(int element) {
    return elements.shape(element);
  }

  @Override
  public int[] corners(int element) {
    return elements.corners(element);
  }

  @Override
  public double coordinate(int vertex, int axis) {
    return points[3 * nodeOf[vertex] + axis];
  }

  @Override
  public String label(int element) {
    return "element " + layer.entries().get(element).tag();
  }

  int vertexCount() {
    return nodeOf.length;
  }

  /** The elements, if each has a reference element. */
  Connectivity connected() {
    return elements.connect(nodeOf.length);
  }

  /** The first that there is. */
  Optional<Entry> pyramid() {
    return layer.entries().stream()
        .filter(entry -> entry.shaped().shape() == CellShape.PYRAMID)
        .findFirst();
  }

  /** The vertex at a node of the file, or -1. */
  int vertex(int node) {
    return vertexOf[node];
  }

  /** The vertices at the corners of an element of some layer. */
  int[] vertices(Layer of, Entry entry) {
    int[] vertices = new int[entry.corners()];
    Arrays.setAll(vertices, k -> vertexOf[of.node(entry, k)]);
    return vertices;
  }

  Vertices places() {
    return new Vertices(connected(), vertexCoordinates(3));
  }

  MeshGeometry mesh() {
    int spaceDimension =
        FlatAxes.spaceDimension(model.dimension(), points, layer.nodes(Entry::size).stream());
    Labels labels = PhysicalGroups.of(this);
    return lines.build(
        () ->
            degree > 1
                ? ElementList.orPolytopal(
                    () -> curved(spaceDimension, labels), () -> polytopal(spaceDimension, labels))
                : straight(spaceDimension, labels));
  }

  private MeshGeometry straight(int dimension, Labels labels) {
    return elements.straight(dimension, vertexCoordinates(dimension), labels);
  }

  private double[] vertexCoordinates(int dimension) {
    double[] vertices = Heap.doubles((long) nodeOf.length * dimension, "the vertices");
    Arrays.setAll(vertices, i -> points[3 * nodeOf[i / dimension] + i % dimension]);
    return vertices;
  }

  private NodalGeometry curved(int dimension, Labels labels) {
    Connectivity connected = connected();
    Offsets offsets = Offsets.ofNodes(connected, degree);
    double[] nodes =
        Heap.doubles((long) offsets.total() * dimension, "the coordinates of the mesh");
    Map<ElementType, Completion> completions = new HashMap<>();
    for (int e = 0; e < layer.entries().size(); e++) {
      Entry entry = layer.entries().get(e);
      Completion completion = completions.computeIfAbsent(entry.shaped(), ElementType::completion);
      double[] listed = new double[entry.size()];
      for (int axis = 0; axis < dimension; axis++) {
        for (int k = 0; k < listed.length; k++) {
          listed[k] = points[3 * layer.node(entry, k) + axis];
        }
        completion.apply(listed, nodes, offsets.start(e) * dimension + axis, dimension);
      }
    }
    return NodalGeometry.curved(connected, dimension, degree, Family.UNIFORM, nodes, labels);
  }

  /** A polytopal mesh may have any order, if its edges and faces are straight all the same. */
  private Optional<PolytopalGeometry> polytopal(int dimension, Labels labels) {
    Straightness straightness = new Straightness(degree, Family.UNIFORM, 0);
    Optional<Entry> curved =
        layer.entries().stream().filter(entry -> !isStraight(entry, straightness)).findFirst();
    if (curved.isPresent() && pyramid().isPresent()) {
      throw new Malformed(
          curved.get().line(),
          "element %s is curved, and a mesh with pyramids, such as element %s, cannot be. Save it with -order 1, or mesh it without pyramids."
              .formatted(curved.get().tag(), pyramid().get().tag()));
    }
    return curved.isPresent() ? Optional.empty() : straight(dimension, labels).polytopal();
  }

  private boolean isStraight(Entry entry, Straightness straightness) {
    CellShape shape = entry.shaped().shape();
    int[][] faces =
        shape.dimension() == 3
            ? shape.facets()
            : new int[][] {IntStream.range(0, shape.corners()).toArray()};
    List<double[][]> places =
        Arrays.stream(faces)
            .map(
                face -> Arrays.stream(face).mapToObj(k -> point(entry, k)).toArray(double[][]::new))
            .toList();
    return IntStream.range(shape.corners(), entry.shaped().outerNodes())
        .mapToObj(k -> point(entry, k))
        .allMatch(node -> places.stream().anyMatch(face -> straightness.isNodeOf(face, node)));
  }

  private double[] point(Entry entry, int k) {
    return Arrays.copyOfRange(points, 3 * layer.node(entry, k), 3 * layer.node(entry, k) + 3);
  }

  private static int degree(Layer layer) {
    int degree = layer.entries().get(0).shaped().degree();
    for (Entry entry : layer.entries()) {
      if (entry.shaped().degree() != degree) {
        throw new Malformed(
            entry.line(),
            "this element has order %s, but the first has order %s. Give all one order."
                .formatted(entry.shaped().degree(), degree));
      }
    }
    return degree;
  }
}
