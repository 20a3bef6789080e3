package org.holor.bounds;

import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import org.holor.dofs.Dofs;
import org.holor.dofs.View;

/**
 * A field as parcels that each have a mass and one value: the nodes of a continuous field, and the
 * elements of a discontinuous one, with their means. A patch is a run of elements.
 */
final class Parcels {
  private final Dofs dofs;
  private final double[] masses;
  private final IntUnaryOperator firstElement;

  // Patches share the nodes of a continuous field, so a pass marks those that it has met.
  private final int[] met;
  private int pass;
  private View field = View.own();

  /** The masses are those of the basis functions. */
  Parcels(Dofs dofs, double[] masses, IntUnaryOperator firstElement) {
    this.dofs = dofs;
    this.masses = masses;
    this.firstElement = firstElement;
    this.met = new int[dofs.continuous() ? dofs.size() : 0];
  }

  void on(View values) {
    field = values;
  }

  void startPass() {
    if (++pass == Integer.MAX_VALUE) {
      Arrays.fill(met, 0);
      pass = 1;
    }
  }

  /** The first of a patch's places. Each place names a parcel. */
  int start(int patch) {
    int element = firstElement.applyAsInt(patch);
    return !dofs.continuous()
        ? element
        : element == dofs.cells().topology().count()
            ? dofs.offsets().total()
            : dofs.offsets().start(element);
  }

  /** The parcel at a place; -1 if this pass has met it, or it hangs. */
  int take(int place) {
    if (!dofs.continuous()) {
      return place;
    }
    int node = dofs.own(place);
    if (node >= met.length || met[node] == pass) {
      return -1;
    }
    met[node] = pass;
    return node;
  }

  double mass(int parcel) {
    double mass = 0;
    for (int i = first(parcel), end = i + size(parcel); i < end; i++) {
      mass += masses[i];
    }
    return mass;
  }

  double value(int parcel) {
    int first = first(parcel);
    double base = get(first);
    if (size(parcel) == 1) {
      return base;
    }
    double excess = 0;
    for (int i = first, end = first + size(parcel); i < end; i++) {
      excess += masses[i] * (get(i) - base);
    }
    return base + excess / mass(parcel);
  }

  /** Takes a parcel from one value to another, by adding a constant. */
  void move(int parcel, double from, double to) {
    for (int i = first(parcel), end = i + size(parcel); i < end; i++) {
      set(i, size(parcel) == 1 ? to : get(i) + (to - from));
    }
  }

  double get(int own) {
    return field.data()[dofs.index(field, own)];
  }

  void set(int own, double value) {
    field.data()[dofs.index(field, own)] = value;
  }

  private int first(int parcel) {
    return dofs.continuous() ? parcel : dofs.offsets().start(parcel);
  }

  private int size(int parcel) {
    return dofs.continuous() ? 1 : dofs.offsets().size(parcel);
  }
}
