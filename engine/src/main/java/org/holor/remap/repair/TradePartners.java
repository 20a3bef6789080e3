package org.holor.remap.repair;

import static org.holor.remap.repair.PairGraph.END;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.holor.remap.maps.ElementMaps;
import org.holor.remap.maps.Hulls;
import org.holor.remap.maps.Tolerances;
import org.holor.remap.repair.Columns.Entry;
import org.holor.remap.repair.Columns.Row;
import org.jspecify.annotations.Nullable;

/**
 * Chooses the pairs (L, K') and (L', K) that a negative pair (L, K) trades with. It goes by
 * geometry alone, so neither the order of the elements nor their ranks matter.
 */
final class TradePartners {
  /**
   * The two. A row or a column that is negative in all has none to offer.
   *
   * @param inRow the pair (L, K'), or {@link PairGraph#END}
   */
  record Choice(int inRow, @Nullable Entry inColumn) {}

  /**
   * A pair that has volume to give, and the squared distance of its K' from K, or its L' from L.
   */
  private record Offer<T>(T pair, double distance, double level) {}

  private static final Comparator<Offer<?>> NEAREST_FIRST =
      Comparator.<Offer<?>>comparingDouble(Offer::distance).thenComparingDouble(Offer::level);

  private final PairGraph graph;
  private final Columns columns;
  private final ElementMaps source;
  private final double near;

  TradePartners(PairGraph graph, Columns columns, ElementMaps source, double near) {
    this.graph = graph;
    this.columns = columns;
    this.source = source;
    this.near = near;
  }

  /** The volume below which that of a pair is round-off. */
  double negligible(Row row, int s) {
    return Tolerances.NEGLIGIBLE / 10 * Math.min(row.volume(), source.volumes[s]);
  }

  /**
   * Takes the nearest K' and L' that are a pair already, or else those that lie least apart. The
   * columns of the pair's row must have been gathered.
   */
  Choice choose(int pair) {
    List<Offer<Integer>> inRow = inRow(pair);
    List<Offer<Entry>> inColumn = inColumn(pair);
    if (inRow.isEmpty() || inColumn.isEmpty()) {
      return new Choice(
          inRow.isEmpty() ? END : inRow.get(0).pair,
          inColumn.isEmpty() ? null : inColumn.get(0).pair);
    }
    Choice paired = nearestPaired(inRow, inColumn);
    return paired != null ? paired : leastApart(inRow, inColumn);
  }

  private @Nullable Choice nearestPaired(List<Offer<Integer>> inRow, List<Offer<Entry>> inColumn) {
    Map<Long, Integer> places = new HashMap<>();
    for (int i = 0; i < inColumn.size(); i++) {
      places.put(inColumn.get(i).pair.row().name(), i);
    }
    Choice best = null;
    double least = Double.POSITIVE_INFINITY;
    for (Offer<Integer> offer : inRow) {
      if (offer.distance + inColumn.get(0).distance >= least) {
        break;
      }
      int other = graph.source(offer.pair), first = inColumn.size();
      for (Entry entry : columns.of(other)) {
        // Whether there is a pair of round-off depends on the order of the sums.
        double smaller = Math.min(entry.row().volume(), source.volumes[other]);
        if (Math.abs(entry.volume()) > Tolerances.STRAIGHT * smaller) {
          first = Math.min(first, places.getOrDefault(entry.row().name(), first));
        }
      }
      if (first < inColumn.size() && offer.distance + inColumn.get(first).distance < least) {
        least = offer.distance + inColumn.get(first).distance;
        best = new Choice(offer.pair, inColumn.get(first).pair);
      }
    }
    return best;
  }

  /** The rank of L' has only those source elements that come near its own. */
  private Choice leastApart(List<Offer<Integer>> inRow, List<Offer<Entry>> inColumn) {
    Choice best = new Choice(inRow.get(0).pair, inColumn.get(0).pair);
    double leastGap = Double.POSITIVE_INFINITY, least = Double.POSITIVE_INFINITY;
    for (Offer<Integer> one : inRow) {
      for (Offer<Entry> other : inColumn) {
        double gap = gap(other.pair.row().box(), graph.source(one.pair));
        if (gap < leastGap || (gap == leastGap && one.distance + other.distance < least)) {
          leastGap = gap;
          least = one.distance + other.distance;
          best = new Choice(one.pair, other.pair);
        }
      }
    }
    return best;
  }

  /** Those K' that lie apart from K count only if all do. */
  private List<Offer<Integer>> inRow(int pair) {
    double[] volumes = graph.rows.volumes;
    int t = graph.target(pair), s = graph.source(pair);
    Row row = columns.row(t);
    double largest = 0;
    for (int k = graph.firstOfTarget(t); k != END; k = graph.nextOfTarget(k)) {
      largest = Math.max(largest, volumes[k]);
    }
    List<Offer<Integer>> touching = new ArrayList<>(), apart = new ArrayList<>();
    for (int k = graph.firstOfTarget(t); k != END; k = graph.nextOfTarget(k)) {
      int other = graph.source(k);
      if (volumes[k] > Math.max(slight(pair, largest), negligible(row, other))) {
        (source.hulls.meet(s, other, near) ? touching : apart)
            .add(new Offer<>(k, source.hulls.squaredDistance(s, other), source.level(other)));
      }
    }
    List<Offer<Integer>> offers = touching.isEmpty() ? apart : touching;
    offers.sort(NEAREST_FIRST);
    return offers;
  }

  private List<Offer<Entry>> inColumn(int pair) {
    int s = graph.source(pair);
    double[] box = columns.row(graph.target(pair)).box();
    double largest = 0;
    for (Entry entry : columns.of(s)) {
      largest = Math.max(largest, entry.volume());
    }
    List<Offer<Entry>> offers = new ArrayList<>();
    for (Entry entry : columns.of(s)) {
      Row row = entry.row();
      if (entry.volume() > Math.max(slight(pair, largest), negligible(row, s))) {
        offers.add(new Offer<>(entry, Hulls.squaredDistance(box, 0, row.box(), 0), row.level()));
      }
    }
    offers.sort(NEAREST_FIRST);
    return offers;
  }

  /** Two trades could hand a slight volume to and fro for very many rounds. */
  private double slight(int pair, double largest) {
    return Tolerances.SLIGHT_TRADE * Math.min(-graph.rows.volumes[pair], largest);
  }

  /** How far a box lies from that of a source element, over the sum of their sizes. */
  private double gap(double[] box, int s) {
    double[] boxes = source.hulls.boxes();
    double gap = 0, size = 0;
    for (int i = 0, at = 6 * s; i < 3; i++, at++) {
      gap = Math.max(gap, Math.max(box[i] - boxes[at + 3], boxes[at] - box[i + 3]) - near);
      size = Math.max(size, box[i + 3] - box[i]);
    }
    return gap / (size + source.hulls.longestSide(s));
  }
}
