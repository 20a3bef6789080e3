package org.holor.remap.clip;

import org.holor.polytope.Polytope;
import org.holor.remap.search.Search;
import org.holor.remap.tessellate.StandIns;
import org.jspecify.annotations.Nullable;

/** Clips the stand-ins of two tiles by each other, and their facets too. It serves one thread. */
final class TileClipper {
  private final StandInClipper standIns;
  private final @Nullable FacetClipper sourceFacets;
  private final @Nullable FacetClipper targetFacets;
  private final double[] back = new double[3];

  TileClipper(Search search) {
    standIns = StandInClipper.of(search);
    sourceFacets = FacetClipper.of(search.source, search.target, search.tolerances, 1);
    targetFacets = FacetClipper.of(search.target, search.source, search.tolerances, -1);
  }

  /** The shift is where the target element's first corner lies from the source element's. */
  void clip(int targetTile, int sourceTile, double[] shift, Pieces pieces) {
    pieces.meet(targetTile, sourceTile, shift);
    standIns.clip(targetTile, sourceTile, shift, pieces);
    if (sourceFacets != null) {
      for (int axis = 0; axis < 3; axis++) {
        back[axis] = -shift[axis];
      }
      sourceFacets.clip(sourceTile, targetTile, back, pieces, Pieces::addSourceSliver);
    }
    if (targetFacets != null) {
      targetFacets.clip(targetTile, sourceTile, shift, pieces, Pieces::addTargetSliver);
    }
  }

  /** Keeps the part of a polytope on one side of a facet: 1 for the inner, and -1 for the outer. */
  static boolean clip(
      Polytope polytope, double[] shift, StandIns by, int standIn, int facet, int side) {
    double[] planes = by.planes();
    int at = by.plane(standIn, facet);
    return polytope.clip(
        side * planes[at],
        side * planes[at + 1],
        side * planes[at + 2],
        side * by.height(standIn, facet, shift));
  }
}
