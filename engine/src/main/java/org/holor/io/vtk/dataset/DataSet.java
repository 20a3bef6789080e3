package org.holor.io.vtk.dataset;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.holor.io.bytes.Input;
import org.holor.io.bytes.Malformed;
import org.holor.io.vtk.arrays.Cursor;

/** What a VTK file holds, with all its pieces. */
public final class DataSet {
  /** The way out if the copies of a cell differ. */
  public static final String MEND_HALO =
      "Update the halo before saving, leave it out, or flag it with 1 in a cell array"
          + " vtkGhostType.";

  public final Kind kind;

  /** Its pieces as one. */
  public final Piece whole;

  /** The number of each listed piece's first cell, and of all cells. No piece is empty. */
  private final int[] pieceStarts;

  private DataSet(Kind kind, List<Piece> pieces) {
    this.kind = kind;
    whole = Assembly.of(pieces);
    pieceStarts =
        Assembly.starts(whole.cells() instanceof Lattice ? List.of(whole) : pieces, false);
  }

  /** Reads a file, whose name tells where any files of pieces are. */
  public static DataSet read(Input in, Path file) throws IOException {
    Cursor bytes = new Cursor(in.rest());
    bytes.hasWord();
    if (bytes.rest().accept("#")) {
      LegacyReader legacy = new LegacyReader(bytes);
      return of(legacy.kind, List.of(legacy.piece()));
    }
    XmlReader xml = new XmlReader(bytes);
    List<Piece> pieces = new ArrayList<>(xml.isIndex() ? List.of() : xml.pieces(xml));
    int steps = xml.timeSteps();
    for (String source : xml.sources()) {
      steps = Math.max(steps, addPieces(file, xml, source, pieces));
    }
    if (steps > 1) {
      in.warn(
          0,
          "the file holds %s time steps, and only the first is read. To read another, save that step as a file of its own."
              .formatted(steps));
    }
    return of(xml.kind, pieces);
  }

  /** The refusal of a data set that has nothing to make a mesh of. */
  public static Malformed empty() {
    return new Malformed(
        0,
        "the grid has no lines, surface cells or volume cells. If the file is not cut off, save it"
            + " with its cells.");
  }

  /**
   * The cells that another piece owns, that finer cells cover, or that are hidden. In a structured
   * data set, a hidden point hides its cells.
   */
  public BitSet ghosts() {
    BitSet ghosts = new BitSet();
    byte[] flags = whole.flags(false);
    for (int cell = 0; cell < flags.length; cell++) {
      if ((flags[cell] & (Piece.DUPLICATE | Piece.REFINED_CELL | Piece.HIDDEN_CELL)) != 0) {
        ghosts.set(cell);
      }
    }
    if (whole.cells() instanceof Lattice lattice) {
      byte[] ofPoints = whole.flags(true);
      int[] corners = lattice.corners();
      for (int cell = 0; ofPoints.length > 0 && cell < lattice.cellCount(); cell++) {
        int first = lattice.extent().firstPoint(cell);
        for (int corner : corners) {
          if ((ofPoints[first + corner] & Piece.HIDDEN_POINT) != 0) {
            ghosts.set(cell);
          }
        }
      }
    }
    return ghosts;
  }

  public int pieceCount() {
    return pieceStarts.length - 1;
  }

  /** The piece that has a cell. */
  public int piece(int cell) {
    int found = Arrays.binarySearch(pieceStarts, cell);
    return found >= 0 ? found : -found - 2;
  }

  /** What a message calls a cell. */
  public String name(int cell) {
    return "cell "
        + (cell - pieceStarts[piece(cell)])
        + (pieceCount() > 1 ? " of piece " + piece(cell) : "");
  }

  private static DataSet of(Kind kind, List<Piece> pieces) {
    List<Piece> filled = pieces.stream().filter(piece -> piece.count(false) > 0).toList();
    if (filled.isEmpty()) {
      throw empty();
    }
    return new DataSet(kind, filled);
  }

  /** Adds the pieces of a file that an index names, and returns the number of its time steps. */
  private static int addPieces(Path file, XmlReader index, String source, List<Piece> pieces)
      throws IOException {
    Path relative = file.getFileSystem().getPath(source.replace('\\', '/')).normalize();
    if (relative.isAbsolute()
        || relative.startsWith("..")
        || !Files.isRegularFile(file.resolveSibling(relative))) {
      throw new Malformed(
          0,
          "the piece %s must be a file in this file's directory, or below it."
              .formatted(Malformed.quote(source)));
    }
    try (InputStream stream = Files.newInputStream(file.resolveSibling(relative))) {
      XmlReader xml = new XmlReader(new Cursor(new Input(stream, (line, text) -> {}).rest()));
      if (xml.kind != index.kind || xml.isIndex()) {
        throw new Malformed(0, "the type must be %s, as the index says.".formatted(index.kind.tag));
      }
      pieces.addAll(xml.pieces(index));
      return xml.timeSteps();
    } catch (Malformed fault) {
      throw new Malformed(
          0, "in the piece %s, %s".formatted(Malformed.quote(source), fault.getMessage()));
    }
  }
}
