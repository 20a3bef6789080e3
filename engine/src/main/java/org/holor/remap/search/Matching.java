package org.holor.remap.search;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.holor.ranks.Ranks;
import org.holor.refusal.Refusal;
import org.holor.refusal.WayOut;

/**
 * What the caller says of which elements meet, beyond where they lie.
 *
 * @param source a region's label for each source element, or none. Only like labels meet
 * @param target the same for each target element
 * @param periods the length after which space repeats along each of three axes, or 0
 */
@SuppressWarnings("ArrayRecordComponent") // Shared, and never changed or compared.
public record Matching(int[] source, int[] target, double[] periods) {
  public static final Matching BY_PLACE = new Matching(new int[0], new int[0], new double[3]);

  public boolean hasRegions() {
    return source.length + target.length > 0;
  }

  public boolean hasPeriods() {
    return Arrays.stream(periods).anyMatch(length -> length > 0);
  }

  public boolean admits(int targetElement, int sourceElement) {
    return source.length == 0 || source[sourceElement] == target[targetElement];
  }

  public Matching reversed() {
    return new Matching(target, source, periods);
  }

  /** With the labels of the ghosts too. It is collective. */
  public Matching on(Rendezvous.Halos halos) {
    return halos.source().ranks().any(hasRegions())
        ? new Matching(halos.source().extend(source), halos.target().extend(target), periods)
        : this;
  }

  public Matching withPeriods(double[] lengths) {
    return new Matching(source, target, lengths);
  }

  Matching withoutRegions() {
    return BY_PLACE.withPeriods(periods);
  }

  /** That of the source with itself. */
  public Matching withinSource() {
    return new Matching(source, source, periods);
  }

  /** Refuses a label of the source that the target lacks. A message calls the source by a name. */
  public void requireAllInTarget(String name, Ranks ranks) {
    Map<Long, Double> own = new HashMap<>();
    Arrays.stream(source).forEach(label -> own.put((long) label, 0.0));
    Arrays.stream(target).forEach(label -> own.put((long) label, 1.0));
    Map<Long, Double> inTarget = ranks.merge(own, Math::max);
    for (int label : source) {
      if (inTarget.getOrDefault((long) label, 0.0) == 0) {
        throw Refusal.of(
            "Only the %s has a region %s, so that has no nearest element in the other mesh."
                .formatted(name, label),
            "Give both meshes the same labels, or use %s.",
            WayOut.KEEP_OVERLAP_MASS,
            WayOut.KEEP_OVERLAP_MEAN);
      }
    }
  }
}
