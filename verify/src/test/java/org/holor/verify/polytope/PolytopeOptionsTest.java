package org.holor.verify.polytope;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.holor.verify.polytope.PolytopeLawsTest.LINEAR;
import static org.holor.verify.polytope.PolytopeLawsTest.box;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.holor.mesh.Mesh;
import org.holor.mesh.Split;
import org.holor.space.FieldView;
import org.holor.space.Layout;
import org.holor.space.Space;
import org.holor.transfer.MomentumTransfer;
import org.holor.transfer.Preconditioner;
import org.holor.transfer.Transfer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The options of a transfer on cells with no reference element. */
class PolytopeOptionsTest {
  private static double step(double[] x) {
    return x[0] + 0.3 * x[1] < 0.6 ? 1 : 0;
  }

  @ParameterizedTest
  @EnumSource(names = {"JIGSAW", "PINCHED_LAYERS", "HYBRID", "STRATA"})
  void everyKindOfBoundHoldsAStepAndKeepsItsMass(Listings kind) {
    Mesh cells = kind.of(3, 1).mesh(), boxes = box(kind, 3);
    Space means = Space.discontinuous(cells, 0), vertices = Space.continuous(cells, 1);
    for (List<Space> pair :
        List.of(
            List.of(Space.discontinuous(boxes, 0), vertices),
            List.of(Space.continuous(boxes, 2), means),
            List.of(means, vertices),
            List.of(means, Space.discontinuous(boxes, 2)),
            List.of(vertices, Space.continuous(boxes, 1)))) {
      Space from = pair.get(0), to = pair.get(1);
      int count = from.mesh().elementCount();
      Transfer local = Transfer.across(from, to).elementBounds().build();
      double[] ones = new double[count];
      Arrays.fill(ones, 1);
      local.updateBounds(
          FieldView.of(new double[count], Layout.SCALAR), FieldView.of(ones, Layout.SCALAR));
      for (Transfer transfer :
          List.of(
              Transfer.across(from, to).bounds(0, 1).build(),
              Transfer.across(from, to).monotone().build(),
              local)) {
        double[] u = from.interpolate(PolytopeOptionsTest::step), v = new double[to.size()];
        transfer.restrict(u, v);
        assertThat(Arrays.stream(v)).allMatch(x -> x >= -1e-14 && x <= 1 + 1e-14);
        assertThat(to.integral(v)).isCloseTo(from.integral(u), within(1e-13));
      }
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"JIGSAW", "PINCHED_LAYERS", "HYBRID"})
  void aWeightIsIntegratedOverWhatTwoCellsShare(Listings kind) {
    Listing source = kind.of(kind.dimension == 2 ? 4 : 2, 2);
    Listing target =
        (kind.dimension == 2 ? Listings.VORONOI_POLYGONS : Listings.VORONOI_POLYHEDRA).of(2, 3);
    Space from = Space.discontinuous(source.mesh(), 0), to = Space.discontinuous(target.mesh(), 0);
    double[] u = new Random(4).doubles(from.size()).toArray(), v = new double[to.size()];
    double[] product = new double[v.length];
    Transfer transfer = Transfer.across(from, to).weight(LINEAR).bounds(0, 1).build();
    transfer.restrict(u, v);
    transfer.restrictionMatrix().apply(u, product);
    List<SignedSimplices> sources = PolytopeLawsTest.cones(source);
    for (int t = 0; t < v.length; t++) {
      SignedSimplices cell = SignedSimplices.of(target, t);
      double mass =
          IntStream.range(0, u.length)
              .mapToDouble(s -> u[s] * cell.integral(sources.get(s), LINEAR))
              .sum();
      assertThat(v[t]).isCloseTo(mass / cell.integral(LINEAR), within(1e-12));
    }
    assertThat(product).containsExactly(v, within(1e-13));
  }

  @ParameterizedTest
  @EnumSource(names = {"VORONOI_POLYGONS", "PINCHED_LAYERS", "HYBRID"})
  void aDensityInTheCellsMovesWithAVelocityAtTheVerticesOrInTheCells(Listings kind) {
    Mesh from = kind.of(3, 5).mesh(), to = kind.of(kind.dimension == 2 ? 4 : 2, 6).mesh();
    Space rhoFrom = Space.discontinuous(from, 0), rhoTo = Space.discontinuous(to, 0);
    for (boolean staggered : new boolean[] {false, true}) {
      Space uFrom = staggered ? Space.continuous(from, 1) : rhoFrom;
      Space uTo = staggered ? Space.continuous(to, 1) : rhoTo;
      MomentumTransfer transfer =
          MomentumTransfer.of(Transfer.across(rhoFrom, rhoTo), Transfer.across(uFrom, uTo));
      double[] rho = new Random(7).doubles(rhoFrom.size(), 1, 9).toArray();
      double[] newRho = new double[rhoTo.size()], newU = new double[uTo.size()];
      transfer.restrict(rho, uFrom.interpolate(x -> 3), newRho, newU);
      assertThat(newU).containsExactly(uTo.interpolate(x -> 3), within(1e-11));
      double[] u = uFrom.interpolate(PolytopeOptionsTest::step);
      transfer.restrict(rho, u, newRho, newU);
      assertThat(momentum(rhoTo, newRho, uTo, newU))
          .isCloseTo(momentum(rhoFrom, rho, uFrom, u), within(1e-12));
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"VORONOI_POLYGONS", "JIGSAW"})
  void prolongationUndoesTheRestrictionEitherWay(Listings kind) {
    Mesh coarse = kind.of(2, 8).mesh(), fine = Mesh.box(150, 150);
    for (List<Space> pair :
        List.of(
            List.of(Space.discontinuous(coarse, 0), Space.discontinuous(fine, 0)),
            List.of(
                Space.continuous(Listings.DARTS.of(2, 8).mesh(), 1), Space.discontinuous(fine, 0)),
            List.of(
                Space.continuous(Mesh.box(2, 2), 2),
                Space.discontinuous(kind.of(14, 9).mesh(), 0)))) {
      Space high = pair.get(0), low = pair.get(1);
      Transfer transfer = Transfer.across(high, low).preconditioner(Preconditioner.AUTO).build();
      double[] u = new Random(10).doubles(high.size()).toArray();
      double[] v = new double[low.size()], back = new double[u.length];
      transfer.restrict(u, v);
      transfer.prolong(v, back);
      assertThat(back).containsExactly(u, within(1e-9));
    }
  }

  @Test
  void noProlongationIsClaimedFromVerticesToMoreCells() {
    Mesh mesh = Listings.DARTS.of(4, 1).mesh();
    Space means = Space.discontinuous(mesh, 0), vertices = Space.continuous(mesh, 1);
    assertThat(Transfer.between(means, vertices).build().canProlong()).isFalse();
    assertThat(Transfer.between(vertices, means).build().canProlong()).isFalse();
    assertThat(Transfer.between(means, means).build().canProlong()).isTrue();
  }

  @ParameterizedTest
  @EnumSource(names = {"PINCHED_LAYERS", "STRATA"})
  void threadsComponentsNumberingsAndMatrixFreeChangeNoValue(Listings kind) {
    Space from = Space.discontinuous(box(kind, 2), 2);
    Mesh mesh = kind.of(3, 11).mesh();
    for (Space to : List.of(Space.discontinuous(mesh, 0), Space.continuous(mesh, 1))) {
      double[] u = new Random(12).doubles(from.size()).toArray();
      double[] plain = PolytopeLawsTest.restrict(from, u, to);
      int size = to.size();
      Space renumbered =
          to.numbered(Arrays.stream(to.dofs()).map(i -> size - i).toArray(), size + 1);
      double[] both = IntStream.range(0, 2 * u.length).mapToDouble(i -> u[i % u.length]).toArray();
      double[] result = new double[2 * size + 2];
      try (Transfer transfer = Transfer.across(from, renumbered).threads(2).matrixFree().build()) {
        transfer.restrict(both, Layout.blocks(2), result, Layout.interleaved(2));
      }
      assertThat(result[0]).isZero();
      for (int index : to.dofs()) {
        assertThat(result[2 * (size - index) + 1]).isCloseTo(plain[index], within(1e-10));
      }
    }
  }

  @Test
  void aCellOfNoVolumeHoldsNoMassAndTakesTheValueAtItsPlace() {
    Listing line = Listings.SEGMENTS.of(3, 13);
    Space cells = Space.discontinuous(line.mesh(), 0), cubic = Space.discontinuous(Mesh.box(1), 3);
    double[] v = PolytopeLawsTest.restrict(cubic, cubic.interpolate(x -> Math.pow(x[0], 3)), cells);
    assertThat(v[1]).isCloseTo(Math.pow(line.vertices().get(1)[0], 3), within(1e-14));
    assertThat(v[4]).isCloseTo(1, within(1e-14));
    v[1] = v[4] = Double.NaN;
    assertThat(cells.integral(v)).isCloseTo(0.25, within(1e-15));
    assertThat(cubic.integral(PolytopeLawsTest.restrict(cells, v, cubic)))
        .isCloseTo(0.25, within(1e-15));
  }

  @ParameterizedTest
  @EnumSource(names = {"JIGSAW", "WARPED_POLYCUBES"})
  void projectionAndEvaluationSeeTheTrueCells(Listings kind) {
    Listing listing = kind.of(2, 14);
    Space means = Space.discontinuous(listing.mesh(), 0),
        vertices = Space.continuous(means.mesh(), 1);
    List<SignedSimplices> cells = PolytopeLawsTest.cones(listing);
    assertThat(means.project(LINEAR))
        .containsExactly(
            cells.stream().mapToDouble(c -> c.integral(LINEAR) / c.integral(x -> 1)).toArray(),
            within(1e-13));
    assertThat(vertices.l2Error(vertices.project(LINEAR), LINEAR)).isLessThan(1e-13);
    double[] numbers = IntStream.range(0, means.size()).asDoubleStream().toArray();
    Random random = new Random(15);
    for (int trial = 0; trial < 40; trial++) {
      double[] x = random.doubles(kind.dimension).toArray();
      assertThat(cells.get((int) means.evaluate(numbers, x)[0]).winding(x)).isEqualTo(1);
      assertThat(vertices.evaluate(vertices.interpolate(LINEAR), x)[0])
          .isCloseTo(LINEAR.applyAsDouble(x), within(1e-13));
    }
  }

  @Test
  void whatNeedsAReferenceElementIsRefusedByName() {
    Mesh mesh = Listings.HYBRID.of(2, 1).mesh();
    Space means = Space.discontinuous(mesh, 0), vertices = Space.continuous(mesh, 1);
    List<Runnable> calls =
        List.of(
            () -> Space.continuous(mesh, 2),
            () -> Space.discontinuous(mesh, 1),
            () -> mesh.subdivide(2),
            () -> mesh.curved(2, x -> x),
            () -> mesh.refine(e -> Split.ALL),
            () -> Transfer.between(means, means).moving(vertices).build());
    for (Runnable call : calls) {
      assertThatThrownBy(call::run)
          .isInstanceOf(IllegalArgumentException.class)
          .hasMessageContainingAll("Element 0, the pyramid near", "has no reference element");
    }
  }

  private static double momentum(Space cells, double[] rho, Space velocities, double[] u) {
    double[] means = PolytopeLawsTest.restrict(velocities, u, cells);
    Arrays.setAll(means, c -> rho[c] * means[c]);
    return cells.integral(means);
  }
}
