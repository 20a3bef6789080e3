package org.holor.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.holor.mesh.Mesh;
import org.holor.space.Space;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Gmsh's views as fields. In the samples, u is {@code $NodeData}, v is {@code $ElementNodeData},
 * and c is {@code $ElementData} with the value at each element's first corner.
 */
class GmshViewsTest {
  /** The unit square as two triangles. */
  private static final String SQUARE =
      "$MeshFormat|2.2 0 8|$EndMeshFormat|$Nodes|5|1 0 0 0|2 1 0 0|3 1 1 0|4 0 1 0|9 5 5"
          + " 0|$EndNodes|$Elements|2|1 2 0 1 2 3|2 2 0 1 3 4|$EndElements|";

  @TempDir Path directory;

  @ParameterizedTest
  @CsvSource({
    "segment.msh.gz, 3",
    "triangle.msh.gz, 3",
    "quadrilateral.msh.gz, 3",
    "tetrahedron.msh.gz, 3",
    "wedge.msh.gz, 2",
    "hexahedron.msh.gz, 3",
    "quadrilateral-2-serendipity.msh.gz, 2",
    "hexahedron-3-serendipity.msh.gz, 3",
    "groups-22.msh, 1",
    "groups-41.msh, 1",
    "groups-22-binary.msh, 1",
    "groups-41-binary.msh, 1",
    "partitioned.msh, 1"
  })
  void eachKindOfViewHoldsItsFunction(String name, int degree) throws IOException {
    Path file = sample(name);
    Mesh mesh = MeshFile.read(file, warning -> {});
    assertHolds(FieldFile.readArray(file, "u").on(mesh), degree, true, GmshViewsTest::linear);
    assertHolds(FieldFile.readArray(file, "v").on(mesh), degree, false, GmshViewsTest::linear);
    assertThat(FieldFile.readArray(file, "c").on(mesh).values())
        .containsExactly(atFirstCorners(mesh), within(1e-12));
  }

  @ParameterizedTest
  @ValueSource(strings = {"22", "41", "22-binary", "41-binary"})
  void meshiosPointAndCellDataAreRead(String form) throws IOException {
    Path file = sample("meshio-" + form + ".msh");
    Mesh mesh = MeshFile.read(file);
    assertHolds(FieldFile.readArray(file, "u").on(mesh), 1, true, GmshViewsTest::linear);
    assertThat(FieldFile.readArray(file, "c").on(mesh).values())
        .containsExactly(atFirstCorners(mesh), within(1e-12));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"segment", "triangle", "quadrilateral", "tetrahedron", "wedge", "hexahedron"})
  void aSchemeGivesAFieldOfAnotherDegreeThanTheMesh(String shape) throws IOException {
    Path file = sample(shape + "-scheme.msh");
    assertHolds(
        FieldFile.read(file).on(MeshFile.read(file)),
        2,
        false,
        point -> {
          double[] x = Arrays.copyOf(point, 3);
          return linear(x) + x[0] * x[1] - x[0] * x[0] + 0.5 * x[2] * x[2];
        });
  }

  @ParameterizedTest
  @ValueSource(strings = {"22", "41", "22-binary", "41-binary"})
  void componentsStayTogetherAndLowerElementsArePassedOver(String form) throws IOException {
    Path file = sample("groups-" + form + ".msh");
    Mesh mesh = MeshFile.read(file);
    Field velocity = FieldFile.readArray(file, "velocity in m/s").on(mesh);
    assertThat(velocity.component(1))
        .containsExactly(velocity.space().interpolate(x -> x[1]), within(1e-14));
    assertThat(velocity.component(2)).containsOnly(7);
    assertThat(FieldFile.readArray(file, "all").on(mesh).values())
        .containsExactly(atFirstCorners(mesh), within(1e-14));
    Samples.assertRefused(
        () -> FieldFile.readArray(file, "floor"),
        file,
        0,
        "3 of the mesh's 3 elements of dimension 2");
    Samples.assertRefused(() -> FieldFile.read(file), file, 0, "several arrays: 'u', 'v', 'c'");
    Samples.assertRefused(() -> FieldFile.readArray(file, "w"), file, 0, "no array 'w', only: 'u'");
    assertHolds(FieldFile.readArray(file, "t").on(mesh), 1, true, x -> linear(x) + 1);
  }

  @Test
  void aViewOfTheOlderKindComesWithAMeshOfItsOwn() throws IOException {
    Path file = sample("list.msh");
    Mesh mesh = MeshFile.read(file);
    assertHolds(FieldFile.read(file).on(mesh), 1, false, GmshViewsTest::linear);
    assertHolds(FieldFile.read(file).in(Space.continuous(mesh, 3)), 3, true, GmshViewsTest::linear);
  }

  @Test
  void valuesAtTheCornersAloneAreOfDegreeOne() throws IOException {
    Path file = sample("corners.msh");
    Mesh mesh = MeshFile.read(file);
    Field field = FieldFile.read(file).on(mesh);
    assertThat(mesh.degree()).isEqualTo(2);
    assertHolds(field, 1, true, GmshViewsTest::linear);
  }

  @ParameterizedTest
  @ValueSource(strings = {"22", "41"})
  void aMeshThatComesAgainWithEachViewCountsOnceAndMayBePeriodic(String version)
      throws IOException {
    Path file = sample("appended-" + version + ".msh");
    Mesh joined = MeshFile.readPeriodic(file);
    Field wave = FieldFile.readArray(file, "wave").on(joined);
    assertThat(wave.values()).hasSize(9);
    assertHolds(wave, 1, true, x -> Math.cos(2 * Math.PI * x[0]));
    FieldFile slope = FieldFile.readArray(file, "u");
    assertHolds(slope.on(MeshFile.read(file, warning -> {})), 1, true, GmshViewsTest::linear);
    Samples.assertRefused(() -> slope.on(joined), file, 0, "not periodic");
  }

  @Test
  void theFirstTimeStepIsGatheredFromItsPartitionsWithAWarning() throws IOException {
    Path file =
        saved(
            SQUARE
                + data("Node", "1|\"u\"|1|2.5|4|3|1|3|1", "1 0|2 0|3 0")
                + data("Node", "1|\"u\"|1|1.5|4|2|1|3|2", "4 -1|3 0|1 1")
                + data("Node", "1|\"u\"|1|2.5|4|3|1|1|2", "4 0")
                + data("Node", "1|\"u\"|1|1.5|4|2|1|6|1", "1 1|2 2|3 0|9 nan|-1 5|-1 6"));
    List<String> warnings = new ArrayList<>();
    Field field = FieldFile.read(file, warnings::add).on(MeshFile.read(file));
    assertHolds(field, 1, true, GmshViewsTest::linear);
    assertThat(warnings).singleElement().asString().contains("2 time steps", "time 1.5");
  }

  @Test
  void viewsOfOneNameAreToldApartByTheirKinds() throws IOException {
    Path file =
        saved(
            SQUARE
                + data("Element", "1|\"u\"|0|3|0|1|2", "2 8|1 7")
                + data("ElementNode", "1|\"u\"|0|3|0|1|2", "2 1 4|1 3 5 5 5"));
    Mesh mesh = MeshFile.read(file);
    Samples.assertRefused(
        () -> FieldFile.readArray(file, "u"), file, 0, "'cell:u', 'cell-point:u'");
    assertThat(FieldFile.readArray(file, "cell:u").on(mesh).values()).containsExactly(7, 8);
    assertHolds(
        FieldFile.readArray(file, "cell-point:u").on(mesh), 1, false, x -> x[0] > x[1] ? 5 : 4);
  }

  @ParameterizedTest
  @CsvSource({"3 4 1, 0 -1 1", "4 3 1, -1 0 1", "1 4 3, 1 -1 0"})
  void valuesFollowTheNodesOfTheRepeatThatHasThem(String nodes, String values) throws IOException {
    Path file =
        saved(
            SQUARE.replace("2|1 2 0", "3|1 2 0").replace("$EndEl", "7 2 0 " + nodes + "|$EndEl")
                + data("ElementNode", "1|\"v\"|0|3|0|1|2", "1 3 1 2 0|7 3 " + values));
    assertHolds(FieldFile.read(file).on(MeshFile.read(file)), 1, false, GmshViewsTest::linear);
  }

  @Test
  void aViewWithoutAMeshIsRefusedUntilItIsAppendedToOne() throws IOException {
    String view = "$MeshFormat|4.1 0 8|$EndMeshFormat|" + data("Element", "0|0|3|0|1|2", "1 7|2 8");
    Path alone = saved(view);
    Samples.assertRefused(() -> FieldFile.read(alone), alone, 0, "cat mesh.msh view.msh");
    Samples.assertRefused(() -> MeshFile.read(alone), alone, 0, "no mesh");
    Path both = saved(SQUARE + view);
    assertThat(FieldFile.read(both).on(MeshFile.read(both)).values()).containsExactly(7, 8);
  }

  @Test
  void aViewOfAnotherMeshIsRefused() throws IOException {
    Path file = sample("list.msh");
    Mesh other = MeshFile.read(file).mapped(x -> new double[] {2 * x[0], x[1]});
    Samples.assertRefused(() -> FieldFile.read(file).on(other), file, 0, "belongs to another");
    Path two = saved(SQUARE + SQUARE.replace("3 1 1 0", "3 1 2 0"));
    Samples.assertRefused(() -> MeshFile.read(two), two, 24, "second mesh");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          Node; 0|0|3|0|1|3; 1 1|2 1|4 1; 0; 1 of the mesh's 4 nodes, first at node 3
          Node; 0|0|3|0|1|4; 1 1|2 1|3 1|4 inf; 0; not finite in element 2
          Node; 0|0|3|0|1|5; 1 1|2 1|3 1|4 1|2 3; 0; lists node 2 twice
          Node; 0|0|3|0|1|5; 1 1|2 1|3 1|4 1; 28; If a count before it is wrong
          Node; 0|0|3|0|1|3; 1 1|2 1|3 1|4 1; 27; expected '$EndNodeData'
          Node; 0|0|3|0|0|4; 1|2|3|4; 22; number of components
          Node; 0|0|3|0|1|0; ''; 0; has no values
          Element; 0|0|3|0|1|1; 1 1; 0; 1 of the mesh's 2 elements of dimension 2, first in element 2
          ElementNode; 0|0|3|0|1|2; 1 2 1 1|2 3 1 1 1; 0; 2 values in element 1, which has 3 nodes
          ElementNode; 2|"v"|"mine"|0|3|0|1|1; 1 1 1; 25; no $InterpolationScheme above it
          """)
  void aFaultyViewIsRefusedAndLeavesItsMeshReadable(
      String kind, String tags, String rows, int line, String words) throws IOException {
    Path file = saved(SQUARE + data(kind, tags, rows));
    Samples.assertRefused(() -> FieldFile.read(file), file, line, words);
    assertThat(MeshFile.read(file).elementCount()).isEqualTo(2);
  }

  @Test
  void aMeshWithoutAViewIsNoField() throws IOException {
    Path file = saved(SQUARE);
    Samples.assertRefused(() -> FieldFile.read(file), file, 0, "The mesh comes first");
  }

  private static Path sample(String name) {
    return Samples.DIRECTORY.resolve("views/" + name);
  }

  /** A bar stands for the end of a line. */
  private Path saved(String text) throws IOException {
    return Files.writeString(Files.createTempFile(directory, "", ".msh"), text.replace('|', '\n'));
  }

  private static String data(String kind, String tags, String rows) {
    return "$%sData|%s|%s|$End%sData|".formatted(kind, tags, rows, kind);
  }

  private static double linear(double[] point) {
    double[] x = Arrays.copyOf(point, 3);
    return 1 + x[0] - 2 * x[1] + 3 * x[2];
  }

  private static double[] atFirstCorners(Mesh mesh) {
    Space corners = Space.discontinuous(mesh, 1, Space.Basis.GAUSS_LOBATTO);
    double[] all = corners.interpolate(GmshViewsTest::linear);
    double[] first = new double[mesh.elementCount()];
    for (int e = 0, at = 0; e < first.length; at += mesh.shape(e++).nodes(1)) {
      first[e] = all[at];
    }
    return first;
  }

  private static void assertHolds(
      Field field, int degree, boolean continuous, ToDoubleFunction<double[]> function) {
    assertThat(field.space().degree()).isEqualTo(degree);
    assertThat(field.space().isContinuous()).isEqualTo(continuous);
    assertThat(field.values()).containsExactly(field.space().interpolate(function), within(1e-10));
  }
}
