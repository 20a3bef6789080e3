package org.holor.remap.integrate;

import java.util.ArrayList;
import java.util.List;
import org.holor.basis.Quadrature;
import org.holor.polytope.Vec3;
import org.holor.remap.search.Candidates;
import org.holor.remap.search.Foot;
import org.holor.remap.search.Search;
import org.holor.remap.tessellate.SurfaceTiles;
import org.holor.threads.Interruption;
import org.jspecify.annotations.Nullable;

/**
 * Integrates over the part of an element of a surface that the source does not cover, where the
 * field has the value of its nearest point. That part is not cut out: it is the points of a rule on
 * the whole that have no source near them, with their weights scaled to its area. It serves one
 * thread.
 */
final class NearestValues {
  private record Sample(int tile, Vec3 place, double weight, Foot foot) {}

  private final Integrand integrand;
  private final Search search;
  private final SurfaceTiles targets;
  private final PairVolumes pairs;
  private final @Nullable SurfaceSampler sampler;
  private final Candidates nearest;
  private final Quadrature line;

  NearestValues(Integrand integrand, PairVolumes pairs, @Nullable SurfaceSampler sampler) {
    this.integrand = integrand;
    this.pairs = pairs;
    this.sampler = sampler;
    search = integrand.search();
    targets = search.target.surface().orElseThrow();
    nearest = search.candidates();
    line = Quadrature.conical(2 * integrand.targetDegree() + 4, 1);
  }

  /** Adds that part, or all of the element. */
  void add(int element, boolean all) {
    List<Sample> whole = sample(element);
    List<Sample> outside = whole.stream().filter(this::isOutside).toList();
    double volume = targets.maps.volumes[element], lack = volume - pairs.volume();
    // A polynomial cannot be fitted to a small part, which is all there is if the points miss the
    // rest.
    boolean missed =
        integrand.region() == Integrand.Region.CONTINUED
            && lack > search.tolerances.gap() * volume
            && weight(outside) < lack / 2;
    List<Sample> taken = all || missed ? whole : outside;
    double scale = lack / weight(taken);
    SurfaceTiles sources = search.source.surface().orElseThrow();
    for (Sample sample : taken) {
      Foot foot = sample.foot;
      pairs.addVolume(sources.hulls.element(foot.tile()), scale * sample.weight);
      if (sampler != null) {
        sampler.meet(sample.tile, foot.tile());
        sampler.add(
            scale * sample.weight,
            sample.place.minus(targets.origin(sample.tile)),
            foot.place().minus(sources.origin(foot.tile())));
      }
    }
    if (sampler != null) {
      sampler.flush();
    }
  }

  private List<Sample> sample(int element) {
    List<Sample> samples = new ArrayList<>();
    for (int t = targets.firstTile(element); t < targets.firstTile(element + 1); t++) {
      Interruption.check();
      int tile = t;
      targets.cover(
          tile,
          line,
          (weight, x, y, z) -> {
            Vec3 place = new Vec3(x, y, z);
            samples.add(new Sample(tile, place, weight, nearest.foot(tile, place)));
          });
    }
    return samples;
  }

  private boolean isOutside(Sample sample) {
    return search.liesOutside(sample.tile, sample.foot);
  }

  private static double weight(List<Sample> samples) {
    return samples.stream().mapToDouble(Sample::weight).sum();
  }
}
