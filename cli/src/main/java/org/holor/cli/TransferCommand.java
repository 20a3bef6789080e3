package org.holor.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.holor.cli.plot.Picture;
import org.holor.cli.plot.Picture.Stage;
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
import picocli.CommandLine.Spec;

/** What the commands that move a field share: the mesh, the options, the outputs and the report. */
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

  @Mixin MeshOptions meshFile;

  @Mixin SpaceOptions spaces;

  @Option(
      names = "--array",
      paramLabel = "NAME",
      description = "Which array of a VTK or Gmsh file is the field, where it has several.")
  private @Nullable String array;

  @Mixin private DensityOptions density;

  @Option(
      names = "--bounds",
      paramLabel = "MIN:MAX",
      description = "Keep the result within these. Either side may be empty.")
  Bounds bounds = Bounds.NONE;

  @Option(
      names = "--monotone",
      description =
          "Make no new extrema: keep each element's result within the input's range round it.")
  boolean monotone;

  @Option(
      names = "--low-mesh",
      paramLabel = "FILE",
      description = "Also write the subdivided mesh.")
  private @Nullable Path lowMeshFile;

  @Option(
      names = "--plot",
      paramLabel = "FILE.png",
      description = "Also draw the input and the result, in 1D or 2D.")
  private @Nullable Path plotFile;

  @Option(
      names = "--threads",
      paramLabel = "N",
      description = "Threads. Default: all cores, or 1 a rank with --mpi.")
  private @Nullable Integer threads;

  @Option(
      names = "--mpi",
      description = "Share the mesh among the ranks of mpirun. Needs JDK 22 or later.")
  boolean mpi;

  @Option(
      names = "--tolerance",
      paramLabel = "T",
      description = "Relative tolerance of the solve. Default: 1e-12.")
  private double tolerance = 1e-12;

  @Option(
      names = "--preconditioner",
      paramLabel = "KIND",
      description =
          "auto (default), diagonal, element, or grid for a box of quadrilaterals or hexahedra.")
  private Preconditioner preconditioner = Preconditioner.AUTO;

  @Option(names = "--json", description = "Report as one JSON object.")
  private boolean json;

  /**
   * What a command came to.
   *
   * @param stages the field on its way, from the input to the result
   * @param report what to tell
   */
  record Outcome(List<Stage> stages, Report report) {
    Field result() {
      return stages.get(stages.size() - 1).field();
    }
  }

  /** The field's file, if there is one. */
  abstract @Nullable Path input();

  abstract @Nullable Path output();

  /** Whether the input is the high field. */
  boolean startsHigh() {
    return true;
  }

  /** The file of the low mesh, if that is not made of subcells. */
  @Nullable Path target() {
    return null;
  }

  /** The low space for a high one. */
  Space low(Space high, Progress progress) throws IOException {
    return spaces.low(high);
  }

  Transfer.Builder start(Space high, Space low) {
    return spaces.configure(Transfer.between(high, low));
  }

  /** Whether the transfer of a field with no density is quicker if it stores no blocks. */
  boolean prefersMatrixFree(Field high, Field low) {
    return false;
  }

  /** The least memory that the command needs beyond the high field and the low one. */
  abstract long workingBytes(Space high, Space low, int components);

  /** Runs the transfer. One of the two fields is the input, and the other is blank. */
  abstract Outcome run(Move move, Field high, Field low, Progress progress);

  @Override
  public Integer call() throws IOException {
    validate();
    ProcessGroup processes = mpi ? ProcessGroup.ofMpi() : new ProcessGroup(null);
    PrintWriter err =
        processes.isFirst()
            ? command.commandLine().getErr()
            : new PrintWriter(java.io.Writer.nullWriter());
    int status = 0;
    try {
      Report report = transfer(processes, err);
      if (processes.isFirst()) {
        (mpi ? report.put("ranks", processes.size()) : report)
            .print(command.commandLine().getOut(), json);
      }
    } catch (IOException | IllegalArgumentException | IllegalStateException e) {
      // Every rank has this failure. It is told before any leaves, as mpirun then ends the rest.
      status = Holor.fail(err, Holor.describe(e));
    }
    processes.leave();
    return status;
  }

  private Report transfer(ProcessGroup processes, PrintWriter err) throws IOException {
    try (Progress progress = new Progress(err)) {
      Ends ends = processes.each(() -> read(progress));
      Optional<Ends> densities = processes.each(() -> densities(ends, progress));
      progress.begin("building the transfer");
      Mesh coarse = ends.high.space().mesh();
      Mesh fine = ends.low.space().mesh();
      processes.deal(
          coarse, fine, part -> spaces.subdivide(part, SpaceOptions.subcells(coarse, fine)));
      try (Move move = move(processes, ends, densities)) {
        warnOfNoise(move.transfer(), progress);
        Outcome outcome = run(move, ends.high, ends.low, progress);
        warnOfOvershoot(ends.high, ends.low, progress);
        return processes.each(
            () -> {
              if (processes.isFirst()) {
                write(outcome, ends, move, progress);
              }
              return outcome.report;
            });
      }
    }
  }

  private record Ends(Field high, Field low) {}

  private Ends read(Progress progress) throws IOException {
    new Guards(meshFile.path(), input(), target(), density.file)
        .output(output(), FieldFile::requireWritableName)
        .output(density.output, FieldFile::requireWritableName)
        .output(lowMeshFile, MeshFile::requireWritableName)
        .output(plotFile, Picture::requireWritableName);
    progress.begin("reading the mesh");
    Mesh mesh = meshFile.read(progress);
    if (plotFile != null) {
      Picture.requireDrawable(mesh);
    }
    progress.begin("reading the field");
    return ends(mesh, progress);
  }

  /** The input on its side, and a blank field on the other. */
  private Ends ends(Mesh mesh, Progress progress) throws IOException {
    Path input = input();
    if (input == null) {
      Space high = spaces.high(mesh, TestField.DEGREE);
      Space low = low(high, progress);
      requireRoom(high, low, 1);
      return new Ends(TestField.in(high), Memory.blank(low, Layout.SCALAR));
    }
    FieldFile file = FieldInput.read(input, array, "--array", progress);
    Field given = file.in(startsHigh() ? spaces.high(mesh, file) : spaces.low(mesh, file, input));
    Space high = startsHigh() ? given.space() : spaces.high(mesh, 0);
    Space low = startsHigh() ? low(high, progress) : given.space();
    requireRoom(high, low, file.components());
    return startsHigh()
        ? new Ends(given, Memory.blank(low, given.layout()))
        : new Ends(Memory.blank(high, given.layout()), given);
  }

  private void requireRoom(Space high, Space low, int components) {
    Memory.requireOneArray(high, components);
    Memory.requireOneArray(low, components);
    // A density is held three times: in its field, in the weights, and as their first values.
    int fields = components + (density.file == null ? 0 : 3);
    Memory.require(
        Memory.fields(high, fields)
            + Memory.fields(low, fields)
            + (spaces.lumped() ? 0 : Memory.solver(low))
            + workingBytes(high, low, components));
  }

  private void write(Outcome outcome, Ends ends, Move move, Progress progress) throws IOException {
    Path output = output();
    try (Outputs outputs = new Outputs()) {
      if (plotFile != null) {
        progress.begin("drawing");
        outputs.add(
            new Picture(ends.high.space().mesh(), outcome.stages, target() == null)::writeTo,
            plotFile);
      }
      progress.begin("writing");
      if (output != null) {
        outputs.add(outcome.result(), output);
      }
      if (lowMeshFile != null) {
        outputs.add(ends.low.space().mesh(), lowMeshFile);
      }
      if (density.output != null) {
        outputs.add(move.density(!startsHigh()).orElseThrow(), density.output);
      }
      outputs.commit();
    }
  }

  /** Refuses options that are wrong whatever the files hold. */
  void validate() {
    spaces.validate();
    spaces.require(
        threads == null || (threads >= 1 && threads <= 1024),
        "--threads must be from 1 to 1024, not " + threads + ".");
    spaces.require(
        tolerance > 0 && tolerance < 1,
        "--tolerance must be between 0 and 1, not " + tolerance + ".");
    spaces.require(array == null || input() != null, "--array needs a FIELD.");

    density.validate(spaces);
  }

  /** The density on the input's side, and a blank one on the other. */
  private Optional<Ends> densities(Ends ends, Progress progress) throws IOException {
    if (density.file == null) {
      return Optional.empty();
    }
    Space high = ends.high.space();
    Space low = ends.low.space();
    FieldFile file = density.read(progress);
    // A restricted density is discontinuous even under a continuous velocity. A file that names no
    // space is in that one, or in the velocity's.
    Space cells = Space.discontinuous(low.mesh(), low.degree());
    Space side = startsHigh() ? high : file.size() == cells.size() ? cells : low;
    Field given = file.in(file.space(side.mesh()).orElse(side));

    Field other =
        Memory.blank(
            startsHigh() ? cells : spaces.richestUnder(given.space(), high), Layout.SCALAR);
    return Optional.of(startsHigh() ? new Ends(given, other) : new Ends(other, given));
  }

  private Move move(ProcessGroup processes, Ends ends, Optional<Ends> densities)
      throws IOException {
    Transfer.Builder builder =
        builder(processes, ends).lumped(spaces.lumped()).bounds(bounds.min(), bounds.max());
    if (monotone) {
      builder.monotone();
    }
    if (densities.isEmpty() && prefersMatrixFree(ends.high, ends.low)) {
      builder.matrixFree();
    }
    Bounds range = density.bounds();
    return densities.isEmpty()
        ? new Move(processes, builder)
        : new Move(
            processes,
            builder,
            builder(processes, densities.get()).bounds(range.min(), range.max()),
            densities.get().high,
            densities.get().low);
  }

  private Transfer.Builder builder(ProcessGroup processes, Ends ends) throws IOException {
    return solver(processes.part(ends.high.space()), processes.part(ends.low.space()));
  }

  private Transfer.Builder solver(Space high, Space low) {
    return start(high, low)
        .threads(threads != null ? threads : mpi ? 1 : Runtime.getRuntime().availableProcessors())
        .tolerance(tolerance)
        .preconditioner(preconditioner);
  }

  void warnOfNoise(Transfer transfer, Progress progress) {
    if (transfer.canProlong() && transfer.noiseAmplification() > NOISY) {
      // The subcells of a low field are given, so only the degree is left to choose.
      String cure =
          !startsHigh()
              ? "Use a lower degree (-p), or a low field on more subcells."
              : spaces.nodes() == NodeSet.GAUSS_LOBATTO
                  ? "Use more subcells (-n)."
                  : "Use --nodes gauss-lobatto, or more subcells (-n).";
      progress.warn(
          String.format(
              Locale.ROOT,
              "P may magnify noise %.3g times. %s",
              transfer.noiseAmplification(),
              cure));
    }
  }

  /** Between nested meshes the result is not held against the input's range. */
  void warnOfOvershoot(Field high, Field low, Progress progress) {}

  /** The report's common part. */
  Report report(Move move, Field high, Field low, int iterations) {
    Mesh mesh = high.space().mesh();
    Report report =
        new Report()
            .put("elements", mesh.elementCount())
            .put("high_degree", high.space().degree())
            .put("low_degree", low.space().degree());
    reportLowMesh(report, mesh, low.space().mesh());
    report
        .put("high_size", high.space().size())
        .put("low_size", low.space().size())
        .put("volume", mesh.volume())
        .put("high_integral", move.integrals(high, true))
        .put("low_integral", move.integrals(low, false));
    move.density(true)
        .ifPresent(rho -> report.put("high_mass", rho.space().integral(rho.values())));
    move.density(false)
        .ifPresent(rho -> report.put("low_mass", rho.space().integral(rho.values())));
    report.put("iterations", iterations).put("kernel", Transfer.kernel());
    reportQuality(report, move, high, low);
    return report;
  }

  void reportLowMesh(Report report, Mesh high, Mesh low) {
    report.put("subcells", SpaceOptions.subcells(high, low));
  }

  /** Tells what the transfer gives up, and how well P could undo it. */
  void reportQuality(Report report, Move move, Field high, Field low) {
    Transfer transfer = move.transfer();
    if (transfer.canProlong() && transfer.prolongationDegree() < high.space().degree()) {
      report.put("prolongation_degree", transfer.prolongationDegree());
    }
    if (transfer.canProlong()) {
      report.put("noise_amplification", transfer.noiseAmplification());
    }

    if (spaces.straight() != null) {
      // Each error is what one of the two choices gives up. Bounds and weights would hide the
      // first.
      try (Transfer linear = solver(high.space(), low.space()).lumped(spaces.lumped()).build()) {
        Law constants = startsHigh() ? Law.RESTRICT_KEEPS_CONSTANTS : Law.PROLONG_KEEPS_CONSTANTS;
        report
            .put("low_volume", low.space().mesh().volume())
            .put("constants_error", Laws.of(linear).residual(constants))
            .put("mass_error", move.massError(high, low));
      }
    }
  }
}
