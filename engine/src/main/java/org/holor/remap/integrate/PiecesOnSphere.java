package org.holor.remap.integrate;

import org.holor.polytope.Vec3;
import org.holor.remap.clip.Clipper.Regularity;
import org.holor.remap.clip.SphereClipper;
import org.holor.remap.maps.Tolerances;
import org.holor.remap.search.Candidates;
import org.holor.remap.tessellate.SphericalTiles;
import org.holor.threads.Interruption;
import org.jspecify.annotations.Nullable;

/**
 * The pieces of two meshes on one sphere. Their areas are exact, and their points are by their
 * size.
 */
final class PiecesOnSphere implements RowPieces {
  /** A piece gets one more point for each such angle across it, where the measure varies. */
  private static final double ARC = 0.15;

  private final Integrand integrand;
  private final PairVolumes pairs;
  private final @Nullable PointSums sums;
  private final @Nullable SurfaceSampler sampler;
  private final NearestValues outside;
  private final Candidates candidates;
  private final SphereClipper clipper;
  private final Rules rules = new Rules(2);
  private final double radius;
  private int element;

  PiecesOnSphere(Integrand integrand, PairVolumes pairs, @Nullable PointSums sums) {
    this.integrand = integrand;
    this.pairs = pairs;
    this.sums = sums;
    sampler = sums == null ? null : new SurfaceSampler(integrand, sums);
    outside = new NearestValues(integrand, pairs, sampler);
    candidates = integrand.search().candidates();
    SphericalTiles targets = (SphericalTiles) integrand.search().target.surface().orElseThrow();
    clipper =
        new SphereClipper(
            targets, (SphericalTiles) integrand.search().source.surface().orElseThrow());
    radius = targets.chart.radius();
  }

  @Override
  public Regularity start(int e) {
    Interruption.check();
    element = e;
    return Regularity.FLAT;
  }

  @Override
  public void addCovered() {
    candidates.find(element);
    double[] volumes = integrand.source().volumes;
    double own = integrand.target().volumes[element];
    for (int i = 0; i < candidates.count(); i++) {
      int source = candidates.source(i);
      if (sums != null && !sums.mayPair(source)) {
        continue;
      }
      double area =
          radius * radius * clipper.clip(candidates.targetTile(i), candidates.sourceTile(i));
      if (area > 0 && area > Tolerances.NEGLIGIBLE * Math.min(own, volumes[source])) {
        pairs.addVolume(source, area);
        if (sampler != null) {
          sampler.meet(candidates.targetTile(i), candidates.sourceTile(i));
          cover(sampler);
        }
      }
    }
    if (sampler != null) {
      sampler.flush();
    }
  }

  @Override
  public void addUncovered(boolean all) {
    outside.add(element, all);
  }

  private void cover(SurfaceSampler points) {
    double size = clipper.size();
    int count = points.pointsAlong(radius * size) + (int) (size / ARC);
    // A lens is about an eighth of the angle as high as it is long.
    int across = Math.min(count, 2 + (int) (count * size));
    clipper.cover(
        rules.onLine(count),
        rules.onLine(across),
        (weight, x, y, z) -> {
          Vec3 point = new Vec3(x, y, z);
          points.add(radius * radius * weight, point, point);
        });
  }
}
