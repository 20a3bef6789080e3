package org.holor.remap.repair;

import java.util.BitSet;
import java.util.EnumMap;
import java.util.Map;
import org.holor.basis.ElementBasis;
import org.holor.basis.Family;
import org.holor.basis.ReferenceCell;
import org.holor.numbering.Offsets;
import org.holor.remap.integrate.ElementMass;
import org.holor.remap.integrate.Integrand;
import org.holor.remap.integrate.PairRows;
import org.holor.remap.maps.ElementMaps;
import org.holor.remap.maps.Jacobian;
import org.holor.remap.maps.MapSeries;
import org.holor.remap.tessellate.Widths;

/**
 * Gives a linear field its right mass in each element at a curved rim or a hanging face. The {@link
 * Fluxes} of volume carry each source element's mean, which would cost the order there. So the
 * surplus of the field x_a is routed too, and each such flux carries the slope du_K/dx_a.
 */
final class SlopeFluxes {
  private final ElementMaps source;
  private final int degree;
  private final MapSeries series;
  private final Map<ReferenceCell, double[][]> slopes = new EnumMap<>(ReferenceCell.class);

  private SlopeFluxes(Integrand integrand) {
    source = integrand.source();
    degree = integrand.sourceDegree();
    series = new MapSeries(source);
  }

  /**
   * Adds them to the blocks of some source elements, where the source's degree is high enough to
   * gain by it.
   */
  static void add(Integrand integrand, MixedMass matrix, Fluxes fluxes, BitSet band) {
    if (integrand.sourceDegree() < Math.min(2, integrand.source().degree)
        || integrand.search().wraps()) {
      return;
    }
    SlopeFluxes slopes = new SlopeFluxes(integrand);
    ElementMaps target = integrand.target();
    PairRows rows = matrix.rows;
    Widths widths = new Widths(slopes.source);
    Offsets loads = Offsets.ofNodes(target.topology, integrand.targetDegree());
    double[] from = target.hulls.bounds(), load = new double[loads.total()];

    for (int axis = 0; axis < target.dimension; axis++) {
      matrix.apply(
          false, ElementMass.coordinate(slopes.source, slopes.degree, axis, from[axis]), load);
      double[] surplus = ElementMass.firstMoments(target, axis, from[axis]);
      for (int t = 0; t < surplus.length; t++) {
        surplus[t] = load[loads.start(t)] - surplus[t] * (rows.rowSum(t) / target.volumes[t]);
      }
      double[] moved =
          fluxes.ofMoments(band, surplus, s -> integrand.search().tolerances.gap() * widths.of(s));
      for (int k = 0; k < rows.pairs; k++) {
        if (moved[k] != 0) {
          rows.addToFirstRow(k, moved[k], slopes.slope(rows.partners[k], axis));
        }
      }
    }
  }

  /** That of each mode along an axis of space, at an element's centre. */
  private double[] slope(int element, int axis) {
    ReferenceCell cell = source.topology.cell(element);
    double[] centre = {cell.centre(0), cell.centre(1), cell.centre(2)};
    double[][] own =
        slopes.computeIfAbsent(
            cell, c -> ElementBasis.of(c, degree, Family.MODAL).slopesAt(centre));
    double[] jacobian = Jacobian.identity(),
        inverse = new double[9],
        slope = new double[own[0].length];
    series.evaluate(element, centre, new double[3], jacobian);
    Jacobian.invert(jacobian, inverse);
    for (int k = 0; k < own.length; k++) {
      for (int i = 1; i < slope.length; i++) {
        slope[i] += inverse[3 * k + axis] * own[k][i];
      }
    }
    return slope;
  }
}
