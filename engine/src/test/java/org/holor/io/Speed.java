package org.holor.io;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import org.holor.mesh.Mesh;
import org.holor.space.Space;

/**
 * Times each format on a box of about the given number of hexahedra, in this thread's processor
 * time. {@code docs/formats.md} gives the command.
 */
public final class Speed {
  private static final int RUNS = 3;

  private interface Work {
    void run() throws IOException;
  }

  private Speed() {}

  /** The arguments are the elements along a side, a scratch directory, and more meshes to read. */
  public static void main(String[] arguments) throws IOException {
    int side = Integer.parseInt(arguments[0]);
    Path directory = Path.of(arguments[1]);
    Mesh mesh =
        Mesh.box(side, side, side)
            .mapped(x -> new double[] {Math.exp(x[0]), Math.sin(x[1]), Math.tan(x[2])});
    for (String name : List.of("box.mesh", "box.vtu")) {
      time("write", directory.resolve(name), () -> MeshFile.write(mesh, directory.resolve(name)));
    }
    time("read", directory.resolve("box.mesh"), () -> MeshFile.read(directory.resolve("box.mesh")));
    Space space = Space.discontinuous(mesh, 1);
    Field field = new Field(space, new SplittableRandom(1).doubles(space.size()).toArray());
    for (String name : List.of("u.gf", "u.csv", "u.npy")) {
      Path file = directory.resolve(name);
      time("write", file, () -> FieldFile.write(field, file));
      time("read", file, () -> FieldFile.read(file).in(space));
    }
    for (String name : List.of(arguments).subList(2, arguments.length)) {
      time("read", Path.of(name), () -> MeshFile.read(Path.of(name)));
    }
  }

  private static void time(String verb, Path file, Work work) throws IOException {
    double best = Double.POSITIVE_INFINITY;
    for (int run = 0; run < RUNS; run++) {
      long start = ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime();
      work.run();
      best =
          Math.min(
              best, (ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime() - start) / 1e9);
    }
    double megabytes = Files.size(file) / 1e6;
    System.out.printf(
        Locale.ROOT,
        "%-5s %-14s %6.1f MB %6.3f s %5.0f MB/s%n",
        verb,
        file.getFileName(),
        megabytes,
        best,
        megabytes / best);
  }
}
