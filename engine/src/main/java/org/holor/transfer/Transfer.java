package org.holor.transfer;

import static org.holor.kernel.Kernels.KERNELS;
import org.holor.basis.Cuts;
import org.holor.dofs.Dofs;
import org.holor.numbering.Grid;
import org.holor.space.Layout;
import org.holor.solver.LinearOperator;
import org.holor.mesh.inside.Meshes;
import org.holor.mesh.NodeSet;
import java.util.Objects;
import java.util.Optional;
import org.holor.operator.Pair;
import org.holor.operator.Preconditioning;
import org.holor.operator.Prolongation;
import org.holor.operator.Resolution;
import org.holor.operator.Restriction;
import org.holor.space.Space;
import org.holor.space.inside.Spaces;
import org.holor.krylov.Stopping;
import org.holor.operator.SubdividedPair;
import java.util.function.Supplier;
import org.holor.sweep.Transform;
import org.holor.operator.Weighting;
import org.holor.operator.Workshop;

/**
 * Moves fields between a high-order space and a low-order space on a finer mesh, both ways, keeping
 * their integrals and their order of accuracy.
 *
 * <pre>
 *   R = M_L^-1 M_LH        A = R^T M_L R        P = A^-1 R^T M_L        P R = I
 * </pre>
 *
 * <p>Every call takes its input first and its output second. The input is never changed, and what
 * the output held has no effect. No call allocates. A wrong argument is an {@link
 * IllegalArgumentException}. A solve that meets NaN or misses its tolerance throws an {@link
 * IllegalStateException}; where nothing iterates, NaN passes into the result.
 *
 * <p>A transfer serves one call at a time, and throws {@link IllegalStateException} at a second
 * caller. Its results have the same bits on any number of threads.
 */
public final class Transfer implements AutoCloseable {
  private final Space highSpace;
  private final Space lowSpace;
  private final Gate gate = new Gate();
  private final Gate.End high;
  private final Gate.End low;
  private final Pair pair;
  private final Gate.Call restrict;
  private final Gate.Call restrictTranspose;
  private final Gate.Call prolong;
  private final Gate.Call prolongFromGuess;
  private final Gate.Call prolongTranspose;
  private final boolean canProlong;

  private Transfer(Builder builder, Workshop workshop) {
    highSpace = builder.high;
    lowSpace = builder.low;
    high = new Gate.End("high", highSpace.size());
    low = new Gate.End("low", lowSpace.size());
    pair = new SubdividedPair(workshop, Spaces.open(highSpace), Spaces.open(lowSpace), new Weighting.None(), builder.lumped, builder.invariant == Invariant.CONSTANTS);
    Restriction r = pair.restriction();
    Optional<String> obstacle = pair.obstacle();
    canProlong = obstacle.isEmpty();
    Transform refusal = (x, y) -> {
      throw new IllegalStateException(obstacle.orElseThrow());
    };
    Prolongation p = canProlong ? pair.prolongation(builder.stopping, Preconditioning.valueOf(builder.preconditioner.name())) : Prolongation.direct(refusal, refusal);
    restrict = (x, y, c) -> r.restrict().run(x, y);
    restrictTranspose = (x, y, c) -> r.restrictTranspose().run(x, y);
    prolong = (x, y, c) -> p.prolong(x, y, false);
    prolongFromGuess = (x, y, c) -> p.prolong(x, y, true);
    prolongTranspose = (x, y, c) -> p.prolongTranspose(x, y);
    workshop.prepare();
  }

  /**
   * Starts to describe a transfer.
   *
   * @param high a space on the coarse mesh
   * @param low a space on a subdivision of that mesh, or on the mesh itself
   * @return a builder
   */
  public static Builder between(Space high, Space low) {
    return new Builder(high, low);
  }

  /**
   * Finds the fewest subcells with which P exists.
   *
   * @param high the high space
   * @param lowDegree the degree of the low space
   * @param lowContinuous whether that is continuous
   * @param nodes where the cuts lie
   * @return the n to pass to {@link Mesh#subdivide(int, NodeSet)}
   */
  public static int subcellsNeeded(Space high, int lowDegree, boolean lowContinuous, NodeSet nodes) {
    Dofs dofs = Spaces.open(high);
    dofs.cells().topology().cells().forEach(cell -> cell.requireDegree(lowDegree, lowContinuous ? 1 : 0));
    return new Resolution(dofs, lowDegree, lowContinuous, new Cuts(nodes::points, 1)).fewestSubcells(1)
        .orElseThrow(() -> new IllegalArgumentException(
            "No number of subcells of degree %s can hold degree %s. Use a higher low degree.".formatted(lowDegree, high.degree())));
  }

  /** {@return the kernels chosen for this JVM: "scalar", or such as "simd-512"} */
  public static String kernel() {
    return KERNELS.name();
  }

  /**
   * Computes low = R high, the L2 projection onto the low space.
   *
   * @param high the input
   * @param low the output
   */
  public void restrict(double[] high, double[] low) {
    gate.run(restrict, this.high, high, this.low, low);
  }

  /**
   * Restricts each component of a field that lies anywhere in its array.
   *
   * @param high holds the input
   * @param highLayout where
   * @param low receives the output; it may be the same array if the two do not overlap
   * @param lowLayout where
   */
  public void restrict(double[] high, Layout highLayout, double[] low, Layout lowLayout) {
    gate.run(restrict, this.high, high, highLayout, this.low, low, lowLayout);
  }

  /**
   * Computes high = P low, the high field whose restriction is nearest to the low one. It keeps the
   * integral at any tolerance.
   *
   * @param low the input
   * @param high the output
   * @return the iterations taken; on the slowest element, if P is local
   * @throws IllegalStateException if there are too few subcells, naming how many would do
   */
  public int prolong(double[] low, double[] high) {
    return gate.run(prolong, this.low, low, this.high, high);
  }

  /**
   * Prolongs each component of a field that lies anywhere in its array.
   *
   * @param low holds the input
   * @param lowLayout where
   * @param high receives the output
   * @param highLayout where
   * @return the most iterations that a component took
   */
  public int prolong(double[] low, Layout lowLayout, double[] high, Layout highLayout) {
    return gate.run(prolong, this.low, low, lowLayout, this.high, high, highLayout);
  }

  /**
   * Prolongs from a guess, such as the last time step's result. One no better than zero is dropped.
   *
   * @param low the input
   * @param high holds the guess, and receives the output
   * @return the iterations taken
   */
  public int prolongFromGuess(double[] low, double[] high) {
    return gate.run(prolongFromGuess, this.low, low, this.high, high);
  }

  /**
   * Prolongs each component from a guess.
   *
   * @param low holds the input
   * @param lowLayout where
   * @param high holds the guess, and receives the output
   * @param highLayout where
   * @return the most iterations that a component took
   */
  public int prolongFromGuess(double[] low, Layout lowLayout, double[] high, Layout highLayout) {
    return gate.run(prolongFromGuess, this.low, low, lowLayout, this.high, high, highLayout);
  }

  /**
   * Computes high = R^T low, which takes a load to the high space and keeps its total.
   *
   * @param low the input
   * @param high the output
   */
  public void restrictTranspose(double[] low, double[] high) {
    gate.run(restrictTranspose, this.low, low, this.high, high);
  }

  /**
   * Applies R^T to each component.
   *
   * @param low holds the input
   * @param lowLayout where
   * @param high receives the output
   * @param highLayout where
   */
  public void restrictTranspose(double[] low, Layout lowLayout, double[] high, Layout highLayout) {
    gate.run(restrictTranspose, this.low, low, lowLayout, this.high, high, highLayout);
  }

  /**
   * Computes low = P^T high, which takes a load to the low space and keeps its total.
   *
   * @param high the input
   * @param low the output
   * @return the iterations taken
   */
  public int prolongTranspose(double[] high, double[] low) {
    return gate.run(prolongTranspose, this.high, high, this.low, low);
  }

  /**
   * Applies P^T to each component.
   *
   * @param high holds the input
   * @param highLayout where
   * @param low receives the output
   * @param lowLayout where
   * @return the most iterations that a component took
   */
  public int prolongTranspose(double[] high, Layout highLayout, double[] low, Layout lowLayout) {
    return gate.run(prolongTranspose, this.high, high, highLayout, this.low, low, lowLayout);
  }

  /** {@return A = R^T M_L R, on high fields} */
  public LinearOperator normalOperator() {
    return operator(() -> pair.restriction().normal(), high, high);
  }

  /** {@return M_H, under any weight} */
  public LinearOperator highMass() {
    return operator(() -> pair.highMass().product(), high, high);
  }

  /** {@return M_L, under any weight} */
  public LinearOperator lowMass() {
    return operator(() -> pair.lowMass().product(), low, low);
  }

  /** {@return M_LH, from high fields to low loads} */
  public LinearOperator mixedMass() {
    return operator(() -> pair.restriction().mixed(), high, low);
  }

  /** {@return whether its integrals carry a weight} */
  public boolean isWeighted() {
    return pair.densities().high().size() > 1;
  }

  /** {@return whether there are enough subcells for P to exist} */
  public boolean canProlong() {
    return canProlong;
  }

  /**
   * Tells by how much P may magnify noise in the L2 norm: the inverse of the least |R u| / |u| on a
   * reference element. It is a few for Gauss-Lobatto subcells, and grows fast for uniform ones.
   *
   * @return at least 1; infinity if P does not exist
   */
  public double noiseAmplification() {
    return canProlong ? Math.max(1, 1 / pair.lowerBound()) : Double.POSITIVE_INFINITY;
  }

  /** {@return the high space} */
  public Space high() {
    return highSpace;
  }

  /** {@return the low space} */
  public Space low() {
    return lowSpace;
  }

  /** Ends the worker threads. Later calls throw {@link IllegalStateException}. */
  @Override
  public void close() {
    if (gate.close()) {
      pair.workshop().close();
    }
  }

  /** Builds an operator now, so that applying it allocates nothing. */
  private LinearOperator operator(Supplier<Transform> build, Gate.End from, Gate.End to) {
    gate.enter();
    try {
      Transform transform = build.get();
      pair.workshop().prepare();
      return new GatedOperator(gate, (x, y, c) -> transform.run(x, y), from, to);
    } finally {
      gate.leave();
    }
  }

  /** The settings of a transfer. */
  public static final class Builder {
    private final Space high;
    private final Space low;
    private int threads = 1;
    private Stopping stopping = Stopping.DEFAULT;
    private Preconditioner preconditioner = Preconditioner.DIAGONAL;
    private Invariant invariant = Invariant.MASS;
    private boolean lumped;

    private Builder(Space high, Space low) {
      this.high = high;
      this.low = low;
    }

    /**
     * Sets the threads that share each call, the caller's among them.
     *
     * @param count from 1 to 1024; 1 by default
     * @return this builder
     */
    public Builder threads(int count) {
      if (count < 1 || count > 1024) {
        throw new IllegalArgumentException("The threads must number from 1 to 1024, not " + count + ".");
      }
      threads = count;
      return this;
    }

    /**
     * Sets the residual at which the global solve stops, relative to its right-hand side.
     *
     * @param tolerance between 0 and 1; 1e-12 by default
     * @return this builder
     */
    public Builder tolerance(double tolerance) {
      stopping = stopping.withTolerance(tolerance);
      return this;
    }

    /**
     * Sets the iterations after which the global solve fails.
     *
     * @param maxIterations at least 1; 10,000 by default
     * @return this builder
     */
    public Builder maxIterations(int maxIterations) {
      stopping = stopping.withMaxIterations(maxIterations);
      return this;
    }

    /**
     * Chooses the preconditioner of the global solve.
     *
     * @param choice {@link Preconditioner#DIAGONAL} by default
     * @return this builder
     */
    public Builder preconditioner(Preconditioner choice) {
      preconditioner = Objects.requireNonNull(choice, "preconditioner");
      return this;
    }

    /**
     * Chooses what to keep if the low mesh is {@link Mesh#straightened}. Otherwise both are kept.
     *
     * @param choice {@link Invariant#MASS} by default
     * @return this builder
     */
    public Builder keep(Invariant choice) {
      invariant = Objects.requireNonNull(choice, "invariant");
      return this;
    }

    /**
     * Lumps the mass matrix of a continuous low space, as MFEM does. R then needs no solve, but no
     * longer reproduces the fields of the low space.
     *
     * @param lump false by default
     * @return this builder
     */
    public Builder lumped(boolean lump) {
      lumped = lump;
      return this;
    }

    /** {@return the transfer, which should be closed if it has threads} */
    public Transfer build() {
      Nesting.require(high, low);
      if (preconditioner == Preconditioner.GRID && !(Meshes.open(high.mesh()).topology() instanceof Grid)) {
        throw new IllegalArgumentException("The GRID preconditioner needs a high space on Mesh.box, mapped or not. On this mesh, use ELEMENT.");
      }
      Workshop workshop = new Workshop(threads);
      try {
        return new Transfer(this, workshop);
      } catch (RuntimeException | Error e) {
        workshop.close();
        throw e;
      }
    }
  }
}
