package org.holor.operator.mass;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.holor.basis.Family;
import org.holor.dofs.Dofs;
import org.holor.dofs.Interpolation;
import org.holor.dofs.Patches;
import org.holor.element.Coefficient;
import org.holor.geometry.MeshGeometry;
import org.holor.kernel.Heap;
import org.holor.loop.BatchedSpace;
import org.holor.loop.OperatorContext;
import org.jspecify.annotations.Nullable;

/**
 * What a transfer's integrals are weighted by. The two multiply.
 *
 * @param function one that weighs both sides alike
 * @param densities one on each side, with which the transfer keeps the momentum
 */
public record Weighting(@Nullable Formula function, @Nullable Densities densities) {
  /** A function of the position, and its interpolant on the high mesh. */
  public record Formula(ToDoubleFunction<double[]> at, Weight high) {
    /** Its interpolant of the same degree on another mesh. */
    public Weight on(MeshGeometry cells) {
      Dofs dofs = Dofs.discontinuous(cells, high.dofs().degree(), Family.GAUSS);
      double[] values = Heap.doubles(dofs.size(), "a weight");
      Interpolation.into(dofs, at, values);
      return Weight.of(dofs, values, "weight", true);
    }
  }

  /** The density in M_LH and M_H, and the one in M_L. */
  public record Densities(Weight high, Weight low) {}

  /** The integral of each function of a space on the high mesh, under any weight function. */
  public double[] masses(Dofs dofs) {
    try (OperatorContext context = new OperatorContext(1)) {
      BatchedSpace space = context.batch(dofs, Patches.whole(dofs.cells()));
      List<Coefficient> under =
          new ArrayList<>(List.of(Coefficient.measure(space.loop(), dofs.cells())));
      if (function != null) {
        under.add(Coefficient.field(space.alike(function.high.dofs()), function.high.values()));
      }
      double[] masses = new MassMatrix(context, space, under, false).rowSums(context);
      context.prepare();
      return masses;
    }
  }

  /** Those under the integrals of the high functions, the function first. */
  public List<Weight> onHigh() {
    return Stream.of(
            function == null ? null : function.high(), densities == null ? null : densities.high())
        .filter(Objects::nonNull)
        .toList();
  }
}
