package org.holor.io.mfem;

import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.Map;
import org.holor.geometry.Labels;
import org.holor.geometry.MeshGeometry;
import org.holor.io.bytes.Text;
import org.holor.io.table.Table;

/** Writes MFEM's {@code .mesh} files. A curved or periodic mesh gets a {@code nodes} section. */
public final class MeshWriter {
  private final SavedMesh mesh;
  private final Text out;

  private MeshWriter(SavedMesh mesh, OutputStream stream) {
    this.mesh = mesh;
    this.out = new Text(stream);
  }

  public static void write(MeshGeometry cells, OutputStream stream) throws IOException {
    new MeshWriter(SavedMesh.of(cells), stream).write(stream);
  }

  private void write(OutputStream stream) throws IOException {
    Labels labels = mesh.labels();
    boolean sets = !labels.elementSets().isEmpty() || !labels.boundarySets().isEmpty();
    out.put(sets ? "MFEM mesh v1.3" : "MFEM mesh v1.0").endLine();
    section("dimension", mesh.elements().shape(0).dimension());
    writeElements(labels.attributes());
    if (sets) {
      writeSets("attribute_sets", labels.elementSets());
    }
    writeBoundary(labels.boundary());
    if (sets) {
      writeSets("bdr_attribute_sets", labels.boundarySets());
    }
    section("vertices", mesh.vertices());
    Table points = mesh.points();
    if (points.space() == null) {
      writeVertices(points);
    } else {
      out.put("\nnodes").endLine();
      out.flush();
      GridFunctions.write(points, stream);
    }
    out.put(sets ? "\nmfem_mesh_end\n" : "").flush();
  }

  private void writeElements(int[] attributes) throws IOException {
    section("elements", mesh.elements().size());
    for (int e = 0; e < mesh.elements().size(); e++) {
      writeElement(
          attributes.length == 0 ? 1 : attributes[e],
          Geometry.of(mesh.elements().shape(e)).code,
          mesh.elements().corners(e));
    }
  }

  private void writeBoundary(List<Labels.Facet> boundary) throws IOException {
    section("boundary", boundary.size());
    for (Labels.Facet facet : boundary) {
      writeElement(facet.attribute(), facet.vertices().length - 1, facet.vertices());
    }
  }

  private void writeElement(int attribute, int code, int[] vertices) throws IOException {
    out.put(attribute).put(" ").put(code);
    for (int vertex : vertices) {
      out.put(" ").put(vertex);
    }
    out.endLine();
  }

  private void writeVertices(Table points) throws IOException {
    int dimension = points.layout().components();
    out.put(dimension).endLine();
    for (int i = 0; i < points.values().length; i += dimension) {
      for (int axis = 0; axis < dimension; axis++) {
        out.put(axis == 0 ? "" : " ").put(points.values()[i + axis]);
      }
      out.endLine();
    }
  }

  /** MFEM 4.8 passes over whatever follows a name on its line. */
  private void writeSets(String title, Map<String, int[]> sets) throws IOException {
    section(title, sets.size());
    for (Map.Entry<String, int[]> set : sets.entrySet()) {
      out.put("\"")
          .put(set.getKey().replace("\\", "\\\\").replace("\"", "\\\""))
          .put("\"\n")
          .put(set.getValue().length);
      for (int attribute : set.getValue()) {
        out.put(" ").put(attribute);
      }
      out.endLine();
    }
  }

  private void section(String title, int number) throws IOException {
    out.put("\n").put(title).put("\n").put(number).endLine();
  }
}
