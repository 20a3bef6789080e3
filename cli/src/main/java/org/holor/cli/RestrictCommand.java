package org.holor.cli;

import java.util.List;
import org.holor.cli.plot.Picture.Stage;
import org.holor.io.Field;
import org.holor.space.Space;
import picocli.CommandLine.Command;

/** High to low. */
@Command(
    name = "restrict",
    description = "Moves a high-order field onto the subcells: v = R u.",
    footer = {
      "",
      "Examples:",
      "  holor restrict examples/plate.mesh examples/plate.gf -o means.gf",
      "  holor restrict plate.mesh u.gf -o v.gf -n 6 --low-mesh fine.mesh",
      "  holor restrict part.msh u.npy -p 2 -o v.vtu --bounds 0:1"
    })
final class RestrictCommand extends OneWayCommand {
  @Override
  long workingBytes(Space high, Space low, int components) {
    // The result, in its file's order.
    return Memory.fields(low, components);
  }

  @Override
  Outcome run(Move move, Field high, Field low, Progress progress) {
    progress.begin("restricting");
    move.restrict(high, low);
    return new Outcome(
        List.of(new Stage("u", high), new Stage("R u", low)), report(move, high, low, 0));
  }
}
