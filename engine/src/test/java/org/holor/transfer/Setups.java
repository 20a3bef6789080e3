package org.holor.transfer;

import java.util.Random;
import org.holor.mesh.Mesh;
import org.holor.mesh.Split;
import org.holor.space.Space;

/** A transfer of each kind that takes its own path through the engine. */
enum Setups {
  AFFINE_LOCAL,
  WARPED_LOCAL,
  WARPED_OVERDETERMINED,
  LINEAR_LOW,
  AFFINE_GLOBAL,
  WARPED_GLOBAL,
  ELEMENT,
  GRID,
  LUMPED,
  CONTINUOUS_LOW,
  WEIGHTED,
  BOUNDED,
  BOUNDED_LOCAL,
  REFINED;

  static double[] warp(double[] x) {
    return new double[] {x[0] + 0.2 * x[0] * x[1], x[1] + 0.1 * x[0] * x[0] * x[1]};
  }

  static double[] data(int size, long seed) {
    return new Random(seed).doubles(size, 1, 2).toArray();
  }

  Space high(int cells) {
    Mesh mesh =
        name().startsWith("AFFINE")
            ? Mesh.box(cells, cells + 1)
            : Mesh.box(cells, cells + 1).mapped(Setups::warp);
    return name().endsWith("LOCAL") || this == WARPED_OVERDETERMINED || this == LINEAR_LOW
        ? Space.discontinuous(mesh, 3)
        : Space.continuous(mesh, 3);
  }

  Space low(Space high) {
    Mesh mesh = high.mesh();
    return switch (this) {
      case WARPED_OVERDETERMINED -> Space.discontinuous(mesh.subdivide(5), 0);
      case LINEAR_LOW -> Space.discontinuous(mesh.subdivide(2), 1, Space.Basis.GAUSS_LOBATTO);
      case LUMPED, CONTINUOUS_LOW -> Space.continuous(mesh.subdivide(3), 1);
      case REFINED ->
          Space.continuous(
              mesh.refine(e -> e % 3 == 0 ? Split.ALL : e % 7 == 0 ? Split.X : Split.NONE), 3);
      default -> Space.discontinuous(mesh.subdivide(4), 0);
    };
  }

  Transfer.Builder builder(int cells) {
    Space high = high(cells);
    return builder(high, low(high));
  }

  Transfer.Builder builder(Space high, Space low) {
    Transfer.Builder builder = Transfer.between(high, low);
    Space density = Space.discontinuous(high.mesh(), 1);
    Space means = Space.discontinuous(low.mesh(), 0);
    return switch (this) {
      case ELEMENT, GRID -> builder.preconditioner(Preconditioner.valueOf(name()));
      case LUMPED -> builder.lumped(true);
      case CONTINUOUS_LOW -> builder.preconditioner(Preconditioner.GRID).tolerance(1e-3);
      case WEIGHTED ->
          builder.weights(density, data(density.size(), 5), means, data(means.size(), 6));
      case BOUNDED, BOUNDED_LOCAL -> builder.bounds(1.1, 1.9);
      default -> builder;
    };
  }
}
