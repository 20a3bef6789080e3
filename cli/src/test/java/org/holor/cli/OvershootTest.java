package org.holor.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.Arrays;
import org.holor.io.Field;
import org.holor.io.FieldFile;
import org.holor.mesh.Mesh;
import org.holor.space.Layout;
import org.holor.space.Space;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The warning of remap that its result has left the input's range. */
class OvershootTest extends Workspace {
  private static final String WARNING = "holor: warning: the result has left the input's range";

  private Mesh thirds;

  @BeforeEach
  void writeTheTarget() throws IOException {
    thirds = save("thirds.mesh", Mesh.box(3, 3));
  }

  /** The line nearest to a step at the middle of an element ends at 1/2 - 3/4 and 1/2 + 3/4. */
  @ParameterizedTest
  @CsvSource({"0, -0.250000 to 1.25000", "1000, 999.750 to 1001.25"})
  void theWarningGivesBothRanges(double offset, String range) throws IOException {
    save("one.mesh", Mesh.box(1, 1));
    save("lifted.gf", Space.discontinuous(square, 0), x -> offset + (x[0] < 0.5 ? 0 : 1));
    Run run = holor("remap square.mesh lifted.gf one.mesh -o v.gf -q 1 --low continuous --json");
    assertThat(run.number("low_size")).isEqualTo(4);
    assertThat(run.err()).hasLineCount(1).startsWith(WARNING).contains(range, "use --monotone.");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "-q 1",
        "-q 2 --low continuous",
        "-q 3 --lumped",
        "-q 1 --bounds :1",
        "-q 1 --density rho.gf"
      })
  void monotoneEndsTheOvershoot(String options) throws IOException {
    Space cells = Space.discontinuous(save("quarters.mesh", Mesh.box(4, 4)), 0);
    save("step.gf", cells, x -> x[0] < 0.25 ? 0 : 1);
    save("rho.gf", cells, x -> 1 + x[1]);
    String line = "remap quarters.mesh step.gf thirds.mesh -o v.gf " + options;
    assertThat(holor(line).err()).startsWith(WARNING).contains("use --monotone.");
    Run followed = holor(line + " --monotone");
    assertThat(followed.err()).isEmpty();
    assertThat(Arrays.stream(load("v.gf", thirds).values()))
        .allMatch(v -> v > -1e-12 && v < 1 + 1e-12);
  }

  @Test
  void whereTheMassDoesNotFitTheAdviceGivesItUp() throws IOException {
    Mesh half = save("half.mesh", Mesh.box(1, 1).mapped(x -> new double[] {x[0] / 2, x[1]}));
    save("one.gf", Space.discontinuous(square, 0), x -> 1);
    String line = "remap square.mesh one.gf half.mesh -o v.gf ";
    assertThat(holor(line + "--keep mass --monotone").err())
        .startsWith(WARNING)
        .contains("from 2.00000 to 2.00000", "--keep constants --monotone");
    assertThat(holor(line + "--keep constants --monotone").err()).isEmpty();
    assertThat(error(load("v.gf", half), x -> 1)).isLessThan(1e-14);
  }

  @ParameterizedTest
  @EnumSource(Space.Basis.class)
  void anExactResultIsNoOvershootInAnyBasis(Space.Basis basis) throws IOException {
    Mesh one = save("one.mesh", Mesh.box(1, 1));
    save("line.npy", Space.discontinuous(one, 1, basis), x -> x[0] + x[1]);
    save("peak.npy", Space.discontinuous(one, 3, basis), x -> x[0] * (1 - x[0]));
    for (String field : new String[] {"line.npy -p 1", "peak.npy -p 3"}) {
      Run run =
          holor(
              "remap one.mesh %s thirds.mesh -o v.npy --high discontinuous --basis %s"
                  .formatted(field, Words.spell(basis)));
      assertThat(run.status()).isZero();
      assertThat(run.err()).isEmpty();
    }
  }

  @Test
  void aSmoothFieldsSmallOvershootPassesInSilence() throws IOException {
    Mesh source = save("source.mesh", Mesh.box(7));
    Mesh target = save("target.mesh", Mesh.box(12));
    save("wave.gf", Space.continuous(source, 4), x -> Math.sin(2 * Math.PI * x[0]));
    assertThat(holor("remap source.mesh wave.gf target.mesh -o v.gf -q 1").err()).isEmpty();
    assertThat(Arrays.stream(load("v.gf", target).values())).anyMatch(v -> v > 1.02);
  }

  @Test
  void roundOffPassesInSilenceAndALaterComponentIsNamed() throws IOException {
    Space cells = Space.discontinuous(square, 0);
    double[] values = {7, 7, 7, 7, 0, 1e-17, 0, 1e-17, 0, 1e-3, 0, 1e-3};
    FieldFile.write(new Field(cells, values, Layout.blocks(3)), file("three.gf"));
    assertThat(holor("remap square.mesh three.gf thirds.mesh -o v.gf -q 2 --low continuous").err())
        .startsWith("holor: warning: component 2 of the result");
  }
}
