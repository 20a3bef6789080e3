package org.holor.remap.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.holor.numbering.Grid;
import org.holor.refusal.WayOut;
import org.holor.remap.maps.ElementMaps;
import org.holor.remap.maps.Jacobian;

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
            || (source.halo.ranks().isAlone()
                && source.isCartesian()
                && target.isCartesian()
                && Arrays.equals(source.bounds(), target.bounds()));
    List<double[]> periods = new ArrayList<>();
    for (int axis = 0; axis < 3 && !source.liesInAncestors(); axis++) {
      int along = axis;
      if (matching.periods()[axis] > 0) {
        periods.add(vector(k -> k == along ? matching.periods()[k] : 0));
      }
    }
    periods.addAll(inPlace ? List.of() : common(Seams.periods(source), target));
    periods = independent(periods);
    if (periods.isEmpty()) {
      return sums.toArray(double[][]::new);
    }
    double[] from = target.bounds(), to = source.bounds();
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
    List<double[]> own = periods.isEmpty() ? periods : Seams.periods(mesh);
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

  static boolean areAlike(double[] a, double[] b) {
    double[] gap = vector(k -> a[k] - b[k]);
    return dot(gap, gap) <= ALIKE * ALIKE * dot(a, a);
  }

  static double[] vector(IntToDoubleFunction coordinate) {
    return IntStream.range(0, 3).mapToDouble(coordinate).toArray();
  }

  static double dot(double[] a, double[] b) {
    return Jacobian.dot(a, 0, b, 0);
  }
}
