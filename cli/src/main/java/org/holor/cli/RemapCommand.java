package org.holor.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.holor.cli.Regions.Side;
import org.holor.io.Field;
import org.holor.io.FieldFile;
import org.holor.io.inside.VtkFiles;
import org.holor.io.vtk.NamedField;
import org.holor.io.vtk.dataset.Kind;
import org.holor.mesh.Mesh;
import org.holor.space.Space;
import org.holor.transfer.Invariant;
import org.holor.transfer.Transfer;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;

/** From one mesh to any other. */
@Command(
    name = "remap",
    description = {
      "Moves a field to another mesh, keeping its mass.",
      "The high space is the field's own, and the low space is the one on TARGET. That is like the"
          + " field's, unless -q or --low says otherwise.",
      "From VTK to VTK it moves every array of floating-point numbers, or those that each --array"
          + " names. OUT then has the points and cells of TARGET, as an unstructured grid or in the"
          + " kind of XML file that TARGET is."
    },
    footer = {
      "",
      "Examples:",
      "  holor remap old.mesh u.gf new.msh -o v.gf",
      "  holor remap flow.vtu flow.vtu grid.vti -o moved.vti --keep constants",
      "  holor remap flow.vtu flow.vtu new.vtu --array density -o v.vtu --monotone",
      "  holor remap disc.msh u.npy -p 2 coarse.msh -q 0 -o v.npy --keep mass",
      "  holor remap sea.vtu sea.vtu grid.vti -o moved.vti --missing-value -9999",
      "  holor remap old.mesh u.gf new.msh -o v.gf --regions attribute --reconstruct 3",
      "  holor remap sea.vtu sea.vtu air.vtu -o moved.vtu --sphere --keep overlap-mean"
    },
    modelTransformer = RemapCommand.WithoutSubcells.class)
@SuppressWarnings("NullAway.Init") // Set by picocli.
final class RemapCommand extends OneWayCommand {
  /** Takes away the options that only subcells have. */
  static final class WithoutSubcells implements CommandLine.IModelTransformer {
    @Override
    public CommandSpec transform(CommandSpec command) {
      Stream.of("--subcells", "--nodes", "--straight", "--allow-fewer-subcells", "--low-mesh")
          .map(command::findOption)
          .filter(Objects::nonNull)
          .forEach(command::remove);
      return command;
    }
  }

  @Parameters(index = "2", paramLabel = "TARGET", description = "The mesh to move it to.")
  private Path target;

  @Mixin private RemapOptions remap;
  @Mixin private MissingOptions missing;

  /** It is known once the target has been read. */
  private MeshPair pair;

  /** Whether the means among several arrays are recovered, and the others moved as they are. */
  private boolean recoversMeansAlone;

  @Override
  Path target() {
    return target;
  }

  @Override
  void validate() {
    super.validate();
    remap.validate(spaces);
    missing.validate(spaces, density);
  }

  @Override
  void requireWritableName(Path output) {
    if (VtkOutput.kind(output).isEmpty()) {
      super.requireWritableName(output);
    }
  }

  /** The arrays of a VTK file keep their names in another, and a VTK target its own cells. */
  @Override
  Fields fields(Mesh mesh, Progress progress) throws IOException {
    Kind kind = VtkOutput.kind(output()).orElse(null);
    boolean named = VtkFiles.takes(input());
    if (kind == null || (kind == Kind.UNSTRUCTURED && !named)) {
      return super.fields(mesh, progress);
    }
    VtkFiles.Arrays read =
        named
            ? readArrays(progress)
            : new VtkFiles.Arrays(
                List.of(new VtkFiles.Array(NamedField.FIELD, field(input(), progress))), true);
    if (read.arrays().size() > 1 && (density.file != null || further.draws())) {
      throw new IllegalArgumentException(
          "--density and --plot are for one field, but there are the arrays %s. Name one with --array."
              .formatted(
                  read.arrays().stream()
                      .map(array -> "'" + array.name() + "'")
                      .collect(Collectors.joining(", "))));
    }
    progress.begin("reading the target");
    VtkOutput output;
    if (!meshFile.periodic && VtkFiles.takes(target)) {
      VtkFiles.Grid grid = VtkFiles.grid(target, progress::warn);
      Mesh placed = meshFile.target(grid.mesh(), target, mesh, progress);
      output = new VtkOutput(kind, placed, grid.cells(), read.alone());
    } else {
      output = new VtkOutput(kind, meshFile.readTarget(target, mesh, progress), null, read.alone());
    }
    pair(mesh, output.mesh(), progress);
    Optional.ofNullable(pair.regions()).ifPresent(output::label);
    NamedArrays all = NamedArrays.of(read, mesh, spaces, output, accounts(), this::requireRoom);
    all.requirePlaceForHoles();
    if (remap.totals) {
      all.requireTotals();
    }
    if (fractions) {
      all.requireFractions();
    }
    recoversMeansAlone = all.batches().stream().anyMatch(ends -> ends.high().space().degree() == 0);
    return all;
  }

  /** The array of the regions is no rival of a VTK file's one field. */
  @Override
  FieldFile field(Path input, Progress progress) throws IOException {
    if (remap.regions != null && arrays.isEmpty() && VtkFiles.takes(input)) {
      VtkFiles.Arrays read = readArrays(progress);
      if (read.arrays().size() == 1) {
        return read.arrays().get(0).values();
      }
    }
    return super.field(input, progress);
  }

  private VtkFiles.Arrays readArrays(Progress progress) throws IOException {
    String labels = remap.regions == null ? null : Regions.ofCells(remap.regions);
    return VtkFiles.arrays(input(), arrays, labels, missing.marks(), progress::warn);
  }

  @Override
  Space low(Space high, Progress progress) throws IOException {
    progress.begin("reading the target");
    Mesh mesh = meshFile.readTarget(target, high.mesh(), progress);
    pair(high.mesh(), mesh, progress);
    return spaces.target(high, mesh);
  }

  private void pair(Mesh from, Mesh to, Progress progress) throws IOException {
    List<Path> files = Stream.of(meshFile.path(), input()).distinct().toList();
    pair = MeshPair.of(remap, new Side(from, files), new Side(to, List.of(target)), progress);
  }

  @Override
  FieldInput reader() {
    return new FieldInput(
        missing.marks(),
        "--array",
        density.file == null ? "--skip-missing" : "--skip-missing, without --density");
  }

  @Override
  Accounts accounts() {
    return new Accounts(
        remap.totals, missing.marks().allowed() || remap.keep == Invariant.OVERLAP_MEAN);
  }

  @Override
  void deal(ProcessGroup processes, Mesh high, Mesh low) {
    processes.deal(high);
    processes.deal(low);
    Regions whole = pair.regions();
    if (whole != null) {
      int[] from = processes.part(high, whole.source()), to = processes.part(low, whole.target());
      pair = new MeshPair(remap, new Regions(whole.name(), from, to));
    }
  }

  @Override
  Transfer.Builder start(Space high, Space low) {
    return pair.across(high, low, high.degree() == 0 || !recoversMeansAlone);
  }

  /** A continuous target can leave nothing out, but serves for a field that lacks nothing. */
  @Override
  void adapt(Transfer.Builder builder, Ends ends) {
    if (!missing.marks().allowed()) {
      return;
    }
    if (!ends.low().space().isContinuous()
        || Accounts.lacksValues(ends.high())
        || remap.keep == Invariant.MASS
        || remap.keep == Invariant.CONSTANTS) {
      builder.skipMissing();
    } else if (remap.keep == null) {
      builder.keep(Invariant.OVERLAP_MEAN);
    }
  }

  /**
   * A block costs the product of two bases' sizes at each point, and each component their sum. But
   * a matrix-free remap clips twice, which outweighs the small blocks of a low degree in 3D.
   */
  @Override
  boolean prefersMatrixFree(Field high, Field low) {
    int degrees = high.space().degree() + low.space().degree();
    return high.layout().components() <= degrees
        && (high.space().mesh().dimension() < 3 || degrees >= 4);
  }

  /** A remap has no way back by P, and need not find out whether it could. */
  @Override
  void warnOfNoise(Transfer transfer, Progress progress) {}

  @Override
  void warnOfOvershoot(String name, Ends ends, Progress progress) {
    // Totals grow with their cells, and so have no range to keep.
    if (!remap.totals) {
      Overshoot.of(name, ends.high(), ends.low(), remap.keep == Invariant.OVERLAP_MASS)
          .ifPresent(overshoot -> progress.warn(overshoot + cure()));
    }
  }

  /** The mass comes before monotonicity, and may not fit within the range on another domain. */
  private String cure() {
    if (remap.keep == Invariant.MASS) {
      return " To stay within it, use --keep constants --monotone, which changes the mass if the"
          + " domains differ.";
    }
    return monotone ? "" : " To stay within it, use --monotone.";
  }

  @Override
  void reportLowMesh(Report report, Mesh high, Mesh low) {
    report.put("low_elements", low.elementCount());
  }

  @Override
  void reportQuality(Report report, Move move, Field high, Field low) {
    MeshPair.reportCoverage(report.put("low_volume", low.space().mesh().volume()), move.transfer())
        .put("mass_error", move.massError(high, low));
  }
}
