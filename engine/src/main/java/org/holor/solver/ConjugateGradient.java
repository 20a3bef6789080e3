package org.holor.solver;

import org.holor.krylov.Pcg;
import org.holor.krylov.Stopping;
import org.holor.krylov.Vectors;
import org.holor.ranks.Ranks;
import org.holor.ranks.Sharing;
import org.holor.threads.Team;
import org.jspecify.annotations.Nullable;

/**
 * Solves A x = b for a symmetric positive definite A: the solver behind every prolongation.
 *
 * <p>It is preconditioned by a positive diagonal D, and stops when |r| &lt;= tolerance |b| in the
 * D^-1 norm and max |D^-1 r| &lt;= 100 tolerance max |D^-1 b|. There is no absolute tolerance. A
 * solve allocates nothing. One that meets NaN or runs out of iterations throws an {@link
 * IllegalStateException}. An instance serves one thread at a time.
 */
public final class ConjugateGradient {
  private final Pcg solver;
  private final double[] residual;

  private ConjugateGradient(Builder builder) {
    Vectors vectors = new Vectors(builder.operator.rows(), new Team(1), Sharing.none(Ranks.ALONE));
    LinearOperator preconditioner = builder.preconditioner;
    solver =
        new Pcg(
            vectors,
            builder.operator::apply,
            builder.inverseDiagonal,
            preconditioner == null ? null : preconditioner::apply,
            builder.stopping);
    residual = vectors.create();
  }

  /**
   * Starts to describe a solver.
   *
   * @param operator A
   * @param diagonal D, which is copied
   * @return a builder
   */
  public static Builder of(LinearOperator operator, double[] diagonal) {
    return new Builder(operator, diagonal);
  }

  /**
   * Solves from a zero start.
   *
   * @param b the right-hand side, which is not changed
   * @param x receives the solution
   * @return the number of iterations
   */
  public int solve(double[] b, double[] x) {
    if (b.length != residual.length || x.length != residual.length) {
      throw new IllegalArgumentException(
          "The operator has %s rows, but b has %s values and x has %s."
              .formatted(residual.length, b.length, x.length));
    }
    System.arraycopy(b, 0, residual, 0, b.length);
    return solver.solve(residual, x, false);
  }

  /** The settings of a solver. */
  public static final class Builder {
    private final LinearOperator operator;
    private final double[] inverseDiagonal;
    private @Nullable LinearOperator preconditioner;
    private Stopping stopping = Stopping.DEFAULT;

    private Builder(LinearOperator operator, double[] diagonal) {
      this.operator = requireSize(operator, diagonal.length);
      inverseDiagonal = new double[diagonal.length];
      for (int i = 0; i < diagonal.length; i++) {
        if (!(diagonal[i] > 0 && Double.isFinite(diagonal[i]))) {
          throw new IllegalArgumentException(
              "The diagonal must be positive, but its entry %s is %s.".formatted(i, diagonal[i]));
        }
        inverseDiagonal[i] = 1 / diagonal[i];
      }
    }

    /**
     * Sets the relative tolerance.
     *
     * @param tolerance between 0 and 1; 1e-12 by default
     * @return this builder
     */
    public Builder tolerance(double tolerance) {
      stopping = stopping.withTolerance(tolerance);
      return this;
    }

    /**
     * Sets the iterations after which a solve fails.
     *
     * @param maxIterations at least 1; 100,000 by default
     * @return this builder
     */
    public Builder maxIterations(int maxIterations) {
      stopping = stopping.withMaxIterations(maxIterations);
      return this;
    }

    /**
     * Preconditions with an approximation of A^-1. D then only measures the residual.
     *
     * @param approximateInverse symmetric and positive definite
     * @return this builder
     */
    public Builder preconditioner(LinearOperator approximateInverse) {
      preconditioner = requireSize(approximateInverse, inverseDiagonal.length);
      return this;
    }

    /**
     * Stops on the norm of the residual alone, as textbooks do.
     *
     * @return this builder
     */
    public Builder normOnly() {
      stopping = new Stopping(stopping.tolerance(), stopping.maxIterations(), false);
      return this;
    }

    /** {@return the solver} */
    public ConjugateGradient build() {
      return new ConjugateGradient(this);
    }

    private static LinearOperator requireSize(LinearOperator operator, int size) {
      if (operator.rows() != size || operator.columns() != size) {
        throw new IllegalArgumentException(
            "The diagonal has %s entries, so it needs a square operator of that size, not %s by %s."
                .formatted(size, operator.rows(), operator.columns()));
      }
      return operator;
    }
  }
}
