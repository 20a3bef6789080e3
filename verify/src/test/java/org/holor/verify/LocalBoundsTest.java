package org.holor.verify;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.holor.verify.Close.filled;
import static org.holor.verify.Close.image;
import static org.holor.verify.Close.prolong;
import static org.holor.verify.Close.restrict;
import static org.holor.verify.Close.sum;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.Tag;
import org.holor.io.Field;
import org.holor.mesh.Mesh;
import org.holor.solver.LinearOperator;
import org.holor.space.FieldView;
import org.holor.space.Space;
import org.holor.transfer.Transfer;

/** Element bounds and monotone transfers, in any basis, on moved meshes and on ranks. */
@Tag("slowest")
class LocalBoundsTest {
  @Provide
  Arbitrary<Recast> problems() {
    return Problem.with(
            Problem.Twist.NONE,
            Problem.Twist.NONE,
            Problem.Twist.CONTINUOUS_LOW,
            Problem.Twist.LUMPED,
            Problem.Twist.MATCHED_DENSITIES,
            Problem.Twist.REFINED)
        .map(Recast::new)
        .filter(
            recast ->
                recast.high.basis() != Space.Basis.LEGENDRE
                    && recast.low.basis() != Space.Basis.LEGENDRE);
  }

  @Property(tries = 50, seed = "101")
  void aMonotoneResultStaysWithinItsNeighboursAndKeepsTheMass(@ForAll("problems") Recast recast) {
    Transfer plain = recast.build(builder -> builder);
    for (boolean down : new boolean[] {true, false}) {
      double[] x = rough(recast, down ? recast.high : recast.low);
      double[][] ranges = neighbourhoods(recast, down ? recast.high : recast.low, x);
      double[] means = means(recast, plain, down, x);
      Arrays.setAll(
          ranges,
          e -> new double[] {Math.min(ranges[e][0], means[e]), Math.max(ranges[e][1], means[e])});
      for (double[] y : results(recast, down, x, Transfer.Builder::monotone, null)) {
        assertLimited(recast, plain, down, x, y, ranges);
      }
    }
  }

  @Property(tries = 30, seed = "102")
  void elementBoundsHoldAndKeepTheMass(@ForAll("problems") Recast recast) {
    Transfer plain = recast.build(builder -> builder);
    for (boolean down : new boolean[] {true, false}) {
      double[] x = rough(recast, down ? recast.high : recast.low);
      double[][] ranges =
          Arrays.stream(means(recast, plain, down, x))
              .mapToObj(
                  mean ->
                      new double[] {
                        mean - 0.05, mean > 0.5 ? mean + 0.1 : Double.POSITIVE_INFINITY
                      })
              .toArray(double[][]::new);
      for (double[] y : results(recast, down, x, Transfer.Builder::elementBounds, ranges)) {
        assertLimited(recast, plain, down, x, y, ranges);
      }
    }
  }

  /** Values that step up along x, with noise. */
  private static double[] rough(Recast recast, Space space) {
    double[] points = space.points();
    int axes = space.mesh().spaceDimension();
    double middle =
        IntStream.range(0, space.size()).mapToDouble(i -> points[axes * i]).average().orElseThrow();
    return IntStream.range(0, space.size())
        .mapToDouble(
            i -> (points[axes * i] > middle ? 1 : 0) + 0.1 * recast.problem.random.nextInt(2))
        .toArray();
  }

  /** The mean of a field over each coarse element. */
  private static double[] means(Recast recast, Transfer plain, boolean down, double[] x) {
    Problem problem = recast.problem;
    Mesh mesh = down ? problem.high.mesh() : problem.low.mesh();
    Space cells = Space.discontinuous(mesh, 0);
    Transfer.Builder builder =
        Transfer.between(Recast.like(down ? plain.high() : plain.low(), mesh), cells);
    Field density = down ? problem.highDensity : problem.lowDensity;
    if (density != null) {
      builder.weights(density.space(), density.values(), cells, filled(cells, 1));
    }
    LinearOperator integrate = builder.build().mixedMass();
    double[] masses = image(integrate, DoubleStream.generate(() -> 1).limit(x.length).toArray());
    double[] integrals = image(integrate, x);
    double[][] sums = new double[recast.high.mesh().elementCount()][2];
    for (int e = 0; e < masses.length; e++) {
      sums[down ? e : problem.children.get(e).parent()][0] += integrals[e];
      sums[down ? e : problem.children.get(e).parent()][1] += masses[e];
    }
    return Arrays.stream(sums).mapToDouble(pair -> pair[0] / pair[1]).toArray();
  }

  private static double[][] neighbourhoods(Recast recast, Space space, double[] x) {
    List<int[]> corners = recast.problem.sketch.corners();
    int[][] indices = recast.indices(space);
    return corners.stream()
        .map(
            own ->
                IntStream.range(0, corners.size())
                    .filter(
                        other ->
                            Arrays.stream(corners.get(other))
                                .anyMatch(v -> Arrays.stream(own).anyMatch(w -> v == w)))
                    .flatMap(other -> Arrays.stream(indices[other]))
                    .mapToDouble(i -> x[i])
                    .summaryStatistics())
        .map(range -> new double[] {range.getMin(), range.getMax()})
        .toArray(double[][]::new);
  }

  /** The result of one process, and that of three ranks put together. */
  private static List<double[]> results(
      Recast recast,
      boolean down,
      double[] x,
      UnaryOperator<Transfer.Builder> options,
      double[][] bounds) {
    int[] all = IntStream.range(0, recast.high.mesh().elementCount()).toArray();
    double[] serial = run(recast.build(options), down, x, bounds, all);
    if (recast.problem.twist == Problem.Twist.REFINED) {
      return List.of(serial);
    }
    double[] together = new double[serial.length];
    ThreadRanks.run(
        3,
        ranks -> {
          Mesh.Part part = recast.high.mesh().distribute(ranks);
          Function<Space, Slice> cut = recast.on(part);
          Slice to = cut.apply(down ? recast.low : recast.high);
          double[] y =
              run(
                  recast.build(cut, options),
                  down,
                  cut.apply(down ? recast.high : recast.low).cut(x),
                  bounds,
                  part.elements());
          IntStream.range(0, y.length).forEach(i -> together[to.indices()[i]] = y[i]);
          ranks.sum(new double[1]);
          assertThat(y).as("the copies of shared values").isEqualTo(to.cut(together));
        });
    return List.of(serial, together);
  }

  private static double[] run(
      Transfer transfer, boolean down, double[] x, double[][] bounds, int[] elements) {
    if (bounds != null) {
      double[] pairs =
          Arrays.stream(elements)
              .mapToObj(e -> bounds[e])
              .flatMapToDouble(Arrays::stream)
              .toArray();
      transfer.updateBounds(
          FieldView.strided(pairs, 0, 1, 2, 1), FieldView.strided(pairs, 1, 1, 2, 1));
    }
    return down ? restrict(transfer, x) : prolong(transfer, x);
  }

  private static void assertLimited(
      Recast recast, Transfer plain, boolean down, double[] x, double[] y, double[][] ranges) {
    assertThat(sum(image(down ? plain.lowMass() : plain.highMass(), y)))
        .isCloseTo(
            sum(image(down ? plain.highMass() : plain.lowMass(), x)),
            within(1e-12 * plain.noiseAmplification()));
    int[][] indices = recast.indices(down ? recast.low : recast.high);
    boolean[] above = new boolean[y.length];
    boolean[] below = new boolean[y.length];
    for (int e = 0; e < ranges.length; e++) {
      for (int i : indices[e]) {
        above[i] |= y[i] >= ranges[e][0] - 1e-10;
        below[i] |= y[i] <= ranges[e][1] + 1e-10;
      }
    }
    assertThat(
            IntStream.range(0, y.length)
                .filter(i -> !above[i] || !below[i])
                .mapToDouble(i -> y[i])
                .toArray())
        .as("values out of range after %s", down ? "R" : "P")
        .isEmpty();
  }
}
