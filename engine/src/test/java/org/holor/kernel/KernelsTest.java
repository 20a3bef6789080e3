package org.holor.kernel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.holor.kernel.Kernels.KERNELS;
import static org.holor.kernel.Kernels.LANES;

import java.util.Arrays;
import java.util.Random;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import org.holor.kernel.LineForm.Density;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The chosen kernels against the scalar ones. The build runs this at three vector widths. */
class KernelsTest {
  private static final int SLOTS = 2000;

  private final Kernels scalar = new ScalarKernels(LANES);
  private final Random random = new Random(7);

  private void assertSame(BiConsumer<Kernels, double[]> operation) {
    double[] found = random.doubles((long) SLOTS * LANES, -1, 1).toArray();
    double[] right = found.clone();
    operation.accept(KERNELS, found);
    operation.accept(scalar, right);
    assertThat(
            IntStream.range(0, right.length)
                .filter(i -> !(Math.abs(found[i] - right[i]) < 1e-13))
                .findFirst())
        .as("the first index that differs")
        .isEmpty();
  }

  private double[] matrix(int rows, int columns, boolean mirrored) {
    double[] m = random.doubles((long) rows * columns, -1, 1).toArray();
    for (int i = 0; mirrored && i < m.length; i++) {
      m[i] = m[m.length - 1 - i];
    }
    return m;
  }

  @Test
  void theKernelsAreSimdExactlyWhenTheModuleIsThere() {
    assertThat(KERNELS.name())
        .isEqualTo(
            "scalar".equals(System.getProperty("holor.expect")) ? "scalar" : "simd-" + 64 * LANES);
  }

  @Test
  void theScalarContractionIsItsFormula() {
    double[] s = new double[8 * LANES];
    for (int i = 0; i < 4 * LANES; i++) {
      s[i] = 1 + Math.floor((double) i / LANES);
    }
    scalar
        .contraction(2, 2, new double[] {1, 10, 100, 1000}, 0)
        .apply(s, 0, 2 * LANES, 4 * LANES, 2, null, 0);
    assertThat(IntStream.range(4, 8).mapToDouble(slot -> s[slot * LANES + LANES - 1]))
        .containsExactly(21.0, 43.0, 2100.0, 4300.0);
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void contractionsAgreeAtEverySize(boolean mirrored) {
    for (int columns = 1; columns <= 22; columns++) {
      for (int rows : new int[] {1, 2, columns, columns + 3}) {
        double[] m = matrix(rows, columns, mirrored);
        int c = columns;
        double[] factors = rows % 2 == 0 ? null : random.doubles(200L * LANES).toArray();
        assertSame(
            (kernels, s) ->
                kernels
                    .contraction(rows, c, m, c % 2 == 0 ? 0 : 5)
                    .apply(s, 3, (c + 1 - c % 2) * LANES, 500 * LANES, 5, factors, 1));
      }
    }
  }

  @Test
  void backContractionsAgreeAtEverySize() {
    for (int columns = 1; columns <= 20; columns++) {
      int rows = 1 + 3 * columns % 10;
      int c = columns;
      double[] m = matrix(rows, columns, true);
      double[] factors = c % 3 == 0 ? null : random.doubles(200L * LANES).toArray();
      assertSame(
          (kernels, s) ->
              kernels
                  .backContraction(rows, c, m, c % 2 * 5)
                  .apply(s, 3, 0, 500 * LANES, 5, factors, 1));
    }
  }

  @Test
  void shortContractionsAgreeAtEverySize() {
    for (int size = 0; size < 64; size++) {
      int rows = 1 + size / 8;
      int columns = 1 + size % 8;
      double[] m = matrix(rows, columns, true);
      double[] factors = size % 3 == 0 ? null : random.doubles(200L * LANES).toArray();
      assertSame(
          (kernels, s) -> {
            kernels
                .contraction(rows, columns, m, 5)
                .apply(s, 3, columns * LANES, 500 * LANES, 5, factors, 1);
            kernels.backContraction(rows, columns, m, 5).apply(s, 3, 0, 600 * LANES, 5, factors, 1);
          });
    }
  }

  @Test
  void theScalarLineFormIsItsFormula() {
    double[] s = new double[10 * LANES];
    Arrays.setAll(s, i -> 1 + Math.floor((double) i / LANES));
    double[] same = {1, 0, 0, 1};
    int y =
        scalar
            .lineForm(2, new double[] {1, 100}, same, 1, Density.byPoint(1))
            .apply(s, 0, s, 2 * LANES, 5 * LANES, 1);
    assertThat(s[y]).isEqualTo(1 * 3 + 100 * (2 * 4));
  }

  @Test
  void lineFormsAgreeAtEverySize() {
    for (int columns = 1; columns <= LineForm.LONGEST; columns++) {
      for (int rows : new int[] {columns, 1 + 3 * columns % LineForm.LONGEST}) {
        assertSameLineForm(rows, Math.max(1, columns + (rows + columns / 2) % 4 - 1), columns);
      }
    }
  }

  @Test
  void shortLineFormsAgreeAtEveryNumberOfPoints() {
    for (int points = 2; points <= 9; points++) {
      for (int columns = 1; columns <= 6; columns++) {
        assertSameLineForm(1 + (points + columns) % 6, points, columns);
      }
    }
  }

  private void assertSameLineForm(int rows, int points, int columns) {
    double[] test = matrix(rows, points, true);
    double[] trial = matrix(points, columns, true);
    int coefficients = 2 + (rows + columns / 2) % 2;
    assertSameLineForm(points, test, trial, Density.byPoint(3));
    assertSameLineForm(points, test, trial, Density.byLine(points));
    assertSameLineForm(
        points,
        test,
        trial,
        Density.ofCoefficients(coefficients, matrix(points, coefficients, true)));
  }

  private void assertSameLineForm(int points, double[] test, double[] trial, Density density) {
    int rows = test.length / points;
    double[] s = random.doubles((long) SLOTS * LANES, -1, 1).toArray();
    assertThat(threeLines(KERNELS.lineForm(points, test, trial, 3, density), s.clone(), rows))
        .containsExactly(
            threeLines(scalar.lineForm(points, test, trial, 3, density), s.clone(), rows),
            within(1e-13));
  }

  /** A mirrored matrix or the identity, over one more row that is odd or even. */
  private double[] bordered(int rows, int columns, boolean identity, boolean odd) {
    double[] m = Arrays.copyOf(matrix(rows, columns, true), (rows + 1) * columns);
    for (int i = 0; identity && i < rows * columns; i++) {
      m[i] = i / columns == i % columns ? 1 : 0;
    }
    double[] edge = matrix(1, columns, true);
    for (int c = 0; c < columns; c++) {
      m[rows * columns + c] = edge[c] * (odd ? Integer.signum(2 * c + 1 - columns) : 1);
    }
    return m;
  }

  private static double[] transposed(int columns, double[] m) {
    int rows = m.length / columns;
    return IntStream.range(0, m.length)
        .mapToDouble(i -> m[i % rows * columns + i / rows])
        .toArray();
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void borderedContractionsAgreeAtEverySize(boolean identity) {
    for (int size = 4; size < 18; size++) {
      int nodes = size / 2;
      int columns = identity ? nodes : 2 + size % 7;
      double[] m = bordered(nodes, columns, identity, size % 2 == 0);
      double[] factors = size % 3 == 0 ? null : random.doubles(200L * LANES).toArray();
      assertSame(
          (kernels, s) -> {
            kernels
                .contraction(nodes + 1, columns, m, 5)
                .apply(s, 3, columns * LANES, 500 * LANES, 5, factors, 1);
            kernels
                .backContraction(columns, nodes + 1, transposed(columns, m), 5)
                .apply(s, 3, 0, 600 * LANES, 5, factors, 1);
          });
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 3, 4, 5, 6})
  void borderedLineFormsAgree(int nodes) {
    for (int identities = 0; identities < 4; identities++) {
      double[] trial = bordered(nodes, nodes, identities % 2 == 1, nodes % 2 == 0);
      double[] test = bordered(nodes, nodes, identities / 2 == 1, nodes % 2 == 0);
      assertThat(Contraction.isBordered(nodes, trial)).isTrue();
      assertSameLineForm(
          nodes + 1,
          transposed(nodes, test),
          trial,
          Density.ofCoefficients(3, bordered(nodes, 3, false, false)));
    }
  }

  private static double[] threeLines(LineForm form, double[] s, int rows) {
    int y = form.apply(s, 3, s, 100 * LANES, 300 * LANES, 3);
    return Arrays.copyOfRange(s, y, y + 3 * rows * LANES);
  }

  @ParameterizedTest
  @ValueSource(ints = {8, 9, 27})
  void runsGoIntoLanesAndComeBack(int slots) {
    double[] x = random.doubles(1 + (long) LANES * slots).toArray();
    for (int lanes = 1; lanes <= LANES; lanes++) {
      double[] s = new double[slots * LANES];
      Lanes.gatherRuns(x, 1, lanes, s, 0, slots);
      for (int i = 0; i < s.length; i++) {
        assertThat(s[i]).isEqualTo(x[1 + Math.min(i % LANES, lanes - 1) * slots + i / LANES]);
      }
      double[] y = new double[x.length];
      Lanes.scatterRuns(s, 0, lanes, y, 1, slots);
      double[] right = new double[x.length];
      System.arraycopy(x, 1, right, 1, lanes * slots);
      assertThat(y).containsExactly(right);
    }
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
  void substitutionsAgreeInBothLayouts(int slots) {
    Substitution steps =
        new Substitution(
            new int[] {1, 0},
            new int[] {0, 2, 5},
            new int[] {1, 0, 0, 1, 2},
            new double[] {2, 3, 4, 5, 6});
    assertSame((kernels, s) -> kernels.substitute(steps, s, 3, slots * LANES, LANES, slots));
    assertSame((kernels, s) -> kernels.substitute(steps, s, 3, LANES, 3 * LANES, slots));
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
  void modesThatAreEvenAndOddByTurnsAgreeAtEverySize() {
    for (int columns = 1; columns <= LineForm.LONGEST + 1; columns++) {
      int c = columns;
      int points = columns + columns % 3;
      double[] modes = matrix(points, columns, false);
      double[] plain = modes.clone();
      for (int i = 0; i < modes.length; i++) {
        modes[i] += (1 - i % c % 2 * 2) * plain[(points - 1 - i / c) * c + i % c];
      }
      assertThat(Coefficients.alternates(columns, modes)).isTrue();
      assertSame(
          (kernels, s) ->
              kernels
                  .contraction(points, c, modes, 5)
                  .apply(s, 3, c * LANES, 500 * LANES, 5, null, 0));
      if (columns <= LineForm.LONGEST) {
        double[] test = matrix(3, points, true);
        double[] s = random.doubles((long) SLOTS * LANES, -1, 1).toArray();
        assertThat(
                threeLines(
                    KERNELS.lineForm(points, test, modes, 3, Density.byPoint(3)), s.clone(), 3))
            .containsExactly(
                threeLines(
                    scalar.lineForm(points, test, modes, 3, Density.byPoint(3)), s.clone(), 3),
                within(1e-13));
      }
    }
  }

  @Test
  void reciprocalsAndCorrectionsAgree() {
    assertSame((kernels, s) -> kernels.reciprocal(s, 3, s, 100 * LANES, 7));
    assertSame((kernels, s) -> kernels.correct(s, 3, 20 * LANES, 40 * LANES, 60 * LANES, 7));
    double[] s = Lanes.broadcast(new double[] {5, 1, 3, 4, 10, 20, 0});
    scalar.correct(s, 0, 2 * LANES, 4 * LANES, 6 * LANES, 2);
    assertThat(new double[] {s[4 * LANES], s[5 * LANES], s[6 * LANES]})
        .containsExactly(12, 17, 2.5);
  }
}
