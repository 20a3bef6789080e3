package org.holor.remap.repair;

import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import org.holor.refusal.Refusal;
import org.holor.refusal.WayOut;
import org.holor.remap.integrate.Monomials;
import org.holor.remap.maps.ElementMaps;
import org.holor.remap.maps.Tolerances;
import org.holor.remap.search.Search;

/** Judges from the defects of both meshes whether they cover one domain. */
record Coverage(Defects sources, Defects targets, Search search) {
  /**
   * Whether they do. Where two meshes follow one curved rim, their stand-ins leave defects that
   * cancel. A true gap as thin changes the domain's volume or its centroid.
   */
  boolean isAlike() {
    boolean isKnown =
        sources.maps().liesInAncestors() && !search.ranks().any(search.matching.hasRegions());
    double worst = isKnown ? 0 : search.ranks().max(Math.max(worst(sources), worst(targets)));
    return worst == 0
        || (search.isInSpace() && worst <= search.tolerances.bulge() && haveOneVolumeAndCentroid());
  }

  /** A guess, from the two volumes and bounding boxes. */
  static boolean seemsToDiffer(Search search) {
    ElementMaps source = search.source.maps, target = search.target.maps;
    if (source.liesInAncestors() || search.matching.hasPeriods()) {
      return false;
    }
    double volume = target.halo.total(target.volumes);
    double[] one = source.bounds(), other = target.bounds();
    // The nodes of a curved mesh do not reach as far as it does.
    double share = search.isCurved() ? 0.01 : 0;
    return Math.abs(source.halo.total(source.volumes) - volume) > Tolerances.STRAIGHT * volume
        || IntStream.range(0, search.isInSpace() ? 6 : 0)
            .anyMatch(
                i ->
                    Math.abs(one[i] - other[i])
                        > search.tolerances.slack() + share * (one[3 + i % 3] - one[i % 3]));
  }

  /** Whether each source element's pairs add up to its volume, to the last digits. */
  boolean isExact() {
    boolean exact =
        IntStream.range(0, sources.maps().owned())
            .allMatch(
                s -> Math.abs(sources.lacks()[s]) <= Tolerances.DEFECT * sources.maps().volumes[s]);
    return !search.ranks().any(!exact);
  }

  /** Whether some of either mesh lies outside the other, or may. */
  boolean hasGap() {
    return isNearCurved() || outside(sources) + outside(targets) > 0;
  }

  /** The refusal to guess what to keep. */
  Refusal refusal() {
    return Refusal.of(
        search.source.isFaceted() && isNearCurved() ? twoFacetings() : twoDomains(),
        "Choose what to keep: %s moves what sticks out to the nearest elements, %s continues the"
            + " field outwards, %s takes it for zero outside, and %s fits each element to its"
            + " covered part.",
        WayOut.KEEP_MASS,
        WayOut.KEEP_CONSTANTS,
        WayOut.KEEP_OVERLAP_MASS,
        WayOut.KEEP_OVERLAP_MEAN);
  }

  private boolean isNearCurved() {
    return search.ranks().any(!sources.nearCurved().isEmpty());
  }

  private String twoFacetings() {
    return String.format(
        Locale.ROOT,
        "The two meshes do not cover the same %s, as two facetings of a curved one never do: the"
            + " source measures %.6g, and the target %.6g.",
        search.source.maps.dimension == 1 ? "curve" : "surface",
        volume(sources),
        volume(targets));
  }

  private String twoDomains() {
    double ofSource = outside(sources), ofTarget = outside(targets);
    if (isNearCurved()) {
      // Stand-ins blur a thin gap, but the two parts outside differ by just as much as the volumes.
      double surplus = volume(targets) - volume(sources);
      ofTarget = Math.max(Math.abs(ofTarget), surplus + Math.abs(ofSource));
      ofSource = ofTarget - surplus;
    }
    return ofSource <= 0 && ofTarget <= 0
        ? "The two meshes do not cover the same domain once: some elements of one overlap"
            + " slightly."
        : "The two meshes do not cover the same domain%s: %s of the target lies outside the source, and %s of the source outside the target."
            .formatted(
                search.matching.hasRegions() ? ", region by region" : "",
                percent(ofTarget / volume(targets)),
                percent(ofSource / volume(sources)));
  }

  private boolean haveOneVolumeAndCentroid() {
    ElementMaps target = targets.maps();
    double surface =
        search
            .ranks()
            .sum(IntStream.range(0, target.owned()).mapToDouble(target.hulls::facetSize).sum());
    double doubt =
        10 * Tolerances.SAME_POINT * volume(targets) + search.tolerances.slack() * surface;
    double[] box = target.bounds();
    double size = IntStream.range(0, 3).mapToDouble(k -> box[k + 3] - box[k]).sum();
    Map<Long, Double> surplus = new HashMap<>();
    for (int s = 0; s < Math.min(search.matching.source().length, sources.maps().owned()); s++) {
      surplus.merge((long) search.matching.source()[s], sources.maps().volumes[s], Double::sum);
    }
    for (int t = 0; t < Math.min(search.matching.target().length, target.owned()); t++) {
      surplus.merge((long) search.matching.target()[t], -target.volumes[t], Double::sum);
    }
    Collection<Double> ofRegions = search.ranks().merge(surplus, Double::sum).values();
    return Math.abs(volume(sources) - volume(targets)) <= doubt
        && !search.ranks().any(ofRegions.stream().anyMatch(own -> Math.abs(own) > doubt))
        // A periodic domain has no centroid.
        && (search.wraps()
            || IntStream.range(0, target.dimension)
                .allMatch(
                    k ->
                        Math.abs(moment(sources, k, box) - moment(targets, k, box))
                            <= doubt * size));
  }

  private static double moment(Defects defects, int axis, double[] start) {
    ElementMaps maps = defects.maps();
    int[] powers = new int[maps.dimension];
    powers[axis] = 1;
    Monomials monomials = new Monomials(maps, maps.degree);
    double[] moments = new double[maps.owned()];
    Arrays.setAll(moments, e -> monomials.integral(e, powers, start));
    return maps.halo.total(moments);
  }

  /**
   * The largest share that an element lacks beyond round-off. Away from stand-ins, any is too
   * large.
   */
  private double worst(Defects defects) {
    double worst = 0;
    for (int e = 0; e < defects.lacks().length; e++) {
      if (defects.matters(e, search.tolerances)) {
        double share = Math.abs(defects.lacks()[e]) / defects.maps().volumes[e];
        worst = Math.max(worst, defects.nearCurved().get(e) ? share : Double.POSITIVE_INFINITY);
      }
    }
    return worst;
  }

  private double outside(Defects defects) {
    return search
        .ranks()
        .sum(
            IntStream.range(0, defects.maps().owned())
                .filter(e -> defects.matters(e, search.tolerances))
                .mapToDouble(
                    e ->
                        defects.nearCurved().get(e)
                            ? defects.lacks()[e]
                            : Math.max(0, defects.lacks()[e]))
                .sum());
  }

  private static double volume(Defects defects) {
    return defects.maps().halo.total(defects.maps().volumes);
  }

  private static String percent(double share) {
    return share <= 0 ? "0 %" : String.format(Locale.ROOT, "%.3g %%", 100 * Math.min(1, share));
  }
}
