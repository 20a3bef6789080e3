package org.holor.verify.ranks;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.holor.verify.ranks.FlatOnRanksTest.shifted;
import static org.holor.verify.ranks.FlatOnRanksTest.swirled;
import static org.holor.verify.ranks.SerialTwin.continuous;
import static org.holor.verify.ranks.SerialTwin.discontinuous;

import java.util.Arrays;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.holor.mesh.Mesh;
import org.holor.space.Layout;
import org.holor.space.Space;
import org.holor.transfer.Invariant;
import org.holor.transfer.MomentumTransfer;
import org.holor.transfer.Transfer;
import org.holor.verify.ThreadRanks;
import org.holor.verify.ranks.SerialTwin.Job;
import org.holor.verify.ranks.SerialTwin.Side;
import org.holor.verify.ranks.SerialTwin.Sides;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Weights, densities, bounds, regions and reconstruction across ranks. */
class OptionsOnRanksTest {
  private static final Job P_TRANSPOSE =
      new Job(
          true,
          (transfer, sides) -> {
            double[] load = new double[transfer.low().size()];
            transfer.prolongTranspose(sides.source().noise(4), load);
            return load;
          });

  private static double[] density(Side side, long seed) {
    return Arrays.stream(side.noise(seed)).map(x -> 1 + x).toArray();
  }

  /** The regions left and right of x = 1/2, on a mesh of means. */
  private static int[] halves(Side side) {
    return Arrays.stream(Space.discontinuous(side.own().mesh(), 0).interpolate(x -> x[0]))
        .mapToInt(x -> x < 0.5 ? -3 : 8)
        .toArray();
  }

  private static Transfer.Builder byHalves(Sides sides) {
    return sides.across().regions(halves(sides.source()), halves(sides.target()));
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  void reconstructionsAgree(int degree) {
    SerialTwin twin =
        new SerialTwin(swirled(13, 12, 1), discontinuous(0), swirled(9, 8, -1), discontinuous(2));
    Function<Sides, Transfer.Builder> options = sides -> sides.across().reconstruct(degree);
    twin.check(5, options, 1e-12, Job.R, Job.TRANSPOSE);
    twin.check(3, options.andThen(Transfer.Builder::skipMissing), 1e-12, Job.R_WITH_HOLES);
    twin.check(3, options.andThen(Transfer.Builder::monotone), 1e-12, Job.R);
  }

  @Test
  void stencilsCrossPeriodsAndPoles() {
    new SerialTwin(Mesh.box(5, 4), discontinuous(0), shifted(Mesh.box(3, 7), 0.3), discontinuous(1))
        .check(4, sides -> sides.across().period(1, 1).reconstruct(2), 1e-12, Job.R);
    Mesh grid =
        Mesh.latLon(
            IntStream.rangeClosed(0, 40).mapToDouble(i -> 9.0 * i).toArray(),
            IntStream.rangeClosed(-5, 5).mapToDouble(j -> 18.0 * j).toArray());
    new SerialTwin(grid, discontinuous(0), Mesh.cubedSphere(3), discontinuous(0))
        .check(4, sides -> sides.across().reconstruct(2), 1e-12, Job.R, Job.TRANSPOSE);
  }

  @Test
  void regionsAgree() {
    SerialTwin twin =
        new SerialTwin(Mesh.box(8, 7), discontinuous(0), Mesh.box(6, 9), discontinuous(1));
    twin.check(4, sides -> byHalves(sides).reconstruct(2).monotone(), 1e-12, Job.R);
    new SerialTwin(swirled(8, 7, 1), discontinuous(1), swirled(6, 9, -1), discontinuous(1))
        .check(4, sides -> byHalves(sides).keep(Invariant.OVERLAP_MEAN), 1e-12, Job.R);
  }

  @ParameterizedTest
  @EnumSource
  void boundsKeepTheMassOfEachRegion(Partition partition) {
    SerialTwin twin =
        new SerialTwin(Mesh.box(4, 5), discontinuous(2), Mesh.box(6, 7), discontinuous(0));
    ThreadRanks.run(
        5,
        ranks -> {
          Sides sides = twin.on(ranks, partition);
          Space from = sides.source().own(), to = sides.target().own();
          // The quadratic passes 0.4 at both ends, and has the mean 1/3 over each half.
          double[] u = from.interpolate(x -> Math.pow(2 * x[0] - 1, 2)), v = new double[to.size()];
          byHalves(sides).bounds(0, 0.4).build().restrict(u, v);
          assertThat(Arrays.stream(v).allMatch(x -> x >= 0 && x <= 0.4)).isTrue();
          int[] labels = halves(sides.target());
          assertThat(to.integral(v)).isCloseTo(1.0 / 3, within(1e-13));
          Arrays.setAll(v, e -> labels[e] < 0 ? v[e] : 0);
          assertThat(to.integral(v)).isCloseTo(1.0 / 6, within(1e-13));
        });
  }

  @ParameterizedTest
  @EnumSource
  void fractionsKeepTheirSumAndTheirMasses(Partition partition) {
    SerialTwin twin =
        new SerialTwin(Mesh.box(8, 7), discontinuous(0), Mesh.box(6, 9), discontinuous(0));
    ThreadRanks.run(
        5,
        ranks -> {
          Sides sides = twin.on(ranks, partition);
          Space from = sides.source().own(), to = sides.target().own();
          double[] wet = from.interpolate(x -> x[0] + 2 * x[1] < 1.3 ? 1 : 0);
          double[] u = new double[2 * from.size()], v = new double[2 * to.size()];
          Arrays.setAll(u, i -> i % 2 == 0 ? wet[i / 2] : 1 - wet[i / 2]);
          Layout pairs = Layout.interleaved(2);
          byHalves(sides).reconstruct(2).fractions().build().restrict(u, pairs, v, pairs);
          double[] moved = new double[to.size()];
          Arrays.setAll(moved, e -> v[2 * e]);
          for (int e = 0; e < moved.length; e++) {
            assertThat(moved[e]).isBetween(0.0, 1.0).isCloseTo(1 - v[2 * e + 1], within(1e-12));
          }
          int[] before = halves(sides.source()), after = halves(sides.target());
          assertThat(to.integral(moved)).isCloseTo(from.integral(wet), within(1e-13));
          Arrays.setAll(wet, e -> before[e] < 0 ? wet[e] : 0);
          Arrays.setAll(moved, e -> after[e] < 0 ? moved[e] : 0);
          assertThat(to.integral(moved)).isCloseTo(from.integral(wet), within(1e-13));
        });
  }

  @ParameterizedTest
  @EnumSource
  void aContinuousTargetInTwoRegionsIsRefusedOnEveryRank(Partition partition) {
    SerialTwin segments = new SerialTwin(Mesh.box(4), discontinuous(0), Mesh.box(2), continuous(1));
    ThreadRanks.run(
        4,
        ranks -> {
          Sides sides = segments.on(ranks, partition);
          assertThatThrownBy(() -> byHalves(sides).build()).hasMessageContaining("-3 and 8");
        });
  }

  @Test
  void weightsAndTotalsAgree() {
    new SerialTwin(swirled(7, 6, 1), discontinuous(2), swirled(5, 9, -1), discontinuous(1))
        .check(3, sides -> sides.across().weight(x -> 1 + x[0]), 1e-12, Job.R, Job.TRANSPOSE);
    new SerialTwin(swirled(7, 6, 1), discontinuous(0), swirled(5, 9, -1), discontinuous(0))
        .check(3, sides -> sides.across().totals(), 1e-12, Job.R, Job.TRANSPOSE);
  }

  /** Many of the boxes have equal shares in two source elements, and some may meet none. */
  @ParameterizedTest
  @CsvSource({"false, false, 1", "true, false, 1", "true, true, 1", "true, false, 1.2"})
  void densitiesThatDisagreeGiveOneResult(
      boolean joinedSource, boolean joinedTarget, double width) {
    new SerialTwin(
            Mesh.box(4, 2),
            joinedSource ? continuous(1) : discontinuous(1),
            Mesh.box(18, 11).mapped(x -> new double[] {width * x[0], x[1]}),
            joinedTarget ? continuous(1) : discontinuous(0))
        .check(
            4,
            sides ->
                sides
                    .across()
                    .keep(Invariant.MASS)
                    .weights(
                        sides.source().own(),
                        density(sides.source(), 5),
                        sides.target().own(),
                        density(sides.target(), 6)),
            1e-9,
            Job.R,
            Job.TRANSPOSE,
            Job.P,
            P_TRANSPOSE);
  }

  /** The density's polynomials dip below zero, and the target may stick out of the source. */
  @ParameterizedTest
  @ValueSource(doubles = {0, 0.04})
  void velocitiesAgree(double shift) {
    Job velocity =
        new Job(
            true,
            (unused, sides) -> {
              double[] rho = new double[sides.target().own().size()], v = rho.clone();
              Transfer.Builder options = sides.across().keep(Invariant.OVERLAP_MASS);
              try (MomentumTransfer both = MomentumTransfer.of(options, options)) {
                double[] density =
                    Arrays.stream(sides.source().noise(7)).map(x -> x + 0.02).toArray();
                both.restrict(density, sides.source().noise(8), rho, v);
              }
              return v;
            });
    new SerialTwin(
            swirled(5, 4, 1),
            discontinuous(2),
            shifted(swirled(9, 11, -1), shift),
            discontinuous(0))
        .check(4, sides -> sides.across().keep(Invariant.OVERLAP_MASS), 1e-12, velocity);
  }

  @ParameterizedTest
  @EnumSource
  void aWeightThatFailsOnOneRankFailsOnAll(Partition partition) {
    SerialTwin twin =
        new SerialTwin(swirled(5, 4, 1), discontinuous(1), swirled(3, 6, -1), continuous(1));
    ThreadRanks.run(
        4,
        ranks -> {
          Sides sides = twin.on(ranks, partition);
          Transfer.Builder faulty = sides.across().weight(x -> x[0] + x[1] < 0.1 ? Double.NaN : 1);
          assertThatThrownBy(faulty::build).hasMessageContaining("NaN");
          double[] v =
              Job.restricting(all -> all.source().own().interpolate(x -> 2))
                  .run()
                  .apply(sides.across().build(), sides);
          assertThat(sides.target().own().l2Error(v, x -> 2)).isLessThan(1e-10);
        });
  }

  @ParameterizedTest
  @EnumSource
  void curvedCellsKeepTheMomentumAndTheRangeOfAVelocity(Partition partition) {
    UnaryOperator<double[]> bend =
        x -> new double[] {x[0] + x[0] * (1 - x[0]) * Math.sin(3 * x[1]) / 3, x[1]};
    SerialTwin twin =
        new SerialTwin(
            Mesh.box(5, 4).curved(2, bend), discontinuous(0), Mesh.box(7, 6), discontinuous(0));
    ThreadRanks.run(
        4,
        ranks -> {
          Sides sides = twin.on(ranks, partition);
          Space from = sides.source().own(), to = sides.target().own();
          double[] heavy = from.interpolate(x -> x[0] < 0.5 ? 1000 : 1),
              u = sides.source().noise(9);
          double[] rho = new double[to.size()], v = rho.clone();
          MomentumTransfer.of(sides.across(), sides.across()).restrict(heavy, u, rho, v);
          assertThat(Arrays.stream(v).allMatch(x -> x >= 0 && x <= 1)).isTrue();
          Arrays.setAll(u, e -> heavy[e] * u[e]);
          Arrays.setAll(v, e -> rho[e] * v[e]);
          assertThat(to.integral(v) / from.integral(u)).isCloseTo(1, within(1e-13));
        });
  }

  @ParameterizedTest
  @EnumSource
  void boundsHoldOnContinuousSpacesBothWays(Partition partition) {
    SerialTwin twin =
        new SerialTwin(swirled(3, 3, 1), continuous(2), swirled(23, 22, -1), continuous(1));
    ThreadRanks.run(
        4,
        ranks -> {
          Sides sides = twin.on(ranks, partition);
          Space from = sides.source().own(), to = sides.target().own();
          double[] u = from.interpolate(x -> x[0] + x[1] < 0.9 ? 1 : 0), v = new double[to.size()];
          double mass = from.integral(u);
          Transfer remap = sides.across().bounds(0, 1).build();
          remap.restrict(u, v);
          remap.prolong(v, u);
          assertThat(Arrays.stream(v).allMatch(x -> x >= 0 && x <= 1)).isTrue();
          assertThat(Arrays.stream(u).allMatch(x -> x >= 0 && x <= 1)).isTrue();
          assertThat(to.integral(v)).isCloseTo(mass, within(1e-13));
          assertThat(from.integral(u)).isCloseTo(mass, within(1e-13));
        });
  }
}
