package org.holor.verify.polytope;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.holor.mesh.Mesh;
import org.holor.solver.SparseMatrix;
import org.holor.space.Space;
import org.holor.transfer.Invariant;
import org.holor.transfer.Transfer;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** The laws of a remap on cells with no reference element, and its local values on rough data. */
class PolytopeLawsTest {
  static final ToDoubleFunction<double[]> LINEAR =
      x -> 2 + IntStream.range(0, x.length).mapToDouble(k -> (k - 0.7) * x[k]).sum();

  @ParameterizedTest
  @CsvSource({
    "SEGMENTS, 5, SEGMENTS, 7",
    "VORONOI_POLYGONS, 7, VORONOI_POLYGONS, 6",
    "JIGSAW, 4, VORONOI_POLYGONS, 5",
    "DARTS, 5, JIGSAW, 3",
    "TRIANGLES, 4, PINCHED_LAYERS, 5",
    "PINCHED_LAYERS, 5, DARTS, 4",
    "VORONOI_POLYHEDRA, 2, VORONOI_POLYHEDRA, 2",
    "HYBRID, 2, POLYCUBES, 2",
    "WARPED_POLYCUBES, 2, HYBRID, 2",
    "STRATA, 3, TETRAHEDRA, 2",
    "POLYCUBES, 2, STRATA, 3"
  })
  void eachWeightIsTheVolumeThatTwoCellsShare(Listings from, int m, Listings to, int n) {
    Listing source = from.of(m, 1), target = to.of(n, 2);
    double[][] weights = dense(source.mesh(), target.mesh());
    List<SignedSimplices> sources = cones(source), targets = cones(target);
    for (int t = 0; t < targets.size(); t++) {
      double volume = targets.get(t).integral(x -> 1);
      assertThat(Arrays.stream(weights[t]).sum()).isCloseTo(1, within(1e-13));
      for (int s = 0; s < sources.size() && volume > 1e-14; s++) {
        double shared = targets.get(t).integral(sources.get(s), x -> 1);
        assertThat(weights[t][s] * volume).isCloseTo(shared, within(2e-14)).isNotNegative();
      }
    }
  }

  @ParameterizedTest
  @EnumSource
  void aRoughFieldOfDegreeOneHasItsTrueMeansInTheCells(Listings kind) {
    if (kind.dimension == 1) {
      return;
    }
    Listing source = (kind.dimension == 2 ? Listings.TRIANGLES : Listings.TETRAHEDRA).of(2, 3);
    Listing target = kind.of(kind.dimension == 2 || kind == Listings.STRATA ? 3 : 2, 4);
    Space linear = Space.discontinuous(source.mesh(), 1);
    double[] slopes = new Random(5).doubles(source.cells().size()).toArray();
    double[] u = linear.interpolate(LINEAR);
    Arrays.setAll(u, i -> u[i] * slopes[i / (kind.dimension + 1)]);
    double[] means = restrict(linear, u, Space.discontinuous(target.mesh(), 0));
    List<SignedSimplices> sources = cones(source), targets = cones(target);
    for (int t = 0; t < means.length; t++) {
      SignedSimplices cell = targets.get(t);
      double mass =
          IntStream.range(0, slopes.length)
              .mapToDouble(s -> slopes[s] * cell.integral(sources.get(s), LINEAR))
              .sum();
      assertThat(means[t] * cell.integral(x -> 1)).isCloseTo(mass, within(1e-13));
    }
  }

  @ParameterizedTest
  @EnumSource
  void aLinearFieldPassesThroughTheVerticesUnchanged(Listings kind) {
    Listing listing = kind.of(3, 6);
    Space vertices = Space.continuous(listing.mesh(), 1);
    Space box = Space.continuous(box(kind, 2), 2);
    double[] u = restrict(box, box.interpolate(LINEAR), vertices);
    double[] exact = listing.vertices().stream().mapToDouble(LINEAR).toArray();
    boolean isPolytopal = kind != Listings.TRIANGLES && kind != Listings.TETRAHEDRA;
    assertThat(u)
        .containsExactly(isPolytopal ? exact : vertices.interpolate(LINEAR), within(1e-10));
    assertThat(restrict(vertices, u, box)).containsExactly(box.interpolate(LINEAR), within(1e-10));
    // Each mean is the value at the centroid, and a cell of no volume has that at its place.
    Space means = Space.discontinuous(vertices.mesh(), 0);
    assertThat(restrict(vertices, u, means))
        .containsExactly(means.interpolate(LINEAR), within(1e-10));
  }

  @ParameterizedTest
  @EnumSource
  void massConstantsAndTheTransposeHoldBetweenAllSpaces(Listings kind) {
    Mesh mesh = kind.of(3, 7).mesh();
    Mesh other =
        Arrays.stream(Listings.values())
            .filter(k -> k.dimension == kind.dimension)
            .skip(kind.dimension == 1 ? 0 : 1)
            .findFirst()
            .orElseThrow()
            .of(2, 8)
            .mesh();
    Mesh bent = box(kind, 2).curved(2, PolytopeLawsTest::bend);
    List<Space> own = List.of(Space.discontinuous(mesh, 0), Space.continuous(mesh, 1));
    List<Space> others = List.of(Space.discontinuous(other, 0), Space.discontinuous(bent, 1));
    Random random = new Random(9);
    for (Space a : own) {
      for (Space b : a.isContinuous() && kind.dimension == 3 ? others.subList(0, 1) : others) {
        assertLaws(a, b, random);
        assertLaws(b, a, random);
      }
    }
  }

  @ParameterizedTest
  @EnumSource
  void aShuffledCopyOfAMeshGetsItsMeans(Listings kind) {
    Listing listing = kind.of(3, 10);
    int count = listing.cells().size();
    Listing copy =
        new Listing(
            kind.dimension,
            listing.vertices(),
            IntStream.rangeClosed(1, count).mapToObj(c -> listing.cells().get(count - c)).toList());
    double[][] weights = dense(listing.mesh(), copy.mesh());
    for (int c = 0; c < count; c++) {
      if (SignedSimplices.of(listing, c).integral(x -> 1) > 1e-14) {
        assertThat(weights[count - 1 - c][c]).isCloseTo(1, within(1e-12));
      }
    }
  }

  @ParameterizedTest
  @EnumSource
  void farOffTurnedAndRoundedCellsAreOneDomainStill(Listings kind) {
    Listing source = kind.of(3, 11), target = kind.of(4, 12);
    Space from = Space.discontinuous(source.mesh(), 0);
    double[] u = new Random(13).doubles(from.size()).toArray();
    double[] near = restrict(from, u, Space.discontinuous(target.mesh(), 0));
    List<SignedSimplices> cells = cones(target);
    for (boolean rounded : new boolean[] {false, true}) {
      double[] far =
          restrict(
              Space.discontinuous(source.mapped(x -> turn(x, rounded)).mesh(), 0),
              u,
              Space.discontinuous(target.mapped(x -> turn(x, rounded)).mesh(), 0));
      for (int t = 0; t < far.length; t++) {
        if (cells.get(t).integral(x -> 1) > 1e-14) {
          assertThat(far[t]).isCloseTo(near[t], within(rounded ? 1e-4 : 1e-9));
        }
      }
    }
  }

  @ParameterizedTest
  @EnumSource
  void domainsThatDifferKeepWhatIsAsked(Listings kind) {
    Space cells = Space.discontinuous(kind.of(3, 14).mesh(), 0);
    Mesh shifted = box(kind, 3).mapped(x -> Arrays.stream(x).map(c -> 0.9 * c + 0.2).toArray());
    Space boxes = Space.discontinuous(shifted, 1);
    for (List<Space> pair : List.of(List.of(cells, boxes), List.of(boxes, cells))) {
      Space from = pair.get(0), to = pair.get(1);
      double[] u = from.interpolate(LINEAR), v = new double[to.size()];
      Transfer.across(from, to).keep(Invariant.MASS).build().restrict(u, v);
      assertThat(to.integral(v)).isCloseTo(from.integral(u), within(1e-13));
      Transfer constants = Transfer.across(from, to).keep(Invariant.CONSTANTS).build();
      constants.restrict(from.interpolate(x -> 1), v);
      assertThat(v).containsExactly(to.interpolate(x -> 1), within(3e-12));
      if (from.equals(boxes)) {
        constants.restrict(u, v);
        double[] exact = to.interpolate(LINEAR);
        List<SignedSimplices> solids = cones(kind.of(3, 14));
        IntStream.range(0, v.length)
            .filter(t -> solids.get(t).integral(x -> 1) > 1e-14)
            .forEach(t -> assertThat(v[t]).isCloseTo(exact[t], within(1e-10)));
      }
    }
  }

  static double[] restrict(Space from, double[] u, Space to) {
    double[] v = new double[to.size()];
    Arrays.fill(v, Double.NaN);
    Transfer.across(from, to).build().restrict(u, v);
    return v;
  }

  private static void assertLaws(Space from, Space to, Random random) {
    Transfer transfer = Transfer.across(from, to).build();
    double[] u = random.doubles(from.size()).toArray(), v = new double[to.size()];
    transfer.restrict(from.interpolate(x -> 1), v);
    assertThat(v).containsExactly(to.interpolate(x -> 1), within(3e-12));
    transfer.restrict(u, v);
    assertThat(to.integral(v)).isCloseTo(from.integral(u), within(1e-13));
    double[] load = to.interpolate(x -> random.nextDouble()),
        back = random.doubles(u.length).toArray();
    transfer.restrictTranspose(load, back);
    assertThat(from.dot(back, u) / to.dot(load, v)).isCloseTo(1, within(1e-11));
  }

  private static double[][] dense(Mesh source, Mesh target) {
    SparseMatrix matrix =
        Transfer.across(Space.discontinuous(source, 0), Space.discontinuous(target, 0))
            .build()
            .restrictionMatrix();
    double[][] rows = new double[matrix.rows()][matrix.columns()];
    for (int t = 0; t < rows.length; t++) {
      for (int k = matrix.rowStarts()[t]; k < matrix.rowStarts()[t + 1]; k++) {
        rows[t][matrix.columnIndices()[k]] = matrix.values()[k];
      }
    }
    return rows;
  }

  static List<SignedSimplices> cones(Listing listing) {
    return IntStream.range(0, listing.cells().size())
        .mapToObj(c -> SignedSimplices.of(listing, c))
        .toList();
  }

  static Mesh box(Listings kind, int n) {
    return Mesh.box(IntStream.range(0, kind.dimension).map(axis -> n + axis % 2).toArray());
  }

  /** It leaves the boundary where it is. */
  private static double[] bend(double[] x) {
    double bump = Arrays.stream(x).map(c -> 4 * c * (1 - c)).reduce(0.05, (a, b) -> a * b);
    return Arrays.stream(x).map(c -> c + bump).toArray();
  }

  private static double[] turn(double[] given, boolean rounded) {
    double[] x = given.clone();
    for (int k = 0; k + 1 < x.length; k++) {
      double a = x[k], b = x[k + 1];
      x[k] = Math.cos(0.5) * a - Math.sin(0.5) * b;
      x[k + 1] = Math.sin(0.5) * a + Math.cos(0.5) * b;
    }
    return Arrays.stream(x).map(c -> rounded ? (float) c : c + 300).toArray();
  }
}
