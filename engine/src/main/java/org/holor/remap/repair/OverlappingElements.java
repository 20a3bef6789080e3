package org.holor.remap.repair;

import java.util.BitSet;
import java.util.Locale;
import org.holor.basis.ElementBasis;
import org.holor.basis.Family;
import org.holor.basis.ReferenceCell;
import org.holor.kernel.PointKernels;
import org.holor.ranks.Halo;
import org.holor.remap.integrate.Integrand;
import org.holor.remap.integrate.PairRows;
import org.holor.remap.maps.ElementMaps;
import org.holor.remap.maps.Locator;
import org.holor.remap.maps.MapSeries;
import org.holor.remap.maps.Tolerances;
import org.holor.remap.search.Matching;
import org.holor.remap.search.Search;
import org.holor.remap.tessellate.Tessellation;
import org.holor.threads.Team;

/**
 * Refuses a mesh that covers some place twice, where its field would have two values. Such elements
 * leave a defect in the other mesh, so only those at a defect are intersected with their own.
 */
final class OverlappingElements {
  private static final int N = PointKernels.BATCH;

  /** The nodes of this degree are tried. */
  private static final int DEGREE = 6;

  private OverlappingElements() {}

  /** An overlap counts from some least share of the smaller element. */
  static void refuse(Search search, PairRows rows, Coverage coverage, double least, Team team) {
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
    refuse(search.source, search.matching, "source", sources, search.tolerances, least, team);
    refuse(
        search.target,
        search.matching.reversed(),
        "target",
        targets,
        search.tolerances,
        least,
        team);
  }

  private static void refuse(
      Tessellation mesh,
      Matching matching,
      String name,
      BitSet suspects,
      Tolerances tolerances,
      double least,
      Team team) {
    if (!mesh.maps.halo.ranks().any(!mesh.maps.halo.union(suspects).isEmpty())) {
      return;
    }
    ElementMaps maps = mesh.maps;
    Search others =
        Search.of(mesh, mesh, tolerances, matching.withinSource())
            .filtered((e, other) -> e != other);
    PairRows rows = Integrand.ofVolumes(others).integrate(suspects::get, team);
    for (int e = 0; e < rows.count(); e++) {
      for (int k = rows.starts[e]; k < rows.starts[e + 1]; k++) {
        int other = rows.partners[k];
        double smaller = Math.min(maps.volumes[e], maps.volumes[other]);
        double surplus =
            rows.volumes[k]
                - least * smaller
                - Math.max(
                    tolerances.doubtfulVolume(maps, e), tolerances.doubtfulVolume(maps, other));
        // The slivers at a hanging face leave a volume too.
        if (surplus > rows.swept(k) / 2
            || (surplus > 0
                && others.isInSpace()
                && (holdsAPoint(maps, e, other) || holdsAPoint(maps, other, e)))) {
          throw new IllegalArgumentException(
              String.format(
                  Locale.ROOT,
                  "%s of the %s overlap near %s, in %.3g %% of the smaller. A remap"
                      + " needs each place covered once: remove the cells that are listed twice or"
                      + " lie over others.",
                  named(maps, Math.min(e, other), Math.max(e, other)),
                  name,
                  maps.cells.position(maps.volumes[e] == smaller ? e : other),
                  Math.min(100, 100 * rows.volumes[k] / smaller)));
        }
      }
    }
  }

  /** The first is the rank's own. */
  private static String named(ElementMaps maps, int first, int second) {
    int cell = maps.cells.cellOf(first);
    return second < maps.owned()
        ? "Elements %s and %s".formatted(cell, maps.cells.cellOf(second))
        : "Element %s and one on rank %s".formatted(cell, Halo.owner(maps.halo.name(second)));
  }

  /** Whether one element has one of another's nodes well inside it. */
  private static boolean holdsAPoint(ElementMaps maps, int element, int other) {
    ReferenceCell cell = maps.topology.cell(element), its = maps.topology.cell(other);
    MapSeries series = new MapSeries(maps);
    Locator locator = new Locator(maps);
    locator.startAt(element, new double[] {cell.centre(0), cell.centre(1), cell.centre(2)});
    double[][] points = its.product(ElementBasis.of(its, DEGREE, Family.GAUSS_LOBATTO).nodes());
    double[] batch = new double[4 * N],
        found = new double[4 * N],
        point = new double[3],
        jacobian = new double[9];
    double[] origins = maps.hulls.origins();
    for (int first = 0; first < points.length; first += N) {
      for (int i = 0; i < N; i++) {
        series.evaluate(other, points[(first + i) % points.length], point, jacobian);
        for (int axis = 0; axis < maps.dimension; axis++) {
          batch[axis * N + i] =
              point[axis] + origins[3 * other + axis] - origins[3 * element + axis];
        }
      }
      long lost = locator.invert(batch, new double[3], N, false, found);
      for (int i = 0; i < N; i++) {
        if ((lost >> i & 1) == 0
            && cell.excess(new double[] {found[i], found[N + i], found[2 * N + i]})
                < -Tolerances.OVERLAP) {
          return true;
        }
      }
    }
    return false;
  }
}
