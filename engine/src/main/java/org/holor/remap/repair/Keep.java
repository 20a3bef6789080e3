package org.holor.remap.repair;

/** What to keep where the two meshes do not cover the same domain. */
public enum Keep {
  /** Both are kept, so domains that differ are refused. */
  BOTH,
  MASS,
  CONSTANTS,
  OVERLAP_MASS,
  OVERLAP_MEAN;

  /** Whether only what both meshes cover counts, and nothing is made up for the rest. */
  public boolean isOfOverlap() {
    return this == OVERLAP_MASS || this == OVERLAP_MEAN;
  }
}
