package org.holor.remap.reconstruct;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.holor.kernel.Heap;
import org.holor.polytope.Ints;
import org.holor.polytope.Vec3;
import org.holor.remap.maps.ElementMaps;
import org.holor.remap.maps.Tolerances;
import org.holor.remap.maps.Vertices;
import org.holor.remap.search.ElementPairs;
import org.holor.remap.search.Matching;

/**
 * Walks outwards from a cell, a ring of those that share a vertex at a time. It stays in the cell's
 * region, and does not pass through a missing one. Across a periodic side it goes on as if space
 * did. It serves one thread.
 */
final class Rings {
  /**
   * Which cells touch.
   *
   * @param corners the vertices of each cell
   * @param places three coordinates for each of those, from the cell's centroid
   * @param around the cells at each vertex
   * @param numbers for each of those, the number of its corner there
   * @param regions each cell's label, or none
   * @param directions as {@link CellMoments#directions}
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record Contacts(
      ElementPairs corners,
      double[] places,
      ElementPairs around,
      int[] numbers,
      int[] regions,
      Vec3[] directions) {
    static Contacts of(ElementMaps maps, CellMoments cells, Matching matching) {
      Vertices vertices = Vertices.of(maps, Tolerances.of(maps, maps, 0), matching.periods());
      int[] starts = Heap.ints(cells.count + 1L, "the stencils"), seen = new int[vertices.count()];
      Ints own = new Ints();
      DoubleStream.Builder places = DoubleStream.builder();
      for (int cell = 0; cell < cells.count; cell++) {
        for (int e = cells.firstElements[cell]; e < cells.firstElements[cell + 1]; e++) {
          for (int c = 0; c < maps.topology.cell(e).corners(); c++) {
            int vertex = vertices.of(e, c);
            for (int axis = 0; axis < 3 && seen[vertex] != cell + 1; axis++) {
              places.add(maps.hulls.coordinate(e, c, axis) - cells.centroids[3 * cell + axis]);
            }
            if (seen[vertex] != cell + 1) {
              own.add(vertex);
              seen[vertex] = cell + 1;
            }
          }
        }
        starts[cell + 1] = own.size();
      }
      ElementPairs corners = new ElementPairs(starts, own.toArray());
      int[] numbers = new int[own.size()],
          regions = new int[matching.hasRegions() ? cells.count : 0];
      Arrays.setAll(regions, cell -> matching.source()[cells.firstElements[cell]]);
      return new Contacts(
          corners,
          places.build().toArray(),
          corners.transposed(seen.length, numbers),
          numbers,
          regions,
          cells.directions);
    }
  }

  /** On a surface, it takes so many of the cells at one vertex. A pole may have thousands. */
  private static final int MOST_AT_VERTEX = 16;

  /** Nor does it go where the cosine with the first cell falls below this, as beyond a crease. */
  private static final double STEEPEST = 0.5;

  private final Contacts contacts;

  /** The cells that have been reached. The first is where the walk began. */
  final int[] cells;

  /** Three coordinates for each: its centroid, from the first one's. */
  final double[] offsets;

  private final boolean[] reached;
  private int ringStart;
  private int count;

  Rings(Contacts contacts) {
    this.contacts = contacts;
    cells = new int[contacts.corners.count()];
    offsets = new double[3 * cells.length];
    reached = new boolean[cells.length];
  }

  int count() {
    return count;
  }

  void startAt(int cell) {
    for (int i = 0; i < count; i++) {
      reached[cells[i]] = false;
    }
    cells[0] = cell;
    reached[cell] = true;
    ringStart = 0;
    count = 1;
  }

  /** Adds the next ring, and tells whether it has any cell. */
  boolean widen(boolean[] missing) {
    ElementPairs corners = contacts.corners, around = contacts.around;
    int ringEnd = count;
    for (int place = ringStart; place < ringEnd; place++) {
      for (int i = corners.starts()[cells[place]]; i < corners.starts()[cells[place] + 1]; i++) {
        int vertex = corners.partners()[i];
        int first = around.starts()[vertex], end = around.starts()[vertex + 1];
        int step = contacts.directions.length == 0 ? 1 : 1 + (end - first - 1) / MOST_AT_VERTEX;
        for (int j = first + cells[0] % step; j < end; j += step) {
          int other = around.partners()[j];
          if (!reached[other] && !missing[other] && isInRegion(other) && isInView(other)) {
            add(other, place, i, contacts.numbers[j]);
          }
        }
      }
    }
    ringStart = ringEnd;
    return count > ringEnd;
  }

  private boolean isInRegion(int cell) {
    return contacts.regions.length == 0 || contacts.regions[cell] == contacts.regions[cells[0]];
  }

  private boolean isInView(int cell) {
    Vec3[] directions = contacts.directions;
    return directions.length == 0
        || Math.abs(directions[cell].dot(directions[cells[0]])) >= STEEPEST;
  }

  /** The way to a cell leads through a corner of one that has been reached, and one of its own. */
  private void add(int cell, int from, int corner, int own) {
    for (int axis = 0; axis < 3; axis++) {
      offsets[3 * count + axis] =
          offsets[3 * from + axis]
              + contacts.places[3 * corner + axis]
              - contacts.places[3 * own + axis];
    }
    reached[cell] = true;
    cells[count++] = cell;
  }
}
