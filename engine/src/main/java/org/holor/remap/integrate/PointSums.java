package org.holor.remap.integrate;

/** What is summed over the quadrature points of one target element after another. */
interface PointSums {
  void start(int element);

  /** False for a source element that an earlier pass has found to be none of its pairs. */
  default boolean mayPair(int source) {
    return true;
  }

  /** Takes points that all lie in one source element. */
  void add(int source, Samples samples);

  /** Ends the element, whose pairs are the last of some rows from a first one on. */
  void finish(PairRows rows, int firstPair);
}
