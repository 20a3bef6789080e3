package org.holor.bench;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.function.ToIntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.holor.distributed.Communicator;
import org.holor.mesh.Mesh;
import org.holor.mesh.Shape;
import org.holor.verify.study.Voronoi;

/**
 * Two meshes of the unit square or cube, as plain arrays that a peer can be given too.
 *
 * @param shape of all the elements. Polygons and polyhedra are the Voronoi cells of random sites,
 *     as many as the box has cells
 * @param sourceCells along each side of the source's box
 * @param targetCells along each side of the target's
 * @param jitter the most that an inner vertex is moved along each axis, in cells
 * @param curved whether the box is bent at degree 2, which the arrays do not show
 */
record RemapProblem(Shape shape, int sourceCells, int targetCells, double jitter, boolean curved) {
  private static final Map<String, RemapProblem> NAMED =
      Map.of(
          "squares", new RemapProblem(Shape.QUADRILATERAL, 300, 277, 0, false),
          "cubes", new RemapProblem(Shape.HEXAHEDRON, 32, 29, 0, false),
          "bilinear", new RemapProblem(Shape.QUADRILATERAL, 300, 277, 0.15, false),
          "tetrahedra", new RemapProblem(Shape.TETRAHEDRON, 14, 13, 0.15, false),
          "warped", new RemapProblem(Shape.HEXAHEDRON, 12, 11, 0.15, false),
          "curved", new RemapProblem(Shape.HEXAHEDRON, 12, 11, 0, true),
          "polygons", new RemapProblem(Shape.POLYGON, 317, 316, 0, false),
          "polyhedra", new RemapProblem(Shape.POLYHEDRON, 28, 27, 0, false));

  /** A problem by its name. With the suffix {@code /10}, it has a tenth of the elements. */
  static RemapProblem named(String name) {
    String[] parts = name.split("/", 2);
    RemapProblem problem = Objects.requireNonNull(NAMED.get(parts[0]), name);
    double scale =
        Math.pow(parts.length == 1 ? 1 : Double.parseDouble(parts[1]), -1.0 / problem.dimension());
    int most = Integer.getInteger(Problem.MOST_CELLS, Integer.MAX_VALUE);
    int source = (int) Math.min(most, Math.round(scale * problem.sourceCells));
    return new RemapProblem(
        problem.shape,
        source,
        (int) Math.min(source - 1, Math.round(scale * problem.targetCells)),
        problem.jitter,
        problem.curved);
  }

  /** Whether all faces are flat, so that two programs must find the same volumes. */
  boolean isFlat() {
    return shape != Shape.HEXAHEDRON || (jitter == 0 && !curved);
  }

  int dimension() {
    return shape == Shape.QUADRILATERAL || shape == Shape.POLYGON ? 2 : 3;
  }

  Mesh mesh(int cells) {
    if (isVoronoi()) {
      return voronoi(cells).mesh();
    }
    Mesh mesh = Mesh.builder(dimension(), vertices(cells)).add(shape, corners(cells)).build();
    return curved ? mesh.curved(2, Problem::warp) : mesh;
  }

  /** One rank's part of that mesh. The function gives the rank of an element's centre. */
  Mesh part(int cells, Communicator ranks, ToIntFunction<double[]> owner) {
    if (isVoronoi()) {
      throw new IllegalArgumentException("Voronoi cells are not cut into parts here.");
    }
    int d = dimension(), width = shape.nodes(1);
    double[] all = vertices(cells), centre = new double[d];
    int[] corners = corners(cells);
    IntStream.Builder chosen = IntStream.builder();
    for (int first = 0; first < corners.length; first += width) {
      Arrays.fill(centre, 0);
      for (int i = 0; i < width * d; i++) {
        centre[i % d] += all[corners[first + i / d] * d + i % d] / width;
      }
      if (owner.applyAsInt(centre) == ranks.rank()) {
        Arrays.stream(corners, first, first + width).forEach(chosen);
      }
    }
    int[] own = chosen.build().toArray();
    long[] globals = Arrays.stream(own).distinct().sorted().asLongStream().toArray();
    double[] vertices = new double[d * globals.length];
    Arrays.setAll(vertices, i -> all[(int) globals[i / d] * d + i % d]);
    Arrays.setAll(own, i -> Arrays.binarySearch(globals, own[i]));
    Mesh mesh = Mesh.builder(d, vertices).add(shape, own).distributed(ranks, globals).build();
    return curved ? mesh.curved(2, Problem::warp) : mesh;
  }

  /** The degree at which it is timed, besides 0. */
  int highDegree() {
    return isFlat() ? 3 : 2;
  }

  /**
   * The vertices and the corners of a mesh, for a peer. Voronoi cells have -1 between two faces,
   * and -2 after the last.
   */
  List<double[]> arrays(int cells) {
    if (!isVoronoi()) {
      return List.of(vertices(cells), Arrays.stream(corners(cells)).asDoubleStream().toArray());
    }
    Voronoi diagram = voronoi(cells);
    DoubleStream.Builder corners = DoubleStream.builder();
    for (int[][] faces : diagram.cells()) {
      for (int f = 0; f < faces.length; f++) {
        Arrays.stream(faces[f]).forEach(corners::add);
        corners.add(f + 1 < faces.length ? -1 : -2);
      }
    }
    return List.of(
        diagram.vertices().stream().flatMapToDouble(Arrays::stream).toArray(),
        corners.build().toArray());
  }

  boolean isVoronoi() {
    return shape == Shape.POLYGON || shape == Shape.POLYHEDRON;
  }

  private Voronoi voronoi(int cells) {
    return Voronoi.random(dimension(), (int) Math.pow(cells, dimension()), cells);
  }

  /** Their coordinates, x fastest. */
  private double[] vertices(int cells) {
    Random random = new Random(cells);
    return IntStream.range(0, dimension() * (int) Math.pow(cells + 1, dimension()))
        .map(i -> i / dimension() / (int) Math.pow(cells + 1, i % dimension()) % (cells + 1))
        .mapToDouble(
            at -> (at + (at % cells == 0 ? 0 : jitter * (2 * random.nextDouble() - 1))) / cells)
        .toArray();
  }

  /** Those of each element. A digit is a corner of a cell of the box, x fastest. */
  private int[] corners(int cells) {
    String parts =
        shape == Shape.QUADRILATERAL
            ? "0132"
            : shape == Shape.HEXAHEDRON ? "01324576" : "013701750273026704570476";
    int side = cells + 1;
    return IntStream.range(0, (int) Math.pow(cells, dimension()))
        .map(c -> c % cells + side * (c / cells % cells + side * (c / cells / cells)))
        .flatMap(
            origin ->
                parts
                    .chars()
                    .map(k -> origin + (k & 1) + side * ((k >> 1 & 1) + side * (k >> 2 & 1))))
        .toArray();
  }
}
