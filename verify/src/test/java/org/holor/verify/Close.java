package org.holor.verify;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import org.holor.solver.LinearOperator;
import org.holor.space.Space;
import org.holor.transfer.Transfer;

/** Compares arrays, relative to the largest right value. */
public final class Close {
  private Close() {}

  public static void assertClose(double[] found, double[] right, double tolerance) {
    assertThat(found).hasSameSizeAs(right);
    assertThat(distance(found, right)).isLessThanOrEqualTo(tolerance);
  }

  /** The same, with NaN in just the places where it is right. */
  public static void assertAlike(double[] found, double[] right, double tolerance) {
    assertThat(nans(found)).as("the places of NaN").isEqualTo(nans(right));
    double[] numbers = zeroed(right);
    double size = Arrays.stream(numbers).map(Math::abs).max().orElseThrow();
    assertThat(zeroed(found)).containsExactly(numbers, within(tolerance * size));
  }

  public static int[] nans(double[] x) {
    return IntStream.range(0, x.length).filter(i -> Double.isNaN(x[i])).toArray();
  }

  /** With zero for each NaN. */
  public static double[] zeroed(double[] x) {
    return Arrays.stream(x).map(value -> Double.isNaN(value) ? 0 : value).toArray();
  }

  public static double dot(double[] x, double[] y) {
    return IntStream.range(0, x.length).mapToDouble(i -> x[i] * y[i]).sum();
  }

  public static double distance(double[] found, double[] right) {
    double size = Arrays.stream(right).map(Math::abs).max().orElseThrow();
    return IntStream.range(0, right.length)
            .mapToDouble(i -> Math.abs(found[i] - right[i]))
            .reduce(0, Math::max)
        / size;
  }

  /** The absolute differences, in ascending order and with any NaN last. */
  public static double[] errors(double[] found, double[] right) {
    return IntStream.range(0, right.length)
        .mapToDouble(i -> Math.abs(found[i] - right[i]))
        .sorted()
        .toArray();
  }

  public static double largestError(double[] found, double[] right) {
    return errors(found, right)[right.length - 1];
  }

  /** Every value is in a range, up to a slack. */
  public static void assertWithin(double[] found, double min, double max, double slack) {
    assertThat(Arrays.stream(found).min().orElseThrow())
        .as("least")
        .isBetween(min - slack, max + slack);
    assertThat(Arrays.stream(found).max().orElseThrow())
        .as("largest")
        .isBetween(min - slack, max + slack);
  }

  /** The result of an operator, written over NaN. */
  public static double[] image(BiConsumer<double[], double[]> operator, double[] x, int rows) {
    double[] y = new double[rows];
    Arrays.fill(y, Double.NaN);
    double[] kept = x.clone();
    operator.accept(x, y);
    assertThat(Arrays.equals(x, kept)).as("the input is unchanged").isTrue();
    return y;
  }

  public static double[] image(LinearOperator operator, double[] x) {
    return image(operator::apply, x, operator.rows());
  }

  public static double[] restrict(Transfer transfer, double[] u) {
    return image(transfer::restrict, u, transfer.low().size());
  }

  public static double[] prolong(Transfer transfer, double[] v) {
    return image(transfer::prolong, v, transfer.high().size());
  }

  public static double[] filled(Space space, double value) {
    return space.interpolate(x -> value);
  }

  /** The largest value less the least. */
  public static double spread(double[] x) {
    return Arrays.stream(x).max().orElseThrow() - Arrays.stream(x).min().orElseThrow();
  }

  public static double sum(double[] x) {
    return Arrays.stream(x).sum();
  }
}
