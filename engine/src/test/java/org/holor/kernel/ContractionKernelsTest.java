package org.holor.kernel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.holor.kernel.Kernels.KERNELS;
import static org.holor.kernel.Kernels.LANES;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.holor.kernel.LineForm.Density;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The contractions and the line forms. */
class ContractionKernelsTest extends KernelComparison {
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
}
