package org.holor.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ConjugateGradientTest {
  /** The matrix with this diagonal and -1 beside it. */
  private record Tridiagonal(int rows, double diagonal) implements LinearOperator {
    @Override
    public int columns() {
      return rows;
    }

    @Override
    public void apply(double[] x, double[] y) {
      Arrays.setAll(
          y, i -> diagonal * x[i] - (i > 0 ? x[i - 1] : 0) - (i + 1 < rows ? x[i + 1] : 0));
    }
  }

  private static double[] filled(int length, double value) {
    return DoubleStream.generate(() -> value).limit(length).toArray();
  }

  @ParameterizedTest
  @ValueSource(doubles = {1, 1e-300, 1e300})
  void theSecondDifferenceOfAParabolaIsConstantAtAnyScale(double scale) {
    double[] x = new double[9];
    ConjugateGradient.of(new Tridiagonal(9, 2), filled(9, 2)).build().solve(filled(9, scale), x);
    for (int i = 0; i < 9; i++) {
      assertThat(x[i] / scale).isCloseTo((i + 1) * (9 - i) / 2.0, within(1e-12));
    }
  }

  @Test
  void aSolveThatCannotSucceedThrows() {
    ConjugateGradient.Builder builder = ConjugateGradient.of(new Tridiagonal(9, 2), filled(9, 2));
    assertThatIllegalStateException()
        .isThrownBy(() -> builder.build().solve(filled(9, Double.NaN), new double[9]))
        .withMessageContaining("NaN");
    assertThatIllegalStateException()
        .isThrownBy(() -> builder.tolerance(1e-30).build().solve(filled(9, 1), new double[9]))
        .withMessageContaining("1.0e-30");
    assertThatIllegalStateException()
        .isThrownBy(
            () ->
                builder.tolerance(1e-9).maxIterations(2).build().solve(filled(9, 1), new double[9]))
        .withMessageContaining("after 2 iterations");
    assertThatIllegalStateException()
        .isThrownBy(
            () ->
                ConjugateGradient.of(new Tridiagonal(9, 1), filled(9, 1))
                    .build()
                    .solve(filled(9, 1), new double[9]))
        .withMessageContaining("not positive definite");
  }
}
