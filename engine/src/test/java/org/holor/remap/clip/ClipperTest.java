package org.holor.remap.clip;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.holor.basis.ReferenceCell;
import org.holor.mesh.Mesh;
import org.holor.mesh.Shape;
import org.holor.polytope.Polytope;
import org.holor.remap.EachReferenceShape;
import org.holor.remap.Grids;
import org.holor.remap.MeshPair;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class ClipperTest {
  /** The levels 1 and 2 pass through corners, and 0 and 3 touch one. */
  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  void aBoxBelowADiagonalPlaneHasTheVolumeOfIrwinAndHall(int d) {
    ReferenceCell cube = ReferenceCell.cube(d);
    double[] points = new double[3 * cube.corners()];
    Arrays.setAll(points, i -> (i / 3) >> (i % 3) & 1);
    for (double level : new double[] {0, 0.3, 1, 1.5, 2, 2.9, 3}) {
      double expected = 0;
      for (int corner = 0; corner < cube.corners(); corner++) {
        int ones = Integer.bitCount(corner);
        expected += Math.pow(-1, ones) * Math.pow(Math.max(0, level - ones), d);
      }
      Polytope box = Polytope.of(d);
      box.set(cube, points, 0, IntStream.range(0, cube.corners()).toArray());
      assertThat(box.clip(-1, d > 1 ? -1 : 0, d > 2 ? -1 : 0, level)).isEqualTo(level > 0);
      assertThat(box.measure()).isCloseTo(expected, within(1e-13));
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"QUADRILATERAL", "HEXAHEDRON"})
  void aBoxAndItsEighthTurnShareAnOctagonAndLeaveFourCorners(Shape shape) {
    Mesh box = Grids.cell(shape).mapped(x -> Arrays.stream(x).map(c -> c - 0.5).toArray());
    Mesh turned =
        box.mapped(
            x -> {
              double[] y = x.clone();
              System.arraycopy(Grids.rotation(Math.PI / 4).apply(x), 0, y, 0, 2);
              return y;
            });
    Tally tally = Tally.of(MeshPair.of(box, turned));
    assertThat(tally.covered).isCloseTo(2 * Math.sqrt(2) - 2, within(1e-14));
    assertThat(tally.uncovered).isCloseTo(3 - 2 * Math.sqrt(2), within(1e-14));
  }

  @ParameterizedTest
  @EachReferenceShape
  void theRemainderHasTheVolumeThatAShiftedBoxLeaves(Shape shape) {
    Mesh shifted = Grids.of(shape, 2).mapped(x -> Arrays.stream(x).map(c -> c + 0.3).toArray());
    Tally tally = Tally.of(MeshPair.of(shifted, Grids.of(shape, 1)));
    double common = Math.pow(0.7, Grids.dimension(shape));
    assertThat(tally.covered).isCloseTo(common, within(1e-13));
    assertThat(tally.uncovered).isCloseTo(1 - common, within(1e-12));
  }

  /**
   * Against Sutherland and Hodgman's passes. Corners on a coarse lattice bring collapsed edges,
   * straight angles, shared edges and both orientations.
   */
  @Test
  void twoPolygonsShareWhatClippingByEachEdgeLeaves() {
    Random random = new Random(1);
    for (int trial = 0; trial < 500; trial++) {
      double[] source = convexPolygon(random), target = convexPolygon(random);
      int corners = source.length / 3;
      Polytope right = Polytope.of(2);
      right.count = target.length / 3;
      System.arraycopy(target, 0, right.vertices, 0, target.length);
      double side =
          Math.signum(IntStream.range(0, corners).mapToDouble(k -> turn(source, k)).sum());
      for (int k = 0; k < corners; k++) {
        int next = 3 * ((k + 1) % corners);
        double a = side * (source[3 * k + 1] - source[next + 1]);
        double b = side * (source[next] - source[3 * k]);
        if (a != 0 || b != 0) {
          right.clip(a, b, 0, -a * source[3 * k] - b * source[3 * k + 1]);
        }
      }
      assertThat(Tally.of(MeshPair.of(meshOf(source), meshOf(target))).covered)
          .isCloseTo(right.measure() / 2, within(1e-14));
    }
  }

  private static double[] convexPolygon(Random random) {
    int corners = random.nextInt(5) == 0 ? 3 : 4;
    while (true) {
      double[] x = random.ints(3L * corners, 0, 5).mapToDouble(i -> i / 3.0).toArray();
      double[] turns = IntStream.range(0, corners).mapToDouble(k -> turn(x, k)).sorted().toArray();
      if (turns[0] * turns[corners - 1] > -1e-9 && Math.abs(Arrays.stream(turns).sum()) > 1e-9) {
        return x;
      }
    }
  }

  private static double turn(double[] x, int corner) {
    int a = 3 * corner, b = (a + 3) % x.length, c = (a + 6) % x.length;
    return (x[b] - x[a]) * (x[c + 1] - x[a + 1]) - (x[b + 1] - x[a + 1]) * (x[c] - x[a]);
  }

  private static Mesh meshOf(double[] x) {
    double[] plane =
        IntStream.range(0, x.length).filter(i -> i % 3 < 2).mapToDouble(i -> x[i]).toArray();
    return Mesh.builder(2, plane)
        .add(
            x.length == 9 ? Shape.TRIANGLE : Shape.QUADRILATERAL,
            IntStream.range(0, x.length / 3).toArray())
        .build();
  }

  /** The chord of the parabola is the flat mesh's inner edge. Two elements have it as a facet. */
  @Test
  void aFacetInASharedPlaneGoesToOneStandInAndToTheOtherFromTheOtherMesh() {
    Tally ofSource = Tally.of(MeshPair.of(Grids.parabola(0.1), Mesh.box(1, 2)).uncut());
    Tally ofTarget = Tally.of(MeshPair.of(Mesh.box(1, 2), Grids.parabola(0.1)).uncut());
    assertThat(ofSource.feet).containsExactlyInAnyOrder(0, 2);
    assertThat(ofTarget.feet).containsExactly(ofSource.feet[1], ofSource.feet[0]);
  }

  /** Adds up what a clipper hands over. */
  private static final class Tally implements Pieces {
    double covered;
    double uncovered;

    /** The length of the feet in each of two tiles, of the mesh that they do not belong to. */
    final double[] feet = new double[2];

    private final MeshPair pair;
    private final double unitSimplex;
    private int targetTile;
    private int sourceTile;

    private Tally(MeshPair pair) {
      this.pair = pair;
      unitSimplex = ReferenceCell.simplex(pair.target().dimension).volume();
    }

    static Tally of(MeshPair pair) {
      Tally tally = new Tally(pair);
      Clipper clipper = new Clipper(pair.search());
      for (int t = 0; t < pair.target().count(); t++) {
        tally.targetTile = t;
        clipper.start(t);
        clipper.clip(tally);
        clipper.clipUncovered(false, tally);
      }
      return tally;
    }

    @Override
    public void meet(int ofTarget, int ofSource, double[] shift) {
      targetTile = ofTarget;
      sourceTile = ofSource;
    }

    @Override
    public void addBox(int holder, AlignedBoxes box) {
      covered += box.share * pair.target().volumes[targetTile];
    }

    @Override
    public void addPolytope(Polytope piece, double measure) {
      covered += measure * unitSimplex;
    }

    @Override
    public void addSourceSliver(Sliver sliver) {
      feet[targetTile] += length(sliver.foot);
    }

    @Override
    public void addTargetSliver(Sliver sliver) {
      feet[sourceTile] += length(sliver.foot);
    }

    @Override
    public void addUncovered(int tile, Polytope piece, double measure) {
      uncovered += measure * unitSimplex;
    }

    private static double length(double[] foot) {
      return Math.rint(1e9 * Math.hypot(foot[3] - foot[0], foot[4] - foot[1])) / 1e9;
    }
  }
}
