package org.holor.remap.tessellate;

import java.util.function.IntFunction;
import org.holor.basis.Quadrature;
import org.holor.polytope.Inverse;
import org.holor.polytope.Vec3;
import org.holor.polytope.WeightedPoints;
import org.holor.remap.maps.ElementMaps;
import org.holor.remap.maps.Hulls;

/** The convex tiles of the elements of a curve or a surface. Threads may share them. */
public abstract sealed class SurfaceTiles permits Faceting, SphericalTiles {
  private static final Quadrature MIDPOINT = Quadrature.conical(1, 1);

  public final ElementMaps maps;
  public final Hulls hulls;

  /** Each element's first tile, and last their number. It is empty if each is its own. */
  private final int[] firsts;

  SurfaceTiles(ElementMaps maps, Hulls hulls) {
    this.maps = maps;
    this.hulls = hulls;
    firsts = new int[hulls == maps.hulls ? 0 : maps.count() + 1];
    for (int element : hulls.elements()) {
      firsts[element + 1]++;
    }
    for (int e = 1; e < firsts.length; e++) {
      firsts[e] += firsts[e - 1];
    }
  }

  /** An element's tiles run from its first to the next element's. */
  public final int firstTile(int element) {
    return firsts.length == 0 ? element : firsts[element];
  }

  /** The point of a tile that is nearest to one of space. */
  public abstract Vec3 nearest(int tile, Vec3 point);

  /** Hands over the product of a rule with itself, at points of space and in the mesh's measure. */
  public abstract void cover(int tile, Quadrature line, WeightedPoints points);

  /** A point of space inside a tile. */
  final double[] centre(int tile) {
    double[] sums = new double[4];
    cover(
        tile,
        MIDPOINT,
        (weight, x, y, z) -> {
          sums[0] += x;
          sums[1] += y;
          sums[2] += z;
          sums[3]++;
        });
    double count = Math.max(1, sums[3]);
    return new double[] {sums[0] / count, sums[1] / count, sums[2] / count};
  }

  /** Gives each tile the inverse of its element's map there. It serves one thread. */
  public abstract IntFunction<Inverse> inverses();

  /** The place from which that inverse takes its points. */
  public abstract Vec3 origin(int tile);
}
