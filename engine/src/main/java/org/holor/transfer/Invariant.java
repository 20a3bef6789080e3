package org.holor.transfer;

/** What a transfer keeps when it cannot keep both: with straight subcells under curved elements. */
public enum Invariant {
  /**
   * The integral. Constants are then off by O(h), or O(h^2) for means on quadrilaterals. This is
   * the default.
   */
  MASS,

  /** Constant fields, as MFEM does. The integral is then kept to second order. */
  CONSTANTS
}
