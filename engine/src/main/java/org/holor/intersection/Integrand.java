package org.holor.intersection;

import java.util.Objects;
import java.util.function.IntConsumer;
import java.util.function.IntPredicate;
import org.holor.threads.Team;
import org.jspecify.annotations.Nullable;

/**
 * What is to be integrated over the elements of one mesh: its modes times those of another.
 *
 * @param outside what the other's are where it does not reach
 */
record Integrand(
    IndexedMesh test, int testDegree, IndexedMesh trial, int trialDegree, Outside outside) {
  /** The trial functions outside their mesh. */
  enum Outside {
    ZERO,
    /** Those of the nearest element go on. */
    CONTINUED,
    /** They go on, and only that part is wanted. */
    ONLY
  }

  /** Finds the pairs of one test element after another. It serves one thread. */
  interface RowFinder {
    /** Adds an element's pairs to the last row, and returns its volume outside the trial mesh. */
    double integrate(int element, PairRows rows);
  }

  /** The test elements that a thread takes at a time. */
  private static final int CHUNK = 64;

  /** About how many values of a field take as long as the clipping of one element. */
  private static final long EFFORT = 1 << 9;

  boolean isConstant() {
    return testDegree == 0 && trialDegree == 0;
  }

  /**
   * Integrates over the test elements that are wanted, and tells after each chunk how many it had.
   */
  PairRows integrate(Team team, IntPredicate wanted, IntConsumer progress) {
    PairRows[] parts = new PairRows[(test.count() + CHUNK - 1) / CHUNK];
    @Nullable RowFinder[] finders = new RowFinder[team.size()];
    // A part has about as many pairs as the last.
    int[] room = new int[team.size()];
    team.run(
        (part, worker) -> {
          RowFinder finder = finders[worker] == null ? newFinder() : finders[worker];
          finders[worker] = finder;
          int first = part * CHUNK;
          PairRows rows =
              new PairRows(Math.min(CHUNK, test.count() - first), room[worker] + CHUNK / 2);
          for (int e = 0; e < rows.outside.length; e++) {
            if (wanted.test(first + e)) {
              rows.outside[e] = Objects.requireNonNull(finder).integrate(first + e, rows);
            }
            rows.starts[e + 1] = rows.pairs;
          }
          parts[part] = rows;
          room[worker] = Math.min(rows.pairs, 64 * CHUNK);
          progress.accept(rows.outside.length);
        },
        parts.length,
        EFFORT * test.count());
    return PairRows.joined(parts);
  }

  private RowFinder newFinder() {
    return test.cartesian && trial.cartesian && isConstant() && outside == Outside.ZERO
        ? new CartesianOverlaps(this)
        : new RowBuilder(this);
  }
}
