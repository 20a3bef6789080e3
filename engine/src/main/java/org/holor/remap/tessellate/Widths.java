package org.holor.remap.tessellate;

import java.util.EnumMap;
import java.util.Map;
import org.holor.basis.ElementBasis;
import org.holor.basis.Quadrature;
import org.holor.basis.ReferenceCell;
import org.holor.remap.maps.ElementMaps;
import org.holor.remap.maps.Jacobian;
import org.holor.remap.maps.MapSeries;

/** How thin the elements of a mesh are. It serves one thread. */
public final class Widths {
  private final ElementMaps maps;
  private final MapSeries series;
  private final Map<ReferenceCell, double[][]> points = new EnumMap<>(ReferenceCell.class);
  private final double[] image = new double[3];
  private final double[] jacobian = Jacobian.identity();
  private final double[] inverse = new double[9];

  public Widths(ElementMaps maps) {
    this.maps = maps;
    series = new MapSeries(maps);
  }

  /** One over the longest row of J^-1, at the element's 2^d Gauss points. */
  public double of(int element) {
    double[][] gauss = points.computeIfAbsent(maps.topology.cell(element), Widths::gaussPoints);
    double longest = 0;
    for (int g = 0; g < (maps.isAffine(element) ? 1 : gauss.length); g++) {
      series.evaluate(element, gauss[g], image, jacobian);
      Jacobian.invert(jacobian, inverse);
      for (int row = 0; row < 3 * maps.dimension; row += 3) {
        longest = Math.max(longest, Jacobian.dot(inverse, row, inverse, row));
      }
    }
    return 1 / Math.sqrt(longest);
  }

  private static double[][] gaussPoints(ReferenceCell cell) {
    return cell.product(
        ElementBasis.each(cell, f -> Quadrature.conical(2, cell.dimension(f)).points()));
  }
}
