package org.holor.verify;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import org.holor.solver.LinearOperator;
import org.holor.space.Space;
import org.holor.transfer.Transfer;

/** Compares arrays, relative to the largest right value. */
final class Close {
  private Close() {}

  static void assertClose(double[] found, double[] right, double tolerance) {
    assertThat(found).hasSameSizeAs(right);
    assertThat(distance(found, right)).isLessThanOrEqualTo(tolerance);
  }

  static double distance(double[] found, double[] right) {
    double size = Arrays.stream(right).map(Math::abs).max().orElseThrow();
    return IntStream.range(0, right.length)
            .mapToDouble(i -> Math.abs(found[i] - right[i]))
            .reduce(0, Math::max)
        / size;
  }

  /** The absolute differences, in ascending order and with any NaN last. */
  static double[] errors(double[] found, double[] right) {
    return IntStream.range(0, right.length)
        .mapToDouble(i -> Math.abs(found[i] - right[i]))
        .sorted()
        .toArray();
  }

  static double largestError(double[] found, double[] right) {
    return errors(found, right)[right.length - 1];
  }

  /** Every value is in a range, up to a slack. */
  static void assertWithin(double[] found, double min, double max, double slack) {
    assertThat(Arrays.stream(found).min().orElseThrow())
        .as("least")
        .isBetween(min - slack, max + slack);
    assertThat(Arrays.stream(found).max().orElseThrow())
        .as("largest")
        .isBetween(min - slack, max + slack);
  }

  /** The result of an operator, written over NaN. */
  static double[] image(BiConsumer<double[], double[]> operator, double[] x, int rows) {
    double[] y = new double[rows];
    Arrays.fill(y, Double.NaN);
    double[] kept = x.clone();
    operator.accept(x, y);
    assertThat(Arrays.equals(x, kept)).as("the input is unchanged").isTrue();
    return y;
  }

  static double[] image(LinearOperator operator, double[] x) {
    return image(operator::apply, x, operator.rows());
  }

  static double[] restrict(Transfer transfer, double[] u) {
    return image(transfer::restrict, u, transfer.low().size());
  }

  static double[] prolong(Transfer transfer, double[] v) {
    return image(transfer::prolong, v, transfer.high().size());
  }

  static double[] filled(Space space, double value) {
    return space.interpolate(x -> value);
  }

  /** The largest value less the least. */
  static double spread(double[] x) {
    return Arrays.stream(x).max().orElseThrow() - Arrays.stream(x).min().orElseThrow();
  }

  static double sum(double[] x) {
    return Arrays.stream(x).sum();
  }
}
