package org.holor.cli;

import java.io.IOException;
import java.nio.file.Path;
import org.holor.io.Field;
import org.holor.io.FieldFile;
import org.holor.mesh.Mesh;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** High to low. */
@Command(
    name = "restrict",
    description = "Moves a high-order field onto the subcells: v = R u.",
    footer = {"", "Example:", "  holor restrict plate.mesh u.gf -o v.gf -n 4 --low-mesh fine.mesh"})
@SuppressWarnings("NullAway.Init") // Set by picocli.
final class RestrictCommand extends TransferCommand {
  @Parameters(index = "1", paramLabel = "FIELD", description = "The high field.")
  private Path input;

  @Option(
      names = {"-o", "--output"},
      paramLabel = "OUT",
      required = true,
      description = "Where to write the low field.")
  private Path output;

  @Override
  Path input() {
    return input;
  }

  @Override
  Path output() {
    return output;
  }

  @Override
  Field read(Mesh mesh) throws IOException {
    FieldFile file = FieldFile.read(input);
    return file.in(spaces.high(mesh, file));
  }

  @Override
  Outcome run(Move move, Field high, Field low) {
    move.restrict(high, low);
    return new Outcome(high, low, low, report(move, high, low, 0));
  }
}
