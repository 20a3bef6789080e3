package org.holor.remap.repair;

import static org.holor.remap.repair.PairGraph.END;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.Map;
import java.util.stream.IntStream;
import org.holor.basis.Modes;
import org.holor.basis.ReferenceCell;
import org.holor.remap.integrate.Integrand;
import org.holor.remap.integrate.PairRows;
import org.holor.remap.maps.ElementMaps;
import org.holor.remap.maps.Tolerances;
import org.holor.remap.maps.Vertices;

/**
 * Removes the negative volumes that slivers leave, and keeps the sum of every row and column. A
 * trade adds a volume a at (L, K) and (L', K'), and takes it from (L, K') and (L', K), for the
 * nearest K' and L' that have any. It zeroes one of them and makes none negative, so the trades
 * end.
 *
 * <p>The mass that goes with it is a (u_K - u_K') at a point that the two share, which for a smooth
 * field is of the field's own order.
 */
final class Trades {
  private static final double[] MEAN = {1};

  private final Integrand integrand;
  private final ElementMaps source;
  private final ElementMaps target;
  private final PairGraph graph;
  private final PairRows rows;
  private final Map<ReferenceCell, Modes> modes = new EnumMap<>(ReferenceCell.class);

  /** For each source element, its positive pair in the row at hand, if that pair is in that row. */
  private final int[] inRow;

  // The pairs (L, K') and (L', K) of the next trade.
  private int along;
  private int across;

  private Trades(Integrand integrand, PairRows rows) {
    this.integrand = integrand;
    this.rows = rows;
    source = integrand.source();
    target = integrand.target();
    graph = new PairGraph(rows, source.count());
    inRow = new int[source.count()];
  }

  /** The rows with no negative volume. These are used up. */
  static PairRows settle(Integrand integrand, PairRows rows) {
    int count = rows.pairs;
    if (IntStream.range(0, count).allMatch(k -> rows.volumes[k] >= 0)) {
      return rows;
    }
    Trades trades = new Trades(integrand, rows);
    for (int k = 0; k < count; k++) {
      while (rows.volumes[k] < 0) {
        trades.trade(k);
      }
    }
    return trades.graph.finish();
  }

  private void trade(int pair) {
    int t = graph.target(pair), s = graph.source(pair);
    double owed = -rows.volumes[pair];
    if (owed < Tolerances.NEGLIGIBLE / 10 * Math.min(target.volumes[t], source.volumes[s])) {
      rows.volumes[pair] = 0;
      return;
    }
    choose(t, s);
    double a = Math.min(owed, Math.min(available(along), available(across)));
    boolean whole = along != END && across != END;
    // A row or a column that is negative in all has no partner. Then only the other keeps its sum.
    double[] own = whole ? valueAtContact(s, graph.source(along)) : MEAN;
    double[] other = whole ? valueAtContact(graph.source(along), s) : MEAN;
    graph.addMass(pair, a, own);
    if (along != END) {
      graph.addMass(along, -a, other);
    }
    if (across != END) {
      graph.addMass(across, -a, own);
    }
    if (whole) {
      graph.addMass(graph.pair(graph.target(across), graph.source(along)), a, other);
    }
  }

  private double available(int pair) {
    return pair == END ? Double.POSITIVE_INFINITY : rows.volumes[pair];
  }

  /** Takes the nearest K' and L' that are a pair already, or else the nearest of all. */
  private void choose(int t, int s) {
    along = END;
    across = END;
    for (int k = graph.firstOfTarget(t); k != END; k = graph.nextOfTarget(k)) {
      if (rows.volumes[k] > 0) {
        inRow[graph.source(k)] = k;
        along = along == END || sourceDistance(s, k) < sourceDistance(s, along) ? k : along;
      }
    }
    double least = Double.POSITIVE_INFINITY;
    for (int k = graph.firstOfSource(s); k != END; k = graph.nextOfSource(k)) {
      double distance = target.hulls.squaredDistance(t, graph.target(k));
      if (!(rows.volumes[k] > 0) || distance >= least) {
        continue;
      }
      if (least == Double.POSITIVE_INFINITY
          && (across == END || distance < target.hulls.squaredDistance(t, graph.target(across)))) {
        across = k;
      }
      for (int l = graph.firstOfTarget(graph.target(k)); l != END; l = graph.nextOfTarget(l)) {
        int own = inRow[graph.source(l)];
        if (graph.target(own) == t
            && graph.source(own) == graph.source(l)
            && rows.volumes[own] > 0
            && distance + sourceDistance(s, own) < least) {
          least = distance + sourceDistance(s, own);
          along = own;
          across = k;
        }
      }
    }
  }

  private double sourceDistance(int s, int pair) {
    return source.hulls.squaredDistance(s, graph.source(pair));
  }

  /** One element's modes at the centre of the corners that it shares with another, or its mean. */
  private double[] valueAtContact(int s, int other) {
    if (integrand.sourceDegree() == 0) {
      return MEAN;
    }
    Vertices vertices = integrand.search().source.vertices();
    ReferenceCell cell = source.topology.cell(s);
    int[][] lattice = cell.lattice(1);
    double[] point = new double[3];
    int shared = 0;
    for (int c = 0; c < lattice.length; c++) {
      for (int its = 0; its < source.topology.cell(other).corners(); its++) {
        if (vertices.of(s, c) == vertices.of(other, its)) {
          int[] corner = lattice[c];
          Arrays.setAll(point, axis -> axis < corner.length ? point[axis] + corner[axis] : 0);
          shared++;
        }
      }
    }
    if (shared == 0) {
      return MEAN;
    }
    for (int axis = 0; axis < 3; axis++) {
      point[axis] /= shared;
    }
    double[] values = new double[cell.nodes(integrand.sourceDegree())];
    modes
        .computeIfAbsent(cell, c -> new Modes(c, integrand.sourceDegree()))
        .evaluate(point, values);
    // The first mode is 1, and a trade must zero its volume to the last bit.
    values[0] = 1;
    return values;
  }
}
