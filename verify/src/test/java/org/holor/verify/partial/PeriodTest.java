package org.holor.verify.partial;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.holor.verify.Close.assertClose;
import static org.holor.verify.Close.restrict;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.holor.mesh.Mesh;
import org.holor.space.Space;
import org.holor.transfer.Invariant;
import org.holor.transfer.Transfer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Space that repeats along some axes. */
class PeriodTest {
  private static final double[] LATITUDES = {-60, -10, 60};

  @ParameterizedTest
  @ValueSource(doubles = {-180, -7.5, 725})
  void longitudesMayStartAtAnyMeridian(double start) {
    Grid source = new Grid(Grid.uneven(1, 7, 0, 360).cuts()[0], LATITUDES);
    Grid target =
        new Grid(Grid.uneven(1, 5, start, start + 360).cuts()[0], new double[] {-60, 5, 60});
    double[] u = Fields.noise(source.count(), 1);
    double[][] images = new double[5][];
    for (int k = 0; k < images.length; k++) {
      double shift = 360.0 * (k - 1);
      Grid image =
          new Grid(Arrays.stream(source.cuts()[0]).map(x -> x + shift).toArray(), LATITUDES);
      images[k] = target.remap(image, u, Invariant.OVERLAP_MASS);
    }
    Transfer.Builder builder = Transfer.across(source.means(), target.means());
    assertClose(restrict(builder.period(360, 0).build(), u), Fields.total(images), 1e-13);
    assertClose(restrict(builder.period(360).build(), u), Fields.total(images), 1e-13);
    assertThatIllegalArgumentException().isThrownBy(builder.period(0, 0)::build);
  }

  @Test
  void aWindowMayLieAcrossTheSeam() {
    Space source = Space.continuous(Mesh.rectilinear(new double[] {0, 100, 180, 360}), 1);
    Space window = new Grid(new double[] {-30, -10, 20}).means();
    double[] u = source.interpolate(x -> Math.abs(x[0] - 180));
    assertClose(
        restrict(
            Transfer.across(source, window).period(360).keep(Invariant.OVERLAP_MEAN).build(), u),
        new double[] {160, 180 - 250 / 30.0},
        1e-13);
  }

  /** On even cells, that is so only if the stencils go on across the seam. */
  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  void aReconstructionDoesNotSeeTheSeam(int degree) {
    Space source = Space.discontinuous(Mesh.box(8), 0),
        target = Space.discontinuous(Mesh.box(16), 0);
    Transfer transfer = Transfer.across(source, target).period(1).reconstruct(degree).build();
    double[] u = Fields.noise(8, 1), v = restrict(transfer, u);
    double[] turned = IntStream.range(0, 8).mapToDouble(i -> u[(i + 3) % 8]).toArray();
    assertClose(
        restrict(transfer, turned),
        IntStream.range(0, 16).mapToDouble(i -> v[(i + 6) % 16]).toArray(),
        1e-14);
    if (degree == 1) {
      assertThat(v[0]).isCloseTo(u[0] - (u[1] - u[7]) / 8, within(1e-12));
    }
  }
}
