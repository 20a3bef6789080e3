package org.holor.operator.infsup;

import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.function.UnaryOperator;
import org.holor.basis.Cuts;
import org.holor.dofs.Dofs;
import org.holor.operator.expand.Descent;
import org.holor.remap.Supermesh;

/**
 * The inf-sup condition: P exists if the low functions in each high element tell all its
 * polynomials of some degree apart. That is, the part of A that they add up to has no eigenvalue of
 * zero in an orthonormal basis. The factories differ in where they find that part.
 *
 * @param lowerBound about a lower bound of |R u| / |u| in the L2 norms: the root of the least such
 *     eigenvalue
 * @param obstacle why P does not exist, and the way out
 */
public record InfSupEstimate(double lowerBound, Optional<String> obstacle) {
  /** An eigenvalue of A below this is a zero and its round-off, or too near one to solve with. */
  public static final double RANK_GAP = 1e-12;

  /** On the subcells of the reference element, or else on all the low elements in each high one. */
  public static InfSupEstimate onChildren(
      Dofs high, int degree, Dofs low, Cuts cuts, Descent descent) {
    ReferenceSubcells subcells =
        new ReferenceSubcells(high, degree, low.degree(), low.continuous());
    Optional<Double> onParents = subcells.lowerBound(cuts);
    if (onParents.isPresent()) {
      return of(onParents.get());
    }
    if (descent.stages().isEmpty()) {
      return refusal(subcells.tooFew(cuts));
    }
    return low.continuous()
        ? refusal(
            "Cannot coarsen from a continuous space that does not contain the coarse one: use a discontinuous space, or a degree of at least %s under a continuous one."
                .formatted(degree))
        : onEachElement(
            high,
            RefinementPatterns.of(descent, degree, low, cuts)::leastEigenvalue,
            where ->
                "Cannot prolong degree %s: the low elements in %s, are too few to determine it. Refine or subdivide there, or use a higher low degree."
                    .formatted(degree, where));
  }

  /** On the target's functions that lie wholly inside each source element. */
  public static InfSupEstimate onSupermesh(
      Dofs source, int degree, Dofs target, Supermesh supermesh) {
    return onEachElement(
        source,
        InnerElements.of(supermesh, source, target, degree)::leastEigenvalue,
        where ->
            "Cannot prolong degree %s: the target elements that lie wholly in source %s, are too few to determine it. Use a finer target, or go back with Transfer.across(target, source)."
                .formatted(degree, where));
  }

  public boolean holds() {
    return obstacle.isEmpty();
  }

  private static InfSupEstimate onEachElement(
      Dofs high, IntToDoubleFunction leastEigenvalue, UnaryOperator<String> why) {
    double least = 1;
    for (int e = 0; e < high.cells().topology().count(); e++) {
      least = Math.min(least, leastEigenvalue.applyAsDouble(e));
      if (least < RANK_GAP) {
        return refusal(
            why.apply(
                "element %s, near %s".formatted(high.cells().cellOf(e), high.cells().position(e))));
      }
    }
    return of(Math.sqrt(least));
  }

  private static InfSupEstimate of(double lowerBound) {
    return new InfSupEstimate(lowerBound, Optional.empty());
  }

  private static InfSupEstimate refusal(String why) {
    return new InfSupEstimate(0, Optional.of(why));
  }
}
