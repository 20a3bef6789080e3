package org.holor.remap.tessellate;

import java.util.function.IntFunction;
import org.holor.basis.Quadrature;
import org.holor.geometry.Corners;
import org.holor.polytope.Inverse;
import org.holor.polytope.Vec3;
import org.holor.polytope.WeightedPoints;
import org.holor.remap.maps.ElementMaps;
import org.holor.remap.maps.Hulls;
import org.holor.sphere.Chart;
import org.holor.sphere.LatLon;

/** The tiles of a mesh on a sphere. They are exact parts of its elements, on the unit sphere. */
public abstract sealed class SphericalTiles extends SurfaceTiles
    permits GreatCircleTiles, LatLonTiles {
  /**
   * The longitudes and the sines of the latitudes between which a tile lies. It spans less than 180
   * degrees, or all of them.
   */
  public record Extent(double west, double east, double south, double north) {}

  public final Chart chart;

  SphericalTiles(ElementMaps maps, Hulls hulls) {
    super(maps, hulls);
    chart = maps.cells.chart().orElseThrow();
  }

  public static SphericalTiles of(ElementMaps maps) {
    return maps.cells.chart().orElseThrow() instanceof LatLon
        ? LatLonTiles.cut(maps)
        : GreatCircleTiles.cut(maps);
  }

  public abstract Extent extent(int tile);

  abstract Vec3 nearestDirection(int tile, Vec3 direction);

  abstract void coverOnUnitSphere(int tile, Quadrature line, WeightedPoints points);

  @Override
  public final Vec3 nearest(int tile, Vec3 point) {
    return nearestDirection(tile, point.unit()).times(chart.radius());
  }

  @Override
  public final void cover(int tile, Quadrature line, WeightedPoints points) {
    double r = chart.radius();
    coverOnUnitSphere(tile, line, (w, x, y, z) -> points.add(r * r * w, r * x, r * y, r * z));
  }

  @Override
  public final IntFunction<Inverse> inverses() {
    Corners corners = new Corners(maps.cells);
    return tile -> chart.inverse(corners.of(hulls.element(tile)));
  }

  @Override
  public final Vec3 origin(int tile) {
    return Vec3.ZERO;
  }
}
