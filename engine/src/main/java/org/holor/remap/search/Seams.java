package org.holor.remap.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.holor.numbering.NodeTable;
import org.holor.ranks.Letters;
import org.holor.ranks.Letters.Letter;
import org.holor.ranks.Ranks;
import org.holor.ranks.Sharing;
import org.holor.remap.maps.ElementMaps;
import org.holor.remap.maps.Tolerances;
import org.holor.remap.maps.Vertices;

/** Finds the periods of a mesh whose sides are joined. On ranks that is collective. */
final class Seams {
  private Seams() {}

  /** The vectors that carry all corners of some facet to other places of the same vertices. */
  static List<double[]> periods(ElementMaps mesh) {
    if (mesh.cells.placesEachVertexOnce()) {
      return List.of();
    }
    NodeTable table = mesh.part().number(1);
    Map<Integer, List<double[]>> copies = copies(mesh, table);
    List<double[]> periods = new ArrayList<>();
    for (int e = 0; e < mesh.owned() && !copies.isEmpty(); e++) {
      for (int[] facet : mesh.hulls.facets(e)) {
        if (!copies.containsKey(table.nodes()[table.offsets().start(e) + facet[0]])) {
          continue;
        }
        List<double[]> steps = List.of();
        for (int corner : facet) {
          int element = e;
          double[] place = Periods.vector(k -> mesh.hulls.coordinate(element, corner, k));
          List<double[]> before = steps;
          steps =
              copies
                  .getOrDefault(table.nodes()[table.offsets().start(e) + corner], List.of())
                  .stream()
                  .filter(copy -> isApart(copy, place, mesh, element))
                  .map(copy -> Periods.vector(k -> copy[k] - place[k]))
                  .filter(
                      step ->
                          corner == facet[0]
                              || before.stream().anyMatch(p -> Periods.areAlike(p, step)))
                  .toList();
        }
        steps.stream()
            .filter(step -> periods.stream().noneMatch(p -> Periods.areAlike(p, step)))
            .forEach(periods::add);
      }
    }
    List<double[]> all = ofAllRanks(periods, mesh.halo.ranks());
    all.sort(Comparator.comparingDouble(period -> Periods.dot(period, period)));
    return all;
  }

  private static List<double[]> ofAllRanks(List<double[]> own, Ranks ranks) {
    Letters letters = new Letters();
    for (int rank = 0; rank < ranks.size(); rank++) {
      for (double[] period : own) {
        letters.to(rank).addReals(period, 0, 3);
      }
    }
    List<double[]> all = new ArrayList<>();
    for (Letter letter : letters.post(ranks)) {
      while (letter.hasMore()) {
        double[] period = letter.nextReals(new double[3], 0, 3);
        if (all.stream().noneMatch(known -> Periods.areAlike(known, period))) {
          all.add(period);
        }
      }
    }
    return all;
  }

  /** The places of each vertex that has several. */
  private static Map<Integer, List<double[]>> copies(ElementMaps mesh, NodeTable table) {
    double[] firsts = new double[3 * (table.size() + table.hanging().count())];
    boolean[] seen = new boolean[firsts.length / 3];
    double[] place = new double[3], first = new double[3];
    Map<Integer, List<double[]>> copies = new HashMap<>();
    if (!mesh.halo.ranks().isAlone()) {
      Sharing sharing = mesh.part().share(1);
      Map<Integer, double[]> lasts = extremes(mesh, table, sharing, 1);
      extremes(mesh, table, sharing, -1)
          .forEach(
              (vertex, least) -> {
                double[] last = Objects.requireNonNull(lasts.get(vertex));
                System.arraycopy(least, 0, firsts, 3 * vertex, 3);
                seen[vertex] = true;
                if (!Arrays.equals(least, last)) {
                  copies.put(vertex, new ArrayList<>(List.of(least, last)));
                }
              });
    }
    for (int e = 0; e < mesh.owned(); e++) {
      for (int c = 0; c < table.offsets().size(e); c++) {
        int vertex = table.nodes()[table.offsets().start(e) + c];
        for (int axis = 0; axis < 3; axis++) {
          place[axis] = mesh.hulls.coordinate(e, c, axis);
          first[axis] = seen[vertex] ? firsts[3 * vertex + axis] : place[axis];
          firsts[3 * vertex + axis] = first[axis];
        }
        seen[vertex] = true;
        if (isApart(first, place, mesh, e)) {
          int element = e;
          List<double[]> known =
              copies.computeIfAbsent(vertex, v -> new ArrayList<>(List.of(first.clone())));
          if (known.stream().allMatch(copy -> isApart(copy, place, mesh, element))) {
            known.add(place.clone());
          }
        }
      }
    }
    return copies;
  }

  /**
   * For each vertex that ranks share, its first place along the askew direction, or with the sign 1
   * its last. Any other is a copy of those.
   */
  private static Map<Integer, double[]> extremes(
      ElementMaps mesh, NodeTable table, Sharing sharing, int sign) {
    double[][] places = new double[table.size() + table.hanging().count()][];
    double[] keys = new double[places.length], place = new double[3];
    Arrays.fill(keys, Double.NEGATIVE_INFINITY);
    Arrays.stream(sharing.nodes()).forEach(vertex -> places[vertex] = new double[3]);
    for (int e = 0; e < mesh.owned(); e++) {
      for (int c = 0, first = table.offsets().start(e); c < table.offsets().size(e); c++) {
        int vertex = table.nodes()[first + c];
        if (places[vertex] != null) {
          for (int axis = 0; axis < 3; axis++) {
            place[axis] = mesh.hulls.coordinate(e, c, axis);
          }
          if (sign * Vertices.askew(place, 0) > keys[vertex]) {
            System.arraycopy(place, 0, places[vertex], 0, 3);
            keys[vertex] = sign * Vertices.askew(place, 0);
          }
        }
      }
    }
    double[] most = keys.clone(), coordinates = new double[keys.length];
    sharing.combine(most, Math::max, Double.NEGATIVE_INFINITY);
    Map<Integer, double[]> extremes = new HashMap<>();
    for (int axis = 0; axis < 3; axis++) {
      for (int vertex : sharing.nodes()) {
        coordinates[vertex] =
            keys[vertex] == most[vertex] ? places[vertex][axis] : Double.NEGATIVE_INFINITY;
      }
      sharing.combine(coordinates, Math::max, Double.NEGATIVE_INFINITY);
      for (int vertex : sharing.nodes()) {
        extremes.computeIfAbsent(vertex, none -> new double[3])[axis] = coordinates[vertex];
      }
    }
    return extremes;
  }

  /**
   * Two elements may have rounded one vertex differently, but a period is at least one of them
   * wide.
   */
  private static boolean isApart(double[] a, double[] b, ElementMaps mesh, int element) {
    double distance = Math.abs(a[0] - b[0]) + Math.abs(a[1] - b[1]) + Math.abs(a[2] - b[2]);
    return distance > Tolerances.noise(mesh.reach()) && distance > mesh.thickness(element) / 10;
  }
}
