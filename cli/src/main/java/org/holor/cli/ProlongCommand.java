package org.holor.cli;

import java.util.List;
import org.holor.cli.plot.Picture.Stage;
import org.holor.io.Field;
import org.holor.space.Space;
import picocli.CommandLine.Command;

/** Low to high. */
@Command(
    name = "prolong",
    description = "Recovers a high-order field from one on the subcells: u = P v.",
    footer = {
      "",
      "Examples:",
      "  holor prolong examples/plate.mesh means.gf -p 3 -o back.gf",
      "  holor prolong part.msh v.npy -p 2 -o u.vtu --nodes uniform",
      "  holor prolong plate.mesh v.gf -p 3 -o u.gf --density rho.gf"
    })
final class ProlongCommand extends OneWayCommand {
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
  long workingBytes(Space high, Space low, int components) {
    // The result, in its file's order.
    return Memory.fields(high, components) + Memory.solver(high);
  }

  @Override
  Outcome run(Move move, Field high, Field low, Progress progress) {
    progress.begin("prolonging");
    int iterations = move.prolong(low, high);
    return new Outcome(
        List.of(new Stage("v", low), new Stage("P v", high)), report(move, high, low, iterations));
  }
}
