package org.holor.krylov;

import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * Preconditioned conjugate gradients for A x = b, with no allocation.
 *
 * <p>With D a diagonal like that of A, it stops when |r| &lt;= tolerance |b| in the D^-1 norm. That
 * norm hardly sees small elements, so it also requires max |D^-1 r| &lt;= 100 tolerance max |D^-1
 * b|. Nothing is absolute: an extreme b is first scaled by a power of two, so no square leaves the
 * range of a double.
 */
public final class Pcg {
  private static final double POINTWISE_SLACK = 100;

  /** The recurrence can go below this, but the true residual cannot follow it. */
  private static final double UNREACHABLE = 1e-17;

  /** A right-hand side within this power of two of 1 needs no scaling. */
  private static final int ORDINARY = 100;

  private final Vectors vectors;
  private final Action operator;
  private final double[] inverseDiagonal;
  private final @Nullable Action preconditioner;
  private final Stopping stopping;
  private final double[] p;

  // Holds A p, then the preconditioned residual.
  private final double[] q;

  /** Without a preconditioner, D is the preconditioner. The diagonal is read at every solve. */
  public Pcg(
      Vectors vectors,
      Action operator,
      double[] inverseDiagonal,
      @Nullable Action preconditioner,
      Stopping stopping) {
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
    double norm = vectors.updateResidual(r, 0, r, inverseDiagonal);
    double size = vectors.peak();
    if (!Double.isFinite(size)) {
      throw notFinite();
    }
    if (size == 0) {
      vectors.clear(x);
      return 0;
    }
    int exponent = Math.max(Math.min(Math.getExponent(size), 1000), -1000);
    double scale = Math.abs(exponent) > ORDINARY ? Math.scalb(1.0, -exponent) : 1;
    if (scale != 1) {
      vectors.affine(scale, r, 0, r);
      norm = vectors.updateResidual(r, 0, r, inverseDiagonal);
    }
    boolean guessed = warm && takeGuess(r, x, scale, norm);
    int iterations = iterate(r, x, guessed, norm, scale * size);
    if (scale != 1) {
      vectors.affine(1 / scale, x, 0, x);
    }
    return iterations;
  }

  private int iterate(double[] r, double[] x, boolean guessed, double firstNorm, double firstPeak) {
    double tolerance = Math.max(stopping.tolerance(), UNREACHABLE);
    double peakGoal =
        stopping.pointwise() ? POINTWISE_SLACK * tolerance * firstPeak : Double.MAX_VALUE;
    double norm = guessed ? vectors.updateResidual(r, 1, q, inverseDiagonal) : firstNorm;
    double alpha = 0;
    double rz = 0;
    int iterations = 0;
    for (;
        !(norm <= tolerance * tolerance * firstNorm && vectors.peak() <= peakGoal);
        iterations++) {
      if (!Double.isFinite(norm)) {
        throw notFinite();
      }
      if (iterations == stopping.maxIterations()) {
        throw stalled(iterations, Math.sqrt(norm / firstNorm));
      }
      double previous = rz;
      rz =
          preconditioner == null
              ? norm
              : preconditioner.applyAndMeasure(r, iterations == 0 ? p : q, vectors);
      if (iterations == 0 && preconditioner == null) {
        vectors.multiply(inverseDiagonal, r, p);
      } else if (iterations > 0) {
        // x takes the last step in the same pass that turns p.
        if (iterations == 1 && !guessed) {
          vectors.clear(x);
        }
        vectors.advance(
            x,
            alpha,
            p,
            rz / previous,
            preconditioner == null ? r : q,
            preconditioner == null ? inverseDiagonal : null);
      }
      double curvature = operator.applyAndMeasure(p, q, vectors);
      if (curvature <= 0) {
        throw new IllegalStateException(
            "The operator is not positive definite: p . A p is " + curvature + ".");
      }
      alpha = rz / curvature;
      norm = vectors.updateResidual(r, alpha, q, inverseDiagonal);
    }
    if (stopping.tolerance() < UNREACHABLE) {
      throw stalled(iterations, Math.sqrt(norm / firstNorm));
    }
    if (iterations == 1 && !guessed) {
      vectors.affine(alpha, p, 0, x);
    } else if (iterations > 0) {
      vectors.advance(x, alpha, p, 0, r, null);
    }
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
    return new IllegalStateException(
        "The solve met NaN or infinity. Check the input for such values.");
  }

  private IllegalStateException stalled(int iterations, double residual) {
    return new IllegalStateException(
        String.format(
            Locale.ROOT,
            "The solve did not reach its tolerance of %.1e: after %d iterations the relative"
                + " residual is %.1e. Allow more iterations, or use a looser tolerance or a"
                + " stronger preconditioner.",
            stopping.tolerance(),
            iterations,
            Math.max(residual, 10 * UNREACHABLE)));
  }
}
