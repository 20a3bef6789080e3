package org.holor.io.gmsh;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.holor.basis.Family;
import org.holor.geometry.ElementList;
import org.holor.geometry.Labels;
import org.holor.geometry.NodalGeometry;
import org.holor.io.bytes.ElementLines;
import org.holor.io.bytes.Input;
import org.holor.io.bytes.Malformed;
import org.holor.io.bytes.Reals;
import org.holor.io.gmsh.Layer.Entry;
import org.holor.io.nodes.Completion;
import org.holor.io.nodes.FlatAxes;
import org.holor.kernel.Heap;
import org.holor.numbering.Connectivity;
import org.holor.numbering.Offsets;

/**
 * What a Gmsh file lists, and the mesh that it makes: the elements of the highest dimension, whose
 * corners are numbered in the order of the file's nodes.
 */
final class Model {

  private record Name(int dimension, int group, String text) {}

  private final Reals coordinates = new Reals();
  private final List<Layer> layers = Stream.generate(Layer::new).limit(4).toList();
  private final List<Name> names = new ArrayList<>();

  private int[] vertexOf = {};
  private double[] points = {};

  void addCoordinate(double value) {
    coordinates.add(value);
  }

  Layer layer(int dimension) {
    return layers.get(dimension);
  }

  void name(int dimension, int group, String text) {
    names.add(new Name(dimension, group, text));
  }

  /** Whether the elements are in physical groups, and none of their facets is. */
  boolean hasGroupsButNoBoundary() {
    return layer(dimension() - 1).entries().isEmpty()
        && layer(dimension()).entries().get(0).group() != 0;
  }

  /** The vertex of the mesh that was built at a node of the file, or -1. */
  int vertex(int node) {
    return vertexOf[node];
  }

  /** The vertices of the mesh that was built. */
  Vertices verticesOf(NodalGeometry mesh) {
    Connectivity elements = (Connectivity) mesh.topology();
    double[] places = Heap.doubles(3L * elements.vertices(), "the vertices");
    for (int node = 0; node < vertexOf.length; node++) {
      for (int axis = 0; axis < 3 && vertexOf[node] >= 0; axis++) {
        places[3 * vertexOf[node] + axis] = points[3 * node + axis];
      }
    }
    return new Vertices(elements, places);
  }

  NodalGeometry build(Input in, boolean repeats) {
    int dimension = dimension();
    Layer top = layer(dimension);
    if (repeats) {
      top.dropRepeats();
      layer(dimension - 1).dropRepeats();
    }
    int degree = degree(top);
    points = coordinates.toArray();
    int spaceDimension =
        FlatAxes.spaceDimension(
            dimension,
            points,
            top.entries().stream()
                .flatMapToInt(
                    entry -> IntStream.range(0, entry.size()).map(k -> top.node(entry, k))));

    int[] vertexNodes = cornerNodes(top);
    vertexOf = Heap.ints(points.length / 3, "the numbers of the vertices");
    Arrays.fill(vertexOf, -1);
    for (int vertex = 0; vertex < vertexNodes.length; vertex++) {
      vertexOf[vertexNodes[vertex]] = vertex;
    }
    ElementList list = new ElementList();
    ElementLines lines = new ElementLines(in);
    for (Entry entry : top.entries()) {
      lines.add(entry.line());
      list.add(type(entry).cell(), vertices(top, entry), 0);
    }
    Connectivity elements = lines.blame(() -> list.connect(vertexNodes.length));
    Labels labels =
        new Labels(
            Labels.Source.GMSH,
            attributes(top),
            boundary(layer(dimension - 1)),
            sets(dimension),
            sets(dimension - 1));

    if (degree > 1) {
      double[] nodes = nodes(top, Offsets.ofNodes(elements, degree), points, spaceDimension);
      return lines.build(
          () ->
              NodalGeometry.curved(
                  elements, spaceDimension, degree, Family.UNIFORM, nodes, labels));
    }
    double[] vertices = Heap.doubles((long) vertexNodes.length * spaceDimension, "the vertices");
    Arrays.setAll(vertices, i -> points[3 * vertexNodes[i / spaceDimension] + i % spaceDimension]);
    return lines.build(() -> NodalGeometry.straight(elements, spaceDimension, vertices, labels));
  }

  private int dimension() {
    for (int dimension = 3; dimension > 0; dimension--) {
      if (!layer(dimension).entries().isEmpty()) {
        return dimension;
      }
    }
    throw new Malformed(
        0,
        "the file has no lines, surface elements or volume elements. If it is not cut off, mesh the"
            + " geometry before saving, and put it in a physical group if there are any.");
  }

  private static int degree(Layer layer) {
    int degree = type(layer.entries().get(0)).degree();
    for (Entry entry : layer.entries()) {
      if (type(entry).degree() != degree) {
        throw new Malformed(
            entry.line(),
            "this element has order %s, but the first has order %s. Give all one order."
                .formatted(type(entry).degree(), degree));
      }
    }
    return degree;
  }

  private static int[] cornerNodes(Layer layer) {
    BitSet corners = new BitSet();
    for (Entry entry : layer.entries()) {
      for (int k = 0; k < entry.corners(); k++) {
        corners.set(layer.node(entry, k));
      }
    }
    return corners.stream().toArray();
  }

  private int[] vertices(Layer layer, Entry entry) {
    int[] vertices = new int[entry.corners()];
    Arrays.setAll(vertices, k -> vertexOf[layer.node(entry, k)]);
    return vertices;
  }

  private static double[] nodes(Layer layer, Offsets offsets, double[] points, int dimension) {
    double[] nodes =
        Heap.doubles((long) offsets.total() * dimension, "the coordinates of the mesh");
    Map<ElementType, Completion> completions = new HashMap<>();
    for (int e = 0; e < layer.entries().size(); e++) {
      Entry entry = layer.entries().get(e);
      Completion completion = completions.computeIfAbsent(type(entry), ElementType::completion);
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

  /** An attribute is positive, so elements in no group get the least that no group has. */
  private static int[] attributes(Layer layer) {
    int[] groups = layer.entries().stream().mapToInt(Entry::group).toArray();
    int[] taken = groups.clone();
    Arrays.sort(taken);
    int free =
        IntStream.iterate(1, n -> n + 1)
            .filter(n -> Arrays.binarySearch(taken, n) < 0)
            .findFirst()
            .orElseThrow();
    return Arrays.stream(groups).map(group -> group == 0 ? free : group).toArray();
  }

  private List<Labels.Facet> boundary(Layer layer) {
    return layer.entries().stream()
        .filter(entry -> entry.group() != 0)
        .map(entry -> new Labels.Facet(entry.group(), vertices(layer, entry)))
        .filter(
            facet ->
                Arrays.stream(facet.vertices()).filter(vertex -> vertex >= 0).distinct().count()
                    == facet.vertices().length)
        .toList();
  }

  private Map<String, int[]> sets(int dimension) {
    Map<String, int[]> sets = new LinkedHashMap<>();
    names.stream()
        .filter(name -> name.dimension == dimension)
        .forEach(name -> sets.putIfAbsent(name.text, new int[] {name.group}));
    return sets;
  }

  private static ElementType type(Entry entry) {
    return Objects.requireNonNull(entry.type());
  }
}
