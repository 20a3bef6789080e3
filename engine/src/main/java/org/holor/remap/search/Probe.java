package org.holor.remap.search;

import java.util.Arrays;
import org.holor.polytope.Vec3;
import org.holor.remap.maps.Hulls;
import org.holor.remap.maps.Jacobian;

/** A tile whose partners are looked for. It serves one thread. */
final class Probe {
  /** Its bounding box. */
  final double[] box = new double[6];

  int tile;

  private final Hulls tiles;
  private final double margin;
  private final double noise;
  private final boolean oriented;
  private final double[] normal = new double[3];
  private final double[] corners = new double[24];

  /** For each facet: its normal, and the bottom and the top of the tile along that. */
  private final double[] slabs = new double[30];

  private int cornerCount;
  private int slabCount;

  /**
   * @param margin how far from the tile a partner may lie
   * @param noise the round-off of a height
   * @param oriented whether more than its box is to be used
   */
  Probe(Hulls tiles, double margin, double noise, boolean oriented) {
    this.tiles = tiles;
    this.margin = margin;
    this.noise = noise;
    this.oriented = oriented;
  }

  /** The box that reaches so far round a point. */
  static Probe around(Hulls tiles, Vec3 point, double reach) {
    Probe probe = new Probe(tiles, 0, 0, false);
    Arrays.setAll(probe.box, i -> point.get(i % 3) + (i < 3 ? -reach : reach));
    return probe;
  }

  /** Becomes a tile that is moved by a translation, and whose box reaches so much further. */
  void set(int own, double[] translation, double reach) {
    tile = own;
    for (int axis = 0; axis < 3; axis++) {
      box[axis] = tiles.boxes()[6 * tile + axis] + translation[axis] - margin - reach;
      box[3 + axis] = tiles.boxes()[6 * tile + 3 + axis] + translation[axis] + margin + reach;
    }
    if (!oriented) {
      return;
    }
    cornerCount = tiles.cell(tile).corners();
    for (int i = 0; i < 3 * cornerCount; i++) {
      corners[i] = tiles.coordinate(tile, i / 3, i % 3) + translation[i % 3];
    }
    slabCount = 0;
    for (int[] facet : tiles.facets(tile)) {
      tiles.normal(tile, facet, normal);
      int at = 5 * slabCount++;
      System.arraycopy(normal, 0, slabs, at, 3);
      slabs[at + 3] = Double.POSITIVE_INFINITY;
      slabs[at + 4] = Double.NEGATIVE_INFINITY;
      for (int c = 0; c < cornerCount; c++) {
        double height = Jacobian.dot(normal, 0, corners, 3 * c);
        slabs[at + 3] = Math.min(slabs[at + 3], height - margin - noise);
        slabs[at + 4] = Math.max(slabs[at + 4], height + margin + noise);
      }
    }
  }

  /** Whether it may meet the box at an index. */
  boolean meets(double[] boxes, int at) {
    boolean meets = BoxTree.meet(boxes, at, box, 0);
    for (int slab = 0; slab < 5 * slabCount && meets; slab += 5) {
      double bottom = 0, top = 0;
      for (int axis = 0; axis < 3; axis++) {
        double n = slabs[slab + axis];
        bottom += n * boxes[at + axis + (n > 0 ? 0 : 3)];
        top += n * boxes[at + axis + (n > 0 ? 3 : 0)];
      }
      meets = bottom <= slabs[slab + 4] && top >= slabs[slab + 3];
    }
    return meets;
  }

  /**
   * Whether it passes a level along the normal at an index, or with the sign -1 against it. A facet
   * in that plane does, for the sake of its slivers. A corner does not, or all of a fan would meet.
   */
  boolean passes(double[] normals, int at, int sign, double level) {
    int touching = 0;
    for (int c = 0; c < cornerCount; c++) {
      double height = sign * (Jacobian.dot(normals, at, corners, 3 * c) - level);
      if (height > noise) {
        return true;
      }
      touching += height >= -margin - noise ? 1 : 0;
    }
    return touching >= tiles.topology().dimension();
  }
}
