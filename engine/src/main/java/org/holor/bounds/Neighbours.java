package org.holor.bounds;

import java.util.Arrays;
import java.util.function.IntPredicate;
import org.holor.numbering.NodeTable;
import org.holor.numbering.Topology;
import org.holor.remap.search.ElementPairs;

/** Walks outwards from an element, a ring of those that share a vertex at a time. */
final class Neighbours {
  // The vertices of each element, and the elements at each vertex.
  private final ElementPairs corners;
  private final ElementPairs around;
  private final Topology topology;
  private final int[] queue;
  private final boolean[] queued;
  private int ringStart;
  private int end;

  /** Unless {@code connected}, no element has a neighbour. */
  Neighbours(Topology topology, boolean connected) {
    this.topology = topology;
    NodeTable table = connected ? topology.number(1) : null;
    int[] vertices = table == null ? new int[0] : table.nodes();
    int[] starts = new int[topology.count() + 1];
    Arrays.setAll(
        starts, e -> e == 0 || table == null ? 0 : starts[e - 1] + table.offsets().size(e - 1));
    corners = new ElementPairs(starts, vertices);
    around = corners.transposed(Arrays.stream(vertices).max().orElse(0) + 1);
    queue = new int[topology.count()];
    queued = new boolean[queue.length];
  }

  void startAt(int element) {
    clear();
    queue[0] = element;
    queued[element] = true;
    ringStart = 0;
    end = 1;
  }

  /**
   * Reaches all of a region at once and runs a job, for each region in which an element of any rank
   * is marked. It is collective.
   */
  void byRegion(IntPredicate marked, Runnable job) {
    for (double region = nextRegion(Double.NEGATIVE_INFINITY, marked);
        Double.isFinite(region);
        region = nextRegion(region, marked)) {
      takeAll((int) region);
      job.run();
    }
  }

  private void takeAll(int region) {
    clear();
    for (int e = 0; e < queue.length; e++) {
      if (topology.region(e) == region) {
        queue[end++] = e;
      }
    }
    ringStart = end;
  }

  private void clear() {
    for (; end > 0; end--) {
      queued[queue[end - 1]] = false;
    }
  }

  private double nextRegion(double after, IntPredicate marked) {
    double least = Double.POSITIVE_INFINITY;
    for (int e = 0; e < queue.length; e++) {
      if (topology.region(e) > after && marked.test(e)) {
        least = Math.min(least, topology.region(e));
      }
    }
    return -topology.ranks().max(-least);
  }

  /** Adds the next ring, and tells whether it has any element. */
  boolean widen() {
    int ringEnd = end;
    for (int place = ringStart; place < ringEnd; place++) {
      for (int i = corners.starts()[queue[place]]; i < corners.starts()[queue[place] + 1]; i++) {
        int vertex = corners.partners()[i];
        for (int j = around.starts()[vertex]; j < around.starts()[vertex + 1]; j++) {
          int other = around.partners()[j];
          if (!queued[other]) {
            queued[other] = true;
            queue[end++] = other;
          }
        }
      }
    }
    ringStart = ringEnd;
    return end > ringEnd;
  }

  /** How many elements have been reached. */
  int reached() {
    return end;
  }

  int at(int place) {
    return queue[place];
  }
}
