package org.holor.transfer;

import java.util.stream.IntStream;
import org.holor.operator.CallerOperator;
import org.holor.operator.CallerSpace;
import org.holor.operator.ChildOverlap;
import org.holor.operator.CrossOverlap;
import org.holor.operator.DerivedOperators;
import org.holor.operator.Overlap;
import org.holor.remap.search.ElementPairs;
import org.holor.solver.SparseMatrix;

/** Says where R and P are sparse, and which values they then couple. */
final class SparseOperators {
  private final CallerSpace high;
  private final CallerSpace low;
  private final Ends ends;
  private final DerivedOperators operators;
  private final Overlap overlap;

  SparseOperators(Ends ends, DerivedOperators operators) {
    this.ends = ends;
    this.operators = operators;
    high = ends.high;
    low = ends.low;
    overlap = operators.matrices().overlap();
  }

  SparseMatrix restriction() {
    if (low.dofs().continuous() && !operators.matrices().low().isLumped()) {
      throw new IllegalStateException(
          "R is dense onto a continuous low space, unless that is lumped. Use a discontinuous"
              + " low space, or lumped(true).");
    }
    boolean exchanges =
        low.dofs().continuous()
            || (!ChildOverlap.isOneLevel(high.dofs(), low.dofs())
                && high.dofs().continuous()
                && !high.dofs().isNodal());
    if (exchanges && !high.dofs().ranks().isAlone()) {
      throw new IllegalStateException(
          "Across ranks, R has a matrix only onto a discontinuous space. On several levels of"
              + " subcells, a continuous high space must also have the Gauss-Lobatto basis.");
    }
    CallerOperator r =
        new CallerOperator(operators.restriction().product(), ends.highField, ends.lowField, false);
    if (!(overlap instanceof CrossOverlap cross)) {
      return Assembly.of(r, false, byHolder(high), byHolder(low));
    }

    ElementPairs sources = cross.supermesh().sourcesOfTargets();
    return Assembly.of(
        r,
        false,
        new Supports(high.dofs(), sources.count(), t -> sources.of(t).flatMap(s -> nodes(high, s))),
        byHolder(low));
  }

  SparseMatrix prolongation() {
    if (overlap.couplesElements()) {
      throw new IllegalStateException(
          "P is dense if a space is continuous or the meshes are not nested, so its matrix is"
              + " offered only between discontinuous spaces on nested meshes.");
    }
    // P^T has no more columns than P on any element, and is linear for a velocity too.
    return Assembly.of(
        new CallerOperator(operators.prolongationTranspose(), ends.highLoad, ends.lowLoad, false),
        true,
        byHolder(high),
        byHolder(low));
  }

  private Supports byHolder(CallerSpace space) {
    return new Supports(space.dofs(), overlap.holders().topology().count(), e -> nodes(space, e));
  }

  private static IntStream nodes(CallerSpace space, int element) {
    return IntStream.range(space.firstNode(element), space.firstNode(element + 1));
  }
}
