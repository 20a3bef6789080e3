package org.holor.kernel;

import static org.holor.kernel.Kernels.LANES;

/** Tells C2 the range of an offset. */
final class Offsets {
  private Offsets() {}

  /**
   * The offset itself, if an array has so many slots from there on. C2 then knows that adding a
   * constant cannot overflow, and makes the constant a part of the address. Otherwise it computes
   * each address anew, which takes more instructions than the arithmetic does.
   */
  static int bounded(int offset, int slots) {
    return within(offset, slots * LANES);
  }

  /** The same for so many values. */
  static int within(int offset, int values) {
    return Math.min(offset & Integer.MAX_VALUE, Heap.MAX_LENGTH - values);
  }
}
