package org.holor.io.vtk;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.holor.basis.Family;
import org.holor.geometry.Labels;
import org.holor.geometry.NodalGeometry;
import org.holor.io.bytes.ElementLines;
import org.holor.io.bytes.Input;
import org.holor.io.bytes.Malformed;
import org.holor.io.nodes.FlatAxes;
import org.holor.io.table.StoredField;
import org.holor.kernel.Heap;
import org.holor.numbering.Connectivity;
import org.jspecify.annotations.Nullable;

/**
 * An unstructured grid of VTK, from a {@code .vtu}, {@code .pvtu} or legacy {@code .vtk} file, as a
 * mesh or as a field.
 */
public final class VtkFile {
  static final String OTHER_DATA_SET =
      "this is VTK data of the kind %s, and only unstructured grids are read. Convert it, as"
          + " ParaView's Append Datasets does.";

  private static final Pattern START =
      Pattern.compile(
          "(?is)\\s*+(# *vtk +DataFile|(<\\?xml[^>]*+>\\s*+)?(<!.*?>\\s*+)??<VTKFile\\b)");

  private final Input in;
  private final GridCells cells;
  private final RepeatedCells repeats;
  private final GridVertices vertices;

  /** Reads a file, whose name tells where any files of pieces are. */
  public VtkFile(Input in, Path file) throws IOException {
    this.in = in;
    Cursor bytes = new Cursor(in.rest());
    bytes.hasWord();
    List<GridPiece> pieces = new ArrayList<>();
    if (bytes.rest().accept("#")) {
      pieces.add(LegacyReader.read(bytes));
    } else {
      VtuReader xml = new VtuReader(bytes);
      int steps = xml.timeSteps();
      for (String source : xml.sources()) {
        steps = Math.max(steps, addPieces(file, source, pieces));
      }
      pieces.addAll(xml.sources().isEmpty() ? xml.pieces() : List.of());
      if (steps > 1) {
        in.warn(
            0,
            "the file holds %s time steps, and only the first is read. To read another, save that step as a file of its own."
                .formatted(steps));
      }
    }
    GridCells listed = new GridCells(pieces, new BitSet());
    repeats = new RepeatedCells(listed);
    cells = repeats.numbers.isEmpty() ? listed : new GridCells(pieces, repeats.numbers);
    vertices = new GridVertices(cells);
  }

  /** Whether a file with these first bytes is one. */
  public static boolean recognizes(String start) {
    return START.matcher(start).lookingAt();
  }

  public NodalGeometry mesh() {
    repeats.warning().ifPresent(text -> in.warn(0, text));
    Connectivity elements = vertices.elements;
    int dimension =
        FlatAxes.spaceDimension(
            elements.dimension(),
            cells.points,
            Arrays.stream(cells.nodes, 0, cells.starts[cells.count()]));
    Labels labels = new Labels(Labels.Source.VTK, new int[0], List.of(), Map.of(), Map.of());
    ElementLines lines = new ElementLines(in);
    IntStream.range(0, cells.count()).forEach(e -> lines.add(0));
    if (cells.degree > 1) {
      return lines.build(
          () ->
              NodalGeometry.curved(
                  elements,
                  dimension,
                  cells.degree,
                  Family.UNIFORM,
                  cells.atNodes(cells.points, 3, dimension),
                  labels));
    }
    double[] coordinates = Heap.doubles((long) vertices.points.length * dimension, "the vertices");
    Arrays.setAll(
        coordinates, i -> cells.points[3 * vertices.points[i / dimension] + i % dimension]);
    return lines.build(() -> NodalGeometry.straight(elements, dimension, coordinates, labels));
  }

  /** The array of a name, or without one the only array that there is. */
  public StoredField field(@Nullable String name) {
    return new GridField(cells, vertices, repeats, ArrayChoice.of(cells.pieces, name));
  }

  /** Adds the pieces of a file that an index names, and returns the number of its time steps. */
  private static int addPieces(Path index, String source, List<GridPiece> pieces)
      throws IOException {
    Path relative = index.getFileSystem().getPath(source.replace('\\', '/')).normalize();
    if (relative.isAbsolute()
        || relative.startsWith("..")
        || !Files.isRegularFile(index.resolveSibling(relative))) {
      throw new Malformed(
          0,
          "the piece %s must be a file in this file's directory, or below it."
              .formatted(Malformed.quote(source)));
    }
    try (InputStream stream = Files.newInputStream(index.resolveSibling(relative))) {
      VtuReader xml = new VtuReader(new Cursor(new Input(stream, (line, text) -> {}).rest()));
      pieces.addAll(xml.pieces());
      return xml.timeSteps();
    } catch (Malformed fault) {
      throw new Malformed(
          0, "in the piece %s, %s".formatted(Malformed.quote(source), fault.getMessage()));
    }
  }
}
