package org.holor.remap.search;

import java.util.Arrays;
import java.util.Locale;
import java.util.OptionalDouble;
import org.holor.kernel.Heap;
import org.holor.polytope.Vec3;
import org.holor.ranks.Halo;
import org.holor.ranks.Letters;
import org.holor.ranks.Letters.Letter;
import org.holor.ranks.Ranks;
import org.holor.refusal.WayOut;
import org.holor.remap.maps.Tolerances;
import org.holor.remap.tessellate.Facet;
import org.holor.remap.tessellate.Faceting;
import org.holor.threads.Interruption;

/**
 * Measures how far apart two faceted surfaces lie, from the vertices and the centres of the facets
 * of both. A point counts if it faces the other surface: its foot there is not on the border, and
 * has nothing much nearer. Any other point just lies outside that surface.
 */
public final class Separation {
  /**
   * Between the points that are measured, and round a corner, the way is at most so much longer.
   */
  private static final double DETOUR = 3;

  private final OptionalDouble gap;
  private final double slack;
  private final Ranks ranks;

  /** For each of the target's own facets, the gap that is allowed there. */
  private final double[] gaps;

  /** The largest distance within the gap. */
  private double largest;

  /** The largest distance beyond the gap, the gap there, and the place. */
  private double[] worst = new double[5];

  private Separation(Search search, OptionalDouble gap) {
    this.gap = gap;
    slack = search.tolerances.slack();
    ranks = search.ranks();
    gaps = Heap.doubles(search.targetFacets().owned(), "a number for each facet");
  }

  /**
   * Refuses surfaces that lie too far apart. It is collective, and a rank must have the elements
   * that are nearest to its own in either mesh.
   *
   * @param gap how far apart they may lie, unless that follows from the elements' sizes
   */
  public static Separation of(Search search, OptionalDouble gap) {
    // All the searches that follow share the index.
    BoxTree unused = search.tree();
    Search forth = search.acrossRegions(), back = forth.reversed();
    Separation separation = new Separation(forth, gap);
    separation.measure(back, forth, new double[back.targetFacets().owned()]);
    separation.measure(forth, back, separation.gaps);
    separation.largest = search.ranks().max(separation.largest);
    double[] worst = search.ranks().greatest(separation.worst);
    if (worst[0] > 0) {
      throw WayOut.Option.GAP.refusal(
          String.format(
              Locale.ROOT,
              "The two %s lie up to %.3g apart, near (%.4g, %.4g, %.4g), where the gap is %.3g%s.",
              forth.source.maps.dimension == 1 ? "curves" : "surfaces",
              worst[0],
              worst[2],
              worst[3],
              worst[4],
              worst[1],
              gap.isPresent() ? "" : " by the size of the elements"),
          "Check that they have the same units and origin, or allow that distance with %s.");
    }
    return separation;
  }

  /** Whether the two meet only where they touch. */
  public boolean isNone() {
    return largest <= slack;
  }

  /**
   * For each of the target's own elements, how far away a facet of either mesh may matter to it.
   */
  public double[] horizons(Faceting target) {
    double[] horizons = new double[target.maps.owned()];
    for (int tile = 0; tile < gaps.length; tile++) {
      int e = target.hulls.element(tile);
      horizons[e] = Math.max(horizons[e], Layers.horizon(target.facet(tile), reach(tile)));
    }
    return horizons;
  }

  /** The most that two points lie apart which face each other. */
  double furthest() {
    return DETOUR * largest + slack;
  }

  /** The same for one of the target's own tiles. */
  double reach(int tile) {
    return Math.min(furthest(), DETOUR * gaps[tile] + slack);
  }

  /** From the points of the target of the first search. */
  private void measure(Search forth, Search back, double[] ofFacets) {
    Faceting own = forth.targetFacets();
    int corners = own.maps.dimension + 1;
    // At a vertex the largest element counts, whichever facet comes to it first.
    double[] sizes = Heap.doubles((long) corners * own.hulls.count(), "a number for each vertex");
    for (int i = 0; i < sizes.length; i++) {
      int vertex = own.graph.vertex(i / corners, i % corners);
      sizes[vertex] = Math.max(sizes[vertex], own.elementSize(i / corners));
    }
    double[] ofVertices = Heap.doubles(sizes.length, "a number for each vertex");
    Arrays.fill(ofVertices, -1);
    Candidates there = forth.candidates();
    Letters doubts = new Letters();
    for (int tile = 0; tile < ofFacets.length; tile++) {
      Interruption.check();
      Facet facet = own.inSpace(tile);
      Vec3 centre = Vec3.mean(facet.corners());
      ofFacets[tile] =
          measure(centre, own.elementSize(tile), there.foot(tile, centre), forth, doubts);
      for (int k = 0; k < corners; k++) {
        int vertex = own.graph.vertex(tile, k);
        if (ofVertices[vertex] < 0) {
          Foot foot = there.foot(tile, facet.corner(k));
          ofVertices[vertex] = measure(facet.corner(k), sizes[vertex], foot, forth, doubts);
        }
        ofFacets[tile] = Math.max(ofFacets[tile], ofVertices[vertex]);
      }
    }
    settle(doubts.post(ranks), back);
  }

  /**
   * Returns the gap at a point of an element of some size. If its foot lies beyond that, only the
   * foot's owner can tell whether the point counts, and is asked to.
   */
  private double measure(Vec3 point, double size, Foot foot, Search search, Letters doubts) {
    Faceting other = search.sourceFacets();
    double most = gap.orElse(Tolerances.APART * Math.max(size, other.elementSize(foot.tile())));
    double distance = foot.distance();
    boolean beyond = distance > slack && other.isOnBorder(foot.tile(), foot.place());
    if (distance <= most + slack) {
      largest =
          Math.max(
              largest, beyond ? other.facet(foot.tile()).outOfIt(foot.way()).length() : distance);
    } else if (!beyond) {
      long name = other.maps.halo.name(other.hulls.element(foot.tile()));
      double[] doubt = {distance, most, 0, 0, 0, 0, 0, 0};
      point.write(doubt, 2);
      foot.place().write(doubt, worst.length);
      doubts.to(Halo.owner(name)).add(name).addReals(doubt, 0, doubt.length);
    }
    return most;
  }

  /** Takes the worst of the points whose feet, in a search's target, have nothing much nearer. */
  private void settle(Letter[] doubts, Search back) {
    Candidates here = back.candidates();
    for (Letter letter : doubts) {
      while (letter.hasMore()) {
        Interruption.check();
        int tile = back.target.firstTile(back.target.maps.halo.find(letter.next()));
        double[] found = letter.nextReals(new double[worst.length], 0, worst.length);
        Vec3 foot = Vec3.at(letter.nextReals(new double[3], 0, 3), 0);
        if (Arrays.compare(found, worst) > 0 && here.foot(tile, foot).distance() > found[0] / 2) {
          worst = found;
        }
      }
    }
  }
}
