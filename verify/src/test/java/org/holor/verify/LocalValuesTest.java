package org.holor.verify;

import static org.assertj.core.api.Assertions.assertThat;
import static org.holor.verify.Close.assertClose;
import static org.holor.verify.Close.errors;
import static org.holor.verify.Close.image;
import static org.holor.verify.Close.largestError;
import static org.holor.verify.Close.restrict;
import static org.holor.verify.ReferenceSpace.times;

import java.util.stream.Stream;
import org.holor.mesh.Mesh;
import org.holor.verify.Sketch.Family;
import org.holor.verify.Sketch.Geometry;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Steps, spikes and white noise between unrelated meshes, value by value against the reference. */
@Tag("slow")
class LocalValuesTest {
  static final double ROUND_OFF = 1e-11;

  /** By how much a mean of zeros and ones may be off between curved meshes. */
  static final double JUMP = 0.15;

  /** The same for any field in the L2 norm, as a share of the norm of the input. */
  static final double ROUGH = 0.1;

  static Stream<SpacePair> flat() {
    return SpacePair.all().filter(pair -> pair.meshes.flat);
  }

  static Stream<SpacePair> bent() {
    return SpacePair.all().filter(pair -> !pair.meshes.flat);
  }

  static Stream<SpacePair> bentAndDiscontinuous() {
    return SpacePair.discontinuous().filter(pair -> !pair.meshes.flat);
  }

  @ParameterizedTest
  @MethodSource("flat")
  void betweenFlatMeshesRAndTheMixedMassAreExact(SpacePair pair) {
    for (double[] u : pair.roughFields(pair.source)) {
      assertClose(restrict(pair.transfer(), u), pair.reference().restrict(u), ROUND_OFF);
      assertClose(
          image(pair.transfer().mixedMass(), u), times(pair.reference().mixedMass, u), ROUND_OFF);
    }
  }

  @ParameterizedTest
  @MethodSource("flat")
  void betweenFlatMeshesTheTransposeIsExact(SpacePair pair) {
    for (double[] w : pair.roughFields(pair.target)) {
      assertClose(
          image(pair.transfer()::restrictTranspose, w, pair.source.size()),
          pair.reference().restrictTranspose(w),
          ROUND_OFF);
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  void meansBetweenBilinearQuadrilateralsAreExact(int seed) {
    Mesh coarse = MeshPair.box(Family.QUADRILATERALS, Geometry.DISTORTED, 4, seed);
    Mesh fine = MeshPair.box(Family.MIXED_2D, Geometry.DISTORTED, 7, -seed);
    for (MeshPair meshes : MeshPair.flat("bilinear", coarse, fine).bothWays().toList()) {
      SpacePair pair = SpacePair.discontinuous(meshes, 0, 0);
      for (double[] u : pair.roughFields(pair.source)) {
        assertClose(restrict(pair.transfer(), u), pair.reference().restrict(u), ROUND_OFF);
      }
    }
  }

  @ParameterizedTest
  @MethodSource("bentAndDiscontinuous")
  void meansOfJumpsAreWithinFifteenHundredthsAndMostWithinOne(SpacePair pair) {
    ReferenceRemap reference = pair.reference();
    for (double[] u : pair.zerosAndOnes()) {
      double[] errors =
          errors(
              reference.target.means(restrict(pair.transfer(), u)),
              reference.target.means(reference.restrict(u)));
      assertThat(errors[errors.length - 1]).as("the largest error").isLessThan(JUMP);
      assertThat(errors[(errors.length - 1) / 2]).as("the median error").isLessThan(0.01);
    }
  }

  @ParameterizedTest
  @MethodSource("bent")
  void roughFieldsAreNearTheirProjections(SpacePair pair) {
    ReferenceRemap reference = pair.reference();
    for (double[] u : pair.roughFields(pair.source)) {
      double[] found = restrict(pair.transfer(), u);
      double[] right = reference.restrict(u);
      assertThat(reference.target.distance(found, right) / reference.source.norm(u))
          .as("the L2 error")
          .isLessThan(ROUGH);
      assertThat(largestError(reference.target.means(found), reference.target.means(right)))
          .as("the largest error of a mean")
          .isLessThan(JUMP * Close.spread(u));
    }
  }

  /** M_H^-1 R^T M_L is the projection the other way. */
  @ParameterizedTest
  @MethodSource("bent")
  void theTransposeTakesRoughLoadsNearToTheReferences(SpacePair pair) {
    ReferenceRemap reference = pair.reference();
    for (double[] v : pair.roughFields(pair.target)) {
      double[] load = times(reference.target.mass(), v);
      double[] found = image(pair.transfer()::restrictTranspose, load, pair.source.size());
      double distance =
          reference.source.distance(
              reference.source.solve(found),
              reference.source.solve(reference.restrictTranspose(load)));
      assertThat(distance / reference.target.norm(v)).isLessThan(ROUGH);
    }
    assertThat(Laws.of(pair.transfer()).residual(Law.RESTRICT_ADJOINT)).isLessThan(1e-12);
  }
}
