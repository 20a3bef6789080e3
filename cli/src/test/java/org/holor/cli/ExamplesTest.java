package org.holor.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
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

  private Map<String, Double> run(String example) throws Exception {
    return Program.compile(Run.ROOT.resolve("examples").resolve(example), classes)
        .run()
        .lines()
        .map(line -> line.split(": "))
        .collect(Collectors.toMap(pair -> pair[0], pair -> Double.valueOf(pair[1])));
  }
}
