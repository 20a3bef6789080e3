package org.holor.basis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.holor.kernel.PointKernels.BATCH;
import static org.holor.kernel.PointKernels.WEIGHTS;

import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class ModesTest {
  @ParameterizedTest
  @EnumSource
  void aBatchHasTheValuesOfItsPoints(ReferenceCell cell) {
    Modes modes = new Modes(cell, 5);
    double[] points = new Random(1).doubles(4 * BATCH, 0, 0.33).toArray(),
        one = new double[modes.size()];
    double[] batch = modes.at(points, points, 13);
    for (int i = 0; i < 13; i++) {
      modes.evaluate(new double[] {points[i], points[BATCH + i], points[2 * BATCH + i]}, one);
      for (int j = 0; j < one.length; j++) {
        assertThat(batch[j * BATCH + i]).isCloseTo(points[WEIGHTS + i] * one[j], within(1e-12));
      }
    }
  }

  /** The integral of x^a over the unit simplex is a! / (|a| + d)!. */
  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  void theLeanestRulesAreExact(int dimension) {
    for (int degree = 0; degree <= 9; degree++) {
      Quadrature rule = Quadrature.leanest(degree, dimension);
      for (int[] a : Lattice.points(dimension, degree)) {
        double sum = 0, exact = 1 / factorial(IntStream.of(a).sum() + dimension);
        for (int g = 0; g < rule.size(); g++) {
          double term = rule.weights()[g];
          for (int k = 0; k < dimension; k++) {
            term *= Math.pow(rule.points()[g][k], a[k]);
          }
          sum += term;
        }
        for (int power : a) {
          exact *= factorial(power);
        }
        assertThat(sum / exact).isCloseTo(1, within(2e-14));
      }
    }
  }

  private static double factorial(int n) {
    return n < 2 ? 1 : n * factorial(n - 1);
  }
}
