package org.holor.transfer;

import java.util.Arrays;
import java.util.function.IntPredicate;
import org.holor.dofs.Dofs;
import org.holor.operator.direct.PointValues;
import org.holor.remap.search.PointLocator;
import org.jspecify.annotations.Nullable;

/** Finds places of one of a transfer's meshes in the other, within any region and period. */
final class Places {
  /** The other space's fields at the last place. */
  final PointValues values;

  private final Dofs other;
  private final int @Nullable [] own;
  private final int @Nullable [] others;
  private final int[] known;
  private final double[] periods;
  private final double[] box;

  /** If {@code ofTarget}, the places are the target's, and the other space is the source. */
  Places(Dofs other, PartialData partial, boolean ofTarget) {
    this.other = other;
    PartialData.Regions regions = partial.regions();
    own = regions == null ? null : ofTarget ? regions.target() : regions.source();
    others = regions == null ? null : ofTarget ? regions.source() : regions.target();
    known = partial.labels(other.cells(), !ofTarget);
    Arrays.sort(known);
    periods = partial.periods();
    PointLocator locator = PointLocator.of(other.cells());
    values = new PointValues(other, locator);
    box = locator.bounds();
  }

  /**
   * Turns to a place, and returns the element that holds it or is nearest.
   *
   * @param cell the one whose region counts, or -1
   */
  int moveTo(double[] point, int cell) {
    double[] place = Arrays.copyOf(point, 3);
    for (int axis = 0; axis < 3; axis++) {
      double way = place[axis] - (box[axis] + box[axis + 3]) / 2;
      place[axis] -= periods[axis] > 0 ? periods[axis] * Math.rint(way / periods[axis]) : 0;
    }
    return values.moveTo(place, regionOf(cell));
  }

  /** Whether the other mesh holds the last place, which was that of this cell. */
  boolean isCovered(int cell) {
    return values.isInside() && (own == null || cell < 0 || isKnown(own[cell]));
  }

  /** Any element will do if the other mesh lacks that region. */
  private IntPredicate regionOf(int cell) {
    int[] labels = others;
    if (own == null || labels == null || cell < 0 || !isKnown(own[cell])) {
      return element -> true;
    }
    int label = own[cell];
    return element -> labels[other.cells().cellOf(element)] == label;
  }

  private boolean isKnown(int label) {
    return Arrays.binarySearch(known, label) >= 0;
  }
}
