package org.holor.verify.ranks;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.holor.verify.ranks.SerialTwin.discontinuous;

import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.holor.mesh.Mesh;
import org.holor.mesh.Shape;
import org.holor.space.Space;
import org.holor.transfer.Invariant;
import org.holor.transfer.Transfer;
import org.holor.verify.MeshPair;
import org.holor.verify.Sketch.Family;
import org.holor.verify.Sketch.Geometry;
import org.holor.verify.ThreadRanks;
import org.holor.verify.ranks.SerialTwin.Job;
import org.holor.verify.ranks.SerialTwin.Sides;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** Where the domains differ, the nearest element is found on any rank, and in any order. */
class NearestOnRanksTest {
  private static Mesh moved(Mesh mesh, double scale, double... by) {
    return mesh.mapped(
        x -> IntStream.range(0, x.length).mapToDouble(k -> scale * x[k] + by[k]).toArray());
  }

  private static double[] axis(int cells, DoubleUnaryOperator place) {
    return IntStream.rangeClosed(0, cells).asDoubleStream().map(place).toArray();
  }

  private static void check(Mesh source, int from, Mesh target, int to, Invariant keep, int size) {
    new SerialTwin(source, discontinuous(from), target, discontinuous(to))
        .check(size, sides -> sides.across().keep(keep), 1e-12, Job.R, Job.TRANSPOSE);
  }

  /** A small mesh that sticks out of a corner of a large one, which asks for the nearest. */
  private static void checkBothKeeps(Mesh large, Mesh small, int from, int to, int size) {
    check(small, from, large, to, Invariant.CONSTANTS, size);
    check(large, from, small, to, Invariant.MASS, size);
  }

  @ParameterizedTest
  @CsvSource({
    "SEGMENTS, DISTORTED, SEGMENTS, 23, 1, 1",
    "TRIANGLES, DISTORTED, TRIANGLES, 9, 0, 0",
    "QUADRILATERALS, AFFINE, TRIANGLES, 8, 1, 0",
    "MIXED_2D, AFFINE, MIXED_2D, 8, 1, 1",
    "QUADRILATERALS, DISTORTED, QUADRILATERALS, 8, 2, 1",
    "HEXAHEDRA, AFFINE, TETRAHEDRA, 3, 0, 0",
    "TETRAHEDRA, DISTORTED, WEDGES, 2, 1, 0"
  })
  void farElementsFindTheirNearest(
      Family large, Geometry geometry, Family small, int side, int from, int to) {
    Geometry flat = small == Family.WEDGES ? Geometry.AFFINE : geometry;
    checkBothKeeps(
        MeshPair.box(large, geometry, side, 1),
        moved(MeshPair.box(small, flat, side / 2 + 1, 2), 0.4, -0.1, 0.25, 0.375),
        from,
        to,
        5);
  }

  @Test
  void gridsThatShareTheirLinesAgree() {
    checkBothKeeps(Mesh.box(8, 8), moved(Mesh.box(4, 2), 0.25, 0.25, 0.5), 1, 1, 4);
    checkBothKeeps(Mesh.box(4, 4, 4), moved(Mesh.box(2, 2, 1), 0.5, 0.25, 0.5, 0), 0, 0, 3);
  }

  @Test
  void hugeAndTinyElementsAgree() {
    double[] graded = axis(9, i -> Math.pow(4, i - 9));
    Mesh wide = Mesh.rectilinear(graded, graded);
    checkBothKeeps(wide, moved(Mesh.box(5, 4), 1e-3, 1e-4, 0), 0, 0, 7);
    checkBothKeeps(Mesh.box(1, 1), moved(wide, 0.3, 0.1, 0.2), 0, 0, 7);
  }

  @Test
  void theNearestMayLieAcrossAPeriod() {
    Mesh large = Mesh.box(9, 7), small = moved(Mesh.box(4, 3), 0.3, 2.02, 0.1);
    new SerialTwin(small, discontinuous(1), large, discontinuous(0))
        .check(4, sides -> sides.across().period(1, 1).keep(Invariant.CONSTANTS), 1e-12, Job.R);
    new SerialTwin(large, discontinuous(1), small, discontinuous(0))
        .check(4, sides -> sides.across().period(1, 1).keep(Invariant.MASS), 1e-12, Job.R);
  }

  /** The source's region 1 is its first row, and the target's its last and its first element. */
  @ParameterizedTest
  @EnumSource(names = {"MASS", "CONSTANTS"})
  void theNearestOfARegionMayLieBeyondOtherRegions(Invariant keep) {
    int[] ofSource = IntStream.range(0, 90).map(e -> e < 9 ? 1 : 0).toArray();
    int[] ofTarget = IntStream.range(0, 88).map(e -> e == 0 || e >= 80 ? 1 : 0).toArray();
    SerialTwin twin =
        new SerialTwin(Mesh.box(9, 10), discontinuous(1), Mesh.box(8, 11), discontinuous(0));
    twin.check(8, sides -> inRegions(sides, ofSource, ofTarget).keep(keep), 1e-12, Job.R);
    ofSource[40] = 2;
    ofTarget[40] = 3;
    ThreadRanks.run(
        3,
        ranks -> {
          Sides sides = twin.on(ranks, Partition.SCATTERED);
          assertThatThrownBy(() -> inRegions(sides, ofSource, ofTarget).keep(keep).build())
              .hasMessageContaining("no nearest element");
        });
  }

  private static Transfer.Builder inRegions(Sides sides, int[] ofSource, int[] ofTarget) {
    return sides.across().regions(sides.source().slice(ofSource), sides.target().slice(ofTarget));
  }

  @ParameterizedTest
  @CsvSource({"0, 0", "1, 1"})
  void aRegionOfTheSphereAgrees(int from, int to) {
    Mesh region = Mesh.latLon(axis(5, i -> 10 + 15 * i), axis(4, j -> 30 + 15 * j));
    checkBothKeeps(Mesh.cubedSphere(3), region, from, to, 4);
    Mesh globe = Mesh.latLon(axis(8, i -> 45 * i), axis(4, j -> 45 * j - 90));
    checkBothKeeps(globe, region, from, to, 3);
  }

  @ParameterizedTest
  @EnumSource(names = {"MASS", "CONSTANTS"})
  void ranksMayOutnumberTheElements(Invariant keep) {
    check(Mesh.box(1), 1, moved(Mesh.box(2), 1, 0.7), 1, keep, 9);
    check(Mesh.box(1, 1, 1), 1, moved(Mesh.box(1, 1, 1), 1, 0.7, 0, 0.1), 0, keep, 6);
  }

  /** All their boxes have one centre, so that no cut parts the territories. */
  @Test
  void elementsMayAllLieAtOnePlace() {
    int count = 12;
    double[] corners = new double[8 * count];
    for (int e = 0; e < count; e++) {
      double h = 0.02 + 0.01 * e;
      System.arraycopy(new double[] {-1, -h, 1, -h, 1, h, -1, h}, 0, corners, 8 * e, 8);
    }
    int[] numbers = IntStream.range(0, 4 * count).toArray();
    Mesh pile = Mesh.builder(2, corners).add(Shape.QUADRILATERAL, numbers).build();
    int[] labels = IntStream.range(0, count).toArray();
    for (Invariant keep : new Invariant[] {Invariant.MASS, Invariant.CONSTANTS}) {
      new SerialTwin(pile, discontinuous(1), moved(pile, 0.9, 0.3, 0), discontinuous(1))
          .check(5, sides -> inRegions(sides, labels, labels).keep(keep), 1e-12, Job.R);
    }
  }

  /**
   * The needle's tip is 8.25 from (8, -2) and 8.05 from (8, -0.9), and the square 9 and 7.9. The
   * planes of the needle's sides are far nearer to both.
   */
  @Test
  void theDistanceToANeedleIsThatToItsTip() {
    double[] corners = {0, 0, -1, 0.999, -1, 1.001, 7, 7, 8, 7, 8, 8, 7, 8};
    Mesh source =
        Mesh.builder(2, corners)
            .add(Shape.TRIANGLE, 0, 2, 1)
            .add(Shape.QUADRILATERAL, 3, 4, 5, 6)
            .build();
    double e = 1e-3;
    double[] probes = {
      7.4, 7.4, 7.6, 7.4, 7.5, 7.6, 8, -2.0, 8 + e, -2.0, 8, -2.0 + e, 8, -0.9, 8 + e, -0.9, 8,
      -0.9 + e
    };
    Mesh target =
        Mesh.builder(2, probes).add(Shape.TRIANGLE, IntStream.range(0, 9).toArray()).build();
    double[] v = new double[3];
    Transfer.across(Space.discontinuous(source, 0), Space.discontinuous(target, 0))
        .keep(Invariant.CONSTANTS)
        .build()
        .restrict(new double[] {1, 2}, v);
    assertThat(v).containsExactly(new double[] {2, 1, 2}, within(1e-12));
  }
}
