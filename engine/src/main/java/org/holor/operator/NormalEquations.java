package org.holor.operator;

import java.util.Locale;
import org.holor.dofs.Dofs;
import org.holor.dofs.View;
import org.holor.krylov.Pcg;
import org.holor.krylov.Stopping;
import org.holor.krylov.Vectors;
import org.holor.loop.FieldOperator;
import org.holor.loop.OperatorContext;
import org.holor.operator.infsup.InfSupEstimate;
import org.holor.operator.overlap.Overlap;
import org.holor.operator.overlap.TransferMatrices;
import org.holor.operator.precondition.Preconditioning;
import org.holor.refusal.WayOut.Option;
import org.jspecify.annotations.Nullable;

/**
 * Solves A u = b over the whole mesh, by conjugate gradients with the diagonal of M_H (section 4 of
 * the paper) or a stronger preconditioner.
 *
 * <p>It ends with a Galerkin step in the constant function, after which the residual sums to zero.
 * Where R 1 = 1, that sum is the error in the integral, so P conserves at any tolerance.
 */
final class NormalEquations {
  /**
   * The error is up to the tolerance times A's condition number. Above this one, it is tightened.
   */
  private static final double WELL_CONDITIONED = 1e7;

  private final Dofs dofs;
  private final Vectors vectors;
  private final Pcg solver;
  private final double[] inverseDiagonal;
  private final double amplification;

  /** Whether to solve for u less its mean, so that a uniform velocity takes no iteration. */
  private final boolean centred;

  /** A 1, and its sum. */
  private final double[] masses;

  private double mass;

  NormalEquations(Restriction restriction, LeftInverse.Solver options, double amplification) {
    TransferMatrices matrices = restriction.matrices();
    FieldOperator normal = restriction.normal();
    Overlap overlap = matrices.overlap();
    OperatorContext context = matrices.context();
    dofs = overlap.high().dofs();
    vectors = overlap.high().vectors();
    centred = matrices.densities() != null;
    this.amplification = amplification;
    inverseDiagonal = Preconditioning.inverseDiagonal(matrices);
    // Between discontinuous spaces, the result must pass for that of a solve on each element.
    boolean coupled = overlap.couplesElements();
    solver =
        new Pcg(
            vectors,
            normal.onInternalVectors(),
            inverseDiagonal,
            (coupled ? options.preconditioning() : Preconditioning.ELEMENT)
                .build(matrices, inverseDiagonal),
            coupled
                ? options.stopping().tightened(WELL_CONDITIONED / (amplification * amplification))
                : Stopping.ROUND_OFF);
    masses =
        matrices.keepConstants()
            ? matrices.mixed().columnSums(context)
            : context.imageOfOne(normal, overlap.high());
    context.onUpdate(
        () -> {
          mass = vectors.sum(masses);
          if (centred) {
            solver.setBackground(masses);
          }
        });
  }

  /**
   * Solves, and returns the iterations. A solve that fails leaves the result as it was.
   *
   * @param b an internal vector, which is used up
   * @param u one for the iterates
   */
  int solve(double[] b, @Nullable View guess, double[] u, View result) {
    // Round-off alone would leave fewer than three digits.
    if (amplification * amplification * InfSupEstimate.RANK_GAP > 1) {
      String reason =
          String.format(
              Locale.ROOT,
              "On these subcells P magnifies noise %.1e times, so its solve would lose nearly all"
                  + " digits.",
              amplification);
      throw Option.SUBCELLS.refusal(reason, "Use %s.").asState();
    }
    double total = vectors.sum(b);
    double mean = centred ? total / mass : 0;
    if (centred) {
      vectors.updateResidual(b, mean, masses, inverseDiagonal);
    }
    if (guess != null) {
      dofs.load(guess, u);
      vectors.affine(1, u, -mean, u);
    }
    int iterations = solver.solve(b, u, guess != null, mean);
    boolean direct = dofs.isVector(result);
    vectors.affine(
        1, u, (total - vectors.compensatedDot(masses, u)) / mass, direct ? result.data() : u);
    if (!direct) {
      dofs.store(u, result);
    }
    return iterations;
  }
}
