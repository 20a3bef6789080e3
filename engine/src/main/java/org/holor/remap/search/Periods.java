package org.holor.remap.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.holor.numbering.Grid;
import org.holor.numbering.NodeTable;
import org.holor.refusal.WayOut;
import org.holor.remap.maps.ElementMaps;
import org.holor.remap.maps.Jacobian;
import org.holor.remap.maps.Tolerances;

/**
 * The translations under which two periodic meshes both repeat, or the caller says that space does.
 */
final class Periods {
  /** Periods that differ by less than this share of their length are one. */
  private static final double ALIKE = 1e-5;

  /** A period that would give more images is a mistake. */
  private static final int MOST_IMAGES = 10_000;

  private Periods() {}

  /** The sums of those periods that bring some of the target into the source. */
  static double[][] translations(ElementMaps source, ElementMaps target, Matching matching) {
    List<double[]> sums = List.of(new double[3]);
    boolean inPlace =
        source.liesInAncestors()
            || source == target
            || source.cells.chart().isPresent()
            || isOpenBox(source)
            || isOpenBox(target)
            || (source.isCartesian()
                && target.isCartesian()
                && Arrays.equals(source.hulls.bounds(), target.hulls.bounds()));
    List<double[]> periods = new ArrayList<>();
    for (int axis = 0; axis < 3 && !source.liesInAncestors(); axis++) {
      int along = axis;
      if (matching.periods()[axis] > 0) {
        periods.add(vector(k -> k == along ? matching.periods()[k] : 0));
      }
    }
    periods.addAll(inPlace ? List.of() : common(of(source), target));
    periods = independent(periods);
    if (periods.isEmpty()) {
      return sums.toArray(double[][]::new);
    }
    double[] from = target.hulls.bounds(), to = source.hulls.bounds();
    double[] way = vector(k -> (to[k] + to[k + 3] - from[k] - from[k + 3]) / 2);
    for (int sweep = 0; sweep < 8; sweep++) {
      for (double[] period : periods) {
        double[] done = sums.get(0);
        double steps = Math.rint(dot(vector(k -> way[k] - done[k]), period) / dot(period, period));
        sums = List.of(vector(k -> done[k] + steps * period[k]));
      }
    }
    for (double[] period : periods) {
      // Skewed periods take a step or two more than the boxes are long.
      double[] span =
          vector(k -> Math.copySign(to[k + 3] - to[k] + from[k + 3] - from[k], period[k]));
      double steps = dot(span, period) / dot(period, period);
      if (steps * sums.size() > MOST_IMAGES) {
        throw WayOut.Option.PERIOD.refusal(
            "The meshes are together %.3g times as long as their period.".formatted(steps),
            "Give %s in the units of their coordinates.");
      }
      int most = (int) steps + 2;
      sums =
          sums.stream()
              .flatMap(
                  sum ->
                      IntStream.rangeClosed(-most, most)
                          .mapToObj(n -> vector(k -> sum[k] + n * period[k])))
              .toList();
    }
    // A curved side reaches a little beyond the box of its nodes.
    double[] room = vector(k -> 0.1 * (to[k + 3] - to[k]));
    List<double[]> all = periods;
    // A surface may lie a gap away along an axis that has no period.
    int[] axes = IntStream.range(0, 3).filter(k -> all.stream().anyMatch(p -> p[k] != 0)).toArray();
    double[][] meeting =
        sums.stream()
            .filter(
                sum ->
                    Arrays.stream(axes)
                        .allMatch(
                            k ->
                                from[k] + sum[k] <= to[k + 3] + room[k]
                                    && to[k] - room[k] <= from[k + 3] + sum[k]))
            .toArray(double[][]::new);
    return meeting.length > 0 ? meeting : new double[][] {sums.get(sums.size() / 2)};
  }

  private static boolean isOpenBox(ElementMaps mesh) {
    return mesh.topology instanceof Grid grid && IntStream.range(0, 3).noneMatch(grid::periodic);
  }

  /** Those of some periods that a mesh has too. */
  private static List<double[]> common(List<double[]> periods, ElementMaps mesh) {
    List<double[]> own = periods.isEmpty() ? periods : of(mesh);
    return periods.stream()
        .filter(period -> own.stream().anyMatch(p -> areAlike(p, period)))
        .toList();
  }

  /** The first of some periods of which none follows from the others. */
  private static List<double[]> independent(List<double[]> periods) {
    List<double[]> chosen = new ArrayList<>(), orthogonal = new ArrayList<>();
    for (double[] period : periods) {
      double[] rest = period.clone();
      for (double[] earlier : orthogonal) {
        double along = dot(rest, earlier) / dot(earlier, earlier);
        Arrays.setAll(rest, k -> rest[k] - along * earlier[k]);
      }
      if (dot(rest, rest) > ALIKE * dot(period, period)) {
        chosen.add(period);
        orthogonal.add(rest);
      }
    }
    return chosen;
  }

  /** The vectors that carry all corners of some facet to other places of the same vertices. */
  private static List<double[]> of(ElementMaps mesh) {
    if (mesh.cells.placesEachVertexOnce()) {
      return List.of();
    }
    NodeTable table = mesh.topology.number(1);
    Map<Integer, List<double[]>> copies = copies(mesh, table);
    List<double[]> periods = new ArrayList<>();
    for (int e = 0; e < mesh.count() && !copies.isEmpty(); e++) {
      for (int[] facet : mesh.hulls.facets(e)) {
        if (!copies.containsKey(table.nodes()[table.offsets().start(e) + facet[0]])) {
          continue;
        }
        List<double[]> steps = List.of();
        for (int corner : facet) {
          int element = e;
          double[] place = vector(k -> mesh.hulls.coordinate(element, corner, k));
          List<double[]> before = steps;
          steps =
              copies
                  .getOrDefault(table.nodes()[table.offsets().start(e) + corner], List.of())
                  .stream()
                  .filter(copy -> isApart(copy, place, mesh, element))
                  .map(copy -> vector(k -> copy[k] - place[k]))
                  .filter(
                      step ->
                          corner == facet[0] || before.stream().anyMatch(p -> areAlike(p, step)))
                  .toList();
        }
        steps.stream()
            .filter(step -> periods.stream().noneMatch(p -> areAlike(p, step)))
            .forEach(periods::add);
      }
    }
    periods.sort(Comparator.comparingDouble(period -> dot(period, period)));
    return periods;
  }

  /** The places of each vertex that has several. */
  private static Map<Integer, List<double[]>> copies(ElementMaps mesh, NodeTable table) {
    double[] firsts = new double[3 * (table.size() + table.hanging().count())];
    boolean[] seen = new boolean[firsts.length / 3];
    double[] place = new double[3], first = new double[3];
    Map<Integer, List<double[]>> copies = new HashMap<>();
    for (int e = 0; e < mesh.count(); e++) {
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
   * Two elements may have rounded one vertex differently, but a period is at least one of them
   * wide.
   */
  private static boolean isApart(double[] a, double[] b, ElementMaps mesh, int element) {
    double distance = Math.abs(a[0] - b[0]) + Math.abs(a[1] - b[1]) + Math.abs(a[2] - b[2]);
    return distance > Tolerances.noise(mesh.reach()) && distance > mesh.thickness(element) / 10;
  }

  private static boolean areAlike(double[] a, double[] b) {
    double[] gap = vector(k -> a[k] - b[k]);
    return dot(gap, gap) <= ALIKE * ALIKE * dot(a, a);
  }

  private static double[] vector(IntToDoubleFunction coordinate) {
    return IntStream.range(0, 3).mapToDouble(coordinate).toArray();
  }

  private static double dot(double[] a, double[] b) {
    return Jacobian.dot(a, 0, b, 0);
  }
}
