package org.holor.io.gmsh;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.holor.basis.Family;
import org.holor.geometry.ElementList;
import org.holor.geometry.Labels;
import org.holor.geometry.NodalGeometry;
import org.holor.io.array.FileCells;
import org.holor.io.bytes.ElementLines;
import org.holor.io.bytes.Input;
import org.holor.io.bytes.Malformed;
import org.holor.io.gmsh.Layer.Entry;
import org.holor.io.nodes.Completion;
import org.holor.io.nodes.FlatAxes;
import org.holor.kernel.Heap;
import org.holor.numbering.Connectivity;
import org.holor.numbering.Offsets;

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
  private final Connectivity elements;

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
    ElementList list = new ElementList();
    lines = new ElementLines(in);
    for (Entry entry : layer.entries()) {
      lines.add(entry.line());
      list.add(entry.shaped().cell(), vertices(layer, entry), 0);
    }
    elements = lines.blame(() -> list.connect(nodeOf.length));
  }

  @Override
  public Connectivity elements() {
    return elements;
  }

  @Override
  public double coordinate(int element, int corner, int axis) {
    return points[3 * nodeOf[elements.vertex(element, corner)] + axis];
  }

  @Override
  public String label(int element) {
    return "element " + layer.entries().get(element).tag();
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
    return new Vertices(elements, vertexCoordinates(3));
  }

  NodalGeometry mesh() {
    int spaceDimension =
        FlatAxes.spaceDimension(
            model.dimension(),
            points,
layer.nodes(Entry::size).stream());
    Labels labels = PhysicalGroups.of(this);
    return lines.build(
        () ->
            degree > 1
                ? NodalGeometry.curved(
                    elements, spaceDimension, degree, Family.UNIFORM, nodes(spaceDimension), labels)
                : NodalGeometry.straight(
                    elements, spaceDimension, vertexCoordinates(spaceDimension), labels));
  }

  private double[] vertexCoordinates(int dimension) {
    double[] vertices = Heap.doubles((long) nodeOf.length * dimension, "the vertices");
    Arrays.setAll(vertices, i -> points[3 * nodeOf[i / dimension] + i % dimension]);
    return vertices;
  }

  private double[] nodes(int dimension) {
    Offsets offsets = Offsets.ofNodes(elements, degree);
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
    return nodes;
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
