package org.holor.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import org.holor.kernel.Heap;
import org.holor.mesh.Mesh;
import org.holor.refusal.Refusal;
import org.holor.refusal.WayOut;
import org.holor.space.Space;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Warnings and refusals lead somewhere: each way out is an option, and following it works. */
class AdviceTest extends Workspace {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          restrict line.mesh one.gf --density steep.gf -n 4 -o v.gf | --density-bounds 1e-6: | restrict line.mesh one.gf --density steep.gf -n 4 -o v.gf --density-bounds 1e-6:
          restrict square.mesh u.gf -o v.gf --bounds 5:6 | Widen --bounds | restrict square.mesh u.gf -o v.gf --bounds 0:6
          roundtrip triangles.mesh --preconditioner grid | --preconditioner element | roundtrip triangles.mesh --preconditioner element
          roundtrip triangles.mesh --lumped -q 2 | -q 1 | roundtrip triangles.mesh --lumped -q 1
          roundtrip square.mesh --periodic | drop --periodic | roundtrip square.mesh
          matrix square.mesh -o r.mtx --low continuous | Use --low discontinuous or --lumped. | matrix square.mesh -o r.mtx --low continuous --lumped
          matrix square.mesh -o p.mtx --operator prolong | --high discontinuous | matrix square.mesh -o p.mtx --operator prolong --high discontinuous
          roundtrip square.mesh -n 2 | With --allow-fewer-subcells | roundtrip square.mesh -n 2 --allow-fewer-subcells
          roundtrip line.mesh -p 32 --nodes uniform | Use --nodes gauss-lobatto | roundtrip line.mesh -p 32 --nodes gauss-lobatto
          roundtrip line.mesh --density one.gf --density-array rho | Drop --density-array. | roundtrip line.mesh --density one.gf
          """)
  void theWayOutOfARefusalWorks(String line, String advice, String followed) {
    Run refused = holor(line);
    assertThat(refused.status()).isEqualTo(1);
    assertThat(refused.err()).contains(advice);
    assertThat(holor(followed).status()).isZero();
  }

  @Test
  void fewerSubcellsAreNotOfferedWhereNoLowerDegreeFits() {
    Run refused = holor("roundtrip square.mesh -n 1");
    assertThat(refused.err()).contains("Cannot prolong").doesNotContain("--allow-fewer-subcells");
    assertThat(holor("roundtrip square.mesh -n 1 --allow-fewer-subcells").status()).isEqualTo(1);
  }

  @Test
  void theWordsOfARefusalDoNotMatterToItsWaysOut() {
    Refusal reworded =
        Refusal.of(
            "No keep(Invariant.MASS) here.", "Try %s!", WayOut.KEEP_MASS, WayOut.KEEP_CONSTANTS);
    String told = "No keep(Invariant.MASS) here. Try --keep mass or --keep constants!";
    assertThat(Holor.describe(reworded)).isEqualTo(told);
    assertThat(Holor.describe(reworded.asState())).isEqualTo(told);
  }

  @Test
  void theHeapThatIsAdvisedHoldsWhatWasLacking() {
    long gigabytes = (Runtime.getRuntime().maxMemory() >> 30) + 2000 + 1;
    assertThat(Holor.describe(Heap.refusal("It does not", 1000L << 30)))
        .endsWith("HOLOR_OPTS=-Xmx%sg.".formatted(gigabytes));
  }

  @Test
  void aBoundedDensityStaysWithinItsBoundsAndKeepsTheMomentum() throws IOException {
    Run run =
        holor(
            "restrict line.mesh one.gf --density steep.gf -n 4 -o v.csv --density-output rho.csv"
                + " --density-bounds 0.001:2 --json");
    assertThat(run.number("low_integral")).isCloseTo((0.01 + 4 * 0.01 + 1) / 6, within(1e-14));
    assertThat(Files.readAllLines(file("rho.csv")))
        .map(Double::valueOf)
        .allMatch(rho -> rho >= 0.001);
    assertThat(Files.readAllLines(file("v.csv")))
        .map(Double::valueOf)
        .allMatch(v -> Math.abs(v - 1) < 1e-11);
    assertThat(holor("roundtrip line.mesh --density-bounds 0:").err()).contains("needs --density");
  }

  @Test
  void aWarningGoesToStandardErrorAndTheReportStaysOneObject() {
    Run open = holor("roundtrip periodic.msh -p 2 --json");
    assertThat(open.number("high_size")).isEqualTo(7 * 7);
    assertThat(open.err())
        .hasLineCount(1)
        .startsWith("holor: warning: ")
        .contains("periodic.msh:", "read the mesh as periodic");
    Run joined = holor("roundtrip periodic.msh -p 2 --json --periodic");
    assertThat(joined.number("high_size")).isEqualTo(6 * 6);
    assertThat(joined.err()).isEmpty();
    assertThat(holor("points periodic.msh -p 2 --periodic").out()).hasLineCount(6 * 6);
  }

  @BeforeEach
  void writeMoreInputs() throws IOException {
    Files.copy(
        Run.ROOT.resolve("engine/src/test/resources/org/holor/io/gmsh/periodic-square-41.msh"),
        file("periodic.msh"));
    Files.writeString(
        file("triangles.mesh"),
        "MFEM INLINE mesh v1.0\ntype = tri\nnx = 1\nny = 1\nsx = 1\nsy = 1\n");
    Space quadratic = Space.discontinuous(Mesh.box(1), 2, Space.Basis.GAUSS_LOBATTO);
    save("one.gf", quadratic, x -> 1);
    save("steep.gf", quadratic, x -> x[0] < 0.9 ? 0.01 : 1);
  }
}
