package org.holor.remap.search;

import java.util.function.IntFunction;
import java.util.function.Supplier;
import org.holor.geometry.InverseMap;
import org.holor.geometry.Spheres;
import org.holor.polytope.Inverse;
import org.holor.polytope.Vec3;
import org.holor.remap.maps.ElementMaps;
import org.holor.remap.maps.Tolerances;
import org.holor.remap.tessellate.Faceting;
import org.holor.remap.tessellate.SphericalTiles;
import org.holor.remap.tessellate.SurfaceTiles;

/**
 * Finds the point of an element of a curve or a surface that is nearest to another. It serves one
 * thread.
 */
sealed interface SurfacePoints {
  static Supplier<SurfacePoints> of(ElementMaps maps, Tolerances tolerances) {
    if (maps.cells.chart().isEmpty() && maps.polytopes().isEmpty()) {
      return () -> new OnMaps(maps, new InverseMap(maps.cells));
    }
    SurfaceTiles tiles =
        maps.cells.chart().isPresent()
            ? SphericalTiles.of(maps)
            : Faceting.of(maps, maps, tolerances);
    return () -> new OnTiles(tiles, tiles.inverses());
  }

  /** Writes its reference coordinates, and returns its distance. */
  double distance(int element, Vec3 point, double[] reference);

  /** The point that a caller's stands for. */
  default double[] settled(double[] point) {
    return point;
  }

  /** By the method of Gauss and Newton. */
  record OnMaps(ElementMaps maps, InverseMap map) implements SurfacePoints {
    @Override
    public double distance(int element, Vec3 point, double[] reference) {
      map.enter(element);
      double unused = map.invert(new double[] {point.x(), point.y(), point.z()}, 0, reference);
      maps.topology.cell(element).clamp(reference);
      return map.image(reference).distance(point);
    }
  }

  /** Where the tiles are the elements' own parts. */
  record OnTiles(SurfaceTiles tiles, IntFunction<Inverse> inverses) implements SurfacePoints {
    @Override
    public double distance(int element, Vec3 point, double[] reference) {
      double least = Double.POSITIVE_INFINITY;
      for (int tile = tiles.firstTile(element); tile < tiles.firstTile(element + 1); tile++) {
        Vec3 foot = tiles.nearest(tile, point), own = foot.minus(tiles.origin(tile));
        if (foot.distance(point) < least && tiles.maps.polytopes().isEmpty()) {
          inverses.apply(tile).locate(own.x(), own.y(), own.z(), reference);
        }
        least = Math.min(least, foot.distance(point));
      }
      return least;
    }

    /** A point is on a sphere if it is as near to it as a vertex must be. */
    @Override
    public double[] settled(double[] point) {
      double scale =
          tiles instanceof SphericalTiles sphere
              ? sphere.chart.radius() / Vec3.at(point, 0).length()
              : 1;
      return Math.abs(scale - 1) <= Spheres.OFF_SPHERE
          ? new double[] {scale * point[0], scale * point[1], scale * point[2]}
          : point;
    }
  }
}
