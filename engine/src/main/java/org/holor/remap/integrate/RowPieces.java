package org.holor.remap.integrate;

import org.holor.remap.clip.Clipper.Regularity;
import org.holor.remap.search.Search;
import org.jspecify.annotations.Nullable;

/**
 * Cuts one target element after another into pieces, and adds their volumes to its pairs and their
 * points to any sums. It serves one thread.
 */
sealed interface RowPieces permits PiecesInSpace, PiecesOnSurface, PiecesOnSphere {
  static RowPieces of(Integrand integrand, PairVolumes pairs, @Nullable PointSums sums) {
    Search search = integrand.search();
    if (search.isInSpace()) {
      return new PiecesInSpace(integrand, pairs, sums);
    }
    return search.source.isFaceted()
        ? new PiecesOnSurface(integrand, pairs, sums)
        : new PiecesOnSphere(integrand, pairs, sums);
  }

  /** Turns to an element. */
  Regularity start(int element);

  /** Adds the part of it that the source covers. */
  void addCovered();

  /** Adds the rest, or all of it, each point to the nearest source element. */
  void addUncovered(boolean all);
}
