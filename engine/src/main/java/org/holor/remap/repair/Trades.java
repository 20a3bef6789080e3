package org.holor.remap.repair;

import static org.holor.remap.repair.PairGraph.END;

import java.util.Arrays;
import org.holor.remap.integrate.Integrand;
import org.holor.remap.integrate.PairRows;
import org.holor.remap.maps.ElementMaps;
import org.holor.remap.maps.Tolerances;
import org.holor.threads.Interruption;

/**
 * Removes the negative volumes that slivers leave, and keeps the sum of every row and column. A
 * trade adds a volume a at (L, K) and (L', K'), and takes it from (L, K') and (L', K), for the
 * nearest K' and L' that have any. It zeroes one of them and makes none negative, so the trades
 * end.
 *
 * <p>The mass that goes with it is a (u_K - u_K') at one of their {@link TradePoints}, which for a
 * smooth field is of the field's own order.
 */
final class Trades {

  private final ElementMaps source;
  private final ElementMaps target;
  private final PairGraph graph;
  private final PairRows rows;
  private final TradePoints points;
  private final double near;

  /** For each source element, the pair of it that may be (L, K'), if that is in the row at hand. */
  private final int[] inRow;

  // The pairs (L, K') and (L', K) of the next trade.
  private int inSameRow;
  private int inSameColumn;

  private Trades(Integrand integrand, PairRows rows) {
    points = new TradePoints(integrand.search().source, integrand.sourceDegree());
    this.rows = rows;
    near = integrand.search().tolerances.slack();
    source = integrand.source();
    target = integrand.target();
    graph = new PairGraph(rows, source.count());
    inRow = new int[source.count()];
    Arrays.fill(inRow, END);
  }

  /** The rows with no negative volume. These are used up. */
  static PairRows settle(Integrand integrand, PairRows rows) {
    int count = rows.pairs, first = 0;
    while (first < count && rows.volumes[first] >= 0) {
      first++;
    }
    if (first == count) {
      return rows;
    }
    Trades trades = new Trades(integrand, rows);
    for (int k = first; k < count; k++) {
      while (rows.volumes[k] < 0) {
        trades.trade(k);
      }
    }
    return trades.graph.finish();
  }

  private void trade(int pair) {
    Interruption.check();
    int t = graph.target(pair), s = graph.source(pair);
    double owed = -rows.volumes[pair];
    if (owed < Tolerances.NEGLIGIBLE / 10 * Math.min(target.volumes[t], source.volumes[s])) {
      rows.volumes[pair] = 0;
      return;
    }
    choose(t, s);
    double a = Math.min(owed, Math.min(available(inSameRow), available(inSameColumn)));
    boolean whole = inSameRow != END && inSameColumn != END;
    // A row or a column that is negative in all has no partner. Then only the other keeps its sum.
    TradePoints.Values values =
        whole
            ? points.of(s, graph.source(inSameRow), a / smallest(t, s))
            : TradePoints.Values.MEANS;
    double[] own = values.own(), other = values.other();
    graph.addMass(pair, a, own);
    if (inSameRow != END) {
      graph.addMass(inSameRow, -a, other);
    }
    if (inSameColumn != END) {
      graph.addMass(inSameColumn, -a, own);
    }
    if (whole) {
      graph.addMass(graph.pair(graph.target(inSameColumn), graph.source(inSameRow)), a, other);
    }
  }

  private double smallest(int t, int s) {
    return Math.min(
        Math.min(target.volumes[t], target.volumes[graph.target(inSameColumn)]),
        Math.min(source.volumes[s], source.volumes[graph.source(inSameRow)]));
  }

  private double available(int pair) {
    return pair == END ? Double.POSITIVE_INFINITY : rows.volumes[pair];
  }

  /**
   * Takes the nearest K' and L' that are a pair already, or else the nearest of all. A K' that lies
   * apart from K comes last.
   */
  private void choose(int t, int s) {
    inSameRow = END;
    inSameColumn = END;
    boolean touches = false;
    for (int k = graph.firstOfTarget(t); k != END && !touches; k = graph.nextOfTarget(k)) {
      touches = rows.volumes[k] > 0 && touch(s, graph.source(k));
    }
    for (int k = graph.firstOfTarget(t); k != END; k = graph.nextOfTarget(k)) {
      boolean fit = rows.volumes[k] > 0 && (!touches || touch(s, graph.source(k)));
      inRow[graph.source(k)] = fit ? k : END;
      inSameRow =
          fit && (inSameRow == END || sourceDistance(s, k) < sourceDistance(s, inSameRow))
              ? k
              : inSameRow;
    }
    double least = Double.POSITIVE_INFINITY;
    for (int k = graph.firstOfSource(s); k != END; k = graph.nextOfSource(k)) {
      double distance = target.hulls.squaredDistance(t, graph.target(k));
      if (!(rows.volumes[k] > 0) || distance >= least) {
        continue;
      }
      if (least == Double.POSITIVE_INFINITY
          && (inSameColumn == END
              || distance < target.hulls.squaredDistance(t, graph.target(inSameColumn)))) {
        inSameColumn = k;
      }
      for (int l = graph.firstOfTarget(graph.target(k)); l != END; l = graph.nextOfTarget(l)) {
        int own = inRow[graph.source(l)];
        if (own != END && graph.target(own) == t && distance + sourceDistance(s, own) < least) {
          least = distance + sourceDistance(s, own);
          inSameRow = own;
          inSameColumn = k;
        }
      }
    }
  }

  private boolean touch(int s, int other) {
    return source.hulls.meet(s, other, near);
  }

  private double sourceDistance(int s, int pair) {
    return source.hulls.squaredDistance(s, graph.source(pair));
  }
}
