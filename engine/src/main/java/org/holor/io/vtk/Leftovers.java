package org.holor.io.vtk;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.holor.io.bytes.Malformed;
import org.holor.io.vtk.dataset.DataSet;
import org.holor.io.vtk.dataset.Listing;

/**
 * Where the cells and points of a data set that are no part of its mesh get their values. A ghost
 * or a repeat takes those of the cell that it copies. A cell of a lower dimension takes the mean of
 * the cells that have all its points. The rest get none.
 */
final class Leftovers {
  /** For a cell, those whose mean it takes. */
  private final Map<Integer, int[]> ofCells = new HashMap<>();

  /** For a point, the one whose values it takes. */
  private final Map<Integer, Integer> ofPoints = new HashMap<>();

  Leftovers(DataSet data, Elements elements) {
    BitSet inMesh = new BitSet();
    IntStream.range(0, elements.count()).map(elements::cell).forEach(inMesh::set);
    // The cells of a lattice have one dimension, and its pieces have been merged.
    if (data.whole.cells() instanceof Listing listing
        && inMesh.cardinality() < listing.cellCount()) {
      int dimension = elements.shape(0).dimension();
      BitSet lower = new BitSet();
      IntStream.range(0, listing.cellCount())
          .filter(cell -> CellKind.dimension(listing.types()[cell]) < dimension)
          .forEach(lower::set);
      if (inMesh.cardinality() + lower.cardinality() < listing.cellCount()) {
        findCopies(data, listing, inMesh);
      }
      findSides(listing, lower, inMesh);
    }
  }

  void fillCells(double[] values, int width) {
    ofCells.forEach(
        (cell, sources) -> {
          for (int c = 0; c < width; c++) {
            double sum = 0;
            int present = 0;
            for (int source : sources) {
              if (!Double.isNaN(values[source * width + c])) {
                sum += values[source * width + c];
                present++;
              }
            }
            values[cell * width + c] = present == 0 ? Double.NaN : sum / present;
          }
        });
  }

  /** It leaves the points that have values. */
  void fillPoints(double[] values, int width) {
    ofPoints.forEach(
        (point, source) -> {
          if (Double.isNaN(values[point * width])) {
            System.arraycopy(values, source * width, values, point * width, width);
          }
        });
  }

  private void findCopies(DataSet data, Listing listing, BitSet inMesh) {
    ListedCells all;
    try {
      all = new ListedCells(listing, new BitSet());
    } catch (Malformed | IllegalArgumentException unreadableGhost) {
      // The mesh does without the ghosts, and so they do without values.
      return;
    }
    RepeatedCells repeats = new RepeatedCells(data, all);
    int[] owners = new int[all.count()];
    Arrays.fill(owners, -1);
    for (int e = 0; e < all.count(); e++) {
      if (inMesh.get(all.numbers[e])) {
        owners[repeats.first(e)] = e;
      }
    }
    for (int e = 0; e < all.count(); e++) {
      int owner = owners[repeats.first(e)];
      if (owner >= 0 && !inMesh.get(all.numbers[e])) {
        ofCells.put(all.numbers[e], new int[] {all.numbers[owner]});
        for (int k = 0; k < all.kinds.get(e).listed(); k++) {
          ofPoints.put(all.point(e, k), repeats.nearest(owner, all.point(e, k)));
        }
      }
    }
  }

  private void findSides(Listing listing, BitSet lower, BitSet inMesh) {
    Map<Integer, List<Integer>> round = new HashMap<>();
    int[] sides = lower.stream().filter(cell -> listing.nodesOf(cell).length > 0).toArray();
    Arrays.stream(sides).forEach(side -> round.put(listing.nodesOf(side)[0], new ArrayList<>()));
    for (int cell : inMesh.stream().toArray()) {
      for (int point : listing.nodesOf(cell)) {
        List<Integer> cells = round.get(point);
        if (cells != null && (cells.isEmpty() || cells.get(cells.size() - 1) != cell)) {
          cells.add(cell);
        }
      }
    }
    for (int side : sides) {
      int[] points = listing.nodesOf(side);
      int[] holders =
          round.getOrDefault(points[0], List.of()).stream()
              .mapToInt(cell -> cell)
              .filter(cell -> holds(listing.nodesOf(cell), points))
              .toArray();
      if (holders.length > 0) {
        ofCells.put(side, holders);
      }
    }
  }

  private static boolean holds(int[] all, int[] some) {
    return Arrays.stream(some).allMatch(point -> Arrays.stream(all).anyMatch(own -> own == point));
  }
}
