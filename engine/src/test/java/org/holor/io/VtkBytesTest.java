package org.holor.io;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.holor.mesh.Mesh;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Arrays of bytes and of bits, spelled as VTK spells them, on three segments. */
class VtkBytesTest {
  @TempDir Path directory;

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void coloursAreTheirBytes(boolean binary) throws IOException {
    Path file =
        save(
            binary,
            "COLOR_SCALARS r%%20g 2\n"
                + (binary
                    ? bytes(1, 10, 127, 128, 254, 255)
                    : "0.00392157 0.0392157 0.498039 0.501961 0.996078 1"));
    Mesh mesh = MeshFile.read(file);
    assertThat(FieldFile.read(file).on(mesh).values()).containsExactly(1, 10, 127, 128, 254, 255);
    assertThat(FieldFile.readArray(file, "r g").components()).isEqualTo(2);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void ghostFlagsMayBeColours(boolean binary) throws IOException {
    String flags = binary ? bytes(1, 2, 32) : "0.00392157 0.00784314 0.12549";
    Mesh mesh = MeshFile.read(save(binary, "COLOR_SCALARS vtkGhostType 1\n" + flags));
    assertThat(mesh.volume()).isEqualTo(2);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void bitsAreReadByNameAndVariantsArePassed(boolean binary) throws IOException {
    Path file =
        save(
            binary,
            "FIELD f 3\nv 1 3 variant\n6 0\n6 1\n6 2\nwet 1 3 bit\n%s\nu 1 3 int\n%s"
                .formatted(binary ? bytes(0b11000000) : "1 1 0", ints(binary, 4, 5, 6)));
    Mesh mesh = MeshFile.read(file);
    assertThat(FieldFile.readArray(file, "wet").on(mesh).values()).containsExactly(1, 1, 0);
    assertThat(FieldFile.read(file).on(mesh).values()).containsExactly(4, 5, 6);
  }

  @Test
  void bitsAreReadFromXml() throws IOException {
    String bits = "<DataArray type='Bit' Name='wet' format='binary'>AQAAAIA=</DataArray>";
    Path file =
        Samples.edited(
            "vtk/squares-base64-none-little-32.vtu",
            "</CellData>",
            bits + "</CellData>",
            directory);
    assertThat(FieldFile.readArray(file, "wet").on(MeshFile.read(file)).values())
        .containsExactly(1, 0);
  }

  @Test
  void coloursAsTextEndAtOne() throws IOException {
    Path file = save(false, "COLOR_SCALARS c 1\n0 1 255");
    Samples.assertRefused(() -> FieldFile.read(file), file, 0, "from 0 to 1");
  }

  private Path save(boolean binary, String cellData) throws IOException {
    return Files.writeString(
        directory.resolve("made.vtk"),
        String.join(
            "\n",
            "# vtk DataFile Version 4.2\n",
            binary ? "BINARY" : "ASCII",
            "DATASET UNSTRUCTURED_GRID\nPOINTS 4 int",
            ints(binary, 0, 0, 0, 1, 0, 0, 3, 0, 0, 7, 0, 0),
            "CELLS 3 9",
            ints(binary, 2, 0, 1, 2, 1, 2, 2, 2, 3),
            "CELL_TYPES 3",
            ints(binary, 3, 3, 3),
            "CELL_DATA 3",
            cellData),
        StandardCharsets.ISO_8859_1);
  }

  private static String ints(boolean binary, int... values) {
    ByteBuffer buffer = ByteBuffer.allocate(4 * values.length);
    buffer.asIntBuffer().put(values);
    return binary
        ? StandardCharsets.ISO_8859_1.decode(buffer).toString()
        : Arrays.toString(values).replaceAll("[\\[\\],]", "");
  }

  private static String bytes(int... values) {
    return new String(values, 0, values.length);
  }
}
