package org.holor.verify;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.holor.verify.Close.assertClose;
import static org.holor.verify.Close.distance;
import static org.holor.verify.Close.filled;
import static org.holor.verify.Close.image;
import static org.holor.verify.Close.restrict;
import static org.holor.verify.Close.sum;

import java.util.Random;
import java.util.function.ToDoubleFunction;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.holor.mesh.Mesh;
import org.holor.solver.LinearOperator;
import org.holor.space.Space;
import org.holor.transfer.Alternatives;
import org.holor.transfer.Duals;
import org.holor.transfer.Transfer;
import org.junit.jupiter.api.Test;

class RelativesTest {
  private final Mesh mesh =
      Mesh.box(3, 2).mapped(x -> new double[] {x[0] * (1 + 0.4 * x[1]), x[1]});
  private final Space high = Space.continuous(mesh, 2);
  private final Space low = Space.discontinuous(mesh.subdivide(4), 0);
  private final Transfer transfer = Transfer.between(high, low).tolerance(1e-14).build();
  private final double[] u = new Random(1).doubles(high.size()).toArray();
  private final double[] v = new Random(2).doubles(low.size()).toArray();

  @Provide
  Arbitrary<Problem> problems() {
    return Problem.with(
        Problem.Twist.NONE,
        Problem.Twist.LUMPED,
        Problem.Twist.MATCHED_DENSITIES,
        Problem.Twist.REFINED);
  }

  @Property(tries = 25, seed = "31")
  void bothFormsOfDualTransferKeepTheLoadAndUndoEachOther(@ForAll("problems") Problem problem) {
    try (Transfer any = problem.builder().tolerance(1e-14).build()) {
      double[] load = problem.positive(problem.high).values();
      double[] first = image(Duals.restriction(any), load);
      double[] second = image(any::prolongTranspose, load, problem.low.size());
      assertClose(
          new double[] {sum(first), sum(second)}, new double[] {sum(load), sum(load)}, 1e-12);
      assertClose(image(Duals.prolongation(any), first), load, 1e-9);
      assertClose(image(any::restrictTranspose, second, load.length), load, 1e-9);
    }
  }

  @Test
  void theL2ProjectionKeepsMassButDoesNotUndoR() {
    LinearOperator projection = Alternatives.l2Projection(transfer);
    assertThat(high.integral(image(projection, v))).isCloseTo(low.integral(v), within(1e-14));
    assertThat(distance(image(projection, restrict(transfer, u)), u)).isGreaterThan(1e-2);
  }

  @Test
  void leastSquaresUndoesRButLosesMass() {
    LinearOperator leastSquares = Alternatives.leastSquares(transfer);
    assertClose(image(leastSquares, restrict(transfer, u)), u, 1e-11);
    assertThat(Math.abs(high.integral(image(leastSquares, v)) - low.integral(v)))
        .isGreaterThan(1e-4);
  }

  @Test
  void theRightInverseKeepsMassAndIsUndoneButGivesNoMeans() {
    double[] fine = image(Alternatives.rightInverse(transfer), u);
    assertThat(low.integral(fine)).isCloseTo(high.integral(u), within(1e-14));
    assertClose(image(Alternatives.l2Projection(transfer), fine), u, 1e-11);
    assertThat(distance(fine, restrict(transfer, u))).isGreaterThan(1e-2);
  }

  @Test
  void interpolationKeepsConstantsButLosesMass() {
    assertClose(
        image(Alternatives.interpolationToHigh(transfer), filled(low, 2)), filled(high, 2), 1e-14);
    assertClose(
        image(Alternatives.interpolationToLow(transfer), high.interpolate(x -> x[0] * x[1])),
        low.interpolate(x -> x[0] * x[1]),
        1e-14);
    assertThat(
            Math.abs(
                high.integral(image(Alternatives.interpolationToHigh(transfer), v))
                    - low.integral(v)))
        .isGreaterThan(1e-4);
    assertThat(
            Math.abs(
                low.integral(image(Alternatives.interpolationToLow(transfer), u))
                    - high.integral(u)))
        .isGreaterThan(1e-4);
  }

  @Property(tries = 15, seed = "32")
  void interpolationReproducesWhatBothSpacesHold(@ForAll Sketch.Family family, @ForAll int seed) {
    Mesh any = Sketch.random(family, Sketch.Geometry.DISTORTED, new Random(seed)).mesh();
    Space coarse = Space.continuous(any, 3);
    Space fine = Space.continuous(any.subdivide(2), 1);
    ToDoubleFunction<double[]> f = x -> 1 + x[0] - 2 * x[x.length - 1];
    assertClose(
        image(
            Alternatives.interpolationToHigh(Transfer.between(coarse, fine).build()),
            fine.interpolate(f)),
        coarse.interpolate(f),
        1e-13);
  }
}
