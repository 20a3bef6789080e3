package org.holor.bounds;

import java.util.Arrays;
import java.util.function.IntPredicate;
import org.holor.ranks.Ranks;

/**
 * The mass of each fraction that clipping has added to each coarse element, and how it is taken
 * back. A lump pays by turning some of one fraction into another, so its sum stays 1. What an
 * element cannot pay, the rings of elements round it do, nearest first, and at last all the ranks
 * together.
 */
final class Exchanges {
  /** Debts are settled this many rings out before any are pooled. */
  private static final int NEAR = 2;

  /** Against an element's volume: a debt too small to chase. */
  private static final double NEGLIGIBLE = 1e-16;

  private final LumpedValues lumped;
  private final Neighbours neighbours;
  private final Ranks ranks;
  private final int components;
  private final AllowedValues[] allowed;

  /** For each component, the value of each lump. */
  private final double[][] values;

  /** For each element, its debt in each component. */
  final double[] debts;

  /** The volume of each element's lumps. */
  final double[] volumes;

  private final double[] pooled;
  private final IntPredicate indebted = this::hasDebt;
  private final Runnable together = this::settleTogether;

  Exchanges(
      LumpedValues lumped,
      Neighbours neighbours,
      Ranks ranks,
      AllowedValues[] allowed,
      double[][] values,
      int elements) {
    this.lumped = lumped;
    this.neighbours = neighbours;
    this.ranks = ranks;
    this.allowed = allowed;
    this.values = values;
    components = values.length;
    debts = new double[Math.multiplyExact(elements, components)];
    volumes = new double[elements];
    pooled = new double[components];
  }

  /** Settles what can be settled. It is collective if mass {@code spreads}. */
  void settle(boolean spreads) {
    settleAll(0);
    if (spreads) {
      settleAll(NEAR);
      settleAll(Integer.MAX_VALUE);
      poolTheRest();
    }
    if (spreads && !ranks.isAlone()) {
      neighbours.byRegion(indebted, together);
    }
  }

  /** Whether an element has too much of one fraction and too little of another, beyond a volume. */
  boolean owes(int patch, double slack) {
    boolean more = false, less = false;
    for (int at = components * patch; at < components * (patch + 1); at++) {
      more |= debts[at] > slack;
      less |= debts[at] < -slack;
    }
    return more && less;
  }

  /** The volume of all that an element's debt has reached. */
  double volumeRound(int patch, boolean spreads) {
    reachFrom(patch, spreads);
    double volume = 0;
    for (int i = 0; i < neighbours.reached(); i++) {
      volume += volumes[neighbours.at(i)];
    }
    return volume;
  }

  private void settleAll(int rings) {
    for (int patch = 0; patch < volumes.length; patch++) {
      if (owes(patch, NEGLIGIBLE * volumes[patch])) {
        settle(patch, rings);
      }
    }
  }

  /**
   * A lump that did not add up to 1, as after a loose solve, leaves debts of one sign. They cancel
   * against those of others, anywhere in what is connected.
   */
  private void poolTheRest() {
    for (int patch = 0; patch < volumes.length; patch++) {
      boolean owes = false;
      for (int at = components * patch; at < components * (patch + 1); at++) {
        owes |= Math.abs(debts[at]) > FractionLimiter.NOISE * volumes[patch];
      }
      if (owes) {
        reachFrom(patch, true);
        takeOn(patch, 1);
        pay(debts, components * patch, Ranks.ALONE);
      }
    }
  }

  private void reachFrom(int patch, boolean spreads) {
    neighbours.startAt(patch);
    boolean wider = spreads;
    while (wider) {
      wider = neighbours.widen();
    }
  }

  /** Gives an element the debts of those reached, from one of them on. */
  private void takeOn(int patch, int from) {
    for (int i = from; i < neighbours.reached(); i++) {
      for (int c = 0, other = components * neighbours.at(i); c < components; c++) {
        debts[components * patch + c] += debts[other + c];
        debts[other + c] = 0;
      }
    }
  }

  /** Past the near rings, it takes on the debts that it passes, so that few go far. */
  private void settle(int patch, int rings) {
    neighbours.startAt(patch);
    int paid = 0, passed = 1;
    boolean wider = true;
    for (int ring = 0; ring <= rings && wider && owes(patch, NEGLIGIBLE * volumes[patch]); ring++) {
      wider = ring == 0 || neighbours.widen();
      if (rings > NEAR) {
        takeOn(patch, passed);
        passed = neighbours.reached();
      }
      // All that is reached pays each time, so far out that waits until it has doubled.
      if (ring <= NEAR || !wider || neighbours.reached() >= 2 * paid) {
        pay(debts, components * patch, Ranks.ALONE);
        paid = neighbours.reached();
      }
    }
  }

  private boolean hasDebt(int patch) {
    boolean has = false;
    for (int at = components * patch; at < components * (patch + 1); at++) {
      has |= debts[at] != 0;
    }
    return has;
  }

  /** All ranks pay for the elements reached. Each rank's first keeps a share of any rest. */
  private void settleTogether() {
    Arrays.fill(pooled, 0);
    for (int i = 0; i < neighbours.reached(); i++) {
      for (int c = 0, at = components * neighbours.at(i); c < components; c++) {
        pooled[c] += debts[at + c];
        debts[at + c] = 0;
      }
    }
    for (int c = 0; c < components; c++) {
      pooled[c] = ranks.sum(pooled[c]);
    }
    pay(pooled, 0, ranks);
    int first = neighbours.reached() == 0 ? -1 : neighbours.at(0);
    double share = first < 0 ? 0 : volumeRound(first, true), whole = ranks.sum(share);
    for (int c = 0; c < components && share > 0; c++) {
      debts[components * first + c] = pooled[c] * share / whole;
    }
  }

  /** Lets the elements reached turn each fraction that is in excess into each that is lacking. */
  private void pay(double[] owed, int at, Ranks among) {
    for (int from = 0; from < components; from++) {
      for (int to = 0; to < components && owed[at + from] > 0; to++) {
        double amount = Math.min(owed[at + from], -owed[at + to]);
        double room = amount > 0 ? among.sum(turn(from, to, 0)) : 0;
        if (room > 0) {
          turn(from, to, Math.min(1, amount / room));
          owed[at + from] -= Math.min(amount, room);
          owed[at + to] += Math.min(amount, room);
        }
      }
    }
  }

  /**
   * Turns this share of what each lump of positive mass may. Returns the mass of all that it may.
   */
  private double turn(int from, int to, double share) {
    lumped.startPass();
    double room = 0;
    for (int i = 0; i < neighbours.reached(); i++) {
      int patch = neighbours.at(i);
      double lightest = lumped.lightestThatPays(patch);
      for (int place = lumped.start(patch), end = lumped.start(patch + 1); place < end; place++) {
        int lump = lumped.take(place);
        if (lump >= 0 && lumped.mass(lump) > lightest) {
          double way =
              Math.min(
                  values[from][lump] - allowed[from].least(patch, lump),
                  allowed[to].most(patch, lump) - values[to][lump]);
          if (way > 0) {
            room += lumped.mass(lump) * way;
            values[from][lump] -= share * way;
            values[to][lump] += share * way;
          }
        }
      }
    }
    return room;
  }
}
