package org.holor.remap.clip;

import java.util.Arrays;
import org.holor.polytope.Polyhedron;
import org.holor.polytope.Polytope;
import org.holor.remap.maps.Hulls;
import org.holor.remap.search.Search;
import org.holor.remap.tessellate.Cut;
import org.holor.remap.tessellate.TileStandIns;

/**
 * Clips the stand-ins of tiles that have at most eight corners. One word then tells on which side
 * of each facet each corner lies, and most pairs are settled by that.
 */
final class OutcodeClipper implements StandInClipper {
  private static final long UNKNOWN = -1;

  /** A corner below this height, if only in a facet's plane, is not inside it. */
  private static final double INSIDE = Double.MIN_NORMAL;

  private final Hulls sourceTiles;
  private final Hulls targetTiles;
  private final TileStandIns sources;
  private final TileStandIns targets;
  private final Polytope piece;
  private final double[] back = new double[3];

  /**
   * The outcodes of the source tile against each stand-in of the target's, once they are needed.
   */
  private final long[] outcodes = new long[6];

  OutcodeClipper(Search search, TileStandIns sources, TileStandIns targets) {
    this.sources = sources;
    this.targets = targets;
    sourceTiles = search.source.tiles;
    targetTiles = search.target.tiles;
    piece = Polytope.of(search.target.maps.dimension);
  }

  @Override
  public void clip(int targetTile, int sourceTile, double[] shift, Pieces pieces) {
    for (int axis = 0; axis < 3; axis++) {
      back[axis] = -shift[axis];
    }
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
      left = TileClipper.clip(piece, shift, sources, standIn, facet, 1);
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
