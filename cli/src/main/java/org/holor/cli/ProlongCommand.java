package org.holor.cli;

import picocli.CommandLine.Command;
import org.holor.io.Field;
import org.holor.io.FieldFile;
import java.io.IOException;
import org.holor.mesh.Mesh;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import java.nio.file.Path;
import org.holor.transfer.Transfer;

/** Low to high. */
@Command(name = "prolong", description = "Recovers a high-order field from one on the subcells: u = P v.",
    footer = {"", "Example:", "  holor prolong plate.mesh v.gf -o u.gf -p 3"})
@SuppressWarnings("NullAway.Init") // Set by picocli.
final class ProlongCommand extends TransferCommand {
  @Parameters(index = "1", paramLabel = "FIELD", description = "The low field.")
  private Path input;

  @Option(names = {"-o", "--output"}, paramLabel = "OUT", required = true, description = "Where to write the high field.")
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
    spaces.requireDegree();
  }

  @Override
  Outcome transfer(Mesh mesh) throws IOException {
    FieldFile file = FieldFile.read(input);
    Field low = file.in(spaces.low(mesh, file));
    Field high = blank(spaces.high(mesh, 0), low);
    try (Transfer transfer = build(high.space(), low.space())) {
      int iterations = transfer.prolong(low.values(), low.layout(), high.values(), high.layout());
      return new Outcome(high, low.space().mesh(), report(transfer, high, low, iterations));
    }
  }
}
