package org.holor.kernel;

import java.util.stream.IntStream;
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

  /** The places of a symmetric matrix's entries, row by row, in its lower triangle. */
  static int[] triangle(int rows) {
    return IntStream.range(0, rows * rows).map(i -> place(i / rows, i % rows)).toArray();
  }

  /** The place of one entry there. */
  static int place(int row, int column) {
    return row < column ? place(column, row) : (row * (row + 1) / 2 + column) * Kernels.LANES;
  }
}
