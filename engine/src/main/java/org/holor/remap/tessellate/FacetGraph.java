package org.holor.remap.tessellate;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.holor.kernel.Heap;
import org.holor.numbering.Components;
import org.holor.ranks.Halo;
import org.holor.remap.maps.Vertices;

/**
 * How the facets of a surface hang together, by the places of their corners. A <i>sheet</i> is a
 * set of facets that are joined across sides which just two of them have. It has two faces, unless
 * it is one-sided as a Moebius band is.
 *
 * <p>A rank must have all the facets that touch its own. Its borders and sheets are then those of
 * the whole surface.
 */
public final class FacetGraph {
  private static final int BORDER = -1;
  private static final int JUNCTION = -2;

  /** A ghost's neighbour that this rank lacks. */
  private static final int ELSEWHERE = -3;

  private final int sides;

  /** A number for each corner of each facet, which those in one place share. */
  private final int[] vertices;

  /** For each side of each facet, the same side of its neighbour, or one of the three above. */
  private final int[] across;

  private final BitSet borderVertices = new BitSet();

  /** The names of the sheet's faces at the front and at the back of each facet. */
  private final double[] faces;

  /**
   * It is collective.
   *
   * @param places those of each facet's corners in turn, of which there are so many sides
   * @param firstFacet that of each of the halo's elements
   */
  FacetGraph(double[] places, int sides, double near, Halo halo, IntUnaryOperator firstFacet) {
    this.sides = sides;
    BitSet all = new BitSet();
    all.set(0, places.length / 3);
    vertices = Vertices.coinciding(places, all, near);
    across = Heap.ints(vertices.length, "the neighbours of the facets");
    faces = Heap.doubles(2L * vertices.length / sides, "the neighbours of the facets");
    joinSides();
    fetchBorders(halo, e -> sides * firstFacet.applyAsInt(e));
    nameFaces(halo, e -> 2 * firstFacet.applyAsInt(e));
  }

  /** The one facet across a side, or a negative number. */
  public int neighbour(int facet, int side) {
    return Math.floorDiv(across[facet * sides + side], sides);
  }

  /** That side's number in it. */
  public int neighboursSide(int facet, int side) {
    return across[facet * sides + side] % sides;
  }

  /** A name that is the same on all ranks, and not negative. */
  public long sheet(int facet) {
    return (long) Math.min(faces[2 * facet], faces[2 * facet + 1]);
  }

  /**
   * 1 if a facet is turned as its sheet is, -1 if it is turned over, and 0 if that is one-sided.
   */
  public int turn(int facet) {
    return (int) Math.signum(faces[2 * facet + 1] - faces[2 * facet]);
  }

  /** A number that the corners in one place share. It is below the number of all corners. */
  public int vertex(int facet, int corner) {
    return vertices[facet * sides + corner];
  }

  boolean isBorder(int facet, int side) {
    return across[facet * sides + side] == BORDER;
  }

  boolean isOnBorder(int facet, int corner) {
    return borderVertices.get(vertex(facet, corner));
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

  /** Where the ghosts end, the surface need not. Only their owners know. */
  private void fetchBorders(Halo halo, IntUnaryOperator firstSide) {
    halo.describe(
        (letter, e) ->
            range(firstSide, e)
                .forEach(i -> letter.add(across[i]).add(borderVertices.get(vertices[i]) ? 1 : 0)),
        (letter, e) ->
            range(firstSide, e)
                .forEach(
                    i -> {
                      int told = letter.nextInt();
                      across[i] = told < 0 ? told : across[i] < 0 ? ELSEWHERE : across[i];
                      borderVertices.set(vertices[i], letter.next() == 1);
                    }));
  }

  private static IntStream range(IntUnaryOperator first, int element) {
    return IntStream.range(first.applyAsInt(element), first.applyAsInt(element + 1));
  }

  /** Each face takes the greatest name among the fronts and backs that it consists of. */
  private void nameFaces(Halo halo, IntUnaryOperator firstFace) {
    Components joined = new Components(faces.length);
    for (int side = 0; side < across.length; side++) {
      int other = across[side];
      if (other >= 0) {
        // Two that are turned alike run through their common side in opposite directions.
        boolean alike = sides == 2 ? side % 2 != other % 2 : end(side, 1) != end(other, 1);
        joined.join(2 * (side / sides), 2 * (other / sides) + (alike ? 0 : 1));
        joined.join(2 * (side / sides) + 1, 2 * (other / sides) + (alike ? 1 : 0));
      }
    }
    Arrays.setAll(faces, face -> (double) Halo.name(halo.ranks().rank(), face));
    halo.spread(faces, firstFace, joined::of, faces.length);
  }
}
