package org.holor.verify.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NodeSetsTest {
  private static final Findings FINDINGS = NodeSets.run(16, step -> {});

  /** The expected values were computed with NumPy. */
  @ParameterizedTest
  @CsvSource({
    "3, 0.769168, 0.826487, 0.829035, 0.710639, 0.550932",
    "7, 0.708781, 0.783370, 0.734537, 0.568943, 0.127153",
    "15, 0.674439, 0.730239, 0.685352, 0.483130, 0.00154281"
  })
  void onlyUniformCutsLoseTheLowerBound(
      int p,
      double gaussLobatto,
      double chebyshevLobatto,
      double gauss,
      double chebyshev,
      double uniform) {
    Row row = FINDINGS.table("rows").where("p", p).rows().get(0);
    Map.of(
            "gauss_lobatto",
            gaussLobatto,
            "chebyshev_lobatto",
            chebyshevLobatto,
            "gauss",
            gauss,
            "chebyshev",
            chebyshev,
            "uniform",
            uniform)
        .forEach(
            (key, alpha) ->
                assertThat(row.number(key)).as(key).isCloseTo(alpha, withinPercentage(1e-3)));
  }

  @Test
  void gaussAndGaussLobattoSpectraHaveTheirClosedForms() {
    assertThat(FINDINGS.table("spectra").rows())
        .hasSize(16)
        .allSatisfy(
            row -> {
              double n = row.number("n");
              assertThat(row.number("gauss_condition")).isCloseTo(1, within(1e-12));
              assertThat(row.number("lobatto_condition")).isCloseTo(2 + 1 / n, within(1e-12));
              assertThat(row.number("lobatto_eigenvalue"))
                  .isCloseTo(1 + 1 / (2 * n), within(1e-12));
            });
  }

  @Test
  void thePapersConditionNumbersAreLargestEigenvalues() {
    Row row = FINDINGS.table("spectra").where("n", 16).rows().get(0);
    assertThat(row.number("chebyshev_eigenvalue")).isCloseTo(1.12, within(0.005));
    assertThat(row.number("midpoints_eigenvalue")).isCloseTo(1.27, within(0.005));
    assertThat(row.number("chebyshev_condition")).isGreaterThan(1.8);
  }

  @Test
  void anglesLieWithinThePapersBounds() {
    double[][] bounds = {
      {0, 1}, {0, 1}, {2.0 / 3, 3}, {2.0 / 3, 1.5}, {1.0 / 3, 1.5}, {1.0 / 3, 1.5}
    };
    for (int i = 0; i < bounds.length; i++) {
      Row row = FINDINGS.table("ratios").rows().get(i);
      assertThat(row.number("least")).as("%s", row).isGreaterThanOrEqualTo(bounds[i][0]);
      assertThat(row.number("greatest")).as("%s", row).isLessThanOrEqualTo(bounds[i][1]);
    }
  }

  @Test
  void equivalentQuantitiesAreWithinAFactorOfThree() {
    assertThat(FINDINGS.table("ratios").where("paper_range", "").rows())
        .hasSize(17)
        .allSatisfy(
            row -> {
              assertThat(row.number("least")).isGreaterThan(1.0 / 3);
              assertThat(row.number("greatest")).isLessThan(3);
            });
  }

  @Test
  void theNormOfTheMeansGivesTheEnginesLowerBound() {
    Row means = FINDINGS.table("ratios").where("ratio", "norm of means / norm, L").rows().get(0);
    Row engine = FINDINGS.table("rows").where("p", 15).rows().get(0);
    assertThat(means.number("last_least")).isCloseTo(engine.number("gauss_lobatto"), within(1e-12));
  }
}
