package org.holor.cli;

import java.io.IOException;
import java.nio.file.Path;
import org.holor.geometry.Spheres;
import org.holor.io.MeshFile;
import org.holor.mesh.Mesh;
import org.holor.mesh.inside.Meshes;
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

  @Option(
      names = "--sphere",
      description =
          "The vertices lie on a sphere about the origin, and the edges are great circles.")
  private boolean sphere;

  Path path() {
    return path;
  }

  Mesh read(Progress progress) throws IOException {
    return placed(listed(path, progress), path);
  }

  /** Reads the target of a remap from a source in the same way. */
  Mesh readTarget(Path file, Mesh source, Progress progress) throws IOException {
    return target(listed(file, progress), file, source, progress);
  }

  /** A target that has been read, where the options put it. Two spheres are taken for one. */
  Mesh target(Mesh listed, Path file, Mesh source, Progress progress) {
    Mesh target = placed(listed, file);
    if (!sphere || radius(target) == radius(source)) {
      return target;
    }
    progress.warn(
        "%s lies on a sphere of radius %s. It is taken at the source's radius, %s."
            .formatted(file, radius(target), radius(source)));
    return Meshes.wrap(Spheres.withRadius(Meshes.open(target), radius(source)));
  }

  private Mesh listed(Path file, Progress progress) throws IOException {
    return periodic
        ? MeshFile.readPeriodic(file, progress::warn)
        : MeshFile.read(file, progress::warn);
  }

  private Mesh placed(Mesh listed, Path file) {
    try {
      return sphere ? Meshes.wrap(Spheres.through(Meshes.open(listed))) : listed;
    } catch (IllegalArgumentException offSphere) {
      throw new IllegalArgumentException(
          "%s: %s Or drop --sphere.".formatted(file, offSphere.getMessage()), offSphere);
    }
  }

  private static double radius(Mesh mesh) {
    return Meshes.open(mesh).chart().orElseThrow().radius();
  }
}
