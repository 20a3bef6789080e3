package org.holor.verify.sphere;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.holor.verify.Close.assertAlike;
import static org.holor.verify.Close.assertClose;
import static org.holor.verify.Close.assertWithin;
import static org.holor.verify.Close.dot;
import static org.holor.verify.Close.filled;
import static org.holor.verify.Close.restrict;
import static org.holor.verify.Close.sum;
import static org.holor.verify.Close.zeroed;
import static org.holor.verify.sphere.Fields.noise;
import static org.holor.verify.sphere.Globe.ASKEW;
import static org.holor.verify.sphere.Globe.edges;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.holor.space.Layout;
import org.holor.space.Space;
import org.holor.transfer.Invariant;
import org.holor.transfer.Transfer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Masks, regions and meshes that cover a part of the sphere. */
class PartialDataTest {
  private static final Globe TARGET = Globe.cubed(3).moved(x -> x.turned(ASKEW, 0.7));
  private static final double[] AREAS = TARGET.areas();

  @ParameterizedTest
  @EnumSource(names = {"LAT_LON", "HORSESHOES", "GRID_ACROSS_THE_DATE_LINE", "CAP_OF_POLYGONS"})
  void landIsLeftOutOfMeansMassesAndTotals(Specimen specimen) {
    Globe source = specimen.globe();
    double[] u = noise(source.count()), areas = source.areas();
    Arrays.setAll(u, s -> source.cells().get(s).corners().get(0).y() > 0.2 ? Double.NaN : u[s]);
    double[] sea = Arrays.stream(u).map(x -> Double.isNaN(x) ? 0 : 1).toArray();
    double[][] shared = TARGET.overlaps(source);
    double[] masses = each(t -> dot(shared[t], zeroed(u)));
    Transfer.Builder builder = Transfer.across(source.means(), TARGET.means()).skipMissing();
    Transfer mean = builder.keep(Invariant.OVERLAP_MEAN).build();
    assertAlike(restrict(mean, u), each(t -> masses[t] / dot(shared[t], sea)), 1e-11);
    assertClose(mean.targetCoverage(), each(t -> sum(shared[t]) / AREAS[t]), 1e-12);
    builder.keep(Invariant.OVERLAP_MASS);
    assertClose(restrict(builder.build(), u), each(t -> masses[t] / AREAS[t]), 1e-12);
    double[] totals = IntStream.range(0, u.length).mapToDouble(s -> u[s] * areas[s]).toArray();
    assertClose(restrict(builder.totals().build(), totals), masses, 1e-12);
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2})
  void aCoastDoesNotShowInAConstant(int degree) {
    Globe source = Globe.latLon(24, 12);
    double[] u = source.means().interpolate(x -> x[0] + x[2] > 0.3 ? Double.NaN : 5);
    double[] sea = Arrays.stream(u).map(x -> Double.isNaN(x) ? 0 : 1).toArray();
    double[][] shared = TARGET.overlaps(source);
    Space target = Space.discontinuous(TARGET.mesh(), degree);
    int nodes = target.size() / TARGET.count();
    assertAlike(
        restrict(
            Transfer.across(source.means(), target).skipMissing().reconstruct(degree + 1).build(),
            u),
        IntStream.range(0, target.size())
            .mapToDouble(i -> dot(shared[i / nodes], sea) > 0 ? 5 : Double.NaN)
            .toArray(),
        1e-10);
  }

  @Test
  void constantsAreContinuedFromTheNearestCell() {
    double[] u = {1, 2, 3, 4};
    Space band = Globe.latLon(edges(0, 360, 4), new double[] {-20, 30}).means();
    Transfer transfer =
        Transfer.across(band, Globe.latLon(8, 6).means()).keep(Invariant.CONSTANTS).build();
    assertClose(
        restrict(transfer, u),
        IntStream.range(0, 48).mapToDouble(t -> u[t % 8 / 2]).toArray(),
        1e-12);
  }

  @Test
  void massMovesToTheNearestCell() {
    Globe source = Globe.latLon(8, 6),
        band = Globe.latLon(edges(0, 360, 4), new double[] {-20, 30});
    double[] u = noise(48), areas = source.areas(), right = new double[4];
    for (int s = 0; s < u.length; s++) {
      right[s % 8 / 2] += u[s] * areas[s] / band.areas()[0];
    }
    assertClose(
        restrict(Transfer.across(source.means(), band.means()).keep(Invariant.MASS).build(), u),
        right,
        1e-12);
  }

  @ParameterizedTest
  @EnumSource(names = {"MASS", "CONSTANTS", "OVERLAP_MASS", "OVERLAP_MEAN"})
  void eachChoiceHoldsForPolynomialsOnARegion(Invariant kept) {
    Space region = Space.discontinuous(Specimen.GRID_ACROSS_THE_DATE_LINE.globe().mesh(), 2);
    Space whole = Space.discontinuous(TARGET.mesh(), 1);
    for (Transfer.Builder builder :
        List.of(Transfer.across(region, whole), Transfer.across(whole, region))) {
      Transfer transfer = builder.keep(kept).build();
      Space source = transfer.high(), target = transfer.low();
      double[] u = noise(source.size()), v = restrict(transfer, u);
      if (kept == Invariant.MASS || (kept == Invariant.OVERLAP_MASS && source.equals(region))) {
        assertThat(target.integral(v)).isCloseTo(source.integral(u), within(1e-12));
      } else {
        assertWithin(
            Arrays.stream(restrict(transfer, filled(source, 1))).filter(Double::isFinite).toArray(),
            1,
            1,
            1e-10);
      }
      assertAlike(restrict(builder.matrixFree().threads(2).build(), u), v, 1e-10);
    }
  }

  @Test
  void regionsDoNotMix() {
    Globe source = Globe.latLon(8, 4);
    int[] from = IntStream.range(0, source.count()).map(s -> s % 3).toArray();
    int[] to = IntStream.range(0, TARGET.count()).map(t -> t % 2).toArray();
    double[][] shared = TARGET.overlaps(source);
    for (int t = 0; t < to.length; t++) {
      for (int s = 0; s < from.length; s++) {
        shared[t][s] *= from[s] == to[t] ? 1 : 0;
      }
    }
    double[] u = noise(from.length);
    Transfer transfer =
        Transfer.across(source.means(), TARGET.means())
            .regions(from, to)
            .keep(Invariant.OVERLAP_MEAN)
            .build();
    assertAlike(restrict(transfer, u), each(t -> dot(shared[t], u) / sum(shared[t])), 1e-11);
  }

  @Test
  void fractionsStayInRangeAndKeepTheirAreas() {
    Space source = Globe.latLon(24, 12).means(), target = Space.discontinuous(TARGET.mesh(), 1);
    double[] land = source.interpolate(x -> x[0] + x[2] > 0.3 ? 1 : 0);
    double[] u =
        IntStream.range(0, 2 * land.length)
            .mapToDouble(i -> i % 2 == 0 ? land[i / 2] : 1 - land[i / 2])
            .toArray();
    double[] v = new double[2 * target.size()];
    Transfer.across(source, target)
        .reconstruct(2)
        .fractions()
        .build()
        .restrict(u, Layout.interleaved(2), v, Layout.blocks(2));
    assertWithin(v, 0, 1, 1e-14);
    assertWithin(
        IntStream.range(0, target.size()).mapToDouble(i -> v[i] + v[target.size() + i]).toArray(),
        1,
        1,
        1e-12);
    assertThat(target.integral(Arrays.copyOf(v, target.size())))
        .isCloseTo(source.integral(land), within(1e-12));
  }

  private static double[] each(IntToDoubleFunction ofTarget) {
    return IntStream.range(0, TARGET.count()).mapToDouble(ofTarget).toArray();
  }
}
