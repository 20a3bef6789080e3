package org.holor.transfer;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.function.IntFunction;
import org.holor.dofs.Dofs;
import org.holor.operator.direct.PointValues;
import org.holor.ranks.Halo;
import org.holor.remap.search.PointHolders;
import org.holor.remap.search.PointHolders.Point;
import org.holor.remap.search.PointLocator;

/**
 * Finds places of one of a transfer's meshes in the other, within any region and period. On ranks,
 * each is a ghost on the rank that holds it.
 */
final class Places {
  /** The other space's fields at the last place. */
  final PointValues values;

  private final PointHolders holders;

  /** For each place, 1 if the other mesh lacks its region. Any element will then do. */
  private final int[] strangers;

  private Places(PointValues values, PointHolders holders, int[] strangers) {
    this.values = values;
    this.holders = holders;
    this.strangers = strangers;
  }

  /**
   * It is collective.
   *
   * @param sites cells, or else vertices, which have no region
   * @param ofTarget whether they are the target's, and the other space is the source
   */
  static Places of(
      int[] sites,
      boolean areCells,
      IntFunction<double[]> placeOf,
      Dofs other,
      PartialData partial,
      boolean ofTarget) {
    PartialData.Regions regions = areCells ? partial.regions() : null;
    int[] labels = partial.labels(other.cells(), !ofTarget);
    int[] own = regions == null ? new int[0] : ofTarget ? regions.target() : regions.source();
    Map<Long, Double> present = new HashMap<>();
    Arrays.stream(own).forEach(label -> present.put((long) label, 0.0));
    Arrays.stream(labels).forEach(label -> present.put((long) label, 1.0));
    Map<Long, Double> known = other.ranks().merge(present, Math::max);
    PointLocator locator = PointLocator.ofPart(other.cells());
    List<Point> points = new ArrayList<>();
    int[] strangers = new int[sites.length];
    for (int k = 0; k < sites.length; k++) {
      boolean labelled = regions != null && known.getOrDefault((long) own[sites[k]], 0.0) > 0;
      strangers[k] = regions != null && !labelled ? 1 : 0;
      points.add(
          new Point(
              within(locator.bounds(), partial.periods(), placeOf.apply(sites[k])),
              labelled ? OptionalInt.of(own[sites[k]]) : OptionalInt.empty()));
    }
    PointHolders holders = new PointHolders(locator, labels, points, other.ranks());
    return new Places(new PointValues(other, locator), holders, holders.halo().extend(strangers));
  }

  /** The image of a point that is nearest to the centre of a box. */
  private static double[] within(double[] box, double[] periods, double[] point) {
    double[] place = Arrays.copyOf(point, 3);
    for (int axis = 0; axis < 3; axis++) {
      double way = place[axis] - (box[axis] + box[axis + 3]) / 2;
      place[axis] -= periods[axis] > 0 ? periods[axis] * Math.rint(way / periods[axis]) : 0;
    }
    return place;
  }

  /** That of the places: the rank's own in their order, and then others'. */
  Halo halo() {
    return holders.halo();
  }

  /**
   * Turns to a place, and returns the element that holds it or is nearest. That is -1 if it is
   * another rank's.
   */
  int moveTo(int place) {
    return holders.holds(place) ? values.moveTo(holders.place(place), holders.admitted(place)) : -1;
  }

  /** Whether the other mesh holds the last place, which was this one, on this rank. */
  boolean isCovered(int place) {
    return holders.holds(place) && values.isInside() && strangers[place] == 0;
  }
}
