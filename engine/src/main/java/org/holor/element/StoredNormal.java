package org.holor.element;

import static org.holor.kernel.Kernels.KERNELS;
import static org.holor.kernel.Kernels.LANES;

import org.holor.basis.Basis;
import org.holor.kernel.Kernels;
import org.holor.sweep.Kind;
import org.holor.sweep.Scratch;
import org.holor.sweep.Step;
import org.holor.sweep.Sweeper;

/**
 * A on elements of eight nodes, stored. On trilinear hexahedra it takes about as many numbers as
 * their measure and their subcells' masses do, and saves each iteration most of its arithmetic.
 */
final class StoredNormal implements Step {
  private static final int NODES = Kernels.SYMMETRIC_ROWS;
  private static final int BAND = Kernels.SYMMETRIC_BAND;

  private final Sweeper sweeper;
  private final double[] stored;

  StoredNormal(Sweeper sweeper, Kind kind) {
    this.sweeper = sweeper;
    this.stored = sweeper.store(kind, NODES * BAND, "the matrices of the elements");
  }

  static boolean suits(Basis high) {
    return high.size() == NODES;
  }

  /** Keeps the columns of an operator on the batch at hand. The two buffers are its scratch. */
  void fill(Scratch s, Step normal, int unit, int column) {
    int at = sweeper.storedAt(s, NODES * BAND);
    for (int r = 0; r < NODES; r++) {
      s.fill(unit, NODES, 0);
      s.fill(unit + r * LANES, 1, 1);
      normal.apply(s, unit, column);
      for (int k = 0; k < BAND; k++) {
        System.arraycopy(
            s.data, column + (r + k) % NODES * LANES, stored, at + (r * BAND + k) * LANES, LANES);
      }
    }
  }

  @Override
  public void apply(Scratch s, int in, int out) {
    KERNELS.symmetric(stored, sweeper.readAt(s, stored, NODES * BAND), s.data, in, out);
  }
}
