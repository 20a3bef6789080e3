package org.holor.io.vtk;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.holor.basis.ReferenceCell;
import org.holor.io.vtk.arrays.StoredArray;
import org.holor.io.vtk.dataset.Kind;
import org.holor.io.vtk.dataset.Lattice;
import org.holor.io.vtk.dataset.Listing;
import org.holor.io.vtk.dataset.Piece;
import org.holor.io.vtk.dataset.PolyData;

/** What must change in a data set, so that VTK reads it from Holor's file as from its own. */
final class Conversions {
  private Conversions() {}

  /** A piece of one kind, as a file of that kind or an unstructured grid must hold it. */
  static Piece asWritten(Piece piece, Kind from, Kind to) {
    if (from == Kind.POLYGONAL) {
      return inGroups(piece);
    }
    if (to != Kind.UNSTRUCTURED) {
      return piece;
    }
    Listing cells = piece.cells().listed();
    int[] nodes = cells.nodes().clone();
    boolean turned = piece.cells() instanceof Lattice && isLeftHanded(cells);
    int[] mirrored = CellType.mirroredNumbers(ReferenceCell.HEXAHEDRON, 1);
    for (int cell = 0; cell < cells.cellCount(); cell++) {
      int start = cells.start(cell);
      int size = cells.ends()[cell] - start;
      for (int k = 0; turned && k < size; k++) {
        nodes[start + k] = cells.nodes()[start + ReferenceCell.HEXAHEDRON.corner(mirrored[k])];
      }
      int degree = (int) Math.round(Math.cbrt(size)) - 1;
      if (cells.types()[cell] == CellType.LAGRANGE_HEXAHEDRON
          && degree > 1
          && size == (degree + 1) * (degree + 1) * (degree + 1)) {
        CellType.orderUprightEdges(cells.points(), nodes, start, degree);
      }
    }
    return new Piece(
        new Listing(cells.points(), cells.types(), cells.ends(), nodes, cells.faces()),
        piece.pointData(),
        piece.cellData());
  }

  /** Whether the cells of a lattice are hexahedra to which VTK would give a negative volume. */
  private static boolean isLeftHanded(Listing cells) {
    double[] x = cells.points();
    double volume = 0;
    for (int cell = 0; cell < cells.cellCount() && cells.ends()[0] == 8; cell++) {
      int[] nodes = cells.nodesOf(cell);
      int o = 3 * nodes[0], a = 3 * nodes[1], b = 3 * nodes[3], c = 3 * nodes[4];
      for (int i = 0; i < 3; i++) {
        int j = (i + 1) % 3, k = (i + 2) % 3;
        double term =
            (x[a + i] - x[o + i])
                * ((x[b + j] - x[o + j]) * (x[c + k] - x[o + k])
                    - (x[b + k] - x[o + k]) * (x[c + j] - x[o + j]));
        volume += Double.isFinite(term) ? term : 0;
      }
    }
    return volume < 0;
  }

  /** VTK joins pieces of polygonal data group by group: all their vertices, then their lines. */
  private static Piece inGroups(Piece piece) {
    Listing cells = piece.cells().listed();
    int[] order =
        IntStream.range(0, cells.cellCount())
            .boxed()
            .sorted(Comparator.comparing(cell -> PolyData.Group.of(cells.types()[cell])))
            .mapToInt(cell -> cell)
            .toArray();
    int[] ends = Arrays.stream(order).map(cell -> cells.ends()[cell] - cells.start(cell)).toArray();
    Arrays.parallelPrefix(ends, Integer::sum);
    List<StoredArray> cellData =
        piece.cellData().stream().map(array -> reordered(array, order)).toList();
    return new Piece(
        new Listing(
            cells.points(),
            Arrays.stream(order).map(cell -> cells.types()[cell]).toArray(),
            ends,
            Arrays.stream(order).flatMap(cell -> Arrays.stream(cells.nodesOf(cell))).toArray(),
            cells.faces()),
        piece.pointData(),
        cellData);
  }

  private static StoredArray reordered(StoredArray array, int[] order) {
    int width = array.components();
    return new StoredArray(
        array.name(),
        width,
        array.content(),
        count -> {
          double[] values = array.read(order.length);
          return IntStream.range(0, values.length)
              .mapToDouble(i -> values[order[i / width] * width + i % width])
              .toArray();
        });
  }
}
