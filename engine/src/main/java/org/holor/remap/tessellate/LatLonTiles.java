package org.holor.remap.tessellate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.holor.basis.Quadrature;
import org.holor.geometry.Corners;
import org.holor.polytope.Ints;
import org.holor.polytope.Vec3;
import org.holor.polytope.WeightedPoints;
import org.holor.remap.maps.ElementMaps;
import org.holor.remap.maps.Hulls;
import org.holor.sphere.Graticule;
import org.holor.sphere.LatLonBox;
import org.holor.sphere.Span;
import org.holor.threads.Interruption;
import org.jspecify.annotations.Nullable;

/** The cells between meridians and parallels. A large one is cut into equal boxes. */
public final class LatLonTiles extends SphericalTiles {
  /** The most degrees across a tile. Its sides are then short arcs, and its lenses thin. */
  private static final double WIDEST = 45;

  private final @Nullable Graticule grid;

  /** The tiles, unless they are that grid's cells. */
  private final List<LatLonBox> boxes;

  private LatLonTiles(
      ElementMaps maps, Hulls hulls, @Nullable Graticule grid, List<LatLonBox> boxes) {
    super(maps, hulls);
    this.grid = grid;
    this.boxes = boxes;
  }

  static LatLonTiles cut(ElementMaps maps) {
    Graticule grid = maps.cells.graticule().filter(LatLonTiles::isFine).orElse(null);
    if (grid != null) {
      return new LatLonTiles(maps, maps.hulls, grid, List.of());
    }
    Corners corners = new Corners(maps.cells);
    List<LatLonBox> boxes = new ArrayList<>();
    Ints owners = new Ints();
    for (int e = 0; e < maps.count(); e++) {
      Interruption.check();
      Vec3[] own = corners.of(e);
      LatLonBox cell = LatLonBox.between(own[0], own[3]);
      for (Span latitudes : parts(cell.latitudes())) {
        for (Span longitudes : parts(cell.longitudes())) {
          boxes.add(new LatLonBox(longitudes, latitudes));
          owners.add(e);
        }
      }
    }
    Hulls hulls = maps.hulls.forTiles(owners.toArray());
    double radius = maps.reach();
    Vec3[] placed = new Vec3[4];
    for (int tile = 0; tile < boxes.size(); tile++) {
      LatLonBox box = boxes.get(tile);
      Arrays.setAll(placed, c -> box.corner(c % 2 == 1, c > 1).times(radius));
      hulls.enclose(tile, placed, radius * box.bulge());
    }
    return new LatLonTiles(maps, hulls, null, boxes);
  }

  /** The grid whose cells the tiles are, if there is one. */
  public Optional<Graticule> grid() {
    return Optional.ofNullable(grid);
  }

  public LatLonBox box(int tile) {
    return grid != null ? grid.cell(tile) : boxes.get(tile);
  }

  /** On the unit sphere. */
  public double area(int tile) {
    return grid != null ? grid.area(tile) : boxes.get(tile).area();
  }

  @Override
  public Extent extent(int tile) {
    Span longitudes = box(tile).longitudes(), latitudes = box(tile).latitudes();
    return new Extent(longitudes.from(), longitudes.to(), latitudes.sinFrom(), latitudes.sinTo());
  }

  @Override
  Vec3 nearestDirection(int tile, Vec3 direction) {
    return box(tile).nearest(direction);
  }

  @Override
  void coverOnUnitSphere(int tile, Quadrature line, WeightedPoints points) {
    box(tile).cover(line, points);
  }

  private static boolean isFine(Graticule grid) {
    return IntStream.range(0, grid.columns()).allMatch(c -> grid.column(c).width() <= WIDEST)
        && IntStream.range(0, grid.rows()).allMatch(r -> grid.row(r).width() <= WIDEST);
  }

  private static List<Span> parts(Span whole) {
    int count = (int) Math.ceil(whole.width() / WIDEST);
    return count == 1
        ? List.of(whole)
        : IntStream.range(0, count)
            .mapToObj(k -> Span.between(whole.at((double) k / count), whole.at((k + 1.0) / count)))
            .toList();
  }
}
