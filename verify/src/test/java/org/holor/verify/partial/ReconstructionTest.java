package org.holor.verify.partial;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.holor.verify.Close.assertAlike;
import static org.holor.verify.Close.assertClose;
import static org.holor.verify.Close.assertWithin;
import static org.holor.verify.Close.dot;
import static org.holor.verify.Close.largestError;
import static org.holor.verify.Close.restrict;
import static org.holor.verify.Close.sum;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.holor.mesh.Mesh;
import org.holor.space.Space;
import org.holor.transfer.Invariant;
import org.holor.transfer.Transfer;
import org.holor.verify.MeshPair;
import org.holor.verify.ReferenceSpace;
import org.holor.verify.Sketch.Family;
import org.holor.verify.Sketch.Geometry;
import org.holor.verify.polytope.Listing;
import org.holor.verify.polytope.Listings;
import org.holor.verify.polytope.SignedSimplices;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Polynomials that are recovered from means. */
class ReconstructionTest {
  private static ToDoubleFunction<double[]> polynomial(int degree) {
    return x -> Math.pow(0.4 + x[0] - 0.7 * x[x.length / 2] + 0.5 * x[x.length - 1], degree) + x[0];
  }

  private static double smooth(double[] x) {
    return Math.exp(x[0] - x[x.length / 2] / 2) * Math.sin(1 + 2 * x[x.length - 1]);
  }

  /** The largest error counts, which lies at the boundary. */
  @ParameterizedTest
  @CsvSource({"1, 1", "1, 2", "1, 3", "2, 1", "2, 2", "2, 3", "3, 1", "3, 2", "3, 3"})
  void theOrderIsOneMoreThanTheDegree(int dimension, int degree) {
    double[] errors = new double[2];
    for (int level = 0; level < 2; level++) {
      // The same cells at half the size, so that only the order changes the error.
      double size = 0.1 / (1 + level);
      Grid source = Grid.uneven(dimension, 6, 0, size), target = Grid.uneven(dimension, 7, 0, size);
      Transfer transfer =
          Transfer.across(source.means(), target.means()).reconstruct(degree).build();
      errors[level] =
          largestError(
              restrict(transfer, source.meansOf(ReconstructionTest::smooth)),
              target.meansOf(ReconstructionTest::smooth));
    }
    assertThat(Math.log(errors[0] / errors[1]) / Math.log(2)).isGreaterThan(degree + 0.75);
  }

  /** Three rows of cells at a boundary tell a cubic only if they are shaken, and then barely. */
  @ParameterizedTest
  @CsvSource({
    "QUADRILATERALS, DISTORTED, 16",
    "QUADRILATERALS, CURVED, 8",
    "HEXAHEDRA, DISTORTED, 6"
  })
  void cellsThatAreShakenOrBentDoNearlyAsWellAsBoxes(Family family, Geometry geometry, int side) {
    assertThat(errorOfACubic(MeshPair.box(family, geometry, side, 1)))
        .isLessThan(2.5 * errorOfACubic(MeshPair.box(family, Geometry.AFFINE, side, 1)));
  }

  private static double errorOfACubic(Mesh mesh) {
    Space source = Space.discontinuous(mesh, 0), target = Space.discontinuous(mesh.subdivide(2), 0);
    return largestError(
        restrict(
            Transfer.across(source, target).reconstruct(3).build(),
            source.project(ReconstructionTest::smooth)),
        target.project(ReconstructionTest::smooth));
  }

  @ParameterizedTest
  @CsvSource({
    "SEGMENTS, 5",
    "TRIANGLES, 4",
    "QUADRILATERALS, 5",
    "MIXED_2D, 5",
    "TETRAHEDRA, 3",
    "MIXED_3D, 4"
  })
  void aPolynomialOfTheDegreeIsRecoveredInEveryCell(Family family, int side) {
    Mesh mesh = MeshPair.box(family, Geometry.DISTORTED, side, 1);
    for (int degree = 1; degree <= 3; degree++) {
      Space target = Space.discontinuous(mesh, degree);
      double[] right = target.interpolate(polynomial(degree));
      Transfer transfer =
          Transfer.across(Space.discontinuous(mesh, 0), target).reconstruct(degree).build();
      assertClose(restrict(transfer, new ReferenceSpace(target).means(right)), right, 1e-10);
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"VORONOI_POLYGONS", "JIGSAW", "DARTS", "VORONOI_POLYHEDRA", "HYBRID"})
  void aLinearFieldIsRecoveredOnPolytopes(Listings kind) {
    Listing listing = kind.of(3, 1);
    ToDoubleFunction<double[]> f = polynomial(1);
    double[] u =
        IntStream.range(0, listing.cells().size())
            .mapToObj(cell -> SignedSimplices.of(listing, cell))
            .mapToDouble(cell -> cell.integral(f) / cell.integral(x -> 1))
            .toArray();
    Space source = Space.discontinuous(listing.mesh(), 0);
    Grid target = Grid.uneven(kind.dimension, 3, 0, 1);
    assertClose(
        restrict(Transfer.across(source, target.means()).reconstruct(1).build(), u),
        target.meansOf(f),
        1e-11);
    double[] rough = Fields.noise(u.length, 2);
    Transfer.Builder onItself = Transfer.across(source, source).reconstruct(2);
    assertClose(restrict(onItself.build(), rough), rough, 1e-12);
    rough[1] = Double.NaN;
    assertAlike(restrict(onItself.skipMissing().build(), rough), rough, 1e-12);
  }

  @ParameterizedTest
  @CsvSource({"MIXED_2D, 1", "MIXED_2D, 3", "HEXAHEDRA, 2"})
  void eachCurvedCellKeepsItsMass(Family family, int degree) {
    Mesh mesh = MeshPair.box(family, Geometry.CURVED, 3, 1);
    Space source = Space.discontinuous(mesh, 0), target = Space.discontinuous(mesh, 3);
    double[] u = Fields.noise(source.size(), 2);
    Transfer.Builder builder = Transfer.across(source, target).reconstruct(degree);
    for (Transfer transfer : List.of(builder.build(), builder.monotone().build())) {
      double[] v = restrict(transfer, u);
      assertClose(new ReferenceSpace(target).means(v), u, 1e-13);
      assertThat(largestError(v, new ReferenceSpace(target).byElement(e -> u[e])))
          .isGreaterThan(0.05);
    }
  }

  @Test
  void underAWeightTheMeansAreWeightedOnes() {
    ToDoubleFunction<double[]> radius = x -> x[0], f = polynomial(2);
    Grid source = Grid.uneven(2, 5, 0, 1), target = Grid.uneven(2, 4, 0, 1);
    double[][] means = new double[2][];
    for (int k = 0; k < 2; k++) {
      Grid grid = k == 0 ? source : target;
      double[] product = grid.meansOf(x -> x[0] * f.applyAsDouble(x)),
          weight = grid.meansOf(radius);
      means[k] = grid.each(cell -> product[cell] / weight[cell]);
    }
    Transfer transfer =
        Transfer.across(source.means(), target.means()).weight(radius).reconstruct(2).build();
    assertClose(restrict(transfer, means[0]), means[1], 1e-12);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  void missingCellsAndOtherRegionsHaveNoSay(int degree) {
    Grid source = Grid.uneven(2, 10, 0, 1), target = Grid.uneven(2, 7, 0, 1);
    ToDoubleFunction<double[]> f = polynomial(degree);
    IntPredicate isOut = s -> s == 33 || s == 51 || s % 10 >= 7;
    double[] means = source.meansOf(f),
        holed = source.each(s -> isOut.test(s) ? Double.NaN : means[s]);
    double[] covered = target.coveredBy(source, holed);
    double[] right =
        target.each(
            t ->
                sum(source.each(s -> isOut.test(s) ? 0 : target.shared(t, source, s, f)))
                    / covered[t]);
    Supplier<Transfer.Builder> builder =
        () -> Transfer.across(source.means(), target.means()).reconstruct(degree);
    assertAlike(restrict(builder.get().skipMissing().build(), holed), right, 1e-11);

    int[] labels = IntStream.range(0, source.count()).map(s -> isOut.test(s) ? 1 : 0).toArray();
    Transfer parted =
        builder.get().regions(labels, new int[target.count()]).keep(Invariant.OVERLAP_MEAN).build();
    assertAlike(restrict(parted, source.each(s -> isOut.test(s) ? 1e6 : means[s])), right, 1e-11);
  }

  @Test
  void whatTheCellsCannotTellIsLeftOut() {
    Grid layer = new Grid(new double[] {0, 0.2, 0.5, 0.6, 0.9, 1}, new double[] {0, 1e-3});
    Grid finer = new Grid(new double[] {0, 0.3, 0.4, 1}, new double[] {0, 4e-4, 1e-3});
    ToDoubleFunction<double[]> f = x -> x[0] * x[0] * x[0];
    assertClose(
        restrict(
            Transfer.across(layer.means(), finer.means()).reconstruct(3).build(), layer.meansOf(f)),
        finer.meansOf(f),
        1e-11);
    Transfer alone =
        Transfer.across(Grid.uneven(2, 1, 0, 1).means(), Grid.uneven(2, 2, 0, 1).means())
            .reconstruct(3)
            .build();
    assertWithin(restrict(alone, new double[] {7}), 7, 7, 1e-13);
  }

  /** The stairs have several levels, so that the global range alone would not do. */
  @ParameterizedTest
  @CsvSource({"1, 3", "2, 1", "2, 2", "2, 3", "3, 2"})
  void underMonotoneNoMeanLeavesTheRangeOfTheCellsRoundIt(int dimension, int degree) {
    Grid source = Grid.uneven(dimension, 6, 0, 1), target = Grid.uneven(dimension, 9, 0, 1);
    double[] u =
        source.each(
            s -> Math.floor(2.2 * source.centre(s)[0] + source.centre(s)[dimension - 1] / 2));
    Transfer.Builder builder = Transfer.across(source.means(), target.means()).reconstruct(degree);
    assertThat(Arrays.stream(restrict(builder.build(), u))).anyMatch(value -> value < -0.01);
    double[] v = restrict(builder.monotone().build(), u);
    assertThat(dot(v, target.each(target::volume)))
        .isCloseTo(dot(u, source.each(source::volume)), within(1e-13));
    for (int t = 0; t < v.length; t++) {
      int cell = t;
      DoubleSummaryStatistics range =
          IntStream.range(0, u.length)
              .filter(
                  s ->
                      IntStream.range(0, dimension)
                          .allMatch(axis -> isNear(source, s, target, cell, axis)))
              .mapToDouble(s -> u[s])
              .summaryStatistics();
      assertThat(v[t]).isBetween(range.getMin() - 1e-13, range.getMax() + 1e-13);
    }
  }

  @Test
  void aWindowThatHoldsOnlyAnUndershootStillMeetsItsBounds() {
    Grid source = Grid.uneven(1, 8, 0, 1);
    Space window = new Grid(new double[] {source.cuts()[0][3], source.centre(3)[0]}).means();
    double[] step = source.each(s -> s < 4 ? 0 : 1);
    Transfer.Builder builder =
        Transfer.across(source.means(), window).keep(Invariant.OVERLAP_MASS).reconstruct(1);
    assertThat(restrict(builder.build(), step)[0]).isLessThan(-0.05);
    assertThat(restrict(builder.bounds(0, 1).build(), step)[0]).isZero();
  }

  @Test
  void cellsOfAnyLevelAndPeriodicSidesAreNeighbours() {
    Mesh hanging = MeshPair.hanging(Mesh.box(5, 5));
    Space target = Space.discontinuous(hanging, 3);
    double[] right = target.interpolate(polynomial(3));
    Transfer transfer =
        Transfer.across(Space.discontinuous(hanging, 0), target).reconstruct(3).build();
    assertClose(restrict(transfer, new ReferenceSpace(target).means(right)), right, 1e-10);

    Mesh ring = Mesh.box(new int[] {4}, new boolean[] {true});
    Transfer round =
        Transfer.across(Space.discontinuous(ring, 0), Space.discontinuous(ring.subdivide(2), 0))
            .reconstruct(1)
            .build();
    assertClose(
        restrict(round, new double[] {0, 8, 0, 0}), new double[] {-1, 1, 8, 8, 1, -1, 0, 0}, 1e-14);
  }

  @Test
  void monotoneLeavesARampAloneAwayFromItsEnds() {
    Grid source = Grid.uneven(1, 8, 0, 1), target = Grid.uneven(1, 5, 0.2, 0.8);
    Transfer transfer =
        Transfer.across(source.means(), target.means())
            .keep(Invariant.OVERLAP_MEAN)
            .reconstruct(1)
            .monotone()
            .build();
    assertClose(restrict(transfer, source.meansOf(x -> x[0])), target.meansOf(x -> x[0]), 1e-13);
  }

  /** Whether a source cell, or the one before or after it along an axis, meets a target cell. */
  private static boolean isNear(Grid source, int s, Grid target, int t, int axis) {
    double[] cuts = source.cuts()[axis];
    int i = Arrays.binarySearch(cuts, source.side(s, axis, 0));
    return cuts[Math.max(i - 1, 0)] < target.side(t, axis, 1)
        && cuts[Math.min(i + 2, cuts.length - 1)] > target.side(t, axis, 0);
  }
}
