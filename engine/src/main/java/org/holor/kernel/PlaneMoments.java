package org.holor.kernel;

/** The part of {@link PointKernels.Powers#addMoments} that has one power of z. */
interface PlaneMoments {
  /** Its slots start at an index. */
  void add(double[] reference, double[] weights, double[] sums, int to, int count);
}
