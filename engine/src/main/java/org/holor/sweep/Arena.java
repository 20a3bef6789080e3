package org.holor.sweep;

import static org.holor.kernel.Kernels.LANES;
import org.holor.kernel.Heap;

/** Lays out the scratch while the steps are built, so that running them allocates nothing. */
public final class Arena {
  /** Keeps buffers from lying a whole number of pages apart, where their addresses would alias. */
  private static final int GAP = 11;

  private long taken;
  private int shared;

  /** Sets some slots aside for one purpose, and returns their offset. */
  public int take(int slots) {
    int offset = Heap.length(Heap.ALIGNED + taken * LANES, "the work on a batch of elements");
    taken += slots + (slots > 1 ? GAP : 0);
    return offset;
  }

  /** Makes the buffers that all steps share at least this long. */
  public void share(int slots) {
    shared = Math.max(shared, slots + GAP);
  }

  long slots() {
    return taken + 4L * shared;
  }

  Scratch allocate(boolean hot) {
    double[] data = Heap.aligned(slots() * LANES, hot, "the work on a batch of elements");
    return new Scratch(data, Heap.ALIGNED + (int) taken * LANES, shared * LANES);
  }
}
