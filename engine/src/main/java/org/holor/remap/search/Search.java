package org.holor.remap.search;

import java.util.Arrays;
import java.util.function.IntConsumer;
import org.holor.remap.maps.Hulls;
import org.holor.remap.maps.Tolerances;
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

  public final Tessellation source;
  public final Tessellation target;
  public final Tolerances tolerances;
  public final Matching matching;

  /** What may be added to a point of the target to bring it into the source. */
  final double[][] translations;

  private final boolean oriented;
  private final @Nullable Filter filter;
  private final @Nullable BoxGrid grid;
  private volatile @Nullable BoxTree tree;

  private Search(
      Tessellation source,
      Tessellation target,
      Tolerances tolerances,
      Matching matching,
      @Nullable Filter filter) {
    this.matching = matching;
    this.source = source;
    this.target = target;
    this.tolerances = tolerances;
    this.filter = filter;
    translations = Periods.translations(source.maps, target.maps, matching);
    oriented = isAskew(source) || isAskew(target);
    grid = oriented ? null : BoxGrid.of(source.tiles.boxes(), source.maps.dimension);
  }

  private Search(Search whole, Filter filter) {
    this.filter = filter;
    source = whole.source;
    target = whole.target;
    tolerances = whole.tolerances;
    matching = whole.matching;
    translations = whole.translations;
    oriented = whole.oriented;
    grid = whole.grid;
    tree = whole.tree;
  }

  public static Search of(
      Tessellation source, Tessellation target, Tolerances tolerances, Matching matching) {
    return new Search(source, target, tolerances, matching, null);
  }

  /** The same search, on the same index, for some pairs only. */
  public Search filtered(Filter admitted) {
    return new Search(this, admitted);
  }

  /** The search with the source and the target exchanged. */
  public Search reversed() {
    Filter admitted = filter;
    return new Search(
        target,
        source,
        tolerances,
        matching.reversed(),
        admitted == null ? null : (t, s) -> admitted.admits(s, t));
  }

  /** Whether either mesh has a curved face. */
  public boolean isCurved() {
    return source.isCurved() || target.isCurved();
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
    } else {
      tree().meeting(probe, found);
    }
  }

  BoxTree tree() {
    BoxTree known = tree;
    return known != null ? known : buildTree();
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
