package org.holor.remap.clip;

import org.holor.remap.search.Search;
import org.holor.remap.tessellate.TileStandIns;

/** Clips each stand-in of a target tile by each of a source tile. It serves one thread. */
sealed interface StandInClipper permits OutcodeClipper, CellClipper {
  static StandInClipper of(Search search) {
    return search.source.standIns() instanceof TileStandIns sources
            && search.target.standIns() instanceof TileStandIns targets
        ? new OutcodeClipper(search, sources, targets)
        : new CellClipper(search);
  }

  /** The shift is where the target element's first corner lies from the source element's. */
  void clip(int targetTile, int sourceTile, double[] shift, Pieces pieces);
}
