package org.holor.operator;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.holor.basis.Family;
import org.holor.basis.ReferenceCell;
import org.holor.dofs.Dofs;
import org.holor.dofs.Patches;
import org.holor.dofs.View;
import org.holor.element.Coefficient;
import org.holor.geometry.MeshGeometry;
import org.holor.krylov.Vectors;
import org.holor.loop.BatchedSpace;
import org.holor.loop.FieldOperator;
import org.holor.numbering.Topology;
import org.holor.remap.Supermesh;
import org.jspecify.annotations.Nullable;

/**
 * Puts the three matrices together for meshes that are not nested. M_LH writes the source field,
 * times any weights, in the modes of its elements, applies a {@link Supermesh}, and takes the load
 * from the target's modes to its basis.
 */
public final class Crossing {
  /** Intersects the two meshes. */
  public interface Intersector {
    Supermesh ofDegrees(int source, int target);
  }

  private final OperatorContext context;
  private final BatchedSpace source;
  private final BatchedSpace target;
  private final BatchedSpace sourceModes;
  private final BatchedSpace targetModes;
  private final Supermesh supermesh;
  private final List<Weight> sourceWeights;
  private final Weighting.@Nullable Densities densities;
  private final MassMatrix targetMass;

  /**
   * Intersects the meshes of two nodal spaces.
   *
   * @param interpolated gives any weight function on the target's mesh
   */
  public Crossing(
      OperatorContext context,
      Dofs high,
      Dofs low,
      Weighting weighting,
      Supplier<Weight> interpolated,
      boolean lumped,
      Intersector intersector) {
    this.context = context;
    Weight function = weighting.function();
    densities = weighting.densities();
    sourceWeights = weighting.onHigh();
    int sourceDegree =
        high.degree() + sourceWeights.stream().mapToInt(weight -> weight.dofs().degree()).sum();
    requireDegree(high.cells(), sourceDegree);
    int targetDegree = function == null ? low.degree() : weightDegree(low, function);
    supermesh = intersector.ofDegrees(sourceDegree, targetDegree);
    source = MassMatrix.batched(context, high, Patches.whole(high.cells()));
    target = MassMatrix.batched(context, low, Patches.whole(low.cells()));
    sourceModes = discontinuous(source, sourceDegree, Family.MODAL);
    targetModes = discontinuous(target, targetDegree, Family.MODAL);

    List<Coefficient> density = new ArrayList<>(List.of(measure(target)));
    if (function != null) {
      density.add(
          (supermesh.keepsConstants() ? projected(function) : interpolated.get()).on(target));
    }
    if (densities != null) {
      density.add(densities.low().on(target));
    }
    targetMass = new MassMatrix(context, target, density, lumped);
  }

  /** The matrices for the source space, for another basis of it, or for one of a lower degree. */
  public TransferMatrices matrices(Dofs dofs) {
    BatchedSpace high = dofs.equals(source.dofs()) ? source : source.alike(dofs);
    Overlap overlap = new CrossOverlap(high, target, supermesh);
    Expansion mixed = loads(weighted(high), target);
    return new TransferMatrices(
        context,
        overlap,
        new MassMatrix(
            context,
            high,
            Stream.concat(
                    Stream.of(measure(high)), sourceWeights.stream().map(weight -> weight.on(high)))
                .toList(),
            false),
        targetMass,
        new MixedMassMatrix(overlap, mixed.product(), mixed.transpose(), null),
        densities,
        densities == null && supermesh.keepsConstants());
  }

  /**
   * From a field to the modes of its product with the weights, which nodes of that degree hold
   * exactly.
   */
  private Expansion weighted(BatchedSpace high) {
    if (sourceWeights.isEmpty()) {
      return Expansion.between(high, sourceModes);
    }
    BatchedSpace nodes = discontinuous(source, sourceModes.dofs().degree(), Family.SAMPLES);
    Vectors vectors = nodes.vectors();
    double[] factors = vectors.create();
    View values = View.of(vectors.create());
    context.onUpdate(() -> Arrays.fill(factors, 1));
    for (Weight weight : sourceWeights) {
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
    return Expansion.between(high, nodes)
        .then(new Expansion(multiply, multiply), values.data())
        .then(Expansion.between(nodes, sourceModes), values.data());
  }

  /** Goes on from the source's modes to the integrals against a basis on the target's mesh. */
  private Expansion loads(Expansion toModes, BatchedSpace low) {
    Expansion pieces =
        new Expansion(
            (x, y) -> {
              supermesh.apply(x.data(), y.data());
              return 0;
            },
            (y, x) -> {
              supermesh.applyTranspose(y.data(), x.data());
              return 0;
            });
    return toModes
        .then(pieces, sourceModes.vectors().create())
        .then(Expansion.between(low, targetModes).transposed(), targetModes.vectors().create());
  }

  /** The L2 projection of a weight onto the target's mesh. With it in M_L, R 1 = 1. */
  private Weight projected(Weight function) {
    BatchedSpace space = discontinuous(target, targetModes.dofs().degree(), Family.GAUSS);
    Weight image = new Weight(space.dofs());
    FieldOperator project =
        loads(Expansion.between(source.alike(function.dofs()), sourceModes), space)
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
  private static int weightDegree(Dofs low, Weight function) {
    Topology topology = low.cells().topology();
    int most =
        topology.dimension() == 3
            ? function.dofs().degree()
            : topology.cells().stream().mapToInt(ReferenceCell::maxDegree).min().orElseThrow();
    return Math.max(low.degree(), Math.min(most, 2 * low.degree()));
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
