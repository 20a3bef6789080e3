package org.holor.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import org.holor.io.Field;
import org.holor.mesh.Mesh;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The command remap, and VTK files as inputs. */
class RemapTest extends Workspace {
  @Test
  void theTargetSpaceIsTheFieldsOwnUnlessOptionsSayOtherwise() throws IOException {
    Mesh other = save("other.vtu", Mesh.box(3, 1));
    Run run = holor("remap square.mesh u.gf other.vtu -o v.gf --json");
    assertThat(run.number("high_integral")).isCloseTo(5 / 6.0, within(1e-14));
    assertThat(run.number("low_integral")).isCloseTo(5 / 6.0, within(1e-14));
    assertThat(run.number("low_elements")).isEqualTo(3);
    Field moved = load("v.gf", other);
    assertThat(moved.space().isContinuous()).isTrue();
    assertThat(error(moved, U)).isLessThan(1e-13);
    assertThat(
            holor("remap square.mesh u.gf other.vtu -o v.gf --low discontinuous --json")
                .number("low_size"))
        .isEqualTo(27);
    holor("remap square.mesh u.gf other.vtu -o v.gf -q 0 --plot both.png").done();
    assertThat(load("v.gf", other).values())
        .containsExactly(
            new double[] {0.5 + 1 / 27.0, 0.5 + 7 / 27.0, 0.5 + 19 / 27.0}, within(1e-14));
    assertThat(file("both.png")).isNotEmptyFile();
  }

  @Test
  void domainsThatDifferNeedKeep() throws IOException {
    save("half.mesh", Mesh.box(1, 1).mapped(x -> new double[] {x[0] / 2, x[1]}));
    Run refused = holor("remap square.mesh u.gf half.mesh -o v.gf");
    assertThat(refused.status()).isEqualTo(1);
    assertThat(refused.err()).contains("0 % of the target", "50.0 % of the source", "--keep mass");
    assertThat(file("v.gf")).doesNotExist();
    assertThat(
            holor("remap square.mesh u.gf half.mesh -o v.gf --keep mass --json")
                .number("low_integral"))
        .isCloseTo(5 / 6.0, within(1e-14));
    assertThat(
            holor("remap square.mesh u.gf half.mesh -o v.gf --keep constants --json")
                .number("low_integral"))
        .isCloseTo(7 / 24.0, within(1e-14));
  }

  @Test
  void aVtuFileIsBothMeshAndFieldAndGivesAnyArray() {
    holor("remap square.mesh u.gf square.mesh -o u.vtu").done();
    assertThat(holor("remap u.vtu u.vtu square.mesh -o v.npy --json").number("low_integral"))
        .isCloseTo(5 / 6.0, within(1e-14));
    assertThat(
            holor("remap u.vtu u.vtu square.mesh -o v.npy --array volume --json")
                .number("low_integral"))
        .isCloseTo(0.25, within(1e-14));
    assertThat(
            holor(
                    "remap u.vtu u.vtu square.mesh -o v.npy --density u.vtu --density-array volume"
                        + " --json")
                .number("low_integral"))
        .isCloseTo(5 / 24.0, within(1e-14));
    assertThat(holor("remap u.vtu u.vtu square.mesh -o v.npy --array rho").err())
        .contains("'field', 'volume'", "--array");
    holor("restrict square.mesh u.vtu -o means.vtu").done();
    assertThat(
            holor("prolong square.mesh means.vtu -p 2 -o back.gf --json").number("high_integral"))
        .isCloseTo(5 / 6.0, within(1e-14));
  }

  @ParameterizedTest
  @CsvSource({
    "remap square.mesh u.gf cube.mesh -o v.gf --keep mass, 1, differ in dimension",
    "remap square.mesh u.gf line.mesh -o line.mesh, 1, is the input",
    "remap square.mesh u.gf square.mesh -o v.gf --array u, 1, Drop --array",
    "remap square.mesh u.gf square.mesh -o v.gf --nodes uniform, 2, no option",
    "remap square.mesh u.gf -o v.gf, 2, TARGET"
  })
  void aMistakeIsNamed(String line, int status, String words) {
    Run run = holor(line);
    assertThat(run.status()).isEqualTo(status);
    assertThat(run.err()).contains(words);
  }
}
