package org.holor.operator.conserve;

import org.holor.bounds.ElementRanges;
import org.holor.bounds.LocalRanges;
import org.holor.operator.overlap.Overlap;
import org.holor.remap.search.ElementPairs;

/**
 * The high elements in which the density changes sign, or the two densities disagree. The low
 * velocity there is clipped. Each value of positive mass then moves towards one bound, by the
 * fraction of its way that restores the element's momentum.
 */
final class TroubledElements {
  /** R 1 is further from 1 than this where the densities disagree. */
  private static final double DISAGREEMENT = 1e-8;

  /** A density that touches zero passes it by this much of its size. */
  private static final double ROUND_OFF = 1e-12;

  private final CoarseElements low;
  private final int ownElements;

  // The holders that each high element owns, and the high elements that those take from.
  private final ElementPairs owned;
  private final ElementPairs met;

  // M_L 1, and its sum over each element.
  private final double[] masses;
  private final double[] elementMasses;

  /** For each element, 1 if it is troubled, and else 0. */
  private final double[] troubled;

  private boolean any;

  // For each: its range, the momentum that clipping takes, and that in the whole way to a bound.
  private final LocalRanges allowed;
  private final double[] lacks;
  private final double[] rooms;

  TroubledElements(Overlap overlap, CoarseElements low, double[] masses, double[] elementMasses) {
    this.low = low;
    this.masses = masses;
    this.elementMasses = elementMasses;
    ownElements = overlap.highElements().owned();
    owned = overlap.ownedHolders();
    met = overlap.highOfHolders();
    troubled = low.create();
    allowed = new LocalRanges(troubled.length);
    lacks = low.create();
    rooms = low.create();
  }

  /** Finds them from the high density, and from 1 - R 1. */
  void find(ElementRanges densities, double[] shortfall) {
    boolean here = false;
    for (int e = 0; e < troubled.length; e++) {
      boolean is = e < ownElements && densities.least(e) < -ROUND_OFF * densities.size(e);
      for (int node = low.start(e); node < low.start(e + 1); node++) {
        is |= Math.abs(low.at(shortfall, node)) > DISAGREEMENT;
      }
      troubled[e] = is ? 1 : 0;
      here |= is;
    }
    low.max(troubled);
    any = low.any(here);
  }

  /** Holds a low velocity within the ranges of the high one, widened to each element's mean. */
  void limit(LocalRanges velocities, double[] v) {
    if (any) {
      low.integrate(masses, v, lacks);
      findRanges(velocities);
      findLacks(v);
      findRooms(v);
      for (int e = 0; e < troubled.length; e++) {
        if (isLimited(e)) {
          move(e, v);
        }
      }
    }
    low.commit(v);
  }

  private boolean isLimited(int element) {
    return troubled[element] > 0 && elementMasses[element] > 0;
  }

  /** The lacks are still the elements' whole momenta. */
  private void findRanges(LocalRanges velocities) {
    for (int e = 0; e < troubled.length; e++) {
      double least = 0, most = 0;
      if (isLimited(e)) {
        least = Math.min(velocities.least()[e], lacks[e] / elementMasses[e]);
        most = Math.max(velocities.most()[e], lacks[e] / elementMasses[e]);
        for (int place = owned.starts()[e]; place < owned.starts()[e + 1]; place++) {
          int holder = owned.partners()[place];
          for (int k = met.starts()[holder]; k < met.starts()[holder + 1]; k++) {
            least = Math.min(least, velocities.least()[met.partners()[k]]);
            most = Math.max(most, velocities.most()[met.partners()[k]]);
          }
        }
      }
      allowed.least()[e] = least;
      allowed.most()[e] = most;
    }
    low.span(allowed);
  }

  private void findLacks(double[] v) {
    for (int e = 0; e < troubled.length; e++) {
      lacks[e] = 0;
      for (int node = low.start(e); isLimited(e) && node < low.start(e + 1); node++) {
        lacks[e] += low.shareOf(masses, node) * (low.at(v, node) - clipped(e, v, node));
      }
    }
    low.sum(lacks);
  }

  private void findRooms(double[] v) {
    for (int e = 0; e < troubled.length; e++) {
      rooms[e] = 0;
      for (int node = low.start(e); isLimited(e) && node < low.start(e + 1); node++) {
        rooms[e] += Math.max(0, low.shareOf(masses, node)) * (bound(e) - clipped(e, v, node));
      }
    }
    low.sum(rooms);
  }

  private void move(int element, double[] v) {
    double fraction = rooms[element] == 0 ? 0 : Math.min(1, lacks[element] / rooms[element]);
    for (int node = low.start(element); node < low.start(element + 1); node++) {
      double clipped = clipped(element, v, node);
      boolean pays = low.shareOf(masses, node) > ROUND_OFF * elementMasses[element];
      double moved = clipped + (pays ? fraction * (bound(element) - clipped) : 0);
      low.change(v, node, moved - low.at(v, node));
    }
  }

  private double bound(int element) {
    return (lacks[element] > 0 ? allowed.most() : allowed.least())[element];
  }

  private double clipped(int element, double[] v, int node) {
    return Math.max(allowed.least()[element], Math.min(allowed.most()[element], low.at(v, node)));
  }
}
