package org.holor.bench;

import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Phaser;
import java.util.function.DoubleBinaryOperator;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.holor.distributed.Communicator;

/**
 * Ranks that are threads, and do everything by all-to-all calls. They serve to count, not to time.
 */
final class SimulatedRanks implements Communicator {
  private final int rank;
  private final long[][][] posted;
  private final Phaser phaser;

  private SimulatedRanks(int rank, long[][][] posted, Phaser phaser) {
    this.rank = rank;
    this.posted = posted;
    this.phaser = phaser;
  }

  /** Runs a program on each rank, and returns their results. */
  static <T> List<T> run(int size, Function<Communicator, T> program) {
    long[][][] posted = new long[size][][];
    Phaser phaser = new Phaser(size);
    List<CompletableFuture<T>> results =
        IntStream.range(0, size)
            .mapToObj(
                rank ->
                    CompletableFuture.supplyAsync(
                            () -> program.apply(new SimulatedRanks(rank, posted, phaser)),
                            task -> new Thread(task).start())
                        .whenComplete((result, failure) -> phaser.arriveAndDeregister()))
            .toList();
    return results.stream().map(CompletableFuture::join).toList();
  }

  @Override
  public int rank() {
    return rank;
  }

  @Override
  public int size() {
    return posted.length;
  }

  @Override
  public void sum(double[] values) {
    reduce(values, Double::sum);
  }

  @Override
  public void max(double[] values) {
    reduce(values, Math::max);
  }

  @Override
  public void exchange(int[] neighbours, double[][] send, double[][] receive) {
    long[][] messages = new long[size()][0];
    for (int k = 0; k < neighbours.length; k++) {
      messages[neighbours[k]] = bits(send[k]);
    }
    long[][] received = allToAll(messages);
    for (int k = 0; k < neighbours.length; k++) {
      long[] message = received[neighbours[k]];
      Arrays.setAll(receive[k], i -> Double.longBitsToDouble(message[i]));
    }
  }

  @Override
  public long[][] allToAll(long[][] send) {
    posted[rank] = send;
    phaser.arriveAndAwaitAdvance();
    if (phaser.getRegisteredParties() < size()) {
      throw new IllegalStateException("Another rank has ended.");
    }
    long[][] received = Arrays.stream(posted).map(all -> all[rank].clone()).toArray(long[][]::new);
    phaser.arriveAndAwaitAdvance();
    return received;
  }

  private void reduce(double[] values, DoubleBinaryOperator operation) {
    long[][] messages = new long[size()][];
    Arrays.fill(messages, bits(values));
    long[][] received = allToAll(messages);
    Arrays.setAll(
        values,
        i ->
            Arrays.stream(received)
                .mapToDouble(message -> Double.longBitsToDouble(message[i]))
                .reduce(operation)
                .orElseThrow());
  }

  private static long[] bits(double[] values) {
    return Arrays.stream(values).mapToLong(Double::doubleToRawLongBits).toArray();
  }
}
