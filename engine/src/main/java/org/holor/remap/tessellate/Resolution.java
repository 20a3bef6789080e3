package org.holor.remap.tessellate;

import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import org.holor.basis.ReferenceCell;
import org.holor.numbering.Components;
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
    if (any) {
      agreeAlongEdges(maps, curvature.faces(), Vertices.of(maps, tolerances), cuts);
    }
    return cuts;
  }

  static double tiles(ElementMaps maps, int[] cuts) {
    double all = 0;
    for (int e = 0; e < maps.count(); e++) {
      ReferenceCell cell = maps.topology.cell(e);
      all += Math.pow(cuts[3 * e], cell.dimension(0)) * cuts[3 * e + 1] * cuts[3 * e + 2];
    }
    return all;
  }

  /** The tiles of all elements. It warns of many, and refuses too many. */
  static long requireAffordable(ElementMaps maps, Curvature curvature, int[] cuts, String name) {
    double tiles = tiles(maps, cuts);
    double[] ratios = curvature.ratios();
    if (tiles <= (double) Tolerances.MANY_TILES * maps.count()) {
      return (long) tiles;
    }
    int worst =
        IntStream.range(0, ratios.length).reduce(0, (a, b) -> ratios[b] > ratios[a] ? b : a);
    String cause =
        String.format(
            Locale.ROOT,
            "the %s must be cut into %.3g straight tiles, since its element %d at %s bulges %.3g"
                + " times as far as the thinnest element near it is wide",
            name,
            tiles,
            worst,
            maps.cells.position(worst),
            ratios[worst]);
    if (tiles > Math.max(Tolerances.TILES_IN_ALL, (double) Tolerances.MOST_TILES * maps.count())) {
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
    return (long) tiles;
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
    for (int i = 0; i < cuts.length; i++) {
      cuts[classes.of(i)] = Math.max(cuts[classes.of(i)], cuts[i]);
    }
    for (int i = 0; i < cuts.length; i++) {
      cuts[i] = cuts[classes.of(i)];
    }
  }
}
