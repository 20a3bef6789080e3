package org.holor.remap.clip;

import java.util.function.BiConsumer;
import org.holor.polytope.Polytope;
import org.holor.remap.maps.Tolerances;
import org.holor.remap.maps.Vertices;
import org.holor.remap.tessellate.Cut;
import org.holor.remap.tessellate.StandIns;
import org.holor.remap.tessellate.Tessellation;
import org.holor.remap.tessellate.TileStandIns;
import org.jspecify.annotations.Nullable;

/**
 * Clips the facets that stand in for one mesh's curved faces by another mesh's stand-ins, into the
 * feet of slivers. It serves one thread.
 *
 * <p>A corner within round-off of a plane lies in it. A facet that lies wholly in the plane counts
 * as moved along the askew direction: forwards in one mesh, and backwards in the other. So a face
 * that both meshes have gives slivers that cancel.
 */
final class FacetClipper {
  private final Tessellation own;
  private final TileStandIns standIns;
  private final StandIns others;
  private final double near;
  private final int tie;
  private final int dimension;
  private final Sliver sliver = new Sliver();

  // The polygon or segment that is left, in the facet's own coordinates, and room for the next.
  private double[] left = new double[48];
  private double[] spare = new double[48];
  private int count;

  // The planes of a stand-in that a tile is not clearly above. For each: its place among all
  // planes,
  // the heights of the tile's corners, and a bit for each that is clearly below it, or above.
  private int[] places = new int[Byte.SIZE];
  private double[] table = new double[Byte.SIZE * Byte.SIZE];
  private int[] below = new int[Byte.SIZE];
  private int[] above = new int[Byte.SIZE];
  private int planeCount;

  /** A byte of those below, for each of the last eight planes. */
  private long outcodes;

  /** For each corner of the facet, its reach along the askew direction. */
  private final double[] keys = new double[3];

  private final int[] foot = new int[3];

  private FacetClipper(
      Tessellation own, TileStandIns standIns, Tessellation other, Tolerances tolerances, int tie) {
    this.own = own;
    this.standIns = standIns;
    this.tie = tie;
    others = other.standIns();
    near = tolerances.distance();
    dimension = own.maps.dimension;
  }

  /**
   * A mesh with no curved face needs none. The tie is the sign of the step along the askew
   * direction.
   */
  static @Nullable FacetClipper of(
      Tessellation own, Tessellation other, Tolerances tolerances, int tie) {
    return own.isCurved() && own.standIns() instanceof TileStandIns standIns
        ? new FacetClipper(own, standIns, other, tolerances, tie)
        : null;
  }

  /** The shift is where the tile's element has its first corner, from the other tile's. */
  void clip(
      int tile, int otherTile, double[] shift, Pieces pieces, BiConsumer<Pieces, Sliver> add) {
    int curved = own.curvedFacets(tile);
    int end = others.first(otherTile + 1);
    for (int standIn = others.first(otherTile); standIn < end && curved != 0; standIn++) {
      if (others.sign(standIn) == 0 || !findHeights(tile, standIn, shift)) {
        continue;
      }
      for (Cut.Facet facet : standIns.cut(tile).facets()) {
        if ((curved >> facet.number() & 1) == 1
            && !Cut.isExcluded(facet.bits(), outcodes)
            && clip(facet)) {
          int sign = facet.turn() * own.orientation(tile) * others.sign(standIn);
          for (int fan = 0, first = firstAskew(tile, facet); fan + dimension <= count; fan++) {
            add.accept(pieces, sliver(tile, facet, first, fan, sign));
          }
        }
      }
    }
  }

  /**
   * Those of a tile's corners over each plane of a stand-in. Returns false if all are below one.
   */
  private boolean findHeights(int tile, int standIn, double[] shift) {
    double[] x = own.tiles.corners(), planes = others.planes();
    int first = tile * own.tiles.stride(), corners = own.tiles.cell(tile).corners();
    int facets = others.facets(standIn), all = (1 << corners) - 1;
    if (facets > places.length) {
      places = new int[facets];
      table = new double[Byte.SIZE * facets];
      below = new int[facets];
      above = new int[facets];
    }
    outcodes = 0;
    int kept = 0;
    for (int plane = 0; plane != facets; plane++) {
      int at = others.plane(standIn, plane);
      double a = planes[at],
          b = planes[at + 1],
          c = planes[at + 2],
          offset = others.height(standIn, plane, shift);
      int under = 0, over = 0;
      for (int k = 0, i = first; k != corners; k++, i += 3) {
        double height = a * x[i] + b * x[i + 1] + c * x[i + 2] + offset;
        table[Byte.SIZE * kept + k] = height;
        under |= Polytope.signBit(height + near) << k;
        over |= Polytope.signBit(near - height) << k;
      }
      if (under == all) {
        return false;
      }
      places[kept] = at;
      below[kept] = under;
      above[kept] = over;
      outcodes = outcodes << Byte.SIZE | under;
      kept += over == all ? 0 : 1;
    }
    planeCount = kept;
    return true;
  }

  private boolean clip(Cut.Facet facet) {
    count = dimension;
    left[0] = left[1] = left[3] = left[4] = 0;
    left[2] = left[5] = 1;
    int[] corners = facet.corners();
    int bits = (int) facet.bits() & 0xFF;
    for (int plane = 0; plane != planeCount && count > 0; plane++) {
      int under = below[plane] & bits, over = above[plane] & bits, off = under | over;
      if (over != 0 && under != 0) {
        cut(
            height(plane, corners[0], off),
            height(plane, corners[1], off),
            dimension == 3 ? height(plane, corners[2], off) : 0);
      } else if (under != 0
          || (over == 0 && tie * Vertices.askew(others.planes(), places[plane]) < 0)) {
        return false;
      }
    }
    return count > 0;
  }

  /** One from the table, unless it is too small to have a bit. */
  private double height(int plane, int corner, int bits) {
    return table[Byte.SIZE * plane + corner] * (bits >> corner & 1);
  }

  /**
   * Sutherland and Hodgman's pass, given the heights of the facet's corners. A segment takes one
   * edge of it. Each vertex and each crossing is written, but counted only if it is kept.
   */
  private void cut(double first, double second, double third) {
    double[] old = left, kept = spare.length > 4 * count + 2 ? spare : new double[8 * count];
    double lastS = old[2 * count - 2], lastT = old[2 * count - 1];
    // Adding zero takes the sign from a negative one.
    double last = (1 - lastS - lastT) * first + lastS * second + lastT * third + 0.0;
    int end = 0;
    for (int at = 0; at != 2 * count; at += 2) {
      double s = old[at],
          t = old[at + 1],
          height = (1 - s - t) * first + s * second + t * third + 0.0;
      double share = last / (last - height);
      kept[end] = lastS + share * (s - lastS);
      kept[end + 1] = lastT + share * (t - lastT);
      int crosses =
          (Polytope.signBit(last) & Polytope.signBit(0.0 - height))
              | (Polytope.signBit(0.0 - last) & Polytope.signBit(height));
      end += dimension == 2 && at == 0 ? 0 : 2 * crosses;
      kept[end] = s;
      kept[end + 1] = t;
      end += 2 - 2 * Polytope.signBit(height);
      lastS = s;
      lastT = t;
      last = height;
    }
    left = kept;
    spare = old;
    count = end < 2 * dimension ? 0 : end / 2;
  }

  /** The linear function with some values at the facet's corners, at a vertex of what is left. */
  private double at(double[] values, int vertex) {
    double s = left[2 * vertex], t = left[2 * vertex + 1];
    return (1 - s - t) * values[0] + s * values[1] + t * values[2];
  }

  private int firstAskew(int tile, Cut.Facet facet) {
    for (int i = 0; i < dimension; i++) {
      keys[i] =
          Vertices.askew(own.tiles.corners(), tile * own.tiles.stride() + 3 * facet.corners()[i]);
    }
    int first = 0;
    for (int v = 1; v < count; v++) {
      first = at(keys, v) < at(keys, first) ? v : first;
    }
    return first;
  }

  /**
   * One simplex of the fan, with its corners along the askew direction, so that both sides of a
   * face get like points.
   */
  private Sliver sliver(int tile, Cut.Facet facet, int first, int fan, int sign) {
    int second = (first + fan + 1) % count, third = (second + 1) % count;
    boolean turned = dimension == 2 ? first == 1 : at(keys, third) < at(keys, second);
    foot[0] = first;
    foot[1] = turned && dimension == 3 ? third : second;
    foot[2] = turned ? second : third;
    sliver.sign = turned ? -sign : sign;
    place(own.tiles.corners(), tile * own.tiles.stride(), facet.corners(), sliver.foot);
    place(own.referenceCorners(tile), 0, facet.corners(), sliver.reference);
    return sliver;
  }

  private void place(double[] x, int first, int[] corners, double[] out) {
    int a = first + 3 * corners[0],
        b = first + 3 * corners[1],
        c = first + 3 * corners[dimension - 1];
    double s0 = left[2 * foot[0]],
        t0 = left[2 * foot[0] + 1],
        s1 = left[2 * foot[1]],
        t1 = left[2 * foot[1] + 1],
        s2 = left[2 * foot[2]],
        t2 = left[2 * foot[2] + 1];
    for (int k = 0; k < 3; k++) {
      double start = x[a + k], along = x[b + k] - start, across = x[c + k] - start;
      out[k] = start + s0 * along + t0 * across;
      out[3 + k] = start + s1 * along + t1 * across;
      out[6 + k] = start + s2 * along + t2 * across;
    }
  }
}
