package org.holor.remap.search;

import java.util.Arrays;
import java.util.function.IntConsumer;
import java.util.function.IntToDoubleFunction;
import org.holor.polytope.Vec3;
import org.holor.remap.maps.Hulls;
import org.holor.remap.maps.Vertices;
import org.holor.remap.tessellate.Tessellation;

/**
 * The source tiles that may meet the tiles of one target element, in the order of those. It serves
 * one thread.
 */
public final class Candidates {
  private final Search search;
  private final Hulls sources;
  private final Hulls targets;
  private final Probe probe;
  private final Ties ties;
  private final IntToDoubleFunction ownReach;
  private final IntConsumer adder = this::addIfAdmitted;

  /** For each: the target tile, the source tile, and the number of the translation between them. */
  private int[] found = new int[192];

  private int count;
  private int tile;
  private int image;

  Candidates(Search search, Probe probe) {
    this.search = search;
    this.probe = probe;
    ties = new Ties(search.tolerances.distance());
    ownReach = search::reach;
    sources = search.source.tiles;
    targets = search.target.tiles;
  }

  /** Turns to a target element. */
  public void find(int element) {
    find(element, ownReach);
  }

  /** The same, where each of its tiles looks so far beyond its box. */
  public void find(int element, IntToDoubleFunction reach) {
    count = 0;
    int end = search.target.firstTile(element + 1);
    for (tile = search.target.firstTile(element); tile < end; tile++) {
      for (image = 0; image < search.translations.length; image++) {
        probe.set(tile, search.translations[image], reach.applyAsDouble(tile));
        search.meeting(probe, adder);
      }
    }
  }

  /**
   * Becomes the one source tile of its region that is nearest to a point, given from a target
   * tile's origin. Of several that are as near, it takes the first along the askew direction.
   */
  public void findNearest(int targetTile, double[] point) {
    double[] place = new double[3], relative = new double[3];
    BoxTree.Distance distance =
        (other, bound) -> {
          if (!search.matching.admits(targets.element(targetTile), sources.element(other))) {
            return Double.POSITIVE_INFINITY;
          }
          Arrays.setAll(
              relative, k -> place[k] - sources.origins()[3 * sources.element(other) + k]);
          double square = search.source.squaredDistance(other, relative, ties.bound());
          double detour = search.detour(targetTile, other);
          add(other);
          return ties.offer(
              count - 1, detour == 0 ? square : Math.pow(Math.sqrt(square) + detour, 2));
        };
    tile = targetTile;
    count = image = 0;
    // The first stands in if the region has none.
    add(0);
    ties.clear();
    for (; image < search.translations.length; image++) {
      Arrays.setAll(
          place,
          k ->
              targets.origins()[3 * targets.element(tile) + k]
                  + search.translations[image][k]
                  + point[k]);
      search.tree().nearest(place, distance);
    }
    System.arraycopy(found, 3 * ties.lowest(this::level), found, 0, 3);
    count = 1;
  }

  /**
   * Where a source tile lies from the target element along the askew direction. It tells the
   * candidates apart, whatever their numbers.
   */
  public double level(int candidate) {
    return search.source.level(sourceTile(candidate))
        - Vertices.askew(shift(candidate, new double[3]), 0);
  }

  /** The same on a surface, for a point of space. */
  public Foot foot(int targetTile, Vec3 point) {
    double[] relative = new double[3];
    point.minus(targets.origin(targetTile)).write(relative, 0);
    findNearest(targetTile, relative);
    Vec3 moved = point.plus(Vec3.at(search.translations[found[2]], 0));
    Vec3 place = search.source.surface().orElseThrow().nearest(sourceTile(0), moved);
    return new Foot(sourceTile(0), place, place.minus(moved));
  }

  /**
   * The least {@link Tessellation#grade} of the element at hand, and of the source elements with a
   * tile whose box meets that of one of its own.
   */
  public int leastGrade(int element) {
    Tessellation source = search.source;
    int least = search.target.grade(element);
    int lowest = source.isCurved() ? 0 : source.maps.isAffine() ? 2 : 1;
    if (!search.oriented) {
      for (int i = 0; i < count && least > lowest; i++) {
        least = Math.min(least, source.grade(source(i)));
      }
      return least;
    }
    // Which of those an oriented tree rules out depends on all else that is in it.
    IntToDoubleFunction grade =
        other ->
            search.admits(element, sources.element(other))
                ? source.grade(sources.element(other))
                : Double.POSITIVE_INFINITY;
    int end = search.target.firstTile(element + 1);
    for (int own = search.target.firstTile(element); own < end; own++) {
      for (int k = 0; k < search.translations.length && least > lowest; k++) {
        probe.set(own, search.translations[k], search.reach(own));
        least = (int) search.tree().least(0, probe.box, grade, search.leastGrades(), least);
      }
    }
    return least;
  }

  public int count() {
    return count;
  }

  public int targetTile(int candidate) {
    return found[3 * candidate];
  }

  public int sourceTile(int candidate) {
    return found[3 * candidate + 1];
  }

  public int source(int candidate) {
    return sources.element(sourceTile(candidate));
  }

  /** Writes where the target element's first corner lies from the source's, and returns it. */
  public double[] shift(int candidate, double[] shift) {
    int from = 3 * source(candidate), to = 3 * targets.element(targetTile(candidate));
    double[] translation = search.translations[found[3 * candidate + 2]];
    double[] here = targets.origins(), there = sources.origins();
    shift[0] = here[to] - there[from] + translation[0];
    shift[1] = here[to + 1] - there[from + 1] + translation[1];
    shift[2] = here[to + 2] - there[from + 2] + translation[2];
    return shift;
  }

  private void addIfAdmitted(int other) {
    if (search.admits(targets.element(tile), sources.element(other))) {
      add(other);
    }
  }

  private void add(int other) {
    found = 3 * count < found.length ? found : Arrays.copyOf(found, 6 * count);
    found[3 * count] = tile;
    found[3 * count + 1] = other;
    found[3 * count++ + 2] = image;
  }
}
