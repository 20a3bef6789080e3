package org.holor.space;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import org.holor.mesh.Mesh;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SpaceTest {
  @Test
  void projectingOntoDegreeZeroGivesTrueMeans() {
    double[] means = Space.discontinuous(Mesh.box(2), 0).project(x -> Math.exp(x[0]));
    assertThat(means)
        .containsExactly(
            new double[] {2 * Math.expm1(0.5), 2 * (Math.E - Math.exp(0.5))}, within(1e-14));
  }

  @Test
  void anIntegralOverManySubcellsLosesNoDigits() {
    Space means = Space.discontinuous(Mesh.box(30, 30, 30).subdivide(4), 0);
    double[] field = new double[means.size()];
    Arrays.fill(field, 0.1);
    assertThat(means.integral(field)).isCloseTo(0.1, within(2e-16));
  }

  @ParameterizedTest
  @ValueSource(doubles = {1, 1e-200, 1e200})
  void theErrorOfZeroIsTheFunctionsNormAtAnyScale(double scale) {
    Space space = Space.continuous(Mesh.box(2, 3), 1);
    assertThat(space.l2Error(new double[space.size()], x -> scale * x[0] * x[1]) / scale)
        .isCloseTo(1.0 / 3, within(1e-15));
  }

  @Test
  void aNumberingMustAgreeWithHowNodesAreShared() {
    Space line = Space.continuous(Mesh.box(2), 1);
    assertThat(line.numbered(new int[] {4, 2, 2, 0}, 5).interpolate(x -> 1 + x[0]))
        .containsExactly(2, 0, 1.5, 0, 1);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> line.numbered(new int[] {0, 1, 2, 3}, 4))
        .withMessageContainingAll("Node 0 of element 1", "shares the node gives it 1");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> line.numbered(new int[] {0, 1, 1, 0}, 4))
        .withMessageContaining("a different node");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> line.numbered(new int[] {0, 1, 1, 4}, 4))
        .withMessageContaining("has 4 values");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> line.numbered(new int[] {-1, 1, 1, 2}, 4))
        .withMessageContaining("index -1");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> line.numbered(new int[3], 4))
        .withMessageContaining("4 nodes");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> line.integral(new double[4]))
        .withMessageContaining("4 values");
  }
}
