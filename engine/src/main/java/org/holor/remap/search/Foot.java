package org.holor.remap.search;

import org.holor.polytope.Vec3;

/**
 * The point of a surface that is nearest to another.
 *
 * @param tile the tile that it lies in
 * @param place where it lies in space
 * @param way from the other point, or from a periodic image of that
 */
public record Foot(int tile, Vec3 place, Vec3 way) {
  public double distance() {
    return way.length();
  }
}
