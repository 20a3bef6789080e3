package org.holor.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.holor.io.Field;
import org.holor.io.FieldFile;
import org.holor.io.Outputs;
import org.holor.io.bytes.Missing;
import org.holor.mesh.Mesh;
import org.holor.space.Layout;
import org.holor.space.Space;
import org.holor.transfer.Transfer;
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
  private static final String ONE_ARRAY =
      "Give --array once. Only remap from VTK to VTK takes several.";

  @Spec CommandSpec command;

  @Mixin MeshOptions meshFile;

  @Mixin SpaceOptions spaces;

  @Option(
      names = "--array",
      paramLabel = "NAME",
      description = "Which array of a VTK or Gmsh file is the field, where it has several.")
  List<String> arrays = new ArrayList<>();

  @Mixin DensityOptions density;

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
      names = "--fractions",
      description = "The components add up to 1. Keep that, and each within 0 and 1.")
  boolean fractions;

  @Mixin FurtherOutputs further;

  @Mixin SolverOptions solver;

  @Option(names = "--json", description = "Report as one JSON object.")
  private boolean json;

  /** The field's file, if there is one. */
  abstract @Nullable Path input();

  abstract @Nullable Path output();

  /** Refuses a name that tells no format for the output. */
  void requireWritableName(Path output) {
    FieldFile.requireWritableName(output);
  }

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

  /** Gives each rank its parts of the two meshes. */
  void deal(ProcessGroup processes, Mesh high, Mesh low) {
    processes.deal(high, low, part -> spaces.subdivide(part, SpaceOptions.subcells(high, low)));
  }

  Transfer.Builder start(Space high, Space low) {
    return spaces.configure(Transfer.between(high, low));
  }

  /** Adds what depends on the values that are to be moved. */
  void adapt(Transfer.Builder builder, Ends ends) {}

  /** How the field's file is read. */
  FieldInput reader() {
    return new FieldInput(Missing.NONE, "--array", "holor remap with --skip-missing");
  }

  Accounts accounts() {
    return Accounts.PLAIN;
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
    ProcessGroup processes = solver.mpi ? ProcessGroup.ofMpi() : new ProcessGroup(null);
    PrintWriter err =
        processes.isFirst()
            ? command.commandLine().getErr()
            : new PrintWriter(java.io.Writer.nullWriter());
    int status = 0;
    try {
      Report report = transfer(processes, err);
      if (processes.isFirst()) {
        (solver.mpi ? report.put("ranks", processes.size()) : report)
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
      Fields fields = processes.each(() -> read(progress));
      Ends first = fields.batches().get(0);
      Optional<Ends> densities =
          processes.each(() -> density.ends(first, startsHigh(), spaces, progress));
      deal(processes, first.high().space().mesh(), first.low().space().mesh());
      List<Outcome> outcomes = new ArrayList<>();
      for (Ends ends : fields.batches()) {
        progress.begin("building the transfer");
        try (Move move = move(processes, ends, densities)) {
          warnOfNoise(move.transfer(), progress);
          outcomes.add(run(move, ends.high(), ends.low(), progress));
        }
      }
      fields.results().forEach((name, ends) -> warnOfOvershoot(name, ends, progress));
      return processes.each(
          () -> {
            if (processes.isFirst()) {
              write(fields, outcomes, densities, progress);
            }
            return fields.report(outcomes);
          });
    }
  }

  private Fields read(Progress progress) throws IOException {
    further.guard(
        new Guards(meshFile.path(), input(), target(), density.file)
            .output(output(), this::requireWritableName)
            .output(density.output, FieldFile::requireWritableName));
    progress.begin("reading the mesh");
    Mesh mesh = meshFile.read(progress);
    further.requirePossible(mesh);
    progress.begin("reading the field");
    return fields(mesh, progress);
  }

  /** The input on its side, and a blank field on the other. */
  Fields fields(Mesh mesh, Progress progress) throws IOException {
    Path input = input();
    if (input == null) {
      Space high = spaces.high(mesh, TestField.DEGREE);
      Space low = low(high, progress);
      requireRoom(high, low, 1);
      return new Fields.Single(new Ends(TestField.in(high), Memory.blank(low, Layout.SCALAR)));
    }
    FieldFile file = field(input, progress);
    Field given = file.in(startsHigh() ? spaces.high(mesh, file) : spaces.low(mesh, file, input));
    Space high = startsHigh() ? given.space() : spaces.high(mesh, 0);
    Space low = startsHigh() ? low(high, progress) : given.space();
    requireRoom(high, low, file.components());
    return new Fields.Single(
        startsHigh()
            ? new Ends(given, Memory.blank(low, given.layout()))
            : new Ends(Memory.blank(high, given.layout()), given));
  }

  /** The one field of a file. */
  FieldFile field(Path input, Progress progress) throws IOException {
    spaces.require(arrays.size() <= 1, ONE_ARRAY);
    return reader().read(input, arrays.isEmpty() ? null : arrays.get(0), progress);
  }

  final void requireRoom(Space high, Space low, int components) {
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

  private void write(
      Fields fields, List<Outcome> outcomes, Optional<Ends> densities, Progress progress)
      throws IOException {
    Path output = output();
    try (Outputs outputs = new Outputs()) {
      further.add(
          outputs, fields.batches().get(0), outcomes.get(0).stages(), target() == null, progress);
      if (output != null) {
        fields.write(outcomes, reader().missing(), outputs, output);
      }
      if (density.output != null) {
        outputs.add(
            densities.map(startsHigh() ? Ends::low : Ends::high).orElseThrow(), density.output);
      }
      outputs.commit();
    }
  }

  /** Refuses options that are wrong whatever the files hold. */
  void validate() {
    spaces.validate();
    solver.validate(spaces);
    spaces.require(arrays.isEmpty() || input() != null, "--array needs a FIELD.");
    spaces.require(!fractions || input() != null, "--fractions needs a FIELD.");
    density.validate(spaces);
  }

  private Move move(ProcessGroup processes, Ends ends, Optional<Ends> densities)
      throws IOException {
    Transfer.Builder builder =
        builder(processes, ends)
            .lumped(spaces.lumped() && ends.low().space().isContinuous())
            .bounds(bounds.min(), bounds.max());
    if (monotone) {
      builder.monotone();
    }
    if (fractions) {
      builder.fractions();
    }
    adapt(builder, ends);
    if (densities.isEmpty() && prefersMatrixFree(ends.high(), ends.low())) {
      builder.matrixFree();
    }
    Bounds range = density.bounds();
    return densities.isEmpty()
        ? new Move(processes, builder, accounts())
        : new Move(
            processes,
            builder,
            builder(processes, densities.get()).bounds(range.min(), range.max()),
            densities.get().high(),
            densities.get().low());
  }

  private Transfer.Builder builder(ProcessGroup processes, Ends ends) throws IOException {
    return solver.configure(
        start(processes.part(ends.high().space()), processes.part(ends.low().space())));
  }

  void warnOfNoise(Transfer transfer, Progress progress) {
    SubcellQuality.noise(transfer, spaces, startsHigh()).ifPresent(progress::warn);
  }

  /** Between nested meshes the result is not held against the input's range. */
  void warnOfOvershoot(String name, Ends ends, Progress progress) {}

  /** The report's common part. */
  Report report(Move move, Field high, Field low, int iterations) {
    Mesh mesh = high.space().mesh();
    Report report =
        new Report()
            .put("elements", mesh.elementCount())
            .put("high_degree", high.space().degree())
            .put("low_degree", low.space().degree());
    reportLowMesh(report, mesh, low.space().mesh());
    move.report(report, high, low).put("iterations", iterations).put("kernel", Transfer.kernel());
    reportQuality(report, move, high, low);
    return report;
  }

  void reportLowMesh(Report report, Mesh high, Mesh low) {
    report.put("subcells", SpaceOptions.subcells(high, low));
  }

  void reportQuality(Report report, Move move, Field high, Field low) {
    SubcellQuality.reportInverse(report, move.transfer());
    if (spaces.straight() != null) {
      Transfer.Builder linear =
          solver.configure(start(high.space(), low.space())).lumped(spaces.lumped());
      SubcellQuality.reportStraightening(report, linear, startsHigh());
      report.put("mass_error", move.massError(high, low));
    }
  }
}
