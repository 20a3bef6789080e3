package org.holor.remap.tessellate;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.holor.basis.ReferenceCell;
import org.holor.geometry.Refined;
import org.holor.kernel.Heap;
import org.holor.polytope.Vec3;
import org.holor.remap.maps.ElementMaps;
import org.holor.remap.maps.Hulls;
import org.holor.remap.maps.Jacobian;
import org.holor.remap.maps.MapSeries;
import org.holor.remap.maps.Tolerances;
import org.holor.remap.maps.Vertices;
import org.holor.threads.Interruption;
import org.jspecify.annotations.Nullable;

/**
 * A mesh cut into straight tiles. An element with flat faces is its own, and so is a polytope. A
 * curved one is cut evenly in its reference cell, so finely that its faces stray from the tiles' by
 * a small part of the thinnest element near them, in either mesh. Neighbours agree on their tiles'
 * corners. A curve or a surface has {@link SurfaceTiles} instead. Threads may share it.
 */
public final class Tessellation {
  /** The mesh that this one is to be intersected with. */
  public interface Surroundings {
    /** The least width of an element that meets a box, or a bound if that is less. */
    double leastWidth(double[] box, double bound);
  }

  /** Writes the corners of a tile, which has these in its element's reference cell. */
  interface Placement {
    void place(Hulls tiles, int tile, double[] reference);
  }

  public final ElementMaps maps;
  public final Hulls tiles;

  private final Curvature curvature;
  private final @Nullable SurfaceTiles surface;

  // For each element of a curved mesh: its first tile, its tiling, and the sign of its Jacobian.
  private final int[] firstTiles;
  private final Tiling[] tilings;
  private final byte[] signs;

  private final Tolerances tolerances;
  private @Nullable StandIns standIns;
  private @Nullable Vertices vertices;

  private Tessellation(ElementMaps maps, Curvature curvature, Hulls tiles, Tolerances tolerances) {
    this(maps, curvature, tiles, null, tolerances);
  }

  private Tessellation(
      ElementMaps maps,
      Curvature curvature,
      Hulls tiles,
      @Nullable SurfaceTiles surface,
      Tolerances tolerances) {
    this.surface = surface;
    this.tolerances = tolerances;
    this.maps = maps;
    this.curvature = curvature;
    this.tiles = tiles;
    int count = curvature.faces().length;
    firstTiles = Heap.ints(count + 1L, "the tiles of the elements");
    tilings = new Tiling[count];
    signs = new byte[count];
  }

  /** Cuts a mesh, which messages call by a name. It is collective. */
  public static Tessellation of(
      ElementMaps maps, String name, Surroundings surroundings, Tolerances tolerances) {
    Curvature curvature = Curvature.of(maps, surroundings, tolerances);
    if (!curvature.isCurved()) {
      return new Tessellation(maps, curvature, maps.hulls, tolerances);
    }
    int[] cuts = Resolution.choose(maps, curvature, tolerances);
    RootLattice roots =
        maps.halo.ranks().any(!(maps.cells.withoutGhosts() instanceof Refined))
            ? null
            : RootLattice.of(maps, curvature, tolerances);
    // Below a deep refinement that would take too many tiles. The hanging faces then leave defects.
    if (roots != null
        && Resolution.tiles(maps, roots.cuts())
            <= Tolerances.TILES_FOR_ROOTS * Resolution.tiles(maps, cuts)) {
      return cut(maps, name, roots.widened(curvature), roots.cuts(), roots, tolerances);
    }
    return cut(maps, name, curvature, cuts, new OnTrueMap(maps), tolerances);
  }

  public static Tessellation of(SurfaceTiles surface, Tolerances tolerances) {
    return new Tessellation(surface.maps, Curvature.NONE, surface.hulls, surface, tolerances);
  }

  private static Tessellation cut(
      ElementMaps maps,
      String name,
      Curvature curvature,
      int[] cuts,
      Placement placement,
      Tolerances tolerances) {
    long count = Resolution.requireAffordable(maps, curvature, cuts, name);
    Tessellation tessellation =
        new Tessellation(maps, curvature, maps.hulls.forTiles(count), tolerances);
    tessellation.placeTiles(cuts, placement);
    return tessellation;
  }

  /** Its tiles, if it is to meet another mesh on a curve or a surface. */
  public Optional<SurfaceTiles> surface() {
    return Optional.ofNullable(surface);
  }

  /** Whether its tiles are flat facets in a higher dimension. */
  public boolean isFaceted() {
    return surface instanceof Faceting;
  }

  /**
   * The squared distance to a tile from a point, given from its element's first corner. Past a
   * bound it need not be exact.
   */
  public double squaredDistance(int tile, double[] point, double bound) {
    if (surface == null) {
      return standIns().squaredDistance(tile, point, bound);
    }
    Vec3 place = Vec3.at(point, 0).plus(tiles.origin(tile)),
        way = surface.nearest(tile, place).minus(place);
    return way.dot(way);
  }

  /**
   * About how far a tile lies from its element's first corner along the askew direction. Two tiles
   * differ in it even if they have one box.
   */
  public double level(int tile) {
    double origin = Vertices.askew(tiles.origins(), 3 * tiles.element(tile));
    if (surface != null) {
      return Vertices.askew(surface.centre(tile), 0) - origin;
    }
    double bottom = Vertices.askew(tiles.boxes(), 6 * tile) - origin;
    double top = Vertices.askew(tiles.boxes(), 6 * tile + 3) - origin;
    return (bottom + top) / 2 + (top - bottom) / Math.PI * standIns().lean(tile);
  }

  /** Whether any element has a curved or warped face, on any rank. */
  public boolean isCurved() {
    return curvature.isCurved();
  }

  public boolean isCurved(int element) {
    return isCurved() && curvature.faces()[element] != 0;
  }

  /** How regular an element is: 0 if it is curved, 1 if its faces are flat, and 2 if affine. */
  public int grade(int element) {
    return isCurved(element) ? 0 : maps.isAffine(element) ? 2 : 1;
  }

  /** An element's tiles run from its first to the next element's. */
  public int firstTile(int element) {
    return isCurved()
        ? firstTiles[element]
        : surface == null ? element : surface.firstTile(element);
  }

  /** The three reference coordinates of each corner of a curved element's tile. */
  public double[] referenceCorners(int tile) {
    int e = tiles.element(tile);
    return tilings[e].corners()[tile - firstTiles[e]];
  }

  /** Writes the reference coordinates of a tile's centre, and returns them. */
  public double[] centre(int tile, double[] point) {
    ReferenceCell cell = tiles.cell(tile);
    boolean whole = !isCurved(tiles.element(tile));
    for (int axis = 0; axis < 3; axis++) {
      point[axis] = whole ? cell.centre(axis) : 0;
      for (int c = 0; c < cell.corners() && !whole; c++) {
        point[axis] += referenceCorners(tile)[3 * c + axis] / cell.corners();
      }
    }
    return point;
  }

  /** The convex polytopes that the tiles consist of. Aligned boxes never need them. */
  public synchronized StandIns standIns() {
    if (standIns == null) {
      standIns =
          maps.polytopes()
              .map(mesh -> StandIns.ofCells(maps, mesh))
              .orElseGet(() -> TileStandIns.of(this));
    }
    return standIns;
  }

  public synchronized Vertices vertices() {
    vertices = vertices == null ? Vertices.of(maps, tolerances) : vertices;
    return vertices;
  }

  /** The sign of the Jacobian of a curved element's tile, as a cell of its own. */
  public int orientation(int tile) {
    int e = tiles.element(tile);
    return signs[e] * tilings[e].turns()[tile - firstTiles[e]];
  }

  /** A bit for each facet of a tile that lies on a curved face. */
  public int curvedFacets(int tile) {
    int e = tiles.element(tile);
    if (!isCurved(e)) {
      return 0;
    }
    int[] faces = tilings[e].faces()[tile - firstTiles[e]];
    int bits = 0;
    for (int f = 0; f < faces.length; f++) {
      bits |= (faces[f] & curvature.faces()[e]) == 0 ? 0 : 1 << f;
    }
    return bits;
  }

  private void placeTiles(int[] cuts, Placement placement) {
    Map<List<Object>, Tiling> known = new HashMap<>();
    MapSeries series = new MapSeries(maps);
    double[] point = new double[3], jacobian = Jacobian.identity(), inverse = new double[9];

    for (int e = 0; e < maps.count(); e++) {
      ReferenceCell cell = maps.topology.cell(e);
      Interruption.check();
      int[] own = Arrays.copyOfRange(cuts, 3 * e, 3 * e + 3);
      tilings[e] =
          known.computeIfAbsent(List.of(cell, own[0], own[1], own[2]), key -> Tiling.of(cell, own));
      firstTiles[e + 1] = firstTiles[e] + tilings[e].count();
      Arrays.fill(tiles.elements(), firstTiles[e], firstTiles[e + 1], e);
      Arrays.setAll(point, cell::centre);
      series.evaluate(e, point, new double[3], jacobian);
      signs[e] = (byte) (Jacobian.invert(jacobian, inverse) < 0 ? -1 : 1);
      for (int tile = firstTiles[e]; tile < firstTiles[e + 1]; tile++) {
        if (!isCurved(e)) {
          System.arraycopy(
              maps.hulls.corners(),
              e * tiles.stride(),
              tiles.corners(),
              tile * tiles.stride(),
              tiles.stride());
        } else {
          placement.place(tiles, tile, referenceCorners(tile));
        }
        tiles.enclose(tile);
      }
    }
  }
}
