package org.holor.remap.repair;

import java.util.Arrays;
import org.holor.ranks.Halo;
import org.holor.ranks.Letters;
import org.holor.ranks.Letters.Letter;
import org.holor.remap.integrate.PairRows;

/**
 * The pairs as lists by target and by source element, to which more can be added. What is added to
 * another rank's row goes to that rank.
 */
final class PairGraph {
  static final int END = -1;

  /** It takes them over. Until {@link #finish}, new pairs follow its last row. */
  final PairRows rows;

  private final Halo sources;
  private final int[] firstOfTarget;
  private final int[] firstOfSource;

  /**
   * For each pair: its target element, the next pair of that, and the next of its source element.
   */
  private int[] links;

  /** The mass for other ranks' rows, until it is delivered. */
  private Letters outbox = new Letters();

  PairGraph(PairRows rows, Halo sources) {
    this.rows = rows;
    this.sources = sources;
    firstOfTarget = new int[rows.count()];
    firstOfSource = new int[sources.count()];
    links = new int[3 * rows.pairs];
    Arrays.fill(firstOfTarget, END);
    Arrays.fill(firstOfSource, END);
    for (int t = rows.count() - 1; t >= 0; t--) {
      for (int k = rows.starts[t + 1] - 1; k >= rows.starts[t]; k--) {
        link(k, t);
      }
    }
  }

  int target(int pair) {
    return links[3 * pair];
  }

  int source(int pair) {
    return rows.partners[pair];
  }

  int firstOfTarget(int target) {
    return firstOfTarget[target];
  }

  int nextOfTarget(int pair) {
    return links[3 * pair + 1];
  }

  int firstOfSource(int source) {
    return firstOfSource[source];
  }

  int nextOfSource(int pair) {
    return links[3 * pair + 2];
  }

  /** The pair of two elements, which is added if they had none. */
  int pair(int target, int source) {
    // Either list may be long, so both are walked at once.
    for (int k = firstOfSource[source], l = firstOfTarget[target];
        k != END && l != END;
        k = nextOfSource(k), l = nextOfTarget(l)) {
      if (target(k) == target || source(l) == source) {
        return target(k) == target ? k : l;
      }
    }
    int pair = rows.add(source, 0, null);
    links = 3 * pair < links.length ? links : Arrays.copyOf(links, 3 * rows.partners.length);
    link(pair, target);
    return pair;
  }

  /** Gives a pair some more mass: so many times a functional of the source element's modes. */
  void addMass(int pair, double times, double[] functional) {
    rows.volumes[pair] += times * functional[0];
    rows.addToFirstRow(pair, times, functional);
  }

  /**
   * The same for a target element of any rank, by its {@link Halo#name}. Its owner must have the
   * source element too.
   */
  void sendMass(long target, int source, double times, double[] functional) {
    if (Halo.owner(target) == sources.ranks().rank()) {
      addMass(pair((int) target, source), times, functional);
    } else {
      Letter letter = outbox.to(Halo.owner(target)).add(target).add(sources.name(source));
      letter.addReal(times).add(functional.length).addReals(functional, 0, functional.length);
    }
  }

  /** Adds what other ranks have sent. It is collective. */
  void deliver() {
    for (Letter letter : outbox.post(sources.ranks())) {
      while (letter.hasMore()) {
        int pair = named(letter.next(), letter.next());
        double times = letter.nextReal();
        int modes = letter.nextInt();
        addMass(pair, times, letter.nextReals(new double[modes], 0, modes));
      }
    }
    outbox = new Letters();
  }

  /** The {@link #pair} of one of the rank's own target elements and a source element, by name. */
  int named(long target, long source) {
    return pair((int) target, sources.find(source));
  }

  /** All pairs, each in its row. It is collective. */
  PairRows finish() {
    deliver();
    PairRows all = new PairRows(rows.count(), rows.pairs);
    for (int t = 0; t < rows.count(); t++) {
      for (int k = firstOfTarget[t]; k != END; k = nextOfTarget(k)) {
        all.add(rows.partners[k], rows.volumes[k], rows.block(k));
      }
      all.starts[t + 1] = all.pairs;
      all.curved[t] = rows.curved[t];
      all.unstored[t] = rows.unstored[t];
    }
    return all;
  }

  private void link(int pair, int target) {
    links[3 * pair] = target;
    links[3 * pair + 1] = firstOfTarget[target];
    links[3 * pair + 2] = firstOfSource[source(pair)];
    firstOfTarget[target] = pair;
    firstOfSource[source(pair)] = pair;
  }
}
