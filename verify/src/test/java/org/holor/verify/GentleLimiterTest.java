package org.holor.verify;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.holor.verify.Close.restrict;

import java.util.Arrays;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.holor.mesh.Mesh;
import org.holor.space.Space;
import org.holor.transfer.Transfer;
import org.holor.verify.Sketch.Family;
import org.holor.verify.Sketch.Geometry;
import org.junit.jupiter.api.Test;

/**
 * Limiting a continuous field moves no value much further than the worst of them was out of bounds.
 * The nodes of simplices have masses of any sign, which makes that hard.
 */
class GentleLimiterTest {
  /** A jump from 0 to 1 across a random plane, and a continuous space of any shape and basis. */
  private static final class Front {
    final Random random;
    final Family family;
    final Space continuous;
    final ToDoubleFunction<double[]> step;

    Front(long seed) {
      random = new Random(new SplittableRandom(seed).nextLong());
      family = any(Family.values());
      Space.Basis basis =
          any(Space.Basis.GAUSS_LOBATTO, Space.Basis.UNIFORM, Space.Basis.BERNSTEIN);
      continuous =
          Space.continuous(mesh(0), 1 + random.nextInt(family.dimension == 3 ? 3 : 4), basis);
      double[] normal = random.doubles(3, -1, 1).toArray();
      step =
          x ->
              IntStream.range(0, x.length).mapToDouble(a -> normal[a] * (x[a] - 0.47)).sum() > 0
                  ? 1
                  : 0;
    }

    @SafeVarargs
    private <T> T any(T... choices) {
      return choices[random.nextInt(choices.length)];
    }

    Mesh mesh(int finer) {
      Geometry geometry = family.dimension == 3 ? Geometry.AFFINE : any(Geometry.values());
      return Sketch.ofUnitBox(family, geometry, (family.dimension == 3 ? 3 : 6) + finer, random)
          .mesh();
    }
  }

  @Property(tries = 40, seed = "71")
  void restrictingMovesNoValueFar(@ForAll long seed) {
    Front front = new Front(seed);
    Space means = Remap.means(front.continuous.mesh());
    Space low =
        Space.continuous(
            means.mesh().subdivide(1 + front.random.nextInt(2)),
            front.continuous.degree(),
            front.continuous.basis());
    assertGentle(() -> Transfer.between(means, low), Close::restrict, means, front.step, low);
  }

  @Property(tries = 40, seed = "72")
  void prolongingMovesNoValueFar(@ForAll long seed) {
    Front front = new Front(seed);
    Space high = front.continuous, means = Remap.means(high.mesh().subdivide(high.degree() + 2));
    assertGentle(() -> Transfer.between(high, means), Close::prolong, means, front.step, high);
  }

  @Property(tries = 40, seed = "73")
  void remappingMovesNoValueFar(@ForAll long seed) {
    Front front = new Front(seed);
    Space means = Remap.means(front.mesh(1)), target = front.continuous;
    assertGentle(() -> Transfer.across(means, target), Close::restrict, means, front.step, target);
  }

  /** The vertices of these triangles have no mass. */
  @Test
  void monotoneThrowsNoVertexAcrossAFront() {
    Space means = Remap.means(Mesh.box(30, 30));
    Space target = Space.continuous(MeshPair.box(Family.TRIANGLES, Geometry.DISTORTED, 10, 1), 2);
    ToDoubleFunction<double[]> height = x -> x[0] + 0.4 * x[1] - 0.7;
    double[] u = means.interpolate(x -> height.applyAsDouble(x) > 0 ? 1 : 0);
    double[] plain = restrict(Transfer.across(means, target).build(), u);
    double[] limited = restrict(Transfer.across(means, target).monotone().build(), u);
    // Only a node well away from the front is held to 0 or 1 alone.
    double[] heights = target.interpolate(height);
    double violation =
        IntStream.range(0, plain.length)
            .mapToDouble(
                i -> outside(plain[i], heights[i] > 0.1 ? 1 : 0, heights[i] < -0.1 ? 0 : 1))
            .max()
            .orElseThrow();
    assertThat(Close.largestError(limited, plain)).isBetween(0.01, 1.5 * violation);
    assertThat(target.integral(limited)).isCloseTo(means.integral(u), within(1e-14));
  }

  /** The first node with room could pay the left end's whole debt. */
  @Test
  void aSmallViolationFarFromALargeOneMovesItsNeighboursLittle() {
    Space space = Space.continuous(Mesh.box(40), 1);
    double[] u = new double[41];
    Arrays.fill(u, 0.5);
    Arrays.fill(u, 0, 6, -0.01);
    u[35] = 1.4;
    double[] v = restrict(Transfer.between(space, space).bounds(0, 1).build(), u);
    assertThat(Close.largestError(Arrays.copyOf(v, 25), Arrays.copyOf(u, 25)))
        .isCloseTo(0.01, within(1e-10));
    assertThat(space.integral(v)).isCloseTo(space.integral(u), within(1e-15));
  }

  @Test
  void aValueMovesFarIfTheMassHasNoOtherRoom() {
    Space space = Space.continuous(Mesh.box(40), 1);
    double[] u = new double[41];
    Arrays.fill(u, -0.01);
    u[20] = 1;
    double[] expected = new double[41];
    expected[20] = 1 - 39 * 0.01;
    Close.assertClose(
        restrict(Transfer.between(space, space).bounds(0, 1).build(), u), expected, 1e-10);
  }

  private static void assertGentle(
      Supplier<Transfer.Builder> builder,
      BiFunction<Transfer, double[], double[]> call,
      Space from,
      ToDoubleFunction<double[]> step,
      Space to) {
    double[] input = from.interpolate(step);
    double[] plain = call.apply(builder.get().build(), input);
    double[] limited = call.apply(builder.get().bounds(0, 1).build(), input);
    double violation = Arrays.stream(plain).map(value -> outside(value, 0, 1)).max().orElseThrow();
    assertThat(Close.largestError(limited, plain))
        .as("the largest move on %s", to)
        .isBetween(violation, 1.5 * violation + 1e-12);
    assertThat(Arrays.stream(limited).map(value -> outside(value, 0, 1)).max().orElseThrow())
        .isZero();
    assertThat(to.integral(limited)).isCloseTo(from.integral(input), within(1e-13));
  }

  private static double outside(double value, double least, double most) {
    return Math.max(0, Math.max(least - value, value - most));
  }
}
