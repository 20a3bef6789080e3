package org.holor.cli;

import org.holor.transfer.Preconditioner;
import org.holor.transfer.Transfer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say how a transfer is computed. */
final class SolverOptions {
  @Option(
      names = "--threads",
      paramLabel = "N",
      description = "Threads. Default: all cores, or 1 a rank with --mpi.")
  private @Nullable Integer threads;

  @Option(
      names = "--mpi",
      description = "Share the meshes among the ranks of mpirun. Needs JDK 22 or later.")
  boolean mpi;

  @Option(
      names = "--tolerance",
      paramLabel = "T",
      description = "Relative tolerance of the solve. Default: 1e-12.")
  private double tolerance = 1e-12;

  @Option(
      names = "--preconditioner",
      paramLabel = "KIND",
      description =
          "auto (default), diagonal, element, or grid for a box of quadrilaterals or hexahedra.")
  private Preconditioner preconditioner = Preconditioner.AUTO;

  void validate(SpaceOptions spaces) {
    spaces.require(
        threads == null || (threads >= 1 && threads <= 1024),
        "--threads must be from 1 to 1024, not " + threads + ".");
    spaces.require(
        tolerance > 0 && tolerance < 1,
        "--tolerance must be between 0 and 1, not " + tolerance + ".");
  }

  Transfer.Builder configure(Transfer.Builder builder) {
    return builder
        .threads(threads != null ? threads : mpi ? 1 : Runtime.getRuntime().availableProcessors())
        .tolerance(tolerance)
        .preconditioner(preconditioner);
  }
}
