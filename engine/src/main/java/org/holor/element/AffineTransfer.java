package org.holor.element;

import static org.holor.kernel.Kernels.KERNELS;

import java.util.List;
import java.util.function.Function;
import org.holor.basis.ElementBasis;
import org.holor.basis.Matrix;
import org.holor.basis.ReferenceCell;
import org.holor.loop.ElementKernel;
import org.holor.loop.ScratchLayout;
import org.holor.loop.TensorProduct;

/** On an affine element R and P are Kronecker products with no geometry, and A has one number. */
public final class AffineTransfer implements ElementTransfer {
  private final ScratchLayout layout;
  private final ReferenceCell cell;
  private final List<ReferenceTransfer> factors;
  private final Coefficient measure;

  public AffineTransfer(
      ScratchLayout layout, ElementBasis high, ElementBasis low, Coefficient measure) {
    this.layout = layout;
    this.cell = high.cell();
    this.factors = ReferenceTransfer.between(high, low);
    this.measure = measure;
  }

  @Override
  public ElementKernel restrict() {
    return product(ReferenceTransfer::restriction);
  }

  @Override
  public ElementKernel restrictTranspose() {
    return product(factor -> factor.restriction().transpose());
  }

  @Override
  public ElementKernel normal() {
    TensorProduct reference =
        TensorProduct.dense(layout.specializing(), cell, f -> factors.get(f).normal());
    int scale = layout.take(1);
    return (s, in, out) -> {
      measure.gather(s, scale);
      reference.apply(s, in, out);
      KERNELS.scale(s.data, scale, out, out, reference.slots());
    };
  }

  @Override
  public ElementKernel prolong() {
    return product(ReferenceTransfer::prolongation);
  }

  @Override
  public ElementKernel prolongTranspose() {
    return product(factor -> factor.prolongation().transpose());
  }

  @Override
  public ElementKernel refresh() {
    return (s, in, out) -> {};
  }

  private TensorProduct product(Function<ReferenceTransfer, Matrix> matrix) {
    return TensorProduct.dense(layout.specializing(), cell, f -> matrix.apply(factors.get(f)));
  }
}
