package org.holor.io.mfem;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.holor.basis.Family;
import org.holor.geometry.ElementList;
import org.holor.geometry.Labels;
import org.holor.geometry.MeshGeometry;
import org.holor.geometry.Positions;
import org.holor.io.nodes.SharedPoints;
import org.holor.io.table.Table;
import org.holor.kernel.Heap;
import org.holor.numbering.Connectivity;
import org.holor.polytope.CellShape;
import org.holor.polytope.Cells;
import org.holor.space.Layout;

/**
 * A mesh as MFEM's file has it: without the vertices that no element uses, which MFEM would drop,
 * and without marked facets that no element has.
 *
 * @param vertices how many are left
 * @param points the vertices' coordinates, or the nodes' if it names a space
 */
record SavedMesh(ElementList elements, int vertices, Labels labels, Table points) {
  static SavedMesh of(MeshGeometry mesh) {
    return mesh.polytopal()
        .map(polytopes -> ofCells(polytopes.cells(), mesh.labels()))
        .orElseGet(() -> ofElements(mesh));
  }

  private static SavedMesh ofElements(MeshGeometry mesh) {
    Outline outline = Outline.of(mesh.topology(), mesh.labels());
    Connectivity elements = outline.elements();
    MfemNumbering vertices = new MfemNumbering(elements, 1);
    Stream<Labels.Facet> boundary =
        outline.labels().boundary().stream()
            .filter(facet -> vertices.nodesOf(facet.vertices()).length > 0);
    Positions positions = new Positions(mesh, cell -> mesh.shapeBasis(cell).nodes());
    MfemNumbering nodes =
        mesh.degree() == 1 ? vertices : new MfemNumbering(elements, mesh.degree());
    double[] shared = SharedPoints.of(mesh, positions, nodes.table());
    Table.Description space =
        new Table.Description(
            elements.dimension(), mesh.degree(), shared != null, Family.GAUSS_LOBATTO);
    return new SavedMesh(
        ElementList.of(elements, vertices.table()),
        vertices.table().size(),
        outline
            .labels()
            .withBoundary(renumbered(boundary, v -> vertices.nodesOf(new int[] {v})[0])),
        new Table(
            shared != null ? shared : positions.all(),
            Layout.interleaved(mesh.spaceDimension()),
            shared != null && mesh.degree() == 1 ? null : space));
  }

  private static SavedMesh ofCells(Cells cells, Labels labels) {
    int[] used = cells.usedVertices();
    int[] numbers = Heap.ints(cells.vertexCount(), "the numbers of the vertices");
    for (int i = 0; i < used.length; i++) {
      numbers[used[i]] = i;
    }
    ElementList elements = new ElementList();
    Set<List<Integer>> unmatched =
        labels.boundary().stream()
            .map(facet -> sorted(facet.vertices()))
            .collect(Collectors.toCollection(HashSet::new));
    for (int cell = 0; cell < cells.count(); cell++) {
      CellShape shape = cells.shapes()[cell];
      if (shape == CellShape.POLYGON || shape == CellShape.POLYHEDRON) {
        throw new IllegalArgumentException(
            "Element %s is a %s, which MFEM's format does not have. Write the mesh as .vtu."
                .formatted(cell, shape.label()));
      }
      elements.add(shape, Arrays.stream(cells.corners(cell)).map(v -> numbers[v]).toArray(), 0);
      if (!unmatched.isEmpty()) {
        Arrays.stream(cells.facets(cell)).map(SavedMesh::sorted).forEach(unmatched::remove);
      }
    }
    Stream<Labels.Facet> boundary =
        labels.boundary().stream().filter(facet -> !unmatched.contains(sorted(facet.vertices())));
    int dimension = cells.spaceDimension();
    double[] points = Heap.doubles((long) used.length * dimension, "the vertices");
    Arrays.setAll(points, i -> cells.coordinate(used[i / dimension], i % dimension));
    return new SavedMesh(
        elements,
        used.length,
        labels.withBoundary(renumbered(boundary, v -> numbers[v])),
        new Table(points, Layout.interleaved(dimension), null));
  }

  private static List<Labels.Facet> renumbered(
      Stream<Labels.Facet> facets, IntUnaryOperator number) {
    return facets
        .map(
            facet ->
                new Labels.Facet(
                    facet.attribute(), Arrays.stream(facet.vertices()).map(number).toArray()))
        .toList();
  }

  private static List<Integer> sorted(int[] vertices) {
    return Arrays.stream(vertices).sorted().boxed().toList();
  }
}
