package org.holor.verify.sphere;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.holor.verify.Close.assertClose;
import static org.holor.verify.Close.assertWithin;
import static org.holor.verify.Close.dot;
import static org.holor.verify.Close.filled;
import static org.holor.verify.Close.image;
import static org.holor.verify.Close.largestError;
import static org.holor.verify.Close.prolong;
import static org.holor.verify.Close.restrict;
import static org.holor.verify.Close.sum;
import static org.holor.verify.sphere.Fields.noise;
import static org.holor.verify.sphere.Globe.grid;

import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import org.holor.mesh.Mesh;
import org.holor.mesh.NodeSet;
import org.holor.space.Space;
import org.holor.transfer.MomentumTransfer;
import org.holor.transfer.Transfer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** Polynomials on the sphere, and those that are recovered from means. */
class HighOrderTest {
  @ParameterizedTest
  @CsvSource({
    "POLES_IN_CELLS, 3, LAT_LON, 0",
    "LAT_LON, 2, POLES_IN_CELLS, 2",
    "POLES_AT_VERTICES, 4, FALLING_AXES, 1",
    "FALLING_AXES, 3, LAT_LON, 2",
    "TRIANGLES, 2, POLES_ON_EDGES, 1",
    "CUBE, 2, HORSESHOES, 0",
    "REPEATED_CORNERS, 0, OCTAHEDRON, 3",
    "ZONAL_BANDS, 2, PINCHED_AT_THE_POLES, 0"
  })
  void eachTargetElementGetsTheMomentsOfARoughField(Specimen from, int p, Specimen to, int q) {
    Globe source = from.globe(), target = to.globe();
    Space high = Space.discontinuous(source.mesh(), p), low = Space.discontinuous(target.mesh(), q);
    IntFunction<ToDoubleFunction<Point>> field = Fields.rough(source, p),
        test = Fields.rough(target, q);
    double[] u = Fields.values(high, field), w = Fields.values(low, test), areas = target.areas();
    Transfer transfer = Transfer.across(high, low).build();
    double[] v = restrict(transfer, u), load = image(transfer.lowMass(), v);
    double[] found = new double[target.count()], right = new double[target.count()];
    for (int i = 0, each = w.length / found.length; i < w.length; i++) {
      found[i / each] += w[i] * load[i] / areas[i / each];
    }
    for (int t = 0; t < right.length; t++) {
      for (int s = 0; s < source.count(); s++) {
        ToDoubleFunction<Point> f = field.apply(s), g = test.apply(t);
        right[t] +=
            Meridians.integral(
                    source.cells().get(s),
                    target.cells().get(t),
                    x -> f.applyAsDouble(x) * g.applyAsDouble(x))
                / areas[t];
      }
    }
    assertClose(found, right, 1e-6);
    assertThat(low.integral(v)).isCloseTo(high.integral(u), within(1e-12));
    assertWithin(restrict(transfer, filled(high, 1)), 1, 1, 1e-12);
    Transfer free = Transfer.across(high, low).matrixFree().threads(2).build();
    assertClose(restrict(free, u), v, 1e-12);
    assertThat(dot(image(free::restrictTranspose, w, u.length), u))
        .isCloseTo(dot(w, v), within(1e-10));
  }

  @ParameterizedTest
  @CsvSource({"1, true", "2, false", "3, true", "4, false", "6, true"})
  void theOrderIsOneAboveTheDegree(int degree, boolean continuous) {
    double[] errors = new double[2];
    for (int level = 0; level < 2; level++) {
      int n = 4 << level;
      Space source = space(Mesh.cubedSphere(n), degree, continuous);
      Space target = space(Globe.cubed(n * 3 / 4).askew().mesh(), degree, !continuous);
      double[] v =
          restrict(Transfer.across(source, target).build(), source.interpolate(Fields::smooth));
      errors[level] = target.l2Error(v, Fields::smooth);
    }
    assertThat(order(errors)).isCloseTo(degree + 1, within(0.35));
  }

  @ParameterizedTest
  @CsvSource({"1, true", "2, false", "3, true"})
  void prolongationRecoversARoughFieldFromAFineGrid(int degree, boolean continuous) {
    Space high = space(Mesh.cubedSphere(2), degree, continuous);
    Transfer transfer =
        Transfer.across(high, Space.discontinuous(grid(24 * degree + 2, 12 * degree + 1), 0))
            .build();
    double[] u = noise(high.size());
    assertClose(prolong(transfer, restrict(transfer, u)), u, 1e-9);
  }

  @ParameterizedTest
  @CsvSource({"true", "false"})
  void subcellsGetTheirMeansAndGiveTheFieldBack(boolean continuous) {
    Globe coarse = Globe.latLon(4, 2);
    Space high = space(coarse.mesh(), 2, continuous);
    Space low = Space.discontinuous(coarse.mesh().subdivide(3, NodeSet.UNIFORM), 0);
    Transfer transfer = Transfer.between(high, low).build();
    double[] right = new double[low.size()], u = noise(high.size());
    for (int e = 0; e < right.length; e++) {
      double south = Math.PI / 6 * (3 * (e / 36 - 1) + e % 9 / 3), north = south + Math.PI / 6;
      right[e] =
          (Math.cos(north) - Math.cos(south) + north * Math.sin(north) - south * Math.sin(south))
              / (Math.sin(north) - Math.sin(south));
    }
    assertClose(restrict(transfer, high.interpolate(x -> Point.of(x).latitude())), right, 1e-12);
    assertClose(prolong(transfer, restrict(transfer, u)), u, 1e-9);
  }

  @Test
  void aWeightIsAFunctionOfThePointInSpace() {
    Globe source = Globe.latLon(12, 6), target = Globe.cubed(3);
    double[] u = noise(source.count()), right = new double[target.count()];
    for (int t = 0; t < right.length; t++) {
      Patch cell = target.cells().get(t);
      double[] masses =
          source.cells().stream()
              .mapToDouble(its -> Meridians.integral(cell, its, x -> 2 + x.x()))
              .toArray();
      right[t] = dot(masses, u) / sum(masses);
    }
    assertClose(
        restrict(Transfer.across(source.means(), target.means()).weight(x -> 2 + x[0]).build(), u),
        right,
        1e-4);
  }

  @Test
  void aUniformVelocityStaysSoUnderARoughDensity() {
    Mesh cubed = Mesh.cubedSphere(2), grid = grid(10, 5);
    Space density = Space.discontinuous(cubed, 0),
        means = Space.discontinuous(grid, 0),
        velocity = Space.continuous(cubed, 2);
    try (MomentumTransfer both =
        MomentumTransfer.of(Transfer.across(density, means), Transfer.across(velocity, means))) {
      double[] rho = new double[means.size()], v = rho.clone();
      both.restrict(noise(24), filled(velocity, 7), rho, v);
      assertWithin(v, 7, 7, 1e-11);
      assertThat(means.integral(rho)).isCloseTo(density.integral(noise(24)), within(1e-12));
    }
  }

  @ParameterizedTest
  @CsvSource({
    "grid, 1",
    "grid, 2",
    "grid, 3",
    "cubed, 1",
    "cubed, 2",
    "cubed, 3",
    "voronoi, 1",
    "voronoi, 2",
    "voronoi, 3"
  })
  void reconstructionHasItsOrderUpToThePoles(String kind, int degree) {
    double[] errors = new double[2];
    for (int level = 0; level < 2; level++) {
      int n = 8 << level;
      Mesh mesh =
          kind.equals("grid")
              ? grid(4 * n, 2 * n)
              : kind.equals("cubed") ? Mesh.cubedSphere(n) : Globe.voronoi(2 * n * n).mesh();
      Space source = Space.discontinuous(mesh, 0),
          target = Space.discontinuous(grid(3 * n + 1, 2 * n + 1), 0);
      double[] v =
          restrict(
              Transfer.across(source, target).reconstruct(degree).build(),
              source.project(Fields::smooth));
      errors[level] = largestError(v, target.project(Fields::smooth));
    }
    assertThat(order(errors)).isGreaterThan(degree + 0.4);
  }

  @ParameterizedTest
  @EnumSource(
      names = {
        "ONE_CELL",
        "ZONAL_BANDS",
        "FALLING_AXES",
        "HORSESHOES",
        "DARTS",
        "PINCHED_AT_THE_POLES"
      })
  void aRecoveredPolynomialHasItsCellsMean(Specimen specimen) {
    Space source = specimen.globe().means();
    double[] u = noise(source.size());
    for (int degree : new int[] {1, 3}) {
      assertClose(
          restrict(
              Transfer.across(source, specimen.globe().means()).reconstruct(degree).build(), u),
          u,
          1e-12);
    }
  }

  private static double order(double[] errors) {
    return Math.log(errors[0] / errors[1]) / Math.log(2);
  }

  private static Space space(Mesh mesh, int degree, boolean continuous) {
    return continuous ? Space.continuous(mesh, degree) : Space.discontinuous(mesh, degree);
  }
}
