package org.holor.bench;

import java.util.Locale;
import java.util.function.ToIntFunction;
import org.holor.bench.Traffic.Counts;
import org.holor.distributed.Communicator;
import org.holor.mesh.Mesh;
import org.holor.space.Space;
import org.holor.transfer.Transfer;

/**
 * Times P, or building and applying a remap, under mpirun, and counts what the first rank sends. It
 * needs the mpi module on the class path. It prints key=value pairs, with the best times in
 * seconds.
 */
public final class RankTiming {
  private static final int RUNS = 12;
  private static final int REDUCTIONS = 20_000;
  private static final int CALLS = 30;

  private final Communicator mpi;
  private final Traffic traffic;

  private RankTiming(Communicator mpi) {
    this.mpi = mpi;
    traffic = new Traffic(mpi);
  }

  /**
   * Runs P on the problem named, or on cg-warped. With {@code remap [PROBLEM [DEGREE]]} it runs a
   * remap, by default on tetrahedra of degree 2.
   */
  public static void main(String[] arguments) throws Exception {
    try (AutoCloseable mpi =
        (AutoCloseable) Class.forName("org.holor.mpi.Mpi").getMethod("start").invoke(null)) {
      RankTiming timing = new RankTiming((Communicator) mpi);
      String name = arguments.length > 0 ? arguments[0] : "cg-warped";
      if (name.equals("remap")) {
        timing.remap(
            RemapProblem.named(arguments.length > 1 ? arguments[1] : "tetrahedra"),
            arguments.length > 2 ? Integer.parseInt(arguments[2]) : 2);
      } else {
        timing.prolong(Problem.named(name));
      }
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

  /** The source is cut into slabs across x, and the target across y. */
  private void remap(RemapProblem problem, int degree) {
    Space source = Space.discontinuous(slab(problem, problem.sourceCells(), 0), degree);
    Space target = Space.discontinuous(slab(problem, problem.targetCells(), 1), degree);
    double[] u = source.interpolate(Problem::field), v = new double[target.size()];
    double build = Double.MAX_VALUE, apply = Double.MAX_VALUE;
    for (int run = 0; run < RUNS; run++) {
      mpi.max(new double[1]);
      long start = System.nanoTime();
      try (Transfer remap = Transfer.across(source, target).build()) {
        remap.restrict(u, v);
        build = Math.min(build, since(start));
        for (int call = 0; call < CALLS; call++) {
          traffic.take();
          start = System.nanoTime();
          remap.restrict(u, v);
          apply = Math.min(apply, since(start));
        }
      }
    }
    print(traffic.take(), String.format(Locale.ROOT, "build=%.4f apply=%.6f", build, apply));
  }

  /** One rank has a serial mesh, so that it pays nothing for being a rank. */
  private Mesh slab(RemapProblem problem, int cells, int axis) {
    ToIntFunction<double[]> owner = x -> (int) (x[axis] * mpi.size());
    return mpi.size() == 1 ? problem.mesh(cells) : problem.part(cells, traffic, owner);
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
