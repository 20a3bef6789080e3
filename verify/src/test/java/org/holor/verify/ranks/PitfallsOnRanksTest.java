package org.holor.verify.ranks;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.holor.verify.ranks.SerialTwin.continuous;
import static org.holor.verify.ranks.SerialTwin.discontinuous;

import java.util.Arrays;
import java.util.function.BiConsumer;
import java.util.function.UnaryOperator;
import org.holor.mesh.Mesh;
import org.holor.mesh.Shape;
import org.holor.space.Space;
import org.holor.transfer.Invariant;
import org.holor.transfer.Transfer;
import org.holor.verify.ThreadRanks;
import org.holor.verify.ranks.SerialTwin.Job;
import org.holor.verify.ranks.SerialTwin.Side;
import org.holor.verify.ranks.SerialTwin.Sides;
import org.junit.jupiter.api.Test;

/** Inputs on which a rank, from what it alone sees, would decide otherwise than the rest. */
class PitfallsOnRanksTest {
  private static double[] gridVertices(int nx, int ny) {
    double[] vertices = new double[2 * (nx + 1) * (ny + 1)];
    for (int j = 0, at = 0; j <= ny; j++) {
      for (int i = 0; i <= nx; i++) {
        vertices[at++] = (double) i / nx;
        vertices[at++] = (double) j / ny;
      }
    }
    return vertices;
  }

  /** Some cells of a grid on the unit square. */
  private static Mesh cellsOf(int nx, int ny, int... cells) {
    Mesh.Builder builder = Mesh.builder(2, gridVertices(nx, ny));
    for (int cell : cells) {
      int a = cell + cell / nx;
      builder.add(Shape.QUADRILATERAL, a, a + 1, a + nx + 2, a + nx + 1);
    }
    return builder.build();
  }

  private static double[] turned(double[] x) {
    return new double[] {
      Math.cos(1) * x[0] - Math.sin(1) * x[1], Math.sin(1) * x[0] + Math.cos(1) * x[1]
    };
  }

  /** The call is told whether its rank is the odd one. All must throw, and stay in step. */
  private static void assertRefused(String words, BiConsumer<Sides, Boolean> call) {
    SerialTwin twin =
        new SerialTwin(Mesh.box(4, 3), discontinuous(1), Mesh.box(3, 5), discontinuous(1));
    ThreadRanks.run(
        3,
        ranks -> {
          Sides sides = twin.on(ranks, Partition.RUNS);
          assertThatThrownBy(() -> call.accept(sides, ranks.rank() == 1))
              .hasMessageContaining(words);
          assertThat(Job.R.run().apply(sides.across().build(), sides)).isNotEmpty();
        });
  }

  /** The second target element lies in one source element, and far from the other. */
  @Test
  void aTradeReachesBeyondTheNearbyElements() {
    UnaryOperator<double[]> waves =
        x -> {
          double height =
              0.08 * Math.min(1, 8 * x[0] * (1 - x[0])) * Math.min(1, 8 * x[1] * (1 - x[1]));
          return new double[] {
            x[0] + height * Math.sin(3 * x[1]), x[1] + height * Math.sin(3 * x[0] + 1)
          };
        };
    new SerialTwin(
            cellsOf(3, 3, 0, 3).curved(2, waves),
            discontinuous(0),
            cellsOf(5, 3, 0, 11).mapped(waves),
            discontinuous(0))
        .check(4, sides -> sides.across().keep(Invariant.OVERLAP_MASS), 1e-12, Job.R);
  }

  /** The squares on the diagonal have equal shares in two triangles, which have one box. */
  @Test
  void elementsWithOneBoxAreToldApart() {
    Mesh halves = Mesh.builder(2, gridVertices(1, 1)).add(Shape.TRIANGLE, 0, 1, 3, 0, 3, 2).build();
    new SerialTwin(halves, discontinuous(1), Mesh.box(8, 8), continuous(1))
        .check(
            4,
            sides -> {
              Side from = sides.source(), to = sides.target();
              return sides.across().weights(from.own(), from.density(5), to.own(), to.density(6));
            },
            1e-9,
            Job.R,
            Job.P);
  }

  @Test
  void aMeshThatIsRoundedButForOneVertexGetsOneVerdict() {
    Mesh source =
        Mesh.box(30, 30)
            .mapped(
                x ->
                    x[0] + x[1] > 1.999
                        ? turned(x)
                        : Arrays.stream(turned(x)).map(c -> (float) c).toArray());
    Mesh target = Mesh.box(13, 17).mapped(PitfallsOnRanksTest::turned);
    new SerialTwin(source, discontinuous(0), target, discontinuous(0))
        .check(5, sides -> sides.across().keep(Invariant.MASS), 1e-12, Job.R);
  }

  @Test
  void labelsOfAWrongLengthOnOneRankFailOnAll() {
    assertRefused(
        "one label for each element",
        (sides, odd) ->
            sides
                .across()
                .regions(
                    new int[odd ? 99 : sides.source().elements().length],
                    new int[sides.target().elements().length])
                .build());
  }

  @Test
  void aWeightThatThrowsOnOneRankFailsOnAll() {
    double[] table = {1};
    assertRefused(
        "out of bounds", (sides, odd) -> sides.across().weight(x -> table[odd ? 1 : 0]).build());
  }

  @Test
  void allRanksMustCurveToOneDegree() {
    assertRefused(
        "same degree", (sides, odd) -> sides.source().own().mesh().curved(odd ? 3 : 2, x -> x));
  }

  @Test
  void allRanksMustPassSpacesOfOneKind() {
    assertRefused(
        "differ in: continuity.",
        (sides, odd) -> {
          Space joined = Space.continuous(sides.target().own().mesh(), 1);
          Transfer.across(sides.source().own(), odd ? joined : sides.target().own()).build();
        });
  }

  @Test
  void eachCodeMustNotGiveItsOwnMeshFirst() {
    assertRefused(
        "differ in: the first mesh, the second mesh.",
        (sides, odd) -> {
          Space one = sides.source().own(), other = sides.target().own();
          Transfer.across(odd ? other : one, odd ? one : other).build();
        });
  }

  @Test
  void aTransferThatOneRankHasClosedFailsOnAll() {
    assertRefused(
        "On rank 1: This transfer is closed.",
        (sides, odd) -> {
          Transfer transfer = sides.across().build();
          if (odd) {
            transfer.close();
          }
          assertThat(Job.R.run().apply(transfer, sides)).isNotEmpty();
        });
  }
}
