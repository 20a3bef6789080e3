package org.holor.numbering;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.holor.kernel.Heap;

/**
 * The facets of a mesh in 2D or 3D that no two elements share, and the graph of their edges. Its
 * vertices have numbers of their own.
 */
public final class Boundary {
  private static final String WHAT = "the boundary of the mesh";

  /** Is told of a facet, by its element and that element's corners. */
  public interface Visitor {
    void visit(int element, int[] corners);
  }

  private final Connectivity elements;

  /** Bit f of an element is set if it shares facet f. */
  private final int[] shared;

  // From the mesh's number of a vertex to the boundary's, and back.
  private final int[] numbers;
  private final int[] inMesh;

  // The edges at vertex v lead to neighbours[starts[v]] up to neighbours[starts[v + 1]].
  private final int[] starts;
  private final int[] neighbours;

  public Boundary(Connectivity elements) {
    this.elements = elements;
    int[] marks = Heap.ints(elements.count(), WHAT);
    new Facets(elements)
        .forEachShared(
            (element, facet, other, otherFacet) -> {
              marks[element] |= 1 << facet;
              marks[other] |= 1 << otherFacet;
            });
    shared = marks;
    int[] edges = Heap.ints(elements.vertices(), WHAT);
    forEachFacet(
        (element, corners) -> {
          for (int corner : corners) {
            edges[elements.vertex(element, corner)] += elements.dimension() - 1;
          }
        });
    inMesh = IntStream.range(0, edges.length).filter(vertex -> edges[vertex] > 0).toArray();
    neighbours = Heap.ints(Arrays.stream(edges).asLongStream().sum(), WHAT);
    numbers = Heap.ints(elements.vertices(), WHAT);
    starts = Heap.ints(inMesh.length + 1L, WHAT);
    for (int v = 0; v < inMesh.length; v++) {
      numbers[inMesh[v]] = v;
      starts[v + 1] = starts[v] + edges[inMesh[v]];
    }
    listNeighbours();
  }

  private void listNeighbours() {
    int[] next = starts.clone();
    forEachFacet(
        (element, corners) -> {
          for (int k = 0; k < (corners.length == 2 ? 1 : corners.length); k++) {
            int one = vertex(element, corners[k]);
            int other = vertex(element, corners[(k + 1) % corners.length]);
            neighbours[next[one]++] = other;
            neighbours[next[other]++] = one;
          }
        });
  }

  /** Whether it has a facet, numbered as by {@link Facets#of}. */
  public boolean has(int element, int facet) {
    return (shared[element] >> facet & 1) == 0;
  }

  public void forEachFacet(Visitor visitor) {
    for (int e = 0; e < elements.count(); e++) {
      int[][] facets = Facets.of(elements.cell(e));
      for (int f = 0; f < facets.length; f++) {
        if (has(e, f)) {
          visitor.visit(e, facets[f]);
        }
      }
    }
  }

  public int vertices() {
    return inMesh.length;
  }

  /** The vertex at a corner of one of its facets. */
  public int vertex(int element, int corner) {
    return numbers[elements.vertex(element, corner)];
  }

  /** The mesh's number for a vertex. */
  public int inMesh(int vertex) {
    return inMesh[vertex];
  }

  /** How many edges meet at a vertex. Each counts once for each facet that has it. */
  public int edgesAt(int vertex) {
    return starts[vertex + 1] - starts[vertex];
  }

  /** Where one of them leads. */
  public int neighbour(int vertex, int edge) {
    return neighbours[starts[vertex] + edge];
  }
}
