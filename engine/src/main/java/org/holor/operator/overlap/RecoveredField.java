package org.holor.operator.overlap;

import org.holor.dofs.Dofs;
import org.holor.kernel.Heap;
import org.holor.loop.FieldOperator;
import org.holor.remap.reconstruct.Reconstruction;

/** A reconstruction as an operator, from a field of means to an internal vector of its nodes. */
final class RecoveredField {
  private final Dofs dofs;
  private final Reconstruction reconstruction;
  private final double[] means;

  RecoveredField(Dofs dofs, Reconstruction reconstruction) {
    this.dofs = dofs;
    this.reconstruction = reconstruction;
    means = Heap.doubles(dofs.size(), "a field");
  }

  FieldOperator product(boolean limited) {
    return (x, y) -> {
      dofs.load(x, means);
      reconstruction.apply(means, y.data(), limited);
      return 0;
    };
  }

  FieldOperator transpose() {
    return (y, x) -> {
      reconstruction.applyTranspose(y.data(), means);
      dofs.store(means, x);
      return 0;
    };
  }
}
