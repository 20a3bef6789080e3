package org.holor.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.holor.mesh.Mesh;
import org.holor.mesh.Shape;
import org.holor.space.Layout;
import org.holor.space.Space;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Cells with no reference element, and their fields, in VTK's files and in tables. See vtk/make.
 */
class PolytopeFilesTest {
  @TempDir Path directory;

  @ParameterizedTest
  @ValueSource(
      strings = {
        "text.vtu",
        "zlib.vtu",
        "94-text.vtu",
        "94-zlib.vtu",
        "94-plain.vtu",
        "42-ascii.vtk",
        "51-binary.vtk"
      })
  void everyLayoutGivesTheSameSolids(String name) throws IOException {
    Path file = Samples.DIRECTORY.resolve("vtk/polytopes-" + name);
    Mesh mesh = MeshFile.read(file);
    assertThat(IntStream.range(0, 4).mapToObj(mesh::shape))
        .containsExactly(Shape.PYRAMID, Shape.POLYHEDRON, Shape.POLYHEDRON, Shape.POLYHEDRON);
    Field rho = FieldFile.readArray(file, "rho").on(mesh);
    assertThat(rho.values()).containsExactly(3, 5, 7, 2);
    assertThat(rho.space().integral(rho.values())).isCloseTo(1 + 5 + 21 + 3, within(1e-13));
    Field u = FieldFile.readArray(file, "u").on(mesh);
    assertThat(u.space().l2Error(u.values(), x -> 1 + x[0] + 2 * x[1] + 3 * x[2]))
        .isLessThan(1e-13);
  }

  @Test
  void aPolyhedronThatIsNotClosedIsNamed() throws IOException {
    Path file = Samples.edited("vtk/polytopes-42-ascii.vtk", "4 3 0 4 7", "4 3 0 4 8", directory);
    assertThatThrownBy(() -> MeshFile.read(file))
        .isInstanceOf(FormatException.class)
        .hasMessageContainingAll("element 1", "not closed");
  }

  @Test
  void polygonsOfThreeAndFourPointsHaveReferenceElements() throws IOException {
    Mesh mesh = MeshFile.read(plane("2 9 4 0 1 4 3 3 1 2 4", "7 7", ""));
    assertThat(List.of(mesh.shape(0), mesh.shape(1)))
        .containsExactly(Shape.QUADRILATERAL, Shape.TRIANGLE);
    assertThat(Space.continuous(mesh, 2).size()).isEqualTo(12);
  }

  @Test
  void layersThatPinchOutInOnePlaceKeepTheirCells() throws IOException {
    Path file =
        plane(
            "3 15 4 0 1 4 3 4 3 4 4 3 4 3 4 4 3",
            "9 9 9",
            "CELL_DATA 3 SCALARS c int LOOKUP_TABLE default 1 2 3");
    assertThat(FieldFile.read(file).on(MeshFile.read(file)).values()).containsExactly(1, 2, 3);
    assertThat(Samples.warnings(file)).isEmpty();
  }

  @Test
  void polygonsWithPointsOfTheirOwnCarryPointDataIfItDoesNotJump() throws IOException {
    String text =
        "# vtk DataFile Version 2.0\n\nASCII\nDATASET POLYDATA POINTS 8 int"
            + " 0 0 0 1 0 0 2 0 0 2 1 0 0 1 0 0 1 0 2 1 0 1 2 0 POLYGONS 2 10 5 0 1 2 3 4 3 5 6 7"
            + " POINT_DATA 8 SCALARS x int LOOKUP_TABLE default 0 1 2 2 0 0 %s 1";
    Path file = Files.writeString(directory.resolve("apart"), text.formatted(2));
    Mesh mesh = MeshFile.read(file);
    assertThat(FieldFile.read(file).on(mesh).values()).containsExactly(0, 1, 2, 2, 0, 1);
    Files.writeString(file, text.formatted(9));
    Samples.assertRefused(() -> FieldFile.read(file).on(mesh), file, 0, "save it as cell data");
  }

  /** Mirroring makes every cell left-handed, which the writer of .vtu turns. */
  @ParameterizedTest
  @ValueSource(strings = {"u.vtu", "u.csv", "u.npy"})
  void aFieldReadsBack(String name) throws IOException {
    Path file = directory.resolve(name);
    for (Mesh given : List.of(awkward(), Samples.mesh("vtk/polytopes-text.vtu"))) {
      for (Mesh mesh : List.of(given, given.mapped(PolytopeFilesTest::mirrored))) {
        for (Space space : List.of(Space.continuous(mesh, 1), Space.discontinuous(mesh, 0))) {
          double[] values = new Random(1).doubles(2L * space.size()).toArray();
          FieldFile.write(new Field(space, values, Layout.interleaved(2)), file);
          assertThat(FieldFile.read(file).in(space).values()).containsExactly(values);
          if (!name.endsWith("vtu")) {
            assertThat(Samples.rows(file)).containsExactly(values);
          } else {
            assertThat(MeshFile.read(file).volume()).isCloseTo(given.volume(), within(1e-14));
          }
        }
      }
    }
  }

  @Test
  void aTableHasTheOrderOfTheCellsUnderAnyNumbering() throws IOException {
    Space space = Space.discontinuous(awkward(), 0).numbered(new int[] {4, 0, 3, 1}, 5);
    Path file = directory.resolve("u.csv");
    FieldFile.write(new Field(space, new double[] {10, 11, 0, 13, 14}), file);
    assertThat(Samples.rows(file)).containsExactly(14, 10, 13, 11);
    assertThat(FieldFile.read(file).in(space).values()).containsExactly(10, 11, 0, 13, 14);
    Samples.assertRefused(
        () -> FieldFile.read(file).in(Space.continuous(space.mesh(), 1)), file, 0, "has 4 values");
  }

  /**
   * A dart, a pentagon, a quadrilateral of no area between points that coincide, and a triangle.
   */
  private static Mesh awkward() {
    return Mesh.builder(
            2, new double[] {0, 0, 1, 0, 0.25, 0.25, 0, 1, 1, 1, 0.5, 1, 1, 0, 1, 1, 2, 1})
        .add(Shape.QUADRILATERAL, 0, 1, 2, 3)
        .addPolygon(1, 4, 5, 3, 2)
        .add(Shape.QUADRILATERAL, 1, 6, 7, 4, 6, 8, 7, 7)
        .build();
  }

  private static double[] mirrored(double[] x) {
    return IntStream.range(0, x.length).mapToDouble(i -> i == 0 ? -x[i] : x[i]).toArray();
  }

  private Path plane(String cells, String types, String data) throws IOException {
    return Files.writeString(
        directory.resolve("made.vtk"),
        "# vtk DataFile Version 2.0\n\nASCII\nDATASET UNSTRUCTURED_GRID\nPOINTS 5 int 0 0 0 1 0 0 2 0 0 0 1 0 1 1 0 CELLS %s CELL_TYPES %s %s %s"
            .formatted(cells, types.split(" ").length, types, data));
  }
}
