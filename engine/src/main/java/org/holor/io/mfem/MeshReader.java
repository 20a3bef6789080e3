package org.holor.io.mfem;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.holor.geometry.ElementList;
import org.holor.geometry.Labels;
import org.holor.geometry.MeshGeometry;
import org.holor.io.bytes.ElementLines;
import org.holor.io.bytes.Input;
import org.holor.io.bytes.Malformed;
import org.holor.io.bytes.Reals;
import org.holor.kernel.Heap;
import org.holor.polytope.CellShape;

/** Reads MFEM's {@code .mesh} files, versions 1.0 to 1.3 and the inline form. */
public final class MeshReader {
  private static final List<Geometry> GEOMETRIES = List.of(Geometry.values());

  private final Input in;
  private final ElementList elements = new ElementList();
  private final ElementLines lines;
  private int dimension;
  private int highestBoundaryVertex = -1;
  private long lineOfThatVertex;

  // Only a collapsed element has such a facet.
  private long lineOfCollapsedFacet;

  private MeshReader(Input in) {
    this.in = in;
    this.lines = new ElementLines(in);
  }

  public static boolean recognizes(String start) {
    return start.startsWith("MFEM") && !GridFunctions.recognizes(start);
  }

  public static MeshGeometry read(Input in) throws IOException {
    in.expect("MFEM");
    if (in.accept("NC")) {
      throw in.fault(
          "MFEM's nonconforming format is not supported. Give the mesh before its adaptive"
              + " refinement.");
    }
    if (in.accept("NURBS")) {
      throw in.fault(
          "NURBS meshes are not supported. Give it polynomial nodes with MFEM's SetCurvature.");
    }
    boolean inline = in.accept("INLINE");
    in.expect("mesh");
    String version = in.word("a version");
    if (!version.matches(inline ? "v1\\.0" : "v1\\.[0-3]")) {
      throw in.fault(
          "version %s is not supported. Save the mesh as one of v1.0 to v1.3.",
          Malformed.quote(version));
    }
    return inline
        ? InlineMesh.read(in)
        : new MeshReader(in).readSections(version.compareTo("v1.2") >= 0);
  }

  private MeshGeometry readSections(boolean markedEnd) throws IOException {
    in.expect("dimension");
    dimension = in.integer("the dimension", 1, 3);
    in.expect("elements");
    int[] attributes = readElements();
    Map<String, int[]> elementSets = in.accept("attribute_sets") ? readSets() : Map.of();
    in.expect("boundary");
    List<Labels.Facet> boundary = readBoundary();
    Map<String, int[]> boundarySets = in.accept("bdr_attribute_sets") ? readSets() : Map.of();
    if (in.accept("vertex_parents")) {
      throw in.fault(
          "MFEM's nonconforming format is not supported. Give the mesh before its adaptive"
              + " refinement.");
    }
    Labels labels = new Labels(Labels.Source.MFEM, attributes, boundary, elementSets, boundarySets);

    in.expect("vertices");
    int vertices = in.count("the number of vertices");
    lines.check(() -> elements.requireVertices(vertices));
    if (highestBoundaryVertex >= vertices) {
      throw new Malformed(
          lineOfThatVertex,
          "a boundary element names vertex %s, but the mesh has %s vertices."
              .formatted(highestBoundaryVertex, vertices));
    }
    Supplier<MeshGeometry> build;
    if (in.accept("nodes")) {
      MeshNodes nodes = MeshNodes.read(in, elements);
      build = () -> nodes.mesh(labels);
    } else {
      int spaceDimension = in.integer("the number of coordinates", dimension, 3);
      double[] coordinates = readReals(in, (long) vertices * spaceDimension, "a coordinate");
      build = () -> elements.straight(spaceDimension, coordinates, labels);
    }
    // One rank's part of a parallel mesh goes on after the first mark.
    if (!in.accept("mfem_serial_mesh_end") && (markedEnd || in.hasWord())) {
      String found = in.word("'mfem_mesh_end'");
      if (!found.equals("mfem_mesh_end")) {
        throw in.fault(
            "expected the end of the mesh, but found %s. A count before it may be too small.",
            Malformed.quote(found));
      }
    }
    MeshGeometry mesh = lines.build(build);
    if (lineOfCollapsedFacet > 0 && mesh.polytopal().isEmpty()) {
      throw new Malformed(lineOfCollapsedFacet, "a boundary element names a vertex twice.");
    }
    return mesh;
  }

  static double[] readReals(Input in, long count, String what) throws IOException {
    Reals values = new Reals();
    for (long i = 0; i < count; i++) {
      values.add(in.real(what));
    }
    return values.toArray();
  }

  private int[] readElements() throws IOException {
    int count = in.integer("the number of elements", 1, Heap.MAX_LENGTH);
    IntStream.Builder attributes = IntStream.builder();
    int[] vertices = new int[8];
    for (int e = 0; e < count; e++) {
      attributes.add(in.integer("an element's attribute", Integer.MIN_VALUE, Integer.MAX_VALUE));
      lines.add(in.line());
      CellShape shape =
          GEOMETRIES.get(in.integer("an element's geometry", 1, GEOMETRIES.size()) - 1).shape;
      if (shape.dimension() != dimension) {
        throw in.fault(
            "element %s is a %s, but the mesh has dimension %s.", e, shape.label(), dimension);
      }
      for (int k = 0; k < shape.corners(); k++) {
        vertices[k] = in.count("the number of a vertex");
      }
      elements.add(shape, vertices, 0);
    }
    return attributes.build().toArray();
  }

  private List<Labels.Facet> readBoundary() throws IOException {
    List<Labels.Facet> boundary = new ArrayList<>();
    for (int left = in.count("the number of boundary elements"); left > 0; left--) {
      int attribute =
          in.integer("a boundary element's attribute", Integer.MIN_VALUE, Integer.MAX_VALUE);
      int[] vertices =
          new int
              [1
                  + in.integer(
                      "a boundary element's geometry",
                      dimension - 1,
                      dimension == 3 ? 3 : dimension - 1)];
      for (int k = 0; k < vertices.length; k++) {
        vertices[k] = in.count("the number of a vertex");
        if (vertices[k] > highestBoundaryVertex) {
          highestBoundaryVertex = vertices[k];
          lineOfThatVertex = in.line();
        }
      }
      if (Arrays.stream(vertices).distinct().count() < vertices.length) {
        lineOfCollapsedFacet = in.line();
      }
      boundary.add(new Labels.Facet(attribute, vertices));
    }
    return boundary;
  }

  private Map<String, int[]> readSets() throws IOException {
    Map<String, int[]> sets = new LinkedHashMap<>();
    for (int left = in.count("the number of attribute sets"); left > 0; left--) {
      String name = in.name("the name of an attribute set");
      IntStream.Builder members = IntStream.builder();
      for (int size = in.count("the size of an attribute set"); size > 0; size--) {
        members.add(in.integer("an attribute", Integer.MIN_VALUE, Integer.MAX_VALUE));
      }
      sets.put(name, members.build().toArray());
    }
    return sets;
  }
}
