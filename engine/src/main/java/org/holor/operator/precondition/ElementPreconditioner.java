package org.holor.operator.precondition;

import static org.holor.kernel.Kernels.KERNELS;
import static org.holor.kernel.Kernels.LANES;

import java.util.List;
import java.util.function.Function;
import org.holor.basis.Factorizations;
import org.holor.basis.Matrix;
import org.holor.dofs.View;
import org.holor.krylov.Action;
import org.holor.krylov.Vectors;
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
 *
 * <p>A hanging node is left out of that sum. Its share of the nodes that it hangs on is nearly all
 * where the fine elements are the denser, and is preconditioned with D^-1.
 */
final class ElementPreconditioner implements Action {
  /** The share of M_H that is added to A on a simplex. */
  private static final double SHIFT = 0.01;

  private final BatchedSpace space;
  private final double[] inverseDiagonal;

  /** D^-1, and then a zero for each hanging node. */
  private final View extended;

  private final List<Inverse> inverses;
  private final ElementOperator weigh;
  private final ElementOperator sum;

  /** Whether a node hangs on any rank. */
  private final boolean hangs;

  /** Assembles D without what hangs. */
  private final ElementOperator freeDiagonal;

  /** The hanging nodes' share of each node, over D. */
  private final double[] hanging;

  ElementPreconditioner(TransferMatrices matrices, double[] inverseDiagonal) {
    this.inverseDiagonal = inverseDiagonal;
    space = matrices.overlap().high();
    int length = space.dofs().extendedSize();
    extended =
        View.internal().on(length == inverseDiagonal.length ? inverseDiagonal : new double[length]);
    Function<BatchType, Inverse> each = ElementLoop.perType(type -> new Inverse(matrices, type));
    inverses = space.loop().batches().types().stream().map(each).toList();
    weigh = ElementOperator.visiting(space.loop(), type -> each.apply(type)::weigh);
    sum = ElementOperator.of(space, each, space);
    hangs = space.dofs().ranks().max(space.dofs().hanging().count()) > 0;
    freeDiagonal = ElementOperator.ontoFreeNodes(space, type -> each.apply(type).diagonal, space);
    hanging = hangs ? space.vectors().create() : new double[0];
  }

  /** Follows the diagonal. The first call allocates F. It is collective. */
  void update() {
    for (int type = 0; type < inverses.size(); type++) {
      inverses.get(type).allocate();
    }
    System.arraycopy(inverseDiagonal, 0, extended.data(), 0, inverseDiagonal.length);
    weigh.run();
    if (hangs) {
      freeDiagonal.apply(inverseDiagonal, hanging);
      for (int i = 0; i < hanging.length; i++) {
        hanging[i] =
            Math.max(0, 1 - Math.abs(hanging[i]) * inverseDiagonal[i]) * inverseDiagonal[i];
      }
    }
  }

  @Override
  public void apply(double[] r, double[] z) {
    sum.apply(r, z);
    for (int i = 0; i < hanging.length; i++) {
      z[i] += hanging[i] * r[i];
    }
  }

  @Override
  public double applyAndMeasure(double[] r, double[] z, Vectors vectors) {
    return hangs ? Action.super.applyAndMeasure(r, z, vectors) : sum.applyAndMeasure(r, z, vectors);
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

  /** F A_ref^-1 F on one type of batch. */
  private final class Inverse implements ElementKernel {
    private final BatchType type;
    private final int slots;
    private final int weighted;
    private final TensorProduct inverse;
    private final ElementKernel diagonal;
    private final double[] reference;
    private double[] factors = {};

    Inverse(TransferMatrices matrices, BatchType type) {
      this.type = type;
      slots = space.basis(type).size();
      weighted = space.loop().layout().take(slots);
      List<Matrix> normal = Preconditioning.referenceNormal(matrices, type);
      List<Matrix> mass = matrices.high().referenceFactors(type);
      inverse =
          TensorProduct.dense(
              space.loop().layout().specializing(),
              type.cell(),
              f ->
                  Factorizations.inverse(
                      shifted(normal.get(f), mass.get(f), type.cell().dimension(f))));
      diagonal = matrices.high().elementDiagonal(type);
      reference = space.basis(type).massDiagonal();
    }

    void allocate() {
      if (factors.length == 0) {
        factors = space.loop().store(type, slots, "the element preconditioner");
      }
    }

    void weigh(Scratch s, int shares, int own) {
      diagonal.apply(s, shares, own);
      space.dofMap().gather(s, extended, shares);
      for (int i = 0, at = space.loop().storedAt(s, slots); i < slots * LANES; i++) {
        factors[at + i] =
            Math.sqrt(reference[i / LANES] * Math.abs(s.data[own + i])) * s.data[shares + i];
      }
    }

    @Override
    public void apply(Scratch s, int in, int out) {
      int at = space.loop().readAt(s, factors, slots);
      KERNELS.multiply(s.data, in, factors, at, weighted, slots);
      inverse.apply(s, weighted, out, factors, at);
    }
  }
}
