package org.holor.verify.polytope;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.holor.mesh.Shape;
import org.holor.verify.polytope.Listing.Listed;
import org.holor.verify.study.Voronoi;

/** Seeded meshes of the unit square and cube. */
public enum Listings {
  /** Some segments have no length. */
  SEGMENTS(1),
  TRIANGLES(2),
  VORONOI_POLYGONS(2),
  /** Each edge of a grid is a zigzag. */
  JIGSAW(2),
  /** Quadrilaterals, of which some are concave. */
  DARTS(2),
  /** Layers that pinch out, with their corners named twice. */
  PINCHED_LAYERS(2),
  TETRAHEDRA(3),
  VORONOI_POLYHEDRA(3),
  /** Hexahedra, wedges, pyramids and polyhedra, whose faces are warped. */
  HYBRID(3),
  /** Random unions of cubes, many of which no point sees whole. */
  POLYCUBES(3),
  WARPED_POLYCUBES(3),
  /** Thin, warped layers that pinch out, with corners that coincide. */
  STRATA(3);

  public final int dimension;

  Listings(int dimension) {
    this.dimension = dimension;
  }

  /** With about so many cells along each axis. */
  public Listing of(int n, long seed) {
    Random random = new Random(seed);
    return switch (this) {
      case SEGMENTS -> segments(n, random);
      case TRIANGLES, TETRAHEDRA -> simplices(new Lattice(dimension, n, 0.15, random));
      case VORONOI_POLYGONS, VORONOI_POLYHEDRA -> voronoi(n, seed);
      case JIGSAW -> jigsaw(new Lattice(2, n, 0.1, random), random);
      case DARTS -> darts(new Lattice(2, n, 0.02, random));
      case PINCHED_LAYERS, STRATA -> layers(new Lattice(dimension, n, 0, random), random);
      case HYBRID -> hybrid(new Lattice(3, n, 0.15, random), random);
      case POLYCUBES -> polycubes(new Lattice(3, n + 1, 0, random), random);
      case WARPED_POLYCUBES -> polycubes(new Lattice(3, n + 1, 0.15, random), random);
    };
  }

  /** The vertices of a grid, of which each is shaken along the axes that keep it in the domain. */
  private static final class Lattice {
    final Listing listing;
    final int n;
    final int cells;

    Lattice(int dimension, int n, double jitter, Random random) {
      this.n = n;
      cells = (int) Math.pow(n, dimension);
      listing = new Listing(dimension);
      for (int v = 0; v < Math.pow(n + 1, dimension); v++) {
        double[] x = new double[dimension];
        for (int axis = 0, rest = v; axis < dimension; axis++, rest /= n + 1) {
          int i = rest % (n + 1);
          x[axis] = (i + (i % n == 0 ? 0 : jitter * (2 * random.nextDouble() - 1))) / n;
        }
        listing.add(x);
      }
    }

    /** In the customary order. */
    int[] corners(int cell) {
      int row = n + 1, first = cell % n + row * (cell / n % n + row * (cell / n / n));
      int[] round = {first, first + 1, first + 1 + row, first + row};
      return IntStream.range(0, 1 << listing.dimension())
          .map(k -> round[k % 4] + k / 4 * row * row)
          .toArray();
    }
  }

  private static Listing segments(int n, Random random) {
    Listing line = new Listing(1);
    line.add(0.0);
    for (int i = 1; i <= n; i++) {
      double x = (i - (i == n ? 0 : random.nextDouble() / 2)) / n;
      line.add(Shape.SEGMENT, line.vertices().size() - 1, line.add(x));
      if (i % 2 == 1) {
        line.add(Shape.SEGMENT, line.vertices().size() - 1, line.add(x));
      }
    }
    return line;
  }

  private static Listing simplices(Lattice grid) {
    boolean plane = grid.listing.dimension() == 2;
    for (int cell = 0; cell < grid.cells; cell++) {
      int[] v = grid.corners(cell);
      for (String part : (plane ? "012 023" : "0126 0236 0376 0746 0456 0516").split(" ", -1)) {
        grid.listing.add(
            plane ? Shape.TRIANGLE : Shape.TETRAHEDRON,
            part.chars().map(k -> v[k - '0']).toArray());
      }
    }
    return grid.listing;
  }

  private Listing voronoi(int n, long seed) {
    Voronoi diagram = Voronoi.random(dimension, (int) Math.pow(n, dimension), seed);
    Listing listing = new Listing(dimension);
    listing.vertices().addAll(diagram.vertices());
    for (int[][] faces : diagram.cells()) {
      listing
          .cells()
          .add(dimension == 2 ? Listed.of(Shape.POLYGON, faces[0]) : Listed.polyhedron(faces));
    }
    return listing;
  }

  private static Listing jigsaw(Lattice grid, Random random) {
    Listing listing = grid.listing;
    Map<List<Integer>, int[]> zigzags = new HashMap<>();
    for (int cell = 0; cell < grid.cells; cell++) {
      int[] v = grid.corners(cell);
      IntStream.Builder round = IntStream.builder();
      for (int k = 0; k < 4; k++) {
        int a = v[k], b = v[(k + 1) % 4];
        int[] inner =
            zigzags.computeIfAbsent(
                List.of(Math.min(a, b), Math.max(a, b)), ends -> zigzag(listing, ends, random));
        round.add(a);
        Arrays.stream(a < b ? inner : Listing.backwards(inner)).forEach(round);
      }
      listing.add(Shape.POLYGON, round.build().toArray());
    }
    return listing;
  }

  /** A tooth that is wider at its tip. On the boundary its points lie in line. */
  private static int[] zigzag(Listing listing, List<Integer> ends, Random random) {
    double[] a = listing.vertices().get(ends.get(0)), b = listing.vertices().get(ends.get(1));
    boolean outer = (a[0] == b[0] && a[0] % 1 == 0) || (a[1] == b[1] && a[1] % 1 == 0);
    double depth = outer ? 0 : random.nextBoolean() ? 0.2 : -0.2;
    double[] along =
        outer ? new double[] {0.2, 0.4, 0.6, 0.8} : new double[] {0.45, 0.4, 0.6, 0.55};
    return IntStream.range(0, 4)
        .map(
            k -> {
              double across = k % 3 == 0 ? 0 : depth, x = b[0] - a[0], y = b[1] - a[1];
              return listing.add(
                  a[0] + along[k] * x - across * y, a[1] + along[k] * y + across * x);
            })
        .toArray();
  }

  private static Listing darts(Lattice grid) {
    for (int cell = 0; cell < grid.cells; cell++) {
      int[] v = grid.corners(cell);
      int i = cell % grid.n, j = cell / grid.n;
      if (i % 2 == 0 && j % 2 == 0 && Math.max(i, j) + 1 < grid.n) {
        Arrays.setAll(
            grid.listing.vertices().get(v[2]),
            k -> grid.listing.vertices().get(v[2])[k] - 0.7 / grid.n);
      }
      grid.listing.add(Shape.QUADRILATERAL, v);
    }
    return grid.listing;
  }

  /** The inner layers hug a rough horizon, and have no thickness under half of the pillars. */
  private static Listing layers(Lattice grid, Random random) {
    Listing listing = grid.listing;
    int d = listing.dimension(), pillars = (int) Math.pow(grid.n + 1, d - 1);
    int[] same = IntStream.range(0, listing.vertices().size()).toArray();
    for (int v = pillars; v < pillars * grid.n; v++) {
      boolean pinched =
          v >= 2 * pillars && (v % pillars % (grid.n + 1) < 2 || random.nextInt(3) == 0);
      double below = listing.vertices().get(v - pillars)[d - 1];
      listing.vertices().get(v)[d - 1] =
          below
              + (v < 2 * pillars
                  ? 0.3 + 0.3 * random.nextDouble()
                  : pinched ? 0 : 0.01 * (1 + random.nextDouble()));
      same[v] = pinched && d == 2 ? same[v - pillars] : v;
    }
    for (int cell = 0; cell < grid.cells; cell++) {
      listing.add(
          d == 2 ? Shape.QUADRILATERAL : Shape.HEXAHEDRON,
          Arrays.stream(grid.corners(cell)).map(v -> same[v]).toArray());
    }
    return listing;
  }

  private static Listing hybrid(Lattice grid, Random random) {
    Listing listing = grid.listing;
    int[] kinds = random.ints((long) grid.n * grid.n, 0, 2).toArray();
    for (int cell = 0; cell < grid.cells; cell++) {
      int[] v = grid.corners(cell);
      Listed cube = Listed.of(Shape.HEXAHEDRON, v);
      if (cell > 0 && cell % kinds.length > 0 && kinds[cell % kinds.length] == 0) {
        // A whole column is of wedges, so that their triangles meet.
        listing.add(Shape.WEDGE, v[0], v[1], v[2], v[4], v[5], v[6]);
        listing.add(Shape.HEXAHEDRON, v[0], v[2], v[3], v[3], v[4], v[6], v[7], v[7]);
      } else if (cell % 3 == 0) {
        double[] centre = new double[3];
        Arrays.setAll(
            centre, k -> Arrays.stream(v).mapToDouble(i -> listing.vertices().get(i)[k]).sum() / 8);
        int apex = listing.add(centre);
        for (int[] face : cube.faces()) {
          listing.add(Shape.PYRAMID, face[0], face[1], face[2], face[3], apex);
        }
      } else {
        listing.cells().add(cell % 3 == 1 ? cube : Listed.polyhedron(cube.faces()));
      }
    }
    return listing;
  }

  private static Listing polycubes(Lattice grid, Random random) {
    int[] owners = IntStream.range(0, grid.cells).toArray();
    for (int cell = 1; cell < grid.cells; cell++) {
      int step = (int) Math.pow(grid.n, random.nextInt(3));
      owners[cell] = cell / step % grid.n > 0 && random.nextInt(8) > 0 ? owners[cell - step] : cell;
    }
    Map<Integer, Map<List<Integer>, int[]>> solids = new LinkedHashMap<>();
    for (int cell = 0; cell < grid.cells; cell++) {
      Map<List<Integer>, int[]> faces =
          solids.computeIfAbsent(owners[cell], o -> new LinkedHashMap<>());
      for (int[] face : Listed.of(Shape.HEXAHEDRON, grid.corners(cell)).faces()) {
        faces.merge(Arrays.stream(face).sorted().boxed().toList(), face, (a, b) -> null);
      }
    }
    for (Map<List<Integer>, int[]> faces : solids.values()) {
      grid.listing
          .cells()
          .add(Listed.polyhedron(new ArrayList<>(faces.values()).toArray(int[][]::new)));
    }
    return grid.listing;
  }
}
