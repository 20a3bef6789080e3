package org.example.consumer;

import java.util.Map;
import org.holor.mesh.Mesh;
import org.holor.space.Space;
import org.holor.transfer.Transfer;
import org.holor.verify.Law;
import org.holor.verify.Laws;

/** Checks the laws of one transfer, and prints the engine's module and kernels. */
public final class Main {
  public static void main(String[] arguments) {
    Mesh coarse = Mesh.box(4, 4);
    Space high = Space.continuous(coarse, 2);
    Space low = Space.discontinuous(coarse.subdivide(3), 0);
    try (Transfer transfer = Transfer.between(high, low).build()) {
      Map<Law, Double> residuals = Laws.of(transfer).residuals();
      if (!residuals.values().stream().allMatch(residual -> residual < 1e-8)) {
        throw new AssertionError(residuals);
      }
    }
    Module engine = Transfer.class.getModule();
    System.out.println((engine.isNamed() ? engine.getName() : "unnamed") + " " + Transfer.kernel());
  }
}
