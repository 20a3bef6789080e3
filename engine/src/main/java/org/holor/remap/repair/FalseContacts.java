package org.holor.remap.repair;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.holor.remap.integrate.PairRows;
import org.holor.remap.maps.Tolerances;
import org.holor.remap.search.Search;

/**
 * Finds the bodies of two meshes that only face each other. Across a thin slit the stand-ins of
 * curved elements overlap, and their slivers take that back in all, but not pair by pair. A body is
 * a set of elements that vertices join.
 */
final class FalseContacts {
  private FalseContacts() {}

  /** The pairs that are true, if any are not. */
  static Optional<Search.Filter> find(Search search, PairRows rows) {
    if (!search.isCurved() || !search.isInSpace()) {
      return Optional.empty();
    }
    int[] sources = search.source.vertices().bodies(), targets = search.target.vertices().bodies();
    Map<Bodies, Double> surplus = new HashMap<>();
    for (int t = 0; t < rows.count(); t++) {
      for (int k = rows.starts[t]; k < rows.starts[t + 1]; k++) {
        surplus.merge(
            new Bodies(targets[t], sources[rows.partners[k]]),
            rows.volumes[k] - Tolerances.CONTACT * rows.swept(k),
            Double::sum);
      }
    }
    return surplus.values().stream().allMatch(volume -> volume > 0)
        ? Optional.empty()
        : Optional.of((t, s) -> surplus.getOrDefault(new Bodies(targets[t], sources[s]), 0.0) > 0);
  }

  private record Bodies(int target, int source) {}
}
