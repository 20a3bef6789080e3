package org.holor.cli;

import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import org.holor.io.Field;
import java.nio.file.Files;
import java.io.IOException;
import java.util.stream.IntStream;
import java.util.List;
import java.util.Locale;
import org.holor.mesh.Mesh;
import org.holor.io.MeshFile;
import picocli.CommandLine.Mixin;
import org.holor.mesh.NodeSet;
import org.jspecify.annotations.Nullable;
import java.util.Objects;
import picocli.CommandLine.Option;
import org.holor.io.Outputs;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import java.nio.file.Path;
import org.holor.transfer.Preconditioner;
import org.holor.space.Space;
import picocli.CommandLine.Spec;
import java.util.stream.Stream;
import org.holor.transfer.Transfer;

/** What restrict, prolong and roundtrip share: the mesh, the options, the outputs and the report. */
@Command(mixinStandardHelpOptions = true, versionProvider = Holor.Version.class, sortOptions = false, abbreviateSynopsis = true)
@SuppressWarnings("NullAway.Init") // Set by picocli.
abstract class TransferCommand implements Callable<Integer> {
  /** P that magnifies noise by more than this earns a warning. */
  private static final double NOISY = 100;

  @Spec CommandSpec command;

  @Parameters(index = "0", paramLabel = "MESH", description = "The coarse mesh.")
  private Path meshFile;

  @Mixin SpaceOptions spaces;

  @Option(names = "--low-mesh", paramLabel = "FILE", description = "Also write the subdivided mesh.")
  private @Nullable Path lowMeshFile;

  @Option(names = "--threads", paramLabel = "N", description = "Threads. Default: all cores.")
  private int threads = Runtime.getRuntime().availableProcessors();

  @Option(names = "--tolerance", paramLabel = "T", description = "Relative tolerance of the solve. Default: 1e-12.")
  private double tolerance = 1e-12;

  @Option(names = "--preconditioner", paramLabel = "KIND", description = "diagonal (default), element or grid.")
  private Preconditioner preconditioner = Preconditioner.DIAGONAL;

  @Option(names = "--json", description = "Report as one JSON object.")
  private boolean json;

  /** The field's file, if there is one. */
  abstract @Nullable Path input();

  abstract @Nullable Path output();

  /** Reads the input, and runs the transfer. */
  abstract Outcome transfer(Mesh mesh) throws IOException;

  @Override
  public Integer call() throws IOException {
    spaces.validate();
    if (threads < 1 || threads > 1024 || !(tolerance > 0 && tolerance < 1)) {
      throw new ParameterException(command.commandLine(), "--threads must be from 1 to 1024, and --tolerance between 0 and 1, not %s and %s.".formatted(threads, tolerance));
    }
    validate();
    Path output = output();
    protect(Stream.of(meshFile, input()), Stream.of(output, lowMeshFile));
    Outcome outcome = transfer(MeshFile.read(meshFile));
    try (Outputs outputs = new Outputs()) {
      if (output != null) {
        outputs.add(outcome.result(), output);
      }
      if (lowMeshFile != null) {
        outputs.add(outcome.lowMesh(), lowMeshFile);
      }
      outputs.commit();
    }
    outcome.report().print(command.commandLine().getOut(), json);
    return 0;
  }

  /** Refuses options that this command cannot work with. */
  void validate() {}

  Transfer build(Space high, Space low) {
    Transfer transfer = spaces.configure(Transfer.between(high, low)).threads(threads).tolerance(tolerance).preconditioner(preconditioner).build();
    double noise = transfer.noiseAmplification();
    if (noise > NOISY && transfer.canProlong()) {
      command.commandLine().getErr().printf(Locale.ROOT, "holor: warning: P may magnify noise %.3g times. Use %smore subcells (-n).%n",
          noise, spaces.nodes() == NodeSet.GAUSS_LOBATTO ? "" : "--nodes gauss-lobatto, or ");
    }
    return transfer;
  }

  /** The report's common part. */
  Report report(Transfer transfer, Field high, Field low, int iterations) {
    Mesh mesh = high.space().mesh();
    Report report = new Report()
        .put("elements", mesh.elementCount())
        .put("high_degree", high.space().degree())
        .put("low_degree", low.space().degree())
        .put("subcells", Math.round(Math.pow((double) low.space().mesh().elementCount() / mesh.elementCount(), 1.0 / mesh.dimension())))
        .put("high_size", high.space().size())
        .put("low_size", low.space().size())
        .put("volume", mesh.volume())
        .put("high_integral", integrals(high))
        .put("low_integral", integrals(low))
        .put("iterations", iterations)
        .put("kernel", Transfer.kernel());
    if (transfer.canProlong()) {
      report.put("noise_amplification", transfer.noiseAmplification());
    }
    if (spaces.straight() != null) {
      report.put("low_volume", low.space().mesh().volume());
    }
    return report;
  }

  private static List<Double> integrals(Field field) {
    return IntStream.range(0, field.layout().components()).mapToObj(c -> field.space().integral(field.component(c))).toList();
  }

  /** A field of zeros, laid out like another. */
  static Field blank(Space space, Field like) {
    long length = (long) space.size() * like.layout().components();
    if (length > Integer.MAX_VALUE - 8) {
      throw new IllegalArgumentException("The result has %s values, past the limit of 2^31 - 9 in one array. Use fewer subcells.".formatted(length));
    }
    return new Field(space, new double[(int) length], like.layout());
  }

  static void protect(Stream<@Nullable Path> inputs, Stream<@Nullable Path> outputs) throws IOException {
    List<Path> read = inputs.filter(Objects::nonNull).filter(Files::exists).toList();
    for (Path output : outputs.filter(Objects::nonNull).filter(Files::exists).toList()) {
      for (Path input : read) {
        if (Files.isSameFile(input, output)) {
          throw new IllegalArgumentException("The output %s is the input %s. Give it another name.".formatted(output, input));
        }
      }
    }
  }

  /**
   * What a command came to.
   *
   * @param result the field to write
   * @param lowMesh the subdivided mesh
   * @param report what to tell
   */
  record Outcome(Field result, Mesh lowMesh, Report report) {}
}
