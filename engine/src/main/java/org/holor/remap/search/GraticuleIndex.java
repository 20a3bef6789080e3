package org.holor.remap.search;

import java.util.Arrays;
import java.util.function.IntConsumer;
import org.holor.remap.tessellate.SphericalTiles;
import org.holor.sphere.Degrees;
import org.holor.sphere.Graticule;

/**
 * A lat-lon grid is its own spatial index: a tile may meet a range of its rows and of its columns.
 */
final class GraticuleIndex {
  /** More than the round-off of a longitude, and of the sine of a latitude. */
  private static final double MARGIN = 1e-12;

  private final SphericalTiles probes;

  // The longitudes of the edges and the sines of their latitudes, made to rise.
  private final double[] meridians;
  private final double[] parallels;
  private final boolean westwards;
  private final boolean southwards;

  /** For the tiles of another mesh. */
  GraticuleIndex(Graticule grid, SphericalTiles probes) {
    this.probes = probes;
    meridians = Arrays.stream(grid.longitudes()).sorted().toArray();
    parallels = Arrays.stream(grid.latitudes()).map(Degrees::sin).sorted().toArray();
    westwards = grid.longitudes()[1] < grid.longitudes()[0];
    southwards = grid.latitudes()[1] < grid.latitudes()[0];
  }

  /** Hands over each cell that may meet one of those. */
  void meeting(int tile, IntConsumer found) {
    SphericalTiles.Extent extent = probes.extent(tile);
    int columns = meridians.length - 1;
    if (extent.east() - extent.west() >= Degrees.FULL) {
      meeting(extent, 0, columns - 1, found);
      return;
    }
    double west = extent.west() - MARGIN, east = extent.east() + MARGIN;
    for (double turn = Degrees.FULL * Math.ceil((meridians[0] - east) / Degrees.FULL);
        west + turn <= meridians[columns];
        turn += Degrees.FULL) {
      meeting(extent, cell(meridians, west + turn), cell(meridians, east + turn), found);
    }
  }

  private void meeting(SphericalTiles.Extent extent, int first, int last, IntConsumer found) {
    int columns = meridians.length - 1, rows = parallels.length - 1;
    int top = cell(parallels, extent.north() + MARGIN);
    for (int j = cell(parallels, extent.south() - MARGIN); j <= top; j++) {
      int start = columns * (southwards ? rows - 1 - j : j);
      for (int i = first; i <= last; i++) {
        found.accept(start + (westwards ? columns - 1 - i : i));
      }
    }
  }

  /** The interval between some edges that holds a number, or is nearest to it. */
  private static int cell(double[] edges, double x) {
    int place = Arrays.binarySearch(edges, x);
    return Math.max(0, Math.min(edges.length - 2, place < 0 ? -place - 2 : place));
  }
}
