package org.holor.remap.repair;

import java.util.BitSet;
import java.util.Locale;
import org.holor.remap.integrate.Integrand;
import org.holor.remap.integrate.PairRows;
import org.holor.remap.maps.ElementMaps;
import org.holor.remap.maps.Tolerances;
import org.holor.remap.search.Search;
import org.holor.remap.tessellate.Tessellation;
import org.holor.threads.Team;

/**
 * Refuses a mesh that covers some place twice, where its field would have two values. Such elements
 * leave a defect in the other mesh, so only those at a defect are intersected with their own.
 */
final class OverlappingElements {
  private OverlappingElements() {}

  static void refuse(Search search, PairRows rows, Coverage coverage, Team team) {
    BitSet sources = new BitSet(), targets = new BitSet();
    for (int t = 0; t < rows.count(); t++) {
      for (int k = rows.starts[t]; k < rows.starts[t + 1]; k++) {
        if (coverage.targets().matters(t, search.tolerances)) {
          sources.set(rows.partners[k]);
        }
        if (coverage.sources().matters(rows.partners[k], search.tolerances)) {
          targets.set(t);
        }
      }
    }
    refuse(search.source, "source", sources, search.tolerances, team);
    refuse(search.target, "target", targets, search.tolerances, team);
  }

  private static void refuse(
      Tessellation mesh, String name, BitSet suspects, Tolerances tolerances, Team team) {
    if (suspects.isEmpty()) {
      return;
    }
    ElementMaps maps = mesh.maps;
    Search others = Search.of(mesh, mesh, tolerances).filtered((e, other) -> e != other);
    PairRows rows = Integrand.ofVolumes(others).integrate(suspects::get, team);
    for (int e = 0; e < rows.count(); e++) {
      for (int k = rows.starts[e]; k < rows.starts[e + 1]; k++) {
        int other = rows.partners[k];
        double smaller = Math.min(maps.volumes[e], maps.volumes[other]);
        if (rows.volumes[k] > Tolerances.OVERLAP * smaller + rows.swept(k) / 2) {
          throw new IllegalArgumentException(
              String.format(
                  Locale.ROOT,
                  "Elements %d and %d of the %s overlap near %s, in %.3g %% of the smaller. A remap"
                      + " needs each place covered once: remove the cells that are listed twice or"
                      + " lie over others.",
                  Math.min(e, other),
                  Math.max(e, other),
                  name,
                  maps.cells.position(maps.volumes[e] == smaller ? e : other),
                  Math.min(100, 100 * rows.volumes[k] / smaller)));
        }
      }
    }
  }
}
