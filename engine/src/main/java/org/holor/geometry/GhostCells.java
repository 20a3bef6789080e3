package org.holor.geometry;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import org.holor.polytope.CellShape;
import org.holor.polytope.Cells;
import org.holor.polytope.Ints;
import org.holor.polytope.Vec3;
import org.holor.ranks.Halo;
import org.holor.ranks.Letters.Letter;

/**
 * Lists the cells of other ranks after those of a rank's part of a polytopal mesh. A ghost is
 * listed as its owner lists it, so it is measured and cut alike, to the last bit.
 */
final class GhostCells {
  /** Ranks may round the place of a vertex differently. */
  private record Vertex(long global, Vec3 place) {}

  private final Cells own;
  private final long[] globals;
  private final List<CellShape> shapes;
  private final Ints starts = new Ints();
  private final Ints entries = new Ints();
  private final DoubleStream.Builder coordinates = DoubleStream.builder();
  private final Map<Vertex, Integer> numbers = new HashMap<>();
  private int vertexCount;

  private GhostCells(Cells own, long[] globals) {
    this.own = own;
    this.globals = globals;
    shapes = new ArrayList<>(Arrays.asList(own.shapes()));
    Arrays.stream(own.starts()).forEach(starts::add);
    Arrays.stream(own.entries()).forEach(entries::add);
    Arrays.stream(own.vertices()).forEach(coordinates);
    vertexCount = own.vertexCount();
  }

  /** It is collective. */
  static Cells after(PolytopalGeometry mesh, Halo halo) {
    Cells own = mesh.cells();
    GhostCells all = new GhostCells(own, mesh.shared().globals());
    for (int vertex = 0; vertex < own.vertexCount(); vertex++) {
      if (!mesh.shared().sharers(vertex).isEmpty()) {
        all.numbers.put(new Vertex(all.globals[vertex], own.vertex(vertex)), vertex);
      }
    }
    halo.describe(
        (letter, e) -> all.write(mesh.cellOf(e), letter), (letter, e) -> all.read(letter));
    return new Cells(
        own.dimension(),
        all.shapes.toArray(new CellShape[0]),
        all.starts.toArray(),
        all.entries.toArray(),
        own.spaceDimension(),
        all.coordinates.build().toArray());
  }

  @SuppressWarnings("EnumOrdinal") // Every rank runs the same code.
  private void write(int cell, Letter letter) {
    int[] corners = own.corners(cell);
    letter.add(own.shapes()[cell].ordinal()).add(corners.length);
    for (int vertex : corners) {
      letter.add(vertex).add(globals[vertex]);
      letter.addReals(own.vertices(), vertex * own.spaceDimension(), own.spaceDimension());
    }
    letter.add(own.starts()[cell + 1] - own.starts()[cell]);
    own.entriesOf(cell).forEach(letter::add);
  }

  @SuppressWarnings("EnumOrdinal")
  private void read(Letter letter) {
    shapes.add(CellShape.values()[letter.nextInt()]);
    Map<Integer, Integer> renamed = new HashMap<>();
    for (int corners = letter.nextInt(); corners > 0; corners--) {
      renamed.put(
          letter.nextInt(),
          number(letter.next(), letter.nextReals(new double[3], 0, own.spaceDimension())));
    }
    for (int count = letter.nextInt(); count > 0; count--) {
      entries.add(renamed.getOrDefault(letter.nextInt(), Cells.END_OF_FACE));
    }
    starts.add(entries.size());
  }

  private int number(long global, double[] place) {
    Integer known = numbers.putIfAbsent(new Vertex(global, Vec3.at(place, 0)), vertexCount);
    if (known != null) {
      return known;
    }
    Arrays.stream(place, 0, own.spaceDimension()).forEach(coordinates);
    return vertexCount++;
  }
}
