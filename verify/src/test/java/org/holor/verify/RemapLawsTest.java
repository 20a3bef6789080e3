package org.holor.verify;

import static org.assertj.core.api.Assertions.assertThat;
import static org.holor.verify.Close.assertClose;
import static org.holor.verify.Close.assertWithin;
import static org.holor.verify.Close.filled;
import static org.holor.verify.Close.image;
import static org.holor.verify.Close.largestError;
import static org.holor.verify.Close.restrict;
import static org.holor.verify.ReferenceSpace.times;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.holor.mesh.Mesh;
import org.holor.space.Space;
import org.holor.transfer.Transfer;
import org.holor.verify.Sketch.Family;
import org.holor.verify.Sketch.Geometry;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Between any two meshes of one domain, R is conservative, positive, stable and of full order.
 * {@link LocalityTest} and {@link LocalValuesTest} have the other laws.
 */
@Tag("slowest")
class RemapLawsTest {
  @ParameterizedTest
  @MethodSource("org.holor.verify.SpacePair#all")
  void theMassOfRoughFieldsAndConstantsAreKeptAtOnce(SpacePair pair) {
    for (double[] u : pair.roughFields(pair.source)) {
      double change = pair.target.integral(restrict(pair.transfer(), u)) - pair.source.integral(u);
      // The L2 norm bounds the integral of |u| over the unit box.
      assertThat(Math.abs(change) / pair.reference().source.norm(u)).as("mass").isLessThan(1e-13);
    }
    double[] ones = restrict(pair.transfer(), filled(pair.source, 1));
    assertThat(largestError(ones, filled(pair.target, 1))).as("constants").isLessThan(3e-12);
  }

  @ParameterizedTest
  @MethodSource("org.holor.verify.SpacePair#means")
  void betweenMeansNoWeightIsNegative(SpacePair pair) {
    double[] weights = pair.transfer().restrictionMatrix().values();
    assertThat(Arrays.stream(weights).min().orElseThrow()).isGreaterThanOrEqualTo(-0.0);
  }

  @ParameterizedTest
  @MethodSource("org.holor.verify.SpacePair#discontinuous")
  void zerosAndOnesHaveMeansBetweenThemAtAnyDegree(SpacePair pair) {
    for (double[] u : pair.zerosAndOnes()) {
      assertWithin(pair.reference().target.means(restrict(pair.transfer(), u)), 0, 1, 3e-12);
    }
  }

  /** By the power method on M_H^-1 R^T M_L R, with the reference's mass matrices. */
  @ParameterizedTest
  @MethodSource("org.holor.verify.SpacePair#all")
  void theNormOfRIsUnderElevenTenths(SpacePair pair) {
    ReferenceSpace source = pair.reference().source;
    ReferenceSpace target = pair.reference().target;
    double[] u = pair.meshes.random().doubles(pair.source.size(), -1, 1).toArray();
    for (int iteration = 0; iteration < 40; iteration++) {
      double[] load = times(target.mass(), restrict(pair.transfer(), u));
      u = source.solve(image(pair.transfer()::restrictTranspose, load, u.length));
    }
    assertThat(target.norm(restrict(pair.transfer(), u)) / source.norm(u)).isBetween(0.9, 1.1);
  }

  @ParameterizedTest
  @MethodSource("org.holor.verify.MeshPair#all")
  void aMeshOntoItselfOrACopyIsTheIdentity(MeshPair meshes) {
    Mesh mesh = meshes.source;
    Space whole = Space.continuous(mesh, 2);
    double[] u = meshes.random().doubles(whole.size(), -1, 1).toArray();
    assertClose(restrict(Transfer.across(whole, whole).build(), u), u, 1e-10);
    Space broken = Space.discontinuous(mesh, 1);
    Space copy = Recast.like(broken, mesh.mapped(x -> x));
    u = meshes.random().doubles(broken.size(), -1, 1).toArray();
    assertClose(restrict(Transfer.across(broken, copy).build(), u), u, 1e-10);
  }

  /** The copy has its elements, and each element's axes, in another order. */
  @ParameterizedTest
  @CsvSource({"4, 1.5, 0", "4, 1.5, 3", "8, 3, 0", "8, 3, 2", "12, 5, 1"})
  void aWoundMeshOntoItselfOrAShuffledCopyIsTheIdentity(int side, double angle, int degree) {
    UnaryOperator<double[]> winding = MeshPair.winding(angle);
    Mesh mesh = Mesh.box(side, side).curved(3, winding);
    Mesh shuffled =
        MeshPair.box(Family.QUADRILATERALS, Geometry.AFFINE, side, 1).curved(3, winding);
    ToDoubleFunction<double[]> rough = x -> Math.sin(397 * x[0] + 613 * x[1]);
    Space source = Space.discontinuous(mesh, degree);
    for (Mesh other : List.of(mesh, mesh.mapped(x -> x), shuffled)) {
      Space target = Space.discontinuous(other, degree);
      assertClose(
          restrict(Transfer.across(source, target).build(), source.interpolate(rough)),
          target.interpolate(rough),
          1e-10);
    }
  }

  /** The source has half as many cells again along each side. */
  @ParameterizedTest
  @CsvSource({
    "SEGMENTS, SEGMENTS, CURVED, 8, 3, false",
    "QUADRILATERALS, QUADRILATERALS, CURVED, 6, 1, false",
    "QUADRILATERALS, TRIANGLES, CURVED, 6, 2, true",
    "TRIANGLES, QUADRILATERALS, CURVED, 6, 3, false",
    "MIXED_2D, MIXED_2D, CURVED, 6, 4, false",
    "MIXED_2D, QUADRILATERALS, DISTORTED, 6, 2, false",
    "HEXAHEDRA, HEXAHEDRA, CURVED, 2, 2, false",
    "HEXAHEDRA, TETRAHEDRA, CURVED, 2, 1, false",
    "HEXAHEDRA, WEDGES, DISTORTED, 2, 2, false"
  })
  void aSmoothFieldHasFullOrderAndNearlyTheBestError(
      Family from, Family to, Geometry geometry, int side, int degree, boolean continuous) {
    double[] errors = new double[2];
    for (int level = 0; level < 2; level++) {
      int n = side << level;
      Mesh source = bulged(from, geometry, 3 * n / 2, 1);
      Mesh target = bulged(to, geometry, n, 4);
      errors[level] =
          continuous
              ? nearlyBestError(Space.continuous(source, degree), Space.continuous(target, degree))
              : nearlyBestError(
                  Space.discontinuous(source, degree), Space.discontinuous(target, degree));
    }
    // Two cells a side are short of the asymptotic range.
    assertThat(Math.log(errors[0] / errors[1]) / Math.log(2))
        .as("the order")
        .isGreaterThan(degree + 1 - (side == 2 ? 0.5 : 0.25));
  }

  @ParameterizedTest
  @CsvSource({"4, 1", "4, 3", "8, 3"})
  void curvedHangingFacesKeepNearlyTheBestError(int side, int degree) {
    Mesh source = MeshPair.hanging(bulged(Family.QUADRILATERALS, Geometry.CURVED, 2 * side, 1));
    Mesh target = MeshPair.hanging(bulged(Family.QUADRILATERALS, Geometry.CURVED, side, 4));
    nearlyBestError(Space.discontinuous(source, degree), Space.discontinuous(target, degree));
  }

  /** Returns the L2 error, after holding it against that of the target's own projection. */
  private static double nearlyBestError(Space source, Space target) {
    double[] v =
        restrict(Transfer.across(source, target).build(), source.project(RemapLawsTest::smooth));
    double error = target.l2Error(v, RemapLawsTest::smooth);
    assertThat(error / target.l2Error(target.project(RemapLawsTest::smooth), RemapLawsTest::smooth))
        .as("the error over the best, on %s", target.mesh())
        .isLessThan(1.12);
    return error;
  }

  private static double smooth(double[] x) {
    return Math.sin(1 + IntStream.range(0, x.length).mapToDouble(a -> (3 - 0.6 * a) * x[a]).sum());
  }

  /** A curved one has the same map at every size, which the phase chooses. */
  private static Mesh bulged(Family family, Geometry geometry, int side, int phase) {
    return geometry == Geometry.CURVED
        ? MeshPair.box(family, Geometry.AFFINE, side, phase).curved(2, Sketch.bulge(phase))
        : MeshPair.box(family, geometry, side, phase);
  }
}
