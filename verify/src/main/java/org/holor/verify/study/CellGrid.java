package org.holor.verify.study;

/**
 * The layout of a finite volume field on the periodic unit square: one plain array, row by row,
 * with a frame of ghost cells.
 *
 * @param cells the cells along each side, ghosts aside
 */
record CellGrid(int cells) {
  static final int GHOSTS = 4;

  /** The side of a cell. */
  double spacing() {
    return 1.0 / cells;
  }

  /** From a cell to the one above it. */
  int stride() {
    return cells + 2 * GHOSTS;
  }

  /** The length of a field's array. */
  int length() {
    return stride() * stride();
  }

  /** Where the cell in column i and row j is. Ghosts lie below 0, and from {@code cells} on. */
  int index(int i, int j) {
    return (j + GHOSTS) * stride() + i + GHOSTS;
  }

  /** Copies into each ghost the cell that it stands for, on the far side of the square. */
  void fillGhosts(double[] u) {
    for (int j = 0; j < cells; j++) {
      System.arraycopy(u, index(cells - GHOSTS, j), u, index(-GHOSTS, j), GHOSTS);
      System.arraycopy(u, index(0, j), u, index(cells, j), GHOSTS);
    }
    System.arraycopy(
        u, index(-GHOSTS, cells - GHOSTS), u, index(-GHOSTS, -GHOSTS), GHOSTS * stride());
    System.arraycopy(u, index(-GHOSTS, 0), u, index(-GHOSTS, cells), GHOSTS * stride());
  }
}
