package org.holor.transfer;

import static java.util.Map.entry;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.holor.basis.Family;
import org.holor.bounds.Bounds;
import org.holor.dofs.Dofs;
import org.holor.dofs.Interpolation;
import org.holor.geometry.MeshGeometry;
import org.holor.geometry.PolytopalGeometry;
import org.holor.kernel.Heap;
import org.holor.krylov.Stopping;
import org.holor.mesh.Mesh;
import org.holor.mesh.inside.Meshes;
import org.holor.numbering.GridEmbedding;
import org.holor.operator.LeftInverse;
import org.holor.operator.mass.MovingMesh;
import org.holor.operator.mass.Weight;
import org.holor.operator.mass.Weighting;
import org.holor.operator.precondition.Preconditioning;
import org.holor.ranks.Ranks;
import org.holor.refusal.Refusal;
import org.holor.refusal.WayOut.Option;
import org.holor.remap.repair.Keep;
import org.holor.space.Space;
import org.holor.space.inside.Spaces;
import org.jspecify.annotations.Nullable;

/**
 * What a builder had been told when it built a transfer.
 *
 * @param across whether the meshes need not be nested
 */
record TransferOptions(
    Space high,
    Space low,
    boolean across,
    Role role,
    int threads,
    Stopping stopping,
    Preconditioner preconditioner,
    @Nullable Invariant invariant,
    boolean lumped,
    @Nullable WeightFunction function,
    @Nullable Densities densities,
    @Nullable Space positions,
    Bounds bounds,
    boolean fewerSubcells,
    boolean matrixFree,
    OptionalDouble gap,
    PartialData partial) {
  /** What a transfer is for. */
  enum Role {
    /** Any field. */
    FIELD,
    /** The density of a {@link MomentumTransfer}, which must be fit to weigh a velocity. */
    DENSITY,
    /** Its velocity. */
    VELOCITY
  }

  /** A weight, and its values on the mesh as it stands. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record WeightFunction(ToDoubleFunction<double[]> at, Dofs dofs, double[] values) {
    static WeightFunction of(ToDoubleFunction<double[]> at, Space high) {
      MeshGeometry cells = Spaces.open(high).onParts().cells();
      int degree = Math.max(Math.max(high.degree(), 2), cells.degree());
      Supplier<WeightFunction> sample =
          () -> {
            Dofs dofs = Dofs.discontinuous(cells, degree, Family.GAUSS);
            double[] values = Heap.doubles(dofs.size(), "a field");
            Interpolation.into(dofs, at, values);
            return new WeightFunction(at, dofs, values);
          };
      return cells.topology().ranks().together(sample);
    }
  }

  /** The first values of the two densities. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record Densities(Space highSpace, double[] high, Space lowSpace, double[] low) {
    /** Refuses them for a transfer between spaces on other meshes. */
    Densities requireOn(Space from, Space to) {
      if (!highSpace.mesh().equals(from.mesh()) || !lowSpace.mesh().equals(to.mesh())) {
        throw new IllegalArgumentException(
            "The densities must be on the transfer's own two meshes, the high one first, but are on %s and %s."
                .formatted(highSpace.mesh(), lowSpace.mesh()));
      }
      return this;
    }

    private Weighting.Densities copy(TransferOptions options) {
      return new Weighting.Densities(
          Weight.of(options.openHigh(highSpace), high, "high density", false),
          Weight.of(options.openLow(lowSpace), low, "low density", true));
    }
  }

  /**
   * The high space, or a density beside it, on the elements that the transfer works with. Those of
   * a polytopal mesh are the whole cells, unless any function on that mesh varies within them.
   */
  Dofs openHigh(Space space) {
    return open(space, partial.reconstruction() > 0);
  }

  /** The same on the low side. */
  Dofs openLow(Space space) {
    return open(space, partial.reconstruction() > 0 && !partial.skipsMissing() && isOnOneMesh());
  }

  private boolean isOnOneMesh() {
    return high.mesh().equals(low.mesh());
  }

  private Dofs open(Space space, boolean recovered) {
    // A missing value is told by whole elements of the target.
    boolean staysWhole = partial.skipsMissing() && space.equals(low) && !isWeighted();
    Stream<Space> spaces =
        densities == null
            ? Stream.of(high, low)
            : Stream.of(high, low, densities.highSpace, densities.lowSpace);
    boolean varies =
        recovered
            || function != null
            || (!staysWhole
                && spaces.anyMatch(each -> each.degree() > 0 && each.mesh().equals(space.mesh())));
    return varies ? Spaces.open(space).onParts() : Spaces.open(space);
  }

  boolean isWeighted() {
    return function != null || densities != null;
  }

  Keep keep() {
    if (invariant != null) {
      return Keep.valueOf(invariant.name());
    }
    return partial.skipsMissing() ? Keep.OVERLAP_MEAN : Keep.BOTH;
  }

  LeftInverse.Solver solver() {
    return new LeftInverse.Solver(
        stopping, Preconditioning.valueOf(preconditioner.name()), role == Role.VELOCITY);
  }

  /** New weights, which no two transfers share, for a mesh that stands still or moves. */
  Weighting weighting(@Nullable MovingMesh mesh) {
    Weighting.Formula formula = null;
    if (function != null) {
      Weight weight =
          mesh == null || positions == null
              ? Weight.of(function.dofs, function.values, "weight", true)
              : mesh.weigh(function.at, Math.max(function.dofs.degree(), positions.degree()));
      formula = new Weighting.Formula(function.at, weight);
    }
    return new Weighting(formula, densities == null ? null : densities.copy(this));
  }

  /** Refuses options that have no meaning for these spaces. */
  void check() {
    partial.check(this);
    if (gap.isPresent() && !across) {
      throw PartialData.forRemapAlone(Option.GAP.any());
    }
    if (positions != null && Meshes.open(high.mesh()).chart().isPresent()) {
      throw Option.MOVING.refusal(
          "A transfer cannot move a mesh on a sphere.",
          "Drop %s, and build a new one on the moved mesh.");
    }
    if (preconditioner == Preconditioner.GRID
        && GridEmbedding.find(Meshes.open(high.mesh()).topology())
            .filter(GridEmbedding::isFull)
            .isEmpty()) {
      throw Refusal.of(
          "The GRID preconditioner needs a high space on one process, whose elements are the cells"
              + " of a box, mapped or not.",
          "On this mesh, use %s.",
          Option.PRECONDITIONER.to(Preconditioner.ELEMENT),
          Option.PRECONDITIONER.to(Preconditioner.AUTO));
    }
    if (lumped && !low.isContinuous()) {
      throw new IllegalArgumentException(
          "Lumping is for a continuous low space, but this is %s.".formatted(low));
    }
    if (lumped && !Spaces.open(low).isNodal()) {
      throw new IllegalArgumentException(
          "Lumping is for the Gauss-Lobatto basis, but the low space has the %s one."
              .formatted(Spaces.open(low).family().label()));
    }
    if (positions != null && Meshes.open(high.mesh()) instanceof PolytopalGeometry polytopes) {
      throw polytopes.refusal(
          "a transfer cannot move the mesh. Build a new one on the moved mesh.");
    }
    if (positions != null && across) {
      throw Refusal.of(
          "A transfer across meshes cannot move, since its pieces would change.",
          "Build a new one on the moved mesh, or use %s.",
          Option.TRANSFER.to("between"));
    }
    if (positions != null && !positions.mesh().equals(high.mesh())) {
      throw new IllegalArgumentException(
          "The positions must be a field on the high space's own mesh, but are on %s."
              .formatted(positions.mesh()));
    }
    if (positions != null && positions.degree() < high.mesh().degree()) {
      throw new IllegalArgumentException(
          "Positions of degree %s cannot hold a mesh of degree %s. Give them at least that degree."
              .formatted(positions.degree(), high.mesh().degree()));
    }
  }

  /** Refuses options that would take the ranks out of step. */
  void requireSameOnAllRanks() {
    Ranks ranks = Spaces.open(high).ranks();
    ranks.requireSame(high.degree(), "high degree");
    ranks.requireSame(low.degree(), "low degree");
    ranks.requireSame(stopping.tolerance(), "tolerance");
    ranks.requireSame(stopping.maxIterations(), "limit on iterations");
    ranks.requireSame(
        Map.ofEntries(
            entry("the first mesh", kindOf(high.mesh())),
            entry("the second mesh", List.of(kindOf(low.mesh()), isOnOneMesh())),
            entry("continuity", List.of(high.isContinuous(), low.isContinuous())),
            entry("between or across", across),
            entry("preconditioner", preconditioner.name()),
            entry("keep", String.valueOf(invariant)),
            entry("lumping", lumped),
            entry("weights", List.of(function != null, densities != null)),
            entry("positions", positions == null ? -1 : positions.degree()),
            entry("bounds", List.of(bounds.limit(), bounds.byElement(), bounds.monotone())),
            entry("fractions", bounds.fractions()),
            entry("fewer subcells", fewerSubcells),
            entry("matrix-free", matrixFree),
            entry("gap", gap),
            entry("missing values", partial.skipsMissing()),
            entry("regions", partial.regions() != null),
            entry("totals", partial.totals()),
            entry("reconstruction", partial.reconstruction()),
            entry("period", Arrays.hashCode(partial.periods()))));
  }

  /** Two codes that couple must not each give their own mesh first. */
  private static List<Object> kindOf(Mesh mesh) {
    return List.of(Meshes.open(mesh).topology().ranks().mesh(), mesh.degree());
  }
}
