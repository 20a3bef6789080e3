package org.holor.verify;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.holor.verify.Close.assertClose;
import static org.holor.verify.Close.filled;
import static org.holor.verify.Close.image;
import static org.holor.verify.Close.prolong;
import static org.holor.verify.Close.restrict;
import static org.holor.verify.Close.sum;

import java.util.Arrays;
import java.util.stream.IntStream;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.holor.mesh.Mesh;
import org.holor.space.Space;
import org.holor.transfer.MomentumTransfer;
import org.holor.transfer.Preconditioner;
import org.holor.transfer.Transfer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class MomentumTest {
  @Provide
  Arbitrary<Problem> problems() {
    return Problem.with(
        Problem.Twist.NONE,
        Problem.Twist.NONE,
        Problem.Twist.LUMPED,
        Problem.Twist.STRAIGHT_MASS,
        Problem.Twist.REFINED);
  }

  @Provide
  Arbitrary<Problem> weighted() {
    return Problem.with(Problem.Twist.ANY_DENSITIES);
  }

  @Property(tries = 40, seed = "21")
  void oneCallKeepsMomentumAndAUniformVelocity(@ForAll("problems") Problem problem) {
    Space highDensity = Space.discontinuous(problem.high.mesh(), 0);
    Space lowDensity = Space.discontinuous(problem.low.mesh(), problem.random.nextInt(2));
    Space high = problem.high;
    Space low = problem.low;
    try (MomentumTransfer both =
        MomentumTransfer.of(Transfer.between(highDensity, lowDensity), problem.builder())) {
      for (boolean uniform : new boolean[] {true, false}) {
        for (boolean down : new boolean[] {true, false}) {
          double[] rhoH = problem.positive(highDensity).values();
          double[] rhoL = problem.positive(lowDensity).values();
          double[] u = uniform ? filled(high, 7) : problem.positive(high).values();
          double[] v = uniform ? filled(low, 7) : problem.positive(low).values();
          if (down) {
            both.restrict(rhoH, u, rhoL, v);
          } else {
            both.prolong(rhoL, v, rhoH, u);
          }
          assertThat(lowDensity.integral(rhoL))
              .isCloseTo(highDensity.integral(rhoH), withinPercentage(1e-11));
          assertThat(sum(image(both.velocity().lowMass(), v)))
              .isCloseTo(sum(image(both.velocity().highMass(), u)), withinPercentage(1e-11));
          if (uniform) {
            assertClose(down ? v : u, filled(down ? low : high, 7), 1e-12);
          }
        }
      }
    }
  }

  @Property(tries = 15, seed = "22")
  void updatedWeightsActLikeFreshOnes(@ForAll("weighted") Problem problem) {
    try (Transfer updated = problem.builder().preconditioner(Preconditioner.ELEMENT).build()) {
      problem.highDensity = problem.positive(problem.highDensity.space());
      problem.lowDensity = problem.positive(problem.lowDensity.space());
      updated.updateWeights(problem.highDensity.values(), problem.lowDensity.values());
      try (Transfer fresh = problem.builder().preconditioner(Preconditioner.ELEMENT).build()) {
        double[] u = problem.data(problem.high);
        double[] v = problem.data(problem.low);
        assertThat(restrict(updated, u)).isEqualTo(restrict(fresh, u));
        assertThat(prolong(updated, v)).isEqualTo(prolong(fresh, v));
      }
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {4, 6})
  void aRoughDensityWithSpareSubcellsBendsNothing(int n) {
    Mesh segment = Mesh.box(1);
    Transfer.Builder builder =
        Transfer.between(
            Space.discontinuous(segment, 2), Space.discontinuous(segment.subdivide(n), 0));
    double[] density =
        IntStream.range(0, n).mapToDouble(i -> 1 + 0.8 * Math.sin(2.5 * i)).toArray();
    double[] velocity = new double[3];
    try (MomentumTransfer both = MomentumTransfer.of(builder, builder)) {
      both.prolong(density, filled(both.velocity().low(), 3), new double[3], velocity);
    }
    assertClose(velocity, new double[] {3, 3, 3}, 1e-14);
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-200, 3, 1e200})
  void theToleranceIsRelativeToTheWholeVelocity(double speed) {
    Mesh mesh = Mesh.box(6, 5).mapped(x -> new double[] {x[0] + 0.3 * x[0] * x[1], x[1]});
    Space high = Space.continuous(mesh, 2);
    Space low = Space.discontinuous(mesh.subdivide(3), 0);
    double[] highDensity = high.interpolate(x -> 2 + Math.sin(3 * x[0] - x[1]));
    double[] lowDensity = restrict(Transfer.between(high, low).build(), highDensity);
    try (Transfer transfer =
        Transfer.between(high, low).weights(high, highDensity, low, lowDensity).build()) {
      double[] wavy = high.interpolate(x -> speed * Math.cos(5 * x[0] + x[1]));
      double[] nearlyUniform = Arrays.stream(wavy).map(u -> speed + 1e-6 * u).toArray();
      double[] found = new double[high.size()];
      int many = transfer.prolong(restrict(transfer, wavy), found);
      assertThat(transfer.prolong(restrict(transfer, nearlyUniform), found))
          .isBetween(1, 2 * many / 3);
      assertClose(found, nearlyUniform, 1e-10);
      assertThat(transfer.prolong(filled(low, speed), found)).isZero();
      assertClose(found, filled(high, speed), 1e-14);
    }
  }

  @Test
  void aLowDensityThatIsNotPositiveIsRefusedWithItsPlaceAndChangesNothing() {
    Mesh mesh = Mesh.box(2);
    Space high = Space.discontinuous(mesh, 0);
    Space low = Space.discontinuous(mesh.subdivide(2), 0);
    try (Transfer transfer =
        Transfer.between(high, low)
            .weights(high, new double[] {1, 1}, low, new double[] {1, 1, 2, 2})
            .build()) {
      assertThatIllegalArgumentException()
          .isThrownBy(() -> transfer.updateWeights(new double[] {5, 5}, new double[] {1, 1, 0, 1}))
          .withMessageContainingAll("low density must be positive", "value 2 is 0.0", "(0.6250)");
      assertClose(restrict(transfer, new double[] {1, 1}), new double[] {1, 1, 0.5, 0.5}, 1e-15);
    }
  }
}
