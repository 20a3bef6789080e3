package org.holor.io.vtk;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;
import org.holor.kernel.Heap;
import org.holor.numbering.Components;

/**
 * The vertices of a grid's cells, in the order of its points. Corners that coincide are one vertex
 * if no cells connect them, as between pieces, or in the file of a discontinuous field. Elsewhere
 * they are the two sides of a slit.
 */
final class Vertices {
  /** Whether each cell has points of its own. */
  final boolean areCellsApart;

  /** The point of each vertex. */
  final int[] points;

  /** The vertex of each point that is a corner. */
  final int[] ofPoints;

  private final ListedCells cells;

  Vertices(ListedCells cells, int pieces) {
    this.cells = cells;
    BitSet corners = new BitSet();
    boolean shared = false;
    for (int e = 0; e < cells.count(); e++) {
      for (int k = 0; k < cells.kinds.get(e).corners(); k++) {
        shared |= corners.get(cells.point(e, k));
        corners.set(cells.point(e, k));
      }
    }
    areCellsApart = !shared && cells.count() > pieces;
    int[] first = IntStream.range(0, cells.points.length / 3).toArray();
    int[] parts = parts();
    if (corners.stream().anyMatch(point -> parts[point] != parts[cells.point(0, 0)])) {
      join(corners.stream().toArray(), parts, first);
    }
    points = corners.stream().filter(point -> first[point] == point).toArray();
    ofPoints = Heap.ints(first.length, "the numbers of the vertices");
    IntStream.range(0, points.length).forEach(vertex -> ofPoints[points[vertex]] = vertex);
    corners.stream().forEach(point -> ofPoints[point] = ofPoints[first[point]]);
  }

  /** For each point, one that stands for all those that cells connect it to. */
  private int[] parts() {
    Components parts = new Components(cells.points.length / 3);
    for (int e = 0; e < cells.count(); e++) {
      for (int k = 1; k < cells.kinds.get(e).corners(); k++) {
        parts.join(cells.point(e, k), cells.point(e, 0));
      }
    }
    return IntStream.range(0, cells.points.length / 3).map(parts::of).toArray();
  }

  /** Sets for each corner the first point that it is joined to. Two of one owner stay apart. */
  private void join(int[] corners, int[] owners, int[] first) {
    double reach = Arrays.stream(corners).mapToDouble(cells::reach).max().orElse(0);
    double shortest =
        IntStream.range(0, cells.count())
            .mapToDouble(e -> cells.shortestEdge(e, reach))
            .min()
            .orElse(0);
    double near = ListedCells.tolerance(shortest, reach);
    double[] heights = Arrays.stream(corners).mapToDouble(cells::height).toArray();
    int[] sorted =
        IntStream.range(0, corners.length)
            .boxed()
            .sorted(Comparator.comparingDouble(i -> heights[i]))
            .mapToInt(i -> i)
            .toArray();
    BitSet taken = new BitSet();
    for (int i = 0; i < sorted.length; i++) {
      if (taken.get(i)) {
        continue;
      }
      Map<Integer, Integer> byOwner = new HashMap<>();
      for (int j = i; j < sorted.length && heights[sorted[j]] - heights[sorted[i]] <= near; j++) {
        int point = corners[sorted[j]];
        if (!taken.get(j)
            && cells.distance(point, corners[sorted[i]]) <= near
            && byOwner.putIfAbsent(owners[point], point) == null) {
          taken.set(j);
        }
      }
      int least =
          byOwner.values().stream().min(Comparator.naturalOrder()).orElse(corners[sorted[i]]);
      byOwner.values().forEach(point -> first[point] = least);
    }
  }
}
