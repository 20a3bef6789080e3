package org.holor.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.Reader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.holor.io.Field;
import org.holor.io.FieldFile;
import org.holor.space.Layout;
import org.holor.space.Space;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** Where a space's values lie. They are written as a field, so that the rows are a field file's. */
@Command(
    name = "points",
    description = {
      "Writes the coordinates of a space's values, in the rows of its fields.",
      "The space is the high one, of degree 3 unless -p says otherwise, and that of the vertices on"
          + " a polytopal mesh. It is the low one if any of -n, -q, --low, --lumped, --nodes and"
          + " --straight is given."
    },
    footer = {
      "",
      "Examples:",
      "  holor points examples/plate.mesh -p 2 -o nodes.npy",
      "  holor points examples/plate.mesh -n 4 > centres.csv"
    },
    mixinStandardHelpOptions = true,
    versionProvider = Holor.Version.class,
    sortOptions = false,
    abbreviateSynopsis = true)
@SuppressWarnings("NullAway.Init") // Set by picocli.
final class PointsCommand implements Callable<Integer> {
  @Spec private CommandSpec command;

  @Mixin private MeshOptions meshFile;

  @Option(
      names = {"-o", "--output"},
      paramLabel = "OUT",
      description = "Where to write them, as .npy or .csv. Default: CSV on standard output.")
  private @Nullable Path output;

  @Mixin private SpaceOptions spaces;

  @Override
  public Integer call() throws IOException {
    spaces.validate();
    new Guards(meshFile.path()).output(output, FieldFile::requireWritableName);
    Field points;
    try (Progress progress = new Progress(command.commandLine().getErr())) {
      progress.begin("reading the mesh");
      Space high = spaces.high(meshFile.read(progress), TestField.DEGREE);
      progress.begin("placing the points");
      Space space = spaces.describesLow() ? spaces.low(high) : high;
      spaces.require(
          space.basis() != Space.Basis.LEGENDRE,
          "Legendre coefficients are no values at points. Use --basis gauss, which holds the same"
              + " functions.");
      int dimension = space.mesh().spaceDimension();
      Memory.requireOneArray(space, dimension);
      Memory.require(Memory.fields(space, 2L * dimension));
      points = new Field(space, space.points(), Layout.interleaved(dimension));
      if (output != null) {
        progress.begin("writing");
        FieldFile.write(points, output);
        return 0;
      }
    }
    print(points, command.commandLine().getOut());
    return 0;
  }

  // The engine writes fields to files alone, and only it knows the order of their rows.
  private static void print(Field points, PrintWriter out) throws IOException {
    Path table = Files.createTempFile("holor-points", ".csv");
    try {
      FieldFile.write(points, table);
      try (Reader rows = Files.newBufferedReader(table)) {
        rows.transferTo(out);
      }
      out.flush();
    } finally {
      Files.delete(table);
    }
  }
}
