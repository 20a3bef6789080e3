package org.holor.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.holor.io.Field;
import org.holor.io.FieldFile;
import org.holor.io.MeshFile;
import org.holor.io.Outputs;
import org.holor.mesh.Mesh;
import org.holor.mesh.NodeSet;
import org.holor.space.Layout;
import org.holor.space.Space;
import org.holor.transfer.Preconditioner;
import org.holor.transfer.Transfer;
import org.holor.verify.Law;
import org.holor.verify.Laws;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/**
 * What restrict, prolong and roundtrip share: the mesh, the options, the outputs and the report.
 */
@Command(
    mixinStandardHelpOptions = true,
    versionProvider = Holor.Version.class,
    sortOptions = false,
    abbreviateSynopsis = true)
@SuppressWarnings("NullAway.Init") // Set by picocli.
abstract class TransferCommand implements Callable<Integer> {
  /** P that magnifies noise by more than this earns a warning. */
  private static final double NOISY = 100;

  @Spec CommandSpec command;

  @Parameters(index = "0", paramLabel = "MESH", description = "The coarse mesh.")
  private Path meshFile;

  @Mixin SpaceOptions spaces;

  @Option(
      names = "--density",
      paramLabel = "FILE",
      description =
          "The density on the input's side. The field is then a velocity, and its momentum is"
              + " kept.")
  private @Nullable Path densityFile;

  @Option(
      names = "--density-output",
      paramLabel = "FILE",
      description = "Also write the density on the other side.")
  private @Nullable Path densityOutput;

  @Option(
      names = "--bounds",
      paramLabel = "MIN:MAX",
      description = "Keep the result within these. Either side may be empty.")
  private Bounds bounds = Bounds.NONE;

  @Option(
      names = "--low-mesh",
      paramLabel = "FILE",
      description = "Also write the subdivided mesh.")
  private @Nullable Path lowMeshFile;

  @Option(names = "--threads", paramLabel = "N", description = "Threads. Default: all cores.")
  private int threads = Runtime.getRuntime().availableProcessors();

  @Option(
      names = "--tolerance",
      paramLabel = "T",
      description = "Relative tolerance of the solve. Default: 1e-12.")
  private double tolerance = 1e-12;

  @Option(
      names = "--preconditioner",
      paramLabel = "KIND",
      description =
          "diagonal (default), element, or grid for an inline box of quadrilaterals or hexahedra.")
  private Preconditioner preconditioner = Preconditioner.DIAGONAL;

  @Option(names = "--json", description = "Report as one JSON object.")
  private boolean json;

  /**
   * What a command came to.
   *
   * @param high the high field
   * @param low the low field
   * @param result the one to write
   * @param report what to tell
   */
  record Outcome(Field high, Field low, Field result, Report report) {}

  /** The field's file, if there is one. */
  abstract @Nullable Path input();

  abstract @Nullable Path output();

  /** Whether the input is the high field. */
  boolean startsHigh() {
    return true;
  }

  /** Reads or makes the input. */
  abstract Field read(Mesh mesh) throws IOException;

  /** Runs the transfer. One of the two fields is the input, and the other is blank. */
  abstract Outcome run(Move move, Field high, Field low);

  @Override
  public Integer call() throws IOException {
    validate();
    Path output = output();
    Guards.protect(
        Stream.of(meshFile, input(), densityFile), Stream.of(output, lowMeshFile, densityOutput));
    Mesh mesh = MeshFile.read(meshFile);
    Field input = read(mesh);
    Field high = startsHigh() ? input : Guards.blank(spaces.high(mesh, 0), input.layout());
    Field low = startsHigh() ? Guards.blank(spaces.low(input.space()), input.layout()) : input;
    Outcome outcome;
    try (Move move = move(high.space(), low.space());
        Outputs outputs = new Outputs()) {
      warnOfNoise(move.transfer());
      outcome = run(move, high, low);
      if (output != null) {
        outputs.add(outcome.result, output);
      }
      if (lowMeshFile != null) {
        outputs.add(low.space().mesh(), lowMeshFile);
      }
      if (densityOutput != null) {
        outputs.add(move.density(!startsHigh()).orElseThrow(), densityOutput);
      }
      outputs.commit();
    }
    outcome.report.print(command.commandLine().getOut(), json);
    return 0;
  }

  /** Refuses options that are wrong whatever the files hold. */
  void validate() {
    spaces.validate();
    spaces.require(
        threads >= 1 && threads <= 1024, "--threads must be from 1 to 1024, not " + threads + ".");
    spaces.require(
        tolerance > 0 && tolerance < 1,
        "--tolerance must be between 0 and 1, not " + tolerance + ".");
    spaces.require(
        densityOutput == null || densityFile != null, "--density-output needs --density.");
  }

  private Move move(Space high, Space low) throws IOException {
    Transfer.Builder builder =
        spaces
            .configure(solver(high, low))
            .lumped(spaces.lumped())
            .bounds(bounds.min(), bounds.max());
    if (densityFile == null) {
      return new Move(builder);
    }
    FieldFile file = FieldFile.read(densityFile);
    Space side = startsHigh() ? high : low;
    Field given = file.in(file.space(side.mesh()).orElse(side));
    if (file.components() != 1) {
      throw new IllegalArgumentException(
          "%s: a density has 1 component, but this has %s."
              .formatted(densityFile, file.components()));
    }
    Field other =
        Guards.blank(
            startsHigh()
                ? Space.discontinuous(low.mesh(), low.degree())
                : spaces.richestUnder(given.space(), high),
            Layout.SCALAR);
    Field highDensity = startsHigh() ? given : other;
    Field lowDensity = startsHigh() ? other : given;
    return new Move(
        builder,
        spaces.configure(solver(highDensity.space(), lowDensity.space())),
        highDensity,
        lowDensity);
  }

  private Transfer.Builder solver(Space high, Space low) {
    return Transfer.between(high, low)
        .threads(threads)
        .tolerance(tolerance)
        .preconditioner(preconditioner);
  }

  private void warnOfNoise(Transfer transfer) {
    double noise = transfer.noiseAmplification();
    if (noise > NOISY && transfer.canProlong()) {
      command
          .commandLine()
          .getErr()
          .printf(
              Locale.ROOT,
              "holor: warning: P may magnify noise %.3g times. Use %smore subcells (-n).%n",
              noise,
              spaces.nodes() == NodeSet.GAUSS_LOBATTO ? "" : "--nodes gauss-lobatto, or ");
    }
  }

  /** The report's common part. */
  Report report(Move move, Field high, Field low, int iterations) {
    Mesh mesh = high.space().mesh();
    Transfer transfer = move.transfer();
    Report report =
        new Report()
            .put("elements", mesh.elementCount())
            .put("high_degree", high.space().degree())
            .put("low_degree", low.space().degree())
            .put("subcells", SpaceOptions.subcells(mesh, low.space().mesh()))
            .put("high_size", high.space().size())
            .put("low_size", low.space().size())
            .put("volume", mesh.volume())
            .put("high_integral", move.integrals(high, true))
            .put("low_integral", move.integrals(low, false));
    move.density(true)
        .ifPresent(density -> report.put("high_mass", density.space().integral(density.values())));
    move.density(false)
        .ifPresent(density -> report.put("low_mass", density.space().integral(density.values())));
    report.put("iterations", iterations).put("kernel", Transfer.kernel());
    if (transfer.canProlong()) {
      report.put("noise_amplification", transfer.noiseAmplification());
    }
    if (spaces.straight() != null) {
      // Each of the two is what the other choice gives up. They are measured without the bounds.
      try (Transfer linear =
          spaces.configure(solver(high.space(), low.space())).lumped(spaces.lumped()).build()) {
        report
            .put("low_volume", low.space().mesh().volume())
            .put("constants_error", Laws.of(linear).residual(Law.RESTRICT_KEEPS_CONSTANTS))
            .put(
                "mass_error",
                relativeChange(move.integrals(high, true), move.integrals(low, false)));
      }
    }
    return report;
  }

  static double relativeChange(List<Double> before, List<Double> after) {
    double size = before.stream().mapToDouble(Math::abs).max().orElseThrow();
    double change =
        IntStream.range(0, before.size())
            .mapToDouble(c -> Math.abs(after.get(c) - before.get(c)))
            .max()
            .orElseThrow();
    return change == 0 ? 0 : change / size;
  }
}
