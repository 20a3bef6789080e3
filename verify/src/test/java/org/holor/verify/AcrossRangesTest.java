package org.holor.verify;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.holor.verify.Close.assertClose;
import static org.holor.verify.Close.image;
import static org.holor.verify.Close.restrict;

import java.util.Arrays;
import java.util.List;
import org.holor.mesh.Mesh;
import org.holor.mesh.Split;
import org.holor.space.Space;
import org.holor.transfer.Invariant;
import org.holor.transfer.MomentumTransfer;
import org.holor.transfer.Transfer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Across meshes, results stay within the values of the source near them. */
class AcrossRangesTest {
  @ParameterizedTest
  @CsvSource({"0, false", "1, false", "2, false", "1, true"})
  void airAtRestUnderMovingWaterStaysAtRestOnCurvedMeshes(int degree, boolean continuous) {
    Mesh source = bent(4, 4);
    Mesh target = bent(7, 9);
    Space means = Space.discontinuous(source, 0);
    Space from = Space.discontinuous(source, degree);
    Space to = continuous ? Space.continuous(target, degree) : Space.discontinuous(target, degree);
    double[] u = from.interpolate(x -> height(x) > 0.5 ? 1 : 0);
    double[] v = new double[to.size()];
    try (MomentumTransfer both =
        MomentumTransfer.of(
            Transfer.across(means, Space.discontinuous(target, 0)), Transfer.across(from, to))) {
      both.restrict(means.interpolate(x -> height(x) > 0.5 ? 1000 : 1), u, new double[63], v);
      // The water fills half of the domain, whose area is 1.
      assertThat(Arrays.stream(image(both.velocity().lowMass(), v)).sum())
          .isCloseTo(500, within(1e-10));
    }
    double[] heights = to.interpolate(AcrossRangesTest::height);
    for (int i = 0; i < v.length; i++) {
      // The surface lies in the middle one of the target's nine rows.
      assertThat(v[i])
          .as("at height %s", heights[i])
          .isBetween(-1e-14, heights[i] < 3.0 / 9 ? 1e-14 : 1 + 1e-14);
    }
  }

  @Test
  void aLinearVelocityCrossesCurvedMeshesUnclipped() {
    Space means = Space.discontinuous(bent(4, 4), 0);
    Space from = Space.discontinuous(means.mesh(), 1);
    Space to = Space.discontinuous(bent(7, 9), 1);
    double[] v = new double[to.size()];
    try (MomentumTransfer both =
        MomentumTransfer.of(
            Transfer.across(means, Space.discontinuous(to.mesh(), 0)), Transfer.across(from, to))) {
      both.restrict(means.interpolate(x -> 2), from.interpolate(x -> x[0]), new double[63], v);
    }
    assertClose(v, to.interpolate(x -> x[0]), 1e-10);
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void aRampContinuedOntoALargerTargetIsOnlyClipped(boolean monotone) {
    Space source = Space.continuous(Mesh.box(2), 1);
    Mesh longer = Mesh.box(6).mapped(x -> new double[] {3 * x[0]});
    for (Space target :
        List.of(
            Space.discontinuous(longer, 0),
            Space.discontinuous(longer, 1),
            Space.continuous(longer, 1))) {
      Transfer.Builder builder = Transfer.across(source, target).keep(Invariant.CONSTANTS);
      Transfer transfer = (monotone ? builder.monotone() : builder.bounds(0, 1)).build();
      assertClose(
          restrict(transfer, source.interpolate(x -> x[0])),
          target.interpolate(x -> Math.min(x[0], 1)),
          1e-13);
    }
  }

  @Test
  void oneNanSpoilsOnlyItsParentInARegridOfWarpedElements() {
    Mesh fine =
        Mesh.box(2, 2).mapped(x -> new double[] {x[0], x[1] * (1 + x[0])}).refine(e -> Split.ALL);
    Space source = Space.discontinuous(fine, 1);
    Space target = Space.discontinuous(fine.adapt(e -> Split.NONE, e -> true), 1);
    double[] u = source.interpolate(x -> 3);
    u[0] = Double.NaN;
    double[] v = restrict(Transfer.across(source, target).build(), u);
    assertThat(Arrays.stream(v, 0, 4)).allMatch(value -> Double.isNaN(value));
    assertThat(Arrays.stream(v, 4, 16)).allMatch(value -> Math.abs(value - 3) < 1e-14);
  }

  /** The unit square under y += 0.3 x^2, which degree 2 holds and which keeps areas. */
  private static Mesh bent(int columns, int rows) {
    return Mesh.box(columns, rows).curved(2, x -> new double[] {x[0], x[1] + 0.3 * x[0] * x[0]});
  }

  private static double height(double[] x) {
    return x[1] - 0.3 * x[0] * x[0];
  }
}
