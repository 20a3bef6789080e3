package org.holor.element;

import static org.holor.kernel.Kernels.KERNELS;

import java.util.List;
import java.util.function.Function;
import org.holor.basis.Basis;
import org.holor.basis.Matrix;
import org.holor.basis.ReferenceCell;
import org.holor.sweep.Arena;
import org.holor.sweep.Chain;
import org.holor.sweep.Step;

/** On an affine element R and P are Kronecker products with no geometry, and A has one number. */
final class AffineCoupling implements Coupling {
  private final Arena arena;
  private final ReferenceCell cell;
  private final List<ReferenceTransfer> factors;
  private final Coefficient measure;

  AffineCoupling(Arena arena, Basis high, Basis low, Coefficient measure) {
    this.arena = arena;
    this.cell = high.cell();
    this.factors = ReferenceTransfer.between(high, low);
    this.measure = measure;
  }

  @Override
  public Step restrict() {
    return product(ReferenceTransfer::restriction);
  }

  @Override
  public Step restrictTranspose() {
    return product(factor -> factor.restriction().transpose());
  }

  @Override
  public Step normal() {
    Chain reference = arena.tuned(() -> product(ReferenceTransfer::normal));
    int scale = arena.take(1);
    return (s, in, out) -> {
      measure.gather(s, scale);
      reference.apply(s, in, out);
      KERNELS.scale(s.data, scale, out, out, reference.slots());
    };
  }

  @Override
  public Step prolong() {
    return product(ReferenceTransfer::prolongation);
  }

  @Override
  public Step prolongTranspose() {
    return product(factor -> factor.prolongation().transpose());
  }

  @Override
  public Step refresh() {
    return (s, in, out) -> {};
  }

  private Chain product(Function<ReferenceTransfer, Matrix> matrix) {
    return Chain.dense(arena, cell, f -> matrix.apply(factors.get(f)));
  }
}
