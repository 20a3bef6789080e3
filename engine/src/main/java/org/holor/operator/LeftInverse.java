package org.holor.operator;

import org.holor.basis.Family;
import org.holor.dofs.Dofs;
import org.holor.dofs.View;
import org.holor.krylov.Stopping;
import org.holor.loop.BatchedSpace;
import org.holor.loop.FieldOperator;
import org.holor.operator.expand.Expansion;
import org.holor.operator.infsup.InfSupEstimate;
import org.holor.operator.overlap.Overlap;
import org.holor.operator.overlap.TransferMatrices;
import org.holor.operator.precondition.Preconditioning;
import org.holor.refusal.WayOut.Option;

/**
 * P as a transfer offers it.
 *
 * @param product P
 * @param fromGuess P, from the guess that its output holds
 * @param transpose P^T
 * @param degree that of the fields that it returns; -1 if there is no P
 * @param amplification by how much it may magnify noise in the L2 norm, on any rank
 */
public record LeftInverse(
    FieldOperator product,
    FieldOperator fromGuess,
    FieldOperator transpose,
    int degree,
    double amplification) {
  /**
   * How to solve.
   *
   * @param stopping when a global solve ends
   * @param preconditioning what speeds it up
   * @param ofVelocity whether a uniform field must stay so even where mass moves between elements
   */
  public record Solver(Stopping stopping, Preconditioning preconditioning, boolean ofVelocity) {}

  /**
   * The paper's P, or one that refuses every call if there are too few low elements. It is
   * collective.
   */
  public static LeftInverse of(Restriction restriction, Solver solver) {
    TransferMatrices matrices = restriction.matrices();
    Dofs dofs = matrices.overlap().high().dofs();
    InfSupEstimate estimate = matrices.overlap().infSup(dofs.degree());
    if (!holdsOnAllRanks(estimate, dofs)) {
      FieldOperator refusal = (x, y) -> refuseOrOfferLower(estimate, matrices.overlap());
      return new LeftInverse(refusal, refusal, refusal, -1, Double.POSITIVE_INFINITY);
    }
    if (dofs.family() != Family.LOW_ENERGY
        && solver.preconditioning.wantsLowEnergyBasis(matrices)) {
      return through(matrices, dofs.in(Family.LOW_ENERGY), solver);
    }
    double amplification = dofs.ranks().max(Math.max(1, 1 / estimate.lowerBound()));
    Prolongation p = new Prolongation(restriction, solver, amplification);
    return new LeftInverse(p.product(), p.fromGuess(), p.transpose(), dofs.degree(), amplification);
  }

  public boolean exists() {
    return degree >= 0;
  }

  /**
   * In place of a refusal, the P onto the highest degree that the low elements determine
   * everywhere, with its result written in the high space. It is collective.
   */
  public LeftInverse orLower(TransferMatrices matrices, Solver solver) {
    Dofs dofs = matrices.overlap().high().dofs();
    for (int lower = dofs.degree() - 1;
        !exists() && lower >= (dofs.continuous() ? 1 : 0);
        lower--) {
      if (holdsOnAllRanks(matrices.overlap().infSup(lower), dofs)) {
        Dofs reduced =
            dofs.continuous()
                ? Dofs.continuous(dofs.cells(), lower, dofs.family())
                : Dofs.discontinuous(dofs.cells(), lower, Family.GAUSS);
        return through(matrices, reduced, solver);
      }
    }
    return this;
  }

  /**
   * The P onto a subspace of the high space, or onto another basis of it, with its result written
   * in the high space.
   */
  private static LeftInverse through(TransferMatrices matrices, Dofs other, Solver solver) {
    LeftInverse p = of(Restriction.of(matrices.withHigh(other)), solver);
    BatchedSpace high = matrices.overlap().high();
    BatchedSpace within = high.alike(other);
    Expansion raise = Expansion.between(within, high);
    FieldOperator interpolate = Expansion.between(high, within).product();
    View between = View.of(within.vectors().create());
    FieldOperator warm = p.fromGuess.then(raise.product(), between.data());
    return new LeftInverse(
        p.product.then(raise.product(), between.data()),
        (low, result) -> interpolate.apply(result, between) + warm.apply(low, result),
        raise.transpose().then(p.transpose, between.data()),
        p.degree,
        p.amplification);
  }

  private static boolean holdsOnAllRanks(InfSupEstimate estimate, Dofs dofs) {
    return dofs.ranks().max(estimate.holds() ? 0 : 1) == 0;
  }

  private static int refuseOrOfferLower(InfSupEstimate estimate, Overlap overlap) {
    Dofs high = overlap.high().dofs();
    boolean hasLower = holdsOnAllRanks(overlap.infSup(high.continuous() ? 1 : 0), high);
    if (!estimate.holds() && hasLower) {
      String advice = "With %s, P gives a lower degree.";
      throw Option.ALLOW_FEWER_SUBCELLS
          .refusal(estimate.obstacle().orElseThrow(), advice)
          .asState();
    }
    return refuse(estimate);
  }

  /** Only the ranks that have the wrong shape know the cause, and they tell the others. */
  static int refuse(InfSupEstimate estimate) {
    if (estimate.obstacle().isPresent()) {
      throw new IllegalStateException(estimate.obstacle().get());
    }
    return 0;
  }
}
