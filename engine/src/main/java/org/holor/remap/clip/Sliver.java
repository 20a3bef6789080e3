package org.holor.remap.clip;

/**
 * The space that is swept between a simplex on a stand-in's facet, its foot, and the same part of
 * the element's true face.
 */
public final class Sliver {
  /** The foot's corners, from the element's first. */
  public final double[] foot = new double[9];

  /** The same corners in the element's reference cell. */
  public final double[] reference = new double[9];

  /** What the determinant of a step off the foot, and of the foot's edges, is multiplied by. */
  public int sign;
}
