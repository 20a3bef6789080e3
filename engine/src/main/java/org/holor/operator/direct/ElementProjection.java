package org.holor.operator.direct;

import java.util.Arrays;
import java.util.Objects;
import org.holor.krylov.Action;
import org.holor.krylov.Pcg;
import org.holor.krylov.Stopping;
import org.holor.krylov.Vectors;
import org.holor.ranks.Ranks;
import org.holor.ranks.Sharing;
import org.holor.remap.integrate.Block;
import org.holor.threads.Team;
import org.jspecify.annotations.Nullable;

/**
 * Solves with the mass matrix of one quadrilateral or hexahedron whose measure varies. At the Gauss
 * nodes it is all but diagonal, so conjugate gradients reach round-off in a few steps. An instance
 * serves one thread.
 */
final class ElementProjection implements Action {
  /** An element's mass matrix at those nodes, and 1 over the weights times its measure there. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record Mass(Block matrix, double[] inverseDiagonal) {}

  private final Block toResult;
  private final Block.Work work;
  private final double[] inverseDiagonal;
  private final double[] solution;
  private final Pcg solver;
  private @Nullable Block matrix;

  /** The block goes from those nodes to the basis that is wanted. */
  ElementProjection(int size, Block toResult, Block.Work work) {
    this.toResult = toResult;
    this.work = work;
    inverseDiagonal = new double[size];
    solution = new double[size];
    Vectors vectors = new Vectors(size, new Team(1), Sharing.none(Ranks.ALONE));
    solver = new Pcg(vectors, this, inverseDiagonal, null, Stopping.ROUND_OFF);
  }

  /** Replaces a load by the solution. NaN passes into it. */
  void solve(Mass mass, double[] load) {
    for (int i = 0; i < load.length; i++) {
      inverseDiagonal[i] = mass.inverseDiagonal[i];
      if (!Double.isFinite(load[i] * inverseDiagonal[i])) {
        Arrays.fill(load, Double.NaN);
        return;
      }
    }
    matrix = mass.matrix;
    solver.solve(load, solution, false);
    Arrays.fill(load, 0);
    toResult.add(false, solution, 0, load, 0, work);
  }

  @Override
  public void apply(double[] x, double[] y) {
    Arrays.fill(y, 0);
    Objects.requireNonNull(matrix).add(false, x, 0, y, 0, work);
  }
}
