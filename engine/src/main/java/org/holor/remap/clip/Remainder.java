package org.holor.remap.clip;

import java.util.ArrayList;
import java.util.List;
import org.holor.polytope.Polytope;
import org.holor.remap.maps.Hulls;
import org.holor.remap.maps.Tolerances;
import org.holor.remap.maps.Vertices;
import org.holor.remap.search.Candidates;
import org.holor.remap.search.Search;
import org.holor.remap.tessellate.StandIns;

/**
 * Cuts what no source tile covers of a target tile into convex pieces, which do not depend on the
 * order of the candidates. It serves one thread.
 */
final class Remainder {
  /**
   * A source stand-in.
   *
   * @param shift where the target element's first corner lies from its element's
   * @param luck a number from 1 to 2 that is scattered, and follows from its place alone
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Cover(int standIn, int facets, double[] shift, double luck) {}

  private static final double GOLDEN_RATIO = (Math.sqrt(5) + 1) / 2;

  /** A cover's luck runs through its range so many times across a tile. */
  private static final double TURNS = 1000 * GOLDEN_RATIO;

  private final Hulls tiles;
  private final StandIns targets;
  private final StandIns sources;
  private final Candidates candidates;
  private final Pieces pieces;
  private final Polytope common;

  /** A polytope for each depth of the search. */
  private final List<Polytope> rests = new ArrayList<>();

  private int tile;

  /** The measure of a piece that may be dropped. */
  private double least;

  Remainder(Search search, Candidates candidates, Pieces pieces) {
    this.candidates = candidates;
    this.pieces = pieces;
    tiles = search.target.tiles;
    targets = search.target.standIns();
    sources = search.source.standIns();
    common = Polytope.of(tiles.topology().dimension());
  }

  /**
   * Hands over what a range of the candidates leaves of a tile. Inverted stand-ins do not count.
   */
  void add(int targetTile, int from, int to) {
    tile = targetTile;
    List<Cover> near = new ArrayList<>();
    double size =
        Vertices.askew(tiles.boxes(), 6 * tile + 3) - Vertices.askew(tiles.boxes(), 6 * tile);
    for (int i = from; i < to; i++) {
      int end = sources.first(candidates.sourceTile(i) + 1);
      double phase = TURNS * candidates.level(i) / size;
      double[] shift = candidates.shift(i, new double[3]);
      for (int standIn = sources.first(candidates.sourceTile(i)); standIn < end; standIn++) {
        phase += GOLDEN_RATIO;
        if (sources.sign(standIn) > 0) {
          near.add(
              new Cover(standIn, sources.facets(standIn), shift, 1 + phase - Math.floor(phase)));
        }
      }
    }
    for (int standIn = targets.first(tile); standIn < targets.first(tile + 1); standIn++) {
      if (targets.sign(standIn) > 0) {
        targets.shape(tile, standIn, common);
        least = Tolerances.STRAIGHT / 100 * common.measure();
        copyAt(0, common);
        subtract(0, near);
      }
    }
  }

  /**
   * Takes a large covering stand-in from a polytope, and goes on with what lies beyond each of its
   * facets.
   */
  private void subtract(int depth, List<Cover> near) {
    Polytope rest = rests.get(depth);
    double size = rest.measure(), left = size, largest = least;
    List<Cover> meeting = new ArrayList<>();
    int taken = -1;
    for (int i = 0; i < near.size() && left > least; i++) {
      double volume = inCommon(rest, near.get(i));
      left -= volume;
      // Among covers of like size the choice is scattered, so that each split halves them as a
      // rule.
      double claim = volume * near.get(i).luck;
      if (volume > least && claim > largest) {
        largest = claim;
        taken = meeting.size();
      }
      if (volume > 0) {
        meeting.add(near.get(i));
      }
    }
    if (left <= least) {
      return;
    }
    if (taken < 0) {
      pieces.addUncovered(tile, rest, size);
      return;
    }
    Cover cover = meeting.remove(taken);
    for (int facet = 0; facet < cover.facets; facet++) {
      if (TileClipper.clip(
          copyAt(depth + 1, rest), cover.shift, sources, cover.standIn, facet, -1)) {
        subtract(depth + 1, meeting);
      }
      TileClipper.clip(rest, cover.shift, sources, cover.standIn, facet, 1);
    }
  }

  private double inCommon(Polytope rest, Cover cover) {
    common.set(rest);
    for (int facet = 0; facet < cover.facets; facet++) {
      if (!TileClipper.clip(common, cover.shift, sources, cover.standIn, facet, 1)) {
        return 0;
      }
    }
    return common.measure();
  }

  private Polytope copyAt(int depth, Polytope original) {
    if (depth == rests.size()) {
      rests.add(Polytope.of(tiles.topology().dimension()));
    }
    rests.get(depth).set(original);
    return rests.get(depth);
  }
}
