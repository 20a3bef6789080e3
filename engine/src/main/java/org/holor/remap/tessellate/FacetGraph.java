package org.holor.remap.tessellate;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import org.holor.kernel.Heap;
import org.holor.polytope.Ints;
import org.holor.remap.maps.Vertices;

/**
 * How the facets of a surface hang together, by the places of their corners. A <i>sheet</i> is a
 * set of facets that are joined across sides which just two of them have. Its facets are turned
 * alike, as far as they can be.
 */
public final class FacetGraph {
  private static final int BORDER = -1;
  private static final int JUNCTION = -2;

  private final int sides;

  /** A number for each corner of each facet, which those in one place share. */
  private final int[] vertices;

  /** For each side of each facet, the same side of its neighbour, or one of the two above. */
  private final int[] across;

  private final BitSet borderVertices = new BitSet();
  private final int[] sheets;
  private final BitSet turnedOver = new BitSet();

  /** The places are those of each facet's corners in turn, of which there are so many. */
  FacetGraph(double[] places, int sides, double near) {
    this.sides = sides;
    BitSet all = new BitSet();
    all.set(0, places.length / 3);
    vertices = Vertices.coinciding(places, all, near);
    across = Heap.ints(vertices.length, "the neighbours of the facets");
    sheets = Heap.ints(vertices.length / sides, "the neighbours of the facets");
    joinSides();
    Arrays.fill(sheets, -1);
    for (int facet = 0; facet < sheets.length; facet++) {
      if (sheets[facet] < 0) {
        spreadSheet(facet);
      }
    }
  }

  /** The one facet across a side, or a negative number. */
  public int neighbour(int facet, int side) {
    return Math.floorDiv(across[facet * sides + side], sides);
  }

  /** That side's number in it. */
  public int neighboursSide(int facet, int side) {
    return across[facet * sides + side] % sides;
  }

  public int sheet(int facet) {
    return sheets[facet];
  }

  /** 1 if a facet is turned as its sheet is, and else -1. */
  public int turn(int facet) {
    return turnedOver.get(facet) ? -1 : 1;
  }

  /** Whether no earlier facet is needed to visit a corner's place. Just one corner there is so. */
  public boolean ownsCorner(int facet, int corner) {
    return vertices[facet * sides + corner] == facet * sides + corner;
  }

  boolean isBorder(int facet, int side) {
    return across[facet * sides + side] == BORDER;
  }

  boolean isOnBorder(int facet, int corner) {
    return borderVertices.get(vertices[facet * sides + corner]);
  }

  private void joinSides() {
    Map<Long, Integer> firsts = new HashMap<>();
    for (int side = 0; side < across.length; side++) {
      long a = end(side, 1), b = end(side, sides - 1);
      Integer first = firsts.putIfAbsent(Math.min(a, b) * across.length + Math.max(a, b), side);
      if (first == null) {
        across[side] = BORDER;
      } else if (across[first] == BORDER) {
        across[first] = side;
        across[side] = first;
      } else {
        across[across[first] < 0 ? side : across[first]] = JUNCTION;
        across[first] = JUNCTION;
        across[side] = JUNCTION;
      }
    }
    for (int side = 0; side < across.length; side++) {
      if (across[side] == BORDER) {
        borderVertices.set(end(side, 1));
        borderVertices.set(end(side, sides - 1));
      }
    }
  }

  /** The vertex that comes so many corners after the one opposite a side. */
  private int end(int side, int after) {
    return vertices[side - side % sides + (side + after) % sides];
  }

  private void spreadSheet(int first) {
    Ints reached = new Ints();
    reached.add(first);
    sheets[first] = first;
    for (int i = 0; i < reached.size(); i++) {
      int facet = reached.get(i);
      for (int side = facet * sides; side < (facet + 1) * sides; side++) {
        int other = across[side];
        if (other >= 0 && sheets[other / sides] < 0) {
          // Two that are turned alike run through their common side in opposite directions.
          boolean alike = sides == 2 ? side % 2 != other % 2 : end(side, 1) != end(other, 1);
          sheets[other / sides] = first;
          turnedOver.set(other / sides, turnedOver.get(facet) == alike);
          reached.add(other / sides);
        }
      }
    }
  }
}
