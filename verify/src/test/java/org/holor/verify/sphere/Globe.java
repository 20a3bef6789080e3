package org.holor.verify.sphere;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.holor.mesh.Mesh;
import org.holor.mesh.Shape;
import org.holor.space.Space;

/** A mesh of the sphere or of a part, and its cells as {@link Meridians} knows them. */
record Globe(Mesh mesh, List<Patch> cells) {
  /** An axis that no mesh favours. */
  static final Point ASKEW = new Point(0.3, -0.8, 0.52);

  /** The edges of so many equal cells. */
  static double[] edges(double from, double to, int cells) {
    return IntStream.rangeClosed(0, cells)
        .mapToDouble(i -> from + (to - from) * i / cells)
        .toArray();
  }

  static Mesh grid(int columns, int rows) {
    return Mesh.latLon(edges(0, 360, columns), edges(-90, 90, rows));
  }

  static Globe latLon(int columns, int rows) {
    return latLon(edges(0, 360, columns), edges(-90, 90, rows));
  }

  static Globe latLon(double[] longitudes, double[] latitudes) {
    List<Patch> cells = new ArrayList<>();
    for (int j = 1; j < latitudes.length; j++) {
      for (int i = 1; i < longitudes.length; i++) {
        cells.add(
            new Patch.Box(
                Math.toRadians(Math.min(longitudes[i - 1], longitudes[i])),
                Math.toRadians(Math.max(longitudes[i - 1], longitudes[i])),
                Math.toRadians(Math.min(latitudes[j - 1], latitudes[j])),
                Math.toRadians(Math.max(latitudes[j - 1], latitudes[j]))));
      }
    }
    return new Globe(Mesh.latLon(longitudes, latitudes), cells);
  }

  /** In the order that {@link Mesh#cubedSphere} promises. */
  static Globe cubed(int n) {
    return new Globe(
        Mesh.cubedSphere(n), onEachFace(n, squares(n)).<Patch>map(Patch.Polygon::new).toList());
  }

  /** Polygons between the cubed sphere's vertices, each given as i, j, i, j... on one face. */
  static Globe tiled(int n, int[]... outlines) {
    return polygons(onEachFace(n, List.of(outlines)));
  }

  static Globe octahedron() {
    return elements(
        IntStream.range(0, 8)
            .mapToObj(
                k ->
                    List.of(
                        new Point(k % 2 == 0 ? 1 : -1, 0, 0),
                        new Point(0, k % 4 < 2 ? 1 : -1, 0),
                        new Point(0, 0, k < 4 ? 1 : -1))));
  }

  /** The Voronoi cells of Fibonacci's spiral, by brute force. */
  static Globe voronoi(int count) {
    List<Point> sites =
        IntStream.range(0, count)
            .mapToObj(
                k ->
                    Point.at(
                        k * Math.PI * (3 - Math.sqrt(5)), Math.asin((2 * k + 1.0) / count - 1)))
            .toList();
    List<List<Point>> rounds = Stream.<List<Point>>generate(ArrayList::new).limit(count).toList();
    for (int i = 0; i < count; i++) {
      Point a = sites.get(i);
      int[] near =
          IntStream.range(i + 1, count)
              .filter(k -> sites.get(k).dot(a) > 1 - 25.0 / count)
              .toArray();
      for (int pair = 0; pair < near.length * near.length; pair++) {
        int j = near[pair / near.length], k = near[pair % near.length];
        Point centre = sites.get(j).plus(-1, a).cross(sites.get(k).plus(-1, a)).unit();
        if (j != k && sites.stream().allMatch(x -> x.dot(centre) < a.dot(centre) + 1e-13)) {
          IntStream.of(i, j, k).forEach(site -> rounds.get(site).add(centre));
        }
      }
    }
    for (int i = 0; i < count; i++) {
      Point u = sites.get(i).cross(ASKEW), v = sites.get(i).cross(u);
      rounds.get(i).sort(Comparator.comparingDouble(x -> Math.atan2(x.dot(v), x.dot(u))));
    }
    return polygons(rounds.stream());
  }

  static Globe polygons(Stream<List<Point>> rounds) {
    return listed(rounds.toList(), true);
  }

  /** Triangles and quadrilaterals. */
  static Globe elements(Stream<List<Point>> rounds) {
    return listed(rounds.toList(), false);
  }

  /** The great circles between the images of its corners. */
  Globe moved(UnaryOperator<Point> map) {
    return each(round -> Stream.of(round.stream().map(map).toList()));
  }

  Globe askew() {
    return moved(x -> x.turned(ASKEW, 1.1));
  }

  /** Every other cell runs the other way round. */
  Globe partlyClockwise() {
    return each(
        round -> {
          List<Point> own = new ArrayList<>(round);
          if (Math.sin(99 * round.get(0).dot(ASKEW)) > 0) {
            Collections.reverse(own);
          }
          return Stream.of(own);
        });
  }

  /** Each cell repeats its last corner until it has so many, as in a file of cell bounds. */
  Globe padded(int corners) {
    return each(
        round ->
            Stream.of(
                IntStream.range(0, corners)
                    .mapToObj(k -> round.get(Math.min(k, round.size() - 1)))
                    .toList()));
  }

  /** Convex cells as fans. */
  Globe triangles() {
    return elements(
        rounds()
            .flatMap(
                x ->
                    IntStream.range(2, x.size())
                        .mapToObj(k -> List.of(x.get(0), x.get(k - 1), x.get(k)))));
  }

  /** The cells whose first corners pass a test. */
  Globe where(Predicate<Point> test) {
    return each(round -> test.test(round.get(0)) ? Stream.of(round) : Stream.empty());
  }

  int count() {
    return cells.size();
  }

  Space means() {
    return Space.discontinuous(mesh, 0);
  }

  double[] areas() {
    return cells.stream().mapToDouble(cell -> Meridians.area(cell, cell)).toArray();
  }

  double[] meansOf(ToDoubleFunction<double[]> f) {
    return cells.stream()
        .mapToDouble(
            c -> Meridians.integral(c, c, x -> f.applyAsDouble(x.toArray())) / Meridians.area(c, c))
        .toArray();
  }

  /** For each of its cells, the area that it shares with each of another's. */
  double[][] overlaps(Globe source) {
    return cells.stream()
        .map(cell -> source.cells.stream().mapToDouble(its -> Meridians.area(cell, its)).toArray())
        .toArray(double[][]::new);
  }

  Stream<List<Point>> rounds() {
    return cells.stream().map(Patch::corners);
  }

  private Globe each(Function<List<Point>, Stream<List<Point>>> change) {
    return listed(rounds().flatMap(change).toList(), mesh.shape(0) == Shape.POLYGON);
  }

  private static Globe listed(List<List<Point>> rounds, boolean asPolygons) {
    Map<Point, Integer> numbers = new LinkedHashMap<>();
    // Adding zero makes the two zeros one.
    Point zero = new Point(0, 0, 0);
    List<int[]> lists =
        rounds.stream()
            .map(
                round ->
                    round.stream()
                        .mapToInt(
                            x -> numbers.computeIfAbsent(zero.plus(1, x), key -> numbers.size()))
                        .toArray())
            .toList();
    Mesh.Builder builder =
        Mesh.builder(
            3,
            numbers.keySet().stream().flatMapToDouble(x -> Arrays.stream(x.toArray())).toArray());
    for (int[] corners : lists) {
      if (asPolygons) {
        builder.addPolygon(corners);
      } else {
        builder.add(corners.length == 3 ? Shape.TRIANGLE : Shape.QUADRILATERAL, corners);
      }
    }
    return new Globe(
        builder.onSphere().build(), rounds.stream().<Patch>map(Patch.Polygon::new).toList());
  }

  private static List<int[]> squares(int n) {
    return IntStream.range(0, n * n)
        .mapToObj(
            e -> new int[] {e % n, e / n, e % n + 1, e / n, e % n + 1, e / n + 1, e % n, e / n + 1})
        .toList();
  }

  private static Stream<List<Point>> onEachFace(int n, List<int[]> outlines) {
    return IntStream.range(0, 6)
        .boxed()
        .flatMap(
            face ->
                outlines.stream()
                    .map(
                        ij ->
                            IntStream.range(0, ij.length / 2)
                                .mapToObj(
                                    k ->
                                        onFace(
                                            face, tangent(ij[2 * k], n), tangent(ij[2 * k + 1], n)))
                                .toList()));
  }

  private static Point onFace(int face, double u, double v) {
    Point[] rolled = {
      new Point(1, u, v), new Point(-u, 1, v), new Point(-1, -u, v),
      new Point(u, -1, v), new Point(v, u, -1), new Point(-v, u, 1)
    };
    // All faces round the length alike, so they share their vertices.
    return rolled[face].times(1 / Math.sqrt(1 + (u * u + v * v)));
  }

  private static double tangent(int i, int n) {
    return i % n == 0 ? 2.0 * i / n - 1 : Math.tan(Math.PI / 4 * (2 * i - n) / n);
  }
}
