package org.holor.bounds;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntUnaryOperator;
import org.holor.basis.Family;
import org.holor.dofs.Dofs;
import org.holor.dofs.View;
import org.jspecify.annotations.Nullable;

/**
 * A field as lumps that each have a mass and one value: the nodes of a continuous field, and the
 * elements of a discontinuous one, with their means. A patch is a run of elements.
 */
final class LumpedValues {
  /** Against the largest in its element: a node's mass that is round-off. */
  private static final double NO_MASS = 1e-10;

  private final Dofs dofs;
  private final double[] masses;
  private final IntUnaryOperator firstElement;

  /** Whether each lump is one value, and has its number. */
  private final boolean single;

  // Patches share the nodes of a continuous field, so a pass marks those that it has met.
  private final int[] met;
  private int pass;

  /** The nodes that another rank owns, and so limits. */
  private final BitSet ghosts = new BitSet();

  /** Whether an element's first function is the constant. Otherwise they all sum to it. */
  private final boolean modal;

  private View field = View.internal();
  private double @Nullable [] shares;

  /** The masses are those of the basis functions. */
  LumpedValues(Dofs dofs, double[] masses, IntUnaryOperator firstElement) {
    this.dofs = dofs;
    this.masses = masses;
    this.firstElement = firstElement;
    this.single = dofs.continuous() || dofs.degree() == 0;
    this.modal = dofs.family() == Family.LEGENDRE;
    Arrays.stream(dofs.sharing().ghosts()).forEach(ghosts::set);
    this.met = new int[dofs.continuous() ? dofs.size() : 0];
  }

  void on(View values) {
    field = values;
  }

  /** Lets only some {@link CoveredShares} of the lumps' masses count, or else all. */
  void weigh(double @Nullable [] covered) {
    shares = covered;
  }

  /** Whether some elements hold a mass that their means do not tell. */
  boolean hidesMass() {
    return shares != null && !single;
  }

  void startPass() {
    if (++pass == Integer.MAX_VALUE) {
      Arrays.fill(met, 0);
      pass = 1;
    }
  }

  /** The first of a patch's places. Each place names a lump. */
  int start(int patch) {
    int element = firstElement.applyAsInt(patch);
    return dofs.continuous() ? dofs.firstNode(element) : element;
  }

  /** The lump at a place; -1 if this pass has met it, or it hangs or is another rank's. */
  int take(int place) {
    if (!dofs.continuous()) {
      return place;
    }
    int node = dofs.dof(place);
    if (node >= met.length || met[node] == pass || ghosts.get(node)) {
      return -1;
    }
    met[node] = pass;
    return node;
  }

  double mass(int lump) {
    return shares == null ? wholeMass(lump) : shares[lump] * wholeMass(lump);
  }

  private double wholeMass(int lump) {
    if (single) {
      return masses[lump];
    }
    double mass = 0;
    for (int i = first(lump); i < end(lump); i++) {
      mass += masses[i] * one(lump, i);
    }
    return mass;
  }

  /** A node of a continuous field with no more mass than this has round-off, and cannot pay. */
  double lightestThatPays(int patch) {
    double heaviest = 0;
    for (int place = start(patch); dofs.continuous() && place < start(patch + 1); place++) {
      int node = dofs.dof(place);
      heaviest = node < met.length ? Math.max(heaviest, masses[node]) : heaviest;
    }
    return NO_MASS * heaviest;
  }

  double value(int lump) {
    return single ? get(lump) : mean(lump);
  }

  private double mean(int element) {
    double base = get(first(element));
    double excess = 0;
    for (int i = first(element); i < end(element); i++) {
      excess += masses[i] * (get(i) - base * one(element, i));
    }
    return base + excess / wholeMass(element);
  }

  /** Takes a lump from one value to another, by adding a constant. */
  void move(int lump, double from, double to) {
    if (single) {
      set(lump, to);
      return;
    }
    for (int i = first(lump); i < end(lump); i++) {
      set(i, get(i) + (to - from) * one(lump, i));
    }
  }

  /**
   * Clamps a patch's values, where that changes no more than round-off. Returns false if they are
   * not all that counts.
   */
  boolean clamp(int patch, double least, double most) {
    if (dofs.degree() > 0 || dofs.continuous()) {
      return false;
    }
    for (int dof = start(patch), end = start(patch + 1); dof < end; dof++) {
      set(dof, Range.clamp(get(dof), least, most));
    }
    return true;
  }

  /** The mean over a patch of a discontinuous field. */
  double patchMean(int patch) {
    double base = value(start(patch));
    double excess = 0;
    double mass = 0;
    for (int lump = start(patch), end = start(patch + 1); lump < end; lump++) {
      excess += mass(lump) * (value(lump) - base);
      mass += mass(lump);
    }
    return base + excess / mass;
  }

  boolean isModal() {
    return modal;
  }

  /** A coefficient of the constant 1, on an element of a discontinuous field. */
  double one(int element, int dof) {
    return modal && dof > first(element) ? 0 : 1;
  }

  double get(int dof) {
    return dofs.get(field, dof);
  }

  void set(int dof, double value) {
    dofs.set(field, dof, value);
  }

  private int first(int element) {
    return dofs.offsets().start(element);
  }

  private int end(int element) {
    return first(element) + dofs.offsets().size(element);
  }
}
