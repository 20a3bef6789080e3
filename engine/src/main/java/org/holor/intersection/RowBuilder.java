package org.holor.intersection;

import java.util.Arrays;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Finds the pairs of any test element: by {@link AlignedBoxes} where it can, and else with a {@link
 * Clipper}.
 */
final class RowBuilder implements Integrand.RowFinder {
  private final Integrand integrand;
  private final ElementMaps test;
  private final ElementMaps trial;
  private final AlignedBoxes boxes;
  private final IntConsumer collector = this::collect;
  private @Nullable Clipper clipper;
  private int[] candidates = new int[64];
  private int found;

  RowBuilder(Integrand integrand) {
    this.integrand = integrand;
    test = integrand.test().maps();
    trial = integrand.trial().maps();
    boxes = new AlignedBoxes(integrand);
  }

  @Override
  public double integrate(int e, PairRows rows) {
    found = 0;
    integrand.trial().meeting(test.extents.boxes, 6 * e, collector);
    if (found == 0 && integrand.outside() == Integrand.Outside.ZERO) {
      return test.volumes[e];
    }
    ElementMaps.Kind kind = test.kinds[e];
    for (int i = 0; i < found; i++) {
      kind = kind.compareTo(trial.kinds[candidates[i]]) < 0 ? trial.kinds[candidates[i]] : kind;
    }
    // Those that are done with move to the front.
    int done = 0;
    double covered = 0;
    boolean isBox = kind == ElementMaps.Kind.AFFINE && test.topology.cell(e).isCube();
    if (isBox) {
      boxes.start(e);
    }
    for (int i = 0; i < found && isBox; i++) {
      int other = candidates[i];
      double share = boxes.add(other, rows);
      if (share >= 0) {
        covered += share;
        candidates[i] = candidates[done];
        candidates[done++] = other;
      }
    }
    if (done == found && covered >= 1 - ElementMaps.STRAIGHT) {
      return 0;
    }
    clipper = clipper == null ? new Clipper(integrand) : clipper;
    return clipper.integrate(e, kind, candidates, done, found, covered, rows);
  }

  private void collect(int candidate) {
    if (found == candidates.length) {
      candidates = Arrays.copyOf(candidates, 2 * found);
    }
    candidates[found++] = candidate;
  }
}
