package org.holor.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ExamplesTest {
  @TempDir Path classes;

  @Test
  void quickstartKeepsTheIntegral() throws Exception {
    Map<String, Double> printed = run("Quickstart.java");
    assertThat(printed.get("integral of v")).isCloseTo((1 - Math.cos(1)) / 2, within(1e-12));
    assertThat(printed.get("integral of u")).isCloseTo((1 - Math.cos(1)) / 2, within(1e-12));
  }

  @Test
  void densityJumpKeepsTheBoundsTheMassAndTheMomentum() throws Exception {
    Map<String, Double> printed = run("DensityJump.java");
    assertThat(printed.get("least density, unbounded")).isNegative();
    assertThat(printed.get("least density, bounded")).isGreaterThanOrEqualTo(1);
    assertThat(printed.get("high mass")).isCloseTo(printed.get("low mass"), within(1e-10));
    assertThat(printed.get("high momentum")).isCloseTo(printed.get("low momentum"), within(1e-10));
  }

  @Test
  void theShockTubeConservesAndStaysPositive() throws Exception {
    Map<String, Double> printed = run("ShockTube.java");
    for (String total : List.of("mass", "momentum", "energy")) {
      assertThat(printed.get("error in " + total)).isCloseTo(0, within(1e-13));
    }
    assertThat(printed.get("least density")).isPositive();
    // That of the exact solution of the Riemann problem.
    assertThat(printed.get("density behind the shock")).isCloseTo(0.26557, within(2e-3));
    assertThat(printed.get("troubled elements")).isBetween(1.0, 20.0);
  }

  @Test
  void theDeformingMeshKeepsTheMassAndTheRange() throws Exception {
    Map<String, Double> printed = run("DeformingMesh.java");
    assertThat(printed.get("largest error in mass")).isLessThan(1e-13);
    assertThat(printed.get("least coefficient")).isCloseTo(1, within(1e-12));
    assertThat(printed.get("greatest coefficient")).isCloseTo(2, within(1e-12));
  }

  @Test
  void theLagrangianRemapKeepsTheMassAndTheRange() throws Exception {
    Map<String, Double> printed = run("LagrangianRemap.java");
    // The vortex keeps areas, so the bar of 1/6 by 5/6 keeps its own, as far as cubics follow it.
    assertThat(printed.get("mass before")).isCloseTo(2 - 5 / 36.0, within(1e-4));
    assertThat(printed.get("mass after")).isCloseTo(printed.get("mass before"), within(1e-13));
    assertThat(printed.get("least coefficient")).isCloseTo(1, within(1e-12));
    assertThat(printed.get("greatest coefficient")).isCloseTo(2, within(1e-12));
  }

  private Map<String, Double> run(String example) throws Exception {
    return Program.compile(Run.ROOT.resolve("examples").resolve(example), classes)
        .run()
        .lines()
        .map(line -> line.split(": "))
        .collect(Collectors.toMap(pair -> pair[0], pair -> Double.valueOf(pair[1])));
  }
}
