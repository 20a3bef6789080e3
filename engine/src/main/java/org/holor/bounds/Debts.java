package org.holor.bounds;

import java.util.Arrays;
import java.util.function.IntPredicate;
import org.holor.dofs.Dofs;
import org.holor.numbering.Topology;
import org.holor.ranks.Ranks;
import org.jspecify.annotations.Nullable;

/**
 * The mass that clipping has added to each coarse element, and how it is taken back: by moving
 * lumps towards their bound, each by the same fraction of its way. What an element cannot pay, the
 * rings of elements round it do, nearest first, and at last all the ranks together.
 *
 * <p>In a continuous field only the nodes of positive mass pay, and their way ends where their
 * {@link Moves} do.
 */
final class Debts {
  /** Debts are settled this many rings out before any are pooled. */
  private static final int NEAR = 2;

  /** Against the field's size: a debt too small to chase, and one that is round-off if unpaid. */
  private static final double NEGLIGIBLE = 1e-16;

  private static final double ROUND_OFF = 2e-13;

  /** While a debt is left, a node may move so many times the whole field's largest violation. */
  private static final double[] FURTHER = {1, 1.5, 4, 16, Double.POSITIVE_INFINITY};

  private final LumpedValues lumped;
  private final AllowedValues allowed;
  private final Neighbours neighbours;
  private final Ranks ranks;
  private final double[] debts;
  private final IntPredicate owes;
  private final Runnable together = this::settleTogether;
  private final boolean[] touched;
  private final @Nullable Moves moves;
  private boolean spreads;
  private double size;

  /** How far any node may move, and how far those may that the debt at hand has reached. */
  private double furthest;

  private double reach;

  /** Unless {@code connected}, mass never leaves its element. */
  Debts(Dofs dofs, LumpedValues lumped, AllowedValues allowed, Topology coarse, boolean connected) {
    moves = dofs.continuous() ? new Moves(dofs.size(), coarse.count()) : null;
    this.lumped = lumped;
    this.allowed = allowed;
    neighbours = new Neighbours(coarse, connected);
    ranks = coarse.ranks();
    debts = new double[coarse.count()];
    owes = patch -> debts[patch] != 0;
    touched = new boolean[debts.length];
  }

  /** Starts on a field whose largest absolute value is this. */
  void start(double largest, boolean mayLeaveElement) {
    size = largest;
    spreads = mayLeaveElement;
    Arrays.fill(debts, 0);
    Arrays.fill(touched, false);
    if (moves != null) {
      moves.start();
    }
  }

  /** Clips an element's lumps that this pass has not met. */
  void clip(int patch) {
    touched[patch] = true;
    for (int place = lumped.start(patch), end = lumped.start(patch + 1); place < end; place++) {
      int lump = lumped.take(place);
      if (lump < 0) {
        continue;
      }
      double value = lumped.value(lump);
      double clipped = Range.clamp(value, allowed.least(patch, lump), allowed.most(patch, lump));
      if (value != clipped) {
        boolean real = Math.abs(clipped - value) > ElementRanges.ROUND_OFF * Math.abs(value);
        debts[patch] += real ? lumped.mass(lump) * (clipped - value) : 0;
        lumped.move(lump, value, clipped);
        if (moves != null) {
          moves.addClip(patch, lump, clipped - value);
        }
      }
    }
  }

  /** Whether the element has been clipped, or has paid. */
  boolean isTouched(int patch) {
    return touched[patch];
  }

  /**
   * Settles what can be settled. Returns an element that still owes, or -1. It is collective if
   * mass may leave its element.
   */
  int settle() {
    furthest = ROUND_OFF * size;
    if (spreads) {
      settleAll(0, false);
      settleAll(NEAR, false);
    }
    settleEverywhere();
    for (int stage = 0;
        moves != null && stage < FURTHER.length && ranks.max(owing()) >= 0;
        stage++) {
      furthest = FURTHER[stage] * Math.max(ROUND_OFF * size, ranks.max(moves.largestViolation()));
      settleEverywhere();
    }
    return owing();
  }

  private void settleEverywhere() {
    settleAll(spreads ? Integer.MAX_VALUE : 0, true);
    if (spreads && !ranks.isAlone()) {
      neighbours.byRegion(owes, together);
    }
  }

  private int owing() {
    for (int patch = 0; patch < debts.length; patch++) {
      if (debts[patch] != 0) {
        return patch;
      }
    }
    return -1;
  }

  private void settleAll(int rings, boolean last) {
    for (int patch = 0; patch < debts.length; patch++) {
      if (debts[patch] != 0) {
        settle(patch, rings, last);
      }
    }
  }

  /** The last time, it takes on the debts that it passes, so that few go far. */
  private void settle(int patch, int rings, boolean last) {
    neighbours.startAt(patch);
    reach = furthest;
    int unspent = 0;
    int passed = 1;
    for (int ring = 0;
        debts[patch] != 0 && ring <= rings && (ring == 0 || neighbours.widen());
        ring++) {
      for (; last && passed < neighbours.reached(); passed++) {
        int other = neighbours.at(passed);
        // A debt that changes sign can be paid by the lumps already spent.
        unspent = (debts[patch] > 0) == (debts[patch] + debts[other] > 0) ? unspent : 0;
        debts[patch] += debts[other];
        debts[other] = 0;
      }
      pay(patch, unspent);
      unspent = neighbours.reached();
      if (ring == 0
          && debts[patch] != 0
          && Math.abs(debts[patch]) <= NEGLIGIBLE * size * Math.abs(volume())) {
        debts[patch] = 0;
      }
    }
    if (last
        && debts[patch] != 0
        && Math.abs(debts[patch]) <= ROUND_OFF * size * Math.abs(volume())) {
      debts[patch] = 0;
    }
  }

  /** Pays what it can of a debt from the elements reached, from one of them on. */
  private void pay(int patch, int from) {
    for (int i = from; moves != null && i < neighbours.reached(); i++) {
      reach = Math.max(reach, moves.violation(neighbours.at(i)));
    }
    double debt = debts[patch];
    double room = visit(from, debt, 0);
    if (debt != 0 && room / debt > 0) {
      visit(from, debt, Math.min(1, debt / room));
      debts[patch] = debt / room <= 1 ? 0 : debt - room;
    }
  }

  /** What no rank could pay by itself, all pay together. Each keeps its share of any rest. */
  private void settleTogether() {
    double own = 0;
    for (int i = 0; i < neighbours.reached(); i++) {
      own += debts[neighbours.at(i)];
    }
    double debt = ranks.sum(own);
    double left = 0;
    if (debt != 0) {
      reach = furthest;
      double room = ranks.sum(visit(0, debt, 0));
      double fraction = room / debt > 0 ? Math.min(1, debt / room) : 0;
      visit(0, debt, fraction);
      double rest = debt - fraction * room;
      left = Math.abs(rest) <= ROUND_OFF * size * ranks.sum(volume()) ? 0 : rest / debt;
    }
    for (int i = 0; i < neighbours.reached(); i++) {
      debts[neighbours.at(i)] *= left;
    }
  }

  /**
   * Moves each lump of positive mass this fraction of its way to the bound that pays a debt of this
   * sign. Returns the mass in the whole way.
   */
  private double visit(int from, double debt, double fraction) {
    lumped.startPass();
    double room = 0;
    for (int i = from; i < neighbours.reached(); i++) {
      int patch = neighbours.at(i);
      touched[patch] |= fraction > 0;
      double lightest =
          moves == null || Double.isInfinite(reach) ? 0 : lumped.lightestThatPays(patch);
      for (int place = lumped.start(patch), end = lumped.start(patch + 1); place < end; place++) {
        int lump = lumped.take(place);
        if (lump >= 0 && lumped.mass(lump) > lightest) {
          double least = allowed.least(patch, lump);
          double most = allowed.most(patch, lump);
          double bound = debt > 0 ? least : most;
          double value = lumped.value(lump);
          double goal =
              Double.isFinite(bound)
                  ? bound
                  : Math.copySign(4 * Math.max(size, Math.abs(Range.clamp(0, least, most))), bound);
          goal = moves == null ? goal : moves.toward(goal, lump, value, reach);
          room += lumped.mass(lump) * (value - goal);
          if (fraction > 0) {
            move(
                lump,
                value,
                fraction == 1 ? goal : Range.clamp(value + fraction * (goal - value), least, most));
          }
        }
      }
    }
    return room;
  }

  private void move(int lump, double from, double to) {
    lumped.move(lump, from, to);
    if (moves != null) {
      moves.add(lump, to - from);
    }
  }

  private double volume() {
    return integral(false);
  }

  /** The mean of an element that still owes, or of all that its debt has reached. */
  double trueMean(int patch) {
    neighbours.startAt(patch);
    boolean wider = spreads;
    while (wider) {
      wider = neighbours.widen();
    }
    return (integral(true) - debts[patch]) / volume();
  }

  /** That of the field, or else of 1, over the elements reached. */
  private double integral(boolean ofField) {
    double sum = 0;
    lumped.startPass();
    for (int i = 0; i < neighbours.reached(); i++) {
      for (int place = lumped.start(neighbours.at(i)), end = lumped.start(neighbours.at(i) + 1);
          place < end;
          place++) {
        int lump = lumped.take(place);
        sum += lump < 0 ? 0 : lumped.mass(lump) * (ofField ? lumped.value(lump) : 1);
      }
    }
    return sum;
  }
}
