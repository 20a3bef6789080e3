package org.holor.transfer;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.holor.bounds.CoveredShares;
import org.holor.dofs.Dofs;
import org.holor.dofs.View;
import org.holor.kernel.Heap;
import org.holor.loop.FieldOperator;
import org.holor.operator.caller.CallerOperator;
import org.holor.operator.caller.End;
import org.holor.ranks.Channel;
import org.holor.ranks.Halo;
import org.holor.remap.repair.Cover;
import org.jspecify.annotations.Nullable;

/**
 * The values of a target that nothing covers, under {@link Invariant#OVERLAP_MEAN}. The operators
 * take them for zero, and R ends by making them NaN.
 */
final class Uncovered implements CoveredShares {
  /** An element that lacks less than this share is covered. */
  private static final double ROUND_OFF = 1e-11;

  private final Dofs source;
  private final Dofs target;
  private final Cover cover;
  private final boolean skipsMissing;
  private final boolean[] missing;
  private final double[] shares;

  // What tells the ghosts that are missing, by a 1.
  private final Channel ghosts;
  private final double[] flags;

  /** Those that have no cover even when nothing is missing, by their internal numbers. */
  private final int[] always;

  /** If {@code skipsMissing}, it looks in each input for the elements that are. */
  Uncovered(Dofs source, Halo halo, Dofs target, Cover cover, boolean skipsMissing) {
    ghosts = halo.channel();
    flags = new double[halo.count()];
    this.source = source;
    this.target = target;
    this.cover = cover;
    this.skipsMissing = skipsMissing;
    missing = new boolean[halo.count()];
    shares = new double[target.continuous() ? 0 : cover.rows().count()];
    double[] covered = new double[target.size()];
    for (int t = 0; t < cover.rows().count(); t++) {
      for (int node = target.firstNode(t);
          node < target.firstNode(t + 1) && cover.of(t, missing) > 0;
          node++) {
        int dof = target.dof(node);
        if (dof < target.size()) {
          covered[dof] = 1;
        } else {
          target.hanging().sources(dof - target.size()).forEach(free -> covered[free] = 1);
        }
      }
    }
    if (target.continuous()) {
      target.sharing().combine(covered, Math::max, 0);
    }
    always = IntStream.range(0, target.size()).filter(dof -> covered[dof] == 0).toArray();
  }

  /** The mean of a polynomial does not tell the mass in a part of its element, so none counts. */
  @Override
  public double @Nullable [] under(View input) {
    if (skipsMissing) {
      findMissing(input);
    }
    boolean whole = true;
    for (int t = 0; t < shares.length; t++) {
      double share = cover.share(t, missing);
      shares[t] = Math.abs(1 - share) < ROUND_OFF ? 1 : target.degree() == 0 ? share : 0;
      whole &= shares[t] == 1;
    }
    return whole ? null : shares;
  }

  /** Makes them NaN in the result of R. */
  void mark(View input, View result) {
    for (int dof : always) {
      target.set(result, dof, Double.NaN);
    }
    for (int t = 0, end = skipsMissing && findMissing(input) ? cover.rows().count() : 0;
        t < end;
        t++) {
      if (cover.of(t, missing) == 0) {
        for (int dof = target.firstNode(t); dof < target.firstNode(t + 1); dof++) {
          target.set(result, dof, Double.NaN);
        }
      }
    }
  }

  /** An operator on the caller's loads that does not read those values. */
  FieldOperator ignoredBy(FieldOperator operator, Entrance entrance) {
    // A discontinuous element that nothing covers passes nothing on.
    if (!target.continuous() || !target.ranks().any(always.length > 0)) {
      return operator;
    }
    return new Erasing(entrance.fit(operator, End.LOW_LOAD, End.HIGH_LOAD));
  }

  /** It zeroes them in the caller's basis, since a change of basis would mix them with others. */
  private final class Erasing implements FieldOperator {
    private final CallerOperator operator;
    private final View[] rest = {View.of(Heap.doubles(target.size(), "a field"))};
    private final View[] result = rest.clone();

    Erasing(CallerOperator operator) {
      this.operator = operator;
    }

    @Override
    public int apply(View load, View y) {
      target.load(load, rest[0].data());
      for (int dof : always) {
        rest[0].data()[dof] = 0;
      }
      result[0] = y;
      return operator.apply(rest, result, 1, null, false);
    }

    @Override
    public boolean knowsBases() {
      return true;
    }
  }

  private boolean findMissing(View input) {
    Arrays.fill(flags, 0);
    for (int e = 0; e < source.cells().topology().count(); e++) {
      for (int node = source.firstNode(e); node < source.firstNode(e + 1); node++) {
        flags[e] = source.isMissing(input, source.dof(node)) ? 1 : flags[e];
      }
    }
    ghosts.fetch(flags);
    boolean any = false;
    for (int e = 0; e < missing.length; e++) {
      missing[e] = flags[e] == 1;
      any |= missing[e];
    }
    return any;
  }
}
