package org.holor.cli.plot;

import java.util.Arrays;
import java.util.Locale;
import java.util.stream.IntStream;
import org.holor.polytope.Vec3;
import org.holor.sphere.Degrees;
import org.holor.sphere.LatLon;

/**
 * A mesh on a sphere as a map in longitude and latitude. Each pixel looks for the triangle that
 * holds its direction, so the date line and the poles need no cutting.
 */
final class MapView {
  /** The longitudes and latitudes, in degrees, between which something lies. */
  private record Window(double west, double east, double south, double north) {
    Window joined(Window other) {
      return new Window(
          Math.min(west, other.west),
          Math.max(east, other.east),
          Math.min(south, other.south),
          Math.max(north, other.north));
    }
  }

  private final Facets facets;
  private final Vec3[] corners;
  private final Window window;
  private final Raster raster;

  /** The pixels of one degree, and the column of the window's west side. */
  private final double zoom;

  private final double left;

  MapView(Facets facets, int width) {
    this.facets = facets;
    corners =
        IntStream.range(0, facets.values().length)
            .mapToObj(corner -> Vec3.at(facets.points(), 3 * corner).unit())
            .toArray(Vec3[]::new);
    // A region across the date line gets longitudes past 180.
    double middle = Degrees.near(LatLon.longitude(Vec3.sum(corners)), 45);
    Window[] all = {around(0, middle)};
    facets.forEachTriangle((facet, corner) -> all[0] = all[0].joined(around(corner, middle)));
    window =
        all[0].east - all[0].west < Degrees.FULL
            ? all[0]
            : new Window(-180, 180, all[0].south, all[0].north);
    double wide = window.east - window.west, high = window.north - window.south;
    zoom = (width - 2 * Raster.MARGIN) / Math.max(wide, high);
    left = (width - zoom * wide) / 2;
    String legend =
        String.format(
            Locale.ROOT,
            "longitude %.4g to %.4g, latitude %.3g to %.3g",
            window.west,
            window.east,
            window.south,
            window.north);
    raster =
        new Raster(width, zoom * high, legend.replace('-', '\u2212').replaceAll("\\.0+\\b", ""));
  }

  Raster paint() {
    facets.forEachTriangle(
        (facet, corner) -> {
          Window own = around(corner, (window.west + window.east) / 2);
          // A great circle rises above its ends by less than this.
          double rise = (own.east - own.west) / 8;
          for (double turn : new double[] {-Degrees.FULL, 0, Degrees.FULL}) {
            fill(
                facet,
                corner,
                new Window(own.west + turn, own.east + turn, own.south - rise, own.north + rise));
          }
        });
    return raster;
  }

  /**
   * That of a triangle's corners, near a longitude. One that holds a pole goes all the way round.
   */
  private Window around(int first, double longitude) {
    Vec3[] own = Arrays.copyOfRange(corners, first, first + 3);
    double middle = Degrees.near(LatLon.longitude(Vec3.sum(own)), longitude);
    Window box = new Window(middle, middle, 90, -90);
    for (Vec3 corner : own) {
      double radius = Math.hypot(corner.x(), corner.y());
      double x = radius < 1e-12 ? middle : Degrees.near(LatLon.longitude(corner), middle);
      double y = Math.toDegrees(Math.atan2(corner.z(), radius));
      box = box.joined(new Window(x, x, y, y));
    }
    if (box.east - box.west < 179) {
      return box;
    }
    boolean north = Vec3.sum(own).z() > 0;
    return new Window(
        longitude - 180, longitude + 180, north ? box.south : -90, north ? 90 : box.north);
  }

  private void fill(int facet, int a, Window box) {
    Vec3[] normals = new Vec3[3];
    Arrays.setAll(
        normals,
        k ->
            corners[a + (k + 1) % 3].cross(
                corners[a + (k + 2) % 3].minus(corners[a + (k + 1) % 3])));
    double volume = normals[0].dot(corners[a]);
    int first = column(Math.max(box.west, window.west)),
        last = column(Math.min(box.east, window.east));
    int top = row(Math.min(box.north, window.north)),
        bottom = row(Math.max(box.south, window.south));
    for (int row = top; row < bottom && volume != 0; row++) {
      double latitude = window.north - (row + 0.5 - Raster.MARGIN) / zoom;
      for (int column = first; column < last; column++) {
        Vec3 direction = LatLon.direction(window.west + (column + 0.5 - left) / zoom, latitude);
        double least = 0, sum = 0, value = 0;
        for (int k = 0; k < 3; k++) {
          double weight = normals[k].dot(direction) / volume;
          least = Math.min(least, weight);
          sum += weight;
          value += weight * facets.values()[a + k];
        }
        if (least > -1e-9) {
          raster.facet[row * raster.width + column] = facet;
          raster.value[row * raster.width + column] = value / sum;
        }
      }
    }
  }

  /** The first whose centre lies east of a longitude. */
  private int column(double longitude) {
    return (int) Math.round(left + zoom * (longitude - window.west));
  }

  private int row(double latitude) {
    return (int) Math.round(Raster.MARGIN + zoom * (window.north - latitude));
  }
}
