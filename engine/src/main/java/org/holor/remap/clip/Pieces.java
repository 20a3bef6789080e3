package org.holor.remap.clip;

import org.holor.polytope.Polytope;

/**
 * Takes what a {@link Clipper} cuts one target element into. Whatever it is handed lasts only until
 * the call returns.
 */
public interface Pieces {
  /** False for a source element with which it is known to share nothing. */
  default boolean mayMeet(int source) {
    return true;
  }

  /** All that it shares with a source element, which is a box in the coordinates of both. */
  void addBox(int source, AlignedBoxes box);

  /**
   * The polytopes and slivers that follow are those of two tiles.
   *
   * @param shift where the target element's first corner lies from the source element's
   */
  void meet(int targetTile, int sourceTile, double[] shift);

  /**
   * A piece of two stand-ins, from the target element's first corner.
   *
   * @param measure its volume over that of the unit simplex, times both their signs
   */
  void addPolytope(Polytope piece, double measure);

  /** A sliver of the source element, whose foot lies in the target's stand-in. */
  void addSourceSliver(Sliver sliver);

  /** A sliver of the target element, whose foot lies in the source's stand-in. */
  void addTargetSliver(Sliver sliver);

  /** A part of a target tile that no source tile covers. */
  void addUncovered(int targetTile, Polytope piece, double measure);
}
