package org.holor.remap.tessellate;

import org.holor.basis.Modes;
import org.holor.remap.maps.ElementMaps;
import org.holor.remap.maps.Hulls;
import org.holor.remap.maps.MapSeries;

/** Puts the corners of each tile on its element's own map. */
final class OnTrueMap implements Tessellation.Placement {
  private static final int N = Modes.BATCH;

  private final int dimension;
  private final MapSeries series;
  private final double[] batch = new double[3 * N];
  private final double[] images = new double[MapSeries.ROWS * N];

  OnTrueMap(ElementMaps maps) {
    dimension = maps.dimension;
    series = new MapSeries(maps);
  }

  @Override
  public void place(Hulls tiles, int tile, double[] reference) {
    for (int i = 0; i < reference.length; i++) {
      batch[i % 3 * N + i / 3] = reference[i];
    }
    series.evaluateBatch(tiles.element(tile), batch, images);
    for (int i = 0; i < reference.length; i++) {
      tiles.corners()[tile * tiles.stride() + i] = i % 3 < dimension ? images[i % 3 * N + i / 3] : 0;
    }
  }
}
