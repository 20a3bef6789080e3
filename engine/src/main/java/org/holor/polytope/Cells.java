package org.holor.polytope;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;

/**
 * The cells of a mesh as they were listed, and its vertices.
 *
 * @param dimension that of the cells, of which a rank may have none
 * @param starts where the entries of each cell start, and last their number
 * @param entries each cell's corners in the customary order. A polyhedron has the corners of one
 *     face after another, each followed by {@link #END_OF_FACE}
 * @param vertices their coordinates, vertex by vertex
 */
@SuppressWarnings("ArrayRecordComponent") // Shared, and never changed or compared.
public record Cells(
    int dimension,
    CellShape[] shapes,
    int[] starts,
    int[] entries,
    int spaceDimension,
    double[] vertices) {
  public static final int END_OF_FACE = -1;

  /** At least one cell. */
  public Cells(
      CellShape[] shapes, int[] starts, int[] entries, int spaceDimension, double[] vertices) {
    this(shapes[0].dimension(), shapes, starts, entries, spaceDimension, vertices);
  }

  /** The same cells between other places. */
  public Cells between(int coordinates, double[] places) {
    return new Cells(dimension, shapes, starts, entries, coordinates, places);
  }

  /** Some of them in a new order, between the vertices that those name, which keep theirs. */
  public Cells only(int[] chosen) {
    int[] kept = verticesOf(chosen), firsts = new int[chosen.length + 1];
    Ints renamed = new Ints();
    for (int k = 0; k < chosen.length; k++) {
      entriesOf(chosen[k])
          .forEach(v -> renamed.add(v == END_OF_FACE ? v : Arrays.binarySearch(kept, v)));
      firsts[k + 1] = renamed.size();
    }
    double[] places = new double[kept.length * spaceDimension];
    Arrays.setAll(places, i -> coordinate(kept[i / spaceDimension], i % spaceDimension));
    CellShape[] own = Arrays.stream(chosen).mapToObj(c -> shapes[c]).toArray(CellShape[]::new);
    return new Cells(dimension, own, firsts, renamed.toArray(), spaceDimension, places);
  }

  public int count() {
    return shapes.length;
  }

  /** The vertices, used or not. */
  public int vertexCount() {
    return vertices.length / spaceDimension;
  }

  /** The vertices that some cell names, in their order. */
  public int[] usedVertices() {
    return verticesOf(IntStream.range(0, count()).toArray());
  }

  /** The same for some of the cells. */
  public int[] verticesOf(int[] chosen) {
    BitSet used = new BitSet();
    for (int cell : chosen) {
      entriesOf(cell).filter(vertex -> vertex != END_OF_FACE).forEach(used::set);
    }
    return used.stream().toArray();
  }

  public IntStream entriesOf(int cell) {
    return Arrays.stream(entries, starts[cell], starts[cell + 1]);
  }

  public Vec3 vertex(int vertex) {
    return Vec3.of(vertices, vertex * spaceDimension, spaceDimension);
  }

  /** One of three coordinates. */
  public double coordinate(int vertex, int axis) {
    return axis < spaceDimension ? vertices[vertex * spaceDimension + axis] : 0;
  }

  /** A cell's corners as they were listed, and a polyhedron's as its faces first name them. */
  public int[] corners(int cell) {
    int[] listed = Arrays.copyOfRange(entries, starts[cell], starts[cell + 1]);
    return shapes[cell] == CellShape.POLYHEDRON
        ? Arrays.stream(listed).filter(vertex -> vertex != END_OF_FACE).distinct().toArray()
        : listed;
  }

  /** Where those lie. */
  public Vec3[] places(int cell) {
    return Arrays.stream(corners(cell)).mapToObj(this::vertex).toArray(Vec3[]::new);
  }

  /** Its corners, but x fastest on a shape that has a reference element. */
  public int[] nodes(int cell) {
    int[] corners = corners(cell);
    return shapes[cell]
        .reference()
        .map(
            shape ->
                IntStream.range(0, corners.length).map(k -> corners[shape.corner(k)]).toArray())
        .orElse(corners);
  }

  /** The vertices of each of a cell's facets, as they were listed. */
  public int[][] facets(int cell) {
    int first = starts[cell], size = starts[cell + 1] - first;
    return switch (shapes[cell]) {
      case POLYGON ->
          IntStream.range(0, size)
              .mapToObj(k -> new int[] {entries[first + k], entries[first + (k + 1) % size]})
              .toArray(int[][]::new);
      case POLYHEDRON -> {
        int[] ends =
            IntStream.range(first, first + size).filter(i -> entries[i] == END_OF_FACE).toArray();
        yield IntStream.range(0, ends.length)
            .mapToObj(f -> Arrays.copyOfRange(entries, f == 0 ? first : ends[f - 1] + 1, ends[f]))
            .toArray(int[][]::new);
      }
      default ->
          Arrays.stream(shapes[cell].facets())
              .map(facet -> Arrays.stream(facet).map(k -> entries[first + k]).toArray())
              .toArray(int[][]::new);
    };
  }
}
