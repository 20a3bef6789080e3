package org.holor.remap.repair;

import java.util.Arrays;
import java.util.BitSet;
import org.holor.remap.integrate.PairRows;
import org.holor.remap.maps.ElementMaps;
import org.holor.remap.maps.Tolerances;
import org.holor.remap.search.Search;
import org.holor.remap.search.TrueGaps;
import org.holor.remap.tessellate.Tessellation;

/**
 * What the pairs of one mesh's elements lack of their volumes. That is round-off, but at curved
 * rims and hanging faces, and where the other mesh has a gap. It is negative where that overlaps
 * itself.
 *
 * @param lacks for the source, those of its ghosts too
 * @param nearCurved the elements that an error of a stand-in can reach
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record Defects(ElementMaps maps, double[] lacks, BitSet nearCurved) {
  static Defects ofSources(Search search, PairRows rows) {
    ElementMaps maps = search.source.maps;
    double[] lacks = maps.halo.sum(rows.columnSums(maps.count()));
    Arrays.setAll(lacks, s -> maps.volumes[s] - lacks[s]);
    BitSet near = new BitSet();
    for (int t = 0; t < rows.count() && search.isCurved(); t++) {
      for (int k = rows.starts[t]; k < rows.starts[t + 1] && rows.curved[t]; k++) {
        near.set(rows.partners[k]);
      }
    }
    return new Defects(maps, lacks, search.isCurved() ? maps.halo.union(near) : near);
  }

  static Defects ofTargets(Search search, PairRows rows, Defects sources) {
    ElementMaps maps = search.target.maps;
    double[] lacks = new double[maps.owned()];
    BitSet near = new BitSet();
    for (int t = 0; t < lacks.length; t++) {
      lacks[t] = maps.volumes[t] - rows.rowSum(t);
      for (int k = rows.starts[t]; k < rows.starts[t + 1] && search.isCurved(); k++) {
        if (sources.nearCurved.get(rows.partners[k])) {
          near.set(t);
        }
      }
    }
    return new Defects(maps, lacks, near);
  }

  /** Whether an element's is more than round-off. */
  boolean matters(int element, Tolerances tolerances) {
    double lack = Math.abs(lacks[element]);
    return lack > Tolerances.STRAIGHT * maps.volumes[element]
        && lack > tolerances.doubtfulVolume(maps, element);
  }

  boolean mattersNearCurved(Tolerances tolerances) {
    return maps.halo
        .ranks()
        .any(nearCurved.stream().anyMatch(element -> matters(element, tolerances)));
  }

  /** The largest that round-off and the stand-ins account for. */
  double allowedGap(int element, Tolerances tolerances) {
    return tolerances.allowedGap(maps, element, nearCurved.get(element));
  }

  /**
   * The elements that lack more than round-off explains. What the slivers of two curved rims may
   * leave, where those run together, counts only at a true gap.
   *
   * @param swept for each element, the volume that the slivers of its pairs sweep
   */
  BitSet partlyCovered(double[] swept, Tessellation mesh, TrueGaps gaps, Tolerances tolerances) {
    BitSet nearRim =
        mesh.isFaceted() || !maps.halo.ranks().any(!nearCurved.isEmpty())
            ? nearCurved
            : mesh.vertices().nearRim();
    BitSet partly = new BitSet(), doubtful = new BitSet();
    for (int e = 0; e < maps.owned(); e++) {
      // Two facetings may differ in area by any share, and anywhere.
      double most = mesh.isFaceted() ? maps.volumes[e] : allowedGap(e, tolerances);
      double noise = nearRim.get(e) ? Math.min(most, 2 * swept[e]) : 0;
      boolean lacking = lacks[e] > 0 && matters(e, tolerances);
      partly.set(e, lacks[e] == maps.volumes[e] || (lacking && lacks[e] > noise));
      doubtful.set(e, lacking && !partly.get(e));
    }
    partly.or(gaps.among(doubtful, lacks));
    return maps.halo.extend(partly);
  }

  /** The covered share of each element, of which only some have less than all. */
  double[] shares(BitSet partly) {
    double[] shares = new double[lacks.length];
    Arrays.setAll(shares, e -> partly.get(e) ? Math.max(0, 1 - lacks[e] / maps.volumes[e]) : 1);
    return shares;
  }
}
