package org.holor.cli;

import java.io.IOException;
import java.nio.file.Path;
import org.holor.io.Field;
import org.holor.io.FieldFile;
import org.holor.mesh.Mesh;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Low to high. */
@Command(
    name = "prolong",
    description = "Recovers a high-order field from one on the subcells: u = P v.",
    footer = {"", "Example:", "  holor prolong plate.mesh v.gf -o u.gf -p 3"})
@SuppressWarnings("NullAway.Init") // Set by picocli.
final class ProlongCommand extends TransferCommand {
  @Parameters(index = "1", paramLabel = "FIELD", description = "The low field.")
  private Path input;

  @Option(
      names = {"-o", "--output"},
      paramLabel = "OUT",
      required = true,
      description = "Where to write the high field.")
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
  void validate() {
    super.validate();
    spaces.requireDegree();
  }

  @Override
  boolean startsHigh() {
    return false;
  }

  @Override
  Field read(Mesh mesh) throws IOException {
    FieldFile file = FieldFile.read(input);
    return file.in(spaces.low(mesh, file));
  }

  @Override
  Outcome run(Move move, Field high, Field low) {
    return new Outcome(high, low, high, report(move, high, low, move.prolong(low, high)));
  }
}
