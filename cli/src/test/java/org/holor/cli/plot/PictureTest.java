package org.holor.cli.plot;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.awt.Color;
import java.util.List;
import org.holor.io.Field;
import org.holor.mesh.Mesh;
import org.holor.mesh.Shape;
import org.holor.space.Space;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PictureTest {
  @Test
  void eachPixelOfAMixedCurvedMeshHoldsTheFieldAtItsCentre() {
    // The unit square, whose inner edges are bent.
    Mesh mesh =
        Mesh.builder(2, new double[] {0, 0, 0.5, 0, 1, 0, 0, 1, 0.5, 1, 1, 1})
            .add(Shape.QUADRILATERAL, 0, 1, 4, 3)
            .add(Shape.TRIANGLE, 1, 2, 5, 1, 4, 5)
            .build()
            .curved(2, x -> new double[] {x[0] + x[0] * (1 - x[0]) * x[1] * (1 - x[1]), x[1]});
    Space space = Space.continuous(mesh, 2);
    Raster raster =
        Raster.of(Facets.of(new Field(space, space.interpolate(x -> x[0] + 2 * x[1]))), 104);
    for (int row = 3; row < 101; row++) {
      for (int column = 3; column < 101; column++) {
        double x = (column - 1.5) / 100;
        double y = 1 - (row - 1.5) / 100;
        assertThat(raster.value[row * raster.width + column]).isCloseTo(x + 2 * y, within(1e-3));
      }
    }
    assertThat(raster.facet[0]).isEqualTo(Raster.NOTHING);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2})
  void theDifferenceOfTwoSpacesIsExact(int n) {
    Mesh coarse = Mesh.box(2, 2);
    Space high = Space.continuous(coarse, 2);
    Space low = Space.discontinuous(coarse.subdivide(n), 1);
    Field difference =
        new Picture(coarse, List.of(), true)
            .difference(
                new Field(low, low.interpolate(x -> x[1])),
                new Field(high, high.interpolate(x -> x[0] * x[0])));
    assertThat(difference.space().l2Error(difference.values(), x -> x[1] - x[0] * x[0]))
        .isLessThan(1e-14);
  }

  @Test
  void theColourBarGrowsLighterInEvenSteps() {
    double step = (lightness(1) - lightness(0)) / 8;
    assertThat(step).isGreaterThan(8);
    for (int i = 0; i < 8; i++) {
      assertThat(lightness((i + 1) / 8.0) - lightness(i / 8.0))
          .isCloseTo(step, withinPercentage(20));
    }
  }

  @Test
  void ticksAreRoundNumbersAtAnyScale() {
    assertThat(labels(new Scale(0.67, 1.49))).containsExactly("0.8", "1", "1.2", "1.4");
    assertThat(labels(new Scale(-7e-200, 7e-200))).containsExactly("-5e-200", "0", "5e-200");
  }

  private static List<String> labels(Scale scale) {
    return scale.ticks().stream().map(scale::label).toList();
  }

  /** CIE L*, which is not the measure that the palette was built in. */
  private static double lightness(double t) {
    Color c = Palette.RISING.at(t);
    return 116
            * Math.cbrt(
                0.2126 * linear(c.getRed())
                    + 0.7152 * linear(c.getGreen())
                    + 0.0722 * linear(c.getBlue()))
        - 16;
  }

  private static double linear(int level) {
    return Math.pow((level / 255.0 + 0.055) / 1.055, 2.4);
  }

  @Test
  void aMapShowsTheFieldAtEachLongitudeAndLatitude() {
    Mesh grid = Mesh.latLon(new double[] {150, 180, -150}, new double[] {90, 60, 30});
    Space space = Space.discontinuous(grid, 8);
    Raster map = Raster.of(Facets.of(new Field(space, space.interpolate(x -> x[1] + x[2]))), 124);
    assertThat(map.legend).isEqualTo("longitude 150 to 210, latitude 30 to 90");
    for (int pixel = 0; pixel < 120 * 120; pixel++) {
      double longitude = Math.toRadians(150.25 + pixel % 120 * 0.5);
      double latitude = Math.toRadians(89.75 - Math.floorDiv(pixel, 120) * 0.5);
      assertThat(map.value[(2 + pixel / 120) * 124 + 2 + pixel % 120])
          .isCloseTo(Math.cos(latitude) * Math.sin(longitude) + Math.sin(latitude), within(1e-4));
    }
  }
}
