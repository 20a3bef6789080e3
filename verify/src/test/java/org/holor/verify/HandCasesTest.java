package org.holor.verify;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.holor.verify.Close.assertClose;
import static org.holor.verify.Close.prolong;
import static org.holor.verify.Close.restrict;

import java.util.Arrays;
import java.util.List;
import org.holor.mesh.Mesh;
import org.holor.mesh.NodeSet;
import org.holor.mesh.Split;
import org.holor.space.Space;
import org.holor.transfer.Invariant;
import org.holor.transfer.Transfer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Cases on one element, with equal subcells, whose answers can be worked by hand. */
class HandCasesTest {
  private static final double INFINITY = Double.POSITIVE_INFINITY;

  private final Mesh unit = Mesh.box(1);

  private static Space means(Mesh mesh, int n) {
    return Space.discontinuous(mesh.subdivide(n, NodeSet.UNIFORM), 0);
  }

  @Test
  void aPositiveParabolaHasANegativeMeanUnlessBounded() {
    Space high = Space.continuous(unit, 2);
    Space low = means(unit, 3);
    double[] u = high.interpolate(x -> x[0] * (2 * x[0] - 1));
    assertThat(restrict(Transfer.between(high, low).build(), u)[0])
        .isCloseTo(-5.0 / 54, within(1e-15));
    double[] bounded = restrict(Transfer.between(high, low).bounds(0, INFINITY).build(), u);
    assertThat(Arrays.stream(bounded).min().orElseThrow()).isZero();
    assertThat(low.integral(bounded)).isCloseTo(1.0 / 6, within(1e-16));
  }

  @Test
  void twoMeansGiveALineThatBoundsTilt() {
    for (Space high : List.of(Space.continuous(unit, 1), Space.discontinuous(unit, 1))) {
      Transfer.Builder builder = Transfer.between(high, means(unit, 2));
      assertClose(
          prolong(builder.build(), new double[] {0, 1}),
          high.interpolate(x -> 2 * x[0] - 0.5),
          1e-14);
      assertClose(
          prolong(builder.bounds(0, INFINITY).build(), new double[] {0, 1}),
          high.interpolate(x -> x[0]),
          1e-14);
    }
  }

  @Test
  void aContinuousLowSpaceKeepsALineUnlessLumped() {
    Space high = Space.continuous(unit, 2);
    Space low = Space.continuous(unit.subdivide(4, NodeSet.UNIFORM), 1);
    double[] u = high.interpolate(x -> x[0]);
    assertClose(
        restrict(Transfer.between(high, low).build(), u), low.interpolate(x -> x[0]), 1e-15);
    assertThat(restrict(Transfer.between(high, low).lumped(true).build(), u)[low.dofs()[0]])
        .isCloseTo(0.25 / 3, within(1e-15));
  }

  @Test
  void theWeightRGivesTheMeansOfRings() {
    Space high = Space.continuous(unit, 1);
    Transfer transfer = Transfer.between(high, means(unit, 2)).weight(x -> x[0]).build();
    assertClose(
        restrict(transfer, high.interpolate(x -> x[0])), new double[] {1.0 / 3, 7.0 / 9}, 1e-15);
  }

  @Test
  void straightSubcellsThatKeepConstantsLoseMass() {
    Mesh curved = unit.curved(2, s -> new double[] {(s[0] + s[0] * s[0]) / 2});
    Space high = Space.discontinuous(curved, 1, Space.Basis.GAUSS_LOBATTO);
    Space low = Space.discontinuous(curved.subdivide(2).straightened(), 0);
    double[] u = {0, 1};
    assertThat(high.integral(u)).isCloseTo(7.0 / 12, within(1e-15));
    assertThat(low.integral(restrict(Transfer.between(high, low).build(), u)))
        .isCloseTo(7.0 / 12, within(1e-15));
    assertThat(
            low.integral(
                restrict(Transfer.between(high, low).keep(Invariant.CONSTANTS).build(), u)))
        .isCloseTo(9.0 / 16, within(1e-15));
  }

  @Test
  void fourChildrenCoarsenToTheirMean() {
    Mesh square = Mesh.box(1, 1);
    Transfer transfer =
        Transfer.between(
                Space.discontinuous(square, 0),
                Space.discontinuous(square.refine(e -> Split.ALL), 0))
            .build();
    assertClose(prolong(transfer, new double[] {1, 2, 3, 4}), new double[] {2.5}, 1e-15);
  }

  // The lower bounds of R, computed with NumPy.
  @ParameterizedTest
  @CsvSource({
    "3, GAUSS_LOBATTO, 0.769168",
    "3, CHEBYSHEV_LOBATTO, 0.826487",
    "7, GAUSS, 0.734537",
    "7, CHEBYSHEV, 0.568943",
    "7, UNIFORM, 0.127153",
    "15, UNIFORM, 0.00154281"
  })
  void noiseGrowsAsTheLowerBoundToThePowerOfTheDimension(int degree, NodeSet nodes, double bound) {
    Mesh square = Mesh.box(1, 1);
    Transfer transfer =
        Transfer.between(
                Space.discontinuous(square, degree),
                Space.discontinuous(square.subdivide(degree + 1, nodes), 0))
            .build();
    assertThat(transfer.noiseAmplification())
        .isCloseTo(1 / (bound * bound), withinPercentage(1e-3));
  }
}
