package org.holor.verify;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.holor.verify.Close.prolong;
import static org.holor.verify.Close.restrict;

import java.util.EnumSet;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.Tag;
import org.holor.distributed.Communicator;
import org.holor.mesh.Mesh;
import org.holor.mesh.Shape;
import org.holor.mesh.Split;
import org.holor.ranks.Ranks;
import org.holor.refusal.Refusal;
import org.holor.refusal.WayOut;
import org.holor.space.Space;
import org.holor.transfer.Invariant;
import org.holor.transfer.Preconditioner;
import org.holor.transfer.Transfer;
import org.junit.jupiter.api.Test;

@Tag("slow")
@net.jqwik.api.Tag("slow")
class DistributedTest {
  @Provide
  Arbitrary<Problem> problems() {
    return Problem.with(
        EnumSet.complementOf(EnumSet.of(Problem.Twist.REFINED)).toArray(new Problem.Twist[0]));
  }

  @Property(tries = 40, seed = "61")
  void ranksGetWhatOneProcessGets(@ForAll("problems") Problem problem) {
    Preconditioner preconditioner =
        problem.random.nextBoolean() ? Preconditioner.DIAGONAL : Preconditioner.ELEMENT;
    Transfer serial = problem.builder().build();
    double[] u = problem.data(problem.high);
    double[] v = problem.data(problem.low);
    double[] restricted = restrict(serial, u);
    double[] prolonged = prolong(serial, v);
    double[] pulledBack = Close.image(serial::prolongTranspose, u, v.length);
    Mesh whole = problem.high.mesh();
    int count = whole.elementCount();
    int n =
        (int)
            Math.round(
                Math.pow(
                    (double) problem.low.mesh().elementCount() / count, 1.0 / whole.dimension()));

    ThreadRanks.run(
        1 + problem.random.nextInt(5),
        ranks -> {
          Mesh.Part part = whole.distribute(ranks);
          Mesh subcells = part.mesh().subdivide(n, problem.nodes);
          Mesh fine = problem.straight == null ? subcells : subcells.straightened();
          Slice high = Slice.of(problem.high, part.mesh(), part, count);
          Slice low = Slice.of(problem.low, fine, part, count);
          Transfer.Builder builder =
              Transfer.between(high.space(), low.space())
                  .preconditioner(preconditioner)
                  .lumped(problem.lumped)
                  .keep(problem.straight == null ? Invariant.MASS : problem.straight);
          if (problem.highDensity != null) {
            Slice highDensity = Slice.of(problem.highDensity.space(), part.mesh(), part, count);
            Slice lowDensity = Slice.of(problem.lowDensity.space(), fine, part, count);
            builder.weights(
                highDensity.space(),
                highDensity.cut(problem.highDensity.values()),
                lowDensity.space(),
                lowDensity.cut(problem.lowDensity.values()));
          }
          Transfer transfer = builder.build();
          low.assertHolds(restrict(transfer, high.cut(u)), restricted);
          high.assertHolds(prolong(transfer, low.cut(v)), prolonged);
          low.assertHolds(
              Close.image(transfer::prolongTranspose, high.cut(u), low.space().size()), pulledBack);
          assertThat(part.mesh().volume()).isCloseTo(whole.volume(), within(1e-13));
          assertThat(high.space().integral(high.cut(u)))
              .isCloseTo(problem.high.integral(u), within(1e-13));
          assertThat(high.space().l2Error(high.cut(u), x -> x[0]))
              .isCloseTo(problem.high.l2Error(u, x -> x[0]), within(1e-12));
          if (problem.straight != Invariant.CONSTANTS) {
            assertThat(Laws.of(transfer).residual(Law.PROLONG_CONSERVES))
                .isLessThan(1e-13 * transfer.noiseAmplification());
          }
        });
  }

  /** A row of squares, of which each rank but the second gives only its own two. */
  private static Mesh row(Communicator ranks) {
    int first = 2 * Math.max(0, ranks.rank() - 1);
    double[] vertices =
        IntStream.range(0, 12)
            .mapToDouble(i -> i % 2 == 0 ? first + Math.floor(i / 4.0) : Math.floor(i % 4 / 2.0))
            .toArray();
    long[] globals = IntStream.range(0, 6).mapToLong(v -> (1L << 40) + 2L * first + v).toArray();
    Mesh.Builder builder = Mesh.builder(2, vertices).distributed(ranks, globals);
    return (ranks.rank() == 1 ? builder : builder.add(Shape.QUADRILATERAL, 0, 2, 3, 1, 5, 3, 2, 4))
        .build();
  }

  private static Transfer.Builder between(Space high) {
    return Transfer.between(high, Space.discontinuous(high.mesh().subdivide(4), 0));
  }

  @Test
  void everyLawHoldsGloballyWithAnEmptyRank() {
    ThreadRanks.run(
        4,
        ranks -> {
          Space high =
              Space.continuous(row(ranks).mapped(x -> new double[] {x[0], x[1] * (1 + x[0])}), 3);
          double[] ones = high.interpolate(x -> 1);
          assertThat(high.dot(ones, ones)).isEqualTo(19 * 4);
          assertThat(high.project(x -> x[1]))
              .containsExactly(high.interpolate(x -> x[1]), within(1e-12));
          assertThat(Laws.of(between(high).threads(2).build()).residuals().values())
              .hasSize(Law.values().length)
              .allMatch(residual -> residual < 1e-8);
        });
  }

  @Test
  void callsCommunicateNoMoreThanTheyMust() {
    ThreadRanks.run(
        3,
        ranks -> {
          Mesh mesh = row(ranks);
          Transfer local = between(Space.discontinuous(mesh, 3)).build();
          double[] v = new Random(ranks.rank()).doubles(local.low().size()).toArray();
          ranks.reductions = 0;
          ranks.exchanges = 0;
          restrict(local, prolong(local, v));
          assertThat(List.of(ranks.reductions, ranks.exchanges)).containsExactly(2, 0);

          Space other = Space.discontinuous(row(ranks), 0);
          Transfer remap = Transfer.across(local.high(), other).build();
          ranks.reductions = 0;
          ranks.exchanges = 0;
          restrict(remap, new double[local.high().size()]);
          assertThat(List.of(ranks.reductions, ranks.exchanges)).containsExactly(2, 1);

          for (Preconditioner preconditioner :
              List.of(Preconditioner.DIAGONAL, Preconditioner.ELEMENT)) {
            Space high = Space.continuous(mesh, 3);
            int[][] costs =
                DoubleStream.of(1e-3, 1e-12)
                    .mapToObj(
                        tolerance -> {
                          Transfer transfer =
                              between(high)
                                  .tolerance(tolerance)
                                  .preconditioner(preconditioner)
                                  .build();
                          ranks.reductions = 0;
                          ranks.exchanges = 0;
                          return new int[] {
                            transfer.prolong(v, new double[high.size()]),
                            ranks.reductions,
                            ranks.exchanges
                          };
                        })
                    .toArray(int[][]::new);
            int more = costs[1][0] - costs[0][0];
            assertThat(more).isPositive();
            assertThat(costs[1][1] - costs[0][1]).isEqualTo(2 * more);
            assertThat(costs[1][2] - costs[0][2])
                .isEqualTo((preconditioner == Preconditioner.DIAGONAL ? 1 : 2) * more);
          }
        });
  }

  @Test
  void theWaysOutOfARefusalOnOneRankReachAll() {
    Refusal refusal = Refusal.of("Not so.", "Use %s.", WayOut.KEEP_MASS, WayOut.KEEP_CONSTANTS);
    for (RuntimeException fault : List.of(refusal, refusal.asState())) {
      ThreadRanks.run(
          3,
          ranks -> {
            Supplier<Integer> call =
                () -> {
                  if (ranks.rank() == 1) {
                    throw fault;
                  }
                  return 0;
                };
            assertThatThrownBy(() -> Ranks.of(ranks).together(call))
                .isInstanceOf(fault.getClass())
                .extracting(told -> Refusal.in(told).message(WayOut::value))
                .isEqualTo("On rank 1: Not so. Use MASS or CONSTANTS.");
          });
    }
  }

  @Test
  void aHangingNodeAmongOneRanksElementsIsRefusedOnAll() {
    ThreadRanks.run(
        2,
        ranks -> {
          Mesh.Builder part =
              Mesh.builder(2, new double[] {0, 0, 0, 2, -1, 1, 1, 1, 0, 1})
                  .distributed(ranks, new long[] {0, 1, 2, 3, 4});
          Mesh mesh =
              (ranks.rank() == 0 ? part : part.add(Shape.TRIANGLE, 0, 1, 2, 0, 3, 4, 4, 3, 1))
                  .build();
          assertThatIllegalArgumentException()
              .isThrownBy(() -> Space.continuous(mesh, 1))
              .withMessageContainingAll("On rank 1", "hanging");
        });
  }

  @Test
  void aFaultOnOneRankEndsTheCallOnAllAndTheNextCallWorks() {
    ThreadRanks.run(
        3,
        ranks -> {
          boolean faulty = ranks.rank() == 2;
          Mesh mesh = row(ranks);
          assertThatIllegalArgumentException()
              .isThrownBy(() -> mesh.mapped(x -> faulty ? new double[2] : x))
              .withMessageContainingAll("On rank 2", "collapsed");
          assertThatIllegalArgumentException()
              .isThrownBy(() -> Space.continuous(mesh, faulty ? 2 : 3))
              .withMessageContaining("same degree");
          assertThatIllegalArgumentException()
              .isThrownBy(() -> Space.continuous(mesh.refine(e -> Split.ALL), 1))
              .withMessageContaining("hanging nodes across ranks");
          for (Space high :
              List.of(
                  Space.continuous(mesh, 3),
                  Space.discontinuous(
                      mesh.mapped(x -> new double[] {x[0], x[1] * (1 + x[0])}), 3))) {
            Transfer transfer = between(high).build();
            double[] v = transfer.low().interpolate(x -> 1);
            double[] spoilt = transfer.low().interpolate(x -> faulty ? Double.NaN : 1);
            assertThatIllegalArgumentException()
                .isThrownBy(() -> transfer.prolong(v, new double[faulty ? 1 : high.size()]))
                .withMessageContainingAll("On rank 2", "has 1 values");
            assertThatIllegalStateException()
                .isThrownBy(() -> prolong(transfer, spoilt))
                .withMessageContaining("NaN");
            assertThatIllegalArgumentException()
                .isThrownBy(
                    () ->
                        between(high)
                            .weights(high, high.interpolate(x -> 1), transfer.low(), v)
                            .build())
                .withMessageContaining("two meshes");
            assertThat(prolong(transfer, v))
                .containsExactly(high.interpolate(x -> 1), within(1e-10));
          }
          Space high = Space.continuous(mesh, 3);

          assertThatIllegalArgumentException()
              .isThrownBy(() -> between(high).preconditioner(Preconditioner.GRID).build())
              .withMessageContaining("GRID");
          Transfer brief = between(high).maxIterations(1).build();
          assertThatIllegalStateException()
              .isThrownBy(() -> prolong(brief, brief.low().interpolate(x -> x[0])))
              .withMessageContaining("after 1 iterations");
        });
  }

  @Test
  void aFailureHeldBackInTheSolverReachesEveryRank() {
    ThreadRanks.run(
        3,
        communicator -> {
          Ranks ranks = Ranks.of(communicator);
          assertThatIllegalStateException()
              .isThrownBy(
                  () ->
                      ranks.together(
                          () -> {
                            ranks.hurry();
                            if (ranks.rank() == 1) {
                              ranks.raise(new IllegalStateException("a worker failed"));
                            }
                            return ranks.sum(1);
                          }))
              .withMessage("On rank 1: a worker failed");
          assertThat(ranks.sum(1)).isEqualTo(3);
        });
  }
}
