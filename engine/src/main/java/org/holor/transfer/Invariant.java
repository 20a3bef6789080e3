package org.holor.transfer;

/**
 * What a transfer keeps when it cannot keep both: with straight subcells under curved elements, or
 * across meshes that do not cover the same domain.
 */
public enum Invariant {
  /**
   * The integral. On straight subcells this is the default, and constants are off by O(h), or
   * O(h^2) for means on quadrilaterals. Across meshes, the field is zero outside the source, and
   * its mass outside the target goes to the nearest target elements.
   */
  MASS,

  /**
   * Constant fields. On straight subcells MFEM does this, and the integral is kept to second order.
   * Across meshes, the field is continued from the nearest source element, and what lies outside
   * the target is dropped. Bounds then only clip the result of R, since it has no integral to keep.
   */
  CONSTANTS
}
