package org.holor.bench;

import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.holor.mesh.Mesh;
import org.holor.space.Space;
import org.holor.transfer.Transfer;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/**
 * The weights between means on the sphere. The grid has cells of a quarter of a degree, the coarser
 * grid of 0.3 degrees, and the cubed sphere n = 120.
 */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Warmup(iterations = 2, time = 1)
@Measurement(iterations = 3, time = 1)
@Fork(
    value = 3,
    jvmArgsPrepend = {"--add-modules=jdk.incubator.vector", "-XX:MaxRAMPercentage=60", "-Xmn256m"})
@SuppressWarnings("NullAway.Init") // Set by JMH.
public class SphereBenchmark {
  @Param({"grid-cubed", "cubed-grid", "grid-coarser"})
  public String problem;

  private Mesh source;
  private Mesh target;

  /** Makes the meshes. */
  @Setup
  public void prepare() {
    String[] names = problem.split("-", 2);
    source = mesh(names[0]);
    target = mesh(names[1]);
  }

  /** Making the two spaces, and building the transfer. */
  @Benchmark
  public Transfer setUp() {
    return Transfer.across(Space.discontinuous(source, 0), Space.discontinuous(target, 0)).build();
  }

  static Mesh mesh(String name) {
    return switch (name) {
      case "cubed" -> Mesh.cubedSphere(size());
      case "grid" -> Mesh.latLon(longitudes(), latitudes());
      case "coarser" -> Mesh.latLon(edges(-180, 180, 10 * size()), edges(90, -90, 5 * size()));
      default -> throw new IllegalArgumentException(name);
    };
  }

  static double[] longitudes() {
    return edges(0, 360, 12 * size());
  }

  static double[] latitudes() {
    return edges(-90, 90, 6 * size());
  }

  /** It is even, since CDO misses the grid's cells round a pole that lies inside an element. */
  private static int size() {
    return Math.min(120, Integer.getInteger(Problem.MOST_CELLS, Integer.MAX_VALUE) / 2 * 2);
  }

  private static double[] edges(double from, double to, int cells) {
    return IntStream.rangeClosed(0, cells)
        .mapToDouble(i -> from + (to - from) * i / cells)
        .toArray();
  }
}
