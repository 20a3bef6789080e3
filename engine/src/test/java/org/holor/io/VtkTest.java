package org.holor.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.Deflater;
import org.holor.mesh.Mesh;
import org.holor.space.Layout;
import org.holor.space.Space;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Files that VTK and meshio wrote, and Holor's own. See vtk/make. */
class VtkTest {
  private static final Path SAMPLES = Samples.DIRECTORY.resolve("vtk");

  @TempDir Path directory;

  static List<String> squares() throws IOException {
    try (Stream<Path> files = Files.list(SAMPLES)) {
      return files
          .map(file -> file.getFileName().toString())
          .filter(name -> name.startsWith("squares"))
          .sorted()
          .toList();
    }
  }

  @ParameterizedTest
  @MethodSource("squares")
  void everyEncodingGivesTheSameSquares(String name) throws IOException {
    assertSquares(
        SAMPLES.resolve(name),
        name.contains("meshio") || name.contains("pieces") ? "velocity" : "the velocity");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "squares-text.vtu",
        "squares-base64-zlib-big-64.vtu",
        "squares-42-ascii.vtk",
        "squares-51-ascii.vtk"
      })
  void textMayBeSavedAsOnWindows(String name) throws IOException {
    String text = "\uFEFF" + Samples.text("vtk/" + name).replace("\n", "\r\n");
    assertSquares(
        Files.writeString(directory.resolve("saved"), text, StandardCharsets.UTF_16LE),
        "the velocity");
  }

  @Test
  void noBreakSpacesAreNamed() throws IOException {
    String text = Samples.text("vtk/squares-42-ascii.vtk").replace(' ', '\u00A0');
    Path file = Files.writeString(directory.resolve("pasted"), text);
    Samples.assertRefused(() -> MeshFile.read(file), file, 0, "no-break spaces");
  }

  @Test
  void thePiecesOfOneFileAreJoined() throws IOException {
    String piece =
        """
        <Piece NumberOfPoints='2' NumberOfCells='1'><!-- <Piece> -->
        <Points><DataArray type='Float64' NumberOfComponents='3'>%s 0 0 %s 0 0</DataArray></Points>
        <Cells><DataArray type='Int8' Name='connectivity'>0 1</DataArray>
        <DataArray type='Int8' Name='offsets'>2</DataArray>
        <DataArray type='Int8' Name='types'>3</DataArray></Cells>
        <PointData><DataArray type='Int8' Name='a&amp;b'>%s</DataArray></PointData></Piece>
        """;
    for (String second : List.of("5 9", "6 9")) {
      Path file =
          Files.writeString(
              directory.resolve("pieces"),
              "<VTKFile type='UnstructuredGrid'><UnstructuredGrid>"
                  + piece.formatted(0, 1, "1 5")
                  + piece.formatted(1, 3, second)
                  + "</UnstructuredGrid></VTKFile>");
      Field field = FieldFile.readArray(file, "a&b").on(MeshFile.read(file));
      assertThat(field.space().size()).isEqualTo(second.startsWith("5") ? 3 : 4);
      assertThat(field.space().integral(field.values()))
          .isCloseTo(second.startsWith("5") ? 17 : 18, within(1e-14));
    }
  }

  @ParameterizedTest
  @CsvSource({
    "linear-1.vtu, 6",
    "linear-2.vtu, 15",
    "linear-3.vtu, 16",
    "higher-1.vtu, 24",
    "higher-2.vtu, 24",
    "higher-3.vtu, 29",
    "higher-3.vtk, 29"
  })
  void everyTypeOfCellHasItsNodesWhereVtkHasThem(String name, int sixths) throws IOException {
    Mesh mesh = MeshFile.read(SAMPLES.resolve(name));
    Field field = FieldFile.read(SAMPLES.resolve(name)).on(mesh);
    ToDoubleFunction<double[]> u =
        x ->
            Math.pow(
                1 + IntStream.range(0, x.length).mapToDouble(i -> (i + 1) * x[i]).sum(),
                name.startsWith("linear") ? 1 : 2);
    assertThat(mesh.volume()).isCloseTo(sixths / 6.0, within(1e-12));
    assertThat(field.space().l2Error(field.values(), u)).isLessThan(1e-10);
  }

  /** Mirroring makes every element left-handed, which the writer turns. */
  @ParameterizedTest
  @ValueSource(
      strings = {"segment", "triangle", "quadrilateral", "tetrahedron", "wedge", "hexahedron"})
  void whatHolorWroteReadsBackOnItsOwnMeshAndOnTheFiles(String shape) throws IOException {
    Mesh given = Samples.mesh("gmsh/" + shape + "-2.msh");
    Path file = directory.resolve("u.vtu");
    for (Mesh mesh :
        List.of(
            given,
            given.mapped(
                x ->
                    IntStream.range(0, x.length)
                        .mapToDouble(i -> i == 0 ? -x[i] : x[i])
                        .toArray()))) {
      for (Space space :
          List.of(
              Space.continuous(mesh, 1),
              Space.continuous(mesh, 3, Space.Basis.BERNSTEIN),
              Space.discontinuous(mesh, 3),
              Space.discontinuous(mesh.subdivide(2), 0))) {
        Field field =
            new Field(
                space, new Random(1).doubles(2L * space.size()).toArray(), Layout.interleaved(2));
        FieldFile.write(field, file);
        assertThat(FieldFile.read(file).in(space).values())
            .containsExactly(field.values(), within(1e-12));

        Mesh own = MeshFile.read(file);
        Field read = FieldFile.read(file).on(own);
        assertThat(Space.continuous(own, 1).size())
            .isEqualTo(Space.continuous(space.mesh(), 1).size());
        // The length of a curve is interpolated, at a degree that follows the cells'.
        assertThat(read.space().integral(read.component(1)))
            .isCloseTo(
                space.integral(field.component(1)),
                withinPercentage(shape.equals("segment") ? 1e-2 : 1e-10));
      }
    }
  }

  @Test
  void aFieldIsRefusedOnAnotherMeshAndInASpaceThatCannotHoldIt() throws IOException {
    Space space = Space.discontinuous(Mesh.box(2, 1), 2);
    Path file = directory.resolve("u.vtu");
    FieldFile.write(new Field(space, new Random(1).doubles(space.size()).toArray()), file);
    FieldFile read = FieldFile.read(file);
    Samples.assertRefused(() -> read.on(Mesh.box(1, 2)), file, 0, "belongs to another");
    Samples.assertRefused(() -> read.on(Mesh.box(2, 2)), file, 0, "is on 2 cells");
    Samples.assertRefused(
        () -> read.in(Space.continuous(space.mesh(), 2)), file, 0, "cannot hold it");
    Samples.assertRefused(
        () -> read.in(Space.discontinuous(space.mesh(), 1)), file, 0, "cannot hold it");
  }

  @ParameterizedTest
  @ValueSource(strings = {"rho", "volume", "T <\u00B0C> & \"\uD835\uDF0C\""})
  void anArrayThatIsWrittenWithANameReadsBackWithOrWithoutIt(String name) throws IOException {
    Space space = Space.discontinuous(Mesh.box(2, 1), 0).numbered(new int[] {1, 0}, 2);
    Path file = directory.resolve("u.vtu");
    FieldFile.writeArray(new Field(space, new double[] {5, 7}), file, name);
    assertThat(FieldFile.readArray(file, name).in(space).values()).containsExactly(5, 7);
    assertThat(FieldFile.read(file).on(space.mesh()).values()).containsExactly(7, 5);
  }

  @ParameterizedTest
  @CsvSource({"u.csv, rho, .vtu", "u.vtu, ' ', cannot be named", "u.vtu, vtkGhostType, VTK's own"})
  void aNameThatCannotBeWrittenIsRefused(String file, String name, String words) {
    Field field = new Field(Space.discontinuous(Mesh.box(1), 0), new double[1]);
    assertThatThrownBy(() -> FieldFile.writeArray(field, directory.resolve(file), name))
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageContaining(words);
    assertThat(directory).isEmptyDirectory();
  }

  @Test
  void severalArraysNeedAName() {
    Path file = SAMPLES.resolve("squares-text.vtu");
    Samples.assertRefused(
        () -> FieldFile.read(file), file, 0, "several arrays: 'the velocity', 'rho'.");
    Samples.assertRefused(() -> FieldFile.readArray(file, "p"), file, 0, "no array 'p'");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          squares-text.vtu; <VTKFile; <!DOCTYPE a [<!ENTITY b SYSTEM 'file'>]><VTKFile; entities
          squares-text.vtu; "UnstructuredGrid"; "HyperTreeGrid"; Only images
          squares-text.vtu; 9 3 9; 9 3 27; curved pyramids
          squares-text.vtu; 9 3 9; 9 3 70 70; more than its 3 numbers
          squares-text.vtu; 9 3 9; 9 3 23; has 4 points
          squares-text.vtu; 4 6 10; 6 4 10; must rise
          squares-text.vtu; 5 6 7; 5 6 nan; not finite in cell 2
          squares-text.vtu; 5 6 7; 5 6 7,5; decimal points
          squares-text.vtu; NumberOfPoints="6"; NumberOfPoints="2000000000"; limit
          squares-raw-none-little-32.vtu; UInt32; UInt64; by its header
          squares-pieces.pvtu; piece-0; ../piece-0; or below it
          lz4.vtu; LZ4; LZ4; only zlib
          squares-42-ascii.vtk; 4 0 1 4 3; 4 0 1 4 6; names point 6
          squares-42-ascii.vtk; CELLS 3 13; CELLS 4 13; ends within cell 3
          squares-42-ascii.vtk; UNSTRUCTURED_GRID; STRUCTURED_POINTS; lacks its DIMENSIONS
          squares-text.vti; Spacing="1 1 1"; Spacing="1,5 1 1"; 3 numbers with decimal points
          squares-text.vti; Piece Extent="3 5; Piece Extent="3.5 5; whole numbers
          squares-text.vti; Piece Extent="3 5; Piece Extent="3 4; more than its 1 numbers
          squares-text.vtr; Coordinates; Other; needs x, y and z
          squares-text.vtp; NumberOfPolys="2"; NumberOfPolys="1"; more than its 1 numbers
          squares-vtr-42-ascii.vtk; DIMENSIONS 3; DIMENSIONS 4; 3 X_COORDINATES
          squares-vts-42-ascii.vtk; DIMENSIONS 3; DIMENSIONS 4; 6 POINTS
          polytopes-text.vtu; faceoffsets; other; lack the array 'faceoffsets'
          polytopes-42-ascii.vtk; 31 6 4; 31 7 4; faces of cell 1
          polytopes-42-ascii.vtk; |14|42|16; |14|42|15; type 15 has 12 points
          """)
  void aFaultIsNamed(String name, String piece, String replacement, String words)
      throws IOException {
    Path file = Samples.edited("vtk/" + name, piece, replacement, directory);
    assertThatThrownBy(() -> FieldFile.readArray(file, "rho"))
        .isInstanceOf(FormatException.class)
        .hasMessageContaining(words);
  }

  @Test
  void aCompressedBlockCannotGrowPastItsStatedSize() throws IOException {
    Deflater deflater = new Deflater();
    deflater.setInput(new byte[1 << 20]);
    deflater.finish();
    byte[] packed = new byte[4096];
    int size = deflater.deflate(packed);
    ByteBuffer array =
        ByteBuffer.allocate(16 + size)
            .order(ByteOrder.LITTLE_ENDIAN)
            .putInt(1)
            .putInt(6)
            .putInt(6)
            .putInt(size)
            .put(packed, 0, size);
    String text =
        Samples.text("vtk/squares-base64-zlib-little-32.vtu")
            .replaceFirst(
                "(Name=\"rho\"[^>]*>)[^<]*",
                "$1" + Base64.getEncoder().encodeToString(array.array()));
    Path file = Files.writeString(directory.resolve("grown"), text);
    assertThatThrownBy(() -> FieldFile.readArray(file, "rho"))
        .isInstanceOf(FormatException.class)
        .hasMessageContaining("does not hold the 6 bytes");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "squares-raw-zlib-big-64.vtu",
        "squares-base64-none-little-32.vtu",
        "squares-51-binary.vtk",
        "squares-42-ascii.vtk",
        "squares-raw.vtr",
        "squares-vtp-51-binary.vtk"
      })
  void aFileCutOffAnywhereIsRefusedOrHasLostNothingThatIsRead(String name) throws IOException {
    byte[] whole = Files.readAllBytes(SAMPLES.resolve(name));
    for (int length = 0; length < whole.length; length++) {
      Path file = Files.write(directory.resolve("cut" + length), Arrays.copyOf(whole, length));
      if (Fuzz.takes("vtk", file)) {
        assertThat(FieldFile.readArray(file, "rho").on(MeshFile.read(file)).values())
            .as("%s bytes", length)
            .containsExactly(5, 7);
      }
    }
  }

  private static void assertSquares(Path file, String velocity) throws IOException {
    Mesh mesh = MeshFile.read(file);
    assertThat(Samples.points(mesh))
        .containsExactly(
            Samples.points(Mesh.box(2, 1).mapped(x -> new double[] {2 * x[0], x[1]})),
            within(1e-15));
    assertThat(FieldFile.readArray(file, "cell:rho").on(mesh).values()).containsExactly(5, 7);
    Field field = FieldFile.readArray(file, velocity).on(mesh);
    assertThat(field.space().size()).isEqualTo(6);
    for (int c = 0; c < 3; c++) {
      int axis = c;
      assertThat(field.component(c))
          .isEqualTo(field.space().interpolate(x -> axis < 2 ? x[axis] : 1));
    }
  }

  @Test
  void partsThatTouchAreJoinedAndHiddenCellsAreLeftOut() throws IOException {
    Path file =
        Files.writeString(
            directory.resolve("parts"),
            """
            # vtk DataFile Version 3.0

            ASCII
            DATASET UNSTRUCTURED_GRID
            POINTS 5 double 0 0 0 1 0 0 2 0 0 2 0 0 3 0 0
            CELLS 4 12 2 0 1 2 1 2 2 3 4 2 0 4
            CELL_TYPES 4 3 3 3 3
            CELL_DATA 4 FIELD flags 1 vtkGhostType 1 4 unsigned_char 0 0 0 32
            """);
    Mesh mesh = MeshFile.read(file);
    assertThat(mesh.volume()).isEqualTo(3);
    assertThat(Space.continuous(mesh, 1).size()).isEqualTo(4);
  }
}
