package org.holor.io.vtk;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.holor.basis.Family;
import org.holor.geometry.ElementList;
import org.holor.geometry.Labels;
import org.holor.geometry.MeshGeometry;
import org.holor.geometry.NodalGeometry;
import org.holor.io.bytes.ElementLines;
import org.holor.io.bytes.Input;
import org.holor.io.bytes.Malformed;
import org.holor.io.bytes.Missing;
import org.holor.io.nodes.FlatAxes;
import org.holor.io.vtk.dataset.DataSet;
import org.holor.io.vtk.dataset.Lattice;
import org.holor.io.vtk.dataset.Listing;
import org.holor.io.vtk.dataset.Piece;
import org.holor.kernel.Heap;
import org.jspecify.annotations.Nullable;

/** The elements of any data set, taken cell by cell. */
final class ListedElements implements Elements {
  private final ListedCells cells;
  private final Vertices vertices;

  /** There are none to look for where the indices alone place the points. */
  private final @Nullable RepeatedCells repeats;

  ListedElements(DataSet data, BitSet ghosts) {
    Listing listing = data.whole.cells().listed();
    requireOneDegree(data.whole, listing);
    ListedCells listed = new ListedCells(listing, ghosts);
    boolean regular =
        data.whole.cells() instanceof Lattice lattice && !(lattice instanceof Lattice.Curvilinear);
    repeats = regular ? null : new RepeatedCells(data, listed);
    if (repeats != null && !repeats.numbers.isEmpty()) {
      BitSet leftOut = (BitSet) ghosts.clone();
      leftOut.or(repeats.numbers);
      listed = new ListedCells(listing, leftOut);
    }
    cells = listed;
    vertices = new Vertices(cells, data.pieceCount());
  }

  @Override
  public int count() {
    return cells.count();
  }

  @Override
  public int degree() {
    return cells.degree;
  }

  @Override
  public int cell(int element) {
    return cells.numbers[element];
  }

  @Override
  public CellKind kind(int element) {
    return cells.kinds.get(element);
  }

  @Override
  public int[] points(int element) {
    return Arrays.copyOfRange(cells.nodes, cells.starts[element], cells.starts[element + 1]);
  }

  @Override
  public double coordinate(int point, int axis) {
    return cells.points[3 * point + axis];
  }

  @Override
  public MeshGeometry mesh(Input in) {
    if (repeats != null) {
      repeats.warning().ifPresent(text -> in.warn(0, text));
    }
    int dimension =
        FlatAxes.spaceDimension(shape(0).dimension(), cells.points, Arrays.stream(cells.nodes));
    Labels labels = new Labels(Labels.Source.VTK, new int[0], List.of(), Map.of(), Map.of());
    ElementLines lines = new ElementLines(in);
    IntStream.range(0, count()).forEach(e -> lines.add(0));
    int[] points = vertices.points;
    if (degree() > 1) {
      double[] nodes = new NodeValues(this, cells.points, 3).all(dimension);
      return lines.build(
          () ->
              NodalGeometry.curved(
                  list().connect(points.length),
                  dimension,
                  degree(),
                  Family.UNIFORM,
                  nodes,
                  labels));
    }
    double[] coordinates = Heap.doubles((long) points.length * dimension, "the vertices");
    Arrays.setAll(coordinates, i -> coordinate(points[i / dimension], i % dimension));
    return lines.build(() -> list().straight(dimension, coordinates, labels));
  }

  @Override
  public OptionalInt continuousSize(DataArray array, double[] allowed) {
    if (vertices.areCellsApart) {
      return OptionalInt.empty();
    }
    if (degree() == 1) {
      for (int point : cells.nodes) {
        int first = vertices.points[vertices.ofPoints[point]];
        for (int c = 0; c < allowed.length; c++) {
          if (Missing.differ(array.at(point, c), array.at(first, c), allowed[c])) {
            return OptionalInt.empty();
          }
        }
      }
      return OptionalInt.of(vertices.points.length);
    }
    return array.sizeIfContinuous(list().connect(vertices.points.length).number(degree()), allowed);
  }

  @Override
  public void requireAgreement(ArrayChoice array, double[] listed, double[] allowed) {
    if (repeats != null) {
      repeats.requireAgreement(array, listed, allowed);
    }
  }

  /** The elements between the vertices. */
  private ElementList list() {
    ElementList list = new ElementList();
    for (int e = 0; e < count(); e++) {
      switch (shape(e)) {
        case POLYGON -> list.addPolygon(verticesOf(corners(e)));
        case POLYHEDRON ->
            list.addPolyhedron(
                Arrays.stream(CellType.faces(cells.listing, cell(e)))
                    .map(this::verticesOf)
                    .toArray(int[][]::new));
        default -> list.add(shape(e), verticesOf(corners(e)), 0);
      }
    }
    return list;
  }

  private int[] verticesOf(int[] points) {
    int[] own = new int[points.length];
    Arrays.setAll(own, k -> vertices.ofPoints[points[k]]);
    return own;
  }

  private static void requireOneDegree(Piece data, Listing listing) {
    int[] types = listing.types();
    double[] degrees =
        data.find(false, Piece.DEGREES)
            .map(array -> array.read(types.length))
            .orElse(new double[0]);
    for (int c = 0; c < types.length && degrees.length == 3L * types.length; c++) {
      if ((types[c] == 70 || types[c] == 72 || types[c] == 73)
          && (degrees[3 * c] != degrees[3 * c + 1]
              || (types[c] != 70 && degrees[3 * c] != degrees[3 * c + 2]))) {
        throw new Malformed(
            0,
            "cell %s has different degrees in its directions. Use one degree in all.".formatted(c));
      }
    }
  }
}
