package org.holor.remap.integrate;

import java.util.function.Function;
import org.holor.remap.clip.Clipper.Regularity;
import org.holor.remap.integrate.Integrand.Region;
import org.holor.remap.maps.ElementMaps;
import org.jspecify.annotations.Nullable;

/**
 * Integrates over the {@link RowPieces} of one target element after another. It serves one thread.
 */
final class RowIntegrator {
  private final Integrand integrand;
  private final PairVolumes pairs;
  private final TargetModes modes;
  private final @Nullable PointSums sums;
  private final RowPieces pieces;

  RowIntegrator(Integrand integrand, @Nullable Function<TargetModes, PointSums> summing) {
    this.integrand = integrand;
    pairs = new PairVolumes(integrand);
    modes = new TargetModes(integrand);
    sums = summing == null ? null : summing.apply(modes);
    pieces = RowPieces.of(integrand, pairs, sums);
  }

  /** Adds an element's pairs as the last of some rows, which has this number. */
  void addRow(int e, PairRows rows, int row) {
    Regularity regularity = pieces.start(e);
    Region region = integrand.region();
    int firstPair = pairs.start(e, rows);
    long clipped = rows.clippedPairs;
    if (sums != null) {
      modes.start(
          e,
          regularity != Regularity.AFFINE
              && (region == Region.COVERED || region == Region.CONTINUED));
      sums.start(e);
    }
    if (region != Region.UNCOVERED) {
      pieces.addCovered();
    }
    if (region.reachesOutside() && !isCovered(e, regularity)) {
      pieces.addUncovered(false);
      // Stand-ins may cover an element that the true faces leave outside.
      if (!(pairs.volume() > 0)) {
        pieces.addUncovered(true);
      }
    }
    boolean whole = sums != null && (region == Region.CONTINUED || isCovered(e, regularity));
    pairs.finish();
    if (sums != null) {
      modes.finish(whole);
      sums.finish(rows, firstPair);
      for (int k = firstPair; k < rows.pairs && region == Region.CONTINUED && modes.fits(); k++) {
        rows.volumes[k] =
            rows.block(k) instanceof Block.Dense block
                ? block.entries()[block.at()]
                : rows.volumes[k];
      }
    }
    rows.curved[row] = regularity == Regularity.CURVED;
    rows.unstored[row] =
        sums == null
            && !integrand.isConstant()
            && rows.clippedPairs > clipped
            && rows.pairs > firstPair;
  }

  private boolean isCovered(int element, Regularity regularity) {
    ElementMaps target = integrand.target();
    double gap =
        integrand.search().tolerances.allowedGap(target, element, regularity == Regularity.CURVED);
    return pairs.volume() > Math.max(0, target.volumes[element] - gap);
  }
}
