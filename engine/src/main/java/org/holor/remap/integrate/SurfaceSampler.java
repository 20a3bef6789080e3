package org.holor.remap.integrate;

import static org.holor.kernel.PointKernels.BATCH;

import java.util.function.IntFunction;
import org.holor.kernel.WarmUp;
import org.holor.polytope.Inverse;
import org.holor.polytope.Vec3;
import org.holor.remap.tessellate.SurfaceTiles;
import org.holor.threads.Interruption;
import org.jspecify.annotations.Nullable;

/**
 * Finds the quadrature points of two tiles of a surface in both their elements, and hands them to
 * the {@link PointSums}, a batch at a time. It serves one thread.
 */
final class SurfaceSampler {
  /** One mesh's tile at hand. Means need no coordinates. */
  private static final class Side {
    final SurfaceTiles tiles;
    private final @Nullable IntFunction<Inverse> inverses;
    private final double[] reference = new double[3];
    private @Nullable Inverse inverse;
    private int tile = -1;

    Side(SurfaceTiles tiles, int degree) {
      this.tiles = tiles;
      inverses = degree > 0 ? tiles.inverses() : null;
    }

    void turnTo(int next) {
      inverse = inverses == null || next == tile ? inverse : inverses.apply(next);
      tile = next;
    }

    void locate(Vec3 point, double[] batch, int place) {
      if (inverse != null) {
        inverse.locate(point.x(), point.y(), point.z(), reference);
        batch[place] = reference[0];
        batch[BATCH + place] = reference[1];
      }
    }

    /** A length in space, in the coordinates of its element if those count. */
    double relative(double length) {
      double volume = tiles.maps.volumes[tiles.hulls.element(tile)];
      return inverses == null
          ? 0
          : length / (tiles.maps.dimension == 1 ? volume : Math.sqrt(volume));
    }
  }

  private final Side target;
  private final Side source;
  private final PointSums sums;
  private final Samples samples = new Samples();
  private final int highest;
  private int element;

  SurfaceSampler(Integrand integrand, PointSums sums) {
    this.sums = sums;
    target = new Side(integrand.search().target.surface().orElseThrow(), integrand.targetDegree());
    source = new Side(integrand.search().source.surface().orElseThrow(), integrand.sourceDegree());
    highest = Math.max(integrand.sourceDegree(), integrand.targetDegree());
  }

  void meet(int targetTile, int sourceTile) {
    if (source.tiles.hulls.element(sourceTile) != element) {
      flush();
      element = source.tiles.hulls.element(sourceTile);
    }
    target.turnTo(targetTile);
    source.turnTo(sourceTile);
  }

  /** The points along a piece of the two that has some diameter, where they are not affine. */
  int pointsAlong(double size) {
    return Rules.alongFlatPiece(highest, Math.max(target.relative(size), source.relative(size)));
  }

  /** Each point is given from the {@link SurfaceTiles#origin} of its tile. */
  void add(double weight, Vec3 onTarget, Vec3 onSource) {
    if (samples.count == BATCH) {
      flush();
    }
    target.locate(onTarget, samples.inTarget, samples.count);
    source.locate(onSource, samples.inSource, samples.count);
    samples.add(weight, 0, 0, 0);
  }

  /** Hands over the points that are waiting. */
  void flush() {
    if (samples.count > 0) {
      Interruption.check();
      WarmUp.pointKernels();
      samples.pad();
      sums.add(element, samples);
      samples.count = 0;
    }
  }
}
