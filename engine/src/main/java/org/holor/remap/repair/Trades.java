package org.holor.remap.repair;

import static org.holor.remap.repair.PairGraph.END;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.holor.ranks.Halo;
import org.holor.ranks.Letters;
import org.holor.ranks.Letters.Letter;
import org.holor.ranks.Ranks;
import org.holor.remap.integrate.Integrand;
import org.holor.remap.integrate.PairRows;
import org.holor.remap.maps.ElementMaps;
import org.holor.remap.repair.Columns.Entry;
import org.holor.threads.Interruption;
import org.jspecify.annotations.Nullable;

/**
 * Removes the negative volumes that slivers leave, and keeps the sum of every row and column. A
 * trade adds a volume a at (L, K) and (L', K'), and takes it from (L, K') and (L', K), its {@link
 * TradePartners}.
 *
 * <p>All negative pairs trade at once, in rounds, and a pair that is asked for more than it has
 * gives pro rata. So the order of the pairs does not matter. No trade makes a pair negative, and
 * each takes a good share of its debt, or of all that its row or its column has. So the rounds end.
 *
 * <p>The mass that goes with it is a (u_K - u_K') at one of their {@link TradePoints}, which for a
 * smooth field is of the field's own order.
 */
final class Trades {
  /** The pairs (L, K), (L, K') and (L', K), and the volume that the first asks of the others. */
  private record Trade(int pair, int inRow, @Nullable Entry inColumn, double asked) {}

  private final ElementMaps source;
  private final Ranks ranks;
  private final PairGraph graph;
  private final PairRows rows;
  private final Columns columns;
  private final TradePartners partners;
  private final TradePoints points;

  private Trades(Integrand integrand, PairRows rows) {
    this.rows = rows;
    source = integrand.source();
    ranks = source.halo.ranks();
    graph = new PairGraph(rows, source.halo);
    columns = new Columns(graph, integrand.target(), source.halo);
    partners = new TradePartners(graph, columns, source, integrand.search().tolerances.slack());
    points = new TradePoints(integrand.search().source, integrand.sourceDegree());
  }

  /** The rows with no negative volume. These are used up. It is collective. */
  static PairRows settle(Integrand integrand, PairRows rows) {
    int first = 0;
    while (first < rows.pairs && rows.volumes[first] >= 0) {
      first++;
    }
    if (!integrand.search().ranks().any(first < rows.pairs)) {
      return rows;
    }
    Trades trades = new Trades(integrand, rows);
    for (int[] debts = trades.debts(); trades.ranks.any(debts.length > 0); debts = trades.debts()) {
      trades.round(debts);
    }
    return trades.graph.finish();
  }

  /** The negative pairs. Those of round-off become zero. */
  private int[] debts() {
    IntStream.Builder debts = IntStream.builder();
    for (int k = 0; k < rows.pairs; k++) {
      if (rows.volumes[k] < 0) {
        if (-rows.volumes[k] < partners.negligible(columns.row(graph.target(k)), graph.source(k))) {
          rows.volumes[k] = 0;
        } else {
          debts.add(k);
        }
      }
    }
    return debts.build().toArray();
  }

  private void round(int[] debts) {
    BitSet wanted = new BitSet();
    for (int t : Arrays.stream(debts).map(graph::target).distinct().toArray()) {
      for (int k = graph.firstOfTarget(t); k != END; k = graph.nextOfTarget(k)) {
        wanted.set(graph.source(k));
      }
    }
    columns.gather(wanted);
    List<Trade> trades = Arrays.stream(debts).mapToObj(this::propose).toList();
    double[] granted = grant(trades);
    for (int i = 0; i < granted.length; i++) {
      carryOut(trades.get(i), granted[i]);
    }
    graph.deliver();
  }

  private Trade propose(int pair) {
    Interruption.check();
    TradePartners.Choice choice = partners.choose(pair);
    Entry inColumn = choice.inColumn();
    double asked = -rows.volumes[pair];
    asked = choice.inRow() == END ? asked : Math.min(asked, rows.volumes[choice.inRow()]);
    asked = inColumn == null ? asked : Math.min(asked, inColumn.volume());
    return new Trade(pair, choice.inRow(), inColumn, asked);
  }

  /**
   * The volume of each trade: what it asks, times the lesser share that its two partners give. A
   * negative pair that is the (L', K') of other trades leaves their share of its debt to them.
   */
  private double[] grant(List<Trade> trades) {
    // What is asked of each positive pair, and what is offered to each negative one.
    double[] demands = new double[rows.pairs];
    Letters requests = new Letters(), answers = new Letters();
    for (Trade trade : trades) {
      if (trade.inRow != END) {
        demands[trade.inRow] += trade.asked;
      }
      if (trade.inColumn != null) {
        long row = trade.inColumn.row().name(), column = source.halo.name(graph.source(trade.pair));
        requests.to(Halo.owner(row)).add(row).add(column).addReal(trade.asked);
        requests
            .to(Halo.owner(row))
            .add(trade.inRow == END ? END : source.halo.name(graph.source(trade.inRow)));
      }
    }
    List<int[]> askedBy = new ArrayList<>();
    for (Letter letter : requireGhosts(requests.post(ranks))) {
      IntStream.Builder pairs = IntStream.builder();
      while (letter.hasMore()) {
        long row = letter.next();
        int pair = graph.named(row, letter.next());
        double asked = letter.nextReal();
        demands[pair] += asked;
        long other = letter.next();
        int gaining = other == END ? END : graph.named(row, other);
        if (gaining != END && rows.volumes[gaining] < 0) {
          demands[gaining] += asked;
        }
        pairs.add(pair);
      }
      askedBy.add(pairs.build().toArray());
    }
    for (int rank = 0; rank < askedBy.size(); rank++) {
      for (int pair : askedBy.get(rank)) {
        answers.to(rank).addReal(rows.volumes[pair] / demands[pair]);
      }
    }
    Letter[] shares = answers.post(ranks);
    double[] granted = new double[trades.size()];
    for (int i = 0; i < granted.length; i++) {
      Trade trade = trades.get(i);
      double ofRow = trade.inRow == END ? 1 : rows.volumes[trade.inRow] / demands[trade.inRow];
      double ofColumn =
          trade.inColumn == null ? 1 : shares[Halo.owner(trade.inColumn.row().name())].nextReal();
      double ofDebt = -rows.volumes[trade.pair] / (trade.asked + demands[trade.pair]);
      granted[i] = trade.asked * Math.min(Math.min(1, ofDebt), Math.min(ofRow, ofColumn));
    }
    return granted;
  }

  /** The rank of each L' must have its K', which is the last of a request's four words. */
  private Letter[] requireGhosts(Letter[] requests) {
    boolean lacks = false;
    for (Letter letter : requests) {
      long[] words = letter.words();
      for (int last = 3; last < words.length; last += 4) {
        lacks |= words[last] != END && source.halo.find(words[last]) < 0;
      }
    }
    if (ranks.any(lacks)) {
      throw new TooFewGhosts();
    }
    return requests;
  }

  private void carryOut(Trade trade, double a) {
    Interruption.check();
    int s = graph.source(trade.pair);
    // Where the row or the column has no partner, only the other keeps its sum.
    TradePoints.Values values = TradePoints.Values.MEANS;
    if (trade.inRow != END && trade.inColumn != null) {
      int other = graph.source(trade.inRow);
      double smallest =
          Math.min(
              Math.min(
                  columns.row(graph.target(trade.pair)).volume(), trade.inColumn.row().volume()),
              Math.min(source.volumes[s], source.volumes[other]));
      values = points.of(s, other, a / smallest);
      graph.sendMass(trade.inColumn.row().name(), other, a, values.other());
    }
    graph.addMass(trade.pair, a, values.own());
    if (trade.inRow != END) {
      graph.addMass(trade.inRow, -a, values.other());
    }
    if (trade.inColumn != null) {
      graph.sendMass(trade.inColumn.row().name(), s, -a, values.own());
    }
  }
}
