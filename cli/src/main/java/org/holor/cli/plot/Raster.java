package org.holor.cli.plot;

import java.util.Arrays;

/** What each pixel sees of a field in 2D: the facet, and the value there. */
final class Raster {
  static final int NOTHING = -1;

  /** The pixels that stay free on each side. */
  static final int MARGIN = 2;

  final int width;
  final int height;
  final int[] facet;
  final double[] value;

  /** What a reader needs to know of the view, if anything. */
  final String legend;

  /** It is high enough for a drawing of so many pixels. */
  Raster(int width, double drawn, String legend) {
    this.width = width;
    this.legend = legend;
    // The height is even, so that the raster can be halved exactly.
    height = 2 * ((int) Math.round(drawn / 2) + MARGIN);
    facet = new int[width * height];
    value = new double[facet.length];
    Arrays.fill(facet, NOTHING);
  }

  /** The mesh is centred in a raster of this width, and at most as high. */
  static Raster of(Facets facets, int width) {
    return facets.onSphere()
        ? new MapView(facets, width).paint()
        : new SideView(facets, width).paint();
  }
}
