package org.holor.bounds;

import java.util.Arrays;
import java.util.Objects;
import org.holor.dofs.Dofs;
import org.jspecify.annotations.Nullable;

/**
 * What each lump of a field may be, in one call of the limiter. Bounds are hard: a field that
 * cannot meet them is refused. The input's extrema are soft, and give way to the bounds and to the
 * mass.
 */
final class AllowedValues {
  private final Dofs dofs;
  private final LumpedValues lumped;
  private final int elements;

  private Range overall = Range.ALL;
  private @Nullable LocalRanges hard;
  private @Nullable LocalRanges soft;

  /** For a continuous field under local bounds: a node may be what any of its elements allows. */
  private @Nullable LocalRanges atNodes;

  private boolean byNode;

  AllowedValues(Dofs dofs, LumpedValues lumped, int elements) {
    this.dofs = dofs;
    this.lumped = lumped;
    this.elements = elements;
  }

  /** It is collective. */
  void set(Range bounds, @Nullable LocalRanges elementBounds, @Nullable LocalRanges extrema) {
    overall = bounds;
    hard = elementBounds;
    soft = extrema;
    byNode = dofs.continuous() && (hard != null || soft != null);
    if (byNode) {
      spreadToNodes();
    }
  }

  /** Widens an element's extrema to hold a value, as far as the bounds allow. */
  void widen(int patch, double value) {
    if (soft != null) {
      soft.least()[patch] = Math.min(soft.least()[patch], value);
      soft.most()[patch] = Math.max(soft.most()[patch], value);
    }
  }

  double least(int patch) {
    return bounded(patch, soft == null ? Double.NEGATIVE_INFINITY : soft.least()[patch]);
  }

  double most(int patch) {
    return bounded(patch, soft == null ? Double.POSITIVE_INFINITY : soft.most()[patch]);
  }

  double least(int patch, int lump) {
    return byNode ? Objects.requireNonNull(atNodes).least()[lump] : least(patch);
  }

  double most(int patch, int lump) {
    return byNode ? Objects.requireNonNull(atNodes).most()[lump] : most(patch);
  }

  Range bounds(int patch) {
    return new Range(
        bounded(patch, Double.NEGATIVE_INFINITY), bounded(patch, Double.POSITIVE_INFINITY));
  }

  /** The nearest value to one that the hard bounds allow. */
  double bounded(int patch, double value) {
    return overall.clamp(
        hard == null ? value : Range.clamp(value, hard.least()[patch], hard.most()[patch]));
  }

  private void spreadToNodes() {
    atNodes = atNodes == null ? new LocalRanges(dofs.extendedSize()) : atNodes;
    double[] least = atNodes.least();
    double[] most = atNodes.most();
    Arrays.fill(least, Double.POSITIVE_INFINITY);
    Arrays.fill(most, Double.NEGATIVE_INFINITY);
    for (int patch = 0; patch < elements; patch++) {
      double low = least(patch);
      double high = most(patch);
      for (int place = lumped.start(patch), end = lumped.start(patch + 1); place < end; place++) {
        int node = dofs.dof(place);
        least[node] = Math.min(least[node], low);
        most[node] = Math.max(most[node], high);
      }
    }
    dofs.sharing().combine(least, Math::min, Double.POSITIVE_INFINITY);
    dofs.sharing().combine(most, Math::max, Double.NEGATIVE_INFINITY);
  }
}
