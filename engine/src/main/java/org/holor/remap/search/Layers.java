package org.holor.remap.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import org.holor.polytope.Vec3;
import org.holor.remap.maps.Vertices;
import org.holor.remap.tessellate.Facet;
import org.holor.remap.tessellate.FacetSag;
import org.holor.remap.tessellate.Faceting;

/**
 * Tells which layers of two surfaces belong together, where a line passes through several. Distance
 * does not tell, since two facetings may lie further apart than a plate is thick. Order does: the
 * layers are paired off so that the squares of their distances are least. Threads may share it.
 *
 * @param forth the search in the source
 * @param back the search in the target
 */
record Layers(
    Search forth, Search back, Matching matching, FacetSag sourceSag, FacetSag targetSag) {
  /** A facet that the line passes through, and the way there from a point of the target. */
  record Layer(int tile, Vec3 way) {}

  /**
   * The layers of the target and of the source on one line, the nearest first.
   *
   * @param partners for each of the first, its place among the second, or -1
   * @param sure unless so, the sag of the facets may have misled
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record Stack(List<Layer> own, List<Layer> others, int[] partners, boolean sure) {}

  /** So many layers of each surface count. */
  private static final int NEAREST = 4;

  /** Those of a search between two facetings. It is collective. */
  static Layers of(Search search) {
    Search forth = search.acrossRegions();
    return new Layers(
        forth,
        forth.reversed(),
        search.matching,
        FacetSag.of(search.sourceFacets()),
        FacetSag.of(search.targetFacets()));
  }

  /** No layer counts that lies further from a target's facet of some reach. */
  static double horizon(Facet facet, double reach) {
    return 2 * reach + facet.longestEdge();
  }

  /** Those on the normal of a target's facet. */
  Stack onNormal(int tile, double reach) {
    Facet facet = back.sourceFacets().inSpace(tile);
    // Off the centre, where the edges of a finer mesh would meet.
    Vec3 point = facet.at(0.3090169943749474, 0.3678794411714423, 0.3183098861837907);
    return stack(tile, point, facet.extent(), reach, List.of());
  }

  /** Whether a point of a target's facet belongs with a layer of the source. */
  boolean arePartners(int tile, Vec3 point, Layer other, double reach) {
    Facet facet = back.sourceFacets().facet(tile);
    Vec3 extent = facet.extent();
    if (other.way.length() > forth.tolerances.slack()) {
      extent = facet.corners().length == 2 ? extent.across(other.way.unit()) : other.way;
    }
    Stack stack = stack(tile, point, extent, reach, List.of(other));
    return stack.partners[0] >= 0 && stack.others.get(stack.partners[0]).equals(other);
  }

  /** The line is the normal of a facet of some extent, and some of the source's are known. */
  private Stack stack(int tile, Vec3 point, Vec3 extent, double reach, List<Layer> known) {
    double far = known.isEmpty() ? reach : Math.max(reach, 2 * known.get(0).way.length());
    double seen = Math.min(far, horizon(back.sourceFacets().facet(tile), reach));
    int element = back.source.tiles.element(tile);
    Matching within = matching.reversed().withinSource();
    List<Layer> own = new ArrayList<>(List.of(new Layer(tile, Vec3.ZERO)));
    List<Layer> others = new ArrayList<>(known);
    collect(back, point, extent, seen, e -> within.admits(element, e), own);
    for (double[] translation : forth.translations) {
      Vec3 image = point.plus(Vec3.at(translation, 0));
      collect(forth, image, extent, seen, e -> matching.admits(element, e), others);
    }
    keepNearest(own);
    keepNearest(others);
    // A shift of all layers of one surface has a say only in which of them are left over.
    Optional<Vec3> shift =
        others.isEmpty()
                || others.size() == own.size()
                || others.get(0).way.length() <= forth.tolerances.slack()
            ? Optional.of(Vec3.ZERO)
            : sag(tile, point, others.get(0));
    double[][] gains = new double[own.size()][others.size()];
    for (int i = 0; i < gains.length; i++) {
      Vec3 way = own.get(i).way.minus(shift.orElse(Vec3.ZERO));
      Arrays.setAll(gains[i], j -> far * far - Math.pow(way.distance(others.get(j).way), 2));
    }
    return new Stack(own, others, pairOff(gains), shift.isPresent());
  }

  /** How much further a layer of the source would lie, if neither mesh's facets sagged. */
  private Optional<Vec3> sag(int tile, Vec3 point, Layer other) {
    Faceting source = forth.sourceFacets();
    Vec3 hit =
        Arrays.stream(forth.translations)
            .map(translation -> point.plus(other.way).plus(Vec3.at(translation, 0)))
            .min(Comparator.comparingDouble(source.origin(other.tile)::distance))
            .orElseThrow();
    return targetSag
        .at(tile, point)
        .flatMap(own -> sourceSag.at(other.tile, hit).map(its -> its.minus(own)));
  }

  /** Adds those of a search's source that lie apart from the ones that are known. */
  private static void collect(
      Search search, Vec3 point, Vec3 extent, double reach, IntPredicate among, List<Layer> found) {
    Faceting mesh = search.sourceFacets();
    List<Layer> hits = new ArrayList<>();
    search
        .tree()
        .meeting(
            Probe.around(mesh.hulls, point, reach),
            tile -> {
              Vec3 own = point.minus(mesh.origin(tile));
              mesh.facet(tile)
                  .opposite(own, extent)
                  .map(hit -> hit.minus(own))
                  .filter(way -> way.length() <= reach && among.test(mesh.hulls.element(tile)))
                  .ifPresent(way -> hits.add(new Layer(tile, way)));
            });
    // Their places decide between facets that the line meets at a common side, or equally far.
    hits.sort(Comparator.comparingDouble(hit -> askew(mesh.inSpace(hit.tile))));
    for (Layer hit : hits) {
      if (found.stream()
          .allMatch(layer -> layer.way.distance(hit.way) > search.tolerances.slack())) {
        found.add(hit);
      }
    }
  }

  private static double askew(Facet facet) {
    double[] centre = new double[3];
    Vec3.mean(facet.corners()).write(centre, 0);
    return Vertices.askew(centre, 0);
  }

  private static void keepNearest(List<Layer> layers) {
    layers.sort(Comparator.comparingDouble(layer -> layer.way.length()));
    layers.subList(Math.min(NEAREST, layers.size()), layers.size()).clear();
  }

  /** For each row its own column, or -1, so that the gains add up to the most. */
  private static int[] pairOff(double[][] gains) {
    int[] partners = new int[gains.length];
    for (int row = 0, taken = 0; row < gains.length; row++) {
      partners[row] = -1;
      double best = most(gains, row + 1, taken);
      for (int j = 0; j < gains[row].length; j++) {
        double own =
            (taken >> j & 1) == 0 ? gains[row][j] + most(gains, row + 1, taken | 1 << j) : 0;
        partners[row] = own > best ? j : partners[row];
        best = Math.max(best, own);
      }
      taken |= partners[row] < 0 ? 0 : 1 << partners[row];
    }
    return partners;
  }

  /** What the rows from some first on gain with those columns that no bit has taken. */
  private static double most(double[][] gains, int first, int taken) {
    if (first == gains.length) {
      return 0;
    }
    double best = most(gains, first + 1, taken);
    for (int j = 0; j < gains[first].length; j++) {
      if ((taken >> j & 1) == 0) {
        best = Math.max(best, gains[first][j] + most(gains, first + 1, taken | 1 << j));
      }
    }
    return best;
  }
}
