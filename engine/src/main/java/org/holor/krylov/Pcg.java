package org.holor.krylov;

import java.util.Locale;
import org.holor.kernel.WarmUp;
import org.holor.ranks.Ranks;
import org.holor.refusal.WayOut.Option;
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
  static final double UNREACHABLE = 1e-17;

  /** A right-hand side within this power of two of 1 needs no scaling. */
  private static final int ORDINARY = 100;

  // The totals of a residual: its squared norm, the ranks where an entry is too large, and r . z.
  private static final int NORM = 0;
  private static final int PEAKS = 1;
  private static final int PRODUCT = 2;

  private final double[] totals = new double[3];
  private final Vectors vectors;
  private final Action operator;
  private final double[] inverseDiagonal;
  private final @Nullable Action preconditioner;
  private final Stopping stopping;
  private final double[] p;

  // Holds A p, then the preconditioned residual.
  private final double[] q;

  // The D^-1 norm of the background, and its largest D^-1 entry.
  private double backgroundNorm;
  private double backgroundPeak;

  private double firstNorm;
  private double normGoal;
  private double peakGoal;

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
    WarmUp.expectSolve();
  }

  /** Notes the size of a vector, of which right-hand sides may have had a multiple taken out. */
  public void setBackground(double[] background) {
    vectors.affine(1, background, 0, p);
    backgroundNorm =
        Math.sqrt(vectors.ranks().sum(vectors.updateResidual(p, 0, p, inverseDiagonal)));
    backgroundPeak = vectors.ranks().max(vectors.peak());
  }

  /**
   * Solves for x, and returns the number of iterations.
   *
   * @param r holds b, and is used up
   * @param warm whether x holds a guess. One that is no better than zero is dropped.
   */
  public int solve(double[] r, double[] x, boolean warm) {
    return solve(r, x, warm, 0);
  }

  /**
   * The same, for a b from which this multiple of the background was taken out. The tolerance is
   * relative to the larger of the two parts, so what is left of round-off costs no iteration.
   */
  public int solve(double[] r, double[] x, boolean warm, double taken) {
    Ranks ranks = vectors.ranks();
    double share = update(r, 0, r, p);
    double size = ranks.max(vectors.peak());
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
      share = update(r, 0, r, p);
    }
    double norm = ranks.sum(share);
    boolean guessed = warm && takeGuess(r, x, scale, norm);
    double tolerance = Math.max(stopping.tolerance(), UNREACHABLE);
    double takenNorm = scale * taken * backgroundNorm;
    double peak = scale * Math.max(size, Math.abs(taken) * backgroundPeak);
    firstNorm = Math.max(norm, takenNorm * takenNorm);
    normGoal = tolerance * tolerance * firstNorm;
    peakGoal = stopping.pointwise() ? POINTWISE_SLACK * tolerance * peak : Double.MAX_VALUE;
    if (warm) {
      share = guessed ? update(r, 1, q, p) : update(r, 0, r, p);
    }

    ranks.hurry();
    int iterations = iterate(r, x, guessed, share);
    ranks.relax();
    if (stopping.tolerance() < UNREACHABLE) {
      throw new IllegalStateException(
          shortfall(iterations)
              + " Round-off allows no less, so use a tolerance of 1e-16 or more.");
    }
    if (scale != 1) {
      vectors.affine(1 / scale, x, 0, x);
    }
    return iterations;
  }

  private int iterate(double[] r, double[] x, boolean guessed, double firstShare) {
    double share = firstShare;
    double alpha = 0;
    double rz = 0;
    int iterations = 0;
    for (; unfinished(r, iterations == 0 ? p : q, share); iterations++) {
      if (iterations == stopping.maxIterations()) {
        throw Option.SOLVER.refusal(shortfall(iterations), "Use %s.").asState();
      }
      double previous = rz;
      rz = totals[PRODUCT];
      if (iterations == 1 && !guessed) {
        vectors.clear(x);
      }
      if (iterations == 0) {
        vectors.clear(q);
      } else {
        // One pass takes x the last step, turns p and clears q.
        vectors.advance(x, alpha, p, rz / previous, q);
      }
      double curvature = vectors.ranks().sum(operator.fillAndMeasure(p, q, vectors));
      if (curvature <= 0) {
        throw new IllegalStateException(
            "The operator is not positive definite: p . A p is " + curvature + ".");
      }
      alpha = rz / curvature;
      share = update(r, alpha, q, q);
    }
    if (iterations == 1 && !guessed) {
      vectors.affine(alpha, p, 0, x);
    } else if (iterations > 0) {
      vectors.advance(x, alpha, p, 0, q);
    } else if (!guessed) {
      vectors.clear(x);
    }
    return iterations;
  }

  /**
   * Sets r -= alpha image, and returns this rank's share of its norm. If D is the preconditioner,
   * the same pass applies it into z.
   */
  private double update(double[] r, double alpha, double[] image, double[] z) {
    return vectors.updateResidual(
        r, alpha, image, inverseDiagonal, preconditioner == null ? z : null);
  }

  /**
   * Tests the residual and preconditions it into z, with one reduction for both. Where there is no
   * reduction to save, a residual that passes is not preconditioned.
   */
  private boolean unfinished(double[] r, double[] z, double share) {
    totals[NORM] = share;
    totals[PEAKS] = vectors.peak() <= peakGoal ? 0 : 1;
    boolean needed = !vectors.ranks().isAlone() || share > normGoal || totals[PEAKS] > 0;
    totals[PRODUCT] =
        preconditioner != null && needed ? preconditioner.applyAndMeasure(r, z, vectors) : share;
    vectors.ranks().sum(totals);
    if (!Double.isFinite(totals[NORM])) {
      throw notFinite();
    }
    return totals[NORM] > normGoal || totals[PEAKS] > 0;
  }

  /** Scales the guess, leaves its image in q, and tells whether it beats zero. */
  private boolean takeGuess(double[] b, double[] x, double scale, double norm) {
    vectors.affine(scale, x, 0, x);
    // The operator may hold a solve of its own, which would refuse such values.
    if (!Double.isFinite(vectors.compensatedDot(x, x))) {
      return false;
    }
    operator.apply(x, q);
    vectors.affine(1, b, 0, p);
    return vectors.ranks().sum(vectors.updateResidual(p, 1, q, inverseDiagonal)) < norm;
  }

  private static IllegalStateException notFinite() {
    return new IllegalStateException(
        "The solve met NaN or infinity. Check the input for such values.");
  }

  private String shortfall(int iterations) {
    return String.format(
        Locale.ROOT,
        "The solve did not reach its tolerance of %.1e: after %d iterations the relative"
            + " residual is %.1e.",
        stopping.tolerance(),
        iterations,
        Math.max(Math.sqrt(totals[NORM] / firstNorm), 10 * UNREACHABLE));
  }
}
