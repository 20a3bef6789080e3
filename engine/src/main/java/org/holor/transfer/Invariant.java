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
  CONSTANTS,

  /**
   * Across meshes, the integral over what both cover. The field is zero outside the source, and
   * what lies outside the target is dropped. So the remaps of the tiles of a source add up to that
   * of the whole.
   */
  OVERLAP_MASS,

  /**
   * Across meshes, the field's values where both cover. Each target element is fitted to its
   * covered part, at a degree that this part can bear, and one with no cover gets NaN. Where the
   * domains differ, bounds only clip, but fractions keep their masses in the overlap.
   */
  OVERLAP_MEAN
}
