package org.holor.remap.tessellate;

import org.holor.kernel.PointKernels;
import org.holor.remap.maps.ElementMaps;
import org.holor.remap.maps.Hulls;
import org.holor.remap.maps.MapSeries;

/** Puts the corners of each tile on its element's own map. */
final class OnTrueMap implements Tessellation.Placement {
  private static final int N = PointKernels.BATCH;

  private final int dimension;
  private final MapSeries series;
  private final double[] batch = new double[3 * N];

  OnTrueMap(ElementMaps maps) {
    dimension = maps.dimension;
    series = new MapSeries(maps);
  }

  @Override
  public void place(Hulls tiles, int tile, double[] reference) {
    for (int i = 0; i < reference.length; i++) {
      batch[i % 3 * N + i / 3] = reference[i];
    }
    double[] images = series.at(tiles.element(tile), batch, reference.length / 3);
    for (int i = 0; i < reference.length; i++) {
      tiles.corners()[tile * tiles.stride() + i] =
          i % 3 < dimension ? images[i % 3 * N + i / 3] : 0;
    }
  }
}
