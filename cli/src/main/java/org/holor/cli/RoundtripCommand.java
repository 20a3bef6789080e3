package org.holor.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import org.holor.io.Field;
import org.holor.io.FieldFile;
import org.holor.mesh.Mesh;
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
    footer = {"", "Example:", "  holor roundtrip plate.mesh -p 5 --json"})
final class RoundtripCommand extends TransferCommand {
  private static final int TEST_DEGREE = 3;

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
  Field read(Mesh mesh) throws IOException {
    FieldFile file = input == null ? null : FieldFile.read(input);
    return file == null
        ? testField(spaces.high(mesh, TEST_DEGREE))
        : file.in(spaces.high(mesh, file));
  }

  @Override
  Outcome run(Move move, Field high, Field low) {
    if (move.density(true).isPresent()) {
      // This moves the density, and so gives the velocity's transfer its weights.
      move.restrict(high, low);
    }
    Field back = Guards.blank(high.space(), high.layout());
    Laws laws = Laws.of(move.transfer());
    int iterations = 0;
    double error = 0;
    double massError = 0;
    for (int c = 0; c < high.layout().components(); c++) {
      Laws.RoundTrip trip = laws.roundTrip(high.component(c));
      place(trip.low(), low, c);
      place(trip.back(), back, c);
      iterations = Math.max(iterations, trip.iterations());
      error = Math.max(error, trip.error());
      massError = Math.max(massError, trip.massError());
    }
    return new Outcome(
        high,
        low,
        back,
        report(move, high, low, iterations)
            .put("roundtrip_error", error)
            .put("mass_error", massError));
  }

  private static void place(double[] component, Field field, int c) {
    for (int i = 0; i < component.length; i++) {
      field.values()[field.layout().index(component.length, i, c)] = component[i];
    }
  }

  /** A smooth, positive field that varies over the mesh's own extent, whatever its units. */
  private static Field testField(Space space) {
    int dimension = space.mesh().spaceDimension();
    double[] points = space.points();
    double[] lowest = new double[dimension];
    Arrays.fill(lowest, Double.MAX_VALUE);
    double extent = Double.MIN_NORMAL;
    for (int i = 0; i < points.length; i++) {
      lowest[i % dimension] = Math.min(lowest[i % dimension], points[i]);
    }
    for (int i = 0; i < points.length; i++) {
      extent = Math.max(extent, points[i] - lowest[i % dimension]);
    }
    double[] values = new double[space.size()];
    double[] x = new double[3];
    for (int i = 0; i < values.length; i++) {
      for (int axis = 0; axis < dimension; axis++) {
        x[axis] = (points[i * dimension + axis] - lowest[axis]) / extent;
      }
      values[i] =
          Math.exp(
              0.1 * Math.sin(5.1 * x[0] - 6.2 * x[1] + 2.3 * x[2])
                  + 0.3 * Math.cos(4.3 * x[0] + 3.4 * x[1] - 1.7 * x[2]));
    }
    return new Field(space, values);
  }
}
