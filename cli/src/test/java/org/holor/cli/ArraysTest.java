package org.holor.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import org.holor.io.Field;
import org.holor.io.FieldFile;
import org.holor.io.MeshFile;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The command remap from VTK to VTK, and the commands on polygons. */
class ArraysTest extends Workspace {
  private static final double NONE = Double.NaN;

  /** The source is two columns, with the densities 2 and 6, and the velocity (x, y, 1). */
  @BeforeEach
  void writeDataSets() throws IOException {
    String source =
        """
        STRUCTURED_POINTS DIMENSIONS 3 2 1 SPACING 0.5 1 1 ORIGIN 0 0 %s
        CELL_DATA 2 FIELD f 3 rho 1 2 double 2 6 region 1 2 int 1 2 u 1 2 float 1 1
        POINT_DATA 6 VECTORS u double 0 0 1 0.5 0 1 1 0 1 0 1 1 0.5 1 1 1 1 1
        """;
    legacy("flow.vtk", source.formatted(0));
    legacy("raised.vtk", source.formatted(0.1));
    // A line, two triangles, a ghost of the last on points of its own, and a point that is unused.
    legacy(
        "target.vtk",
        """
        UNSTRUCTURED_GRID POINTS 8 double 9 9 0 1 1 0 0 0 0 1 0 0 0 1 0 0 0 0 1 1 0 0 1 0
        CELLS 4 15 2 2 3 3 2 3 1 3 2 1 4 3 6 7 5 CELL_TYPES 4 3 5 5 5
        CELL_DATA 4 FIELD f 1 vtkGhostType 1 4 unsigned_char 0 0 0 1
        """);
    legacy(
        "damaged.vtk",
        "POLYDATA POINTS 3 int 0 0 0 1 0 0 0 1 0 POLYGONS 1 4 3 0 1 2"
            + " POINT_DATA 3 FIELD f 1 vtkGhostType 1 2 int 0 0");
    legacy("rows.vtk", "STRUCTURED_POINTS DIMENSIONS 2 3 1 SPACING 1 0.5 1 ORIGIN 0 0 0.1");
    legacy(
        "polygons.vtk",
        """
        POLYDATA POINTS 7 double 0 0 0 1 0 0 1 0.5 0 0.5 0.5 0 0.5 1 0 0 1 0 1 1 0
        POLYGONS 1 7 6 0 1 2 3 4 5 TRIANGLE_STRIPS 1 5 4 4 3 6 2
        """);
  }

  @Test
  void everyRealArrayMovesOntoTheTargetsOwnPointsAndCells() throws IOException {
    Run run = holor("remap flow.vtk flow.vtk target.vtk -o out.vtu --json");
    JsonObject arrays = run.json().getAsJsonObject("arrays");
    assertThat(arrays.keySet()).containsExactly("point:u", "rho", "cell:u");
    assertThat(arrays.getAsJsonObject("rho").get("low_integral").getAsDouble())
        .isCloseTo(4, within(1e-14));
    assertThat(run.err()).contains("'region'");
    assertThat(names("out.vtu")).containsExactly("u", "rho", "u", "vtkGhostType");
    assertThat(array("out.vtu", "points"))
        .containsExactly(9, 9, 0, 1, 1, 0, 0, 0, 0, 1, 0, 0, 0, 1, 0, 0, 0, 0, 1, 1, 0, 0, 1, 0);
    assertThat(array("out.vtu", "rho")).containsExactly(new double[] {5, 5, 3, 3}, within(1e-14));
    double[] u = array("out.vtu", "u");
    assertThat(Arrays.copyOf(u, 3)).containsOnly(NONE);
    assertThat(Arrays.copyOfRange(u, 3, u.length))
        .containsExactly(
            new double[] {1, 1, 1, 0, 0, 1, 1, 0, 1, 0, 1, 1, 0, 0, 1, 1, 1, 1, 0, 1, 1},
            within(1e-11));
    assertThat(holor("remap out.vtu out.vtu flow.vtk -o back.vti").done().out())
        .contains("rho", "  mass error");
  }

  @Test
  void oneArrayHasItsNameAndIsStillTheFieldBesideTheVolumes() throws IOException {
    assertThat(
            holor("remap flow.vtk flow.vtk target.vtk -o out.vtu --array rho --json")
                .number("low_size"))
        .isEqualTo(2);
    assertThat(names("out.vtu")).containsExactly("rho", "field", "volume", "vtkGhostType");
    assertThat(array("out.vtu", "field")).isEqualTo(array("out.vtu", "rho"));
    assertThat(array("out.vtu", "volume")).containsExactly(0, 0.5, 0.5, 0);
    assertThat(load("out.vtu", MeshFile.read(file("target.vtk"))).values())
        .containsExactly(new double[] {5, 3}, within(1e-14));
    holor("remap out.vtu out.vtu square.mesh -o again.vtu").done();
    assertThat(names("again.vtu")).containsExactly("rho", "field", "volume");
  }

  @Test
  void aSpaceThatTheTargetsPointsCannotHoldGetsCellsOfItsOwn() throws IOException {
    holor("remap flow.vtk flow.vtk target.vtk -o out.vtu -q 2 --array point:u --array region")
        .done();
    assertThat(names("out.vtu")).containsExactly("u", "region", "volume");
    Field u = FieldFile.readArray(file("out.vtu"), "u").on(MeshFile.read(file("out.vtu")));
    assertThat(u.space().degree()).isEqualTo(2);
    assertThat(u.space().l2Error(u.component(1), x -> x[1])).isLessThan(1e-11);
  }

  @Test
  void slicesInOnePlaneAreRemappedThere() throws IOException {
    holor("remap raised.vtk raised.vtk rows.vtk -o out.vti --lumped").done();
    assertThat(array("out.vti", "rho")).containsExactly(new double[] {4, 4}, within(1e-14));
    assertThat(Files.readString(file("out.vti"))).contains("Origin=\"0.0 0.0 0.1\"");
    assertThat(holor("remap flow.vtk flow.vtk rows.vtk -o out.vti --gap 0.01").err())
        .contains("0.100 apart");
  }

  @Test
  void aStripGetsTheMeanOfItsTriangles() throws IOException {
    holor("remap square.mesh u.gf polygons.vtk -o out.vtp -q 0").done();
    // The mean of x^2 + y is 4/3 on the upper right quarter, and 5/6 on the whole square.
    assertThat(array("out.vtp", "field"))
        .containsExactly(new double[] {2 / 3.0, 4 / 3.0}, within(1e-13));
  }

  @Test
  void polygonsGetTheDegreesThatTheyCarry() throws IOException {
    Run run = holor("remap square.mesh u.gf polygons.vtk -o u.csv --plot u.png --json");
    assertThat(List.of(run.number("low_degree"), run.number("low_size"))).containsExactly(1.0, 7.0);
    assertThat(file("u.png")).isNotEmptyFile();
    assertThat(holor("remap polygons.vtk u.csv square.mesh -o v.gf --json").number("low_integral"))
        .isCloseTo(5 / 6.0, within(1e-13));
    holor("remap square.mesh u.gf polygons.vtk -o u.npy --low discontinuous --plot u.png").done();
    assertThat(holor("remap polygons.vtk u.npy square.mesh -o v.gf --json").number("high_degree"))
        .isZero();
    assertThat(holor("points polygons.vtk").done().out().lines()).hasSize(7).endsWith("1.0,1.0");
    assertThat(holor("points polygons.vtk -p 0").done().out().lines()).hasSize(3);
  }

  @ParameterizedTest
  @CsvSource({
    "remap flow.vtk flow.vtk target.vtk -o out.vti, 1, End the output in .vtu.",
    "remap flow.vtk flow.vtk polygons.vtk -o out.vti, 1, .vtu or .vtp",
    "remap flow.vtk flow.vtk flow.vtk -o out.vti -q 2, 1, cannot hold",
    "remap flow.vtk flow.vtk target.vtk -o out.vtu -q 0, 1, both be named 'u'",
    "remap flow.vtk flow.vtk target.vtk -o out.vtu --plot out.png, 1, Name one with --array",
    "remap flow.vtk flow.vtk target.vtk -o out.csv, 1, several arrays",
    "remap flow.vtk flow.vtk target.vtk -o out.csv --array rho --array region, 2, --array once",
    "remap flow.vtk flow.vtk damaged.vtk -o out.vtu, 1, damaged.vtk:4: 'vtkGhostType' has 2",
    "remap square.mesh u.gf polygons.vtk -o out.csv -q 2, 1, polygon",
    "roundtrip polygons.vtk -o out.csv, 1, polygon"
  })
  void aMistakeIsNamedAndNothingIsWritten(String line, int status, String words) {
    Run run = holor(line);
    assertThat(run.status()).as(run.err()).isEqualTo(status);
    assertThat(run.err()).contains(words);
    assertThat(directory).isDirectoryNotContaining("glob:**/out.*");
  }

  /** Those of the point data, and then of the cell data. */
  private List<String> names(String name) throws IOException {
    return Pattern.compile("Name=\"(.*?)\"")
        .matcher(Files.readString(file(name)).replaceFirst("(?s).*</Cells>", ""))
        .results()
        .map(found -> found.group(1))
        .toList();
  }
}
