package org.holor.remap.search;

import java.util.Arrays;
import java.util.Set;
import java.util.function.IntConsumer;
import org.holor.polytope.Vec3;
import org.holor.ranks.Ranks;
import org.holor.remap.maps.Hulls;
import org.holor.remap.maps.Tolerances;
import org.holor.remap.tessellate.Faceting;
import org.holor.remap.tessellate.LatLonTiles;
import org.holor.remap.tessellate.SphericalTiles;
import org.holor.remap.tessellate.Tessellation;
import org.jspecify.annotations.Nullable;

/** Two tessellations, and a spatial index of the source's tiles. Threads may share it. */
public final class Search {
  /** Which pairs of elements count. */
  public interface Filter {
    boolean admits(int target, int source);
  }

  /** Past this ratio of a box to its tile, in 1 to 3 dimensions, tiles are thin and askew. */
  private static final double[] LOOSE = {2, 8, 50};

  /** Facets whose cosine is below this show nothing of which sides face each other. */
  private static final double PARALLEL = 0.5;

  public final Tessellation source;
  public final Tessellation target;
  public final Tolerances tolerances;
  public final Matching matching;

  /** What may be added to a point of the target to bring it into the source. */
  final double[][] translations;

  final Facing facing;

  final boolean oriented;
  private final @Nullable Filter filter;
  private final @Nullable BoxGrid grid;
  private final @Nullable GraticuleIndex graticule;
  private volatile @Nullable BoxTree tree;
  private volatile double @Nullable [] leastGrades;

  private Search(
      Tessellation source,
      Tessellation target,
      Tolerances tolerances,
      Matching matching,
      Facing facing,
      @Nullable Filter filter) {
    this.matching = matching;
    this.facing = facing;
    this.source = source;
    this.target = target;
    this.tolerances = tolerances;
    this.filter = filter;
    translations = Periods.translations(source.maps, target.maps, matching);
    boolean inSpace = source.surface().isEmpty();
    oriented = inSpace && (isAskew(source) || isAskew(target));
    grid = inSpace && !oriented ? BoxGrid.of(source.tiles.boxes(), source.maps.dimension) : null;
    graticule =
        source.surface().orElse(null) instanceof LatLonTiles cells
                && target.surface().orElse(null) instanceof SphericalTiles probes
            ? cells.grid().map(lines -> new GraticuleIndex(lines, probes)).orElse(null)
            : null;
  }

  private Search(Search whole, Matching matching, Facing facing, @Nullable Filter filter) {
    this.matching = matching;
    this.facing = facing;
    this.filter = filter;
    source = whole.source;
    target = whole.target;
    tolerances = whole.tolerances;
    translations = whole.translations;
    oriented = whole.oriented;
    grid = whole.grid;
    graticule = whole.graticule;
    tree = whole.tree;
  }

  public static Search of(
      Tessellation source, Tessellation target, Tolerances tolerances, Matching matching) {
    double slack = source.surface().isPresent() ? tolerances.slack() : 0;
    return new Search(source, target, tolerances, matching, Facing.touching(slack), null);
  }

  /** The same search between two faceted surfaces, across the gap between them. */
  public Search across(Separation separation) {
    // All the searches that follow share the index.
    BoxTree unused = tree();
    return new Search(this, matching, Facing.of(this, separation), filter);
  }

  Search acrossSheets() {
    return new Search(this, matching, Facing.touching(facing.furthest()), filter);
  }

  Search acrossRegions() {
    return new Search(this, matching.withoutRegions(), facing, filter);
  }

  /** The same search, on the same index, for some pairs only. */
  public Search filtered(Filter admitted) {
    return new Search(this, matching, facing, admitted);
  }

  /** The search with the source and the target exchanged. */
  public Search reversed() {
    Filter admitted = filter;
    return new Search(
        target,
        source,
        tolerances,
        matching.reversed(),
        facing.reversed(),
        admitted == null ? null : (t, s) -> admitted.admits(s, t));
  }

  /** Whether the pieces may only stand in for the truth: at a curved face, or between facetings. */
  public boolean isCurved() {
    return source.isCurved() || target.isCurved() || source.isFaceted();
  }

  /** Those that intersect the two meshes together. */
  public Ranks ranks() {
    return source.maps.halo.ranks();
  }

  /** Whether the meshes fill their space, and are no curves or surfaces in it. */
  public boolean isInSpace() {
    return source.surface().isEmpty();
  }

  public Faceting sourceFacets() {
    return (Faceting) source.surface().orElseThrow();
  }

  public Faceting targetFacets() {
    return (Faceting) target.surface().orElseThrow();
  }

  /** How far from a tile of the target the source may lie, and face it. */
  public double reach(int targetTile) {
    return facing.reach(targetTile);
  }

  /** Whether two surfaces meet only where they touch. */
  public boolean coincides() {
    return facing.layers().isEmpty();
  }

  /**
   * Whether a point of a target's facet faces one of a source's, which lies some way from it.
   *
   * @param sameWay whether the two are seen to run the same way round
   * @param contested whether other layers of the source lie before that facet too
   */
  public boolean faces(
      int targetTile, int sourceTile, boolean sameWay, Vec3 point, Vec3 way, boolean contested) {
    Layers layers = facing.layers().orElse(null);
    return layers == null
        || (!contested
            && facing
                .sheets()
                .partners()
                .contains(Sheets.Pair.of(this, targetTile, sourceTile, sameWay)))
        || layers.arePartners(
            targetTile, point, new Layers.Layer(sourceTile, way), reach(targetTile));
  }

  /** Whether two such facets lie in sheets that never face each other. */
  public boolean areStrangers(int targetTile, int sourceTile, boolean sameWay) {
    Set<Sheets.Pair> strangers = facing.sheets().strangers();
    return !strangers.isEmpty()
        && strangers.contains(Sheets.Pair.of(this, targetTile, sourceTile, sameWay));
  }

  /**
   * What counts beside the distance, where a target's tile looks for its nearest source. Another
   * sheet serves only where the tile's own is far away, or if it has none.
   */
  double detour(int targetTile, int sourceTile) {
    if (!facing.sheets().anyStrangers()) {
      return 0;
    }
    double cosine = cosine(targetTile, sourceTile);
    Sheets.Pair pair = Sheets.Pair.of(this, targetTile, sourceTile, cosine > 0);
    if (facing.sheets().areForeign(pair)) {
      return 4 * Math.max(source.maps.reach(), target.maps.reach());
    }
    return Math.abs(cosine) < PARALLEL || facing.sheets().strangers().contains(pair)
        ? 2 * facing.furthest()
        : 0;
  }

  /** That of the angle between two facets. */
  double cosine(int targetTile, int sourceTile) {
    Vec3 own = targetFacets().facet(targetTile).extent().unit();
    return own.dot(sourceFacets().facet(sourceTile).extent().unit());
  }

  /** Whether a point of a target's tile has no source before it, given the nearest one. */
  public boolean liesOutside(int targetTile, Foot foot) {
    return foot.distance() > reach(targetTile)
        || detour(targetTile, foot.tile()) > 0
        || (foot.distance() > tolerances.slack()
            && source.isFaceted()
            && sourceFacets().isOnBorder(foot.tile(), foot.place()));
  }

  /** Whether the meshes meet across periodic sides. */
  public boolean wraps() {
    return translations.length != 1 || Arrays.stream(translations[0]).anyMatch(x -> x != 0);
  }

  /** Makes the list that one thread fills. */
  public Candidates candidates() {
    double noise = Tolerances.noise(Math.max(source.maps.reach(), target.maps.reach())) / 4;
    return new Candidates(
        this, new Probe(target.tiles, isCurved() ? tolerances.distance() : 0, noise, oriented));
  }

  boolean admits(int targetElement, int sourceElement) {
    return matching.admits(targetElement, sourceElement)
        && (filter == null || filter.admits(targetElement, sourceElement));
  }

  void meeting(Probe probe, IntConsumer found) {
    if (grid != null) {
      grid.meeting(probe.box, found);
    } else if (graticule != null) {
      graticule.meeting(probe.tile, found);
    } else {
      tree().meeting(probe, found);
    }
  }

  BoxTree tree() {
    BoxTree known = tree;
    return known != null ? known : buildTree();
  }

  /** For each node of the tree, the least grade of its tiles. */
  double[] leastGrades() {
    double[] known = leastGrades;
    if (known == null) {
      known = tree().minima(tile -> source.grade(source.tiles.element(tile)));
      leastGrades = known;
    }
    return known;
  }

  private synchronized BoxTree buildTree() {
    BoxTree known = tree == null ? BoxTree.of(source.tiles, oriented) : tree;
    tree = known;
    return known;
  }

  private static boolean isAskew(Tessellation mesh) {
    Hulls tiles = mesh.tiles;
    double sum = 0;
    int count = 0;
    for (int t = 0;
        t < tiles.count() && !mesh.maps.liesInAncestors();
        t += tiles.count() / 997 | 1) {
      int e = tiles.element(t);
      double ratio = (mesh.firstTile(e + 1) - mesh.firstTile(e)) / mesh.maps.volumes[e];
      for (int axis = 0; axis < mesh.maps.dimension; axis++) {
        ratio *= tiles.boxes()[6 * t + 3 + axis] - tiles.boxes()[6 * t + axis];
      }
      sum += ratio;
      count++;
    }
    return sum > LOOSE[mesh.maps.dimension - 1] * count;
  }
}
