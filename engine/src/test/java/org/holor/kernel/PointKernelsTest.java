package org.holor.kernel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.holor.kernel.Kernels.LANES;
import static org.holor.kernel.PointKernels.BATCH;
import static org.holor.kernel.PointKernels.POINTS;
import static org.holor.kernel.PointKernels.WEIGHTS;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The kernels on points against their formulas, and the SIMD ones against the scalar ones. */
class PointKernelsTest {
  private final PointKernels scalar = new ScalarPointKernels(LANES);

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 5})
  void hornerGivesAMonomialAndItsSlopes(int degree) {
    for (int dimension = 1; dimension <= 3; dimension++) {
      int size = (int) Math.pow(degree + 1, dimension);
      for (int place = 0; place < dimension * size; place++) {
        double[] series = new double[3 + dimension * size],
            x = noise(4 * BATCH, 1),
            map = new double[12 * BATCH];
        series[0] = 0.25;
        series[3 + place] = 2;
        POINTS.horner(dimension, degree).evaluate(series, x, map, BATCH);
        int[] powers = {
          place % size % (degree + 1),
          place % size / (degree + 1) % (degree + 1),
          place % size / (degree + 1) / (degree + 1)
        };
        double[] point = {x[9] - 0.25, x[BATCH + 9], x[2 * BATCH + 9]};
        double value =
            2
                * Math.pow(point[0], powers[0])
                * Math.pow(point[1], powers[1])
                * Math.pow(point[2], powers[2]);
        assertThat(map[place / size * BATCH + 9]).isCloseTo(value, within(1e-14));
        for (int k = 0; k < 3; k++) {
          assertThat(map[(3 + 3 * (place / size) + k) * BATCH + 9])
              .isCloseTo(value * powers[k] / point[k], within(1e-13));
        }
      }
    }
  }

  /** The second trapezoid has all but collapsed, and the third lies past its collapse at t = 0. */
  @ParameterizedTest
  @ValueSource(doubles = {1, 1e-9, -0.05})
  void theBilinearInverseFindsEachPoint(double base) {
    double[] map = {0, 0, base, 0, 0.2, 1, 1, 0.1, 1, 1};
    double[] expected = new Random(1).doubles(4 * BATCH, 0.2, 1).toArray(),
        points = new double[4 * BATCH],
        found = new double[4 * BATCH];
    for (int i = 0; i < 2 * BATCH; i++) {
      double s = expected[i % BATCH], t = expected[BATCH + i % BATCH];
      points[i] = map[2 + i / BATCH] * s + map[4 + i / BATCH] * t + map[6 + i / BATCH] * s * t;
    }
    double spread = Arrays.stream(expected, 0, 2 * BATCH).map(x -> Math.pow(x - 0.5, 16)).sum();
    assertThat(POINTS.invertBilinear(map, points, found, BATCH)).isCloseTo(spread, within(1e-14));
    for (int i = 0; i < 2 * BATCH; i++) {
      assertThat(found[i]).isCloseTo(expected[i], within(1e-13));
    }
  }

  @Test
  void bothKindsPlaceAndSweepAlike() {
    assertSame(
        kernels -> {
          double[] batch = new double[4 * BATCH];
          kernels.place(noise(16, 1), noise(4 * 40, 2), 40, 8, batch, 3, 32);
          return batch;
        });
    assertSame(
        kernels -> {
          double[] batch = new double[4 * BATCH + 5], sums = new double[11 * LANES];
          kernels.sweep(
              noise(12, 1), 0.3, 0.7, noise(4 * BATCH, 2), noise(12 * BATCH, 3), batch, sums, 16);
          System.arraycopy(totals(sums), 0, batch, 4 * BATCH, 5);
          return batch;
        });
  }

  @Test
  void bothKindsTakeTheSameStep() {
    assertSame(
        kernels -> {
          double[] reference = noise(4 * BATCH, 1), map = noise(12 * BATCH, 2);
          for (int i = 0; i < 3 * BATCH; i++) {
            map[(3 + 4 * (i / BATCH)) * BATCH + i % BATCH] += 4;
          }
          reference[WEIGHTS + 40] =
              kernels.newtonStep(noise(4 * BATCH, 3), noise(3, 4), map, 0.5, reference, 32);
          reference[WEIGHTS + 41] = 1e-6 * kernels.spread(reference, 32);
          return reference;
        });
  }

  @ParameterizedTest
  @ValueSource(ints = {8, 24, BATCH})
  void bothKindsSumAlike(int count) {
    double[] a = noise(8 * BATCH, 1), b = noise(12 * BATCH, 2);
    assertSame(
        kernels -> {
          double[] out = new double[BATCH];
          kernels.combine(noise(20, 3), 5, a, 7, out, count);
          return out;
        });
    assertSame(
        kernels -> {
          double[] sums = noise(9 * LANES, 3);
          kernels.addMoments(a, 8, b, 0.5, sums, LANES, count);
          return totals(sums);
        });
    assertSame(
        kernels -> {
          double[] sums = noise(96 * LANES, 3);
          kernels.addProducts(a, 8, b, 12, false, sums, count);
          return totals(sums);
        });
    assertSame(
        kernels -> {
          double[] sums = new double[64 * LANES];
          kernels.addProducts(a, 8, b, 8, true, sums, count);
          double[] all = totals(sums);
          return IntStream.range(0, 64)
              .filter(i -> i % 8 <= i / 8)
              .mapToDouble(i -> all[i])
              .toArray();
        });
  }

  @ParameterizedTest
  @ValueSource(ints = {4, 8, 12, 20, 28, 40, 64})
  void outerProductsAddTheirSumsToTheBlock(int columns) {
    int rows = 8, count = 13, width = PointKernels.padded(columns);
    double[] a = noise(rows * BATCH, 1), b = noise(columns * BATCH, 2);
    double[] right = noise(3 + rows * width + 3, 3);
    for (int k = 0; k < rows * columns; k++) {
      for (int i = 0, r = k / columns, c = k % columns; i < count; i++) {
        right[3 + r * width + c] += a[r * BATCH + i] * b[c * BATCH + i];
      }
    }
    for (PointKernels kernels : List.of(POINTS, scalar)) {
      double[] block = noise(right.length, 3);
      kernels.outerProducts(columns).add(a, rows, b, block, 3, count);
      for (int end = 3 + width; end < block.length; end += width) {
        System.arraycopy(
            right, end - width + columns, block, end - width + columns, width - columns);
      }
      assertThat(block).containsExactly(right, within(1e-14));
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 4, 9, 20})
  void solvingUndoesTheProductWithTheFactors(int size) {
    int width = PointKernels.padded(size);
    double[] factors = new Random(1).doubles((long) size * size, -0.3, 0.3).toArray();
    double[] lower = new double[size * size];
    for (int r = 0; r < size; r++) {
      System.arraycopy(factors, r * size, lower, r * size, r);
      lower[r * size + r] = 1;
      factors[r * size + r] += 2;
    }
    double[] right = noise(size * width, 2), product = new double[right.length];
    for (int i = 0; i < product.length; i++) {
      for (int k = 0; k < size * size; k++) {
        int row = k / size, pivot = k % size;
        double term = lower[i / width * size + pivot] / factors[pivot * size + pivot] * lower[k];
        product[i] += term * right[row * width + i % width];
      }
    }
    for (PointKernels kernels : List.of(POINTS, scalar)) {
      double[] x = product.clone();
      kernels.solve(factors, size, x);
      assertThat(x).containsExactly(right, within(1e-13));
    }
  }

  private void assertSame(Function<PointKernels, double[]> operation) {
    assertThat(operation.apply(POINTS)).containsExactly(operation.apply(scalar), within(1e-13));
  }

  private static double[] totals(double[] sums) {
    return IntStream.range(0, sums.length / LANES)
        .mapToDouble(k -> PointKernels.total(sums, k * LANES))
        .toArray();
  }

  private static double[] noise(int length, int seed) {
    return new Random(seed).doubles(length, -1, 1).toArray();
  }
}
