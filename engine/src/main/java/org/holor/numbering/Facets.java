package org.holor.numbering;

import java.util.Arrays;
import java.util.BitSet;
import java.util.EnumMap;
import java.util.Map;
import java.util.Objects;
import org.holor.basis.ReferenceCell;
import org.holor.kernel.Hash;
import org.holor.kernel.Heap;
import org.jspecify.annotations.Nullable;

/** The facets of elements: the ends of a segment, the edges of a polygon, the faces of a solid. */
public final class Facets {
  /** Is told of two elements that have a facet in common, and which facet of each it is. */
  public interface Visitor {
    void visit(int element, int facet, int other, int otherFacet);
  }

  /**
   * Where many elements meet at a facet, each is paired with this many, to keep the work linear.
   */
  private static final int MOST_PARTNERS = 7;

  // Corners are numbered x fastest. On a right-handed cell, each facet runs anticlockwise.
  private static final Map<ReferenceCell, int[][]> CORNERS =
      new EnumMap<>(
          Map.of(
              ReferenceCell.SEGMENT, digits("0 1"),
              ReferenceCell.TRIANGLE, digits("01 12 20"),
              ReferenceCell.QUADRILATERAL, digits("01 13 32 20"),
              ReferenceCell.TETRAHEDRON, digits("123 032 013 021"),
              ReferenceCell.WEDGE, digits("021 345 0143 1254 2035"),
              ReferenceCell.HEXAHEDRON, digits("2310 0154 1375 3267 2046 4576")));

  // An entry holds, from the top: a hash of the facet's vertices, the element, and the facet.
  private static final int FACET_BITS = 3;
  private static final int HASH_SHIFT = FACET_BITS + Integer.SIZE - 1;

  private final Connectivity elements;
  private final int[] vertices;

  public Facets(Connectivity elements) {
    this.elements = elements;
    this.vertices = elements.corners();
  }

  /** The corners of each facet of a cell. */
  public static int[][] of(ReferenceCell cell) {
    return Objects.requireNonNull(CORNERS.get(cell));
  }

  /** Visits the pairs of neighbours, the earlier element first. */
  public void forEachShared(Visitor visitor) {
    forEachPair(null, visitor);
  }

  /**
   * Visits only the neighbours that run round their facet in the same direction, once the
   * left-handed are turned over. They lie on the same side of it.
   */
  public void forEachOnOneSide(BitSet leftHanded, Visitor visitor) {
    forEachPair(leftHanded, visitor);
  }

  private void forEachPair(@Nullable BitSet leftHanded, Visitor visitor) {
    // A counting sort by the lowest vertex leaves only a few facets to compare with each.
    int[] ends = Heap.ints(elements.vertices() + 1L, "the facets of the mesh");
    long total = 0;
    for (int e = 0; e < elements.count(); e++) {
      int start = elements.offsets().start(e);
      for (int[] corners : of(elements.cell(e))) {
        ends[vertices[start + corners[lowest(corners, start)]] + 1]++;
        total++;
      }
    }
    for (int vertex = 1; vertex < ends.length; vertex++) {
      ends[vertex] += ends[vertex - 1];
    }
    long[] entries = Heap.longs(total, "the facets of the mesh");
    for (int e = 0; e < elements.count(); e++) {
      int start = elements.offsets().start(e);
      int[][] facets = of(elements.cell(e));
      for (int facet = 0; facet < facets.length; facet++) {
        int[] corners = facets[facet];
        int lowest = lowest(corners, start);
        long hash =
            leftHanded != null && ascends(corners, start, lowest) == leftHanded.get(e) ? 1 : 0;
        for (int corner : corners) {
          hash += scramble(vertices[start + corner]);
        }
        entries[ends[vertices[start + corners[lowest]]]++] =
            hash << HASH_SHIFT | (long) e << FACET_BITS | facet;
      }
    }
    for (int vertex = 0, from = 0; vertex < elements.vertices(); from = ends[vertex++]) {
      // Among a few, each is compared with all.
      if (ends[vertex] - from > MOST_PARTNERS) {
        Arrays.sort(entries, from, ends[vertex]);
      }
      for (int i = from + 1; i < ends[vertex]; i++) {
        for (int j = i - 1; j >= Math.max(from, i - MOST_PARTNERS); j--) {
          if ((entries[i] ^ entries[j]) >>> HASH_SHIFT == 0) {
            visitIfShared(entries[j], entries[i], visitor);
          }
        }
      }
    }
  }

  /** A number for a vertex, such that the sums over two sets of vertices seldom agree. */
  public static long scramble(int vertex) {
    return Hash.of(vertex + 1L) >>> 16;
  }

  private void visitIfShared(long first, long second, Visitor visitor) {
    int element = (int) (first >>> FACET_BITS) & Integer.MAX_VALUE;
    int other = (int) (second >>> FACET_BITS) & Integer.MAX_VALUE;
    int facet = (int) first & (1 << FACET_BITS) - 1;
    int otherFacet = (int) second & (1 << FACET_BITS) - 1;
    int start = elements.offsets().start(element);
    for (int corner : of(elements.cell(element))[facet]) {
      if (elements.cornerAt(other, vertices[start + corner]) < 0) {
        return;
      }
    }
    visitor.visit(element, facet, other, otherFacet);
  }

  /** Whether a facet runs from its lowest vertex to the lower of that one's neighbours. */
  private boolean ascends(int[] corners, int start, int lowest) {
    int last = corners.length - 1;
    if (last < 2) {
      return (last == 0 ? corners[0] : lowest) == 0;
    }
    return vertices[start + corners[lowest == last ? 0 : lowest + 1]]
        < vertices[start + corners[lowest == 0 ? last : lowest - 1]];
  }

  /** The place among a facet's corners of its lowest vertex. */
  private int lowest(int[] corners, int start) {
    // The place rides below the vertex, so that no branch depends on the mesh.
    long lowest = Long.MAX_VALUE;
    for (int k = 0; k < corners.length; k++) {
      long gap = ((long) vertices[start + corners[k]] << 2 | k) - lowest;
      lowest += gap & (gap >> 63);
    }
    return (int) lowest & 3;
  }

  private static int[][] digits(String facets) {
    return Arrays.stream(facets.split(" "))
        .map(facet -> facet.chars().map(digit -> digit - '0').toArray())
        .toArray(int[][]::new);
  }
}
