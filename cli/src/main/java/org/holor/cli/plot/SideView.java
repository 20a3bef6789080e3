package org.holor.cli.plot;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.stream.IntStream;

/**
 * A plane mesh as it is seen from above, or any other surface from the side, where the nearest
 * facet hides the rest.
 */
final class SideView {
  // The rows are the directions to the right, downwards and towards the eye.
  private static final double[][] FROM_ABOVE = {{1, 0, 0}, {0, -1, 0}, {0, 0, 1}};
  private static final double[][] OBLIQUE = {
    {0.8, 0.6, 0}, {0.36, -0.48, -0.8}, {0.48, -0.64, 0.6}
  };

  private final Facets facets;
  private final Raster raster;
  private final double[] nearness;
  private final double[] x;
  private final double[] y;
  private final double[] z;

  SideView(Facets facets, int width) {
    this.facets = facets;
    int corners = facets.values().length;
    DoubleSummaryStatistics depth = range(along(facets, FROM_ABOVE[2]));
    DoubleSummaryStatistics breadth = range(along(facets, FROM_ABOVE[0]));
    double[][] view = extent(depth) <= 1e-9 * extent(breadth) ? FROM_ABOVE : OBLIQUE;
    x = along(facets, view[0]);
    y = along(facets, view[1]);
    z = along(facets, view[2]);
    DoubleSummaryStatistics across = range(x);
    DoubleSummaryStatistics down = range(y);
    double zoom = (width - 2 * Raster.MARGIN) / Math.max(extent(across), extent(down));
    raster = new Raster(width, zoom * extent(down), "");
    for (int i = 0; i < corners; i++) {
      x[i] = width / 2.0 + zoom * (x[i] - across.getMin() - extent(across) / 2);
      y[i] = Raster.MARGIN + zoom * (y[i] - down.getMin());
    }

    nearness = new double[raster.facet.length];
  }

  Raster paint() {
    facets.forEachTriangle(this::fill);
    return raster;
  }

  /** Fills the triangle of corner a and the next two. */
  private void fill(int f, int a) {
    double[] values = facets.values();
    int b = a + 1;
    int c = a + 2;
    double area = (x[b] - x[a]) * (y[c] - y[a]) - (x[c] - x[a]) * (y[b] - y[a]);
    int left = (int) Math.min(x[a], Math.min(x[b], x[c]));
    int right = (int) Math.max(x[a], Math.max(x[b], x[c]));
    int top = (int) Math.min(y[a], Math.min(y[b], y[c]));
    int bottom = (int) Math.max(y[a], Math.max(y[b], y[c]));
    for (int row = top; row <= bottom; row++) {
      for (int column = left; column <= right; column++) {
        // The pixel's centre is a + s (b - a) + t (c - a).
        double dx = column + 0.5 - x[a];
        double dy = row + 0.5 - y[a];
        double s = (dx * (y[c] - y[a]) - dy * (x[c] - x[a])) / area;
        double t = (dy * (x[b] - x[a]) - dx * (y[b] - y[a])) / area;
        double near = z[a] + s * (z[b] - z[a]) + t * (z[c] - z[a]);
        int pixel = row * raster.width + column;
        boolean inside = Math.min(Math.min(s, t), 1 - s - t) > -1e-9;
        if (inside && (raster.facet[pixel] == Raster.NOTHING || near > nearness[pixel])) {
          raster.facet[pixel] = f;
          nearness[pixel] = near;
          raster.value[pixel] =
              values[a] + s * (values[b] - values[a]) + t * (values[c] - values[a]);
        }
      }
    }
  }

  private static double[] along(Facets facets, double[] direction) {
    return IntStream.range(0, facets.values().length)
        .mapToDouble(
            i ->
                direction[0] * facets.coordinate(i, 0)
                    + direction[1] * facets.coordinate(i, 1)
                    + direction[2] * facets.coordinate(i, 2))
        .toArray();
  }

  private static DoubleSummaryStatistics range(double[] values) {
    return Arrays.stream(values).summaryStatistics();
  }

  private static double extent(DoubleSummaryStatistics range) {
    return range.getMax() - range.getMin();
  }
}
