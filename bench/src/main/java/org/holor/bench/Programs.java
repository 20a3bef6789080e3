package org.holor.bench;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.holor.mesh.Mesh;
import org.holor.solver.SparseMatrix;
import org.holor.space.Space;
import org.holor.transfer.Transfer;
import org.jspecify.annotations.Nullable;

/** Runs the programs that print key=value pairs: the peers', and Holor's own in a new JVM. */
final class Programs {
  private static final List<String> MFEM_MODES = List.of("default", "ea");
  private static final List<String> CEED_BACK_ENDS =
      List.of("xsmm/blocked", "xsmm/serial", "avx/blocked", "avx/serial", "opt/blocked");

  private final @Nullable Path mfem;
  private final @Nullable Path ceed;
  private final Map<List<String>, Map<String, Double>> known = new HashMap<>();

  Programs(@Nullable Path mfem, @Nullable Path ceed) {
    this.mfem = mfem;
    this.ceed = ceed;
  }

  /** The better of MFEM's two modes for the sum of some figures; NaN without MFEM. */
  double mfem(String name, String... keys) {
    return inMfem(MFEM_MODES, name, keys);
  }

  /**
   * A figure of the same program with Holor's class in place of MFEM's; NaN without the program.
   */
  double holorInMfem(String name, String key) {
    return inMfem(List.of("holor"), name, key);
  }

  /** Whether the program for MFEM was built with libholor. */
  boolean hasHolorInMfem() {
    return mfem != null
        && !run(List.of(mfem.toAbsolutePath().toString(), "2", "1", "affine", "l2", "1", "holor"))
            .isEmpty();
  }

  private double inMfem(List<String> modes, String name, String... keys) {
    Problem problem = Problem.named(name);
    return best(
        mfem,
        modes,
        keys,
        mode ->
            List.of(
                problem.dimension(),
                problem.cells(),
                problem.shape().name().toLowerCase(Locale.ROOT),
                problem.continuous() ? "h1" : "l2",
                problem.degree(),
                mode));
  }

  /** The seconds for A on libCEED's best back end; NaN without libCEED. */
  double ceed(String name) {
    Problem problem = Problem.named(name);
    return best(
        ceed,
        CEED_BACK_ENDS,
        new String[] {"apply"},
        backEnd ->
            List.of(
                problem.dimension(), problem.cells(), problem.degree(), "/cpu/self/" + backEnd));
  }

  /** What {@link OneShot} prints, and under {@code wall} the seconds for its whole process. */
  static Map<String, Double> oneShot(String problem, String... flags) {
    return inNewJvm(null, List.of(flags), OneShot.class, problem);
  }

  /** Whether one matrix-free remap runs in a heap of so many megabytes. */
  static boolean remapFits(String problem, int megabytes) {
    return !inNewJvm(null, List.of("-Xmx" + megabytes + "m"), RemapBenchmark.class, problem)
        .isEmpty();
  }

  /** What {@link ColdStart} prints, with this engine or with the jar of another. */
  static Map<String, Double> coldStart(@Nullable Path engine) {
    return inNewJvm(engine, List.of(), ColdStart.class);
  }

  private static Map<String, Double> inNewJvm(
      @Nullable Path engine, List<String> flags, Class<?> main, String... arguments) {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.add("--add-modules=jdk.incubator.vector");
    command.addAll(flags);
    Optional.ofNullable(System.getProperty(Problem.MOST_CELLS))
        .ifPresent(cells -> command.add("-D" + Problem.MOST_CELLS + "=" + cells));
    String before = engine == null ? "" : engine + File.pathSeparator;
    command.addAll(List.of("-cp", before + System.getProperty("java.class.path"), main.getName()));
    command.addAll(List.of(arguments));
    return run(command);
  }

  private double best(
      @Nullable Path program,
      List<String> choices,
      String[] keys,
      Function<String, List<Object>> arguments) {
    if (program == null) {
      return Double.NaN;
    }
    return choices.stream()
        .map(
            choice ->
                Stream.concat(Stream.of(program.toAbsolutePath()), arguments.apply(choice).stream())
                    .map(Object::toString)
                    .toList())
        .map(command -> known.computeIfAbsent(command, Programs::run))
        .filter(figures -> figures.keySet().containsAll(List.of(keys)))
        .mapToDouble(
            figures ->
                Arrays.stream(keys).mapToDouble(key -> figures.getOrDefault(key, Double.NaN)).sum())
        .min()
        .orElseThrow(
            () ->
                new IllegalStateException(
                    "%s gave no figure for %s in any mode.".formatted(program, List.of(keys))));
  }

  /**
   * Hands a peer some arrays, and then Holor's matrix between the means of two meshes, as files of
   * raw doubles.
   */
  static Map<String, Double> runOnMatrix(
      List<String> peer, List<double[]> meshes, Mesh source, Mesh target) throws IOException {
    SparseMatrix matrix =
        Transfer.across(Space.discontinuous(source, 0), Space.discontinuous(target, 0))
            .build()
            .restrictionMatrix();
    List<double[]> arrays = new ArrayList<>(meshes);
    arrays.addAll(
        List.of(matrix.values(), reals(matrix.columnIndices()), reals(matrix.rowStarts())));
    List<Path> files = new ArrayList<>();
    try {
      for (double[] array : arrays) {
        ByteBuffer bytes =
            ByteBuffer.allocate(Double.BYTES * array.length).order(ByteOrder.nativeOrder());
        bytes.asDoubleBuffer().put(array);
        files.add(Files.write(Files.createTempFile("holor-remap", ".raw"), bytes.array()));
      }
      Map<String, Double> figures =
          run(Stream.concat(peer.stream(), files.stream().map(Path::toString)).toList());
      if (figures.isEmpty()) {
        throw new IllegalStateException("%s failed, or its matrix is not Holor's.".formatted(peer));
      }
      return figures;
    } finally {
      for (Path file : files) {
        Files.delete(file);
      }
    }
  }

  private static double[] reals(int[] numbers) {
    return Arrays.stream(numbers).asDoubleStream().toArray();
  }

  /** A program that fails, as a mode or back end that is not there does, gives no figures. */
  static Map<String, Double> run(List<String> command) {
    try {
      long start = System.nanoTime();
      ProcessBuilder builder =
          new ProcessBuilder(command).redirectError(ProcessBuilder.Redirect.DISCARD);
      builder.environment().put("JAVA_HOME", System.getProperty("java.home"));
      Process process = builder.start();
      String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
      Map<String, Double> figures = new HashMap<>();
      if (process.waitFor() == 0) {
        figures.put("wall", (System.nanoTime() - start) * 1e-9);
        Pattern.compile("(\\w+)=(-?\\d[-+.\\de]*)")
            .matcher(output)
            .results()
            .forEach(pair -> figures.put(pair.group(1), Double.valueOf(pair.group(2))));
      }
      return figures;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new IllegalStateException(e);
    }
  }
}
