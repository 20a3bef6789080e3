package org.holor.remap.tessellate;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import org.holor.basis.ReferenceCell;
import org.holor.numbering.Components;
import org.holor.ranks.Ranks;
import org.holor.remap.maps.ElementMaps;
import org.holor.remap.maps.Tolerances;
import org.holor.remap.maps.Vertices;

/**
 * Chooses how many tiles each curved element takes along each factor: what its {@link Curvature}
 * needs, or a neighbour's. It is never capped, since the result would then be wrong.
 */
final class Resolution {
  private Resolution() {}

  /** Three numbers for each element. */
  static int[] choose(ElementMaps maps, Curvature curvature, Tolerances tolerances) {
    int[] cuts = new int[curvature.needs().length];
    boolean any = false;
    for (int i = 0; i < cuts.length; i++) {
      cuts[i] = (int) Math.max(1, Math.ceil(curvature.needs()[i]));
      any |= cuts[i] > 1;
    }
    if (maps.halo.ranks().any(any)) {
      agreeAlongEdges(maps, curvature.faces(), Vertices.of(maps, tolerances), cuts);
    }
    return cuts;
  }

  /** Those of the whole mesh. */
  static double tiles(ElementMaps maps, int[] cuts) {
    return maps.halo.ranks().sum(tiles(maps, cuts, maps.owned()));
  }

  /** Those of the first so many elements. */
  private static double tiles(ElementMaps maps, int[] cuts, int elements) {
    double all = 0;
    for (int e = 0; e < elements; e++) {
      ReferenceCell cell = maps.topology.cell(e);
      all += Math.pow(cuts[3 * e], cell.dimension(0)) * cuts[3 * e + 1] * cuts[3 * e + 2];
    }
    return all;
  }

  /** The tiles that this rank needs. It warns of many in the whole mesh, and refuses too many. */
  static long requireAffordable(ElementMaps maps, Curvature curvature, int[] cuts, String name) {
    Ranks ranks = maps.halo.ranks();
    double tiles = tiles(maps, cuts), elements = ranks.sum(maps.owned());
    if (tiles > Tolerances.MANY_TILES * elements) {
      double[] ratios = curvature.ratios();
      double most = ranks.max(Arrays.stream(ratios).max().orElse(0));
      IntStream.range(0, maps.owned())
          .filter(e -> ratios[e] >= most)
          .findFirst()
          .ifPresent(worst -> complain(maps, name, tiles, elements, worst, most));
      // No other rank may start on tiles that are refused.
      ranks.finish(0);
    }
    return (long) tiles(maps, cuts, maps.count());
  }

  private static void complain(
      ElementMaps maps, String name, double tiles, double elements, int worst, double ratio) {
    String cause =
        String.format(
            Locale.ROOT,
            "the %s must be cut into %.3g straight tiles, since its element %d at %s bulges %.3g"
                + " times as far as the thinnest element near it is wide",
            name,
            tiles,
            worst,
            maps.cells.position(worst),
            ratio);
    if (tiles > Math.max(Tolerances.TILES_IN_ALL, Tolerances.MOST_TILES * elements)) {
      throw new IllegalArgumentException(
          "Cannot remap: "
              + cause
              + ". Refine the curved elements there along their faces"
              + (maps.degree == 1 ? ", or list the cells as polyhedra." : "."));
    }
    if (tiles > Tolerances.TILES_IN_ALL / 100.0) {
      System.getLogger("org.holor")
          .log(System.Logger.Level.WARNING, "The remap will be slow: " + cause + ".");
    }
  }

  /** Gives the factors of curved elements that share an edge the most tiles that any asks for. */
  static void agreeAlongEdges(ElementMaps maps, int[] curvedFaces, Vertices vertices, int[] cuts) {
    Components classes = new Components(cuts.length);
    Map<Long, Integer> owners = new HashMap<>();
    for (int e = 0; e < maps.count(); e++) {
      ReferenceCell cell = maps.topology.cell(e);
      int base = cell.dimension(0) + 1;
      for (int a = 0; a < cell.corners() && curvedFaces[e] != 0; a++) {
        for (int b = 0; b < a; b++) {
          // An edge joins two corners that differ in one factor. Each factor after the first is a
          // segment, and has one bit in a corner's number over the base.
          int others = a / base ^ b / base;
          int factor = others == 0 ? 0 : a % base == b % base && others < 3 ? others : -1;
          int from = vertices.of(e, a), to = vertices.of(e, b);
          if (factor >= 0) {
            // The odd factor spreads the keys, and loses none.
            long edge =
                ((long) Math.min(from, to) << 32 | Math.max(from, to)) * 0x9E3779B97F4A7C15L;
            Integer owner = owners.putIfAbsent(edge, 3 * e + factor);
            classes.join(3 * e + factor, owner == null ? 3 * e + factor : owner);
          }
        }
      }
    }
    double[] most = Arrays.stream(cuts).asDoubleStream().toArray();
    maps.halo.spread(most, e -> 3 * e, classes::of, cuts.length);
    Arrays.setAll(cuts, i -> (int) most[i]);
  }
}
