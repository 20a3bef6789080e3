package org.holor.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.awt.Color;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.util.Arrays;
import javax.imageio.ImageIO;
import org.holor.io.FieldFile;
import org.holor.mesh.Mesh;
import org.holor.space.Space;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The command on surfaces and on the sphere. */
class SurfacesTest extends Workspace {
  /** The octants of a sphere, the northern four first, with the values 1 to 8. */
  private void octahedron(String name, int radius) throws IOException {
    legacy(
        name,
        """
        POLYDATA POINTS 6 double R 0 0 0 R 0 -R 0 0 0 -R 0 0 0 R 0 0 -R
        POLYGONS 8 32 3 0 1 4 3 1 2 4 3 2 3 4 3 3 0 4 3 0 1 5 3 1 2 5 3 2 3 5 3 3 0 5
        CELL_DATA 8 FIELD f 1 u 1 8 double 1 2 3 4 5 6 7 8
        """
            .replace(" R", " " + radius)
            .replace("-R", "-" + radius));
  }

  @BeforeEach
  void writeSpheres() throws IOException {
    octahedron("octants.vtk", 1);
    save("cube.vtu", Mesh.cubedSphere(1));
  }

  @Test
  void eachFaceOfTheCubeTakesTheMeanOfItsFourOctants() throws IOException {
    Run run = holor("remap octants.vtk octants.vtk cube.vtu --sphere -o v.vtu --json");
    assertThat(run.number("low_volume")).isCloseTo(4 * Math.PI, within(1e-13));
    assertThat(array("v.vtu", "u"))
        .containsExactly(new double[] {4.5, 3.5, 4.5, 5.5, 6.5, 2.5}, within(1e-13));
  }

  @Test
  void twoRadiiAreTakenForOneWithAWarning() throws IOException {
    octahedron("earth.vtk", 6371);
    Run run = holor("remap earth.vtk earth.vtk cube.vtu --sphere -o v.vtu --json");
    assertThat(run.err()).contains("radius 1.0", "6371");
    assertThat(run.number("low_integral") / (4 * Math.PI * 6371 * 6371))
        .isCloseTo(4.5, within(1e-13));
    assertThat(array("v.vtu", "u")[5]).isCloseTo(2.5, within(1e-13));
  }

  @Test
  void theWeightsOnTheSphereAreQuarters() throws IOException {
    holor("matrix octants.vtk -p 0 --target cube.vtu --sphere -o w.mtx").done();
    assertThat(
            Files.readAllLines(file("w.mtx")).stream()
                .filter(line -> !line.startsWith("%"))
                .skip(1))
        .hasSize(24)
        .allSatisfy(
            line ->
                assertThat(Double.parseDouble(line.split(" ", 3)[2]))
                    .isCloseTo(0.25, within(1e-14)));
  }

  @Test
  void aFieldOfHighDegreeComesBackFromItsFileAndItsSubcells() throws IOException {
    Mesh sphere = Mesh.cubedSphere(3);
    save("u.vtu", Space.continuous(sphere, 4), U);
    holor("restrict u.vtu u.vtu --sphere -o means.npy").done();
    Run run = holor("prolong u.vtu means.npy --sphere -p 4 -o back.vtu --json");
    assertThat(run.number("high_integral")).isCloseTo(4 * Math.PI / 3, within(1e-6));
    assertThat(load("back.vtu", sphere).values())
        .containsExactly(load("u.vtu", sphere).values(), within(1e-9));
  }

  @Test
  void aFieldOnALatLonGridComesBackFromItsFile() throws IOException {
    Mesh grid = Mesh.latLon(new double[] {0, 100, 200, 360}, new double[] {90, 20, -90});
    Space space = Space.discontinuous(grid, 2);
    save("u.vtu", space, U);
    assertThat(FieldFile.read(file("u.vtu")).in(space).values())
        .containsExactly(space.interpolate(U), within(1e-13));
  }

  @Test
  void aMeshOffTheSphereIsRefusedByItsName() {
    assertThat(holor("remap octants.vtk octants.vtk square.mesh --sphere -o v.vtu").err())
        .contains("square.mesh", "3 coordinates", "drop --sphere");
  }

  @Test
  void theGapIsRefusedWithItsDistanceUnlessItIsAllowed() throws IOException {
    save("raised.mesh", Mesh.box(4, 4).mapped(x -> new double[] {x[0], x[1], 0.75}));
    String line = "remap square.mesh u.gf raised.mesh -q 2 -o v.gf --json";
    assertThat(holor(line).err()).contains("0.750 apart", "--gap");
    assertThat(holor(line + " --gap 0.7").err()).contains("0.750 apart");
    assertThat(holor(line + " --gap -1").err()).contains("--gap must be");
    assertThat(holor(line + " --gap 0.8").number("low_integral")).isCloseTo(5 / 6.0, within(1e-13));
  }

  /** The input's panel is 400 pixels wide and starts at (40, 58). */
  @ParameterizedTest
  @ValueSource(strings = {"octants.vtk", "cube.vtu"})
  void theSphereIsDrawnAsAMapWithNoHole(String target) throws IOException {
    holor("remap octants.vtk octants.vtk %s --sphere -o v.vtu --plot map.png".formatted(target))
        .done();
    BufferedImage map = ImageIO.read(file("map.png").toFile());
    for (int pixel = 0; pixel < 2 * 392 * 192; pixel++) {
      int panel = pixel / (392 * 192), x = 44 + 440 * panel + pixel % 392;
      assertThat(map.getRGB(x, 62 + pixel / 392 % 192)).isNotEqualTo(Color.WHITE.getRGB());
    }
    // From the date line eastwards, the octants have the values 3, 4, 1 and 2, and 4 more below.
    int[] green = new int[8];
    Arrays.setAll(
        green, k -> new Color(map.getRGB(90 + 100 * ((k + 2) % 4), k < 4 ? 108 : 208)).getGreen());
    assertThat(green).isSorted().doesNotHaveDuplicates();
  }
}
