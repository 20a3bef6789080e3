package org.holor.remap.clip;

import org.holor.remap.search.Candidates;
import org.holor.remap.search.Search;
import org.holor.remap.tessellate.Tessellation;
import org.holor.threads.Interruption;
import org.jspecify.annotations.Nullable;

/**
 * Cuts one target element L after another into its pieces with the source elements K. With K* and
 * L* for their stand-ins, exactly,
 *
 * <pre>1_K 1_L = 1_K* 1_L* + (1_K - 1_K*) 1_L* + 1_K (1_L - 1_L*).</pre>
 *
 * <p>The first term is a sum of polytopes. The other two are sums of signed {@link Sliver}s, each
 * of which goes to the stand-in that holds its foot. What one element gains in a sliver its
 * neighbour loses, so this can move volume between nearby pairs, but cannot change the sum of a row
 * or a column. It serves one thread.
 */
public final class Clipper {
  /** The least regular of a target element and the source elements near it. */
  public enum Regularity {
    AFFINE,
    /** Each is the polytope through its corners, but not all by an affine map. */
    FLAT,
    CURVED
  }

  private static final Regularity[] BY_GRADE = {
    Regularity.CURVED, Regularity.FLAT, Regularity.AFFINE
  };

  /** So many polygons are clipped between two looks for an interruption. */
  private static final int POLYGONS_AT_ONCE = 16;

  private final Search search;
  private final Tessellation source;
  private final Tessellation target;
  private final Candidates candidates;
  private final AlignedBoxes box;
  private final double[] shift = new double[3];

  /** Whether the elements of both meshes are what their maps say, and not polytopes in boxes. */
  private final boolean mapped;

  private final @Nullable PolygonClipper polygons;
  private @Nullable TileClipper tiles;
  private int element;
  private boolean isBox;

  public Clipper(Search search) {
    this.search = search;
    source = search.source;
    target = search.target;
    candidates = search.candidates();
    box = new AlignedBoxes(source.maps, target.maps);
    mapped = source.maps.polytopes().isEmpty() && target.maps.polytopes().isEmpty();
    boolean straight = mapped && target.maps.dimension == 2 && !search.isCurved();
    polygons = straight ? new PolygonClipper(source.tiles, target.tiles) : null;
  }

  /** Turns to a target element, and finds its candidates. */
  public Regularity start(int e) {
    Interruption.check();
    element = e;
    candidates.find(e);
    Regularity regularity = BY_GRADE[candidates.leastGrade(e)];
    isBox = mapped && regularity == Regularity.AFFINE && target.maps.topology.cell(e).isCube();
    return regularity;
  }

  /** Hands over its pieces and slivers. */
  public void clip(Pieces pieces) {
    if (isBox) {
      box.start(element);
    }
    for (int i = 0; i < candidates.count(); i++) {
      if (!pieces.mayMeet(candidates.source(i))) {
        continue;
      }
      candidates.shift(i, shift);
      if (isBox && box.intersect(candidates.source(i), shift)) {
        Interruption.check();
        if (box.hasVolume()) {
          pieces.addBox(candidates.source(i), box);
        }
      } else if (polygons != null) {
        if (i % POLYGONS_AT_ONCE == POLYGONS_AT_ONCE - 1) {
          Interruption.check();
        }
        polygons.clip(element, candidates.source(i), shift, pieces);
      } else {
        Interruption.check();
        tiles = tiles == null ? new TileClipper(search) : tiles;
        tiles.clip(candidates.targetTile(i), candidates.sourceTile(i), shift, pieces);
      }
    }
  }

  /** Hands over what the source's stand-ins leave of its own, or all of those. */
  public void clipUncovered(boolean all, Pieces pieces) {
    Remainder remainder = new Remainder(search, candidates, pieces);
    int next = 0;
    for (int tile = target.firstTile(element); tile < target.firstTile(element + 1); tile++) {
      int first = next;
      while (next < candidates.count() && candidates.targetTile(next) == tile) {
        next++;
      }
      remainder.add(tile, first, all ? first : next);
    }
  }
}
