package org.holor.remap.maps;

import java.util.Arrays;
import org.holor.geometry.Corners;
import org.holor.geometry.MeshGeometry;
import org.holor.geometry.PolytopalGeometry;
import org.holor.geometry.Positions;
import org.holor.polytope.Vec3;
import org.holor.sphere.Chart;
import org.holor.sphere.Graticule;
import org.holor.sphere.LatLon;
import org.holor.sphere.LatLonBox;
import org.holor.threads.Interruption;

/** Finds the corners of the elements of a curve or a surface, and boxes that hold them whole. */
final class EmbeddedHulls {
  private final MeshGeometry cells;
  private final Hulls hulls;
  private final Corners corners;

  private EmbeddedHulls(MeshGeometry cells, Hulls hulls) {
    this.cells = cells;
    this.hulls = hulls;
    corners = new Corners(cells);
  }

  /** Starts at some element, and returns the largest absolute coordinate of all. */
  static double fill(MeshGeometry cells, Hulls hulls, int first) {
    EmbeddedHulls filler = new EmbeddedHulls(cells, hulls);
    Chart chart = cells.chart().orElse(null);
    if (chart != null) {
      filler.fillOnSphere(chart, first);
      return chart.radius();
    }
    filler.fillInSpace(first);
    return Arrays.stream(hulls.boxes()).map(Math::abs).max().orElse(0);
  }

  private void fillOnSphere(Chart chart, int first) {
    Graticule grid = cells.graticule().orElse(null);
    for (int e = first; e < hulls.count(); e++) {
      Interruption.check();
      Vec3[] own = grid == null ? corners.of(e) : grid.corners(e), placed = new Vec3[own.length];
      for (int c = 0; c < own.length; c++) {
        placed[c] = grid == null ? chart.toSphere(own[c]) : own[c].times(chart.radius());
      }
      take(e, placed);
      if (chart instanceof LatLon) {
        LatLonBox cell = grid == null ? LatLonBox.between(own[0], own[3]) : grid.cell(e);
        hulls.enclose(e, placed, chart.radius() * cell.bulge());
      } else {
        hulls.encloseOnSphere(e, placed, chart.radius());
      }
    }
  }

  private void fillInSpace(int first) {
    Positions positions = new Positions(cells, cell -> cells.shapeBasis(cell).nodes());
    double[] node = new double[3];
    for (int e = first; e < hulls.count(); e++) {
      Interruption.check();
      Vec3[] own = corners.of(e);
      take(e, own);
      hulls.enclose(e, own, 0);
      if (cells.degree() > 1) {
        Vec3[] nodes = new Vec3[positions.enter(e)];
        double size = 0;
        for (int n = 0; n < nodes.length; n++) {
          positions.get(n, node, 0);
          nodes[n] = Vec3.at(node, 0);
          size = Math.max(size, nodes[n].distance(nodes[0]));
        }
        hulls.enclose(e, nodes, Tolerances.BEYOND_NODES * size);
      }
    }
  }

  /** A polygon has no corners of a reference cell. */
  private void take(int e, Vec3[] own) {
    own[0].write(hulls.origins(), 3 * e);
    for (int c = 1; c < own.length && !(cells instanceof PolytopalGeometry); c++) {
      own[c].minus(own[0]).write(hulls.corners(), e * hulls.stride() + 3 * c);
    }
  }
}
