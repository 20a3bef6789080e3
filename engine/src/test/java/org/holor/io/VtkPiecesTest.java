package org.holor.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.holor.mesh.Mesh;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Halos, time steps, collections and the degrees of cells, in XML. */
class VtkPiecesTest {
  // Three unit squares in a row, of which both pieces have the middle one, from other corners.
  private static final String WEST =
      piece(9, "0 0 0 1 0 0 2 0 0 0 1 0 1 1 0 2 1 0", "0 1 4 3|1 2 5 4", "0 1 2 0 1 2", "1 2");
  private static final String EAST =
      piece(
          9,
          "3 0 0 2 0 0 1 0 0 3 1 0 2 1 0 1.0000001 1 0",
          "4 1 2 5|1 0 3 4",
          "3 2 1 3 2 1",
          "2 3");

  @TempDir Path directory;

  @Test
  void aHaloCellCountsOnce() throws IOException {
    save("west.vtu", WEST);
    save("east.vtu", EAST);
    Path index =
        Files.writeString(
            directory.resolve("all.pvtu"),
            "<VTKFile type='PUnstructuredGrid'><PUnstructuredGrid><Piece Source='west.vtu'/>"
                + "<Piece Source='east.vtu'/></PUnstructuredGrid></VTKFile>");
    for (Path file : List.of(save("both.vtu", WEST + EAST + WEST), index)) {
      Mesh mesh = MeshFile.read(file);
      assertThat(Samples.warnings(file)).isEmpty();
      assertThat(FieldFile.readArray(file, "c").on(mesh).values()).containsExactly(1, 2, 3);
      Field x = FieldFile.readArray(file, "p").on(mesh);
      assertThat(x.space().size()).isEqualTo(8);
      assertThat(x.space().integral(x.values())).isCloseTo(4.5, within(1e-14));
    }
  }

  @Test
  void anArrayWhoseCopiesDifferIsRefusedAndTheOthersAreRead() throws IOException {
    Path cells = save("cells.vtu", WEST + EAST.replace(">2 3<", ">0 3<"));
    Samples.assertRefused(
        () -> FieldFile.readArray(cells, "c"), cells, 0, "cell 1 of piece 0 and cell 0 of piece 1");
    assertThat(FieldFile.readArray(cells, "p").size()).isEqualTo(8);
    Path points = save("points.vtu", WEST + EAST.replace("3 2 1 3 2 1", "3 2 1 3 2 7"));
    Samples.assertRefused(() -> FieldFile.readArray(points, "p"), points, 0, "1.0 and 7.0");
  }

  @Test
  void curvedCellsRepeatOnlyIfAllTheirNodesDo() throws IOException {
    String points = "0 0 0 2 0 0 1 1 0 1 -1 0 2 0 0 0 0 0 1 1 0";
    Path file = save("arcs.vtu", piece(21, points, "0 1 2|0 1 3|4 5 6", "0 2 1 1 2 0 1", "5 6 5"));
    assertThat(FieldFile.readArray(file, "c").size()).isEqualTo(2);
    assertThat(FieldFile.readArray(file, "p").size()).isEqualTo(4);
    assertThat(Samples.warnings(file))
        .singleElement()
        .asString()
        .contains("cell 0 and cell 2", "2 of the file's 3 cells");
  }

  @Test
  void theFirstTimeStepIsReadWithAWarning() throws IOException {
    String steps =
        "<DataArray type='Int8' Name='c' TimeStep='0'>4 5</DataArray>"
            + "<DataArray type='Int8' Name='c' TimeStep='1 2'>";
    Path file =
        save(
            "steps.vtu",
            WEST.replace("<DataArray type='Int8' Name='c'>", steps).replace("PointData", "Other"));
    List<String> warnings = new ArrayList<>();
    assertThat(FieldFile.read(file, warnings::add).on(MeshFile.read(file, warnings::add)).values())
        .containsExactly(4, 5);
    assertThat(warnings).hasSize(2).allMatch(warning -> warning.contains("3 time steps"));
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 100})
  void aCollectionNamesItsFirstAndLastFiles(int count) throws IOException {
    Path file =
        Files.writeString(
            directory.resolve("run.pvd"),
            IntStream.range(0, count)
                .mapToObj(i -> "<DataSet timestep='%s' file='step%s/u.pvtu'/>".formatted(i, i))
                .collect(
                    Collectors.joining(
                        "", "<VTKFile type='Collection'><Collection>", "</Collection></VTKFile>")));
    Samples.assertRefused(() -> MeshFile.read(file), file, 0, "'step0/u.pvtu' at time 0");
    Samples.assertRefused(() -> FieldFile.read(file), file, 0, "'step" + (count - 1) + "/u.pvtu'");
  }

  @Test
  void theDegreesMayHaveAnyName() throws IOException {
    String square =
        piece(70, "0 0 0 1 0 0 1 1 0 0 1 0", "0 1 2 3", "0 0 0 0", "7")
            .replace("PointData", "Other")
            .replace(
                "<CellData>",
                "<CellData HigherOrderDegrees='d'>"
                    + "<DataArray type='Int8' Name='d' NumberOfComponents='3'>%s</DataArray>");
    Path even = save("even.vtu", square.formatted("1 1 0"));
    assertThat(FieldFile.read(even).on(MeshFile.read(even)).values()).containsExactly(7);
    Path mixed = save("mixed.vtu", square.formatted("1 7 0"));
    Samples.assertRefused(() -> MeshFile.read(mixed), mixed, 0, "different degrees");
  }

  private Path save(String name, String pieces) throws IOException {
    return Files.writeString(
        directory.resolve(name),
        "<VTKFile type='UnstructuredGrid'><UnstructuredGrid>%s</UnstructuredGrid></VTKFile>"
            .formatted(pieces));
  }

  /** Cells of one type, which bars separate, with the point array p and the cell array c. */
  private static String piece(int type, String points, String cells, String p, String c) {
    List<String> listed = List.of(cells.split("\\|"));
    int size = listed.get(0).split(" ").length;
    return """
    <Piece NumberOfPoints='%s' NumberOfCells='%s'>
    <Points><DataArray type='Float64' NumberOfComponents='3'>%s</DataArray></Points>
    <Cells><DataArray type='Int8' Name='connectivity'>%s</DataArray>
    <DataArray type='Int8' Name='offsets'>%s</DataArray>
    <DataArray type='Int8' Name='types'>%s</DataArray></Cells>
    <PointData><DataArray type='Int8' Name='p'>%s</DataArray></PointData>
    <CellData><DataArray type='Int8' Name='c'>%s</DataArray></CellData></Piece>
    """
        .formatted(
            points.split(" ").length / 3,
            listed.size(),
            points,
            String.join(" ", listed),
            IntStream.rangeClosed(1, listed.size())
                .mapToObj(i -> String.valueOf(i * size))
                .collect(Collectors.joining(" ")),
            (type + " ").repeat(listed.size()),
            p,
            c);
  }
}
