package org.holor.basis;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GradedFitTest {
  /** The slope has the square 1/8 over the data, and so just reaches the limit of 8. */
  @ParameterizedTest
  @CsvSource({"1e-15, 2", "0, 2", "-1e-15, 2", "-1e-12, 2", "-1e-3, 1"})
  void roundOffDoesNotDecideAtALimit(double error, int kept) {
    GradedFit fit = new GradedFit(GradedFit.Grading.of(new int[][] {{0}, {1}}));
    double[] gram = {1, 0, 0, (1 + error) / 8};
    assertThat(fit.factor(gram, new double[] {1, 1}, 8, 3)).isEqualTo(kept);
  }
}
