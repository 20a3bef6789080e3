package org.holor.numbering;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;
import java.util.stream.IntStream;
import org.holor.kernel.Heap;

/**
 * Looks for a box in a mesh of segments, quadrilaterals or hexahedra. It lays one element at the
 * origin, and each other one beside a neighbour. Where that gives a vertex two places, their
 * distance is a period. The box is found if vertices and places then match one to one.
 */
final class GridSearch {
  /** The least share of the cells that must hold an element. */
  private static final double LEAST_FILLED = 0.5;

  /** The most vertices for each element, against the box's. Holes add to them. */
  private static final double MOST_VERTICES = 1.06;

  private final int dimension;
  private final int corners;
  private final int count;
  private final NodeTable vertices;

  // The elements at each vertex, as the indices of their corners there.
  private final int[] starts;
  private final int[] incident;

  /** The coordinates of each corner of each element. */
  private final int[] places;

  private GridSearch(Topology topology, NodeTable vertices) {
    this.vertices = vertices;
    dimension = topology.dimension();
    corners = 1 << dimension;
    count = topology.count();
    starts = new int[vertices.size() + 1];
    Arrays.stream(vertices.nodes()).forEach(vertex -> starts[vertex]++);
    for (int vertex = 1; vertex < starts.length; vertex++) {
      starts[vertex] += starts[vertex - 1];
    }
    incident = Heap.ints(vertices.nodes().length, "the search for a grid");
    for (int i = 0; i < incident.length; i++) {
      incident[--starts[vertices.nodes()[i]]] = i;
    }
    places = Heap.ints((long) incident.length * dimension, "the search for a grid");
  }

  static Optional<GridEmbedding> in(Topology topology) {
    NodeTable vertices = topology.number(1);
    if (vertices.hanging().count() > 0
        || IntStream.range(0, topology.count())
            .anyMatch(e -> vertices.offsets().size(e) != 1 << topology.dimension())) {
      return Optional.empty();
    }
    GridSearch search = new GridSearch(topology, vertices);
    return search.layAll() ? search.box().filter(search::matches) : Optional.empty();
  }

  /** Returns whether faces connect all the elements. */
  private boolean layAll() {
    for (int i = 0; i < corners * dimension; i++) {
      places[i] = ((i / dimension) >> (i % dimension)) & 1;
    }
    int[] queue = new int[count];
    BitSet laid = new BitSet();
    laid.set(0);
    int end = 1;
    for (int next = 0; next < end; next++) {
      for (int face = 0; face < 2 * dimension; face++) {
        int from = queue[next] * corners + ((face % 2) << (face / 2));
        int vertex = vertices.nodes()[from];
        for (int k = starts[vertex]; k < starts[vertex + 1]; k++) {
          if (!laid.get(incident[k] / corners) && layBeside(from, face / 2, incident[k])) {
            queue[end++] = incident[k] / corners;
            laid.set(incident[k] / corners);
          }
        }
      }
    }
    return end == count;
  }

  /**
   * Lays the element of a corner, if it shares the face at another that is normal to this axis of
   * that one's.
   */
  private boolean layBeside(int from, int normal, int corner) {
    // For each of its axes, the neighbour's axis along the same edge, in two bits.
    int partners = 0;
    int shared = 0;
    for (int own = 0; own < dimension; own++) {
      int partner = normal;
      for (int axis = 0; axis < dimension; axis++) {
        partner =
            axis != normal
                    && vertices.nodes()[corner ^ (1 << own)] == vertices.nodes()[from ^ (1 << axis)]
                ? axis
                : partner;
      }
      shared += partner == normal ? 0 : 1;
      partners |= partner << (2 * own);
    }
    if (shared != dimension - 1) {
      return false;
    }
    for (int steps = 0; steps < corners; steps++) {
      for (int x = 0; x < dimension; x++) {
        int place = place(from, x);
        for (int own = 0; own < dimension; own++) {
          int partner = (partners >> (2 * own)) & 3;
          place +=
              ((steps >> own) & 1)
                  * (partner == normal ? -1 : 1)
                  * (place(from ^ (1 << partner), x) - place(from, x));
        }
        places[(corner ^ steps) * dimension + x] = place;
      }
    }
    return true;
  }

  private Optional<GridEmbedding> box() {
    int[] extents = new int[dimension];
    int[] origin = new int[dimension];
    boolean[] periodic = new boolean[dimension];
    double volume = 1;
    double nodes = 1;
    for (int x = 0; x < dimension; x++) {
      int period = 0;
      int most = 0;
      for (int i = 0; i < incident.length; i++) {
        period =
            gcd(period, Math.abs(place(i, x) - place(incident[starts[vertices.nodes()[i]]], x)));
        origin[x] = Math.min(origin[x], place(i, x));
        most = Math.max(most, place(i, x));
      }
      // Under three cells, the vertices do not tell which edges are shared.
      if (period == 1 || period == 2) {
        return Optional.empty();
      }
      periodic[x] = period > 0;
      extents[x] = periodic[x] ? period : most - origin[x];
      volume *= extents[x];
      nodes *= extents[x] + (periodic[x] ? 0 : 1);
    }
    if (count < LEAST_FILLED * volume
        || count > volume
        || vertices.size() > MOST_VERTICES * count * nodes / volume) {
      return Optional.empty();
    }
    int[] cells = new int[count * dimension];
    int[] axes = new int[cells.length];
    for (int i = 0; i < cells.length; i++) {
      int first = i / dimension * corners;
      int k = i % dimension;
      cells[i] =
          Math.floorMod(
              Math.min(place(first, k), place(first + corners - 1, k)) - origin[k], extents[k]);
      for (int x = 0; x < dimension; x++) {
        int step = place(first + (1 << k), x) - place(first, x);
        axes[i] = step > 0 ? x : step < 0 ? ~x : axes[i];
      }
    }
    return Optional.of(new GridEmbedding(new Grid(extents, periodic), cells, axes));
  }

  /** Whether no two vertices have one place. The periods have given each vertex only one. */
  private boolean matches(GridEmbedding embedding) {
    BitSet taken = new BitSet();
    for (int vertex = 0; vertex < vertices.size(); vertex++) {
      int corner = incident[starts[vertex]];
      taken.set(embedding.node(corner / corners, corner % corners, 1));
    }
    return taken.cardinality() == vertices.size();
  }

  private int place(int corner, int axis) {
    return places[corner * dimension + axis];
  }

  private static int gcd(int a, int b) {
    return b == 0 ? a : gcd(b, a % b);
  }
}
