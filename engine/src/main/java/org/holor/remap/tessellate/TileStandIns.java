package org.holor.remap.tessellate;

import java.util.EnumMap;
import java.util.HashMap;
import java.util.Map;
import org.holor.basis.ReferenceCell;
import org.holor.kernel.Heap;
import org.holor.polytope.Ints;
import org.holor.polytope.Polytope;
import org.holor.remap.maps.Hulls;
import org.holor.remap.maps.Jacobian;
import org.holor.remap.maps.Tolerances;
import org.holor.remap.maps.Vertices;
import org.holor.threads.Interruption;

/**
 * The stand-ins of tiles with a reference element. A convex tile with flat facets is one. Any other
 * is {@linkplain Cut cut} into simplices, of which an inverted one counts with the sign -1.
 */
public final class TileStandIns extends StandIns {
  private final Hulls tiles;
  private final Cut[] cuts;
  private final byte[] signs;

  private TileStandIns(Hulls tiles, Cut[] cuts, int[] firsts, int[] firstPlanes) {
    super(firsts, firstPlanes, Heap.doubles(4L * firstPlanes[firstPlanes.length - 1], WHAT));
    this.tiles = tiles;
    this.cuts = cuts;
    signs = new byte[firsts[cuts.length]];
  }

  static TileStandIns of(Tessellation mesh) {
    Hulls tiles = mesh.tiles;
    Cut[] cuts = new Cut[tiles.count()];
    int[] firsts = Heap.ints(cuts.length + 1L, WHAT);
    Map<ReferenceCell, Cut> whole = new EnumMap<>(ReferenceCell.class);
    Map<Integer, Cut> known = new HashMap<>();
    double noise = Tolerances.noise(mesh.maps.reach());
    double[] normal = new double[3];
    Ints firstPlanes = new Ints();
    firstPlanes.add(0);
    for (int t = 0; t < cuts.length; t++) {
      Interruption.check();
      Cut cut = whole.computeIfAbsent(tiles.cell(t), cell -> Cut.of(cell, -1, 0));
      if (mesh.isCurved(tiles.element(t)) && tiles.cell(t).factors() > 1) {
        cut = triangulated(tiles, t, cut, isConvex(mesh, t, cut, noise, normal), known);
      }
      cuts[t] = cut;
      for (Cut.Part part : cut.parts()) {
        long last = firstPlanes.get(firstPlanes.size() - 1);
        firstPlanes.add(Heap.length(last + part.facets().length, WHAT));
      }
      firsts[t + 1] = firstPlanes.size() - 1;
    }
    TileStandIns standIns = new TileStandIns(tiles, cuts, firsts, firstPlanes.toArray());
    for (int t = 0; t < cuts.length; t++) {
      Interruption.check();
      for (int c = 0; c < cuts[t].parts().length; c++) {
        standIns.findPlanes(
            t, c, normal, mesh.isCurved(tiles.element(t)) ? mesh.orientation(t) : 0, noise);
      }
    }
    return standIns;
  }

  /** A tile's stand-ins follow each other as the parts of this do. */
  public Cut cut(int tile) {
    return cuts[tile];
  }

  @Override
  public int sign(int standIn) {
    return signs[standIn];
  }

  @Override
  public void shape(int tile, int standIn, Polytope polytope) {
    Cut.Part part = cuts[tile].parts()[standIn - first(tile)];
    polytope.set(part.cell(), tiles.corners(), tile * tiles.stride(), part.corners());
  }

  @Override
  public boolean mayMeet(int standIn, double[] boxes, int at, double[] shift) {
    return true;
  }

  /**
   * A byte for each of so many facets, with a bit for each corner of another mesh's tile that is
   * not above a level. The tile's coordinates are moved by a shift.
   */
  public long outcodes(
      int standIn, int facets, Hulls others, int tile, double[] shift, double level) {
    double[] x = others.corners();
    int first = tile * others.stride();
    int end = first + 3 * others.cell(tile).corners();
    long codes = 0;
    for (int facet = facets - 1; facet != -1; facet--) {
      int at = plane(standIn, facet);
      double a = planes[at], b = planes[at + 1], c = planes[at + 2];
      double offset = planes[at + 3] + a * shift[0] + b * shift[1] + c * shift[2];
      long code = 0;
      for (int i = end; i != first; i -= 3) {
        double height = a * x[i - 3] + b * x[i - 2] + c * x[i - 1] + offset;
        code = code << 1 | Double.doubleToRawLongBits(height - level) >>> 63;
      }
      codes = codes << Byte.SIZE | code;
    }
    return codes;
  }

  /** The orientation is 0 for an element with flat faces, which is never inverted. */
  private void findPlanes(int tile, int number, double[] normal, int orientation, double noise) {
    Cut.Part part = cuts[tile].parts()[number];
    double[] x = tiles.corners();
    int first = tile * tiles.stride();
    int standIn = first(tile) + number;
    boolean signed = orientation != 0 && part.cell().factors() == 1;
    boolean inverted =
        signed
            && Jacobian.determinant(x, first, part.corners(), part.cell().dimension())
                    * orientation
                    * part.turn()
                < 0;
    signs[standIn] = (byte) (inverted ? -1 : 1);
    for (int f = 0; f < part.facets().length; f++) {
      tiles.normal(tile, part.facets()[f], normal);
      double level = Jacobian.dot(normal, 0, x, first + 3 * part.facets()[f][0]);
      double furthest = 0;
      for (int corner : part.corners()) {
        double height = Jacobian.dot(normal, 0, x, first + 3 * corner) - level;
        furthest = Math.abs(height) > Math.abs(furthest) ? height : furthest;
      }
      int at = plane(standIn, f);
      for (int axis = 0; axis < 3; axis++) {
        planes[at + axis] = Math.signum(furthest) * normal[axis];
      }
      // A collapsed facet bounds nothing.
      planes[at + 3] = furthest == 0 ? Double.MAX_VALUE / 4 : -Math.signum(furthest) * level;
      signs[standIn] = signed && Math.abs(furthest) <= noise ? 0 : signs[standIn];
    }
  }

  /** Whether each facet is flat, with all other corners on its inner side. */
  private static boolean isConvex(
      Tessellation mesh, int tile, Cut whole, double noise, double[] normal) {
    double[] x = mesh.tiles.corners();
    int first = tile * mesh.tiles.stride();
    for (Cut.Facet facet : whole.facets()) {
      Hulls.normal(x, first, facet.corners(), normal);
      int on = 0;
      for (int corner : whole.parts()[0].facets()[facet.number()]) {
        on |= 1 << corner;
      }
      for (int c = 0; c < mesh.tiles.cell(tile).corners(); c++) {
        double height =
            Jacobian.dot(normal, 0, x, first + 3 * c)
                - Jacobian.dot(normal, 0, x, first + 3 * facet.corners()[0]);
        if ((on >> c & 1) == 1
            ? Math.abs(height) > noise
            : height * facet.turn() * mesh.orientation(tile) >= -noise) {
          return false;
        }
      }
    }
    return true;
  }

  private static Cut triangulated(
      Hulls tiles, int tile, Cut whole, boolean convex, Map<Integer, Cut> known) {
    Cut.Part cell = whole.parts()[0];
    int apex = convex ? -1 : lowest(tiles, tile, cell.corners());
    int bits = 0;
    for (int f = 0; f < cell.facets().length; f++) {
      bits |= lowest(tiles, tile, cell.facets()[f]) << (2 * f);
    }
    int starts = bits;
    return known.computeIfAbsent(
        (starts * 16 + apex + 1) * 16 + cell.corners().length,
        key -> Cut.of(cell.cell(), apex, starts));
  }

  /** The place among some corners of the first along the askew direction. */
  private static int lowest(Hulls tiles, int tile, int[] corners) {
    int lowest = 0;
    for (int k = 1, first = tile * tiles.stride(); k < corners.length; k++) {
      if (Vertices.askew(tiles.corners(), first + 3 * corners[k])
          < Vertices.askew(tiles.corners(), first + 3 * corners[lowest])) {
        lowest = k;
      }
    }
    return lowest;
  }
}
