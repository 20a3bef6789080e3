package org.holor.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import org.holor.cli.Regions.Side;
import org.holor.io.MatrixFile;
import org.holor.solver.SparseMatrix;
import org.holor.space.Space;
import org.holor.transfer.Transfer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** R or P, for a program that applies it itself. */
@Command(
    name = "matrix",
    description = {
      "Writes R or P as a Matrix Market file, in the numbering of the field files.",
      "R is sparse for a discontinuous or lumped low space, and P if both spaces are discontinuous."
    },
    footer = {
      "",
      "Examples:",
      "  holor matrix examples/plate.mesh -p 3 -o restrict.mtx",
      "  holor matrix examples/plate.mesh --basis gauss --operator prolong -o p.mtx",
      "  holor matrix old.vtu -p 0 --target new.vtu --keep overlap-mean -o weights.mtx"
    },
    mixinStandardHelpOptions = true,
    versionProvider = Holor.Version.class,
    sortOptions = false,
    abbreviateSynopsis = true)
@SuppressWarnings("NullAway.Init") // Set by picocli.
final class MatrixCommand implements Callable<Integer> {
  /** The value of {@code --operator}. */
  enum Operator {
    RESTRICT,
    PROLONG
  }

  @Spec private CommandSpec command;
  @Mixin private MeshOptions meshFile;

  @Option(
      names = {"-o", "--output"},
      paramLabel = "OUT.mtx",
      required = true,
      description = "Where to write it.")
  private Path output;

  @Option(
      names = "--operator",
      paramLabel = "WHICH",
      description = "restrict (default) or prolong.")
  private Operator operator = Operator.RESTRICT;

  @Mixin private SpaceOptions spaces;

  @Option(
      names = "--target",
      paramLabel = "TARGET",
      description =
          "Write the R of a remap to this mesh. Its space is discontinuous and of the high degree,"
              + " unless -q or --lumped says otherwise.")
  private @Nullable Path target;

  @Mixin private RemapOptions remap;

  @Option(names = "--json", description = "Report as one JSON object.")
  private boolean json;

  @Override
  public Integer call() throws IOException {
    validate();
    new Guards(meshFile.path(), target).output(output, MatrixFile::requireWritableName);
    Report report;
    try (Progress progress = new Progress(command.commandLine().getErr())) {
      progress.begin("reading the mesh");
      Space high = spaces.high(meshFile.read(progress), remap.needMeans() ? 0 : TestField.DEGREE);
      Space low =
          target == null
              ? spaces.low(high)
              : spaces.target(high, meshFile.readTarget(target, high.mesh(), progress));
      Transfer.Builder builder = start(high, low, progress);
      progress.begin("assembling");
      boolean down = operator == Operator.RESTRICT;
      SparseMatrix matrix;
      try (Transfer transfer =
          builder
              .lumped(spaces.lumped())
              .threads(Runtime.getRuntime().availableProcessors())
              .build()) {
        matrix = down ? transfer.restrictionMatrix() : transfer.prolongationMatrix();
        report = report(transfer);
      }
      progress.begin("writing");
      MatrixFile.write(matrix, down ? low : high, down ? high : low, output);
    }
    report.print(command.commandLine().getOut(), json);
    return 0;
  }

  private void validate() {
    spaces.validate();
    remap.validate(spaces);
    if (target == null) {
      spaces.require(
          !remap.anyGiven(),
          "--keep, --regions, --totals, --reconstruct, --period and --gap are for a remap. Give its"
              + " mesh with --target.");
      return;
    }
    spaces.require(
        !spaces.describesSubcells(),
        "A remap has no subcells. With --target, drop -n, --nodes, --straight and"
            + " --allow-fewer-subcells.");
    spaces.require(
        operator == Operator.RESTRICT,
        "The P of a remap is dense. For the way back, swap MESH and TARGET, and drop --operator.");
    spaces.preferDiscontinuousTarget();
  }

  private Transfer.Builder start(Space high, Space low, Progress progress) throws IOException {
    if (target == null) {
      return spaces.configure(Transfer.between(high, low));
    }
    Side from = new Side(high.mesh(), List.of(meshFile.path()));
    Side to = new Side(low.mesh(), List.of(target));
    return MeshPair.of(remap, from, to, progress).across(high, low, true);
  }

  private Report report(Transfer transfer) {
    Space high = transfer.high(), low = transfer.low();
    Report report =
        new Report()
            .put("elements", high.mesh().elementCount())
            .put("high_degree", high.degree())
            .put("low_degree", low.degree());
    if (target == null) {
      report.put("subcells", SpaceOptions.subcells(high.mesh(), low.mesh()));
    } else {
      MeshPair.reportCoverage(report.put("low_elements", low.mesh().elementCount()), transfer);
    }
    return report.put("high_size", high.size()).put("low_size", low.size());
  }
}
