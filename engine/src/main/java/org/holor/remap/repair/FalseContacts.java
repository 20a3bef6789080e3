package org.holor.remap.repair;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.holor.kernel.Hash;
import org.holor.ranks.Ranks;
import org.holor.remap.integrate.PairRows;
import org.holor.remap.maps.Tolerances;
import org.holor.remap.search.Candidates;
import org.holor.remap.search.Search;

/**
 * Finds the bodies of two meshes that only face each other. Across a thin slit the stand-ins of
 * curved elements overlap, and their slivers take that back in all, but not pair by pair. A body is
 * a set of elements that vertices join.
 */
final class FalseContacts {
  private FalseContacts() {}

  /** The pairs that are true, if any are not. It is collective. */
  static Optional<Search.Filter> find(Search search, PairRows rows) {
    if (!search.isCurved() || !search.isInSpace()) {
      return Optional.empty();
    }
    long[] sources = search.source.vertices().bodies(), targets = search.target.vertices().bodies();
    Map<Long, Double> own = new HashMap<>();
    for (int t = 0; t < rows.count(); t++) {
      for (int k = rows.starts[t]; k < rows.starts[t + 1]; k++) {
        own.merge(
            key(targets[t], sources[rows.partners[k]]),
            rows.volumes[k] - Tolerances.CONTACT * rows.swept(k),
            Double::sum);
      }
    }
    Ranks ranks = search.ranks();
    if (!ranks.any(ranks.merge(own, Double::sum).values().stream().anyMatch(sum -> !(sum > 0)))) {
      return Optional.empty();
    }
    // Two bodies that come near each other here may have all their pairs on other ranks.
    Candidates near = search.candidates();
    for (int t = 0; t < targets.length && !ranks.isAlone(); t++) {
      near.find(t);
      for (int c = 0; c < near.count(); c++) {
        own.putIfAbsent(key(targets[t], sources[near.source(c)]), 0.0);
      }
    }
    Map<Long, Double> surplus = ranks.merge(own, Double::sum);
    return Optional.of((t, s) -> surplus.getOrDefault(key(targets[t], sources[s]), 0.0) > 0);
  }

  /** A hash of two bodies, which is too long for two pairs of them to share. */
  private static long key(long target, long source) {
    return Hash.of(target) + source;
  }
}
