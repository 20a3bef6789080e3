package org.holor.remap.search;

import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Which parts of two meshes face each other, and across how wide a gap.
 *
 * @param furthest the most that two such points lie apart
 * @param reaches the same for each of the target's own tiles, if that differs
 * @param layers what tells point by point, if the two lie apart
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record Facing(double furthest, double[] reaches, Sheets sheets, Optional<Layers> layers) {
  /** That of meshes that meet only where they touch, to within some distance. */
  static Facing touching(double slack) {
    return new Facing(slack, new double[0], Sheets.UNKNOWN, Optional.empty());
  }

  /** That of two faceted surfaces. It is collective. */
  static Facing of(Search search, Separation separation) {
    if (separation.isNone()) {
      return touching(separation.furthest());
    }
    double[] reaches =
        IntStream.range(0, search.targetFacets().owned()).mapToDouble(separation::reach).toArray();
    Layers layers = Layers.of(search);
    return new Facing(
        separation.furthest(),
        reaches,
        Sheets.elect(layers, separation::reach),
        Optional.of(layers));
  }

  double reach(int targetTile) {
    return reaches.length == 0 ? furthest : reaches[targetTile];
  }

  /** It serves to find the nearest points alone. */
  Facing reversed() {
    return new Facing(furthest, new double[0], sheets.reversed(), Optional.empty());
  }
}
