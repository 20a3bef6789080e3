package org.holor.operator.precondition;

import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.holor.basis.Family;
import org.holor.basis.Matrix;
import org.holor.basis.ReferenceCell;
import org.holor.dofs.Dofs;
import org.holor.element.ReferenceTransfer;
import org.holor.krylov.Action;
import org.holor.krylov.Vectors;
import org.holor.loop.BatchType;
import org.holor.loop.ElementOperator;
import org.holor.numbering.GridEmbedding;
import org.holor.numbering.Topology;
import org.holor.operator.mass.MassMatrix;
import org.holor.operator.overlap.Overlap;
import org.holor.operator.overlap.TransferMatrices;
import org.jspecify.annotations.Nullable;

/** The approximations of A^-1 that the global solve can use. */
public enum Preconditioning {
  DIAGONAL,
  ELEMENT,
  GRID,
  AUTO;

  /** The least share of a node's unweighted mass that a weighted diagonal may have. */
  private static final double FLOOR = 1e-6;

  /** The preconditioner, unless it is the diagonal itself. */
  public @Nullable Action build(TransferMatrices matrices, double[] inverseDiagonal) {
    Dofs dofs = matrices.overlap().high().dofs();
    Topology topology = dofs.cells().topology();
    // At degree 1 on simplices, ELEMENT's fewer iterations do not pay, if A is one cheap pass.
    if (this == DIAGONAL
        || (this == AUTO
            && dofs.continuous()
            && dofs.degree() == 1
            && isElementwise(matrices.overlap())
            && all(topology, Preconditioning::isSimplex))) {
      return null;
    }
    Optional<GridEmbedding> grid =
        this != ELEMENT && dofs.continuous() && dofs.family() != Family.LOW_ENERGY
            ? GridEmbedding.find(topology)
            : Optional.empty();
    if (grid.isEmpty()) {
      ElementPreconditioner elements = new ElementPreconditioner(matrices, inverseDiagonal);
      matrices.context().onUpdate(elements::update);
      return elements;
    }
    if (this == AUTO) {
      return new GridOrElement(matrices, grid.get(), inverseDiagonal);
    }
    AxisWidths widths = new AxisWidths(matrices, grid.get());
    GridPreconditioner solve =
        new GridPreconditioner(matrices, grid.get(), widths, inverseDiagonal);
    matrices.context().onUpdate(solve::update);
    return solve;
  }

  /**
   * Whether to solve in the low-energy basis. It is conforming where all elements have one shape,
   * and that is no wedge. It does not help the solve on a whole grid. This is collective.
   */
  public boolean wantsLowEnergyBasis(TransferMatrices matrices) {
    Dofs dofs = matrices.overlap().high().dofs();
    Topology topology = dofs.cells().topology();
    if (this != AUTO || !dofs.continuous() || dofs.degree() == 1 || !matrices.keepConstants()) {
      return false;
    }
    return all(topology, ReferenceCell::isCube)
        ? GridEmbedding.find(topology).filter(GridEmbedding::isFull).isEmpty()
        : dofs.degree() > 2 && all(topology, Preconditioning::isSimplex);
  }

  /** Whether A is a sum over the high elements, all with the same subcells. */
  private static boolean isElementwise(Overlap overlap) {
    return overlap.isSubdivision() && !overlap.low().dofs().continuous();
  }

  private static boolean isSimplex(ReferenceCell cell) {
    return cell.factors() == 1 && !cell.isCube();
  }

  /** Whether the shapes on all ranks pass a test. It is collective. */
  private static boolean all(Topology topology, Predicate<ReferenceCell> test) {
    return topology
            .ranks()
            .max(topology.count() == 0 || topology.cells().stream().allMatch(test) ? 0 : 1)
        == 0;
  }

  /** The inverse of the diagonal of M_H, kept fresh. */
  public static double[] inverseDiagonal(TransferMatrices matrices) {
    MassMatrix mass = matrices.high();
    Vectors vectors = matrices.overlap().high().vectors();
    ElementOperator diagonal = mass.diagonal();
    double[] inverse = vectors.create();
    double[] plain = mass.isWeighted() ? vectors.create() : inverse;
    if (mass.isWeighted()) {
      mass.unweighted().diagonal().write(plain);
    }
    matrices
        .context()
        .onUpdate(
            () -> {
              diagonal.write(inverse);
              // A high density may dip below zero where its means do not. A stays definite, and so
              // must D.
              double floor =
                  mass.isWeighted()
                      ? FLOOR * Math.abs(vectors.sum(inverse) / vectors.sum(plain))
                      : 0;
              for (int i = 0; i < inverse.length; i++) {
                inverse[i] = 1 / (inverse[i] > 0 ? inverse[i] : floor * plain[i] - inverse[i]);
              }
            });
    return inverse;
  }

  /** For each factor of the reference element, a matrix like its A. */
  static List<Matrix> referenceNormal(TransferMatrices matrices, BatchType type) {
    Overlap overlap = matrices.overlap();
    // Otherwise the elements have no one A, and M_H stands in.
    return isElementwise(overlap)
        ? ReferenceTransfer.between(overlap.high().basis(type), overlap.low().basis(type)).stream()
            .map(ReferenceTransfer::normal)
            .toList()
        : matrices.high().referenceFactors(type);
  }
}
