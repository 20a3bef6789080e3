package org.holor.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.holor.io.Field;
import org.holor.io.inside.VtkFiles;
import org.holor.io.vtk.NamedField;
import org.holor.io.vtk.dataset.Kind;
import org.holor.mesh.Mesh;
import org.holor.space.Space;
import org.holor.transfer.Invariant;
import org.holor.transfer.Transfer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** From one mesh to any other. */
@Command(
    name = "remap",
    description = {
      "Moves a field to another mesh of the same domain, keeping its mass.",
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
      "  holor remap disc.msh u.npy -p 2 coarse.msh -q 0 -o v.npy --keep mass"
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

  @Option(
      names = "--keep",
      paramLabel = "WHAT",
      description = "Where the two domains differ, keep mass or constants.")
  private @Nullable Invariant keep;

  private @Nullable CommonPlane plane;

  @Override
  Path target() {
    return target;
  }

  @Override
  void validate() {
    super.validate();
    spaces.require(
        !solver.mpi,
        "Unrelated meshes are not supported across ranks. Drop --mpi, and use --threads.");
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
            ? VtkFiles.arrays(input(), arrays, progress::warn)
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
      output = new VtkOutput(kind, grid.mesh(), grid.cells(), read.alone());
    } else {
      output = new VtkOutput(kind, meshFile.read(target, progress), null, read.alone());
    }
    return NamedArrays.of(read, mesh, spaces, output, this::requireRoom);
  }

  @Override
  Space low(Space high, Progress progress) throws IOException {
    progress.begin("reading the target");
    return spaces.target(high, meshFile.read(target, progress));
  }

  @Override
  Transfer.Builder start(Space high, Space low) {
    plane = plane == null ? new CommonPlane(high.mesh(), low.mesh()) : plane;
    Transfer.Builder builder = Transfer.across(plane.in(high), plane.in(low));
    return keep == null ? builder : builder.keep(keep);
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
    Overshoot.of(name, ends.high(), ends.low())
        .ifPresent(overshoot -> progress.warn(overshoot + cure()));
  }

  /** The mass comes before monotonicity, and may not fit within the range on another domain. */
  private String cure() {
    if (keep == Invariant.MASS) {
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
    report
        .put("low_volume", low.space().mesh().volume())
        .put("mass_error", move.massError(high, low));
  }
}
