package org.holor.cli;

import java.io.IOException;
import java.nio.file.Path;
import org.holor.io.MeshFile;
import org.holor.mesh.Mesh;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The coarse mesh's file, and how to read it. */
@SuppressWarnings("NullAway.Init") // Set by picocli.
final class MeshOptions {
  @Parameters(index = "0", paramLabel = "MESH", description = "The mesh of the high space.")
  private Path path;

  @Option(
      names = "--periodic",
      description = "Join the sides that a Gmsh file's $$Periodic section pairs.")
  boolean periodic;

  Path path() {
    return path;
  }

  Mesh read(Progress progress) throws IOException {
    return read(path, progress);
  }

  /** Reads another mesh in the same way. */
  Mesh read(Path file, Progress progress) throws IOException {
    return periodic
        ? MeshFile.readPeriodic(file, progress::warn)
        : MeshFile.read(file, progress::warn);
  }
}
