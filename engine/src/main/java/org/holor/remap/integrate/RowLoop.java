package org.holor.remap.integrate;

import java.util.Objects;
import java.util.function.Function;
import java.util.function.IntConsumer;
import java.util.function.IntPredicate;
import java.util.function.ObjIntConsumer;
import org.holor.threads.Team;
import org.jspecify.annotations.Nullable;

/**
 * Shares the target elements out among a team's threads, each of which has a {@link RowIntegrator}.
 */
final class RowLoop {
  /** The target elements that a thread takes at a time. */
  private static final int CHUNK = 64;

  /** About how many values of a field take as long as the clipping of one tile. */
  private static final long EFFORT = 1 << 9;

  private final Integrand integrand;
  private final Team team;
  private final @Nullable Function<TargetModes, PointSums> sums;
  private final @Nullable RowIntegrator[] integrators;
  private final long tiles;
  private final int chunk;

  /** Without sums, it finds the pairs, their volumes and the blocks of boxes. */
  RowLoop(Integrand integrand, Team team, @Nullable Function<TargetModes, PointSums> sums) {
    this.integrand = integrand;
    this.team = team;
    this.sums = sums;
    integrators = new RowIntegrator[team.size()];
    tiles =
        integrand.search().target.tiles.count() + (long) integrand.search().source.tiles.count();
    chunk =
        (int)
            Math.max(
                1, Math.min(CHUNK, 4L * CHUNK * integrand.target().owned() / Math.max(1, tiles)));
  }

  /** The rows of a range of target elements. Those that are not wanted stay empty. */
  PairRows run(int from, int to, IntPredicate wanted, IntConsumer progress) {
    PairRows[] parts = new PairRows[(to - from + chunk - 1) / chunk];
    run(
        from,
        to,
        wanted,
        (rows, part) -> {
          parts[part] = rows;
          progress.accept(rows.count());
        },
        parts.length);
    return PairRows.joined(parts);
  }

  /** Integrates over those that are wanted, for the sake of the sums alone. */
  void visit(IntPredicate wanted) {
    int count = integrand.target().owned();
    run(0, count, wanted, (rows, part) -> {}, (count + chunk - 1) / chunk);
  }

  private void run(
      int from, int to, IntPredicate wanted, ObjIntConsumer<PairRows> keep, int parts) {
    // A part has about as many pairs as the last.
    int[] room = new int[team.size()];
    team.run(
        (part, worker) -> {
          if (integrators[worker] == null) {
            integrators[worker] = new RowIntegrator(integrand, sums);
          }
          RowIntegrator integrator = Objects.requireNonNull(integrators[worker]);
          int first = from + part * chunk;
          PairRows rows = new PairRows(Math.min(chunk, to - first), room[worker] + CHUNK / 2);
          for (int e = 0; e < rows.count(); e++) {
            if (wanted.test(first + e)) {
              integrator.addRow(first + e, rows, e);
            }
            rows.starts[e + 1] = rows.pairs;
          }
          room[worker] = Math.min(rows.pairs, 64 * CHUNK);
          keep.accept(rows, part);
        },
        parts,
        EFFORT * tiles);
  }
}
