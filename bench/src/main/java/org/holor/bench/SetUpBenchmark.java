package org.holor.bench;

import java.util.concurrent.TimeUnit;
import org.holor.mesh.Mesh;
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

/** Making the two spaces and building the transfer, on a mesh that is there already. */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Warmup(iterations = 2, time = 1)
@Measurement(iterations = 5, time = 250, timeUnit = TimeUnit.MILLISECONDS)
@Fork(value = 1, jvmArgsPrepend = "--add-modules=jdk.incubator.vector")
@SuppressWarnings("NullAway.Init") // Set by JMH.
public class SetUpBenchmark {
  @Param({"dg-affine", "dg-warped", "cg-affine", "cg-warped", "plane", "linear", "seventh"})
  public String problem;

  private Mesh mesh;

  /** Makes the mesh. */
  @Setup
  public void prepare() {
    mesh = Problem.named(problem).mesh();
  }

  /** The set-up. */
  @Benchmark
  public Transfer setUp() {
    Problem named = Problem.named(problem);
    return Transfer.between(named.high(mesh), named.low(mesh)).build();
  }
}
