package org.holor.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.holor.cli.plot.Picture.Stage;
import org.holor.io.Field;
import org.holor.space.Space;
import org.holor.verify.Laws;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** There and back. */
@Command(
    name = "roundtrip",
    description = "Restricts a field, prolongs the result, and reports how well the laws held.",
    footer = {
      "",
      "Examples:",
      "  holor roundtrip examples/plate.mesh",
      "  holor roundtrip examples/plate.mesh -p 5 --high discontinuous --json",
      "  holor roundtrip examples/plate.mesh examples/plate.gf --plot trip.png"
    })
final class RoundtripCommand extends TransferCommand {
  @Parameters(
      index = "1",
      arity = "0..1",
      paramLabel = "FIELD",
      description = "The high field. Default: a smooth test field.")
  private @Nullable Path input;

  @Option(
      names = {"-o", "--output"},
      paramLabel = "OUT",
      description = "Where to write the field that came back.")
  private @Nullable Path output;

  @Override
  @Nullable Path input() {
    return input;
  }

  @Override
  @Nullable Path output() {
    return output;
  }

  @Override
  long workingBytes(Space high, Space low, int components) {
    // The field that comes back, and the components on their way at each of their three stages.
    int together = together(components);
    return Memory.fields(high, components + 2L * together)
        + Memory.fields(low, together)
        + Memory.solver(high);
  }

  @Override
  Outcome run(Move move, Field high, Field low, Progress progress) {
    if (high.space().basis() != Space.Basis.LEGENDRE && !bounds.hold(high.values())) {
      progress.warn("The field is not within --bounds, so it cannot come back as it was.");
    }
    progress.begin("restricting and prolonging");
    if (move.density(true).isPresent()) {
      // This moves the density, and so gives the velocity's transfer its weights.
      move.restrict(high, low);
    }
    Field back = Memory.blank(high.space(), high.layout());
    Laws laws = Laws.of(move.transfer());
    int iterations = 0;
    double error = 0;
    double massError = 0;
    // Fractions are limited together. Other components go one by one, which takes less memory.
    int together = together(high.layout().components());
    for (int first = 0; first < high.layout().components(); first += together) {
      List<Laws.RoundTrip> trips =
          laws.roundTrips(
              IntStream.range(first, first + together).mapToObj(high::component).toList());
      for (int c = 0; c < together; c++) {
        Laws.RoundTrip trip = trips.get(c);
        place(trip.low(), low, first + c);
        place(trip.back(), back, first + c);
        iterations = Math.max(iterations, trip.iterations());
        error = Math.max(error, trip.error());
        massError = Math.max(massError, trip.massError());
      }
    }
    move.complete(low, false);
    move.complete(back, true);
    return new Outcome(
        List.of(new Stage("u", high), new Stage("R u", low), new Stage("P R u", back)),
        report(move, high, low, iterations)
            .put("roundtrip_error", error)
            .put("mass_error", massError));
  }

  private int together(int components) {
    return fractions ? components : 1;
  }

  private static void place(double[] component, Field field, int c) {
    for (int i = 0; i < component.length; i++) {
      field.values()[field.layout().index(component.length, i, c)] = component[i];
    }
  }
}
