package org.holor.verify.study;

import java.util.function.Consumer;

/** The experiments that can be rerun. Each takes from a second to about a minute, on one thread. */
public enum Study {
  /** The orders of R and P on an unstructured mesh. */
  CONVERGENCE_2D,

  /** The orders of R and P on the cube. */
  CONVERGENCE_3D,

  /** The three ways to put subcells under curved elements. */
  CURVED,

  /** The iterations of the solve inside P. */
  ITERATIONS,

  /** The one-dimensional estimates on which the accuracy of P rests. */
  NODES,

  /** Coarsening after random anisotropic refinement. */
  AMR,

  /** R, a fourth-order finite volume solver, then P. */
  FINITE_VOLUME,

  /** The orders of R and P when a bound is enforced. This one is not in the paper. */
  BOUNDS,
  /**
   * The order across curved meshes and from cell means, and the drift of the mass. Nor is this one.
   */
  REMAP,

  /** The orders on the sphere, and between two facetings of a torus. Nor is this one. */
  SURFACES;

  /**
   * Runs the study in full.
   *
   * @param progress is told of each case as it starts
   * @return what was measured
   */
  public Findings run(Consumer<String> progress) {
    return switch (this) {
      case CONVERGENCE_2D -> Convergence.inTwoDimensions(5, 4, progress);
      case CONVERGENCE_3D -> Convergence.inThreeDimensions(5, 32, progress);
      case CURVED -> CurvedSubcells.run(3, progress);
      case ITERATIONS -> Iterations.run(4, progress);
      case NODES -> NodeSets.run(40, progress);
      case AMR -> Coarsening.run(4, progress);
      case FINITE_VOLUME -> FiniteVolumeCoupling.run(160, progress);
      case BOUNDS -> BoundedAccuracy.run(128, progress);
      case SURFACES -> Surfaces.run(2, progress);
      case REMAP -> Remapping.run(4, 2, progress);
    };
  }
}
