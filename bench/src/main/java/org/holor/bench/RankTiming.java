package org.holor.bench;

import java.util.Locale;
import org.holor.distributed.Communicator;
import org.holor.mesh.Mesh;
import org.holor.transfer.Transfer;

/**
 * Times P on cg-warped under mpirun, and counts what the first rank sends. It needs the mpi module
 * on the class path. It prints key=value pairs, with the best time in seconds.
 */
public final class RankTiming implements Communicator {
  private static final int RUNS = 12;
  private static final int REDUCTIONS = 20_000;

  private final Communicator mpi;
  private long reductions;
  private long messages;
  private long values;
  private long exchanges;

  private RankTiming(Communicator mpi) {
    this.mpi = mpi;
  }

  /** Runs it, on the problem named or on cg-warped. */
  public static void main(String[] arguments) throws Exception {
    try (AutoCloseable mpi =
        (AutoCloseable) Class.forName("org.holor.mpi.Mpi").getMethod("start").invoke(null)) {
      new RankTiming((Communicator) mpi)
          .run(Problem.named(arguments.length > 0 ? arguments[0] : "cg-warped"));
    }
  }

  private void run(Problem problem) {
    Mesh mesh = problem.mesh().distribute(this).mesh();
    Transfer transfer = Transfer.between(problem.high(mesh), problem.low(mesh)).build();
    double[] u = transfer.high().interpolate(Problem::field);
    double[] v = new double[transfer.low().size()];
    transfer.restrict(u, v);
    Problem.disturb(v);
    double best = Double.MAX_VALUE;
    int iterations = 0;
    for (int run = 0; run < RUNS; run++) {
      reductions = 0;
      messages = 0;
      values = 0;
      exchanges = 0;
      long start = System.nanoTime();
      iterations = transfer.prolong(v, u);
      best = Math.min(best, (System.nanoTime() - start) * 1e-9);
    }
    // A reduction, and an exchange as long as the solve's, with nothing else going on.
    int[] neighbours = size() == 2 ? new int[] {1 - rank()} : new int[0];
    double[][] send = new double[neighbours.length][(int) (values / exchanges)];
    double[][] receive = new double[neighbours.length][(int) (values / exchanges)];
    double[] totals = new double[4];
    double reduction = each(() -> mpi.sum(totals));
    double exchange = each(() -> mpi.exchange(neighbours, send, receive));
    if (rank() == 0) {
      System.out.printf(
          Locale.ROOT,
          "ranks=%d prolong=%.4f iterations=%d reductions=%d exchanges=%d messages=%d bytes=%d"
              + " reduction=%.3g exchange=%.3g%n",
          size(),
          best,
          iterations,
          reductions,
          exchanges,
          messages,
          values * Double.BYTES,
          reduction,
          exchange);
    }
  }

  private static double each(Runnable call) {
    long start = 0;
    for (int i = 0; i < 2 * REDUCTIONS; i++) {
      start = i == REDUCTIONS ? System.nanoTime() : start;
      call.run();
    }
    return (System.nanoTime() - start) * 1e-9 / REDUCTIONS;
  }

  @Override
  public int rank() {
    return mpi.rank();
  }

  @Override
  public int size() {
    return mpi.size();
  }

  @Override
  public void sum(double[] terms) {
    reductions++;
    mpi.sum(terms);
  }

  @Override
  public void max(double[] terms) {
    reductions++;
    mpi.max(terms);
  }

  @Override
  public void exchange(int[] neighbours, double[][] send, double[][] receive) {
    exchanges++;
    messages += neighbours.length;
    for (double[] message : send) {
      values += message.length;
    }
    mpi.exchange(neighbours, send, receive);
  }

  @Override
  public long[][] allToAll(long[][] send) {
    return mpi.allToAll(send);
  }
}
