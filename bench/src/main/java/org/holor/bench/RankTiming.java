package org.holor.bench;

import java.util.Locale;
import java.util.function.Consumer;
import org.holor.bench.Traffic.Counts;
import org.holor.distributed.Communicator;
import org.holor.mesh.Mesh;
import org.holor.transfer.Transfer;

/**
 * Times P under mpirun, and counts what the first rank sends. It needs the mpi module on the class
 * path. It prints key=value pairs, with the best times in seconds.
 */
public final class RankTiming {
  private static final int RUNS = 12;
  private static final int REDUCTIONS = 20_000;

  private final Communicator mpi;
  private final Traffic traffic;

  private RankTiming(Communicator mpi) {
    this.mpi = mpi;
    traffic = new Traffic(mpi);
  }

  /** Runs it on the problem named, or on cg-warped. */
  public static void main(String[] arguments) throws Exception {
    Problem problem = Problem.named(arguments.length > 0 ? arguments[0] : "cg-warped");
    onMpi(mpi -> new RankTiming(mpi).prolong(problem));
  }

  /** Runs a job between the start of MPI and its end. */
  static void onMpi(Consumer<Communicator> job) throws Exception {
    try (AutoCloseable mpi =
        (AutoCloseable) Class.forName("org.holor.mpi.Mpi").getMethod("start").invoke(null)) {
      job.accept((Communicator) mpi);
    }
  }

  private void prolong(Problem problem) {
    Mesh mesh = problem.mesh().distribute(traffic).mesh();
    Transfer transfer = Transfer.between(problem.high(mesh), problem.low(mesh)).build();
    double[] u = transfer.high().interpolate(Problem::field);
    double[] v = new double[transfer.low().size()];
    transfer.restrict(u, v);
    Problem.disturb(v);
    double best = Double.MAX_VALUE;
    int iterations = 0;
    for (int run = 0; run < RUNS; run++) {
      traffic.take();
      long start = System.nanoTime();
      iterations = transfer.prolong(v, u);
      best = Math.min(best, since(start));
    }
    Counts call = traffic.take();
    // A reduction, and an exchange as long as the solve's, with nothing else going on.
    int[] neighbours = mpi.size() == 2 ? new int[] {1 - mpi.rank()} : new int[0];
    int length = (int) (call.bytes() / Double.BYTES / call.exchanges());
    double[][] send = new double[neighbours.length][length];
    double[][] receive = new double[neighbours.length][length];
    double[] totals = new double[4];
    double reduction = each(() -> mpi.sum(totals));
    double exchange = each(() -> mpi.exchange(neighbours, send, receive));
    print(
        call,
        String.format(
            Locale.ROOT,
            "prolong=%.4f iterations=%d reduction=%.3g exchange=%.3g",
            best,
            iterations,
            reduction,
            exchange));
  }

  /** The seconds of the slowest rank. */
  private double since(long start) {
    double[] seconds = {(System.nanoTime() - start) * 1e-9};
    mpi.max(seconds);
    return seconds[0];
  }

  private void print(Counts call, String times) {
    if (mpi.rank() == 0) {
      System.out.printf(
          Locale.ROOT,
          "ranks=%d %s reductions=%d exchanges=%d messages=%d bytes=%d%n",
          mpi.size(),
          times,
          call.reductions(),
          call.exchanges(),
          call.messages(),
          call.bytes());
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
}
