package org.holor.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.holor.mesh.Mesh;
import org.holor.mesh.inside.Meshes;
import org.holor.numbering.Grid;
import org.holor.remap.maps.ElementMaps;
import org.holor.space.Space;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Where the cells of structured and polygonal data lie, and which of them count. */
class VtkGridsTest {
  @TempDir Path directory;

  @ParameterizedTest
  @ValueSource(
      strings = {
        "squares-raw.vti",
        "squares-raw.vtr",
        "squares-halves.pvti",
        "squares-halves.pvtr",
        "squares-vti-42-ascii.vtk",
        "squares-vtr-51-binary.vtk"
      })
  void anImageOrARectilinearGridListsNoCells(String name) throws IOException {
    assertThat(Meshes.open(Samples.mesh("vtk/" + name)).topology()).isInstanceOf(Grid.class);
  }

  /** The centres are those of origin + direction * spacing * index. */
  @ParameterizedTest
  @CsvSource({
    "1 3 0 1 0 0, 2 1 1, 1 0 0 0 1 0 0 0 1, 4 1.5 6 1.5, true",
    "1 3 0 1 0 0, -2 1 1, 1 0 0 0 1 0 0 0 1, -2 1.5 -4 1.5, true",
    "1 3 0 1 0 0, 2 1 1, 0 -1 0 1 0 0 0 0 1, 0.5 4 0.5 6, true",
    "0 1 0 1 0 2, 1 1 2, 0 0 1 1 0 0 0 1 0, 2 1.5 0.5 4 1.5 0.5, true",
    "0 2 0 1 0 0, 5 10 1, 0.6 -0.8 0 0.8 0.6 0 0 0 1, -1.5 6 1.5 10, false",
    "0 2 3 3 0 1, 1 1 1, 1 0 0 0 1 0 0 0 1, 1.5 4 0.5 2.5 4 0.5, false",
    "0 0 0 0 0 2, 1 1 1, 1 0 0 0 1 0 0 0 1, 1 1 0.5 1 1 1.5, false"
  })
  void anImageLiesWhereItsAttributesSay(
      String extent, String spacing, String direction, String centres, boolean boxes)
      throws IOException {
    Path file =
        image(
            "Origin='1 1 0' Spacing='%s' Direction='%s'".formatted(spacing, direction),
            piece(extent, "5 7", ""));
    Field field = FieldFile.read(file).on(MeshFile.read(file));
    assertThat(field.values()).containsExactly(5, 7);
    assertThat(field.space().points()).containsExactly(numbers(centres), within(1e-14));
    Mesh mesh = field.space().mesh();
    assertThat(
            mesh.dimension() == mesh.spaceDimension()
                && ElementMaps.of(Meshes.open(mesh)).isCartesian())
        .isEqualTo(boxes);
  }

  @Test
  void piecesTakeTheirPlacesAndGhostsGiveWay() throws IOException {
    Path file =
        image(
            "",
            piece("0 2 1 2 0 0", "3 4", "")
                + piece("0 2 0 2 0 0", "1 2 -1 -1", "0 0 1 1")
                + piece("0 2 2 4 0 0", "5 6 -1 -1", "0 0 1 1"));
    Mesh mesh = MeshFile.read(file);
    assertThat(FieldFile.read(file).on(mesh).values()).containsExactly(1, 2, 3, 4, 5, 6);
    assertThat(Meshes.open(mesh).topology()).isInstanceOf(Grid.class);
  }

  @Test
  void whatNoPieceHasIsLeftOut() throws IOException {
    Path file = image("", piece("0 1 0 1 0 0", "1", "") + piece("1 2 0 2 0 0", "2 4", ""));
    Field field = FieldFile.read(file).on(MeshFile.read(file));
    assertThat(field.values()).containsExactly(1, 2, 4);
    assertThat(field.space().points()).containsExactly(0.5, 0.5, 1.5, 0.5, 1.5, 1.5);
  }

  @Test
  void aHaloThatIsNotFlaggedMustAgree() throws IOException {
    Path file = image("", piece("0 2 0 0 0 0", "1 2", "") + piece("1 3 0 0 0 0", "2 3", ""));
    assertThat(FieldFile.read(file).on(MeshFile.read(file)).values()).containsExactly(1, 2, 3);
    image(
        "",
        piece("0 2 0 0 0 0", "1 2", "")
            + piece("1 4 0 0 0 0", "0 3 4", "")
            + piece("9 10 0 0 0 0", "5", ""));
    Samples.assertRefused(() -> FieldFile.read(file), file, 0, "cell 1 of piece 0");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "BLANKING 5 unsigned_char 1 1 0 1 1",
        "POINT_DATA 5 FIELD f 1 vtkGhostType 1 5 unsigned_char 0 1 2 0 0"
      })
  void aHiddenPointHidesItsCells(String hiding) throws IOException {
    Path file =
        legacy(
            "STRUCTURED_GRID DIMENSIONS 5 1 1 POINTS 5 int 0 0 0 1 0 0 nan 0 0 3 0 0 7 0 0 "
                + hiding
                + " CELL_DATA 4 SCALARS c int LOOKUP_TABLE default 2 nan nan 3");
    Field field = FieldFile.read(file).on(MeshFile.read(file));
    assertThat(field.space().integral(field.values())).isEqualTo(2 * 1 + 3 * 4);
  }

  @Test
  void repeatedCutsLeaveCellsOfNoVolume() throws IOException {
    Path file =
        legacy(
            "RECTILINEAR_GRID DIMENSIONS 5 2 1 X_COORDINATES 5 int 0 1 1 1 3 Y_COORDINATES 2 int 0"
                + " 1 Z_COORDINATES 1 int 0 CELL_DATA 4 SCALARS c int LOOKUP_TABLE default 1 2 3"
                + " 4");
    Field field = FieldFile.read(file).on(MeshFile.read(file));
    assertThat(field.values()).containsExactly(1, 2, 3, 4);
    assertThat(field.space().integral(field.values())).isCloseTo(9, within(1e-14));
  }

  @ParameterizedTest
  @CsvSource({
    "TRIANGLE_STRIPS 2 11 4 3 0 4 1 5 4 1 1 2 4, 5 5 7, 8.5",
    "LINES 2 7 3 0 1 2 2 2 4, 5 5 7, 19.899494936611665"
  })
  void stripsAndPolylinesAreTheirParts(String cells, String values, double integral)
      throws IOException {
    Path file =
        legacy(
            "POLYDATA POINTS 5 int 0 0 0 1 0 0 2 0 0 0 1 0 1 1 0 "
                + cells
                + " VERTICES 1 2 1 0 CELL_DATA 3 SCALARS c int LOOKUP_TABLE default 0 5 7");
    Field field = FieldFile.read(file).on(MeshFile.read(file));
    assertThat(field.values()).containsExactly(numbers(values));
    assertThat(field.space().integral(field.values())).isCloseTo(integral, within(1e-14));
    assertThat(Space.continuous(field.space().mesh(), 1).size())
        .isEqualTo(cells.startsWith("L") ? 4 : 5);
  }

  private Path legacy(String content) throws IOException {
    return Files.writeString(
        directory.resolve("made.vtk"), "# vtk DataFile Version 2.0\n\nASCII\nDATASET " + content);
  }

  private Path image(String attributes, String pieces) throws IOException {
    return Files.writeString(
        directory.resolve("made.vti"),
        "<VTKFile type='ImageData'><ImageData %s>%s</ImageData></VTKFile>"
            .formatted(attributes, pieces));
  }

  private static String piece(String extent, String values, String flags) {
    String array = "<DataArray type='Int8' Name='%s'>%s</DataArray>";
    return "<Piece Extent='%s'><CellData>%s%s</CellData></Piece>"
        .formatted(
            extent,
            array.formatted("c", values),
            flags.isEmpty() ? "" : array.formatted("vtkGhostType", flags));
  }

  private static double[] numbers(String text) {
    return Arrays.stream(text.split(" ")).mapToDouble(Double::parseDouble).toArray();
  }
}
