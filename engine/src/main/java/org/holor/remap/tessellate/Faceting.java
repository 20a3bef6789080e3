package org.holor.remap.tessellate;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntFunction;
import org.holor.basis.Quadrature;
import org.holor.geometry.InverseMap;
import org.holor.kernel.Heap;
import org.holor.polytope.BilinearInverse;
import org.holor.polytope.Inverse;
import org.holor.polytope.Vec3;
import org.holor.polytope.WeightedPoints;
import org.holor.remap.maps.ElementMaps;
import org.holor.remap.maps.Tolerances;

/**
 * The tiles of a surface are flat triangles with their corners on it, and those of a curve
 * segments.
 */
public final class Faceting extends SurfaceTiles {
  public final FacetGraph graph;

  private final FacetCutter cut;
  private final double near;

  /** For each element, its own area over that of its facets. */
  private final double[] scales;

  private Faceting(ElementMaps maps, FacetCutter cut, Tolerances tolerances) {
    super(maps, maps.hulls.forTiles(cut.owners.toArray()));
    this.cut = cut;
    near = tolerances.slack();
    int sides = maps.dimension + 1;
    scales = Heap.doubles(maps.count(), "a number for each element");
    double[] places = Heap.doubles(3L * sides * hulls.count(), "the corners of the facets");
    for (int tile = 0; tile < hulls.count(); tile++) {
      Vec3[] corners = inSpace(tile).corners();
      hulls.enclose(tile, corners, 0);
      for (int k = 0; k < sides; k++) {
        corners[k].write(places, 3 * (sides * tile + k));
      }
      scales[hulls.element(tile)] += facet(tile).extent().length();
    }
    Arrays.setAll(scales, e -> maps.volumes[e] / scales[e]);
    graph = new FacetGraph(places, sides, tolerances.distance(), maps.halo, this::firstTile);
  }

  /** The facets of a mesh that is to meet another. It is collective. */
  public static Faceting of(ElementMaps maps, ElementMaps other, Tolerances tolerances) {
    double larger = meanVolume(maps) / meanVolume(other);
    return new Faceting(
        maps, new FacetCutter(maps, Math.pow(larger, 1.0 / maps.dimension)), tolerances);
  }

  private static double meanVolume(ElementMaps maps) {
    double count = maps.halo.ranks().sum(maps.owned());
    return count == 0 ? 1 : maps.halo.total(maps.volumes) / count;
  }

  /** The number of the tiles of the rank's own elements, which come first. */
  public int owned() {
    return firstTile(maps.owned());
  }

  /** A tile, from its element's first corner. */
  public Facet facet(int tile) {
    return cut.facets.get(tile);
  }

  public Facet inSpace(int tile) {
    return facet(tile).moved(hulls.origin(tile));
  }

  /** What takes an area in a tile to the mesh's measure. */
  public double scale(int tile) {
    return scales[hulls.element(tile)];
  }

  /** About the size of a tile's element. */
  public double elementSize(int tile) {
    return cut.steps * facet(tile).longestEdge();
  }

  /** Whether an element is curved or warped, so that its facets only stand in for it. */
  public boolean isBent(int element) {
    return cut.bent.get(element);
  }

  /**
   * Whether its reference coordinates are affine on each facet, as they are taken to be if curved.
   */
  public boolean isAffine(int element) {
    return !cut.bilinear.get(element);
  }

  /** Whether a point of a tile lies where the surface ends. */
  public boolean isOnBorder(int tile, Vec3 point) {
    Facet facet = inSpace(tile);
    boolean on = false;
    for (int k = 0; k <= maps.dimension; k++) {
      on |= graph.isBorder(tile, k) && facet.nearestOnSide(k, point).distance(point) <= near;
      on |= graph.isOnBorder(tile, k) && facet.corner(k).distance(point) <= near;
    }
    return on;
  }

  /** The elements that touch a place where the surface ends. */
  public BitSet borderElements() {
    BitSet elements = new BitSet();
    for (int tile = 0; tile < hulls.count(); tile++) {
      for (int corner = 0; corner <= maps.dimension; corner++) {
        if (graph.isOnBorder(tile, corner)) {
          elements.set(hulls.element(tile));
        }
      }
    }
    return elements;
  }

  @Override
  public Vec3 nearest(int tile, Vec3 point) {
    return facet(tile).nearest(point.minus(origin(tile))).plus(origin(tile));
  }

  @Override
  public void cover(int tile, Quadrature line, WeightedPoints points) {
    Facet facet = inSpace(tile);
    double area = scale(tile) * facet(tile).extent().length();
    boolean segment = maps.dimension == 1;
    for (int j = 0; j < (segment ? 1 : line.size()); j++) {
      Vec3 end = facet.corner(1).towards(facet.corner(2), segment ? 0 : line.points()[j][0]);
      for (int i = 0; i < line.size(); i++) {
        double s = line.points()[i][0], across = segment ? 1 : 2 * s * line.weights()[j];
        Vec3 point = facet.corner(0).towards(end, s);
        points.add(area * line.weights()[i] * across, point.x(), point.y(), point.z());
      }
    }
  }

  @Override
  public IntFunction<Inverse> inverses() {
    if (cut.level.isEmpty()) {
      return this::inverse;
    }
    InverseMap map = new InverseMap(maps.cells);
    return tile -> cut.level.get(hulls.element(tile)) ? inverse(tile, map) : inverse(tile);
  }

  @Override
  public Vec3 origin(int tile) {
    return hulls.origin(tile);
  }

  /**
   * The element's own, where the facet lies in it. At a curved edge it may lie a little outside.
   */
  private Inverse inverse(int tile, InverseMap map) {
    Inverse ofFacet = inverse(tile);
    double[] point = new double[3];
    map.enter(hulls.element(tile));
    return (x, y, z, at) -> {
      origin(tile).plus(new Vec3(x, y, z)).write(point, 0);
      if (map.invert(point, 0, at) == Double.POSITIVE_INFINITY
          || !(hulls.cell(tile).excess(at) <= Tolerances.OUTSIDE)) {
        ofFacet.locate(x, y, z, at);
      }
    };
  }

  private Inverse inverse(int tile) {
    int element = hulls.element(tile);
    Facet facet = facet(tile), reference = cut.references.get(tile);
    Vec3 extent = facet.extent(), first = facet.corner(0);
    BilinearInverse inverse = new BilinearInverse();
    if (!isAffine(element)) {
      Vec3[] corners = new Vec3[4];
      Arrays.setAll(corners, c -> maps.hulls.corner(element, c));
      inverse.lookAlong(extent, corners);
      return inverse;
    }
    if (maps.dimension == 1) {
      // A segment is the side of a triangle, whose second coordinate counts for nothing.
      Vec3 normal = extent.perpendicular();
      inverse.lookAlong(
          normal, new Vec3[] {first, facet.corner(1), first.plus(normal.cross(extent))});
    } else {
      inverse.lookAlong(extent, facet.corners());
    }
    Vec3 start = reference.corner(0);
    Vec3 e = reference.corner(1).minus(start), f = reference.corner(2).minus(start);
    return (x, y, z, at) -> {
      inverse.locate(x, y, z, at);
      double s = at[0], t = at[1];
      at[0] = start.x() + s * e.x() + t * f.x();
      at[1] = start.y() + s * e.y() + t * f.y();
    };
  }
}
