package org.holor.verify.ranks;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.holor.verify.Close.restrict;
import static org.holor.verify.ranks.SerialTwin.discontinuous;

import java.util.Arrays;
import java.util.function.DoubleFunction;
import java.util.function.ToIntFunction;
import java.util.function.UnaryOperator;
import org.holor.basis.ReferenceCell;
import org.holor.mesh.Mesh;
import org.holor.mesh.Shape;
import org.holor.mesh.inside.Meshes;
import org.holor.transfer.Invariant;
import org.holor.transfer.Transfer;
import org.holor.verify.ThreadRanks;
import org.holor.verify.ranks.SerialTwin.Job;
import org.holor.verify.ranks.SerialTwin.Sides;
import org.junit.jupiter.api.Test;

/** Meshes with curved or warped faces give on ranks what they give on one process. */
class CurvedOnRanksTest {
  /** Bends the inside of the unit square or cube, and leaves its boundary alone. */
  static UnaryOperator<double[]> swirl(double strength) {
    return x -> {
      double bump = strength;
      for (double coordinate : x) {
        bump *= Math.sin(Math.PI * coordinate);
      }
      double[] moved = x.clone();
      for (int axis = 0; axis < x.length; axis++) {
        moved[axis] += bump * Math.cos(5 * x[(axis + 1) % x.length] + axis);
      }
      return moved;
    };
  }

  /** Bends a box into a part of a ring. */
  private static double[] ring(double[] x) {
    double[] moved = x.clone();
    moved[0] = (1 + x[0]) * Math.cos(2 * x[1]);
    moved[1] = (1 + x[0]) * Math.sin(2 * x[1]);
    return moved;
  }

  /** Layers of quadrilaterals or triangles, whose rows lie between pairs of heights. */
  private static Mesh layers(Shape shape, int across, double... heights) {
    double[] vertices = new double[2 * (across + 1) * heights.length];
    Arrays.setAll(
        vertices,
        i -> i % 2 == 0 ? (double) (i / 2 % (across + 1)) / across : heights[i / 2 / (across + 1)]);
    Mesh.Builder builder = Mesh.builder(2, vertices);
    for (int row = 0; row < heights.length; row += 2) {
      for (int a = row * (across + 1), d = a + across + 1, i = 0; i < across; i++, a++, d++) {
        builder.add(
            shape,
            shape == Shape.TRIANGLE
                ? new int[] {a, a + 1, d + 1, a, d + 1, d}
                : new int[] {a, a + 1, d + 1, d});
      }
    }
    return builder.build();
  }

  private static void assertRefused(Mesh source, Mesh target, String words) {
    SerialTwin twin = new SerialTwin(source, discontinuous(0), target, discontinuous(0));
    for (Partition partition : Partition.values()) {
      ThreadRanks.run(
          3,
          ranks -> {
            Transfer.Builder builder = twin.on(ranks, partition).across().keep(Invariant.MASS);
            assertThatIllegalArgumentException()
                .isThrownBy(builder::build)
                .withMessageContaining(words);
          });
    }
  }

  private static void check(Mesh source, int from, Mesh target, int to, int size) {
    new SerialTwin(source, discontinuous(from), target, discontinuous(to))
        .check(size, Sides::across, 1e-12, Job.R, Job.TRANSPOSE);
  }

  @Test
  void curvedQuadrilateralsAgree() {
    Mesh source = Mesh.box(7, 6).curved(3, swirl(0.12));
    check(source, 0, Mesh.box(9, 11).curved(2, swirl(-0.1)), 0, 5);
    check(source, 2, Mesh.box(5, 9).curved(2, swirl(-0.1)), 3, 3);
    check(source, 1, Mesh.box(31, 29), 0, 7);
    new SerialTwin(source, discontinuous(2), Mesh.box(4, 5), discontinuous(1))
        .check(3, sides -> sides.across().matrixFree(), 1e-12, Job.R, Job.TRANSPOSE);
    check(Mesh.box(31, 29), 0, source, 1, 4);
  }

  @Test
  void warpedHexahedraAgree() {
    Mesh source = Mesh.box(4, 3, 4).mapped(swirl(0.1));
    check(source, 0, Mesh.box(3, 5, 4).mapped(swirl(-0.1)), 0, 5);
    check(Mesh.box(2, 2, 2).curved(2, swirl(0.1)), 1, Mesh.box(3, 2, 3), 1, 3);
  }

  @Test
  void meshesWithTheSameCornersAgree() {
    Mesh curved = Mesh.box(6, 6).curved(2, swirl(0.12));
    check(curved, 1, Mesh.box(6, 6).mapped(swirl(0.12)), 1, 3);
  }

  /** Faces that wave through each other leave many negative pairs. */
  @Test
  void tradesAgreeAndLeaveNoNegativeWeight() {
    DoubleFunction<UnaryOperator<double[]>> waves =
        phase ->
            x -> {
              double height =
                  0.02 * Math.min(1, 8 * x[0] * (1 - x[0])) * Math.min(1, 8 * x[1] * (1 - x[1]));
              return new double[] {
                x[0] + height * Math.sin(17 * x[1] + phase),
                x[1] + height * Math.cos(17 * x[0] + phase)
              };
            };
    Mesh source = Mesh.box(8, 8).curved(3, waves.apply(0));
    Mesh target = Mesh.box(8, 8).curved(2, waves.apply(1));
    check(source, 2, target, 2, 4);
    SerialTwin twin = new SerialTwin(source, discontinuous(0), target, discontinuous(0));
    ThreadRanks.run(
        3,
        ranks -> {
          Sides sides = twin.on(ranks, Partition.SCATTERED);
          Transfer transfer = sides.across().build();
          for (int e = 0; e < source.elementCount(); e++) {
            double[] spike = new double[source.elementCount()];
            spike[e] = 1;
            double[] u = sides.source().slice(spike), v = restrict(transfer, u);
            assertThat(Arrays.stream(v).min().orElseThrow()).isNotNegative();
            assertThat(transfer.low().integral(v))
                .isCloseTo(transfer.high().integral(u), within(1e-15));
          }
        });
  }

  @Test
  void allRanksHoldTheMeasureInOneDegree() {
    Mesh whole = Mesh.box(6, 6).curved(4, x -> x[0] > 0.5 && x[1] > 0.5 ? swirl(1e-4).apply(x) : x);
    ToIntFunction<Mesh> size = mesh -> Meshes.open(mesh).measureBasis(ReferenceCell.cube(2)).size();
    ThreadRanks.run(
        4,
        ranks ->
            assertThat(size.applyAsInt(Partition.RUNS.of(whole, false, ranks).mesh()))
                .isEqualTo(size.applyAsInt(whole)));
  }

  @Test
  void curvedRimsAgree() {
    UnaryOperator<double[]> bend = x -> new double[] {x[0] + 0.3 * x[1] * x[1], x[1]};
    Mesh triangles = layers(Shape.TRIANGLE, 5, 0, 0.3, 0.3, 0.5, 0.5, 1).curved(2, bend);
    check(triangles, 2, Mesh.box(7, 9).curved(2, bend), 2, 4);
    check(Mesh.box(12, 13).curved(2, bend), 0, triangles, 0, 3);
    check(
        Mesh.box(3, 2, 2).curved(2, x -> new double[] {x[0] + 0.3 * x[1] * x[2], x[1], x[2]}),
        1,
        Mesh.box(2, 3, 3).curved(2, x -> new double[] {x[0] + 0.3 * x[1] * x[2], x[1], x[2]}),
        1,
        3);
  }

  @Test
  void thinLayersOnACurvedWallAgree() {
    UnaryOperator<double[]> wall = x -> ring(new double[] {0.02 * x[0], x[1]});
    new SerialTwin(
            Mesh.box(9, 7).curved(3, wall), discontinuous(1),
            Mesh.box(7, 10).curved(3, wall), discontinuous(0))
        .check(4, sides -> sides.across().keep(Invariant.OVERLAP_MASS), 1e-12, Job.R);
  }

  @Test
  void thinFlatElementsThatLieAskewAgree() {
    UnaryOperator<double[]> turn = x -> new double[] {x[0] + x[1], x[1] - x[0]};
    UnaryOperator<double[]> dent =
        x -> {
          double bump = Math.max(0, 0.04 - Math.pow(x[0] - 0.4, 2) - Math.pow(x[1] - 0.5, 2));
          return new double[] {x[0] + bump, x[1] + bump / 2};
        };
    Mesh source = Mesh.box(7, 9).curved(2, dent).mapped(turn);
    check(source, 2, Mesh.box(3, 70).mapped(turn), 2, 3);
    check(source, 2, Mesh.box(3, 70).mapped(swirl(0.05)).mapped(turn), 2, 3);
  }

  @Test
  void gapsBetweenCurvedRimsAgree() {
    Mesh source = Mesh.box(5, 7).curved(2, CurvedOnRanksTest::ring);
    Mesh target = Mesh.box(6, 9).curved(3, x -> ring(new double[] {x[0] * 1.0007, x[1]}));
    SerialTwin twin = new SerialTwin(source, discontinuous(1), target, discontinuous(1));
    for (Invariant keep : Invariant.values()) {
      twin.check(3, sides -> sides.across().keep(keep), 1e-12, Job.R, Job.TRANSPOSE);
    }
  }

  @Test
  void bodiesThatFaceEachOtherAgree() {
    UnaryOperator<double[]> bend = x -> new double[] {x[0], x[1] + 0.8 * x[0] * (1 - x[0])};
    check(
        layers(Shape.QUADRILATERAL, 7, 0, 0.5, 0.5001, 1).curved(2, bend),
        1,
        layers(Shape.TRIANGLE, 5, 0, 0.5, 0.5001, 1).curved(2, bend),
        1,
        4);
  }

  @Test
  void periodicMeshesAgree() {
    boolean[] both = {true, true};
    UnaryOperator<double[]> wave =
        x ->
            new double[] {
              x[0] + 0.07 * Math.sin(2 * Math.PI * x[1]), x[1] + 0.05 * Math.cos(2 * Math.PI * x[0])
            };
    check(
        Mesh.box(new int[] {5, 4}, both).curved(3, wave),
        1,
        Mesh.box(new int[] {11, 13}, both),
        1,
        4);
  }

  @Test
  void everyRankRefusesOverlapsAndTooManyTiles() {
    assertRefused(
        layers(Shape.QUADRILATERAL, 3, 0, 0.55, 0.5, 1).curved(2, swirl(0.05)),
        Mesh.box(4, 5),
        "of the source overlap");
    assertRefused(
        Mesh.box(2, 2, 2).curved(2, swirl(0.1)),
        Mesh.rectilinear(
            new double[] {0, 0.5, 0.5 + 1e-8, 1}, new double[] {0, 1}, new double[] {0, 1}),
        "straight tiles");
  }

  @Test
  void aCopyHasOtherDegreesAndP() {
    Mesh curved = Mesh.box(5, 4).curved(3, swirl(0.12));
    new SerialTwin(curved, discontinuous(1), curved, discontinuous(3))
        .check(5, Sides::across, 1e-12, Job.R, Job.TRANSPOSE, Job.P);
  }
}
