package org.holor.verify.surface;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.holor.mesh.Mesh;
import org.holor.space.Space;
import org.holor.transfer.Transfer;
import org.holor.verify.Close;

/** Remaps between means, and fields for them. */
final class Remaps {
  private Remaps() {}

  static Transfer.Builder ofMeans(Mesh source, Mesh target) {
    return Transfer.across(Space.discontinuous(source, 0), Space.discontinuous(target, 0));
  }

  static Transfer.Builder ofMeans(Patchwork source, Patchwork target) {
    return ofMeans(source.mesh(), target.mesh());
  }

  static double[] once(Transfer.Builder builder, double[] u) {
    try (Transfer transfer = builder.build()) {
      return Close.restrict(transfer, u);
    }
  }

  /** White noise from 1 to 2. */
  static double[] noise(int size) {
    return new SplittableRandom(size).doubles(size, 1, 2).toArray();
  }

  static double smooth(double[] point) {
    double[] x = Arrays.copyOf(point, 3);
    return Math.sin(2 * x[0] + 0.3) * Math.cos(1.5 * x[1]) + Math.exp(x[2]);
  }

  static double linear(double[] point) {
    double[] x = Arrays.copyOf(point, 3);
    return 5 + x[0] + 2 * x[1] - x[2];
  }
}
