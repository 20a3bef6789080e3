package org.holor.verify;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;
import org.holor.distributed.Communicator;

/** Ranks that are threads of one JVM. It also counts what each sends. */
public final class ThreadRanks implements Communicator {
  private final int rank;
  private final Object[] board;
  private final CyclicBarrier barrier;
  int reductions;
  int exchanges;

  private ThreadRanks(int rank, Object[] board, CyclicBarrier barrier) {
    this.rank = rank;
    this.board = board;
    this.barrier = barrier;
  }

  /** Runs a program on each rank, and throws what the first to fail threw. */
  public static void run(int size, Consumer<ThreadRanks> program) {
    Object[] board = new Object[size];
    CyclicBarrier barrier = new CyclicBarrier(size);
    AtomicReference<Throwable> failure = new AtomicReference<>();
    List<Thread> threads =
        IntStream.range(0, size)
            .mapToObj(
                rank ->
                    new Thread(
                        () -> {
                          try {
                            program.accept(new ThreadRanks(rank, board, barrier));
                          } catch (RuntimeException | Error e) {
                            failure.compareAndSet(null, e);
                            barrier.reset();
                          }
                        }))
            .toList();
    threads.forEach(Thread::start);
    for (Thread thread : threads) {
      assertThatCode(thread::join).doesNotThrowAnyException();
    }
    if (failure.get() != null) {
      throw new AssertionError(failure.get());
    }
  }

  @Override
  public int rank() {
    return rank;
  }

  @Override
  public int size() {
    return board.length;
  }

  @Override
  public void sum(double[] values) {
    reduce("sum", values, Double::sum);
  }

  @Override
  public void max(double[] values) {
    reduce("max", values, Math::max);
  }

  @Override
  public void exchange(int[] neighbours, double[][] send, double[][] receive) {
    exchanges++;
    double[][] letters = new double[size()][];
    for (int k = 0; k < neighbours.length; k++) {
      letters[neighbours[k]] = send[k].clone();
    }
    List<double[][]> all = gather("exchange", letters);
    for (int k = 0; k < neighbours.length; k++) {
      assertThat(all.get(neighbours[k])[rank]).hasSameSizeAs(receive[k]);
      System.arraycopy(all.get(neighbours[k])[rank], 0, receive[k], 0, receive[k].length);
    }
  }

  @Override
  public long[][] allToAll(long[][] send) {
    return gather("allToAll", send).stream().map(letters -> letters[rank]).toArray(long[][]::new);
  }

  private void reduce(String name, double[] values, DoubleBinaryOperator operator) {
    reductions++;
    List<double[]> all = gather(name + values.length, values.clone());
    Arrays.setAll(
        values, i -> all.stream().mapToDouble(theirs -> theirs[i]).reduce(operator).orElseThrow());
  }

  /** Real MPI would hang where this fails: if the ranks are not all in the same call. */
  @SuppressWarnings("unchecked")
  private <T> List<T> gather(String call, T own) {
    board[rank] = Map.entry(call, own);
    await();
    List<Map.Entry<String, T>> all =
        Arrays.stream(board).map(entry -> (Map.Entry<String, T>) entry).toList();
    await();
    assertThat(all).allMatch(entry -> entry.getKey().equals(call), "in " + call);
    return all.stream().map(Map.Entry::getValue).toList();
  }

  private void await() {
    try {
      barrier.await(60, TimeUnit.SECONDS);
    } catch (Exception e) {
      throw new AssertionError("A rank was left waiting.", e);
    }
  }
}
