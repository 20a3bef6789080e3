package org.holor.verify.surface;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.holor.verify.Close.assertClose;
import static org.holor.verify.Close.assertWithin;
import static org.holor.verify.Close.dot;
import static org.holor.verify.Close.filled;
import static org.holor.verify.Close.image;
import static org.holor.verify.Close.largestError;
import static org.holor.verify.Close.prolong;
import static org.holor.verify.Close.restrict;
import static org.holor.verify.Close.sum;
import static org.holor.verify.surface.Figures.point;
import static org.holor.verify.surface.Remaps.noise;
import static org.holor.verify.surface.Remaps.ofMeans;
import static org.holor.verify.surface.Remaps.once;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.holor.mesh.Mesh;
import org.holor.mesh.Shape;
import org.holor.space.Space;
import org.holor.transfer.Invariant;
import org.holor.transfer.Transfer;
import org.holor.verify.MeshPair;
import org.holor.verify.surface.Patchwork.Cut;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Two facetings of one curved surface or curve. */
class FacetingsTest {
  /** Two meshes, at each multiple of their coarsest size. */
  record Pair(String name, IntFunction<Mesh> source, IntFunction<Mesh> target) {
    static Pair of(String name, List<UnaryOperator<double[]>> figure, Cut a, int m, Cut b, int n) {
      return new Pair(
          name,
          k -> Patchwork.of(figure, a, k * m).mesh(),
          k -> Patchwork.of(figure, b, k * n).mesh());
    }

    Stream<Pair> bothWays() {
      return Stream.of(
          this, new Pair(name + ", reversed", /* source= */ target, /* target= */ source));
    }

    @Override
    public String toString() {
      return name;
    }
  }

  static Stream<Pair> pairs() {
    List<UnaryOperator<double[]>> graded =
        List.of(x -> Figures.HILLS.get(0).apply(new double[] {Math.pow(x[0], 3), x[1] * x[1]}));
    List<UnaryOperator<double[]>> turned = Figures.mapped(Figures.BALL, Figures::tilted);
    return Stream.of(
            Pair.of("blob", Figures.BLOB, Cut.TRIANGLES, 3, Cut.QUADRILATERALS, 4),
            Pair.of("polygons", Figures.BALL, Cut.POLYGONS, 3, Cut.TRIANGLES, 2),
            Pair.of("hills", Figures.HILLS, Cut.QUADRILATERALS, 5, Cut.TRIANGLES, 7),
            Pair.of("cap", Figures.CAP, Cut.RECTANGLES, 4, Cut.TRIANGLES, 6),
            Pair.of("jigsaw", Figures.HILLS, Cut.JIGSAW, 8, Cut.RECTANGLES, 10),
            // Under MASS, the rate between coarser ones is only 1.6 to 1.7.
            Pair.of("sizes far apart", Figures.HILLS, Cut.TRIANGLES, 12, Cut.RECTANGLES, 76),
            Pair.of("tube", Figures.TUBE, Cut.TRIANGLES, 5, Cut.RECTANGLES, 4),
            Pair.of("torus", Figures.TORUS, Cut.RECTANGLES, 6, Cut.QUADRILATERALS, 7),
            Pair.of("Moebius band", Figures.MOEBIUS, Cut.TRIANGLES, 3, Cut.RECTANGLES, 4),
            Pair.of("helix", Figures.HELIX, Cut.SEGMENTS, 20, Cut.SEGMENTS, 27),
            Pair.of("ellipse", Figures.ELLIPSE, Cut.SEGMENTS, 12, Cut.SEGMENTS, 100),
            new Pair(
                "graded",
                k -> Patchwork.of(graded, Cut.RECTANGLES, 9 * k).mesh(),
                k -> Patchwork.of(Figures.HILLS, Cut.TRIANGLES, 6 * k).mesh()),
            new Pair(
                "stretched",
                k -> Mesh.box(41 * k, 3 * k).mapped(Figures.HILLS.get(0)),
                k -> Mesh.box(4 * k, 29 * k).mapped(Figures.HILLS.get(0))),
            new Pair(
                "hanging nodes",
                k -> Patchwork.of(Figures.BALL, Cut.TRIANGLES, p -> k * (2 + p % 3)).mesh(),
                k -> MeshPair.hanging(Patchwork.of(turned, Cut.RECTANGLES, 3 * k).mesh())),
            new Pair(
                "curved elements",
                k -> Patchwork.of(Figures.BALL, Cut.TRIANGLES, 2 * k).curved(2),
                k -> Patchwork.of(turned, Cut.RECTANGLES, 2 * k).curved(3)),
            new Pair(
                "curved and straight",
                k -> Mesh.box(3 * k, 2 * k).curved(3, Figures.HILLS.get(0)),
                k -> Patchwork.of(Figures.HILLS, Cut.TRIANGLES, 7 * k).mesh()),
            new Pair(
                "curved segments",
                k -> Mesh.box(7 * k).curved(3, Figures.HELIX.get(0)),
                k -> Mesh.box(18 * k).curved(2, Figures.HELIX.get(0))),
            new Pair(
                "collapsed poles",
                k -> Mesh.box(12 * k, 6 * k).mapped(Figures::globe),
                k -> Mesh.box(15 * k, 8 * k).mapped(x -> Figures.tilted(Figures.globe(x)))),
            new Pair(
                "true sphere",
                k -> Mesh.cubedSphere(3 * k),
                k -> Patchwork.of(turned, Cut.TRIANGLES, 3 * k).mesh()))
        .flatMap(Pair::bothWays);
  }

  @ParameterizedTest
  @MethodSource("pairs")
  void meansKeepWhatIsAskedWithNoNegativeWeight(Pair pair) {
    Mesh from = pair.source.apply(1), to = pair.target.apply(1);
    for (Invariant kept : List.of(Invariant.CONSTANTS, Invariant.MASS)) {
      try (Transfer transfer = ofMeans(from, to).keep(kept).build()) {
        assertKept(transfer, kept);
        assertWithin(transfer.restrictionMatrix().values(), 0, 1.5, 0);
      }
    }
  }

  static Stream<Pair> quickPairs() {
    return pairs().filter(pair -> pair.name.matches("polygons|cap|helix|curved elements"));
  }

  @ParameterizedTest
  @MethodSource("pairs")
  @Tag("slowest")
  void theOrderIsTwoOnAll(Pair pair) {
    theOrderIsTwo(pair);
  }

  @ParameterizedTest
  @MethodSource("quickPairs")
  void theOrderIsTwo(Pair pair) {
    for (Invariant kept : List.of(Invariant.CONSTANTS, Invariant.MASS)) {
      double[] errors = new double[2];
      for (int level = 0; level < 2; level++) {
        Space source = Space.continuous(pair.source.apply(2 << level), 1);
        Space target = Space.continuous(pair.target.apply(2 << level), 1);
        try (Transfer transfer = Transfer.across(source, target).keep(kept).build()) {
          assertKept(transfer, kept);
          double[] v = restrict(transfer, source.interpolate(Remaps::smooth));
          errors[level] = target.l2Error(v, Remaps::smooth);
        }
      }
      assertThat(Math.log(errors[0] / errors[1]) / Math.log(2)).as("%s", kept).isGreaterThan(1.75);
    }
  }

  private static void assertKept(Transfer transfer, Invariant kept) {
    Space source = transfer.high(), target = transfer.low();
    double[] u = noise(source.size()), v = restrict(transfer, u);
    if (kept == Invariant.MASS) {
      assertThat(target.integral(v) / source.integral(u)).isCloseTo(1, within(1e-13));
      return;
    }
    assertClose(restrict(transfer, filled(source, 1)), filled(target, 1), 1e-12);
    double[] forces = noise(target.size());
    double[] back = image(transfer::restrictTranspose, forces, source.size());
    assertThat(sum(back) / sum(forces)).as("total force").isCloseTo(1, within(1e-12));
    assertThat(dot(back, u) / dot(forces, v)).as("work").isCloseTo(1, within(1e-12));
  }

  /** The borders lie h^2 apart, which must not leave an error of h in the elements there. */
  @Test
  void theMassIsKeptToTheOrderTwoAtABorder() {
    double[] errors = new double[2];
    for (int level = 0; level < 2; level++) {
      Patchwork source = Patchwork.of(Figures.CAP, Cut.RECTANGLES, 16 << level);
      Patchwork target = Patchwork.of(Figures.CAP, Cut.RECTANGLES, 23 << level);
      double[] ones = new double[source.count()];
      Arrays.fill(ones, 1);
      double[] v = once(ofMeans(source, target).keep(Invariant.MASS), ones);
      errors[level] = Arrays.stream(v).map(value -> Math.abs(value - 1)).max().orElseThrow();
    }
    assertThat(errors[0] / errors[1]).isGreaterThan(3.5);
  }

  @ParameterizedTest
  @EnumSource(names = {"CONSTANTS", "MASS"})
  void highDegreesKeepItToo(Invariant kept) {
    Space source = Space.discontinuous(Patchwork.of(Figures.BLOB, Cut.TRIANGLES, 2).curved(3), 4);
    Space target = Space.discontinuous(Patchwork.of(Figures.BLOB, Cut.QUADRILATERALS, 3).mesh(), 3);
    for (Space[] ends : new Space[][] {{source, target}, {target, source}}) {
      try (Transfer transfer = Transfer.across(ends[0], ends[1]).keep(kept).build()) {
        assertKept(transfer, kept);
      }
    }
  }

  /** The walls of a regular polygon are its radii, so a cell takes what lies at its angles. */
  @Test
  void theWeightsBetweenRegularPolygonsAreThoseOfTheRadialProjection() {
    int m = 13, n = 7;
    double from = 2 * Math.PI / m, to = 2 * Math.PI / n, turn = 0.1;
    IntFunction<Mesh> polygon =
        k -> {
          double start = k == m ? turn : 0;
          return Mesh.box(k)
              .mapped(x -> new double[] {start + 2 * Math.PI * x[0]})
              .mapped(x -> new double[] {Math.cos(x[0]), Math.sin(x[0])});
        };
    double[] u = noise(m), v = new double[n];
    for (int t = 0; t < n; t++) {
      for (int s = -1; s < m; s++) {
        double start = Math.max(-to / 2, turn + s * from - (t + 0.5) * to);
        double end = Math.min(to / 2, turn + (s + 1) * from - (t + 0.5) * to);
        double share = (Math.tan(end) - Math.tan(start)) / (2 * Math.tan(to / 2));
        v[t] += end > start ? share * u[(s + m) % m] : 0;
      }
    }
    assertClose(
        once(ofMeans(polygon.apply(m), polygon.apply(n)).keep(Invariant.CONSTANTS), u), v, 1e-13);
  }

  /** The tube unrolls with no stretch. The noise spans 1, and the facets turn by 0.26. */
  @ParameterizedTest
  @EnumSource(Invariant.class)
  void roughMeansOnATubeAreNearlyThoseOfItsUnrolling(Invariant kept) {
    Patchwork source = Patchwork.of(Figures.TUBE, Cut.TRIANGLES, 12);
    Patchwork target = Patchwork.of(Figures.TUBE, Cut.QUADRILATERALS, 11);
    double[] u = noise(source.count());
    try (Transfer transfer = ofMeans(source, target).keep(kept).build()) {
      assertThat(largestError(restrict(transfer, u), target.sharesOf(source).means(u)))
          .isLessThan(0.02);
    }
  }

  @ParameterizedTest
  @EnumSource(Invariant.class)
  void closedSurfacesCoverEachOtherWholly(Invariant kept) {
    Patchwork source = Patchwork.of(Figures.BLOB, Cut.TRIANGLES, 3);
    Patchwork target = Patchwork.of(Figures.BLOB, Cut.QUADRILATERALS, 7);
    for (Patchwork[] ends : new Patchwork[][] {{source, target}, {target, source}}) {
      try (Transfer transfer = ofMeans(ends[0], ends[1]).keep(kept).build()) {
        assertThat(transfer.sourceCoverage()).containsOnly(1);
        assertThat(transfer.targetCoverage()).containsOnly(1);
        assertKept(transfer, kept.name().endsWith("MASS") ? Invariant.MASS : Invariant.CONSTANTS);
      }
    }
  }

  /** Its facets are many times as long as it is wide, as those of a CAD model are. */
  @ParameterizedTest
  @ValueSource(doubles = {100, 1e4})
  void aLongPipeIsCoveredWholly(double length) {
    List<UnaryOperator<double[]>> pipe =
        Figures.mapped(Figures.TUBE, x -> Figures.tilted(point(x[0], x[1], length * x[2])));
    Patchwork one = Patchwork.of(pipe, Cut.RECTANGLES, 7);
    Patchwork other = Patchwork.of(pipe, Cut.RECTANGLES, 10);
    for (Patchwork[] ends : new Patchwork[][] {{one, other}, {other, one}}) {
      double[] u = noise(ends[0].count());
      try (Transfer transfer = ofMeans(ends[0], ends[1]).keep(Invariant.OVERLAP_MEAN).build()) {
        assertWithin(transfer.targetCoverage(), 1, 1, 1e-3);
        assertWithin(transfer.sourceCoverage(), 1, 1, 1e-3);
        assertThat(largestError(restrict(transfer, u), ends[1].sharesOf(ends[0]).means(u)))
            .isLessThan(0.03);
      }
    }
  }

  @Test
  void constantsAreKeptWhereTheAreasHardlyDiffer() {
    Mesh warped = Patchwork.of(Figures.BLOB, Cut.QUADRILATERALS, 4).mesh();
    Mesh cube = Patchwork.of(Figures.CUBE, Cut.TRIANGLES, 3).mapped(Figures::tilted).mesh();
    for (Mesh[] ends :
        new Mesh[][] {
          {warped, warped.subdivide(2).mapped(x -> x)}, {cube, cube.mapped(Figures::single)}
        }) {
      try (Transfer transfer = ofMeans(ends[0], ends[1]).keep(Invariant.CONSTANTS).build()) {
        assertKept(transfer, Invariant.CONSTANTS);
      }
    }
  }

  @Test
  void aCopyOfAFacetingNeedsNoKeepAndChangesNothing() {
    for (Cut cut : List.of(Cut.TRIANGLES, Cut.QUADRILATERALS, Cut.POLYGONS)) {
      Patchwork blob = Patchwork.of(Figures.BLOB, cut, 3);
      int degree = cut.isPolygonal() ? 0 : 2;
      Space source = Space.discontinuous(blob.mesh(), degree);
      double[] u = noise(source.size());
      assertClose(
          once(Transfer.across(source, Space.discontinuous(blob.unwelded(), degree)), u), u, 1e-11);
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"CONSTANTS", "MASS"})
  void threadsAndStorageChangeNothing(Invariant kept) {
    Space source = Space.continuous(Patchwork.of(Figures.HILLS, Cut.TRIANGLES, 14).mesh(), 2);
    Space target =
        Space.discontinuous(Patchwork.of(Figures.HILLS, Cut.QUADRILATERALS, 17).mesh(), 1);
    double[] u = noise(source.size());
    double[] v = once(Transfer.across(source, target).keep(kept).threads(1), u);
    assertThat(once(Transfer.across(source, target).keep(kept).threads(3), u)).isEqualTo(v);
    assertClose(once(Transfer.across(source, target).keep(kept).matrixFree(), u), v, 1e-12);
  }

  @ParameterizedTest
  @EnumSource(names = {"CONSTANTS", "MASS"})
  void prolongationUndoesRestriction(Invariant kept) {
    Space source = Space.continuous(Patchwork.of(Figures.BALL, Cut.RECTANGLES, 2).curved(2), 2);
    Space target = Space.discontinuous(Patchwork.of(Figures.BALL, Cut.TRIANGLES, 9).mesh(), 0);
    double[] u = noise(source.size());
    try (Transfer transfer = Transfer.across(source, target).keep(kept).tolerance(1e-13).build()) {
      assertClose(prolong(transfer, restrict(transfer, u)), u, 1e-10);
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"CONSTANTS", "MASS"})
  void boundsHoldAtAStep(Invariant kept) {
    Space source = Space.discontinuous(Patchwork.of(Figures.BALL, Cut.TRIANGLES, 4).mesh(), 0);
    Space target = Space.discontinuous(Patchwork.of(Figures.BALL, Cut.RECTANGLES, 3).mesh(), 2);
    double[] u = source.interpolate(x -> x[0] + x[1] > 0.3 ? 1 : 0);
    double[] free = once(Transfer.across(source, target).keep(kept), u);
    double[] v = once(Transfer.across(source, target).keep(kept).bounds(0, 1.1), u);
    assertThat(Arrays.stream(free).min().orElseThrow()).isLessThan(-0.05);
    assertWithin(v, 0, 1.1, 1e-14);
    assertThat(target.integral(v) / target.integral(free)).isCloseTo(1, within(1e-13));
  }

  @Test
  void aFieldIsEvaluatedOnItsSurfaceAlone() {
    Patchwork hills = Patchwork.of(Figures.HILLS, Cut.TRIANGLES, 3);
    for (Mesh mesh :
        List.of(
            hills.mesh(),
            hills.curved(3),
            Patchwork.of(Figures.BLOB, Cut.QUADRILATERALS, 2).curved(2),
            Patchwork.of(Figures.CUBE, Cut.JIGSAW, 2).mesh(),
            Mesh.box(9).curved(3, Figures.HELIX.get(0)))) {
      Space space = Space.continuous(mesh, mesh.degree());
      Space probes = mesh.shape(0) == Shape.POLYGON ? space : Space.discontinuous(mesh, 4);
      double[] u = space.interpolate(Remaps::linear);
      assertClose(space.evaluate(u, probes.points()), probes.interpolate(Remaps::linear), 1e-11);
      assertThat(space.evaluate(u, point(0.5, 0.5, 0.3))[0]).isNaN();
    }
  }
}
