package org.holor.kernel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.holor.kernel.Kernels.KERNELS;
import static org.holor.kernel.Kernels.LANES;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The moves, the products and the loops. */
class KernelsTest extends KernelComparison {
  @Test
  void theKernelsAreSimdExactlyWhenTheModuleIsThere() {
    assertThat(KERNELS.name())
        .isEqualTo(
            "scalar".equals(System.getProperty("holor.expect")) ? "scalar" : "simd-" + 64 * LANES);
  }

  @ParameterizedTest
  @CsvSource({"1, 1", "3, 1", "8, 1", "27, 1", "12, 3"})
  void runsGoIntoLanesAndComeBack(int length, int pitch) {
    double[] x = random.doubles(1 + (long) LANES * length).toArray();
    Runs runs = Runs.of(length, pitch);
    for (int lanes = 1; lanes <= LANES; lanes++) {
      double[] s = new double[length * pitch * LANES];
      runs.gather(x, 1, lanes, s, 0);
      for (int i = 0; i < s.length; i++) {
        int slot = i / LANES;
        assertThat(s[i])
            .isEqualTo(
                slot % pitch > 0
                    ? 0
                    : x[1 + Math.min(i % LANES, lanes - 1) * length + slot / pitch]);
      }
      double[] y = new double[x.length];
      runs.scatter(s, 0, lanes, y, 1);
      double[] right = new double[x.length];
      System.arraycopy(x, 1, right, 1, lanes * length);
      assertThat(y).containsExactly(right);
    }
  }

  @Test
  void hankelCubesAgree() {
    double[] entries = random.doubles(28L * LANES).toArray();
    double[] factors = random.doubles(9L * LANES).toArray();
    assertSame(
        (kernels, s) -> {
          kernels.hankelCube(0.7, 1).apply(entries, 1, s, 3, 100 * LANES, factors, 2);
          kernels.hankelCube(1, -0.6).apply(entries, 1, s, 3, 200 * LANES, null, 0);
        });
  }

  @Test
  void productsAgreeAtRaggedSizes() {
    for (int width : new int[] {LANES, LANES + 1, 2 * LANES, 3 * LANES + 1}) {
      for (int rows = 1; rows <= 10; rows += 3) {
        int r = rows;
        assertSame(
            (kernels, s) -> kernels.product(r, 5, width).apply(s, 1, s, 100, s, 500 * LANES, r, 3));
      }
    }
  }

  @Test
  void smallProductsAgreeAtEverySize() {
    for (int size = 0; size < 25; size++) {
      int rows = 1 + size / 5;
      int depth = 1 + size % 5;
      int width = LANES + size % 7;
      assertSame(
          (kernels, s) ->
              kernels
                  .productOfRows(rows, depth, width)
                  .apply(s, 1, s, 100, s, 500 * LANES, rows, 3));
    }
  }

  @Test
  void laneMatricesAgreeAtEverySize() {
    for (int columns = 1; columns <= LaneMatrix.MAX_COLUMNS; columns++) {
      int width = columns;
      int[] places = random.ints(3L * columns, 0, 20).map(slot -> slot * LANES).toArray();
      double[] entries = random.doubles(21L * LANES).toArray();
      double[] factors = columns % 2 == 0 ? null : random.doubles(4L * LANES).toArray();
      assertSame(
          (kernels, s) ->
              kernels
                  .laneMatrix(width, places)
                  .apply(entries, 1, s, 100 * LANES, 200 * LANES, factors, 1));
    }
  }

  @Test
  void symmetricLaneMatricesAgreeAtEverySize() {
    for (int size = 1; size <= LaneMatrix.MAX_COLUMNS; size++) {
      int rows = size;
      double[] entries = random.doubles(37L * LANES).toArray();
      double[] factors = rows % 3 == 0 ? random.doubles(9L * LANES).toArray() : null;
      assertSame(
          (kernels, s) ->
              kernels
                  .laneMatrix(rows, LaneMatrix.triangle(rows))
                  .apply(entries, 1, s, 100 * LANES, 200 * LANES, factors, 1));
    }
  }

  @Test
  void wholeSlotsMoveAlike() {
    int[] pairs = {0, 7, LANES, 8, 2 * LANES, 50};
    assertSame((kernels, s) -> kernels.gatherSlots(s, 1000, pairs, s, 3));
    assertSame((kernels, s) -> kernels.scatterSlots(s, 3, pairs, s, 1000, false));
    assertSame((kernels, s) -> kernels.scatterSlots(s, 3, pairs, s, 1000, true));
  }

  @Test
  void pointwiseOperationsAgree() {
    int x = 10 * LANES;
    int y = 100 * LANES;
    int out = 200 * LANES;
    assertSame((kernels, s) -> kernels.multiply(s, x, s, y, out, 7));
    assertSame((kernels, s) -> kernels.scale(s, 0, x, x, 7));
    assertSame((kernels, s) -> kernels.addScaled(s, 0, x, y, y, 7));
    assertSame((kernels, s) -> kernels.dotLanes(s, x, y, out, 7));
    assertSame((kernels, s) -> kernels.sizeLanes(s, x, out, 7));
    assertSame((kernels, s) -> kernels.rangeLanes(s, x, out, 7));
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 3, 4, 9})
  void substitutionsAgree(int slots) {
    Substitution steps =
        new Substitution(
            new int[] {1, 0, 1, 1, 0, 1, 2, 3}, new double[] {2, 3, 0, 0, 0.4, 0.5, 0.6, 0.7});
    assertSame((kernels, s) -> kernels.substitute(steps, s, 3, (slots + 1) * LANES, slots));
  }

  @Test
  void theSizeOfALaneIsItsMeanEvenNextToOverflow() {
    double[] s = new double[5 * LANES];
    s[0] = -Double.MAX_VALUE;
    s[LANES] = Double.MAX_VALUE;
    KERNELS.sizeLanes(s, 0, 4 * LANES, 4);
    assertThat(s[4 * LANES]).isEqualTo(Double.MAX_VALUE / 2);
  }

  @Test
  void theSizeOfALaneWithNanIsNan() {
    double[] s = new double[4 * LANES];
    s[LANES] = -Double.NaN;
    s[2 * LANES] = Double.POSITIVE_INFINITY;
    KERNELS.sizeLanes(s, 0, 3 * LANES, 3);
    assertThat(s[3 * LANES]).isNaN();
  }

  @Test
  void reductionsAgreeOnRaggedRanges() {
    double[] x = random.doubles(200).toArray();
    double[] y = random.doubles(200).toArray();
    double[] r = x.clone();
    double[] sums = new double[2 * LANES];
    double dot = IntStream.range(3, 194).mapToDouble(i -> x[i] * y[i]).sum();
    KERNELS.dot(x, y, 3, 194, sums, 0);
    assertThat(Arrays.stream(sums).sum()).isCloseTo(dot, within(1e-12));
    KERNELS.compensatedDot(x, y, 3, 194, sums, 0);
    assertThat(Arrays.stream(sums).sum()).isCloseTo(dot, within(1e-14));
    double[] z = new double[200];
    KERNELS.updateResidual(r, 2, y, y, z, 3, 194, sums, 0);
    assertThat(z)
        .containsExactly(
            IntStream.range(0, 200)
                .mapToDouble(i -> i >= 3 && i < 194 ? r[i] * y[i] : 0)
                .toArray());
    assertThat(r)
        .containsExactly(
            IntStream.range(0, 200)
                .mapToDouble(i -> i >= 3 && i < 194 ? x[i] - 2 * y[i] : x[i])
                .toArray(),
            within(1e-15));
    assertThat(Arrays.stream(sums, 0, LANES).sum())
        .isCloseTo(
            IntStream.range(3, 194).mapToDouble(i -> r[i] * r[i] * y[i]).sum(), within(1e-12));
    assertThat(Arrays.stream(sums, LANES, 2 * LANES).max())
        .isEqualTo(IntStream.range(3, 194).mapToDouble(i -> Math.abs(r[i] * y[i])).max());
  }

  @Test
  void aCompensatedSumKeepsWhatAPlainOneDrops() {
    double[] x = new double[1000];
    Arrays.fill(x, 1e-17);
    Arrays.fill(x, 0, LANES, 1);
    double[] sums = new double[2 * LANES];
    KERNELS.compensatedDot(x, null, 0, x.length, sums, 0);
    assertThat(Arrays.stream(sums, LANES, 2 * LANES).sum())
        .isCloseTo((1000 - LANES) * 1e-17, withinPercentage(1e-6));
  }

  @Test
  void reciprocalsAndCorrectionsAgree() {
    assertSame((kernels, s) -> kernels.reciprocal(s, 3, s, 100 * LANES, 7));
    assertSame(
        (kernels, s) -> kernels.correct(s, 3, 20 * LANES, 40 * LANES, 50 * LANES, 60 * LANES, 7));
    double[] s = Lanes.broadcast(new double[] {5, 1, 3, 4, 10, 20, 0});
    scalar.correct(s, 0, 2 * LANES, 4 * LANES, 4 * LANES, 6 * LANES, 2);
    assertThat(new double[] {s[4 * LANES], s[5 * LANES], s[6 * LANES]})
        .containsExactly(12, 17, 2.5);
  }
}
