package org.holor.transfer;

import static org.holor.kernel.Kernels.KERNELS;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.holor.basis.Cuts;
import org.holor.basis.ReferenceCell;
import org.holor.bounds.Bounds;
import org.holor.bounds.Range;
import org.holor.dofs.Dofs;
import org.holor.krylov.Stopping;
import org.holor.mesh.ElementSet;
import org.holor.mesh.Mesh;
import org.holor.mesh.NodeSet;
import org.holor.operator.LeftInverse;
import org.holor.operator.Restriction;
import org.holor.operator.caller.End;
import org.holor.operator.infsup.ReferenceSubcells;
import org.holor.operator.mass.MassMatrix;
import org.holor.operator.overlap.Overlap;
import org.holor.operator.overlap.TransferMatrices;
import org.holor.solver.LinearOperator;
import org.holor.solver.SparseMatrix;
import org.holor.space.FieldView;
import org.holor.space.Layout;
import org.holor.space.Space;
import org.holor.space.inside.Spaces;
import org.holor.transfer.TransferOptions.Densities;
import org.holor.transfer.TransferOptions.Role;
import org.holor.transfer.TransferOptions.WeightFunction;
import org.jspecify.annotations.Nullable;

/**
 * Moves fields between a high-order space and a low-order space on a finer mesh, both ways, keeping
 * their integrals and their order of accuracy.
 *
 * <pre>
 *   R = M_L^-1 M_LH        A = R^T M_L R        P = A^-1 R^T M_L        P R = I
 * </pre>
 *
 * <p>Every call takes its input first and its output second. The input is never changed, and what
 * the output held has no effect. The forms with a {@link Layout} or a {@link FieldView} take fields
 * of several components, anywhere in their memory, and return the most iterations that a component
 * took.
 *
 * <p>Input and output must not overlap, with one exception: where both spaces are discontinuous,
 * and each coarse element has the same indices in both, they may be the same view. The call then
 * works in place.
 *
 * <p>Once the JIT compiler has compiled the kernels, no call allocates, but for the first of its
 * kind on a set of elements, on interleaved components, in place or in a basis other than Gauss or
 * Gauss-Lobatto, and those of a matrix-free remap. A wrong argument is an {@link
 * IllegalArgumentException}. A solve that meets NaN or misses its tolerance throws an {@link
 * IllegalStateException}; where nothing iterates, NaN passes into the result. A transfer serves one
 * call at a time, and throws {@link IllegalStateException} at a second caller. Results have the
 * same bits on any number of threads.
 *
 * <p>On a distributed mesh, building and every call are collective, and a failure on one rank is
 * thrown on all. A value that ranks share must be the same on each, and is so in every result.
 */
public final class Transfer implements AutoCloseable {
  final TransferPlan plan;

  Transfer(TransferPlan plan) {
    this.plan = plan;
  }

  /**
   * Starts to describe a transfer. The low space is on the high space's mesh, or on one made from
   * it by any refinements and subdivisions.
   */
  public static Builder between(Space high, Space low) {
    // A polytopal mesh has no subcells, and a transfer onto itself is a remap.
    boolean polytopal = Spaces.open(high).cellValues().isPresent();
    return new Builder(high, low, polytopal && high.mesh().equals(low.mesh()));
  }

  /**
   * Starts to describe a transfer between any two meshes of one dimension: two adaptations of one
   * mesh, or unrelated ones. The source plays the high space and the target the low one. So {@link
   * #restrict} is the L2 projection onto the target, and {@link #prolong} undoes it where {@link
   * #canProlong} says so.
   *
   * <p>A target element takes only from the source elements that it meets or, where faces are
   * curved, nearly meets. A mesh whose elements overlap is refused.
   *
   * <p>Where the meshes do not cover the same domain, {@link Builder#build} refuses unless {@link
   * Builder#keep} has been called. There are no calls on sets of elements or in place, and the
   * meshes cannot move.
   *
   * <p>Distributed meshes must be on one communicator. Each may be partitioned in any way, and a
   * rank may have an empty part of either. Between unrelated ones there are no assembled matrices,
   * and {@link #canProlong}, {@link #prolongationDegree} and {@link #noiseAmplification} are
   * collective.
   *
   * <p>Without densities, {@code build} may make R alone. The first call that needs more then
   * allocates it.
   */
  public static Builder across(Space source, Space target) {
    return new Builder(source, target, true);
  }

  /** Returns the least n for {@link Mesh#subdivide(int, NodeSet)} with which P exists. */
  public static int subcellsNeeded(
      Space high, int lowDegree, boolean lowContinuous, NodeSet nodes) {
    Dofs dofs = Spaces.open(high);
    if (dofs.cellValues().isPresent()) {
      throw dofs.cellValues().get().mesh().refusal("the mesh cannot be subdivided.");
    }
    ReferenceSubcells subcells =
        new ReferenceSubcells(dofs, high.degree(), lowDegree, lowContinuous);
    return dofs.ranks()
        .together(
            () -> {
              for (ReferenceCell cell : dofs.cells().topology().cells()) {
                cell.requireDegree(lowDegree, lowContinuous ? 1 : 0);
              }
              OptionalInt needed = subcells.fewest(new Cuts(nodes::points, 1));
              if (needed.isEmpty()) {
                throw new IllegalArgumentException(
                    "No number of subcells of degree %s can hold degree %s. Use a higher low degree."
                        .formatted(lowDegree, high.degree()));
              }
              return (int) dofs.ranks().max(needed.getAsInt());
            });
  }

  /** Returns the kernels chosen for this JVM: "scalar", or such as "simd-512". */
  public static String kernel() {
    return KERNELS.name();
  }

  /** Computes low = R high, the L2 projection onto the low space. */
  public void restrict(double[] high, double[] low) {
    plan.restrict().run(high, low);
  }

  /** Restricts each component. */
  public void restrict(double[] high, Layout highLayout, double[] low, Layout lowLayout) {
    plan.restrict().run(high, highLayout, low, lowLayout);
  }

  /** Restricts each component of a view. */
  public void restrict(FieldView high, FieldView low) {
    plan.restrict().run(high, low, null);
  }

  /**
   * Restricts on some coarse elements, which get what the whole call would give them. It writes
   * only their values, and no others affect it, but for those of their neighbours if it is
   * {@linkplain Builder#monotone monotone}. No mass leaves an element to meet a bound. The low
   * space must be discontinuous.
   */
  public void restrict(FieldView high, FieldView low, ElementSet elements) {
    plan.restrict().run(high, low, Objects.requireNonNull(elements, "elements"));
  }

  /**
   * Computes high = P low, the high field whose restriction is nearest to the low one. It keeps the
   * integral at any tolerance.
   *
   * @return the iterations taken; those of the slowest element, if both spaces are discontinuous
   * @throws IllegalStateException if there are too few subcells, naming how many would do
   */
  public int prolong(double[] low, double[] high) {
    return plan.prolong().product().run(low, high);
  }

  /** Prolongs each component. */
  public int prolong(double[] low, Layout lowLayout, double[] high, Layout highLayout) {
    return plan.prolong().product().run(low, lowLayout, high, highLayout);
  }

  /** Prolongs each component of a view. */
  public int prolong(FieldView low, FieldView high) {
    return plan.prolong().product().run(low, high, null);
  }

  /**
   * Prolongs on some coarse elements, as {@link #restrict(FieldView, FieldView, ElementSet)}
   * restricts. Both spaces must be discontinuous.
   */
  public int prolong(FieldView low, FieldView high, ElementSet elements) {
    return plan.prolong().product().run(low, high, Objects.requireNonNull(elements, "elements"));
  }

  /**
   * Prolongs from the guess that {@code high} holds, such as the last time step's result. A guess
   * that is no better than zero is dropped.
   */
  public int prolongFromGuess(double[] low, double[] high) {
    return plan.prolong().fromGuess().run(low, high);
  }

  /** Prolongs each component from a guess. */
  public int prolongFromGuess(double[] low, Layout lowLayout, double[] high, Layout highLayout) {
    return plan.prolong().fromGuess().run(low, lowLayout, high, highLayout);
  }

  /** Prolongs each component of a view from a guess. */
  public int prolongFromGuess(FieldView low, FieldView high) {
    return plan.prolong().fromGuess().run(low, high, null);
  }

  /** Computes high = R^T low, which takes a load to the high space and keeps its total. */
  public void restrictTranspose(double[] low, double[] high) {
    plan.restrictTranspose().run(low, high);
  }

  /** Applies R^T to each component. */
  public void restrictTranspose(double[] low, Layout lowLayout, double[] high, Layout highLayout) {
    plan.restrictTranspose().run(low, lowLayout, high, highLayout);
  }

  /** Applies R^T to each component of a view. */
  public void restrictTranspose(FieldView low, FieldView high) {
    plan.restrictTranspose().run(low, high, null);
  }

  /** Computes low = P^T high, which takes a load to the low space and keeps its total. */
  public int prolongTranspose(double[] high, double[] low) {
    return plan.prolong().transpose().run(high, low);
  }

  /** Applies P^T to each component. */
  public int prolongTranspose(double[] high, Layout highLayout, double[] low, Layout lowLayout) {
    return plan.prolong().transpose().run(high, highLayout, low, lowLayout);
  }

  /** Applies P^T to each component of a view. */
  public int prolongTranspose(FieldView high, FieldView low) {
    return plan.prolong().transpose().run(high, low, null);
  }

  /** Replaces the densities given to {@link Builder#weights}, by new values in the same spaces. */
  public void updateWeights(double[] high, double[] low) {
    plan.updating().draftDensity(true, high);
    plan.updating().draftDensity(false, low);
    plan.updating().commitDensities();
  }

  /** Replaces the densities by those in two views, of one component each. */
  public void updateWeights(FieldView high, FieldView low) {
    plan.updating().draftDensity(true, Spaces.open(high), null);
    plan.updating().draftDensity(false, Spaces.open(low), null);
    plan.updating().commitDensities();
  }

  /**
   * Moves the mesh. The transfer, and the operators taken from it, then behave as if built on the
   * moved mesh. Its spaces and their meshes stay as they were, so take integrals with {@link
   * #highMass} and {@link #lowMass}.
   *
   * @param positions a field of the space given to {@link Builder#moving}, with a component for
   *     each coordinate. It is copied.
   * @throws IllegalArgumentException naming an element that tangles or turns over. The transfer
   *     then stays on the mesh that it had.
   */
  public void updatePositions(FieldView positions) {
    plan.updating().positions(Spaces.open(positions));
  }

  /**
   * Sets the bounds of a transfer built with {@link Builder#elementBounds}. Each view has one value
   * for each coarse element, and as many components as the fields to come. The values are copied,
   * and may be infinite.
   */
  public void updateBounds(FieldView min, FieldView max) {
    plan.updating().bounds(Spaces.open(min), Spaces.open(max));
  }

  /**
   * Assembles R, as it is now and without any bounds, in the numberings of the two spaces. On a
   * distributed mesh it gives this rank's rows.
   *
   * @throws IllegalStateException if the low space is continuous and not lumped, so that R is dense
   */
  public SparseMatrix restrictionMatrix() {
    Restriction r = plan.restriction();
    return plan.guarded(() -> SparseOperators.restriction(plan.entrance(), r));
  }

  /**
   * Assembles P in the same way.
   *
   * @throws IllegalStateException if either space is continuous or the meshes are not nested, so
   *     that P is dense
   */
  public SparseMatrix prolongationMatrix() {
    Overlap overlap = plan.restriction().matrices().overlap();
    LeftInverse p = plan.prolong().inverse();
    return plan.guarded(() -> SparseOperators.prolongation(plan.entrance(), overlap, p));
  }

  /**
   * Assembles M_LH in the same way. With {@link #lowMassMatrix} it gives R where that is dense.
   *
   * @throws IllegalStateException across ranks, if the low space is continuous
   */
  public SparseMatrix mixedMassMatrix() {
    TransferMatrices matrices = plan.restriction().matrices();
    return plan.guarded(() -> SparseOperators.mixedMass(plan.entrance(), matrices));
  }

  /**
   * Assembles M_L in the same way.
   *
   * @throws IllegalStateException across ranks, if the low space is continuous
   */
  public SparseMatrix lowMassMatrix() {
    TransferMatrices matrices = plan.restriction().matrices();
    return plan.guarded(() -> SparseOperators.lowMass(plan.entrance(), matrices));
  }

  /**
   * Returns for each element of the source the share of it that the target covers, within any
   * region. It is exactly 1 where all is covered, and takes no account of missing values.
   */
  public double[] sourceCoverage() {
    return plan.guarded(() -> plan.coverage().ofSource());
  }

  /** Returns the same for each element of the target. */
  public double[] targetCoverage() {
    return plan.guarded(() -> plan.coverage().ofTarget());
  }

  /** Returns A = R^T M_L R. Like the three below it allocates, so get it once and keep it. */
  public LinearOperator normalOperator() {
    return plan.derive(derived -> derived.restriction().normal(), End.HIGH_FIELD, End.HIGH_LOAD);
  }

  /** Returns M_H, under any weight. */
  public LinearOperator highMass() {
    return plan.derive(
        derived -> derived.matrices().high().product(), End.HIGH_FIELD, End.HIGH_LOAD);
  }

  /** Returns M_L, under any weight, and lumped if it is. */
  public LinearOperator lowMass() {
    return plan.derive(derived -> derived.matrices().low().product(), End.LOW_FIELD, End.LOW_LOAD);
  }

  /** Returns M_LH, from high fields to low loads. */
  public LinearOperator mixedMass() {
    return plan.derive(
        derived -> derived.matrices().mixed().product(), End.HIGH_FIELD, End.LOW_LOAD);
  }

  /** Returns the diagonal of M_H, which preconditions A, in a new array. */
  public double[] highMassDiagonal() {
    MassMatrix mass = plan.restriction().matrices().high();
    double[] diagonal = plan.guarded(() -> mass.diagonalIn(plan.entrance().high().batched()));
    // The function of a total is that of a mean over the cell's volume.
    return plan.options().partial().totals()
        ? Arrays.stream(diagonal).map(volume -> volume == 0 ? 0 : 1 / volume).toArray()
        : diagonal;
  }

  /** Returns whether the integrals carry a weight. */
  public boolean isWeighted() {
    return plan.options().isWeighted();
  }

  /** Returns whether there are enough subcells, or target elements, for P to exist. */
  public boolean canProlong() {
    return plan.prolong().inverse().exists();
  }

  /**
   * Returns the degree of the fields that P gives: the high space's, a lower one under {@link
   * Builder#allowFewerSubcells}, or -1 if there is no P.
   */
  public int prolongationDegree() {
    return plan.prolong().inverse().degree();
  }

  /** Returns whether it was built with {@link Builder#moving}. */
  public boolean isMoving() {
    return plan.options().positions() != null;
  }

  /** Returns whether it was built with {@link Builder#monotone}. */
  public boolean isMonotone() {
    return plan.options().bounds().monotone();
  }

  /**
   * Returns by how much P may magnify noise in the L2 norm: the inverse of the least |R u| / |u| on
   * a reference element, or infinity if there is no P. It is a few for Gauss-Lobatto subcells, and
   * grows fast with the degree for uniform ones.
   */
  public double noiseAmplification() {
    return plan.prolong().inverse().amplification();
  }

  /** Returns the high space. */
  public Space high() {
    return plan.options().high();
  }

  /** Returns the low space. */
  public Space low() {
    return plan.options().low();
  }

  /**
   * Ends the worker threads, which otherwise end when the transfer is collected. Later calls throw
   * {@link IllegalStateException}.
   */
  @Override
  public void close() {
    plan.close();
  }

  /** The settings of a transfer. Each method returns this builder. */
  public static final class Builder {
    private static final int MAX_THREADS = 1024;
    private static final int MAX_COMPONENT = 1 << 20;

    final Space high;
    final Space low;
    private final boolean across;
    private int threads = 1;
    private Stopping stopping = Stopping.DEFAULT;
    private Preconditioner preconditioner = Preconditioner.DIAGONAL;
    private @Nullable Invariant invariant;
    private boolean lumped;
    @Nullable WeightFunction function;
    @Nullable Densities densities;
    @Nullable Space positions;
    private Range bounds = Range.ALL;
    private final Map<Integer, Range> componentBounds = new HashMap<>();
    private boolean elementBounds;
    private boolean monotone;
    private boolean fewerSubcells;
    private boolean matrixFree;
    private boolean fractions;
    private boolean skipsMissing;
    private PartialData.@Nullable Regions regions;
    private boolean totals;
    private int reconstruction;
    private double[] periods = new double[3];
    private OptionalDouble gap = OptionalDouble.empty();

    private Builder(Space high, Space low, boolean across) {
      this.high = high;
      this.low = low;
      this.across = across;
    }

    /** Sets the threads that share each call, the caller's among them. The default is 1. */
    public Builder threads(int count) {
      if (count < 1 || count > MAX_THREADS) {
        throw new IllegalArgumentException(
            "The threads must number from 1 to %s, not %s.".formatted(MAX_THREADS, count));
      }
      threads = count;
      return this;
    }

    /** Sets the relative residual at which the global solve stops. The default is 1e-12. */
    public Builder tolerance(double tolerance) {
      stopping = stopping.withTolerance(tolerance);
      return this;
    }

    /** Sets the iterations after which the global solve fails. The default is 100,000. */
    public Builder maxIterations(int maxIterations) {
      stopping = stopping.withMaxIterations(maxIterations);
      return this;
    }

    /** Chooses the preconditioner of the global solve. */
    public Builder preconditioner(Preconditioner choice) {
      preconditioner = Objects.requireNonNull(choice, "preconditioner");
      return this;
    }

    /**
     * Chooses what to keep if the low mesh is {@link Mesh#straightened}, or if two meshes do not
     * cover the same domain. Otherwise both are.
     */
    public Builder keep(Invariant choice) {
      invariant = Objects.requireNonNull(choice, "invariant");
      return this;
    }

    /**
     * Lumps the mass matrix of a continuous low space, as MFEM does. R then needs no solve, but no
     * longer reproduces the fields of the low space.
     */
    public Builder lumped(boolean lump) {
      lumped = lump;
      return this;
    }

    /**
     * Weights the integrals by a density on each side, so that a velocity keeps its momentum. The
     * values are copied. If the low density is the restriction of the high one, every law holds.
     * Otherwise R keeps the momentum, and P also a uniform velocity if the masses agree. The low
     * density must be positive. {@link MomentumTransfer} moves the density too.
     */
    public Builder weights(Space highSpace, double[] high, Space lowSpace, double[] low) {
      densities =
          new Densities(highSpace, high.clone(), lowSpace, low.clone())
              .requireOn(this.high, this.low);
      return this;
    }

    /**
     * Weights the integrals by a positive function, such as r in an axisymmetric problem. It is
     * interpolated in each element, at the high degree or the mesh's, and at least at degree 2. It
     * multiplies any densities.
     */
    public Builder weight(ToDoubleFunction<double[]> function) {
      this.function = WeightFunction.of(function, high);
      return this;
    }

    /**
     * Keeps the results of R and P within bounds, either of which may be infinite, and still keeps
     * the integral. A result within them is not changed. If no field can meet both, the call throws
     * an {@link IllegalArgumentException} that says where. The transposes and A stay linear.
     */
    public Builder bounds(double min, double max) {
      bounds = new Range(min, max);
      return this;
    }

    /** Gives one component, counted from 0, bounds of its own. */
    public Builder bounds(int component, double min, double max) {
      if (component < 0 || component >= MAX_COMPONENT) {
        throw new IllegalArgumentException(
            "A component is counted from 0 and under %s, so it cannot be %s."
                .formatted(MAX_COMPONENT, component));
      }
      componentBounds.put(component, new Range(min, max));
      return this;
    }

    /**
     * Gives each coarse element bounds of its own, which {@link Transfer#updateBounds} must set
     * before the first call. They act as {@link #bounds} do, and together with those. A node that
     * elements share may take any value that one of them allows.
     */
    public Builder elementBounds() {
      elementBounds = true;
      return this;
    }

    /**
     * Lets R and P make no new extrema. Each element's result stays within the range of the input's
     * stored values over that element and those that share a vertex with it. Any bounds hold too.
     * The mass comes first: where the input's own mean lies outside that range, the range widens to
     * hold it. In the Legendre basis, the values at the Gauss nodes stand for the stored ones.
     */
    public Builder monotone() {
      monotone = true;
      return this;
    }

    /**
     * Lets the mesh move, through {@link Transfer#updatePositions}. Its coordinates are a field of
     * this space, which is on the high mesh and has at least its degree. A periodic mesh needs a
     * discontinuous one. Any {@link #weight} is evaluated anew after each move.
     */
    public Builder moving(Space positions) {
      this.positions = Objects.requireNonNull(positions, "positions");
      return this;
    }

    /**
     * Lets P exist on too few subcells. It then returns the field of the highest degree that they
     * determine in every element, written in the high space. A continuous one needs at least degree
     * 1.
     */
    public Builder allowFewerSubcells() {
      fewerSubcells = true;
      return this;
    }

    /**
     * Stores no dense block of a transfer {@linkplain Transfer#across across meshes}. Each call
     * then integrates again, all its components in one pass, and allocates. That takes far less
     * memory, and less time for a transfer that is used once. The results are the same to
     * round-off.
     *
     * <p>Nested meshes, means and aligned boxes have no such blocks, so it changes nothing there.
     */
    public Builder matrixFree() {
      matrixFree = true;
      return this;
    }

    /**
     * Takes the components for the fractions of a whole. In the results of R and P they lie in [0,
     * 1], add up to 1, and each keeps its integral. A call refuses an input that does not add up to
     * 1.
     */
    public Builder fractions() {
      fractions = true;
      return this;
    }

    /**
     * Lets R of a remap leave out each source element that holds NaN, for that call and component.
     * It implies {@link Invariant#OVERLAP_MEAN}, unless {@link Invariant#OVERLAP_MASS} is kept. The
     * target must be discontinuous.
     */
    public Builder skipMissing() {
      skipsMissing = true;
      return this;
    }

    /**
     * Gives each element of a remap a label, and lets it trade only with those of the same one.
     * Where the regions of the two meshes differ, {@link #keep} says what holds in each.
     */
    public Builder regions(int[] source, int[] target) {
      regions = new PartialData.Regions(source.clone(), target.clone());
      return this;
    }

    /**
     * Takes the values of a remap for the total in each cell, and not its mean, so that their sum
     * is kept. Both spaces must have degree 0.
     */
    public Builder totals() {
      totals = true;
      return this;
    }

    /**
     * Recovers in each cell of a source of means a polynomial of degree 1 to 3, from the cells
     * round it, and remaps that. Each cell keeps its mass, and the order rises to that degree plus
     * 1. There is then no P.
     */
    public Builder reconstruct(int degree) {
      reconstruction = PartialData.reconstruction(degree);
      return this;
    }

    /**
     * Says that the space of a remap repeats after a length along each axis, as longitudes do.
     * Zero, or no length, means that it does not.
     */
    public Builder period(double... lengths) {
      periods = PartialData.periods(lengths, high.mesh());
      return this;
    }

    /**
     * Sets how far apart the two meshes of a surface or a curve may lie, where they face each
     * other. By default that is a third of the larger element there. Meshes that fill their space
     * have no gap.
     */
    public Builder gap(double distance) {
      if (!(distance >= 0)) {
        throw new IllegalArgumentException(
            "A gap is a distance of 0 or more, not %s.".formatted(distance));
      }
      gap = OptionalDouble.of(distance);
      return this;
    }

    /**
     * Returns the transfer, which should be closed if it has threads.
     *
     * @throws java.util.concurrent.CancellationException soon after this thread is interrupted. Its
     *     flag stays set, and the builder can be used again.
     */
    public Transfer build() {
      return build(Role.FIELD, function, densities, positions);
    }

    /** The same in any role, with these in place of its own. */
    Transfer build(
        Role role,
        @Nullable WeightFunction function,
        @Nullable Densities densities,
        @Nullable Space positions) {
      int own = componentBounds.keySet().stream().mapToInt(c -> c + 1).max().orElse(0);
      List<Range> ranges =
          IntStream.rangeClosed(0, own)
              .mapToObj(c -> componentBounds.getOrDefault(c, bounds))
              .map(range -> fractions ? range.ofFraction() : range)
              .toList();
      Bounds all = new Bounds(ranges, elementBounds, monotone, fractions);
      return new Transfer(
          TransferPlan.of(
              new TransferOptions(
                  high,
                  low,
                  across,
                  role,
                  threads,
                  stopping,
                  preconditioner,
                  invariant,
                  lumped,
                  function,
                  densities,
                  positions,
                  all,
                  fewerSubcells,
                  matrixFree,
                  gap,
                  new PartialData(skipsMissing, regions, totals, reconstruction, periods))));
    }
  }
}
