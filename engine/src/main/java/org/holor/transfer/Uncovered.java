package org.holor.transfer;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.holor.dofs.Dofs;
import org.holor.dofs.View;
import org.holor.kernel.Heap;
import org.holor.loop.FieldOperator;
import org.holor.remap.repair.Cover;

/**
 * The values of a target that nothing covers, under {@link Invariant#OVERLAP_MEAN}. The operators
 * take them for zero, and R ends by making them NaN.
 */
final class Uncovered {
  private final Dofs source;
  private final Dofs target;
  private final Cover cover;
  private final boolean skipsMissing;
  private final boolean[] missing;

  /** Those that have no cover even when nothing is missing, by their internal numbers. */
  private final int[] always;

  /** If {@code skipsMissing}, it looks in each input for the elements that are. */
  Uncovered(Dofs source, Dofs target, Cover cover, boolean skipsMissing) {
    this.source = source;
    this.target = target;
    this.cover = cover;
    this.skipsMissing = skipsMissing;
    missing = new boolean[source.cells().topology().count()];
    BitSet covered = new BitSet();
    for (int t = 0; t < cover.rows().count(); t++) {
      for (int node = target.firstNode(t);
          node < target.firstNode(t + 1) && cover.of(t, missing) > 0;
          node++) {
        int dof = target.dof(node);
        if (dof < target.size()) {
          covered.set(dof);
        } else {
          target.hanging().sources(dof - target.size()).forEach(covered::set);
        }
      }
    }
    always = IntStream.range(0, target.size()).filter(dof -> !covered.get(dof)).toArray();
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

  /** An operator on the target's loads that does not read those values. */
  FieldOperator ignoredBy(FieldOperator operator) {
    // A discontinuous element that nothing covers passes nothing on.
    if (always.length == 0 || !target.continuous()) {
      return operator;
    }
    FieldOperator erase =
        (load, rest) -> {
          target.load(load, rest.data());
          for (int dof : always) {
            rest.data()[dof] = 0;
          }
          return 0;
        };
    return erase.then(operator, Heap.doubles(target.size(), "a field"));
  }

  private boolean findMissing(View input) {
    boolean any = false;
    Arrays.fill(missing, false);
    for (int e = 0; e < missing.length; e++) {
      for (int node = source.firstNode(e); node < source.firstNode(e + 1); node++) {
        missing[e] |= source.isMissing(input, source.dof(node));
      }
      any |= missing[e];
    }
    return any;
  }
}
