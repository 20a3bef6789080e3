package org.holor.remap.search;

import java.util.Arrays;
import java.util.BitSet;
import org.holor.basis.ElementBasis;
import org.holor.basis.Family;
import org.holor.basis.ReferenceCell;
import org.holor.remap.maps.ElementMaps;
import org.holor.remap.maps.MapSeries;

/**
 * Tells a gap between two curved meshes from what their stand-ins leave at a rim that both follow.
 * It looks for an element's nodes in the other mesh itself, and serves one thread.
 */
public final class TrueGaps {
  /** Most rims leave less than this share, and a few nodes of their elements are tried. */
  private static final double SMALL = 0.01;

  private final Search search;
  private final boolean ofTarget;
  private final ElementMaps own;
  private final MapSeries series;

  /** For the elements of the target, or else of the source. */
  public TrueGaps(Search search, boolean ofTarget) {
    this.search = search;
    this.ofTarget = ofTarget;
    own = (ofTarget ? search.target : search.source).maps;
    series = new MapSeries(own);
  }

  /**
   * Those of some of the rank's own elements that have a node so far outside as to explain half of
   * the volume that they lack. It is collective.
   */
  public BitSet among(BitSet doubtful, double[] lacks) {
    BitSet gaps = new BitSet();
    if (!search.isInSpace() || !search.ranks().any(!doubtful.isEmpty())) {
      return gaps;
    }
    PointLocator.Finder finder =
        PointLocator.of((ofTarget ? search.source : search.target).maps.cells).finder();
    doubtful.stream()
        // A polytope's map is that of a box round it, and its own faces are flat.
        .filter(e -> own.polytopes().isEmpty() && explain(finder, e, lacks[e] / own.volumes[e]))
        .forEach(gaps::set);
    return gaps;
  }

  private boolean explain(PointLocator.Finder finder, int element, double share) {
    ReferenceCell cell = own.topology.cell(element);
    double[] place = new double[3], jacobian = new double[9];
    int degree = share < SMALL ? 2 : 6;
    for (double[] node :
        cell.product(ElementBasis.of(cell, degree, Family.GAUSS_LOBATTO).nodes())) {
      series.evaluate(element, node, place, jacobian);
      if (distance(finder, element, place) > share / 2 * own.thickness(element)) {
        return true;
      }
    }
    return false;
  }

  /** That of a place, which is given from the element's origin. */
  private double distance(PointLocator.Finder finder, int element, double[] place) {
    double least = Double.POSITIVE_INFINITY, sign = ofTarget ? 1 : -1;
    double[] origins = own.hulls.origins(), point = new double[3];
    for (double[] shift : search.translations) {
      Arrays.setAll(
          point,
          k -> k < own.dimension ? origins[3 * element + k] + place[k] + sign * shift[k] : 0);
      finder.find(
          point, other -> ofTarget ? search.admits(element, other) : search.admits(other, element));
      least = Math.min(least, finder.distance());
    }
    return least;
  }
}
