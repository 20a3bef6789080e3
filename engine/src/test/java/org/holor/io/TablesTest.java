package org.holor.io;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.holor.mesh.Mesh;
import org.holor.space.Layout;
import org.holor.space.Space;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TablesTest {
  @TempDir Path directory;

  @ParameterizedTest
  @ValueSource(
      strings = {
        "little-64-c",
        "little-64-f",
        "little-32-c",
        "little-32-f",
        "big-64-c",
        "big-64-f",
        "big-32-c",
        "big-32-f",
        "version-2"
      })
  void everyArrayThatNumPySavedGivesTheSameRows(String name) throws IOException {
    assertThat(Samples.rows(Samples.DIRECTORY.resolve("npy/" + name + ".npy")))
        .isEqualTo(Samples.VALUES);
  }

  @Test
  void anArrayIsWrittenAsNumPyWritesIt() throws IOException {
    Path file = directory.resolve("u.npy");
    Space space = Space.discontinuous(Mesh.box(3), 0);
    FieldFile.write(new Field(space, Samples.VALUES, Layout.interleaved(2)), file);
    assertThat(file).hasSameBinaryContentAs(Samples.DIRECTORY.resolve("npy/little-64-c.npy"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          <f8; <c8; astype(float)
          (3, 2), }; (3,1,2),}; Reshape
          (3, 2); (0, 2); Reshape
          (3, 2); (2, 2); Save one array
          '(3, 2), }        '; (999999999, 2), }; cut off
          shape; shame; numpy.save
          """)
  void aFaultInAnArrayIsRefused(String piece, String replacement, String words) throws IOException {
    Path file = Samples.edited("npy/little-64-c.npy", piece, replacement, directory);
    Samples.assertRefused(() -> FieldFile.read(file), file, 0, words);
  }

  @Test
  void notANumberInAnArrayIsRefusedAtItsIndex() throws IOException {
    byte[] bytes = Files.readAllBytes(Samples.DIRECTORY.resolve("npy/big-64-f.npy"));
    ByteBuffer.wrap(bytes).putDouble(bytes.length - 16, Double.NaN);
    Path file = Files.write(directory.resolve("u"), bytes);
    Samples.assertRefused(() -> FieldFile.read(file), file, 0, "[1, 1] is NaN");
  }

  @Test
  void aTableNamesNoSpaceAndIsToldWhenItLiesOnItsSide() throws IOException {
    Path file = Samples.DIRECTORY.resolve("csv/commas.csv");
    assertThat(FieldFile.read(file).space(Mesh.box(2))).isEmpty();
    Samples.assertRefused(
        () -> FieldFile.read(file).in(Space.discontinuous(Mesh.box(2), 0)), file, 0, "Transpose");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "1.5,-2|.25,30|-0.125,+4.5",
        "1.5, -2,|0.25, 30,||,,|-0.125, 4.5,|",
        "  1.5D+00  -2.0d0 # first|2.5E-01 30|# last|-0.125\t4.5",
        "2024 results||Run 5|u (m/s),v (m/s)|1.5,-2|0.25,30|-0.125,4.5",
        "sep=;|u;v|1,5;-2|0,25;30|-0,125;4,5",
        "1.5;-2|0.25;30|-0.125;4.5",
        "u\tv|1,5\t-2|0,25\t30|-0,125\t4,5",
        "1,5 -2,0|0,25 30,0|-0,125 4,5",
        "\"u\",\"v\"|\"1,5\",-2|\"0,25\",30|\"-0,125\",\"4,5\"",
        ",0,1|0,1.5,-2|1,0.25,30|2,-0.125,4.5",
        "\"\",\"u\",\"v\"|\"1\",1.5,-2|\"2\",0.25,30|\"3\",-0.125,4.5",
        "1.5,−2|0.25,30|−0.125,4.5"
      })
  void everySpellingGivesTheSameRows(String text) throws IOException {
    Path file = csv(text);
    assertThat(FieldFile.read(file).components()).isEqualTo(2);
    assertThat(Samples.rows(file)).isEqualTo(Samples.VALUES);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          1,5|2,05; 1.5 2.05
          1,5|2|3,5; 1.5 2 3.5
          2|1,5; 2 1.5
          density|1,5|2,5; 1.5 2.5
          u,v|1,5|2,5; 1 5 2 5
          1,5|2,5.5; 1 5 2 5.5
          1,5|2,-5; 1 5 2 -5
          """)
  void anotherRowOrTheHeaderSettlesAComma(String text, String values) throws IOException {
    assertThat(Samples.rows(csv(text)))
        .isEqualTo(Arrays.stream(values.split(" ")).mapToDouble(Double::parseDouble).toArray());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      textBlock =
          """
          1,5|2,5 @ 1 @ either one number with a decimal comma or two
          1,5|2,5|3 @ 1 @ either one number with a decimal comma or two
          NA|1.5|2.5 @ 1 @ neither a row of numbers nor a header
          '#DIV/0!|1.5|2.5' @ 1 @ neither a row of numbers nor a header
          '# a note|#N/A,2|1.5,3' @ 2 @ Mend its first cell
          u,v|1.5,2|3 @ 3 @ have 2 columns, but this has 1
          1.5,2,3|1.5,,3 @ 2 @ a cell is empty
          NaN,1|2.5,3 @ 1 @ must be finite
          1.5|1e999 @ 2 @ must be finite
          1.5|#N/A|2.5 @ 2 @ '#N/A'
          1,5;2|1.234,5;3 @ 2 @ do not group digits
          1.5|2.5|total @ 3 @ keep only plain numbers
          u,v|n/a,-2.0|0.5,3 @ 2 @ Mend its first cell
          u,v|,-2.0|0.5,3 @ 2 @ Mend its first cell
          only|words @ 0 @ rows of numbers
          """)
  void aFaultInCsvIsRefusedAtItsLine(String text, int line, String words) throws IOException {
    Path file = csv(text);
    Samples.assertRefused(() -> FieldFile.read(file), file, line, words);
  }

  private Path csv(String text) throws IOException {
    return Files.writeString(directory.resolve("u"), text.replace('|', '\n'));
  }
}
