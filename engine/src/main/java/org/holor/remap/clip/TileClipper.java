package org.holor.remap.clip;

import java.util.Arrays;
import org.holor.remap.maps.Hulls;
import org.holor.remap.search.Search;
import org.holor.remap.tessellate.Cut;
import org.holor.remap.tessellate.StandIns;

/** Clips the stand-ins of two tiles by each other, and their facets too. It serves one thread. */
final class TileClipper {
  private static final long UNKNOWN = -1;

  /** A corner below this height, if only in a facet's plane, is not inside it. */
  private static final double INSIDE = Double.MIN_NORMAL;

  private final Search search;
  private final Hulls sourceTiles;
  private final Hulls targetTiles;
  private final StandIns sources;
  private final StandIns targets;
  private final FacetClipper sourceFacets;
  private final FacetClipper targetFacets;
  private final Polytope piece;
  private final double[] back = new double[3];

  /**
   * The outcodes of the source tile against each stand-in of the target's, once they are needed.
   */
  private final long[] outcodes = new long[6];

  TileClipper(Search search) {
    this.search = search;
    sourceTiles = search.source.tiles;
    targetTiles = search.target.tiles;
    sources = search.source.standIns();
    targets = search.target.standIns();
    sourceFacets = new FacetClipper(search.source, search.target, search.tolerances, 1);
    targetFacets = new FacetClipper(search.target, search.source, search.tolerances, -1);
    piece = Polytope.of(search.target.maps.dimension);
  }

  /** The shift is where the target element's first corner lies from the source element's. */
  void clip(int targetTile, int sourceTile, double[] shift, Pieces pieces) {
    for (int axis = 0; axis < 3; axis++) {
      back[axis] = -shift[axis];
    }
    pieces.meet(targetTile, sourceTile, shift);
    clipStandIns(targetTile, sourceTile, shift, pieces);
    if (search.isCurved()) {
      sourceFacets.clip(sourceTile, targetTile, back, pieces, Pieces::addSourceSliver);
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

  private void clipStandIns(int targetTile, int sourceTile, double[] shift, Pieces pieces) {
    Cut.Part[] own = targets.cut(targetTile).parts(), others = sources.cut(sourceTile).parts();
    Arrays.fill(outcodes, UNKNOWN);
    for (int k = 0; k < others.length; k++) {
      int other = sources.first(sourceTile) + k;
      long codes =
          sources.outcodes(
              other, others[k].facets().length, targetTiles, targetTile, shift, INSIDE);
      for (int l = 0; l < own.length; l++) {
        int standIn = targets.first(targetTile) + l;
        int sign = sources.sign(other) * targets.sign(standIn);
        if (sign == 0
            || own[l].isExcludedBy(codes)
            || excludes(standIn, own[l], l, sourceTile, others[k])) {
          continue;
        }
        piece.set(
            own[l].cell(),
            targetTiles.corners(),
            targetTile * targetTiles.stride(),
            own[l].corners());
        double measure = clipByFacets(other, codes & own[l].bits(), shift) ? piece.measure() : 0;
        if (measure > 0) {
          pieces.addPolytope(piece, sign * measure);
        }
      }
    }
  }

  /** Only the facets that have a byte in the outcodes can cut. */
  private boolean clipByFacets(int standIn, long codes, double[] shift) {
    boolean left = true;
    for (long rest = codes; rest != 0 && left; ) {
      int facet = Long.numberOfTrailingZeros(rest) / Byte.SIZE;
      rest &= ~(0xFFL << (Byte.SIZE * facet));
      left = clip(piece, shift, sources, standIn, facet, 1);
    }
    return left;
  }

  /**
   * Whether a part of the source tile lies wholly outside a facet of a target stand-in. In the
   * plane, it is cheaper to clip than to ask.
   */
  private boolean excludes(int standIn, Cut.Part part, int place, int sourceTile, Cut.Part other) {
    if (!(piece instanceof Polyhedron)) {
      return false;
    }
    if (outcodes[place] == UNKNOWN) {
      outcodes[place] =
          targets.outcodes(standIn, part.facets().length, sourceTiles, sourceTile, back, INSIDE);
    }
    return other.isExcludedBy(outcodes[place]);
  }
}
