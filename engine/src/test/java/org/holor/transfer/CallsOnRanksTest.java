package org.holor.transfer;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Exchanger;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Stream;
import org.holor.distributed.Communicator;
import org.holor.mesh.Mesh;
import org.holor.space.Space;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** A remap's calls on two ranks allocate nothing, ghosts and all. */
class CallsOnRanksTest {
  /** Two threads, until the second leaves. What the first has heard is then played again. */
  private static final class TwoRanks implements Communicator {
    private final int rank;
    private final Exchanger<Object> line;
    private final List<double[]> heard = new ArrayList<>();
    private boolean left;
    private int next;

    TwoRanks(int rank, Exchanger<Object> line) {
      this.rank = rank;
      this.line = line;
    }

    @Override
    public int rank() {
      return rank;
    }

    @Override
    public int size() {
      return 2;
    }

    @Override
    public void sum(double[] values) {
      double[] theirs = hear(values);
      for (int i = 0; i < values.length; i++) {
        values[i] += theirs[i];
      }
    }

    @Override
    public void max(double[] values) {
      double[] theirs = hear(values);
      for (int i = 0; i < values.length; i++) {
        values[i] = Math.max(values[i], theirs[i]);
      }
    }

    @Override
    public void exchange(int[] neighbours, double[][] send, double[][] receive) {
      if (neighbours.length > 0) {
        System.arraycopy(hear(send[0]), 0, receive[0], 0, receive[0].length);
      }
    }

    @Override
    public long[][] allToAll(long[][] send) {
      long[][] received = send.clone();
      received[1 - rank] = (long[]) swap(send[1 - rank]);
      return received;
    }

    private double[] hear(double[] own) {
      if (!left) {
        heard.add((double[]) swap(own.clone()));
      }
      return heard.get(left ? next++ % heard.size() : heard.size() - 1);
    }

    private Object swap(Object own) {
      try {
        return line.exchange(own, 60, TimeUnit.SECONDS);
      } catch (InterruptedException | TimeoutException e) {
        throw new AssertionError("A rank was left waiting.", e);
      }
    }
  }

  /** Both ranks set the calls up and make them twice, and then the first goes on. */
  private static void assertAllocatesNothing(BiFunction<Mesh, Mesh, Runnable> setUp) {
    Function<TwoRanks, Runnable> program =
        ranks -> {
          Mesh source = Mesh.box(3, 2).distribute(ranks).mesh();
          Runnable calls = setUp.apply(source, Mesh.box(13, 11).distribute(ranks).mesh());
          calls.run();
          ranks.heard.clear();
          calls.run();
          return calls;
        };
    Exchanger<Object> line = new Exchanger<>();
    CompletableFuture<Runnable> second =
        CompletableFuture.supplyAsync(
            () -> program.apply(new TwoRanks(1, line)), job -> new Thread(job).start());
    TwoRanks first = new TwoRanks(0, line);
    Runnable calls = program.apply(first);
    assertThat(second.join()).isNotNull();
    first.left = true;
    CallsTest.assertAllocatesNothing(calls);
  }

  static Stream<BiConsumer<Transfer.Builder, int[]>> options() {
    return Stream.of(
        (builder, sizes) -> {},
        (builder, sizes) -> builder.skipMissing(),
        (builder, sizes) -> builder.reconstruct(2).monotone(),
        (builder, sizes) ->
            builder.regions(new int[sizes[0]], new int[sizes[1]]).reconstruct(1).bounds(0, 1));
  }

  @ParameterizedTest
  @MethodSource("options")
  void aRemapOfMeansAllocatesNothing(BiConsumer<Transfer.Builder, int[]> options) {
    assertAllocatesNothing(
        (source, target) -> {
          Space from = Space.discontinuous(source, 0), to = Space.discontinuous(target, 0);
          Transfer.Builder builder = Transfer.across(from, to);
          options.accept(builder, new int[] {from.size(), to.size()});
          Transfer transfer = builder.build();
          double[] u = from.interpolate(x -> x[0] < 0.4 ? 1 : 0), v = new double[to.size()];
          return () -> transfer.restrict(u, v);
        });
  }

  @Test
  void norDoTheTransposes() {
    assertAllocatesNothing(
        (source, target) -> {
          Space from = Space.discontinuous(source, 1), to = Space.discontinuous(target, 1);
          Transfer transfer = Transfer.across(from, to).build();
          double[] u = new double[from.size()], v = new double[to.size()];
          return () -> {
            transfer.restrictTranspose(v, u);
            transfer.prolongTranspose(u, v);
          };
        });
  }

  @Test
  void norDoMomentumAndItsP() {
    assertAllocatesNothing(
        (source, target) -> {
          Space from = Space.discontinuous(source, 1), to = Space.discontinuous(target, 0);
          MomentumTransfer both =
              MomentumTransfer.of(Transfer.across(from, to), Transfer.across(from, to));
          double[] density = from.interpolate(x -> 1 + x[0]),
              velocity = from.interpolate(x -> x[1]);
          double[] rho = new double[to.size()], v = Arrays.copyOf(rho, rho.length);
          double[] back = density.clone(), backVelocity = velocity.clone();
          return () -> {
            both.restrict(density, velocity, rho, v);
            both.prolong(rho, v, back, backVelocity);
          };
        });
  }
}
