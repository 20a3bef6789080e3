package org.holor.operator.overlap;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.holor.basis.Family;
import org.holor.basis.ReferenceCell;
import org.holor.dofs.Dofs;
import org.holor.dofs.View;
import org.holor.element.Coefficient;
import org.holor.geometry.MeshGeometry;
import org.holor.krylov.Vectors;
import org.holor.loop.BatchedSpace;
import org.holor.loop.FieldOperator;
import org.holor.loop.OperatorContext;
import org.holor.numbering.Topology;
import org.holor.operator.expand.Expansion;
import org.holor.operator.mass.MassMatrix;
import org.holor.operator.mass.Weight;
import org.holor.operator.mass.Weighting;
import org.holor.remap.Supermesh;
import org.holor.remap.reconstruct.Reconstruction;
import org.holor.remap.repair.Cover;
import org.holor.threads.Team;

/**
 * The integrals of M_LH between meshes that are not nested. It writes the source field, times any
 * weights, in the modes of its elements, applies the {@link Supermesh}, and takes the load from the
 * target's modes to its basis.
 */
public final class SupermeshIntegrals {
  /** The weight of an element with no cover, which keeps M_L regular and has no say. */
  private static final double NO_COVER = 1e-30;

  private final OperatorContext context;
  private final BatchedSpace source;
  private final BatchedSpace target;
  private final BatchedSpace sourceModes;
  private final BatchedSpace targetModes;
  private final Supermesh supermesh;

  private SupermeshIntegrals(SupermeshOverlap overlap) {
    context = overlap.context();
    source = overlap.high();
    target = overlap.low();
    supermesh = overlap.supermesh();
    sourceModes = discontinuous(source, supermesh.sourceDegree(), Family.MODAL);
    targetModes = discontinuous(target, supermesh.targetDegree(), Family.MODAL);
  }

  /**
   * The supermesh of two spaces, at degrees that hold their products with the weights.
   *
   * @param degree that of the source's polynomials, which a reconstruction raises
   */
  public static Supermesh intersect(
      Dofs source,
      int degree,
      Dofs target,
      Weighting weighting,
      Supermesh.Settings settings,
      Team team) {
    int sourceDegree =
        degree + weighting.onHigh().stream().mapToInt(weight -> weight.dofs().degree()).sum();
    requireDegree(source.cells(), sourceDegree);
    Weighting.Formula function = weighting.function();
    int targetDegree = function == null ? target.degree() : weightDegree(target, function.high());
    return Supermesh.of(source.cells(), sourceDegree, target.cells(), targetDegree, settings, team);
  }

  static Overlap.Integrals of(SupermeshOverlap overlap, Weighting weighting) {
    SupermeshIntegrals integrals = new SupermeshIntegrals(overlap);
    boolean keepsConstants = overlap.supermesh().keepsConstants();
    List<Coefficient> onTarget = integrals.underTarget(overlap.low());
    Weighting.Formula function = weighting.function();
    if (function != null) {
      Weight weight =
          keepsConstants ? integrals.projected(function.high()) : function.on(overlap.holders());
      onTarget.add(weight.on(overlap.low()));
    }
    return new Overlap.Integrals(
        measure(overlap.high()), onTarget, integrals.mixed(overlap, weighting), keepsConstants);
  }

  private MixedMassMatrix mixed(SupermeshOverlap overlap, Weighting weighting) {
    Reconstruction recovery = overlap.reconstruction();
    BatchedSpace polynomials = recovery == null ? source : source.alike(recovery.nodes());
    Expansion mixed =
        loads(weighted(polynomials, weighting.onHigh()), target, overlap.skipsMissing());
    if (recovery == null) {
      return new MixedMassMatrix(overlap, mixed.product(), mixed.transpose(), Optional.empty());
    }
    double[] values = polynomials.vectors().create();
    RecoveredField recovered = new RecoveredField(source.dofs(), recovery);
    return new MixedMassMatrix(
        overlap,
        recovered.product(false).then(mixed.product(), values),
        mixed.transpose().then(recovered.transpose(), values),
        recovered.product(true).then(mixed.product(), values),
        Optional.empty());
  }

  /**
   * What stands under the integrals of a basis on the target's mesh. A continuous target is nearest
   * to the fits of its partly covered elements, each by its covered share.
   */
  private List<Coefficient> underTarget(BatchedSpace basis) {
    List<Coefficient> under = new ArrayList<>(List.of(measure(basis)));
    if (target.dofs().continuous() && supermesh.fit().isPresent()) {
      Weight shares = new Weight(Dofs.discontinuous(target.dofs().cells(), 0, Family.GAUSS));
      Cover cover = supermesh.cover().orElseThrow();
      boolean[] none = new boolean[supermesh.sourceVolumes().length];
      Arrays.setAll(shares.values().data(), t -> Math.max(NO_COVER, cover.share(t, none)));
      under.add(shares.on(basis));
    }
    return under;
  }

  /**
   * From a field to the modes of its product with the weights, which nodes of that degree hold
   * exactly.
   */
  private Expansion weighted(BatchedSpace field, List<Weight> weights) {
    if (weights.isEmpty()) {
      return Expansion.between(field, sourceModes);
    }
    BatchedSpace nodes = discontinuous(source, sourceModes.dofs().degree(), Family.SAMPLES);
    Vectors vectors = nodes.vectors();
    double[] factors = vectors.create();
    View values = View.of(vectors.create());
    context.onUpdate(() -> Arrays.fill(factors, 1));
    for (Weight weight : weights) {
      FieldOperator evaluate = Expansion.between(source.alike(weight.dofs()), nodes).product();
      context.onUpdate(
          () -> {
            evaluate.apply(weight.values(), values);
            vectors.multiply(values.data(), factors, factors);
          });
    }
    FieldOperator multiply =
        (x, y) -> {
          vectors.multiply(factors, x.data(), y.data());
          return 0;
        };
    return Expansion.between(field, nodes)
        .then(new Expansion(multiply, multiply), values.data())
        .then(Expansion.between(nodes, sourceModes), values.data());
  }

  /** Goes on from the source's modes to the integrals against a basis on the target's mesh. */
  private Expansion loads(Expansion toModes, BatchedSpace basis, boolean skipsMissing) {
    CoveredBlocks.Fitting fitting =
        supermesh
            .fit()
            .map(
                fit ->
                    new CoveredBlocks.Fitting(
                        fit,
                        new MassMatrix(context, targetModes, underTarget(targetModes), false)
                            .product()))
            .orElse(null);
    Expansion pieces =
        GhostValues.before(
            new CoveredBlocks(supermesh, targetModes, skipsMissing, fitting).expansion(),
            supermesh);
    return toModes
        .then(pieces, sourceModes.vectors().create())
        .then(Expansion.between(basis, targetModes).transposed(), targetModes.vectors().create());
  }

  /** The L2 projection of a weight onto the target's mesh. With it in M_L, R 1 = 1. */
  private Weight projected(Weight function) {
    BatchedSpace space = discontinuous(target, targetModes.dofs().degree(), Family.GAUSS);
    Weight image = new Weight(space.dofs());
    FieldOperator project =
        loads(Expansion.between(source.alike(function.dofs()), sourceModes), space, false)
            .product()
            .then(
                new MassMatrix(context, space, List.of(measure(space)), false).inverse(),
                space.vectors().create());
    boolean exact = space.dofs().degree() == 2 * target.dofs().degree();
    context.onUpdate(
        () -> {
          project.apply(function.values(), image.values());
          if (!exact && !Arrays.stream(image.values().data()).allMatch(value -> value > 0)) {
            throw new IllegalArgumentException(
                "The weight varies too fast for the target's elements, on which it would not stay"
                    + " positive. Use a smoother weight or a finer target, or give it as"
                    + " densities.");
          }
        });
    return image;
  }

  /**
   * M_L sees a weight up to twice the target's degree. In 3D that costs too much, and the weight's
   * own serves.
   */
  private static int weightDegree(Dofs target, Weight function) {
    Topology topology = target.cells().topology();
    int most = topology.dimension() == 3 ? function.dofs().degree() : topology.maxDegree();
    return Math.max(target.degree(), Math.min(most, 2 * target.degree()));
  }

  private static BatchedSpace discontinuous(BatchedSpace like, int degree, Family family) {
    return like.alike(Dofs.discontinuous(like.dofs().cells(), degree, family));
  }

  private static Coefficient measure(BatchedSpace space) {
    return Coefficient.measure(space.loop(), space.dofs().cells());
  }

  private static void requireDegree(MeshGeometry cells, int degree) {
    for (ReferenceCell cell : cells.topology().cells()) {
      if (degree > cell.maxDegree()) {
        throw new IllegalArgumentException(
            "Across meshes, the degrees of the source and of its weights may add up to %s on a %s, but add up to %s. Use lower degrees."
                .formatted(cell.maxDegree(), cell.label(), degree));
      }
    }
  }
}
