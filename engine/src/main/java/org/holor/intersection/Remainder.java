package org.holor.intersection;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Cuts what no trial element covers of a test element's stand-in into convex pieces. It serves one
 * thread.
 */
final class Remainder {
  private static final long EVERY_FACET = -1;

  private final ElementMaps test;
  private final StandIns others;
  private final PieceIntegrals integrals;
  private final Polytope common;

  /** A polytope for each depth of the search. */
  private final List<Polytope> rests = new ArrayList<>();

  private final double[] shift = new double[3];
  private int element;
  private int standIn;
  private double least;

  Remainder(Integrand integrand, PieceIntegrals integrals) {
    test = integrand.test().maps();
    others = integrand.trial().standIns();
    this.integrals = integrals;
    common = Polytope.of(test.dimension);
  }

  /**
   * Adds the pieces to the integrals.
   *
   * @param whole the stand-in, which has this number
   * @param meeting the trial elements' stand-ins that meet it
   * @param negligible the measure of a piece that may be dropped
   */
  void add(int e, int number, Polytope whole, int[] meeting, double negligible) {
    element = e;
    standIn = number;
    least = negligible;
    copyAt(0, whole);
    subtract(0, meeting);
  }

  /**
   * Takes the largest covering stand-in from a polytope, and goes on with what lies beyond each of
   * its facets.
   */
  private void subtract(int depth, int[] near) {
    Polytope rest = rests.get(depth);
    double size = rest.measure();
    int[] meeting = new int[near.length];
    int count = 0;
    double left = size;
    double largest = least;
    int taken = -1;
    for (int i = 0; i < near.length && left > least; i++) {
      common.set(rest);
      double volume =
          others.clip(near[i], EVERY_FACET, shiftTo(near[i]), common) ? common.measure() : 0;
      left -= volume;
      if (volume > largest) {
        largest = volume;
        taken = count;
      }
      if (volume > 0) {
        meeting[count++] = near[i];
      }
    }
    if (left <= least) {
      return;
    }
    if (taken < 0) {
      integrals.add(standIn, rest, size, RowSums.NONE);
      return;
    }
    int its = meeting[taken];
    meeting[taken] = meeting[count - 1];
    int[] remaining = Arrays.copyOf(meeting, count - 1);
    for (int facet = 0; facet < others.part(its).facets().length; facet++) {
      if (others.clip(its, facet, shiftTo(its), -1, copyAt(depth + 1, rest))) {
        subtract(depth + 1, remaining);
      }
      others.clip(its, facet, shiftTo(its), 1, rest);
    }
  }

  private Polytope copyAt(int depth, Polytope original) {
    if (depth == rests.size()) {
      rests.add(Polytope.of(test.dimension));
    }
    rests.get(depth).set(original);
    return rests.get(depth);
  }

  private double[] shiftTo(int its) {
    return test.shift(element, others.maps, its / others.most, shift);
  }
}
