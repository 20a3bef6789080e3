package org.holor.remap.repair;

/** What to keep where the two meshes do not cover the same domain. */
public enum Keep {
  /** They must. */
  BOTH,
  MASS,
  CONSTANTS
}
