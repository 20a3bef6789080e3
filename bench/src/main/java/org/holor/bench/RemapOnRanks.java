package org.holor.bench;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.locks.LockSupport;
import java.util.function.LongToDoubleFunction;
import org.holor.distributed.Communicator;
import org.holor.mesh.Mesh;
import org.holor.space.Space;
import org.holor.transfer.Transfer;

/**
 * Times a remap on one process and on all the ranks of mpirun, in turns. It needs the mpi module on
 * the class path. Its arguments are a {@link RemapProblem}, a degree, and the seconds to run for.
 * It prints a row of a table, with the best times.
 *
 * <p>The meshes are shared out in two ways: <i>alike</i>, by {@link Mesh#distribute}, and
 * <i>crossed</i>, in slabs across x for the source and across y for the target. Voronoi cells are
 * shared out alike only.
 */
public final class RemapOnRanks {
  private static final int FEWEST_ROUNDS = 12;
  private static final int CALLS = 20;

  /** It divides a layer of elements whose centres lie in a cut. */
  private static final double TILT = 1e-3;

  /** One way to run the remap, and its best times. The set-up includes the first R. */
  private static final class Run {
    private final Space source;
    private final Space target;
    private final double[] u;
    private final double[] v;
    private double setUp = Double.POSITIVE_INFINITY;
    private double call = Double.POSITIVE_INFINITY;

    Run(Mesh from, Mesh to, int degree) {
      source = Space.discontinuous(from, degree);
      target = Space.discontinuous(to, degree);
      u = source.interpolate(Problem::field);
      v = new double[target.size()];
    }

    /** The function gives the seconds of the slowest rank, and so starts all together. */
    void once(LongToDoubleFunction since) {
      var unused = since.applyAsDouble(0L);
      long start = System.nanoTime();
      try (Transfer remap = Transfer.across(source, target).threads(1).build()) {
        remap.restrict(u, v);
        setUp = Math.min(setUp, since.applyAsDouble(start));
        start = System.nanoTime();
        for (int k = 0; k < CALLS; k++) {
          remap.restrict(u, v);
        }
        call = Math.min(call, since.applyAsDouble(start) / CALLS);
      }
    }
  }

  private RemapOnRanks() {}

  /** Runs it, by default on tetrahedra of degree 2 for 40 seconds. */
  public static void main(String[] arguments) throws Exception {
    String name = arguments.length > 0 ? arguments[0] : "tetrahedra";
    int degree = arguments.length > 1 ? Integer.parseInt(arguments[1]) : 2;
    double seconds = arguments.length > 2 ? Double.parseDouble(arguments[2]) : 40;
    RankTiming.onMpi(mpi -> time(mpi, name, degree, seconds));
  }

  private static void time(Communicator mpi, String name, int degree, double seconds) {
    RemapProblem problem = RemapProblem.named(name);
    Mesh source = problem.mesh(problem.sourceCells()), target = problem.mesh(problem.targetCells());
    Run alone = new Run(source, target, degree);
    List<Run> together = new ArrayList<>();
    together.add(new Run(source.distribute(mpi).mesh(), target.distribute(mpi).mesh(), degree));
    if (!problem.isVoronoi()) {
      Mesh acrossX = slab(problem, problem.sourceCells(), 0, mpi);
      together.add(new Run(acrossX, slab(problem, problem.targetCells(), 1, mpi), degree));
    }
    long start = System.nanoTime();
    double pause = 0;
    for (int round = 0; round < FEWEST_ROUNDS || most(mpi, since(start)) < seconds; round++) {
      // The others sleep for as long as it took before, since a rank that waits keeps its core
      // busy.
      long turn = System.nanoTime();
      boolean ownTurn = round % mpi.size() == mpi.rank();
      if (ownTurn) {
        alone.once(RemapOnRanks::since);
      } else {
        LockSupport.parkNanos((long) (1e9 * pause));
      }
      pause = most(mpi, ownTurn ? since(turn) : 0);
      together.forEach(run -> run.once(from -> most(mpi, since(from))));
    }
    double setUp = -most(mpi, -alone.setUp), call = -most(mpi, -alone.call);
    if (mpi.rank() == 0) {
      System.out.printf(Locale.ROOT, "| %s | %d | %.3g ms |", name, degree, 1e3 * setUp);
      together.forEach(run -> System.out.printf(Locale.ROOT, " %.2f |", setUp / run.setUp));
      System.out.printf(Locale.ROOT, " %.3g ms |", 1e3 * call);
      together.forEach(run -> System.out.printf(Locale.ROOT, " %.2f |", call / run.call));
      System.out.println();
    }
  }

  private static Mesh slab(RemapProblem problem, int cells, int axis, Communicator mpi) {
    return problem.part(
        cells, mpi, x -> (int) ((x[axis] + TILT * (x[1 - axis] - 0.5)) * mpi.size()));
  }

  private static double since(long start) {
    return (System.nanoTime() - start) * 1e-9;
  }

  private static double most(Communicator mpi, double value) {
    double[] values = {value};
    mpi.max(values);
    return values[0];
  }
}
