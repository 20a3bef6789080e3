package org.holor.remap;

import java.util.Arrays;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.holor.basis.ReferenceCell;
import org.holor.mesh.Mesh;
import org.holor.mesh.Shape;
import org.holor.mesh.inside.Meshes;
import org.holor.remap.maps.ElementMaps;

/** The small meshes that the tests of the steps share, and maps that bend them. */
public final class Grids {
  private Grids() {}

  public static int dimension(Shape shape) {
    return ReferenceCell.valueOf(shape.name()).dimension();
  }

  /** The unit interval, square or cube, as n^d boxes that are cut into one shape. */
  public static Mesh of(Shape shape, int n) {
    int d = dimension(shape), side = n + 1;
    double[] vertices = new double[d * power(side, d)];
    Arrays.setAll(vertices, i -> (double) (i / d / power(side, i % d) % side) / n);
    Mesh.Builder builder = Mesh.builder(d, vertices);
    for (int box = 0; box < power(n, d); box++) {
      int first = box % n + side * (box / n % n + side * (box / n / n));
      for (int[] part : parts(shape)) {
        builder.add(
            shape,
            Arrays.stream(part)
                .map(c -> first + (c & 1) + side * ((c >> 1 & 1) + side * (c >> 2)))
                .toArray());
      }
    }
    return builder.build();
  }

  /** One element that is its own reference cell. */
  public static Mesh cell(Shape shape) {
    ReferenceCell cell = ReferenceCell.valueOf(shape.name());
    double[] vertices =
        Arrays.stream(cell.lattice(1)).flatMapToInt(Arrays::stream).asDoubleStream().toArray();
    return Mesh.builder(cell.dimension(), vertices)
        .add(shape, IntStream.range(0, cell.corners()).map(cell::corner).toArray())
        .build();
  }

  public static ElementMaps maps(Mesh mesh) {
    return ElementMaps.of(Meshes.open(mesh));
  }

  /** Bends the inside of the unit box, and leaves its sides where they are. */
  public static UnaryOperator<double[]> bubble(double height) {
    return x -> {
      double step = height * Arrays.stream(x).map(c -> 4 * c * (1 - c)).reduce(1, (a, b) -> a * b);
      return IntStream.range(0, x.length).mapToDouble(k -> x[k] + step * (1 - 0.7 * k)).toArray();
    };
  }

  /** Turns the middle of the unit square by an angle, and leaves its sides where they are. */
  public static UnaryOperator<double[]> vortex(double angle) {
    return p -> {
      double x = p[0] - 0.5, y = p[1] - 0.5;
      double[] turned =
          rotation(angle * Math.pow(Math.max(0, 1 - 4 * (x * x + y * y)), 2))
              .apply(new double[] {x, y});
      return new double[] {0.5 + turned[0], 0.5 + turned[1]};
    };
  }

  /** Turns the plane about the origin. */
  public static UnaryOperator<double[]> rotation(double angle) {
    double cos = Math.cos(angle), sin = Math.sin(angle);
    return x -> new double[] {cos * x[0] - sin * x[1], sin * x[0] + cos * x[1]};
  }

  /** Two elements of the unit square, below and above y = 1/2 + 4 height x (1 - x). */
  public static Mesh parabola(double height) {
    return Mesh.box(1, 2)
        .curved(
            2,
            x -> new double[] {x[0], x[1] + 16 * height * x[0] * (1 - x[0]) * x[1] * (1 - x[1])});
  }

  /** The corners of a box's parts. Bit k of each says whether it is at the far end of axis k. */
  private static int[][] parts(Shape shape) {
    return switch (shape) {
      case SEGMENT -> new int[][] {{0, 1}};
      case TRIANGLE -> new int[][] {{0, 1, 3}, {0, 3, 2}};
      case QUADRILATERAL -> new int[][] {{0, 1, 3, 2}};
      case TETRAHEDRON ->
          new int[][] {
            {0, 1, 3, 7}, {0, 3, 2, 7}, {0, 2, 6, 7}, {0, 6, 4, 7}, {0, 4, 5, 7}, {0, 5, 1, 7}
          };
      case WEDGE -> new int[][] {{0, 1, 3, 4, 5, 7}, {0, 3, 2, 4, 7, 6}};
      case PYRAMID, POLYGON, POLYHEDRON -> throw new IllegalArgumentException(shape.name());
      case HEXAHEDRON -> new int[][] {{0, 1, 3, 2, 4, 5, 7, 6}};
    };
  }

  private static int power(int base, int exponent) {
    return (int) Math.pow(base, exponent);
  }
}
