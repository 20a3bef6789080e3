package org.holor.verify;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.holor.verify.Close.assertClose;
import static org.holor.verify.Close.assertWithin;
import static org.holor.verify.Close.filled;
import static org.holor.verify.Close.image;
import static org.holor.verify.Close.largestError;
import static org.holor.verify.Close.prolong;
import static org.holor.verify.Close.restrict;
import static org.holor.verify.Close.sum;
import static org.holor.verify.LocalValuesTest.JUMP;
import static org.holor.verify.LocalValuesTest.ROUGH;
import static org.holor.verify.LocalValuesTest.ROUND_OFF;
import static org.holor.verify.MeshPair.box;
import static org.holor.verify.ReferenceSpace.times;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.holor.io.Field;
import org.holor.space.Space;
import org.holor.transfer.MomentumTransfer;
import org.holor.transfer.Transfer;
import org.holor.verify.Sketch.Family;
import org.holor.verify.Sketch.Geometry;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Weights, momentum, bounds, P and threads between unrelated meshes, on rough data. */
@Tag("slowest")
class RoughOptionsTest {
  private static final String SOME = "org.holor.verify.MeshPair#some";

  static Stream<Arguments> withADegree() {
    return MeshPair.some().flatMap(meshes -> Stream.of(0, 1).map(p -> Arguments.of(meshes, p)));
  }

  static Stream<SpacePair> withAP() {
    return Stream.of(
            MeshPair.flat(
                "sizes far apart",
                box(Family.TRIANGLES, Geometry.DISTORTED, 2, 1),
                box(Family.MIXED_2D, Geometry.AFFINE, 19, 2)),
            MeshPair.bent(
                "curved sizes far apart",
                box(Family.MIXED_2D, Geometry.CURVED, 2, 3),
                box(Family.QUADRILATERALS, Geometry.CURVED, 19, 4)))
        .flatMap(
            meshes ->
                Stream.of(
                    SpacePair.discontinuous(meshes, 1, 0),
                    new SpacePair(
                        meshes,
                        Space.continuous(meshes.source, 2),
                        Space.discontinuous(meshes.target, 1))));
  }

  /** The target's density is the transfer's own R of the source's, so that every law holds. */
  @ParameterizedTest
  @MethodSource(SOME)
  void roughDensitiesWeighTheProjection(MeshPair meshes) {
    SpacePair means = SpacePair.discontinuous(meshes, 0, 0);
    double[] before = meshes.random().doubles(means.source.size(), 1, 3).toArray();
    double[] after = restrict(means.transfer(), before);
    SpacePair pair = SpacePair.discontinuous(meshes, 1, 0);
    Transfer transfer = pair.builder().weights(means.source, before, means.target, after).build();
    assertProjects(transfer, pair, new Field(means.source, before), new Field(means.target, after));
  }

  @ParameterizedTest
  @MethodSource(SOME)
  void aWeightFunctionWeighsTheProjection(MeshPair meshes) {
    SpacePair pair = SpacePair.discontinuous(meshes, 1, 1);
    Space from = Space.discontinuous(meshes.source, meshes.source.degree());
    Space to = Space.discontinuous(meshes.target, meshes.target.degree());
    assertProjects(
        pair.builder().weight(x -> 0.1 + x[0]).build(),
        pair,
        new Field(from, from.interpolate(x -> 0.1 + x[0])),
        new Field(to, to.interpolate(x -> 0.1 + x[0])));
  }

  /**
   * Water of density 1000 moves at speed 1, beside air of density 1 at rest. A velocity of a higher
   * degree than the density is limited, which moves some momentum between flat cells too.
   */
  @ParameterizedTest
  @MethodSource("withADegree")
  void waterKeepsItsMomentumAndDistantAirStaysAtRest(MeshPair meshes, int degree) {
    SpacePair means = SpacePair.discontinuous(meshes, 0, 0);
    SpacePair pair = SpacePair.discontinuous(meshes, degree, degree);
    ReferenceRemap reference = means.reference();
    double[] water = means.zerosAndOnes().get(0);
    double[] before = Arrays.stream(water).map(share -> 1 + 999 * share).toArray();
    double[] density = new double[means.target.size()];
    double[] velocity = new double[pair.target.size()];
    try (MomentumTransfer both = MomentumTransfer.of(means.builder(), pair.builder())) {
      both.restrict(before, pair.zerosAndOnes().get(0), density, velocity);
    }
    double tolerance = 1000 * (meshes.flat && degree == 0 ? ROUND_OFF : JUMP);
    assertThat(largestError(density, reference.restrict(before))).isLessThan(tolerance);
    assertWithin(density, 1, 1000, 1e-8);

    ReferenceSpace target = new ReferenceSpace(pair.target);
    double[] speed = target.means(velocity);
    double[] momentum =
        IntStream.range(0, speed.length).mapToDouble(t -> density[t] * speed[t]).toArray();
    double[] right = Arrays.stream(reference.restrict(water)).map(share -> 1000 * share).toArray();
    assertThat(largestError(momentum, right)).as("momentum").isLessThan(tolerance);
    assertThat(means.target.integral(momentum))
        .isCloseTo(1000 * means.source.integral(water), within(1e-10));
    assertWithin(speed, 0, 1, 1e-8);
    for (int t = 0; t < speed.length; t++) {
      if (nearby(reference.source, water, target.cells.get(t)).getMax() == 0) {
        assertWithin(onElement(target, velocity, t), 0, 0, 1e-9);
      }
    }
  }

  @ParameterizedTest
  @MethodSource(SOME)
  void boundsChangeNoMeanOfZerosAndOnes(MeshPair meshes) {
    SpacePair pair = SpacePair.discontinuous(meshes, 1, 2);
    ReferenceRemap means = SpacePair.discontinuous(meshes, 0, 0).reference();
    ReferenceSpace source = new ReferenceSpace(pair.source);
    ReferenceSpace target = new ReferenceSpace(pair.target);
    Transfer bounded = pair.builder().bounds(0, 1).build();
    for (double[] u : pair.zerosAndOnes()) {
      double[] v = restrict(bounded, u);
      assertWithin(v, 0, 1, 1e-14);
      assertThat(pair.target.integral(v)).isCloseTo(pair.source.integral(u), within(1e-13));
      assertThat(largestError(target.means(v), means.restrict(source.means(u))))
          .isLessThan(meshes.flat ? ROUND_OFF : JUMP);
    }
  }

  @ParameterizedTest
  @MethodSource(SOME)
  void boundsMoveAContinuousStepAtMostTwiceAsFarAsClippingDoes(MeshPair meshes) {
    SpacePair pair =
        new SpacePair(
            meshes, Space.discontinuous(meshes.source, 0), Space.continuous(meshes.target, 1));
    double[] u = pair.zerosAndOnes().get(0);
    double[] v = restrict(pair.builder().bounds(0, 1).build(), u);
    assertWithin(v, 0, 1, 1e-14);
    assertThat(pair.target.integral(v)).isCloseTo(pair.source.integral(u), within(1e-13));
    ReferenceRemap reference = pair.reference();
    double[] right = reference.restrict(u);
    double[] clipped = Arrays.stream(right).map(value -> Math.max(0, Math.min(1, value))).toArray();
    double allowed = (meshes.flat ? ROUND_OFF : ROUGH) * reference.source.norm(u);
    assertThat(reference.target.distance(v, right))
        .isLessThan(2 * reference.target.distance(clipped, right) + allowed);
  }

  /** The stairs have three levels, so that the global range alone would not do. */
  @ParameterizedTest
  @MethodSource(SOME)
  void aMonotoneResultStaysInTheRangeOfTheElementsRoundIt(MeshPair meshes) {
    SpacePair pair = SpacePair.discontinuous(meshes, 1, 2);
    ReferenceRemap means = SpacePair.discontinuous(meshes, 0, 0).reference();
    List<Cell> cells = means.source.cells;
    double[] stairs =
        cells.stream().mapToDouble(cell -> Math.floor(3 * SpacePair.centre(cell)[0]) / 2).toArray();
    double[] u = new ReferenceSpace(pair.source).byElement(s -> stairs[s]);
    double[] v = restrict(pair.builder().monotone().build(), u);
    assertThat(pair.target.integral(v)).isCloseTo(pair.source.integral(u), within(1e-13));
    ReferenceSpace target = new ReferenceSpace(pair.target);
    assertThat(largestError(target.means(v), means.restrict(stairs)))
        .isLessThan(meshes.flat ? ROUND_OFF : JUMP);
    for (int t = 0; t < target.cells.size(); t++) {
      DoubleSummaryStatistics range = new DoubleSummaryStatistics();
      cells.stream()
          .filter(target.cells.get(t)::nearlyMeets)
          .forEach(cell -> range.combine(nearby(means.source, stairs, cell)));
      assertWithin(onElement(target, v, t), range.getMin(), range.getMax(), 1e-11);
    }
  }

  @ParameterizedTest
  @MethodSource("withAP")
  void pAndItsTransposeAreTheReferences(SpacePair pair) {
    ReferenceRemap reference = pair.reference();
    Transfer transfer = pair.transfer();
    double tolerance = pair.meshes.flat ? 1e-9 : ROUGH;
    for (double[] v : pair.roughFields(pair.target)) {
      double[] u = prolong(transfer, v);
      assertThat(reference.source.distance(u, reference.prolong(v)) / reference.target.norm(v))
          .as("P")
          .isLessThan(tolerance);
      assertThat(pair.source.integral(u)).isCloseTo(pair.target.integral(v), within(1e-13));
    }
    for (double[] u : pair.roughFields(pair.source)) {
      assertClose(prolong(transfer, restrict(transfer, u)), u, 1e-9);
      double[] load = times(reference.source.mass(), u);
      double distance =
          reference.target.distance(
              reference.target.solve(image(transfer::prolongTranspose, load, pair.target.size())),
              reference.target.solve(reference.prolongTranspose(load)));
      assertThat(distance / reference.source.norm(u)).as("P^T").isLessThan(tolerance);
    }
  }

  @ParameterizedTest
  @MethodSource(SOME)
  void twoThreadsGiveTheBitsOfOne(MeshPair meshes) {
    for (SpacePair pair :
        SpacePair.all().filter(each -> each.meshes.name.equals(meshes.name)).toList()) {
      double[] u = pair.roughFields(pair.source).get(2);
      double[] w = pair.roughFields(pair.target).get(2);
      try (Transfer shared = pair.builder().threads(2).build()) {
        assertThat(restrict(shared, u)).isEqualTo(restrict(pair.transfer(), u));
        assertThat(image(shared::restrictTranspose, w, u.length))
            .isEqualTo(image(pair.transfer()::restrictTranspose, w, u.length));
      }
    }
  }

  private static void assertProjects(Transfer transfer, SpacePair pair, Field before, Field after) {
    ReferenceSpace source = new ReferenceSpace(pair.source, before);
    ReferenceSpace target = new ReferenceSpace(pair.target, after);
    ReferenceRemap reference = pair.meshes.reference(source, target);
    for (double[] u : pair.roughFields(pair.source)) {
      double[] v = restrict(transfer, u);
      assertThat(target.distance(v, reference.restrict(u)) / source.norm(u))
          .as("the L2 error")
          .isLessThan(pair.meshes.flat ? ROUND_OFF : ROUGH);
      assertThat(sum(image(transfer.lowMass(), v)))
          .as("the weighted mass")
          .isCloseTo(sum(image(transfer.highMass(), u)), within(1e-13));
      // The transfer interpolates a weight function, which on a curved element is not exact.
      assertThat(sum(target.masses(v))).isCloseTo(sum(source.masses(u)), within(1e-6));
    }
    double[] ones = restrict(transfer, filled(pair.source, 1));
    assertThat(largestError(ones, filled(pair.target, 1))).as("constants").isLessThan(3e-12);
  }

  /** The values of the elements that a cell nearly meets. */
  private static DoubleSummaryStatistics nearby(ReferenceSpace space, double[] values, Cell cell) {
    return IntStream.range(0, values.length)
        .filter(e -> space.cells.get(e).nearlyMeets(cell))
        .mapToDouble(e -> values[e])
        .summaryStatistics();
  }

  private static double[] onElement(ReferenceSpace space, double[] field, int e) {
    return Arrays.copyOfRange(field, space.starts[e], space.starts[e + 1]);
  }
}
