package org.holor.remap.clip;

import java.util.function.BiConsumer;
import org.holor.remap.maps.Jacobian;
import org.holor.remap.maps.Tolerances;
import org.holor.remap.maps.Vertices;
import org.holor.remap.tessellate.Cut;
import org.holor.remap.tessellate.StandIns;
import org.holor.remap.tessellate.Tessellation;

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
  private final StandIns standIns;
  private final StandIns others;
  private final double near;
  private final int tie;
  private final int dimension;
  private final Sliver sliver = new Sliver();

  // The polygon or segment that is left, in the facet's own coordinates, and room for the next.
  private double[] left = new double[24];
  private double[] spare = new double[24];
  private int count;

  // For each corner of the facet: its height over the plane at hand, and its reach along the askew
  // direction.
  private final double[] heights = new double[3];
  private final double[] keys = new double[3];
  private final int[] foot = new int[3];

  /** The tie is the sign of the step along the askew direction. */
  FacetClipper(Tessellation own, Tessellation other, Tolerances tolerances, int tie) {
    this.own = own;
    this.tie = tie;
    standIns = own.standIns();
    others = other.standIns();
    near = tolerances.distance();
    dimension = own.maps.dimension;
  }

  /** The shift is where the tile's element has its first corner, from the other tile's. */
  void clip(
      int tile, int otherTile, double[] shift, Pieces pieces, BiConsumer<Pieces, Sliver> add) {
    int curved = own.curvedFacets(tile);
    Cut.Part[] parts = others.cut(otherTile).parts();
    for (int k = 0; k < parts.length && curved != 0; k++) {
      int standIn = others.first(otherTile) + k, planes = parts[k].facets().length;
      long outside = others.outcodes(standIn, planes, own.tiles, tile, shift, -near);
      if (others.sign(standIn) == 0) {
        continue;
      }
      for (Cut.Facet facet : standIns.cut(tile).facets()) {
        if ((curved >> facet.number() & 1) == 1
            && !Cut.isExcluded(facet.bits(), outside)
            && clip(tile, facet, standIn, planes, shift)) {
          int sign = facet.turn() * own.orientation(tile) * others.sign(standIn);
          for (int fan = 0, first = firstAskew(tile, facet); fan + dimension <= count; fan++) {
            add.accept(pieces, sliver(tile, facet, first, fan, sign));
          }
        }
      }
    }
  }

  private boolean clip(int tile, Cut.Facet facet, int standIn, int planes, double[] shift) {
    count = dimension;
    left[0] = left[1] = left[3] = left[4] = 0;
    left[2] = left[5] = 1;
    for (int plane = 0; plane < planes && count > 0; plane++) {
      int at = others.plane(standIn, plane);
      double offset = others.height(standIn, plane, shift);
      boolean above = false, below = false;
      heights[2] = 0;
      for (int i = 0; i < dimension; i++) {
        int corner = tile * own.tiles.stride() + 3 * facet.corners()[i];
        double height = Jacobian.dot(others.planes(), at, own.tiles.corners(), corner) + offset;
        heights[i] = Math.abs(height) <= near ? 0 : height;
        above |= height > near;
        below |= height < -near;
      }
      if (above && below) {
        cut();
      } else if (below || (!above && tie * Vertices.askew(others.planes(), at) < 0)) {
        return false;
      }
    }
    return count >= dimension;
  }

  /** Sutherland and Hodgman's pass, of which a segment takes one edge. */
  private void cut() {
    int kept = 0;
    for (int v = 0; v < count; v++) {
      int next = v + 1 < count ? v + 1 : 0;
      double here = at(heights, v), there = at(heights, next);
      if (here >= 0) {
        spare[2 * kept] = left[2 * v];
        spare[2 * kept++ + 1] = left[2 * v + 1];
      }
      if (((here > 0 && there < 0) || (here < 0 && there > 0)) && (dimension == 3 || v == 0)) {
        double share = here / (here - there);
        spare[2 * kept] = left[2 * v] + share * (left[2 * next] - left[2 * v]);
        spare[2 * kept++ + 1] = left[2 * v + 1] + share * (left[2 * next + 1] - left[2 * v + 1]);
      }
    }
    double[] used = left;
    left = spare;
    spare = used;
    count = kept < dimension ? 0 : kept;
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
    for (int i = 0; i < dimension; i++) {
      double s = left[2 * foot[i]], t = left[2 * foot[i] + 1];
      for (int k = 0; k < dimension; k++) {
        out[3 * i + k] = x[a + k] + s * (x[b + k] - x[a + k]) + t * (x[c + k] - x[a + k]);
      }
    }
  }
}
