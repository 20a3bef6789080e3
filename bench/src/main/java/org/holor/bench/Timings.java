package org.holor.bench;

import java.io.File;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.DoubleSupplier;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.profile.GCProfiler;
import org.openjdk.jmh.results.IterationResult;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.ChainedOptionsBuilder;
import org.openjdk.jmh.runner.options.Options;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;

/**
 * Runs JMH benchmarks as their figures are asked for, each once. Like the peers' programs it takes
 * the best: the iteration, of all forks, with the least mean time.
 */
final class Timings {
  /** These are slow to set up. */
  private static final Set<TransferBenchmark.Variant> ONE_FORK =
      EnumSet.of(
          TransferBenchmark.Variant.TENFOLD,
          TransferBenchmark.Variant.REFINED,
          TransferBenchmark.Variant.SCALAR,
          TransferBenchmark.Variant.AFTER_OTHER_DEGREES);

  private static final String BRIEF_CELLS = "5";

  private final boolean brief;
  private final @Nullable Path engine;
  private final Map<List<Object>, Double> known = new HashMap<>();

  /**
   * @param brief whether each runs on a small mesh, just long enough to show that it works
   * @param engine a jar to time in place of this engine
   */
  Timings(boolean brief, @Nullable Path engine) {
    this.engine = engine;
    this.brief = brief;
    if (brief) {
      System.setProperty(Problem.MOST_CELLS, BRIEF_CELLS);
    }
  }

  /** The seconds for one call of a method of {@link TransferBenchmark}. */
  double of(String method, String problem, TransferBenchmark.Variant variant, int threads) {
    return known.computeIfAbsent(
        List.of(method, problem, variant, threads),
        key -> {
          ChainedOptionsBuilder options = transfer(method, problem, variant, threads);
          return seconds(ONE_FORK.contains(variant) ? options.forks(1) : options);
        });
  }

  /** The way to time such a call in one more fork. */
  DoubleSupplier call(
      String method, String problem, TransferBenchmark.Variant variant, int threads) {
    return () -> seconds(transfer(method, problem, variant, threads).forks(1));
  }

  /**
   * The best of three forks each. The two take turns, so that a busy spell of the machine meets
   * both.
   */
  double[] inTurns(DoubleSupplier first, DoubleSupplier second) {
    double[] best = {Double.MAX_VALUE, Double.MAX_VALUE};
    for (int round = 0; round < (brief ? 1 : 3); round++) {
      best[0] = Math.min(best[0], first.getAsDouble());
      best[1] = Math.min(best[1], second.getAsDouble());
    }
    return best;
  }

  double of(String method, String problem, TransferBenchmark.Variant variant) {
    return of(method, problem, variant, 1);
  }

  double of(String method, String problem) {
    return of(method, problem, TransferBenchmark.Variant.PLAIN);
  }

  /**
   * The seconds for each of a series of problems. It goes through them twice, with one fork each
   * time, so that a busy spell of the machine does not pass for a step in the series.
   */
  double[] series(String method, List<String> problems) {
    double[] best = new double[problems.size()];
    Arrays.fill(best, Double.MAX_VALUE);
    for (int round = 0; round < (brief ? 1 : 2); round++) {
      for (int i = 0; i < best.length; i++) {
        ChainedOptionsBuilder options =
            transfer(method, problems.get(i), TransferBenchmark.Variant.PLAIN, 1);
        best[i] = Math.min(best[i], seconds(options.forks(1)));
      }
    }
    return best;
  }

  double of(TimeLoopBenchmark.Work work) {
    return known.computeIfAbsent(List.of(work), key -> seconds(timeLoop(work)));
  }

  /** The seconds for a method of {@link RemapBenchmark}. */
  double remap(String method, String problem, int degree) {
    return known.computeIfAbsent(
        List.of("remap", method, problem, degree), key -> seconds(across(method, problem, degree)));
  }

  /** The way to time it in one more fork. */
  DoubleSupplier remapCall(String method, String problem, int degree) {
    return () -> seconds(across(method, problem, degree).forks(1));
  }

  double onSphere(String problem) {
    return known.computeIfAbsent(
        List.of("sphere", problem),
        key -> seconds(options(SphereBenchmark.class, "setUp").param("problem", problem)));
  }

  double regrid(String method, String problem) {
    return seconds(options(RegridBenchmark.class, method).param("problem", problem));
  }

  double setUp(String problem) {
    return seconds(options(SetUpBenchmark.class, "setUp").param("problem", problem));
  }

  /** The bytes for one call on cg-affine with GRID. */
  double bytes(String method, int threads) {
    return bytes(() -> transfer(method, "cg-affine", TransferBenchmark.Variant.GRID, threads));
  }

  double bytes(TimeLoopBenchmark.Work work) {
    return bytes(() -> timeLoop(work));
  }

  /**
   * The bytes for one call, by JMH's GC profiler. JMH allocates a few kilobytes of its own in each
   * iteration, whatever its length. So this runs a short iteration and a long one, and divides the
   * bytes that the long one adds by the calls that it adds.
   */
  private double bytes(Supplier<ChainedOptionsBuilder> benchmark) {
    double[] bytes = new double[2];
    double[] calls = new double[2];
    for (int run = 0; run < 2; run++) {
      RunResult result =
          run(
              benchmark
                  .get()
                  .addProfiler(GCProfiler.class)
                  .forks(1)
                  .measurementIterations(3)
                  .measurementTime(TimeValue.milliseconds(run == 0 ? 50 : 1000)));
      bytes[run] = Double.MAX_VALUE;
      for (IterationResult iteration : result.getAggregatedResult().getIterationResults()) {
        double count = (double) iteration.getMetadata().getAllOps();
        double total =
            count
                * Objects.requireNonNull(iteration.getSecondaryResults().get("gc.alloc.rate.norm"))
                    .getScore();
        if (total < bytes[run]) {
          bytes[run] = total;
          calls[run] = count;
        }
      }
    }
    return Math.max(0, bytes[1] - bytes[0]) / Math.max(1, calls[1] - calls[0]);
  }

  double contractionGflops(int degree, String kernel) {
    return gflops(
        options(ContractionBenchmark.class, "contract")
            .param("degree", Integer.toString(degree))
            .param("kernel", kernel));
  }

  double peakGflops() {
    return gflops(new OptionsBuilder().include("SimdPeakBenchmark"));
  }

  private double seconds(ChainedOptionsBuilder options) {
    return 1e-3 * run(options).getPrimaryResult().getStatistics().getMin();
  }

  private double gflops(ChainedOptionsBuilder options) {
    return Objects.requireNonNull(run(options).getSecondaryResults().get("flops"))
        .getStatistics()
        .getMax();
  }

  private static ChainedOptionsBuilder transfer(
      String method, String problem, TransferBenchmark.Variant variant, int threads) {
    return options(TransferBenchmark.class, method)
        .param("problem", problem)
        .param("variant", variant.name())
        .param("threads", Integer.toString(threads));
  }

  private static ChainedOptionsBuilder across(String method, String problem, int degree) {
    ChainedOptionsBuilder options =
        options(RemapBenchmark.class, method)
            .param("problem", problem)
            .param("degree", Integer.toString(degree));
    // A call with dense blocks takes seconds.
    return degree == 0 ? options : options.warmupIterations(1).measurementIterations(2);
  }

  private static ChainedOptionsBuilder timeLoop(TimeLoopBenchmark.Work work) {
    return options(TimeLoopBenchmark.class, "run").param("work", work.name());
  }

  private static ChainedOptionsBuilder options(Class<?> benchmark, String method) {
    return new OptionsBuilder().include(Pattern.quote(benchmark.getName() + "." + method) + "$");
  }

  private RunResult run(ChainedOptionsBuilder options) {
    if (brief) {
      // Only a choice of kernels needs a JVM of its own.
      Options chosen = options.build();
      boolean choosesKernels =
          chosen.getParameter("kernel").hasValue()
              || chosen
                  .getParameter("variant")
                  .orElse(List.of())
                  .contains(TransferBenchmark.Variant.SCALAR.name());
      options
          .forks(choosesKernels ? 1 : 0)
          .jvmArgsAppend("-D" + Problem.MOST_CELLS + "=" + BRIEF_CELLS)
          .warmupIterations(0)
          .measurementIterations(1)
          .measurementTime(TimeValue.milliseconds(1));
    }
    // JMH gives its forks this class path.
    String classPath = System.getProperty("java.class.path");
    if (engine != null) {
      System.setProperty("java.class.path", engine + File.pathSeparator + classPath);
    }
    try {
      return new Runner(options.shouldFailOnError(true).verbosity(VerboseMode.SILENT).build())
          .runSingle();
    } catch (RunnerException e) {
      throw new IllegalStateException("A benchmark failed.", e);
    } finally {
      System.setProperty("java.class.path", classPath);
    }
  }
}
