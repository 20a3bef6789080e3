package org.holor.transfer;

import java.util.Arrays;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.holor.distributed.Communicator;
import org.holor.mesh.Mesh;
import org.holor.space.Space;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** A remap's calls on a communicator, which takes other paths than one process does. */
class CallsOnRanksTest {
  /** One rank, which itself allocates nothing. */
  private static final class OneRank implements Communicator {
    @Override
    public int rank() {
      return 0;
    }

    @Override
    public int size() {
      return 1;
    }

    @Override
    public void sum(double[] values) {}

    @Override
    public void max(double[] values) {}

    @Override
    public void exchange(int[] neighbours, double[][] send, double[][] receive) {}

    @Override
    public long[][] allToAll(long[][] send) {
      return send;
    }
  }

  private final Communicator ranks = new OneRank();
  private final Mesh source = Mesh.box(3, 2).distribute(ranks).mesh();
  private final Mesh target = Mesh.box(13, 11).distribute(ranks).mesh();

  static Stream<UnaryOperator<Transfer.Builder>> options() {
    return Stream.of(
        builder -> builder,
        Transfer.Builder::skipMissing,
        builder -> builder.reconstruct(2).monotone(),
        builder -> builder.regions(new int[6], new int[143]).reconstruct(1).bounds(0, 1));
  }

  @ParameterizedTest
  @MethodSource("options")
  void aRemapOfMeansAllocatesNothing(UnaryOperator<Transfer.Builder> options) {
    Space from = Space.discontinuous(source, 0), to = Space.discontinuous(target, 0);
    Transfer transfer = options.apply(Transfer.across(from, to)).build();
    double[] u = from.interpolate(x -> x[0] < 0.4 ? 1 : 0), v = new double[to.size()];
    CallsTest.assertAllocatesNothing(() -> transfer.restrict(u, v));
  }

  @Test
  void norDoMomentumAndItsP() {
    Space from = Space.discontinuous(source, 1), to = Space.discontinuous(target, 0);
    MomentumTransfer both =
        MomentumTransfer.of(Transfer.across(from, to), Transfer.across(from, to));
    double[] density = from.interpolate(x -> 1 + x[0]), velocity = from.interpolate(x -> x[1]);
    double[] rho = new double[to.size()], v = Arrays.copyOf(rho, rho.length);
    CallsTest.assertAllocatesNothing(
        () -> {
          both.restrict(density, velocity, rho, v);
          both.prolong(rho, v, density, velocity);
        });
  }
}
