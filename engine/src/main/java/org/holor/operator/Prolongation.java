package org.holor.operator;

import java.util.Objects;
import org.holor.dofs.Dofs;
import org.holor.dofs.View;
import org.holor.loop.FieldOperator;
import org.holor.loop.OperatorContext;
import org.holor.operator.conserve.ConservationCorrection;
import org.holor.operator.conserve.DensityRatio;
import org.holor.operator.overlap.MixedMassMatrix;
import org.holor.operator.overlap.Overlap;
import org.holor.operator.overlap.TransferMatrices;
import org.jspecify.annotations.Nullable;

/**
 * P = A^-1 R^T M_L, with A = R^T M_L R (section 2 of the paper): the high field whose restriction
 * is nearest to the low one.
 *
 * <p>The paper's proofs need R 1 = 1. Under two densities, M_L is therefore taken under the high
 * one as the low elements see it. Whatever still breaks R 1 = 1 is left to a {@link
 * ConservationCorrection} round the formula.
 */
final class Prolongation {
  private final OperatorContext context;
  private final Dofs highDofs;
  private final MixedMassMatrix mixed;
  private final @Nullable ConservationCorrection correction;

  // One of these two finds the solution.
  private final Restriction.@Nullable Elementwise elementwise;
  private final @Nullable NormalEquations normal;

  // Internal vectors of the high space, which the elementwise P alone does without.
  private final View load;
  private final View solution;

  /** P must exist, and magnify noise by about so much. */
  Prolongation(Restriction restriction, LeftInverse.Solver solver, double amplification) {
    TransferMatrices given = restriction.matrices();
    // With densities, a caller may update them many times between two prolongations.
    context = given.densities() == null ? given.context() : given.context().dependent();
    Overlap overlap = given.overlap();
    highDofs = overlap.high().dofs();
    mixed = given.mixed();
    TransferMatrices matrices =
        given.densities() == null ? given : DensityRatio.balance(context, given);
    Restriction r = given.densities() == null ? restriction : Restriction.of(matrices, true);
    elementwise = r.elementwise() == null ? null : r.elementwise().get();
    normal = elementwise == null ? new NormalEquations(r, solver, amplification) : null;
    boolean conserves = given.keepConstants() && (elementwise != null || overlap.couplesElements());
    correction =
        conserves
            ? null
            : new ConservationCorrection(given, matrices, r.product(), solver.ofVelocity());
    boolean direct = conserves && elementwise != null;
    load = View.of(direct ? new double[0] : overlap.high().vectors().create());
    solution = View.of(direct ? new double[0] : overlap.high().vectors().create());
  }

  /** P. */
  FieldOperator product() {
    return elementwise != null && correction == null
        ? elementwise.prolongation()
        : (low, high) -> prolong(low, high, false);
  }

  /** P, from the guess that its output holds. */
  FieldOperator fromGuess() {
    return normal == null ? product() : (low, high) -> prolong(low, high, true);
  }

  FieldOperator transpose() {
    return elementwise != null && correction == null
        ? elementwise.transpose()
        : this::prolongTranspose;
  }

  private int prolong(View low, View high, boolean fromGuess) {
    context.update();
    if (correction == null) {
      return solve(low, high, fromGuess ? high : null);
    }
    int iterations =
        solve(
            correction.beforeProlong(low),
            solution,
            fromGuess && correction.keepsGuess() ? high : null);
    correction.afterProlong(solution.data());
    highDofs.store(solution.data(), high);
    return iterations;
  }

  /** u = A^-1 R^T M_L v. */
  private int solve(View v, View u, @Nullable View guess) {
    if (normal == null) {
      return Objects.requireNonNull(elementwise).prolongation().apply(v, u);
    }
    mixed.transpose().apply(v, load);
    return normal.solve(load.data(), guess, solution.data(), u);
  }

  /** P^T = M_LH A^-1. */
  private int prolongTranspose(View high, View low) {
    context.update();
    highDofs.load(high, load.data());
    View image = correction == null ? low : correction.beforeTranspose(load.data());
    int iterations;
    if (normal == null) {
      iterations = Objects.requireNonNull(elementwise).transpose().apply(load, image);
    } else {
      iterations = normal.solve(load.data(), null, solution.data(), solution);
      mixed.product().apply(solution, image);
    }
    if (correction != null) {
      correction.afterTranspose(low);
    }
    return iterations;
  }
}
