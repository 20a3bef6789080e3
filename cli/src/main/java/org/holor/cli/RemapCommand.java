package org.holor.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Objects;
import java.util.stream.Stream;
import org.holor.io.Field;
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
          + " field's, unless -q or --low says otherwise."
    },
    footer = {
      "",
      "Examples:",
      "  holor remap old.mesh u.gf new.msh -o v.gf",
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

  @Override
  Path target() {
    return target;
  }

  @Override
  void validate() {
    super.validate();
    spaces.require(
        !mpi, "Unrelated meshes are not supported across ranks. Drop --mpi, and use --threads.");
  }

  @Override
  Space low(Space high, Progress progress) throws IOException {
    progress.begin("reading the target");
    return spaces.target(high, meshFile.read(target, progress));
  }

  @Override
  Transfer.Builder start(Space high, Space low) {
    Transfer.Builder builder = Transfer.across(high, low);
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
  void warnOfOvershoot(Field source, Field result, Progress progress) {
    Overshoot.of(source, result).ifPresent(overshoot -> progress.warn(overshoot + cure()));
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
