package org.holor.remap.search;

import java.util.Arrays;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * Which parts of two meshes face each other, and across how wide a gap.
 *
 * @param furthest the most that two such points lie apart
 * @param reaches the same for each of the target's tiles, if that differs
 * @param layers what tells point by point, if the two lie apart
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record Facing(double furthest, double[] reaches, Sheets sheets, Optional<Layers> layers) {
  /**
   * Between the points that are measured, and round a corner, the way is at most so much longer.
   */
  private static final double DETOUR = 3;

  /** That of meshes that meet only where they touch, to within some distance. */
  static Facing touching(double slack) {
    return new Facing(slack, new double[0], Sheets.UNKNOWN, Optional.empty());
  }

  /** That of two faceted surfaces, which are refused if they lie further apart than a gap. */
  static Facing of(Search search, OptionalDouble gap) {
    Search forth = search.acrossRegions(), back = forth.reversed();
    Separation separation = Separation.of(forth, back, gap);
    double slack = search.tolerances.slack(), furthest = DETOUR * separation.largest + slack;
    double[] reaches = separation.gaps;
    Arrays.setAll(reaches, tile -> Math.min(furthest, DETOUR * reaches[tile] + slack));
    if (separation.largest <= slack) {
      return touching(furthest);
    }
    Layers layers = new Layers(forth, back, search.matching);
    return new Facing(
        furthest, reaches, Sheets.elect(layers, tile -> reaches[tile]), Optional.of(layers));
  }

  double reach(int targetTile) {
    return reaches.length == 0 ? furthest : reaches[targetTile];
  }

  /** It serves to find the nearest points alone. */
  Facing reversed() {
    return new Facing(furthest, new double[0], sheets.reversed(), Optional.empty());
  }
}
