package org.holor.remap.search;

import java.util.Locale;
import java.util.OptionalDouble;
import org.holor.kernel.Heap;
import org.holor.polytope.Vec3;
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
final class Separation {
  /** For each of the target's facets, the gap that is allowed there. */
  final double[] gaps;

  /** The largest distance within the gap. */
  double largest;

  private final OptionalDouble gap;
  private final double slack;

  // The largest distance beyond the gap, where it was found, and the gap there.
  private double worst;
  private Vec3 place = Vec3.ZERO;
  private double allowed;

  private Separation(Search search, OptionalDouble gap) {
    this.gap = gap;
    slack = search.tolerances.slack();
    gaps = Heap.doubles(search.target.tiles.count(), "a number for each facet");
  }

  /** Refuses surfaces that lie too far apart. The two searches are each other's reverse. */
  static Separation of(Search forth, Search back, OptionalDouble gap) {
    Separation separation = new Separation(forth, gap);
    separation.measure(back, forth, new double[back.target.tiles.count()]);
    separation.measure(forth, back, separation.gaps);
    if (separation.worst > 0) {
      throw WayOut.Option.GAP.refusal(
          String.format(
              Locale.ROOT,
              "The two %s lie up to %.3g apart, near (%.4g, %.4g, %.4g), where the gap is %.3g%s.",
              forth.source.maps.dimension == 1 ? "curves" : "surfaces",
              separation.worst,
              separation.place.x(),
              separation.place.y(),
              separation.place.z(),
              separation.allowed,
              gap.isPresent() ? "" : " by the size of the elements"),
          "Check that they have the same units and origin, or allow that distance with %s.");
    }
    return separation;
  }

  /** From the points of the target of the first search. */
  private void measure(Search forth, Search back, double[] ofFacets) {
    Faceting own = forth.targetFacets(), other = forth.sourceFacets();
    Candidates there = forth.candidates(), here = back.candidates();
    for (int tile = 0; tile < own.hulls.count(); tile++) {
      Interruption.check();
      Facet facet = own.inSpace(tile);
      for (int k = -1; k < facet.corners().length; k++) {
        if (k >= 0 && !own.graph.ownsCorner(tile, k)) {
          continue;
        }
        Vec3 point = k < 0 ? Vec3.mean(facet.corners()) : facet.corner(k);
        Foot foot = there.foot(tile, point);
        double size = Math.max(own.elementSize(tile), other.elementSize(foot.tile()));
        double most = gap.orElse(Tolerances.APART * size), distance = foot.distance();
        ofFacets[tile] = Math.max(ofFacets[tile], most);
        boolean beyond = distance > slack && other.isOnBorder(foot.tile(), foot.place());
        if (distance <= most + slack) {
          largest =
              Math.max(
                  largest,
                  beyond ? other.facet(foot.tile()).outOfIt(foot.way()).length() : distance);
        } else if (!beyond
            && distance > worst
            && here.foot(foot.tile(), foot.place()).distance() > distance / 2) {
          worst = distance;
          place = point;
          allowed = most;
        }
      }
    }
  }
}
