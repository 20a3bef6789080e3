package org.holor.remap.search;

import org.holor.polytope.Vec3;
import org.holor.remap.tessellate.Facet;
import org.holor.remap.tessellate.Faceting;
import org.holor.threads.Interruption;

/**
 * A facet passes over the nearest one of the other mesh if that lies in the wrong sheet. This finds
 * how much further a rank must then look. It looks about twice as far each time, since the right
 * sheet may be one of which the rank has nothing yet.
 */
public final class Detours {
  private Detours() {}

  /**
   * Raises the margins that may be too small, and returns whether any rank has. It is collective.
   *
   * @param nearest what has given the search its ghosts
   */
  public static boolean widen(Rendezvous.Nearest nearest, Search forth) {
    if (!forth.facing.sheets().anyStrangers()) {
      return false;
    }
    Search search = nearest.ofTarget() ? forth : forth.reversed();
    Faceting own = search.targetFacets();
    Candidates right = search.candidates(), any = search.acrossSheets().candidates();
    double[] margins = nearest.margins(), before = margins.clone();
    boolean raised = false;
    for (int tile = 0; tile < own.owned(); tile++) {
      Interruption.check();
      Facet facet = own.inSpace(tile);
      Vec3 centre = Vec3.mean(facet.corners());
      Foot foot = right.foot(tile, centre);
      // At any other point of the facet, each of the two distances differs by less than an edge.
      double room = 2 * facet.longestEdge();
      double further = foot.distance() - any.foot(tile, centre).distance();
      double needed = further + search.detour(tile, foot.tile()) + room;
      int e = own.hulls.element(tile);
      if (needed > before[e]) {
        double next = 2 * (before[e] + search.facing.furthest()) + room;
        margins[e] = Math.max(margins[e], Math.min(needed, next));
        raised = true;
      }
    }
    return search.ranks().any(raised);
  }
}
