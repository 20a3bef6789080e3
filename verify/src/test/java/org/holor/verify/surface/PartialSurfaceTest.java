package org.holor.verify.surface;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.holor.verify.Close.assertAlike;
import static org.holor.verify.Close.assertClose;
import static org.holor.verify.Close.assertWithin;
import static org.holor.verify.Close.dot;
import static org.holor.verify.Close.filled;
import static org.holor.verify.Close.restrict;
import static org.holor.verify.Close.sum;
import static org.holor.verify.surface.Figures.point;
import static org.holor.verify.surface.Figures.shift;
import static org.holor.verify.surface.Remaps.noise;
import static org.holor.verify.surface.Remaps.ofMeans;
import static org.holor.verify.surface.Remaps.once;
import static org.junit.jupiter.api.Named.named;

import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.holor.mesh.Mesh;
import org.holor.space.Space;
import org.holor.transfer.Invariant;
import org.holor.transfer.Transfer;
import org.holor.verify.surface.Patchwork.Cut;
import org.holor.verify.surface.Patchwork.Shares;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Surfaces that lie apart, or overlap in part, and partial data on them. */
class PartialSurfaceTest {
  @Test
  void surfacesFurtherApartThanTheGapAreRefusedWithTheirDistance() {
    Patchwork source = Patchwork.of(Figures.SQUARE, Cut.TRIANGLES, 4);
    Patchwork target = Patchwork.of(Figures.SQUARE, Cut.QUADRILATERALS, 5);
    Patchwork raised = target.mapped(shift(0, 0, 0.375));
    for (Invariant kept : Invariant.values()) {
      assertThatIllegalArgumentException()
          .isThrownBy(ofMeans(source, raised).keep(kept)::build)
          .withMessageContainingAll("0.375 apart", "gap");
    }
    assertThatIllegalArgumentException()
        .isThrownBy(ofMeans(source, target.mapped(shift(0, 0, 0.002))).gap(0.001)::build)
        .withMessageContainingAll("0.00200 apart", "0.00100");
    double[] u = noise(source.count()), v = target.sharesOf(source).means(u);
    assertClose(once(ofMeans(source, raised).gap(0.375), u), v, 1e-12);
    assertClose(once(ofMeans(source, raised).gap(Double.POSITIVE_INFINITY), u), v, 1e-12);
    assertClose(once(ofMeans(source, target).gap(0), u), v, 1e-12);
  }

  @Test
  void aBallInAnotherIsRefusedUnlessTheGapAllowsIt() {
    Patchwork inner = Patchwork.of(Figures.BALL, Cut.RECTANGLES, 4);
    Patchwork outer = inner.mapped(x -> Figures.scaled(x, 1.5));
    assertThatIllegalArgumentException()
        .isThrownBy(ofMeans(inner, outer).keep(Invariant.CONSTANTS)::build)
        .withMessageContaining("0.500 apart");
    // The walls of a regular polygon are its radii.
    Mesh ring = Mesh.box(20).mapped(x -> Figures.TUBE.get(0).apply(new double[] {2 * x[0], 0}));
    Mesh wider = ring.mapped(x -> Figures.scaled(x, 1.5));
    double[] u = noise(20);
    assertClose(once(ofMeans(ring, wider).keep(Invariant.CONSTANTS).gap(0.6), u), u, 1e-12);
    assertClose(
        once(ofMeans(wider, ring).keep(Invariant.MASS).gap(0.6), u), Figures.scaled(u, 1.5), 1e-12);
  }

  @Test
  void aLocalBulgeAndACurveBesideAnotherAreRefused() {
    Patchwork flat = Patchwork.of(Figures.SQUARE, Cut.RECTANGLES, 12);
    Patchwork bulged =
        flat.mapped(
            x ->
                point(
                    x[0],
                    x[1],
                    0.1 * Math.exp(-20 * Math.pow(Math.hypot(x[0] - 0.5, x[1] - 0.5), 2))));
    assertThatIllegalArgumentException()
        .isThrownBy(ofMeans(flat, bulged).keep(Invariant.MASS)::build)
        .withMessageContaining("0.100 apart");
    assertThatIllegalArgumentException()
        .isThrownBy(ofMeans(Mesh.box(5), Mesh.box(4).mapped(shift(0, 0.3, 0.4)))::build)
        .withMessageContainingAll("curves", "0.500 apart");
  }

  @Test
  void badInputIsNamed() {
    Mesh ball = Patchwork.of(Figures.BALL, Cut.TRIANGLES, 2).mesh();
    Mesh other = Patchwork.of(Figures.BALL, Cut.TRIANGLES, 3).mesh();
    assertThatIllegalArgumentException()
        .isThrownBy(ofMeans(ball, other)::build)
        .withMessageContainingAll("two facetings", "keep");
    for (double gap : new double[] {-1, Double.NaN}) {
      assertThatIllegalArgumentException()
          .isThrownBy(() -> ofMeans(ball, other).gap(gap))
          .withMessageContaining("gap");
    }
    for (Mesh unlike : List.of(Mesh.box(2, 2, 2), Mesh.box(5).mapped(Figures.HELIX.get(0)))) {
      assertThatIllegalArgumentException()
          .isThrownBy(() -> ofMeans(ball, unlike).build())
          .withMessageContaining("dimension");
    }
    Patchwork hills = Patchwork.of(Figures.HILLS, Cut.TRIANGLES, 3);
    assertThatIllegalArgumentException()
        .isThrownBy(ofMeans(hills, hills.mapped(shift(5, 0, 0))).keep(Invariant.MASS)::build)
        .withMessageContaining("do not meet");
    Patchwork twice = Patchwork.of(Figures.BALL, Cut.TRIANGLES, 2);
    twice.flat().cells().add(twice.flat().cells().get(7));
    assertThatIllegalArgumentException()
        .isThrownBy(ofMeans(twice.unwelded(), other).keep(Invariant.MASS)::build)
        .withMessageContaining("Elements 7 and 48 of the source overlap");
  }

  static Stream<Named<List<UnaryOperator<double[]>>>> folds() {
    return Stream.of(
        named("one plane", Figures.book(0, 180)),
        named("shallow roof", Figures.book(0, 160)),
        named("right angle", Figures.book(0, 90)),
        named("steep roof", Figures.book(0, 60)),
        named("blade", Figures.book(0, 25)),
        named("star", Figures.book(0, 45, 180)),
        named("cube", Figures.CUBE));
  }

  /** One has a hole in the first patch, and the other lacks the second. */
  @ParameterizedTest
  @MethodSource("folds")
  void theOverlapOfFoldsIsExact(List<UnaryOperator<double[]>> figure) {
    Patchwork one =
        Patchwork.of(figure, Cut.TRIANGLES, 3).only(x -> Math.hypot(x[0] - 0.8, x[1] - 0.8) > 0.2);
    Patchwork other = Patchwork.of(figure, Cut.QUADRILATERALS, 5).only(x -> x[0] < 2 || x[0] > 4);
    for (Patchwork[] ends : new Patchwork[][] {{one, other}, {other, one}}) {
      Patchwork source = ends[0].mapped(Figures::tilted), target = ends[1].mapped(Figures::tilted);
      Shares shares = target.sharesOf(source);
      double[] u = noise(source.count());
      assertThatIllegalArgumentException()
          .isThrownBy(ofMeans(source, target)::build)
          .withMessageContaining("lies outside");
      try (Transfer transfer = ofMeans(source, target).keep(Invariant.OVERLAP_MASS).build()) {
        assertClose(restrict(transfer, u), shares.times(s -> u[s]), 1e-11);
        assertClose(transfer.targetCoverage(), shares.times(s -> 1), 1e-11);
        assertClose(transfer.sourceCoverage(), source.sharesOf(target).times(s -> 1), 1e-11);
      }
      assertAlike(
          once(ofMeans(source, target).keep(Invariant.OVERLAP_MEAN), u), shares.means(u), 1e-11);
      double[] v = once(ofMeans(source, target).keep(Invariant.CONSTANTS), u);
      double[] cover = shares.times(s -> 1), means = shares.means(u);
      assertWithin(v, 1, 2, 1e-12);
      IntStream.range(0, v.length)
          .filter(t -> cover[t] > 1 - 1e-12)
          .forEach(t -> assertThat(v[t]).isCloseTo(means[t], within(1e-11)));
      try (Transfer transfer = ofMeans(source, target).keep(Invariant.MASS).build()) {
        assertThat(transfer.low().integral(restrict(transfer, u)) / transfer.high().integral(u))
            .isCloseTo(1, within(1e-13));
      }
    }
  }

  @Test
  void partsOfATubeOverlapAsTheirUnrollingsDo() {
    Patchwork source = Patchwork.of(Figures.TUBE, Cut.TRIANGLES, 10).only(x -> x[0] < 2.3);
    Patchwork target =
        Patchwork.of(Figures.TUBE, Cut.RECTANGLES, 9).only(x -> x[0] > 0.4 && x[1] < 0.7);
    Shares shares = target.sharesOf(source);
    double[] u = noise(source.count());
    try (Transfer transfer = ofMeans(source, target).keep(Invariant.OVERLAP_MASS).build()) {
      assertClose(restrict(transfer, u), shares.times(s -> u[s]), 0.03);
      assertClose(transfer.targetCoverage(), shares.times(s -> 1), 0.03);
      assertClose(transfer.sourceCoverage(), source.sharesOf(target).times(s -> 1), 0.05);
    }
  }

  @Test
  void tilesOfABallAddUpToTheWhole() {
    Patchwork source = Patchwork.of(Figures.BALL, Cut.TRIANGLES, 6);
    Patchwork target = Patchwork.of(Figures.BALL, Cut.QUADRILATERALS, 5).mapped(Figures::tilted);
    Space whole = Space.discontinuous(source.mesh(), 0);
    double[] v =
        once(ofMeans(source, target).keep(Invariant.MASS), whole.interpolate(Remaps::linear));
    double[] sum = new double[v.length];
    for (int k = 0; k < 6; k++) {
      int patch = k;
      Mesh tile = source.only(x -> (int) (x[0] / 2) == patch).mesh();
      double[] part =
          once(
              ofMeans(tile, target.mesh()).keep(Invariant.OVERLAP_MASS),
              Space.discontinuous(tile, 0).interpolate(Remaps::linear));
      Arrays.setAll(sum, t -> sum[t] + part[t]);
    }
    assertClose(sum, v, 0.02);
  }

  /** The source ends at x = 0.5, in the middle of the target's second cell. */
  @Test
  void outsideTheSourceItsNearestValueHolds() {
    Mesh source = Mesh.box(4, 1).mapped(x -> point(x[0] / 2, x[1], 0.1));
    double[] v =
        once(ofMeans(source, Mesh.box(3, 1)).keep(Invariant.CONSTANTS), new double[] {1, 1, 9, 2});
    assertClose(v, new double[] {(2 + 9 * 2 / 3.0) * 3 / 8, (9 + 7 * 2) / 8.0, 2}, 1e-12);
  }

  @Test
  void missingValuesRegionsAndTotalsAreExactOnACube() {
    Patchwork source = Patchwork.of(Figures.CUBE, Cut.JIGSAW, 3).mapped(Figures::tilted);
    Patchwork target = Patchwork.of(Figures.CUBE, Cut.RECTANGLES, 4).mapped(Figures::tilted);
    Shares shares = target.sharesOf(source);
    double[] u = noise(source.count());
    double[] holed = Arrays.stream(u).map(value -> value < 1.5 ? Double.NaN : value).toArray();
    assertAlike(once(ofMeans(source, target).skipMissing(), holed), shares.means(holed), 1e-11);
    int[] from = Arrays.stream(u).mapToInt(value -> value < 1.5 ? 0 : 1).toArray();
    int[] to = new int[target.count()];
    Arrays.fill(to, 1);
    assertAlike(
        once(ofMeans(source, target).regions(from, to).keep(Invariant.OVERLAP_MEAN), u),
        shares.means(holed),
        1e-11);
    double[] totals = noise(target.count());
    assertClose(
        once(ofMeans(target, source).totals(), totals),
        IntStream.range(0, u.length)
            .mapToDouble(s -> dot(shares.times(own -> own == s ? 1 : 0), totals))
            .toArray(),
        1e-11);
  }

  @ParameterizedTest
  @EnumSource(names = {"CONSTANTS", "MASS", "OVERLAP_MEAN"})
  void regionsOfABallStayApart(Invariant kept) {
    Patchwork source = Patchwork.of(Figures.BALL, Cut.TRIANGLES, 4);
    Patchwork target = Patchwork.of(Figures.BALL, Cut.QUADRILATERALS, 5);
    double[] u = Arrays.stream(source.patches()).mapToDouble(p -> p == 2 ? 1 : 0).toArray();
    double[] v =
        once(ofMeans(source, target).regions(source.patches(), target.patches()).keep(kept), u);
    int[] patches = target.patches();
    for (int t = 0; t < v.length; t++) {
      assertThat(v[t]).isCloseTo(patches[t] == 2 ? 1 : 0, within(patches[t] == 2 ? 0.1 : 0));
    }
  }

  @Test
  void oneMissingValueOnABallSpoilsNoOther() {
    Space source = Space.discontinuous(Patchwork.of(Figures.BALL, Cut.TRIANGLES, 5).mesh(), 1);
    Space target = Space.discontinuous(Patchwork.of(Figures.BALL, Cut.RECTANGLES, 3).mesh(), 1);
    double[] u = filled(source, 3);
    u[100] = Double.NaN;
    assertClose(once(Transfer.across(source, target).skipMissing(), u), filled(target, 3), 1e-12);
  }

  @Test
  void reconstructionRecoversALinearFieldInATiltedPlane() {
    Mesh from = Patchwork.of(Figures.SQUARE, Cut.JIGSAW, 4).mapped(Figures::tilted).mesh();
    Mesh to = Patchwork.of(Figures.SQUARE, Cut.TRIANGLES, 5).mapped(Figures::tilted).mesh();
    assertClose(
        once(
            ofMeans(from, to).reconstruct(1), Space.discontinuous(from, 0).project(Remaps::linear)),
        Space.discontinuous(to, 0).project(Remaps::linear),
        1e-11);
  }

  @ParameterizedTest
  @CsvSource({"TRIANGLES, 1", "POLYGONS, 1", "QUADRILATERALS, 2", "SEGMENTS, 2"})
  void reconstructionGivesMeansTheOrderTwo(Cut cut, int degree) {
    boolean curve = cut == Cut.SEGMENTS;
    List<UnaryOperator<double[]>> figure = curve ? Figures.HELIX : Figures.HILLS;
    double[] errors = new double[2];
    for (int level = 0; level < 2; level++) {
      int n = (curve ? 30 : 5) * (1 + 2 * level);
      Space source = Space.discontinuous(Patchwork.of(figure, cut, n).mesh(), 0);
      Space target =
          Space.continuous(Patchwork.of(figure, curve ? cut : Cut.TRIANGLES, n * 3 / 2).mesh(), 1);
      double[] v =
          once(
              Transfer.across(source, target).reconstruct(degree).keep(Invariant.CONSTANTS),
              source.project(Remaps::smooth));
      errors[level] = target.l2Error(v, Remaps::smooth);
    }
    assertThat(Math.log(errors[0] / errors[1]) / Math.log(3)).isGreaterThan(1.75);
  }

  /** The target is the same but for a shift by whole cells, and lies some way above. */
  @ParameterizedTest
  @CsvSource({"0, 0", "0, 0.02", "0.1, 0"})
  void aPeriodBringsASurfaceBack(double wave, double height) {
    int n = 8;
    UnaryOperator<double[]> waves =
        x -> point(x[0], x[1], 0.3 * x[1] * wave + wave * Math.sin(2 * Math.PI * x[0]));
    Mesh source = Mesh.box(n, 1).mapped(waves);
    Mesh target = Mesh.box(n, 1).mapped(x -> waves.apply(new double[] {x[0] + 2.375, x[1]}));
    double[] u = noise(n);
    assertClose(
        once(ofMeans(source, target.mapped(shift(0, 0, height))).period(1), u),
        IntStream.range(0, n).mapToDouble(t -> u[(t + 3) % n]).toArray(),
        1e-12);
  }
}
