package org.holor.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.holor.mesh.Mesh;
import org.holor.space.Space;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** NaN and fill values in the files of fields. */
class MissingValuesTest {
  private static final double NONE = Double.NaN;

  @TempDir Path directory;

  @ParameterizedTest
  @ValueSource(strings = {"u.gf", "u.npy", "u.csv", "u.vtu"})
  void aMissingVertexReadsBackAndSpoilsNoOtherElement(String name) throws IOException {
    Path file = directory.resolve(name);
    for (int degree = 1; degree <= 3; degree++) {
      Space space = Space.continuous(Mesh.box(3, 1), degree);
      double[] u = space.interpolate(x -> x[0] + x[1] < 1e-9 ? NONE : 1 + x[0] * x[1]);
      FieldFile.write(new Field(space, u), file);
      double[] read = withMissing(file, NONE).in(space).values();
      double[] x = space.points();
      for (int i = 0; i < u.length; i++) {
        // A VTU file has other nodes from degree 3, and those of the first element depend on it.
        if (degree < 3 || !name.equals("u.vtu") || x[2 * i] > 0.33 || Double.isNaN(u[i])) {
          assertThat(read[i]).isCloseTo(u[i], within(1e-14));
        }
      }
      assertThatExceptionOfType(FormatException.class)
          .isThrownBy(() -> FieldFile.read(file))
          .withMessageContaining("If that marks a missing value");
    }
  }

  @Test
  void anElementThatIsMissingBesideAConstantIsAJump() throws IOException {
    Path file = directory.resolve("u.vtu");
    Space space = Space.discontinuous(Mesh.box(2), 2);
    double[] u = {NONE, NONE, NONE, 1, 1, 1};
    FieldFile.write(new Field(space, u), file);
    assertThat(withMissing(file, NONE).on(space.mesh()).values()).containsExactly(u, within(1e-14));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      textBlock =
          """
          NaN|1.5|-nan @ NaN
          NA|1.5|"NA" @ NaN
          u|#N/A|1,5|-nan(ind) @ NaN
          ,u|0,NA|1,1.5|2,nan @ NaN
          -9999|1.5|NaN @ -9999
          9.969209968386869e36|1.5|9.96920997e+36 @ 9.96921e36
          9.96921e36|1.5|9.969209968386869e36 @ 9.969209968386869e36
          -999.9000244140625|1.5|-999.9 @ -999.9
          """)
  void eachSpellingOfAMissingValueIsNaN(String text, double fill) throws IOException {
    assertThat(column(text, fill)).containsExactly(new double[] {NONE, 1.5, NONE}, within(0.0));
  }

  @ParameterizedTest
  @CsvSource({"1e-60, 0", "-9999.0001, -9999", "2e300, 1e300", "1.000001e20, 1e20"})
  void aValueNearTheFillIsKept(double value, double fill) throws IOException {
    assertThat(column("0.5|" + value + "|0.5", fill)).containsExactly(0.5, value, 0.5);
  }

  @Test
  void aViewAndAnArrayTakeAFill() throws IOException {
    for (String text : withValues("1e20")) {
      Path file = Files.writeString(directory.resolve("u"), text);
      assertThat(withMissing(file, 1e20).on(Mesh.box(2)).values())
          .containsExactly(new double[] {NONE, 2}, within(0.0));
    }
  }

  @Test
  void infinityIsNeverMissing() throws IOException {
    for (String text : withValues("-inf")) {
      Path file = Files.writeString(directory.resolve("u"), text);
      assertThatExceptionOfType(FormatException.class)
          .isThrownBy(() -> withMissing(file, NONE))
          .withMessageContaining("Mend the program");
    }
    assertThatExceptionOfType(FormatException.class).isThrownBy(() -> column("1|inf|2", NONE));
  }

  /** Means on two segments as Gmsh, VTK and MFEM have them. The second is 2. */
  private static String[] withValues(String first) {
    return Stream.of(
            """
            $MeshFormat|2.2 0 8|$EndMeshFormat|$Nodes|3|1 0 0 0|2 0.5 0 0|3 1 0 0|$EndNodes|\
            $Elements|2|1 1 0 1 2|2 1 0 2 3|$EndElements|\
            $ElementData|1|"u"|1|0|3|0|1|2|1 X|2 2|$EndElementData|\
            """,
            """
            # vtk DataFile Version 4.2|u|ASCII|DATASET STRUCTURED_POINTS|DIMENSIONS 3 1 1|\
            SPACING 0.5 1 1|ORIGIN 0 0 0|CELL_DATA 2|FIELD f 1|u 1 2 float|X 2|\
            """,
            "FiniteElementSpace|FiniteElementCollection: L2_1D_P0|VDim: 1|Ordering: 0||X|2|")
        .map(text -> text.replace('|', '\n').replace("X", first))
        .toArray(String[]::new);
  }

  private double[] column(String text, double fill) throws IOException {
    Path file = Files.writeString(directory.resolve("u.csv"), text.replace('|', '\n'));
    return withMissing(file, fill).in(Space.discontinuous(Mesh.box(3), 0)).values();
  }

  private static FieldFile withMissing(Path file, double fill) throws IOException {
    return FieldFile.readWithMissing(file, null, fill, warning -> {});
  }
}
