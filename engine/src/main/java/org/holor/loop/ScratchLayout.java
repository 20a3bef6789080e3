package org.holor.loop;

import static org.holor.kernel.Kernels.LANES;

import org.holor.kernel.Heap;

/** Lays out the scratch while the kernels are built, so that running them allocates nothing. */
public final class ScratchLayout {
  /** Keeps buffers from lying a whole number of pages apart, where their addresses would alias. */
  private static final int GAP = 11;

  /** The slots that are set aside, and the length of each buffer that all kernels share. */
  private static final class Sizes {
    long taken;
    int shared;
  }

  private final Sizes sizes;
  private final boolean large;
  private final boolean specializes;

  ScratchLayout(boolean large) {
    this(new Sizes(), large, false);
  }

  private ScratchLayout(Sizes sizes, boolean large, boolean specializes) {
    this.sizes = sizes;
    this.large = large;
    this.specializes = specializes;
  }

  /**
   * The same layout, for kernels that every iteration runs. On a large mesh their contractions each
   * get their own machine code, which runs faster and takes longer to compile.
   */
  public ScratchLayout specializing() {
    return new ScratchLayout(sizes, large, large);
  }

  public boolean specializes() {
    return specializes;
  }

  /** Sets some slots aside for one purpose, and returns their offset. */
  public int take(int slots) {
    int offset = Heap.length(Heap.ALIGNED + sizes.taken * LANES, "the work on a batch of elements");
    sizes.taken += slots + (slots > 1 ? GAP : 0);
    return offset;
  }

  /** Makes the buffers that all kernels share at least this long. */
  public void share(int slots) {
    sizes.shared = Math.max(sizes.shared, slots + GAP);
  }

  long slots() {
    return sizes.taken + 4L * sizes.shared;
  }

  Scratch allocate(int worker) {
    double[] data = Heap.aligned(slots() * LANES, large, "the work on a batch of elements");
    return new Scratch(
        worker, data, Heap.ALIGNED + (int) sizes.taken * LANES, sizes.shared * LANES);
  }
}
