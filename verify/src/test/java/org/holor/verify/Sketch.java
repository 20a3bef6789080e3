package org.holor.verify;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.ToDoubleBiFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.ejml.simple.SimpleMatrix;
import org.holor.mesh.Mesh;
import org.holor.mesh.Shape;
import org.holor.space.Space;

/**
 * A random small mesh, as plain arrays that the engine and the dense reference each take.
 *
 * @param shapes of the elements
 * @param corners their vertices, x fastest
 * @param vertices the coordinates
 * @param degree of the elements' shapes
 * @param bend what curves them
 */
@SuppressWarnings("ArrayRecordComponent")
public record Sketch(
    List<Shape> shapes,
    List<int[]> corners,
    double[][] vertices,
    int degree,
    UnaryOperator<double[]> bend) {
  /** What a box's cells are cut into, by their corners, x fastest. */
  public enum Family {
    SEGMENTS(1),
    QUADRILATERALS(2),
    HEXAHEDRA(3),
    TRIANGLES(2),
    TETRAHEDRA(3),
    WEDGES(3),
    MIXED_2D(2),
    MIXED_3D(3);

    final int dimension;

    Family(int dimension) {
      this.dimension = dimension;
    }

    List<String> parts(boolean odd) {
      return switch (this) {
        case SEGMENTS -> List.of("01");
        case QUADRILATERALS -> List.of("0123");
        case HEXAHEDRA -> List.of("01234567");
        case TRIANGLES -> List.of("013", "032");
        case TETRAHEDRA -> List.of("0137", "0157", "0237", "0267", "0457", "0467");
        case WEDGES -> List.of("013457", "032476");
        case MIXED_2D -> (odd ? TRIANGLES : QUADRILATERALS).parts(odd);
        case MIXED_3D -> (odd ? WEDGES : HEXAHEDRA).parts(odd);
      };
    }
  }

  /** How far from a Cartesian grid it is. */
  public enum Geometry {
    AFFINE,
    DISTORTED,
    CURVED,
    SURFACE
  }

  /** Elements, vertices and each element's own axes are all shuffled, and one vertex is unused. */
  static Sketch random(Family family, Geometry geometry, Random random) {
    int d = family.dimension;
    int[] cells =
        IntStream.range(0, 3)
            .map(axis -> axis >= d ? 1 : 1 + random.nextInt(d == 1 ? 11 : d == 2 ? 4 : 2))
            .toArray();
    cells[0] += d == 3 && family != Family.TETRAHEDRA ? random.nextInt(2) : 0;
    double jitter = geometry == Geometry.AFFINE ? 0 : 0.15;
    Sketch straight =
        cut(
            family,
            cells,
            random,
            (at, axis) ->
                at[axis]
                    + 0.2 * at[(axis + 1) % 3] * (axis == 0 ? 1 : 0)
                    + jitter * (2 * random.nextDouble() - 1));
    boolean embedded = geometry == Geometry.SURFACE && d < 3;
    int degree =
        geometry == Geometry.CURVED || geometry == Geometry.SURFACE
            ? (d == 3 ? 2 : 2 + random.nextInt(2))
            : 1;
    UnaryOperator<double[]> bend =
        degree == 1
            ? x -> x
            : x ->
                IntStream.range(0, embedded ? 3 : d)
                    .mapToDouble(
                        axis ->
                            (axis < d ? x[axis] : 0)
                                + 0.08 * Math.sin(2 * x[(axis + 1) % d] + x[0] + axis))
                    .toArray();
    return new Sketch(straight.shapes, straight.corners, straight.vertices, degree, bend);
  }

  /** The same for a mesh of the unit box, with so many cells a side. Its sides stay flat. */
  static Sketch ofUnitBox(Family family, Geometry geometry, int side, Random random) {
    int d = family.dimension;
    int[] cells = IntStream.range(0, 3).map(axis -> axis < d ? side : 1).toArray();
    double jitter = geometry == Geometry.DISTORTED ? 0.15 : 0;
    Sketch straight =
        cut(
            family,
            cells,
            random,
            (at, axis) ->
                at[axis] + (at[axis] % side == 0 ? 0 : jitter * (2 * random.nextDouble() - 1)));
    double phase = 6 * random.nextDouble();
    return geometry != Geometry.CURVED
        ? straight
        : new Sketch(
            straight.shapes,
            straight.corners,
            straight.vertices,
            2 + random.nextInt(2),
            bulge(phase));
  }

  /** A map of the unit box onto itself that keeps each side in its plane. */
  static UnaryOperator<double[]> bulge(double phase) {
    return x ->
        IntStream.range(0, x.length)
            .mapToDouble(
                axis ->
                    x[axis]
                        + 0.25
                            * x[axis]
                            * (1 - x[axis])
                            * Math.sin(3 * x[(axis + 1) % x.length] + phase + axis))
            .toArray();
  }

  /** The function gives one coordinate of a vertex, in cells. */
  private static Sketch cut(
      Family family, int[] cells, Random random, ToDoubleBiFunction<int[], Integer> coordinate) {
    int d = family.dimension;
    int nx = cells[0] + 1;
    int ny = cells[1] + 1;
    List<Integer> names =
        new ArrayList<>(IntStream.rangeClosed(0, nx * ny * (cells[2] + 1)).boxed().toList());
    Collections.shuffle(names, random);
    double[][] vertices = new double[names.size()][];
    for (int v = 0; v < vertices.length; v++) {
      int[] at = {v % nx, v / nx % ny, v / nx / ny};
      vertices[names.get(v)] =
          IntStream.range(0, d)
              .mapToDouble(axis -> coordinate.applyAsDouble(at, axis) / cells[axis])
              .toArray();
    }
    List<int[]> elements = new ArrayList<>();
    for (int c = 0; c < cells[0] * cells[1] * cells[2]; c++) {
      int x = c % cells[0];
      int origin = x + nx * (c / cells[0] % cells[1] + ny * (c / cells[0] / cells[1]));
      for (String part : family.parts(x % 2 == 0)) {
        int[] own =
            part.chars()
                .map(k -> names.get(origin + (k & 1) + (k >> 1 & 1) * nx + (k >> 2 & 1) * nx * ny))
                .toArray();
        elements.add(turn(shape(d, own.length), own, random));
      }
    }
    Collections.shuffle(elements, random);
    return new Sketch(
        elements.stream().map(own -> shape(d, own.length)).toList(), elements, vertices, 1, x -> x);
  }

  private static Shape shape(int dimension, int corners) {
    return Arrays.stream(Shape.values())
        .filter(
            shape ->
                Element.dimension(shape) == dimension
                    && (Element.simplexAxes(shape) + 1) << (dimension - Element.simplexAxes(shape))
                        == corners)
        .findFirst()
        .orElseThrow();
  }

  /** Any symmetry of the reference element, mirror images included. */
  private static int[] turn(Shape shape, int[] corners, Random random) {
    int d = Element.dimension(shape);
    int simplex = Element.simplexAxes(shape);
    List<Integer> order =
        new ArrayList<>(IntStream.range(0, simplex == 1 ? d : simplex + 1).boxed().toList());
    Collections.shuffle(order, random);
    int flips = random.nextInt(8);
    return IntStream.range(0, corners.length)
        .map(
            k ->
                simplex == 1
                    ? corners[
                        IntStream.range(0, d)
                            .map(axis -> ((k ^ flips) >> axis & 1) << order.get(axis))
                            .sum()]
                    : corners[
                        order.get(k % (simplex + 1))
                            + (shape == Shape.WEDGE ? 3 * ((k / 3 + flips) % 2) : 0)])
        .toArray();
  }

  Mesh mesh() {
    Mesh.Builder builder =
        Mesh.builder(
            vertices[0].length, Arrays.stream(vertices).flatMapToDouble(Arrays::stream).toArray());
    for (int e = 0; e < shapes.size(); e++) {
      int[] own = corners.get(e);
      boolean round = Element.simplexAxes(shapes.get(e)) == 1;
      builder.add(
          shapes.get(e),
          IntStream.range(0, own.length).map(k -> own[round && k % 4 >= 2 ? k ^ 1 : k]).toArray());
    }
    return degree == 1 ? builder.build() : builder.build().curved(degree, bend);
  }

  /** One row for each node of an element's shape. */
  SimpleMatrix nodes(int e) {
    Element linear = new Element(shapes.get(e), 1, Space.Basis.GAUSS_LOBATTO);
    SimpleMatrix straight =
        linear
            .values(new Element(shapes.get(e), degree, Space.Basis.GAUSS_LOBATTO).nodes)
            .mult(
                new SimpleMatrix(
                    Arrays.stream(corners.get(e))
                        .mapToObj(v -> vertices[v])
                        .toArray(double[][]::new)));
    return new SimpleMatrix(Arrays.stream(straight.toArray2()).map(bend).toArray(double[][]::new));
  }

  @Override
  public String toString() {
    return shapes + " of degree " + degree;
  }
}
