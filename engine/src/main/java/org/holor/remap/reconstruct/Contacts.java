package org.holor.remap.reconstruct;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.holor.kernel.Heap;
import org.holor.polytope.Ints;
import org.holor.polytope.Vec3;
import org.holor.ranks.Halo;
import org.holor.ranks.Ranks;
import org.holor.remap.maps.ElementMaps;
import org.holor.remap.maps.Tolerances;
import org.holor.remap.maps.Vertices;
import org.holor.remap.search.ElementPairs;
import org.holor.remap.search.Matching;

/**
 * Which cells touch. On ranks, the rank's own are followed by the ghosts that its stencils may
 * reach.
 *
 * @param corners the vertices of each cell
 * @param places three coordinates for each of those, from the cell's centroid
 * @param around the cells at each vertex, in the order of their places
 * @param numbers for each of those, the number of its corner there
 * @param regions each cell's label, or none
 * @param directions as {@link CellMoments#directions}
 * @param moments as {@link CellMoments#moments}
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record Contacts(
    Halo halo,
    ElementPairs corners,
    double[] places,
    ElementPairs around,
    int[] numbers,
    int[] regions,
    Vec3[] directions,
    double[] moments) {

  /**
   * The corners of some cells.
   *
   * @param count every vertex's number is below this
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record Outlines(Halo halo, ElementPairs vertices, int count, double[] places) {}

  /** For walks of so many rings. It is collective. */
  static Contacts of(ElementMaps maps, CellMoments cells, Matching matching, int rings) {
    Ranks ranks = maps.topology.ranks();
    Vertices vertices = Vertices.of(maps, Tolerances.of(maps, maps, 0), matching.periods());
    Outlines all = outlines(maps, vertices, cells);
    if (!ranks.isAlone()) {
      all =
          GhostRings.around(all, VertexNames.of(maps, vertices, matching.periods()), rings, ranks);
    }
    Halo halo = all.halo;
    int[] numbers = new int[all.vertices.partners().length];
    ElementPairs around = all.vertices.transposed(all.count, numbers);
    double[] heights = new double[cells.count];
    Arrays.setAll(heights, cell -> Vertices.askew(cells.centroids, 3 * cell));
    sort(around, numbers, halo.extend(heights, 1));
    int[] regions = new int[0];
    if (ranks.any(matching.hasRegions())) {
      regions = new int[cells.count];
      Arrays.setAll(regions, cell -> matching.source()[cells.firstElements[cell]]);
      regions = halo.extend(regions);
    }
    return new Contacts(
        halo,
        all.vertices,
        all.places,
        around,
        numbers,
        regions,
        maps.cells.isEmbedded() ? extend(cells.directions, halo) : cells.directions,
        halo.extend(cells.moments, cells.stride));
  }

  private static Outlines outlines(ElementMaps maps, Vertices vertices, CellMoments cells) {
    int[] starts = Heap.ints(cells.count + 1L, "the stencils"), seen = new int[vertices.count()];
    Ints own = new Ints();
    DoubleStream.Builder places = DoubleStream.builder();
    for (int cell = 0; cell < cells.count; cell++) {
      for (int e = cells.firstElements[cell]; e < cells.firstElements[cell + 1]; e++) {
        for (int c = 0; c < maps.topology.cell(e).corners(); c++) {
          int vertex = vertices.of(e, c);
          if (seen[vertex] != cell + 1) {
            for (int axis = 0; axis < 3; axis++) {
              places.add(maps.hulls.coordinate(e, c, axis) - cells.centroids[3 * cell + axis]);
            }
            own.add(vertex);
            seen[vertex] = cell + 1;
          }
        }
      }
      starts[cell + 1] = own.size();
    }
    return new Outlines(
        Halo.none(Ranks.ALONE, cells.count),
        new ElementPairs(starts, own.toArray()),
        seen.length,
        places.build().toArray());
  }

  /** By insertion, and by the cells' heights, so that no walk depends on their numbers. */
  private static void sort(ElementPairs around, int[] numbers, double[] heights) {
    int[] cells = around.partners();
    for (int vertex = 0; vertex < around.count(); vertex++) {
      for (int first = around.starts()[vertex], i = first; i < around.starts()[vertex + 1]; i++) {
        int cell = cells[i], number = numbers[i], j = i;
        for (; j > first && heights[cells[j - 1]] > heights[cell]; j--) {
          cells[j] = cells[j - 1];
          numbers[j] = numbers[j - 1];
        }
        cells[j] = cell;
        numbers[j] = number;
      }
    }
  }

  private static Vec3[] extend(Vec3[] own, Halo halo) {
    double[] flat = new double[3 * own.length];
    IntStream.range(0, own.length).forEach(cell -> own[cell].write(flat, 3 * cell));
    double[] all = halo.extend(flat, 3);
    return IntStream.range(0, halo.count()).mapToObj(c -> Vec3.at(all, 3 * c)).toArray(Vec3[]::new);
  }
}
