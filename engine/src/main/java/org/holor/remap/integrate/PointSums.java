package org.holor.remap.integrate;

/** What is summed over the quadrature points of one target element after another. */
interface PointSums {
  void start(int element);

  /** Takes points that all lie in one source element. */
  void add(int source, Samples samples);

  /** Ends the element, whose pairs are the last of some rows from a first one on. */
  void finish(PairRows rows, int firstPair);
}
