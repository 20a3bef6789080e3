package org.holor.kernel;

import org.jspecify.annotations.Nullable;

/** A small matrix that differs from lane to lane, times a batch. */
public interface LaneMatrix {
  /** The most columns that it can have. */
  int MAX_COLUMNS = 8;

  /**
   * Sets y = m x, where the places of the entries count from {@code m[first]}. With factors, y is
   * then multiplied by those from {@code at} on.
   */
  void apply(
      double[] m, int first, double[] scratch, int x, int y, double @Nullable [] factors, int at);
}
