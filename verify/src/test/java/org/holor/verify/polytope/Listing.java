package org.holor.verify.polytope;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.holor.mesh.Mesh;
import org.holor.mesh.Shape;

/** The vertices and cells of a mesh as a caller lists them. */
public record Listing(int dimension, List<double[]> vertices, List<Listed> cells) {
  /**
   * A cell.
   *
   * @param faces those of a solid, all turning alike; a polygon or a segment is its own one face
   */
  @SuppressWarnings("ArrayRecordComponent")
  public record Listed(Shape shape, int[] corners, int[][] faces) {
    static Listed of(Shape shape, int... corners) {
      String faces =
          switch (shape) {
            case TETRAHEDRON -> "021 013 123 032";
            case PYRAMID -> "0321 014 124 234 304";
            case WEDGE -> "021 345 0143 1254 2035";
            case HEXAHEDRON -> "0321 4567 0154 1265 2376 3047";
            default -> "";
          };
      return new Listed(
          shape,
          corners,
          faces.isEmpty()
              ? new int[][] {corners}
              : Arrays.stream(faces.split(" "))
                  .map(face -> face.chars().map(k -> corners[k - '0']).toArray())
                  .toArray(int[][]::new));
    }

    static Listed polyhedron(int[]... faces) {
      return new Listed(Shape.POLYHEDRON, new int[0], faces);
    }
  }

  public Listing(int dimension) {
    this(dimension, new ArrayList<>(), new ArrayList<>());
  }

  public int add(double... vertex) {
    vertices.add(vertex);
    return vertices.size() - 1;
  }

  public void add(Shape shape, int... corners) {
    cells.add(Listed.of(shape, corners));
  }

  public Listing mapped(UnaryOperator<double[]> map) {
    return new Listing(dimension, vertices.stream().map(map).toList(), cells);
  }

  /** Every other face of a polyhedron is listed backwards, as a file may have it. */
  public Mesh mesh() {
    Mesh.Builder builder =
        Mesh.builder(
            vertices.get(0).length, vertices.stream().flatMapToDouble(Arrays::stream).toArray());
    for (int c = 0; c < cells.size(); c++) {
      Listed cell = cells.get(c);
      int step = c % 3;
      switch (cell.shape) {
        case POLYGON -> builder.addPolygon(step == 0 ? backwards(cell.corners) : cell.corners);
        case POLYHEDRON ->
            builder.addPolyhedron(
                IntStream.range(0, cell.faces.length)
                    .mapToObj(
                        f -> step > 0 && f % step == 0 ? backwards(cell.faces[f]) : cell.faces[f])
                    .toArray(int[][]::new));
        default -> builder.add(cell.shape, cell.corners);
      }
    }
    return builder.build();
  }

  static int[] backwards(int[] round) {
    return IntStream.rangeClosed(1, round.length).map(k -> round[round.length - k]).toArray();
  }
}
