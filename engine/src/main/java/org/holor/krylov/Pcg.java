package org.holor.krylov;

import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * Preconditioned conjugate gradients for A x = b, with no allocation.
 *
 * <p>With D a diagonal like that of A, it stops when |r| &lt;= tolerance |b| in the D^-1 norm. That
 * norm hardly sees small elements, so it also requires max |D^-1 r| &lt;= 100 tolerance max |D^-1
 * b|. Nothing is absolute: b is first scaled by a power of two, so no square leaves the range of a
 * double.
 */
public final class Pcg {
  private static final double POINTWISE_SLACK = 100;

  /** The recurrence can go below this, but the true residual cannot follow it. */
  private static final double UNREACHABLE = 1e-17;

  private final Vectors vectors;
  private final Action operator;
  private final double[] inverseDiagonal;
  private final @Nullable Action preconditioner;
  private final Stopping stopping;
  private final double[] p;

  // Holds A p, then the preconditioned residual.
  private final double[] q;

  /** Without a preconditioner, D is the preconditioner. The diagonal is read at every solve. */
  public Pcg(Vectors vectors, Action operator, double[] inverseDiagonal, @Nullable Action preconditioner, Stopping stopping) {
    this.vectors = vectors;
    this.operator = operator;
    this.inverseDiagonal = inverseDiagonal;
    this.preconditioner = preconditioner;
    this.stopping = stopping;
    this.p = vectors.create();
    this.q = vectors.create();
  }

  /**
   * Solves for x, and returns the number of iterations.
   *
   * @param r holds b, and is used up
   * @param warm whether x holds a guess. One that is no better than zero is dropped.
   */
  public int solve(double[] r, double[] x, boolean warm) {
    vectors.updateResidual(r, 0, r, inverseDiagonal);
    double size = vectors.peak();
    if (!Double.isFinite(size)) {
      throw notFinite();
    }
    if (size == 0) {
      vectors.clear(x);
      return 0;
    }
    double scale = Math.scalb(1.0, -Math.max(Math.min(Math.getExponent(size), 1000), -1000));
    vectors.affine(scale, r, 0, r);
    double norm = vectors.updateResidual(r, 0, r, inverseDiagonal);
    double normGoal = stopping.tolerance() * stopping.tolerance() * norm;
    double peakGoal = stopping.pointwise() ? POINTWISE_SLACK * stopping.tolerance() * scale * size : Double.MAX_VALUE;
    double first = norm;
    if (warm && takeGuess(r, x, scale, norm)) {
      norm = vectors.updateResidual(r, 1, q, inverseDiagonal);
    } else {
      vectors.clear(x);
    }

    vectors.clear(p);
    double alpha = 0;
    double rz = 1;
    int iterations = 0;
    while (!(norm <= normGoal && vectors.peak() <= peakGoal) || stopping.tolerance() < UNREACHABLE) {
      if (!Double.isFinite(norm)) {
        throw notFinite();
      }
      if (iterations == stopping.maxIterations() || norm < UNREACHABLE * UNREACHABLE * first && stopping.tolerance() < UNREACHABLE) {
        throw stalled(iterations, Math.sqrt(norm / first));
      }
      // x takes the last step in the same pass that turns p.
      double previous = rz;
      if (preconditioner == null) {
        rz = norm;
        vectors.advance(x, alpha, p, rz / previous, r, inverseDiagonal);
      } else {
        rz = preconditioner.applyAndMeasure(r, q, vectors);
        vectors.advance(x, alpha, p, rz / previous, q, null);
      }
      double curvature = operator.applyAndMeasure(p, q, vectors);
      if (curvature <= 0) {
        throw new IllegalStateException("The operator is not positive definite: p . A p is " + curvature + ".");
      }
      alpha = rz / curvature;
      norm = vectors.updateResidual(r, alpha, q, inverseDiagonal);
      iterations++;
    }
    vectors.advance(x, alpha, p, 0, r, null);
    vectors.affine(1 / scale, x, 0, x);
    return iterations;
  }

  /** Scales the guess, leaves its image in q, and tells whether it beats zero. */
  private boolean takeGuess(double[] b, double[] x, double scale, double norm) {
    vectors.affine(scale, x, 0, x);
    operator.apply(x, q);
    vectors.affine(1, b, 0, p);
    return vectors.updateResidual(p, 1, q, inverseDiagonal) < norm;
  }

  private static IllegalStateException notFinite() {
    return new IllegalStateException("The solve met NaN or infinity. Check the input for such values.");
  }

  private IllegalStateException stalled(int iterations, double residual) {
    return new IllegalStateException(
        String.format(Locale.ROOT,
            "The solve did not reach its tolerance of %.1e: after %d iterations the relative residual is %.1e. "
                + "Allow more iterations, or use a looser tolerance or a stronger preconditioner.",
            stopping.tolerance(), iterations, Math.max(residual, 10 * UNREACHABLE)));
  }
}
