package org.holor.verify.surface;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.holor.verify.Close.assertClose;
import static org.holor.verify.Close.assertWithin;
import static org.holor.verify.Close.filled;
import static org.holor.verify.Close.largestError;
import static org.holor.verify.Close.restrict;
import static org.holor.verify.Close.sum;
import static org.holor.verify.surface.Figures.point;
import static org.holor.verify.surface.Figures.shift;
import static org.holor.verify.surface.Remaps.ofMeans;
import static org.holor.verify.surface.Remaps.once;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.holor.space.Space;
import org.holor.transfer.Invariant;
import org.holor.transfer.Transfer;
import org.holor.verify.surface.Patchwork.Cut;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The two sheets of a thin plate never mix. */
class ThinPlateTest {
  private static final int BOTTOM = 4;
  private static final int TOP = 5;

  /** The facets of a bent plate lie about 0.02 apart. */
  @ParameterizedTest
  @CsvSource({"1e-2, 0", "1e-6, 0", "0.2, 0.5", "2e-2, 0.5", "1e-4, 0.5", "1e-4, -0.5"})
  void closedPlatesAndSeparateSheetsKeepTheirSides(double thickness, double bend) {
    List<UnaryOperator<double[]>> plate = Figures.plate(thickness, bend);
    Patchwork coarse = Patchwork.of(plate, Cut.RECTANGLES, 5).mapped(Figures::tilted);
    Patchwork fine = Patchwork.of(plate, Cut.RECTANGLES, 8).mapped(Figures::tilted);
    Predicate<double[]> sheets = x -> x[0] > 2 * BOTTOM;
    for (Patchwork one : List.of(coarse, coarse.only(sheets))) {
      for (Patchwork other : List.of(fine, fine.only(sheets))) {
        assertUnmixed(one, other);
        assertUnmixed(other, one);
      }
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.5, 1, 3})
  void aPlateThatIsShiftedByItsThicknessKeepsItsSides(double share) {
    Patchwork source = Patchwork.of(Figures.plate(0.01, 0), Cut.TRIANGLES, 4);
    Patchwork target = Patchwork.of(Figures.plate(0.01, 0), Cut.QUADRILATERALS, 7);
    assertUnmixed(source, target.mapped(shift(0, 0, 0.01 * share)));
    assertUnmixed(target.mapped(shift(0, 0, 0.01 * share)), source);
  }

  private static void assertUnmixed(Patchwork source, Patchwork target) {
    int[] from = source.patches(), to = target.patches();
    for (Invariant kept : List.of(Invariant.CONSTANTS, Invariant.MASS)) {
      try (Transfer transfer = ofMeans(source, target).keep(kept).build()) {
        for (int side : new int[] {BOTTOM, TOP}) {
          double[] v = restrict(transfer, indicator(from, side));
          assertThat(on(v, to, TOP + BOTTOM - side)).as("%s", kept).containsOnly(0);
          assertWithin(on(v, to, side), 1, 1, 0.2);
        }
      }
    }
  }

  @Test
  void sheetsOfPatchesThatDoNotMatchKeepTheirSides() {
    // Each sheet has two halves, whose seam lies a little elsewhere in the other mesh.
    IntFunction<Patchwork> plate =
        n -> {
          double seam = 0.5 + 0.003 * n;
          List<UnaryOperator<double[]>> halves =
              IntStream.range(0, 4)
                  .<UnaryOperator<double[]>>mapToObj(
                      k ->
                          x ->
                              Figures.plate(1e-4, 0.5)
                                  .get(BOTTOM + k / 2)
                                  .apply(
                                      new double[] {
                                        k % 2 == 0 ? seam * x[0] : seam + (1 - seam) * x[0], x[1]
                                      }))
                  .toList();
          return Patchwork.of(halves, Cut.RECTANGLES, k -> n + k % 2);
        };
    assertLayersApart(plate.apply(3), plate.apply(5), patch -> patch / 2);
  }

  @Test
  void theTurnsOfATightRollStayApart() {
    List<UnaryOperator<double[]>> roll =
        IntStream.range(0, 3)
            .<UnaryOperator<double[]>>mapToObj(
                k ->
                    x -> {
                      double angle = 2 * Math.PI * x[0], radius = 1 + 1e-3 * (k + x[0]);
                      return point(radius * Math.cos(angle), radius * Math.sin(angle), x[1]);
                    })
            .toList();
    assertLayersApart(
        Patchwork.of(roll, Cut.RECTANGLES, 9),
        Patchwork.of(roll, Cut.RECTANGLES, 13),
        turn -> turn);
  }

  @Test
  void theSidesOfAWingStayApartUpToItsSharpEdges() {
    List<UnaryOperator<double[]>> wing =
        Stream.of(-0.01, 0.01)
            .<UnaryOperator<double[]>>map(
                side ->
                    x -> {
                      double s = (1 - Math.cos(Math.PI * x[0])) / 2;
                      return point(s, x[1], (0.4 * s + side * Math.sqrt(s)) * (1 - s));
                    })
            .toList();
    assertLayersApart(
        Patchwork.of(wing, Cut.RECTANGLES, 6),
        Patchwork.of(wing, Cut.RECTANGLES, 17),
        side -> side);
  }

  @Test
  void theTwoSidesOfAThinCurveStayApart() {
    List<UnaryOperator<double[]>> sides =
        Figures.mapped(
            Figures.plate(1e-4, 0.5).subList(BOTTOM, TOP + 1), x -> new double[] {x[0], x[2]});
    assertLayersApart(onCurve(sides, 5), onCurve(sides, 12), side -> side);
  }

  /** The vertices of both sides lie above each other, so that they do not cross. */
  private static Patchwork onCurve(List<UnaryOperator<double[]>> sides, int n) {
    Patchwork curve = Patchwork.of(sides, Cut.SEGMENTS, n);
    curve.flat().vertices().forEach(x -> x[0] = Math.rint(n * x[0]) / n);
    return curve;
  }

  private static void assertLayersApart(Patchwork one, Patchwork other, IntUnaryOperator layer) {
    for (Patchwork[] ends : new Patchwork[][] {{one, other}, {other, one}}) {
      double[] u = Arrays.stream(ends[0].patches()).map(layer).asDoubleStream().toArray();
      double[] v = Arrays.stream(ends[1].patches()).map(layer).asDoubleStream().toArray();
      assertClose(once(ofMeans(ends[0], ends[1]).keep(Invariant.CONSTANTS), u), v, 1e-12);
    }
  }

  @ParameterizedTest
  @CsvSource({"1e-2, 0", "1e-6, 0", "0.2, 0.5", "2e-3, 0.5", "2e-3, -0.5"})
  void aSourceWithOneSheetReachesThatSheetAlone(double thickness, double bend) {
    for (int side : new int[] {BOTTOM, TOP}) {
      for (int[] n : new int[][] {{5, 9}, {9, 5}}) {
        Patchwork source =
            Patchwork.of(Figures.plate(thickness, bend), Cut.TRIANGLES, n[0])
                .only(x -> (int) (x[0] / 2) == side);
        Patchwork target = Patchwork.of(Figures.plate(thickness, bend), Cut.RECTANGLES, n[1]);
        double[] ones = indicator(source.patches(), side);
        double[] v = once(ofMeans(source, target).keep(Invariant.OVERLAP_MASS), ones);
        assertThat(on(v, target.patches(), TOP + BOTTOM - side)).containsOnly(0);
        assertWithin(on(v, target.patches(), side), 1, 1, 0.2);
        // The other way, the sheet takes its own side's value.
        double[] u = indicator(target.patches(), side);
        assertClose(once(ofMeans(target, source).keep(Invariant.CONSTANTS), u), ones, 0.1);
      }
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 0.3})
  void aShellMovesBothSidesOfItsPlateAndTakesTheLoadsOfBoth(double bend) {
    Patchwork shell =
        Patchwork.of(Figures.plate(0, bend).subList(TOP, TOP + 1), Cut.TRIANGLES, 7)
            .mapped(Figures::tilted);
    Patchwork plate =
        Patchwork.of(Figures.plate(0.01, bend), Cut.RECTANGLES, 9).mapped(Figures::tilted);
    Space middle = Space.continuous(shell.mesh(), 1), wet = Space.continuous(plate.mesh(), 1);
    double[] moved =
        once(
            Transfer.across(middle, wet).keep(Invariant.CONSTANTS),
            middle.interpolate(Remaps::linear));
    assertThat(largestError(moved, wet.interpolate(Remaps::linear))).isLessThan(0.05);
    Space loads = Space.discontinuous(plate.mesh(), 0);
    double[] sum = once(ofMeans(plate, shell).keep(Invariant.MASS), filled(loads, 1));
    assertWithin(sum, 2, 2, 0.6);
  }

  @Test
  void aSheetThatEndsEarlyIsContinuedFromItself() {
    List<UnaryOperator<double[]>> sheets = Figures.plate(1e-3, 0.2).subList(BOTTOM, TOP + 1);
    Patchwork source = Patchwork.of(sheets, Cut.RECTANGLES, 5).only(x -> x[0] < 2.6);
    Patchwork target = Patchwork.of(sheets, Cut.RECTANGLES, 7);
    assertClose(
        once(ofMeans(source, target).keep(Invariant.CONSTANTS), indicator(source.patches(), 1)),
        indicator(target.patches(), 1),
        1e-12);
  }

  @Test
  void regionsPartTheSidesOfABaffleWithNoThickness() {
    List<UnaryOperator<double[]>> sides = Figures.plate(0, 0.3).subList(BOTTOM, TOP + 1);
    Patchwork source = Patchwork.of(sides, Cut.RECTANGLES, 4);
    Patchwork target = Patchwork.of(sides, Cut.RECTANGLES, 7);
    Transfer.Builder builder =
        ofMeans(source.unwelded(), target.unwelded()).keep(Invariant.CONSTANTS);
    assertThatIllegalArgumentException()
        .isThrownBy(builder::build)
        .withMessageContaining("overlap");
    assertClose(
        once(builder.regions(source.patches(), target.patches()), indicator(source.patches(), 1)),
        indicator(target.patches(), 1),
        1e-12);
  }

  private static double[] indicator(int[] patches, int patch) {
    return Arrays.stream(patches).mapToDouble(own -> own == patch ? 1 : 0).toArray();
  }

  private static double[] on(double[] v, int[] patches, int patch) {
    return IntStream.range(0, v.length)
        .filter(c -> patches[c] == patch)
        .mapToDouble(c -> v[c])
        .toArray();
  }
}
