package org.holor.mesh;

/** The directions in which an element is halved, in its own axes. */
public enum Split {
  NONE,
  X,
  Y,
  Z,
  XY,
  XZ,
  YZ,

  /** Every direction that the element has. */
  ALL;

  /** One bit for each axis that is halved. */
  int axes(int dimension) {
    return this == ALL
        ? (1 << dimension) - 1
        : this == NONE ? 0 : name().chars().map(axis -> 1 << (axis - 'X')).sum();
  }
}
