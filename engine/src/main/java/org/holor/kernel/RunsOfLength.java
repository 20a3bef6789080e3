package org.holor.kernel;

import static org.holor.kernel.Kernels.LANES;

import java.lang.invoke.MethodHandles;

/**
 * A template for {@link Specializer}. It goes lane after lane, so that the processor sees one
 * stream.
 */
final class RunsOfLength extends Runs {
  private static final int LENGTH = Specializer.constant(MethodHandles.lookup(), 0);

  /** The step in the batch from one value of a run to the next. */
  private static final int STEP = Specializer.constant(MethodHandles.lookup(), 1);

  @Override
  public int length() {
    return LENGTH;
  }

  @Override
  public void gather(double[] x, int from, int lanes, double[] s, int to) {
    for (int lane = 0; lane < LANES; lane++) {
      int run = Offsets.within(from + Math.min(lane, lanes - 1) * LENGTH, LENGTH);
      int first = Offsets.within(to + lane, (LENGTH - 1) * STEP + 1);
      for (int i = 0; i < LENGTH; i++) {
        s[first + i * STEP] = x[run + i];
      }
    }
  }

  @Override
  public void scatter(double[] s, int from, int lanes, double[] y, int to) {
    for (int lane = 0; lane < lanes; lane++) {
      int run = Offsets.within(to + lane * LENGTH, LENGTH);
      int first = Offsets.within(from + lane, (LENGTH - 1) * STEP + 1);
      for (int i = 0; i < LENGTH; i++) {
        y[run + i] = s[first + i * STEP];
      }
    }
  }
}
