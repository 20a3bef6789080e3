package org.holor.remap.repair;

/** What to keep where the two meshes do not cover the same domain. */
public enum Keep {
  /** Both are kept, so domains that differ are refused. */
  BOTH,
  MASS,
  CONSTANTS
}
