package org.holor.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.gson.JsonObject;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.holor.io.Field;
import org.holor.io.FieldFile;
import org.holor.mesh.Mesh;
import org.holor.space.Layout;
import org.holor.space.Space;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The options for partial data, on rows of cells of height 1 whose overlaps are known. */
class PartialDataTest extends Workspace {
  private static final double NONE = Double.NaN;

  @BeforeEach
  void writeRows() throws IOException {
    row(
        "four.vtk",
        "0 1 2 3 4",
        """
        CELL_DATA 4 FIELD f 6 u 1 4 double 1 2 4 8 holed 1 4 float 1 9.96921e36 9.96921e36 8
        region 1 4 int 7 7 7 9 oil 1 4 double 0 0 1 1 water 1 4 double 1 1 0 0
        pair 2 4 double 1 nan nan 2 4 4 8 nan
        POINT_DATA 10 FIELD f 2 ramp 1 10 double 0 1 2 3 4 0 1 2 3 4
        gap 1 10 double nan 1 2 3 4 0 1 2 3 4
        """);
    row("two.vtk", "0 2 4", "CELL_DATA 2 FIELD f 1 region 1 2 int 7 9");
    row("three.vtk", "0 1.5 2.5 4", "");
    row("shifted.vtk", "2 3.5 5.5 6", "");
    row("west.vtk", "-1.5 0.5 2.5", "");
    row(
        "labelled.vtk",
        "0 1 2 3 4",
        "CELL_DATA 4 FIELD f 2 u 1 4 double 1 2 4 8 region 1 4 double 7 7 7 9");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          shifted.vtk --array u --keep overlap-mean                   | 16/3 8 NaN
          shifted.vtk --array u --keep overlap-mass                   | 16/3 2 0
          shifted.vtk --array u --keep overlap-mass --totals          | 8 4 0
          three.vtk --array u --totals                                | 2 3 10
          two.vtk --array pair --skip-missing                         | 1 2 6 4
          two.vtk --array pair --missing-value nan --keep overlap-mass | 1/2 1 6 2
          three.vtk --array holed --missing-value 9.96921e36          | 1 9.96921e36 8
          two.vtk --array gap --skip-missing -q 0                     | 3/2 3
          two.vtk --array u --regions region --keep overlap-mean      | 3/2 8
          west.vtk --array u --period 4                               | 21/4 9/4
          """)
  void eachOptionGivesTheValuesOfTheOverlaps(String rest, String right) throws IOException {
    Run run = holor("remap four.vtk four.vtk " + rest + " -o v.csv --json").done();
    assertThat(numbers(Files.readString(file("v.csv"))))
        .containsExactly(numbers(right), within(1e-13));
    assertThat(run.out()).doesNotContain("null");
    assertThat(run.err()).isEmpty();
  }

  @Test
  void theReportGivesTheCoveredSharesAndCountsWhatIsThere() {
    JsonObject report =
        holor("remap four.vtk four.vtk shifted.vtk --array pair --skip-missing -o v.npy --json")
            .json();
    assertThat(report.get("source_coverage").getAsDouble()).isCloseTo(0.5, within(1e-14));
    assertThat(report.get("target_coverage").getAsDouble()).isCloseTo(0.5, within(1e-14));
    assertThat(list(report, "high_integral")).containsExactly(numbers("13 6"), within(1e-13));
    assertThat(list(report, "low_integral")).containsExactly(numbers("24 6"), within(1e-13));
    assertThat(list(report, "high_missing")).containsExactly(1, 2);
    assertThat(list(report, "low_missing")).containsExactly(1, 2);
    Run points = holor("remap four.vtk four.vtk two.vtk --array gap --skip-missing -o v.gf --json");
    assertThat(points.number("high_integral")).isCloseTo(7.5, within(1e-13));
    assertThat(points.number("low_size")).isEqualTo(8);
    Run totals = holor("remap four.vtk four.vtk three.vtk --array u --totals -o v.vtu --json");
    assertThat(totals.number("low_integral")).isCloseTo(15, within(1e-13));
    assertThat(totals.number("mass_error")).isLessThan(1e-14);
  }

  @Test
  void arraysWithHolesMoveBesidePointDataWithoutAndKeepTheirFill() throws IOException {
    Run run =
        holor(
            "remap four.vtk four.vtk three.vtk --array holed --array ramp --missing-value"
                + " 9.96921e36 -o v.vtr --json");
    assertThat(run.number("target_coverage")).isEqualTo(1);
    assertThat(list(run.json().getAsJsonObject("arrays").getAsJsonObject("holed"), "low_missing"))
        .containsExactly(1);
    assertThat(array("v.vtr", "holed")).containsExactly(numbers("1 9.96921e36 8"), within(1e-13));
    assertThat(array("v.vtr", "ramp"))
        .containsExactly(numbers("0 1.5 2.5 4 0 1.5 2.5 4"), within(1e-10));
  }

  @Test
  void aFillIsWrittenToTheBitAtTheNodesOfAnyDegree() throws IOException {
    Files.writeString(file("holed.csv"), "1\n-999.9\n-999.9\n8\n");
    holor("remap four.vtk holed.csv -p 0 three.vtk -q 3 --missing-value -999.9 -o v.vtu").done();
    assertThat(Arrays.copyOfRange(array("v.vtu", "field"), 16, 32)).containsOnly(-999.9);
  }

  @Test
  void pointsThatNothingCoversAreNaNAndTheRestAreRight() throws IOException {
    holor("remap four.vtk four.vtk shifted.vtk --array ramp --keep overlap-mean -o v.vtr").done();
    double[] x = array("v.vtr", "ramp");
    assertThat(Arrays.stream(x).map(value -> Double.isNaN(value) ? NONE : 0).toArray())
        .containsExactly(numbers("0 0 0 NaN 0 0 0 NaN"), within(0.0));
    assertThat(x[0]).isBetween(1.5, 2.5);
  }

  @Test
  void theArrayOfRegionsIsNoFieldAndTheOutputHasTheTargets() throws IOException {
    String line =
        "remap labelled.vtk labelled.vtk two.vtk --regions region --keep overlap-mean -o ";
    holor(line + "v.csv").done();
    holor(line + "v.vtu").done();
    assertThat(array("v.vtu", "u")).containsExactly(numbers("1.5 8"), within(1e-14));
    assertThat(array("v.vtu", "region")).containsExactly(7, 9);
    holor("remap v.vtu v.vtu two.vtk --regions region -o again.csv").done();
  }

  @Test
  void attributesAreRegionsAndStandInForAnArray() throws IOException {
    String mesh =
        "MFEM mesh v1.0 dimension 2 elements 2 7 3 0 1 4 3 9 3 1 2 5 4 boundary 0 vertices 6 2"
            + " 0 0 X 0 4 0 0 1 X 1 4 1\n";
    Files.writeString(file("left.mesh"), mesh.replace("X", "1").replace("v1.0 ", "v1.0\n"));
    Files.writeString(file("right.mesh"), mesh.replace("X", "3").replace("v1.0 ", "v1.0\n"));
    Files.writeString(file("jump.csv"), "10.0\n20.0\n");
    holor("remap left.mesh jump.csv -p 0 right.mesh --regions attribute --keep constants -o v.csv")
        .done();
    assertThat(numbers(Files.readString(file("v.csv"))))
        .containsExactly(numbers("10 20"), within(1e-13));
    Run mixed =
        holor("remap labelled.vtk labelled.vtk right.mesh --regions region -o v.csv").done();
    assertThat(mixed.err()).contains("its attributes are taken");
    assertThat(numbers(Files.readString(file("v.csv"))))
        .containsExactly(numbers("7/3 8"), within(1e-13));
  }

  @Test
  void meansAreRecoveredWhilePointDataMovesAsItIs() throws IOException {
    // The means of 3 x^2, whose integral is x^3.
    row(
        "square.vtk",
        "0 1 2 3 4",
        "CELL_DATA 4 FIELD f 1 u 1 4 double 1 7 19 37"
            + " POINT_DATA 10 FIELD f 1 ramp 1 10 double 0 1 2 3 4 0 1 2 3 4");
    holor("remap square.vtk square.vtk three.vtk --reconstruct 2 -o v.vtu").done();
    assertThat(array("v.vtu", "u")).containsExactly(numbers("2.25 12.25 32.25"), within(1e-11));
  }

  @Test
  void aPeriodFollowsItsAxisIntoAPlaneOfSpace() throws IOException {
    String slice =
        "RECTILINEAR_GRID DIMENSIONS 1 2 3 X_COORDINATES 1 int 5 Y_COORDINATES 2 int 0 1";
    legacy("low.vtk", slice + " Z_COORDINATES 3 int 0 2 4 CELL_DATA 2 FIELD f 1 u 1 2 double 1 3");
    legacy("high.vtk", slice + " Z_COORDINATES 3 int 2 4 6");
    holor("remap low.vtk low.vtk high.vtk --period 0,0,4 -o v.vtr").done();
    assertThat(array("v.vtr", "u")).containsExactly(numbers("3 1"), within(1e-14));
  }

  @ParameterizedTest
  @CsvSource({
    "remap square.mesh y.gf line3.mesh -q 2",
    "restrict square.mesh y.gf -q 1",
    "roundtrip square.mesh y.gf"
  })
  void fractionsStayInRangeAddUpAndKeepTheirMasses(String line) throws IOException {
    save("line3.mesh", Mesh.box(3, 1));
    Space space = Space.discontinuous(square, 2);
    double[] a = space.interpolate(x -> x[0] + x[1] < 0.8 ? 1 : 0);
    double[] b = space.interpolate(x -> x[0] + x[1] >= 0.8 && x[0] < 0.6 ? 1 : 0);
    double[] all = new double[3 * a.length];
    Arrays.setAll(all, i -> new double[] {a[i / 3], b[i / 3], 1 - a[i / 3] - b[i / 3]}[i % 3]);
    FieldFile.write(new Field(space, all, Layout.interleaved(3)), file("y.gf"));
    JsonObject report = holor(line + " --fractions -o v.csv --json").json();
    assertThat(list(report, "low_integral"))
        .containsExactly(list(report, "high_integral"), within(1e-13));
    assertThat(Files.readAllLines(file("v.csv")))
        .isNotEmpty()
        .allSatisfy(
            text -> {
              assertThat(Arrays.stream(numbers(text)).sum()).isCloseTo(1, within(1e-12));
              assertThat(Arrays.stream(numbers(text)).min().orElseThrow()).isGreaterThan(-1e-14);
            });
  }

  @Test
  void namedArraysAreTheFractionsOfOneWhole() throws IOException {
    holor("remap four.vtk four.vtk three.vtk --array oil --array water --fractions -o v.vtu")
        .done();
    assertThat(array("v.vtu", "oil")).containsExactly(numbers("0 0.5 1"), within(1e-14));
  }

  @Test
  void prolongedFractionsStayInRange() throws IOException {
    Files.writeString(file("y.csv"), "1.0,0.0\n0.0,1.0\n0.0,1.0\n");
    holor("prolong line.mesh y.csv -p 2 --fractions -o u.csv").done();
    assertThat(Arrays.stream(numbers(Files.readString(file("u.csv")))))
        .allSatisfy(value -> assertThat(value).isBetween(-1e-14, 1 + 1e-14));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          two.vtk -p 0                                | 2 4 4  1 1 1/2  1 2 1/2  2 3 1/2  2 4 1/2
          shifted.vtk -p 0 --keep overlap-mean        | 3 4 3  1 3 2/3  1 4 1/3  2 4 1
          shifted.vtk --totals --keep overlap-mass    | 3 4 3  1 3 1  1 4 1/2  2 4 1/2
          two.vtk -p 0 --regions region --keep overlap-mean | 2 4 3  1 1 1/2  1 2 1/2  2 4 1
          """)
  void theMatrixOfARemapHoldsItsWeights(String rest, String right) throws IOException {
    holor("matrix four.vtk -o r.mtx --target " + rest).done();
    List<String> lines = Files.readAllLines(file("r.mtx"));
    assertThat(numbers(String.join(" ", lines.subList(1, lines.size()))))
        .containsExactly(numbers(right), within(1e-14));
  }

  @Test
  void aPictureIsBlankWhereValuesAreMissing() throws IOException {
    holor(
            "remap four.vtk four.vtk three.vtk --array holed --missing-value 9.96921e36 -o v.csv"
                + " --plot p.png")
        .done();
    BufferedImage image = ImageIO.read(file("p.png").toFile());
    for (int left : new int[] {40, 480}) {
      assertThat(image.getRGB(left + 180, 110)).isEqualTo(-1);
      assertThat(image.getRGB(left + 50, 110)).isNotIn(-1, image.getRGB(left + 350, 110));
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          remap four.vtk four.vtk shifted.vtk --array u | 1 | mass moves;--keep constants;--keep overlap-mass;--keep overlap-mean
          remap four.vtk four.vtk two.vtk | 1 | 'gap' is not finite;use --skip-missing.
          remap four.vtk four.vtk two.vtk --array pair --array u | 1 | use --skip-missing.
          restrict four.vtk four.vtk --array pair | 1 | holor remap with --skip-missing
          remap four.vtk four.vtk two.vtk --skip-missing | 1 | missing in 'gap',;-q 0
          remap four.vtk four.vtk two.vtk --array ramp --array u --skip-missing --keep mass | 1 | --keep overlap-mean
          remap four.vtk four.vtk two.vtk --array ramp --array u --totals | 1 | point data in 'ramp'.
          remap four.vtk four.vtk two.vtk --array ramp --reconstruct 1 | 1 | Drop --reconstruct
          remap four.vtk four.vtk two.vtk --array oil --array u --fractions | 1 | 'oil', 'u' do not
          remap four.vtk four.vtk three.vtk --array u --regions region | 1 | three.vtk has no cell array 'region'
          remap four.vtk four.vtk four.vtk --array u --regions holed | 1 | whole number
          remap square.mesh u.gf square.mesh --regions region | 1 | --regions attribute
          remap square.mesh u.gf square.mesh --skip-missing --density u.gf | 2 | --density cannot go with --skip-missing
          remap square.mesh u.gf square.mesh --reconstruct 4 | 2 | from 1 to 3
          remap square.mesh u.gf square.mesh --period 1,-1 | 2 | each positive
          remap square.mesh u.gf square.mesh --missing-value inf | 2 | not a finite number
          restrict square.mesh u.gf --straight overlap-mass | 2 | mass or constants
          roundtrip square.mesh --fractions | 2 | needs a FIELD
          matrix square.mesh --totals | 2 | --target
          matrix square.mesh --target two.vtk -n 2 | 2 | no subcells
          matrix square.mesh --target two.vtk --operator prolong | 2 | swap MESH and TARGET
          """)
  void whatHasNoMeaningIsRefusedByName(String line, int status, String words) {
    Run run = holor(line + " -o v.vtu");
    assertThat(run.status()).as(run.err()).isEqualTo(status);
    assertThat(run.err()).contains(words.split(";", -1));
    assertThat(file("v.vtu")).doesNotExist();
  }

  private void row(String name, String cuts, String data) throws IOException {
    int points = numbers(cuts).length;
    legacy(
        name,
        "RECTILINEAR_GRID DIMENSIONS %s 2 1 X_COORDINATES %s double %s Y_COORDINATES 2 int 0 1 Z_COORDINATES 1 int 0 %s"
            .formatted(points, points, cuts, data));
  }

  private static double[] list(JsonObject report, String key) {
    return report.getAsJsonArray(key).asList().stream().mapToDouble(x -> x.getAsDouble()).toArray();
  }

  /** Some may be quotients, as 1/3. */
  private static double[] numbers(String text) {
    return Stream.of(text.strip().split("[\\s,]+"))
        .map(word -> (word + "/1").split("/", -1))
        .mapToDouble(parts -> Double.parseDouble(parts[0]) / Double.parseDouble(parts[1]))
        .toArray();
  }
}
