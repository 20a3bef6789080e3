package org.holor.remap.search;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.holor.basis.ReferenceCell;
import org.holor.mesh.Mesh;
import org.holor.mesh.Shape;
import org.holor.remap.Grids;
import org.holor.remap.MeshPair;
import org.holor.remap.maps.ElementMaps;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SearchTest {
  @Test
  void theGridFindsEveryPairOfEvenMeshes() {
    MeshPair pair =
        MeshPair.of(Mesh.box(9, 7).mapped(Grids.bubble(0.1)), Grids.of(Shape.TRIANGLE, 6));
    assertThat(BoxGrid.of(pair.source().hulls.boxes(), 2)).isNotNull();
    assertFindsEveryPair(pair, 0);
  }

  @Test
  void theTreeFindsEveryPairOfGradedMeshes() {
    MeshPair pair = MeshPair.of(graded(16), graded(11));
    assertThat(BoxGrid.of(pair.source().hulls.boxes(), 2)).isNull();
    assertFindsEveryPair(pair, 0);
  }

  @Test
  void theOrientedTreeFindsEveryPairOfStripsAndFans() {
    assertFindsEveryPair(MeshPair.of(strips(60, 0.7), strips(47, 0.72)), 0);
    assertFindsEveryPair(MeshPair.of(fan(90), fan(71)), 0);
    assertFindsEveryPair(MeshPair.of(fan(90), strips(47, 0.7)), 0);
  }

  @Test
  void pairsAreFoundAcrossPeriodicSides() {
    boolean[] both = {true, true};
    Mesh moved =
        Mesh.box(new int[] {3, 5}, both).mapped(x -> new double[] {x[0] + 2.37, x[1] - 0.61});
    assertFindsEveryPair(MeshPair.of(Mesh.box(new int[] {4, 4}, both), moved), 3);
  }

  /** Two partitions of a line or a circle into m and n parts have at most m + n pairs. */
  @ParameterizedTest
  @ValueSource(ints = {200, 1600})
  void candidatesOfFansAndRotatedStripsAreLinearInTheElements(int n) {
    assertThat(candidates(MeshPair.of(fan(n), fan(n + 1)))).hasSizeBetween(n, 8 * n);
    assertThat(candidates(MeshPair.of(strips(n, 0.7), strips(n + 1, 0.7))))
        .hasSizeBetween(n, 8 * n);
  }

  @Test
  void theNarrowestElementIsThatWithinTheBox() {
    // The columns end at (i / 10)^2, so that column i is (2 i + 1) / 100 wide.
    NarrowestElement narrowest =
        new NarrowestElement(
            Grids.maps(Mesh.box(10, 1).mapped(x -> new double[] {x[0] * x[0], x[1]})));
    double[] box = {0.2, 0.4, 0, 0.7, 0.6, 0};
    assertThat(narrowest.leastWidth(box, 1)).isCloseTo(0.09, within(0.002));
    assertThat(narrowest.leastWidth(box, 0.05)).isEqualTo(0.05);
  }

  private static Mesh graded(int n) {
    return Mesh.box(n, n)
        .mapped(x -> Arrays.stream(x).map(c -> Math.pow(2, 12 * (c - 1))).toArray());
  }

  private static Mesh strips(int n, double angle) {
    return Mesh.box(1, n).mapped(Grids.rotation(angle));
  }

  private static Mesh fan(int n) {
    double[] vertices = new double[2 * n + 2];
    for (int i = 0; i < n; i++) {
      vertices[2 * i] = Math.cos(2 * Math.PI * i / n);
      vertices[2 * i + 1] = Math.sin(2 * Math.PI * i / n);
    }
    Mesh.Builder builder = Mesh.builder(2, vertices);
    for (int i = 0; i < n; i++) {
      builder.add(Shape.TRIANGLE, n, i, (i + 1) % n);
    }
    return builder.build();
  }

  /** The target element, the source element, and the whole steps in x and y between them. */
  private static List<List<Integer>> candidates(MeshPair pair) {
    List<List<Integer>> found = new ArrayList<>();
    Candidates candidates = pair.search().candidates();
    for (int t = 0; t < pair.target().count(); t++) {
      candidates.find(t);
      for (int i = 0; i < candidates.count(); i++) {
        int s = candidates.source(i);
        double[] steps = candidates.shift(i, new double[3]);
        for (int k = 0; k < 2; k++) {
          steps[k] +=
              pair.source().hulls.coordinate(s, 0, k) - pair.target().hulls.coordinate(t, 0, k);
        }
        found.add(List.of(t, s, (int) Math.rint(steps[0]), (int) Math.rint(steps[1])));
      }
    }
    return found;
  }

  /** Tries every pair, with the target moved by up to so many whole steps along each axis. */
  private static void assertFindsEveryPair(MeshPair pair, int steps) {
    Set<List<Integer>> missing = new HashSet<>();
    for (int t = 0; t < pair.target().count(); t++) {
      for (int side = 2 * steps + 1, image = 0; image < side * side; image++) {
        int dx = image % side - steps, dy = image / side - steps;
        double[][] own = corners(pair.target(), t, dx, dy);
        for (int s = 0; s < pair.source().count(); s++) {
          double[][] other = corners(pair.source(), s, 0, 0);
          if (!separates(own, other) && !separates(other, own)) {
            missing.add(List.of(t, s, dx, dy));
          }
        }
      }
    }
    assertThat(missing).isNotEmpty();
    List<List<Integer>> found = candidates(pair);
    assertThat(new HashSet<>(found)).hasSameSizeAs(found);
    found.forEach(missing::remove);
    assertThat(missing).isEmpty();
  }

  /** They run anticlockwise. */
  private static double[][] corners(ElementMaps maps, int e, int dx, int dy) {
    ReferenceCell cell = maps.topology.cell(e);
    double[][] corners = new double[cell.corners()][];
    Arrays.setAll(
        corners,
        v ->
            new double[] {
              maps.hulls.coordinate(e, cell.corner(v), 0) + dx,
              maps.hulls.coordinate(e, cell.corner(v), 1) + dy
            });
    return corners;
  }

  /** Whether an edge of a convex polygon has no corner of another on its inner side. */
  private static boolean separates(double[][] polygon, double[][] other) {
    for (int v = 0; v < polygon.length; v++) {
      double[] a = polygon[v], b = polygon[(v + 1) % polygon.length];
      boolean outside = true;
      for (double[] x : other) {
        outside &= (b[0] - a[0]) * (x[1] - a[1]) - (b[1] - a[1]) * (x[0] - a[0]) < 1e-14;
      }
      if (outside) {
        return true;
      }
    }
    return false;
  }
}
