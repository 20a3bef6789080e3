package org.holor.verify.surface;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.holor.mesh.Mesh;
import org.holor.mesh.Shape;
import org.holor.verify.polytope.Listing;
import org.holor.verify.polytope.Listing.Listed;
import org.holor.verify.polytope.Listings;
import org.holor.verify.polytope.SignedSimplices;

/**
 * Meshes of the unit square or interval, each of which a map places in space.
 *
 * @param flat all of them side by side, with patch k from x = 2 k on
 */
public record Patchwork(Listing flat, List<UnaryOperator<double[]>> places) {
  /** How a patch is cut. Each cell is turned either way round. */
  public enum Cut {
    SEGMENTS,
    TRIANGLES,
    RECTANGLES,
    QUADRILATERALS,
    /** Those of a grid, as polygons. */
    POLYGONS,
    /** Concave polygons. */
    JIGSAW;

    /** The vertices on the border are evenly spaced. */
    Listing of(int n, SplittableRandom random) {
      if (this == JIGSAW) {
        return Listings.JIGSAW.of(n, random.nextLong());
      }
      Listing patch = new Listing(this == SEGMENTS ? 1 : 2);
      for (int v = 0; v < Math.pow(n + 1, patch.dimension()); v++) {
        int[] at = Arrays.copyOf(new int[] {v % (n + 1), v / (n + 1)}, patch.dimension());
        double shake = this == RECTANGLES || Arrays.stream(at).anyMatch(i -> i % n == 0) ? 0 : 0.2;
        patch.add(
            Arrays.stream(at)
                .mapToDouble(i -> (i + shake * random.nextDouble(-1, 1)) / n)
                .toArray());
      }
      for (int c = 0; c < Math.pow(n, patch.dimension()); c++) {
        int v = c + c / n, first = random.nextInt(4), step = random.nextBoolean() ? 1 : 3;
        int[] round = {v, v + 1, v + n + 2, v + n + 1};
        int[] q = IntStream.range(0, 4).map(k -> round[(first + k * step) % 4]).toArray();
        switch (this) {
          case SEGMENTS -> patch.add(Shape.SEGMENT, v + first % 2, v + 1 - first % 2);
          case TRIANGLES -> {
            patch.add(Shape.TRIANGLE, q[0], q[1], q[2]);
            patch.add(Shape.TRIANGLE, q[0], q[3], q[2]);
          }
          case POLYGONS -> patch.add(Shape.POLYGON, q);
          default -> patch.add(Shape.QUADRILATERAL, q);
        }
      }
      return patch;
    }

    boolean isPolygonal() {
      return this == POLYGONS || this == JIGSAW;
    }
  }

  public static Patchwork of(List<UnaryOperator<double[]>> places, Cut cut, int n) {
    return of(places, cut, patch -> n);
  }

  /** Patches with different numbers of cells along an edge leave hanging nodes. */
  public static Patchwork of(
      List<UnaryOperator<double[]>> places, Cut cut, IntUnaryOperator cells) {
    Listing flat = new Listing(cut == Cut.SEGMENTS ? 1 : 2);
    SplittableRandom random = new SplittableRandom(10L * cells.applyAsInt(0) + cut.name().length());
    for (int k = 0; k < places.size(); k++) {
      Listing patch = cut.of(cells.applyAsInt(k), random);
      int first = flat.vertices().size();
      for (double[] x : patch.vertices()) {
        x[0] += 2 * k;
        flat.add(x);
      }
      patch.cells().forEach(cell -> copy(cell, v -> first + v, flat));
    }
    return new Patchwork(flat, places);
  }

  /** The cells whose centres in the flat layout pass a test. */
  public Patchwork only(Predicate<double[]> kept) {
    List<Listed> cells =
        IntStream.range(0, count())
            .filter(c -> kept.test(centre(c)))
            .mapToObj(flat.cells()::get)
            .toList();
    return new Patchwork(new Listing(flat.dimension(), flat.vertices(), cells), places);
  }

  /** The same, moved on by a map of space. */
  public Patchwork mapped(UnaryOperator<double[]> map) {
    return new Patchwork(flat, Figures.mapped(places, map));
  }

  /** The mesh in space, whose patches share the vertices that coincide. */
  public Mesh mesh() {
    Listing all = flat.mapped(this::place), welded = new Listing(flat.dimension());
    Map<List<Long>, Integer> numbers = new HashMap<>();
    IntUnaryOperator number =
        v -> {
          double[] x = all.vertices().get(v);
          List<Long> key = Arrays.stream(x).mapToObj(t -> Math.round(1e9 * t + 0.123)).toList();
          return numbers.computeIfAbsent(key, unknown -> welded.add(x));
        };
    all.cells().forEach(cell -> copy(cell, number, welded));
    return welded.mesh();
  }

  /** The same where each cell has vertices of its own. */
  public Mesh unwelded() {
    Listing soup = new Listing(flat.dimension());
    flat.cells().forEach(cell -> copy(cell, v -> soup.add(place(flat.vertices().get(v))), soup));
    return soup.mesh();
  }

  /** The same with curved elements. */
  public Mesh curved(int degree) {
    return flat.mesh().curved(degree, this::place);
  }

  /** The point of space for one of the flat layout. */
  double[] place(double[] x) {
    int patch = (int) Math.round((x[0] - 0.5) / 2);
    return places.get(patch).apply(new double[] {x[0] - 2 * patch, x.length > 1 ? x[1] : 0});
  }

  int count() {
    return flat.cells().size();
  }

  double[] centre(int cell) {
    int[] corners = flat.cells().get(cell).corners();
    return IntStream.range(0, flat.dimension())
        .mapToDouble(k -> Arrays.stream(corners).mapToDouble(v -> flat.vertices().get(v)[k]).sum())
        .map(sum -> sum / corners.length)
        .toArray();
  }

  /** The patch of each cell. */
  public int[] patches() {
    return IntStream.range(0, count()).map(c -> (int) (centre(c)[0] / 2)).toArray();
  }

  /** For each cell, the share of it that each of a source's cells covers in the flat layout. */
  Shares sharesOf(Patchwork source) {
    List<SignedSimplices> others = new ArrayList<>();
    IntStream.range(0, source.count()).forEach(s -> others.add(SignedSimplices.of(source.flat, s)));
    double[][] shares = new double[count()][];
    for (int t = 0; t < shares.length; t++) {
      SignedSimplices own = SignedSimplices.of(flat, t);
      double area = own.integral(x -> 1);
      shares[t] = others.stream().mapToDouble(its -> own.integral(its, x -> 1) / area).toArray();
    }
    return new Shares(shares);
  }

  /** The exact remap between means. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record Shares(double[][] rows) {
    double[] times(IntToDoubleFunction u) {
      return Arrays.stream(rows)
          .mapToDouble(
              row ->
                  IntStream.range(0, row.length)
                      .mapToDouble(s -> row[s] > 1e-12 ? row[s] * u.applyAsDouble(s) : 0)
                      .sum())
          .toArray();
    }

    /** The mean of the numbers on each cell's covered part, or NaN. */
    double[] means(double[] u) {
      double[] sums = times(s -> Double.isNaN(u[s]) ? 0 : u[s]);
      double[] covers = times(s -> Double.isNaN(u[s]) ? 0 : 1);
      return IntStream.range(0, sums.length).mapToDouble(t -> sums[t] / covers[t]).toArray();
    }
  }

  private static void copy(Listed cell, IntUnaryOperator vertex, Listing into) {
    into.add(cell.shape(), Arrays.stream(cell.corners()).map(vertex).toArray());
  }
}
