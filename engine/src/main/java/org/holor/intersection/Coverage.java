package org.holor.intersection;

import java.util.Locale;
import org.holor.kernel.Sum;

/**
 * How far two meshes differ in their domains.
 *
 * @param target the share of the target's volume that lies outside the source
 * @param source the share of the source's that lies outside the target
 */
record Coverage(double target, double source) {
  static final Coverage ALIKE = new Coverage(0, 0);

  /**
   * Judges from the volumes of the pairs. Where elements are curved, their boundaries are compared
   * too.
   */
  static Coverage of(IndexedMesh target, IndexedMesh source, PairRows volumes) {
    double roundOff = Math.max(target.extents.roundOff(), source.extents.roundOff());
    double ofTarget = sum(target.extents.volumes);
    double ofSource = sum(source.extents.volumes);
    double targetOutside = sum(volumes.outside);
    if (!target.curved && !source.curved) {
      double[] covered = volumes.covered(source.count());
      double sourceOutside = 0;
      for (int e = 0; e < covered.length; e++) {
        double rest = source.extents.volumes[e] - covered[e];
        sourceOutside +=
            rest > ElementMaps.STRAIGHT * covered[e]
                    && rest > source.extents.doubtfulVolume(e, roundOff)
                ? rest
                : 0;
      }
      return new Coverage(
          volumes.pairs == 0 ? 1 : targetOutside / ofTarget,
          volumes.pairs == 0 ? 1 : sourceOutside / ofSource);
    }
    if (!volumes.meshesMeet) {
      return new Coverage(1, 1);
    }
    // The two parts outside differ by just as much as the two volumes.
    double surplus = ofTarget - ofSource;
    double doubt =
        ElementMaps.STRAIGHT * ofTarget
            + roundOff * Math.pow(ofTarget, 1 - 1.0 / target.extents.dimension);
    surplus = Math.abs(surplus) > doubt ? surplus : 0;
    double outside =
        Math.max(
            Math.max(targetOutside, BoundaryGap.of(target, source, roundOff)),
            surplus + BoundaryGap.of(source, target, roundOff));
    return new Coverage(
        Math.min(1, outside / ofTarget), Math.min(1, (outside - surplus) / ofSource));
  }

  boolean isAlike() {
    return target == 0 && source == 0;
  }

  /**
   * Refuses meshes that do not meet, and unless the caller has chosen what to keep, those that
   * differ.
   */
  void require(boolean chosen) {
    if (Math.min(target, source) > 1 - ElementMaps.STRAIGHT
        && Math.max(target, source) > 1 - 10 * Clipper.SLIVER) {
      throw new IllegalArgumentException(
          "The two meshes do not meet. Check that they have the same units and origin.");
    }
    if (!chosen && !isAlike()) {
      throw new IllegalArgumentException(
          String.format(
              Locale.ROOT,
              "The two meshes do not cover the same domain: %s of the target lies outside the"
                  + " source, and %s of the source outside the target. Choose with"
                  + " keep(Invariant.MASS) or keep(Invariant.CONSTANTS) what to keep.",
              percent(target),
              percent(source)));
    }
  }

  private static String percent(double share) {
    return share == 0 ? "0 %" : String.format(Locale.ROOT, "%.3g %%", 100 * share);
  }

  private static double sum(double[] values) {
    Sum sum = new Sum();
    for (double value : values) {
      sum.add(value);
    }
    return sum.value();
  }
}
