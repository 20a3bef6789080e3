package org.holor.kernel;

import static org.holor.kernel.Kernels.LANES;

import java.util.List;

/**
 * Moves runs of values, which follow each other in an array, into the lanes of a batch and back.
 *
 * <p>These are scalar loops on purpose. Hardware gathers are slower, and so is a transposition in
 * registers as JDK 17 compiles it.
 */
public abstract class Runs {
  private static final Specializer<Runs> OF_LENGTH =
      new Specializer<>(Runs.class, RunsOfLength.class);

  Runs() {}

  /** For runs of this length, whose slots lie side by side. */
  public static Runs of(int length) {
    return of(length, 1);
  }

  /** For runs whose values go so many slots apart. */
  public static Runs of(int length, int pitch) {
    return OF_LENGTH.create(List.of(length, pitch * LANES));
  }

  public abstract int length();

  /** Reads one run into each of the first lanes. The lanes after those repeat the last. */
  public abstract void gather(double[] x, int from, int lanes, double[] s, int to);

  /** Writes the runs of so many lanes. */
  public abstract void scatter(double[] s, int from, int lanes, double[] y, int to);
}
