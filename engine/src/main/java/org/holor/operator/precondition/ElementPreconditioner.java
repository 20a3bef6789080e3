package org.holor.operator.precondition;

import static org.holor.kernel.Kernels.KERNELS;
import static org.holor.kernel.Kernels.LANES;

import java.util.List;
import java.util.function.Function;
import org.holor.basis.Factorizations;
import org.holor.basis.Matrix;
import org.holor.dofs.View;
import org.holor.krylov.Action;
import org.holor.loop.BatchType;
import org.holor.loop.BatchedSpace;
import org.holor.loop.ElementKernel;
import org.holor.loop.ElementLoop;
import org.holor.loop.ElementOperator;
import org.holor.loop.Scratch;
import org.holor.loop.TensorProduct;
import org.holor.operator.overlap.TransferMatrices;

/**
 * The sum of the elements' affine inverses, F A_ref^-1 F.
 *
 * <p>With d an element's diagonal of M_H, d_ref the reference element's and D the assembled one, F
 * is sqrt(d_ref / d), for the local volume, times d / D, the element's share of each node.
 */
final class ElementPreconditioner {
  /** The share of M_H that is added to A on a simplex. */
  private static final double SHIFT = 0.01;

  private final BatchedSpace space;
  private final int slots;
  private final int weighted;
  private final double[] factors;
  private final TensorProduct inverse;
  private final ElementKernel diagonal;
  private final double[] reference;

  private ElementPreconditioner(TransferMatrices matrices, BatchType type) {
    space = matrices.overlap().high();
    slots = space.basis(type).size();
    weighted = space.loop().layout().take(slots);
    factors = space.loop().store(type, slots, "the element preconditioner");
    List<Matrix> normal = Preconditioning.referenceNormal(matrices, type);
    inverse =
        TensorProduct.dense(
            space.loop().layout(),
            type.cell(),
            f ->
                Factorizations.inverse(
                    shifted(
                        normal.get(f),
                        matrices.high().referenceFactors(type).get(f),
                        type.cell().dimension(f))));
    diagonal = matrices.high().elementDiagonal(type);
    reference = space.basis(type).massDiagonal();
  }

  static Action of(TransferMatrices matrices, double[] inverseDiagonal) {
    BatchedSpace space = matrices.overlap().high();
    Function<BatchType, ElementPreconditioner> each =
        ElementLoop.perType(type -> new ElementPreconditioner(matrices, type));
    // A hanging node has no diagonal of its own, and the zero that it gets here leaves it out.
    int length = space.dofs().extendedSize();
    View extended =
        View.internal().on(length == inverseDiagonal.length ? inverseDiagonal : new double[length]);
    ElementOperator weigh =
        ElementOperator.visiting(
            space.loop(),
            type -> {
              ElementPreconditioner element = each.apply(type);
              return (s, in, out) -> element.weigh(s, extended, in, out);
            });
    matrices
        .context()
        .onUpdate(
            () -> {
              System.arraycopy(inverseDiagonal, 0, extended.data(), 0, inverseDiagonal.length);
              weigh.run();
            });
    return ElementOperator.of(space, type -> each.apply(type)::apply, space);
  }

  /**
   * On a simplex with the fewest subcells, A can be all but singular in modes that its neighbours
   * fix. The inverse would magnify those.
   */
  private static Matrix shifted(Matrix normal, Matrix mass, int dimension) {
    return dimension == 1
        ? normal
        : Matrix.of(
            normal.rows(), normal.rows(), (i, j) -> normal.at(i, j) + SHIFT * mass.at(i, j));
  }

  private void weigh(Scratch s, View inverseDiagonal, int assembled, int own) {
    diagonal.apply(s, assembled, own);
    space.dofMap().gather(s, inverseDiagonal, assembled);
    for (int i = 0, at = space.loop().storedAt(s, slots); i < slots * LANES; i++) {
      factors[at + i] =
          Math.sqrt(reference[i / LANES] * Math.abs(s.data[own + i])) * s.data[assembled + i];
    }
  }

  private void apply(Scratch s, int in, int out) {
    int at = space.loop().readAt(s, factors, slots);
    KERNELS.multiply(s.data, in, factors, at, weighted, slots);
    inverse.apply(s, weighted, out, factors, at);
  }
}
