package org.holor.remap.search;

import java.util.Arrays;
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
  public void requireAllInTarget(String name) {
    int[] known = Arrays.stream(target).sorted().toArray();
    for (int label : source) {
      if (Arrays.binarySearch(known, label) < 0) {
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
