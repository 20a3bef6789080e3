package org.holor.bench;

import java.util.Arrays;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import org.holor.mesh.Mesh;
import org.holor.solver.SparseMatrix;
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
 * The set-up and R between discontinuous spaces on unrelated meshes. The young generation is fixed,
 * so that a growing heap's page faults are not timed.
 */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Warmup(iterations = 2, time = 1)
@Measurement(iterations = 3, time = 300, timeUnit = TimeUnit.MILLISECONDS)
@Fork(
    value = 3,
    jvmArgsPrepend = {"--add-modules=jdk.incubator.vector", "-XX:MaxRAMPercentage=60", "-Xmn256m"})
@SuppressWarnings("NullAway.Init") // Set by JMH.
public class RemapBenchmark {
  @Param({
    "squares",
    "cubes",
    "bilinear",
    "tetrahedra",
    "warped",
    "curved",
    "polygons",
    "polyhedra"
  })
  public String problem;

  @Param("0")
  public int degree;

  private Mesh source;
  private Mesh target;
  private double[] field;
  private double[] result;

  /** A transfer that has been built, with its matrix and two fields. */
  @State(Scope.Benchmark)
  public static class Built {
    private Transfer transfer;
    private SparseMatrix matrix;
    private double[] u;
    private double[] v;

    /** Builds them. */
    @Setup
    public void prepare(RemapBenchmark meshes) {
      transfer = meshes.setUp();
      matrix = transfer.restrictionMatrix();
      u = meshes.field;
      v = meshes.result;
    }
  }

  /** A transfer that skips missing values, and a field that lacks a random fifth of them. */
  @State(Scope.Benchmark)
  public static class Holed {
    private Transfer transfer;
    private double[] u;

    /** Builds them. */
    @Setup
    public void prepare(RemapBenchmark meshes) {
      transfer = meshes.across().skipMissing().build();
      Random random = new Random(1);
      u = Arrays.stream(meshes.field).map(x -> random.nextInt(5) == 0 ? Double.NaN : x).toArray();
    }
  }

  /** Makes the meshes. */
  @Setup
  public void prepare() {
    RemapProblem named = RemapProblem.named(problem);
    source = named.mesh(named.sourceCells());
    target = named.mesh(named.targetCells());
    field = Space.discontinuous(source, degree).interpolate(Problem::field);
    result = new double[Space.discontinuous(target, degree).size()];
  }

  /** Making the two spaces, and building the transfer. */
  @Benchmark
  public Transfer setUp() {
    return across().build();
  }

  /** That and one R. */
  @Benchmark
  public void once() {
    across().build().restrict(field, result);
  }

  /** The same with no stored blocks. */
  @Benchmark
  public void onceMatrixFree() {
    across().matrixFree().build().restrict(field, result);
  }

  /** R. */
  @Benchmark
  public void restrict(Built built) {
    built.transfer.restrict(built.u, built.v);
  }

  /** R with missing values. */
  @Benchmark
  public void restrictMissing(Holed holed) {
    holed.transfer.restrict(holed.u, result);
  }

  /** The plain product with its matrix in compressed rows. */
  @Benchmark
  public void product(Built built) {
    int[] starts = built.matrix.rowStarts();
    int[] columns = built.matrix.columnIndices();
    double[] values = built.matrix.values();
    double[] u = built.u;
    for (int i = 0; i < built.v.length; i++) {
      double sum = 0;
      for (int k = starts[i]; k < starts[i + 1]; k++) {
        sum += values[k] * u[columns[k]];
      }
      built.v[i] = sum;
    }
  }

  /** One matrix-free remap of a problem at its high degree, to see whether it fits in a heap. */
  public static void main(String[] arguments) {
    RemapBenchmark benchmark = new RemapBenchmark();
    benchmark.problem = arguments[0];
    benchmark.degree = RemapProblem.named(arguments[0]).highDegree();
    benchmark.prepare();
    benchmark.onceMatrixFree();
  }

  private Transfer.Builder across() {
    return Transfer.across(
        Space.discontinuous(source, degree), Space.discontinuous(target, degree));
  }
}
