package org.holor.element;

import static org.holor.kernel.Kernels.KERNELS;
import static org.holor.kernel.Kernels.LANES;

import org.holor.basis.ElementBasis;
import org.holor.kernel.LaneMatrix;
import org.holor.loop.BatchType;
import org.holor.loop.ElementKernel;
import org.holor.loop.ElementLoop;
import org.holor.loop.Scratch;

/**
 * A on elements of eight nodes, stored. On trilinear hexahedra it takes about as many numbers as
 * their measure and their subcells' masses do, and saves each iteration most of its arithmetic.
 */
public final class StoredNormal implements ElementKernel {
  private static final int NODES = LaneMatrix.MAX_COLUMNS;

  /** A is symmetric, so its lower triangle is kept. */
  private static final int ENTRIES = NODES * (NODES + 1) / 2;

  private final ElementLoop loop;
  private final double[] stored;
  private final LaneMatrix matrix;

  public StoredNormal(ElementLoop loop, BatchType type) {
    this.loop = loop;
    this.stored = loop.store(type, ENTRIES, "the matrices of the elements");
    this.matrix = KERNELS.laneMatrix(NODES, LaneMatrix.triangle(NODES));
  }

  public static boolean suits(ElementBasis high) {
    return high.size() == NODES;
  }

  /** Keeps the columns of an operator on the batch at hand. The two buffers are its scratch. */
  void fill(Scratch s, ElementKernel normal, int unit, int column) {
    int at = loop.storedAt(s, ENTRIES);
    for (int r = 0; r < NODES; r++) {
      s.fill(unit, NODES, 0);
      s.fill(unit + r * LANES, 1, 1);
      normal.apply(s, unit, column);
      System.arraycopy(s.data, column, stored, at + LaneMatrix.place(r, 0), (r + 1) * LANES);
    }
  }

  @Override
  public void apply(Scratch s, int in, int out) {
    matrix.apply(stored, loop.readAt(s, stored, ENTRIES), s.data, in, out, null, 0);
  }
}
