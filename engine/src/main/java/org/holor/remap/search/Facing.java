package org.holor.remap.search;

import java.util.Arrays;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * Which parts of two meshes face each other, and across how wide a gap.
 *
 * @param furthest the most that two such points lie apart
 * @param reaches the same for each of the target's tiles, if that differs
 * @param strangers the sheets that never do
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record Facing(double furthest, double[] reaches, Set<Sheets.Pair> strangers) {
  /**
   * Between the points that are measured, and round a corner, the way is at most so much longer.
   */
  private static final double DETOUR = 3;

  /** That of meshes that meet only where they touch, to within some distance. */
  static Facing touching(double slack) {
    return new Facing(slack, new double[0], Set.of());
  }

  /** That of two faceted surfaces, which are refused if they lie further apart than a gap. */
  static Facing of(Search search, OptionalDouble gap) {
    Search forth = search.acrossRegions(), back = forth.reversed();
    Separation separation = Separation.of(forth, back, gap);
    double slack = search.tolerances.slack(), furthest = DETOUR * separation.largest + slack;
    double[] reaches = separation.gaps;
    Arrays.setAll(reaches, tile -> Math.min(furthest, DETOUR * reaches[tile] + slack));
    return new Facing(
        furthest,
        reaches,
        separation.largest <= slack
            ? Set.of()
            : Sheets.strangers(forth, back, search.matching, tile -> reaches[tile]));
  }

  double reach(int targetTile) {
    return reaches.length == 0 ? furthest : reaches[targetTile];
  }

  Facing reversed() {
    return new Facing(
        furthest,
        new double[0],
        strangers.stream().map(Sheets.Pair::reversed).collect(Collectors.toSet()));
  }
}
