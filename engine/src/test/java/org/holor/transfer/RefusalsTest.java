package org.holor.transfer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.stream.IntStream;
import org.holor.mesh.Mesh;
import org.holor.mesh.NodeSet;
import org.holor.mesh.Shape;
import org.holor.space.Layout;
import org.holor.space.Space;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class RefusalsTest {
  private final Mesh mesh = Mesh.box(2, 2);
  private final Space high = Space.continuous(mesh, 2);
  private final Space low = Space.discontinuous(mesh.subdivide(3), 0);
  private final Transfer transfer = Transfer.between(high, low).build();

  @Test
  void wrongArraysAreRefusedWithTheirLengths() {
    double[] both = new double[70];
    assertThatIllegalArgumentException()
        .isThrownBy(() -> transfer.restrict(new double[24], new double[36]))
        .withMessageContaining("has 24 values, but its space has 25");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> transfer.prolong(new double[25], new double[36]))
        .withMessageContaining("swapped");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> transfer.restrict(both, Layout.SCALAR, both, Layout.SCALAR.at(24)))
        .withMessageContaining("overlap");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> transfer.restrict(both, Layout.SCALAR, both, Layout.SCALAR.at(35)))
        .withMessageContaining("need 71");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> transfer.restrict(both, Layout.blocks(2), new double[36], Layout.SCALAR))
        .withMessageContaining("2 components");
    assertThatIllegalArgumentException()
        .isThrownBy(
            () ->
                transfer.restrict(
                    both, Layout.blocks(Integer.MAX_VALUE), both, Layout.blocks(Integer.MAX_VALUE)))
        .withMessageContaining("need");
    double[] u = new double[25];
    assertThatIllegalArgumentException()
        .isThrownBy(() -> transfer.normalOperator().apply(u, u))
        .withMessageContaining("overlap");
  }

  @Test
  void wrongSpacesAndSettingsAreRefusedWithTheWayOut() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Transfer.between(low, high).build())
        .withMessageContaining("swapped");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Transfer.between(Space.continuous(Mesh.box(2, 2), 2), low).build())
        .withMessageContaining("unrelated");
    Mesh curved = mesh.curved(2, Setups::warp);
    Space belowStraight = Space.discontinuous(curved.subdivide(2).straightened().subdivide(2), 0);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Transfer.between(Space.continuous(curved, 2), belowStraight).build())
        .withMessageContaining("Straighten it last");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Transfer.between(high, low).lumped(true).build())
        .withMessageContaining("continuous low");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Transfer.between(high, low).threads(0))
        .withMessageContaining("not 0");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Transfer.between(high, low).tolerance(Double.NaN))
        .withMessageContaining("NaN");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Transfer.between(high, low).bounds(1, 0))
        .withMessageContaining("lower first");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Transfer.between(high, low).weight(x -> x[0] - 0.5).build())
        .withMessageContaining("must be positive");
    assertThatIllegalArgumentException()
        .isThrownBy(
            () -> Transfer.between(high, low).weights(low, new double[36], high, new double[25]))
        .withMessageContaining("high one first");
    assertThatIllegalStateException()
        .isThrownBy(() -> transfer.updateWeights(new double[25], new double[36]))
        .withMessageContaining("weights(...)");
  }

  @Test
  void theGridPreconditionerAndLumpingAreRefusedWhereTheyCannotWork() {
    Mesh triangle =
        Mesh.builder(2, new double[] {0, 0, 1, 0, 0, 1}).add(Shape.TRIANGLE, 0, 1, 2).build();
    Transfer.Builder builder =
        Transfer.between(Space.continuous(triangle, 2), Space.continuous(triangle.subdivide(2), 2));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> builder.lumped(true).build())
        .withMessageContaining("cannot be lumped");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> builder.preconditioner(Preconditioner.GRID).build())
        .withMessageContaining("use ELEMENT");
  }

  @Test
  void tooFewSubcellsRestrictButNameTheNumberThatWouldProlong() {
    // Globally there are more low values than high ones. It is the element that lacks them.
    Mesh line = Mesh.box(new int[] {1}, new boolean[] {true});
    Transfer poor =
        Transfer.between(Space.continuous(line, 5), Space.discontinuous(line.subdivide(5), 0))
            .build();
    double[] v = new double[5];
    poor.restrict(poor.high().interpolate(x -> 2), v);
    assertThat(v).containsExactly(new double[] {2, 2, 2, 2, 2}, within(1e-14));
    assertThatIllegalStateException()
        .isThrownBy(() -> poor.prolong(v, new double[5]))
        .withMessage(
            "Cannot prolong degree 5 from 5 subcells of degree 0: use at least 6 subcells.");
  }

  @ParameterizedTest
  @CsvSource({
    "5, false, 0, false, 6",
    "5, true, 1, false, 3",
    "4, true, 1, false, 3",
    "5, true, 1, true, 5",
    "5, false, 1, true, 7",
    "3, true, 2, true, 2"
  })
  void tensorElementsNeedWhatCountingSays(
      int p, boolean continuous, int q, boolean lowContinuous, int needed) {
    Space space = continuous ? Space.continuous(mesh, p) : Space.discontinuous(mesh, p);
    assertThat(Transfer.subcellsNeeded(space, q, lowContinuous, NodeSet.GAUSS_LOBATTO))
        .isEqualTo(needed);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4, 5})
  void simplicesNeedTheFewestSubcellsOfFullRank(int p) {
    Mesh tetrahedron =
        Mesh.builder(3, new double[] {0, 0, 0, 1, 0, 0, 0, 1, 0, 0, 0, 1})
            .add(Shape.TETRAHEDRON, 0, 1, 2, 3)
            .build();
    Space space = Space.discontinuous(tetrahedron, p);
    int n = Transfer.subcellsNeeded(space, 0, false, NodeSet.GAUSS_LOBATTO);
    Transfer enough =
        Transfer.between(space, Space.discontinuous(tetrahedron.subdivide(n), 0)).build();
    Transfer fewer =
        Transfer.between(space, Space.discontinuous(tetrahedron.subdivide(n - 1), 0)).build();
    double[] u = Setups.data(space.size(), p);
    double[] v = new double[n * n * n];
    double[] back = new double[u.length];
    enough.restrict(u, v);
    enough.prolong(v, back);
    assertThat(back).containsExactly(u, within(1e-12));
    assertThatIllegalStateException()
        .isThrownBy(() -> fewer.prolong(new double[fewer.low().size()], back))
        .withMessageContaining("at least " + n);
  }

  @ParameterizedTest
  @EnumSource(names = "AFFINE_LOCAL", mode = EnumSource.Mode.EXCLUDE)
  void anIterativeProlongationThrowsAtNanAndThenWorksAgain(Setups setup) {
    Transfer any = setup.builder(3).build();
    double[] v = Setups.data(any.low().size(), 1);
    double[] before = new double[any.high().size()];
    double[] after = new double[before.length];
    any.prolong(v, before);
    for (double bad : new double[] {Double.NaN, Double.POSITIVE_INFINITY}) {
      double[] spoilt = v.clone();
      spoilt[v.length / 2] = bad;
      assertThatIllegalStateException()
          .isThrownBy(() -> any.prolong(spoilt, after))
          .withMessageContaining("NaN");
    }
    any.prolong(v, after);
    assertThat(after).isEqualTo(before);
  }

  @Test
  void aSolveThatRunsOutOfIterationsLeavesTheOutputAlone() {
    double[] u = new double[25];
    assertThatIllegalStateException()
        .isThrownBy(
            () ->
                Transfer.between(high, low).maxIterations(2).build().prolong(Setups.data(36, 1), u))
        .withMessageContaining("after 2 iterations");
    assertThat(u).containsOnly(0);
  }

  @Test
  void aSecondCallerAndAClosedTransferAreRefused() {
    transfer.plan.entrance().guard().enter();
    assertThatIllegalStateException()
        .isThrownBy(() -> transfer.restrict(new double[25], new double[36]))
        .withMessageContaining("another call");
    transfer.plan.entrance().guard().leave();
    transfer.close();
    transfer.close();
    assertThatIllegalStateException()
        .isThrownBy(() -> transfer.restrict(new double[25], new double[36]))
        .withMessageContaining("closed");
  }

  @ParameterizedTest
  @CsvSource({"1, 15", "1, 20", "2, 11", "2, 15", "2, 19", "3, 9", "3, 13"})
  void onUniformSubcellsAHighDegreeIsRightToThreeDigitsOrRefused(int dimension, int p) {
    Mesh mesh = Mesh.box(IntStream.range(0, dimension).map(axis -> axis < 2 ? 2 : 1).toArray());
    Space low = Space.discontinuous(mesh.subdivide(p + 1, NodeSet.UNIFORM), 0);
    for (Space high : List.of(Space.continuous(mesh, p), Space.discontinuous(mesh, p))) {
      double[] u = Setups.data(high.size(), p);
      double[] v = new double[low.size()];
      double[] back = new double[high.size()];
      try (Transfer transfer = Transfer.between(high, low).build()) {
        transfer.restrict(u, v);
        transfer.prolong(v, back);
        assertThat(back).containsExactly(u, within(1e-3));
      } catch (IllegalStateException refused) {
        assertThat(refused).hasMessageContaining("Gauss-Lobatto");
      }
    }
  }
}
