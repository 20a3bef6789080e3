package org.holor.io.vtk;

import java.io.IOException;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.holor.basis.ReferenceCell;
import org.holor.geometry.PolytopalGeometry;
import org.holor.io.vtk.arrays.StoredArray;
import org.holor.io.vtk.dataset.DataSetWriter;
import org.holor.io.vtk.dataset.Faces;
import org.holor.io.vtk.dataset.Kind;
import org.holor.io.vtk.dataset.Listing;
import org.holor.io.vtk.dataset.Piece;
import org.holor.kernel.Heap;
import org.holor.polytope.CellShape;
import org.holor.polytope.Cells;
import org.holor.polytope.Outline;
import org.holor.polytope.Surface;

/**
 * Writes a polytopal mesh as an unstructured grid, with its vertices and cells as they were given.
 * The cells are right-handed, and the faces of a polyhedron turn outwards.
 */
final class Polytopes {
  private static final int PYRAMID = 14;

  private final PolytopalGeometry mesh;
  private final Cells cells;
  private final Outline outline;
  private final Surface surface;

  private Polytopes(PolytopalGeometry mesh) {
    this.mesh = mesh;
    cells = mesh.cells();
    outline = new Outline(cells);
    surface = new Surface(outline);
  }

  static void write(PolytopalGeometry mesh, List<NamedField> fields, OutputStream stream)
      throws IOException {
    List<StoredArray> cellData = NamedField.arrays(fields, false, NamedField::atSites);
    NamedField.addVolumes(cellData, () -> volumes(mesh));
    DataSetWriter.write(
        Kind.UNSTRUCTURED,
        new Piece(
            new Polytopes(mesh).listing(),
            NamedField.arrays(fields, true, NamedField::atSites),
            cellData),
        stream);
  }

  /** That of each cell, with or without one. */
  static double[] volumes(PolytopalGeometry mesh) {
    return IntStream.range(0, mesh.cellCount()).mapToDouble(mesh::volume).toArray();
  }

  private Listing listing() {
    double[] points = Heap.doubles(3L * cells.vertexCount(), "the vertices");
    Arrays.setAll(points, i -> cells.coordinate(i / 3, i % 3));
    int[] types = Heap.ints(cells.count(), "the cells");
    int[] ends = Heap.ints(cells.count(), "the cells");
    IntStream.Builder nodes = IntStream.builder();
    Faces faces = new Faces();
    for (int cell = 0, end = 0; cell < types.length; cell++) {
      int[] corners = mesh.isLeftHanded(cell) ? mirrored(cell) : cells.corners(cell);
      Arrays.stream(corners).forEach(nodes);
      end += corners.length;
      ends[cell] = end;
      types[cell] = type(cell);
      if (types[cell] == Listing.POLYHEDRON) {
        faces.add(cell, outwardFaces(cell), 0);
      }
    }
    return new Listing(points, types, ends, nodes.build().toArray(), faces);
  }

  /** VTK cuts a quadrilateral along its shorter diagonal, so a concave one must be a polygon. */
  private int type(int cell) {
    CellShape shape = cells.shapes()[cell];
    return switch (shape) {
      case PYRAMID -> PYRAMID;
      case POLYGON -> Listing.POLYGON;
      case POLYHEDRON -> Listing.POLYHEDRON;
      default ->
          shape == CellShape.QUADRILATERAL && isConcave(cell)
              ? Listing.POLYGON
              : CellType.code(shape.reference().orElseThrow(), 1);
    };
  }

  private boolean isConcave(int cell) {
    outline.load(cell);
    surface.triangulate(Integer.MAX_VALUE);
    return surface.concaveFaces() > 0;
  }

  private int[] mirrored(int cell) {
    int[] corners = cells.corners(cell);
    int count = corners.length;
    CellShape shape = cells.shapes()[cell];
    IntStream order =
        switch (shape) {
          case PYRAMID -> IntStream.of(0, 3, 2, 1, 4);
          case POLYGON -> IntStream.range(0, count).map(k -> (count - k) % count);
          case POLYHEDRON -> IntStream.range(0, count);
          default -> {
            ReferenceCell reference = shape.reference().orElseThrow();
            yield Arrays.stream(CellType.mirroredNumbers(reference, 1)).map(reference::corner);
          }
        };
    return order.map(k -> corners[k]).toArray();
  }

  /** A face that was listed keeps its corners, even those that coincide. */
  private int[][] outwardFaces(int cell) {
    outline.load(cell);
    if (outline.isPinched() || mesh.volume(cell) == 0) {
      return cells.facets(cell);
    }
    boolean inwards = mesh.isLeftHanded(cell);
    return outline.faces().stream()
        .map(
            face ->
                IntStream.range(0, face.length)
                    .map(k -> outline.vertex(face[inwards ? face.length - 1 - k : k]))
                    .toArray())
        .toArray(int[][]::new);
  }
}
